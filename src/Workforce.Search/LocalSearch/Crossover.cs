using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Model;

namespace Workforce.Search.LocalSearch;

/// <summary>
/// Takes each worker's schedules, in all seasons, from one parent or the other. A worker's own rules bind nobody else,
/// so the child keeps them.
/// </summary>
internal static class Crossover
{
    public static ushort[] Of(ThreadContext context, Solution first, Solution second)
    {
        SearchModel model = context.Model;
        ushort[] child = [.. first.Cells];
        double share = LocalSearchParameters.MostCrossoverShare * context.Random.NextDouble();
        for (int worker = 0; worker < model.Workers; worker++)
        {
            if (context.Random.NextDouble() >= share)
            {
                continue;
            }

            for (int season = 0; season < model.Seasons; season++)
            {
                model.ScheduleOf(second.Cells, season, worker).CopyTo(model.ScheduleOf(child, season, worker));
            }
        }

        return child;
    }
}
