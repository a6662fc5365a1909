using Workforce.Search.Columns;
using Workforce.Search.Model;

namespace Workforce.Search.Branching;

/// <summary>
/// Reads a roster off the master: each block's heaviest columns. Its schedules are legal, whatever the weights.
/// </summary>
internal static class Rounding
{
    public static ushort[] Of(SearchModel model, Master master)
    {
        ushort[] cells = [.. master.Start.Cells];
        foreach (Block block in master.Blocks)
        {
            int hired = (int)Math.Round(block.Hired);
            foreach (ColumnSet set in block.Seasons)
            {
                var columns = new PriorityQueue<Column, double>(
                    set.Variables.ToArray().Select(variable => (variable.Column, -variable.Weight))
                );
                for (int rank = 0; rank < block.Members.Length; rank++)
                {
                    int worker = block.Members[rank];
                    Span<ushort> schedule = model.ScheduleOf(cells, set.Space.Model.Season, worker);
                    if (rank >= hired)
                    {
                        schedule.Clear();
                    }
                    else if (columns.TryDequeue(out Column? column, out double priority))
                    {
                        columns.Enqueue(column, priority + 1);
                        master.Pricer.Repair(set, worker, column.Schedule).CopyTo(schedule);
                    }
                }
            }
        }

        return cells;
    }
}
