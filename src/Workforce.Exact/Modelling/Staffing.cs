using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>The head counts on each task in each slot, which are all that demand and tools see of a roster.</summary>
internal sealed class Staffing(LinearModel model, Problem problem)
{
    private readonly List<Supply>?[] _supplies = new List<Supply>?[
        problem.Seasons.Length * problem.Calendar.Slots * problem.Tasks.Length
    ];
    private readonly Dictionary<int, int> _headCounts = [];

    /// <summary>Null unless shifts are designed.</summary>
    public StretchStaffing? Stretches { get; } = problem.Design is null ? null : new StretchStaffing(model, problem);

    /// <summary>Adds a variable that counts people with the skills and contract of <paramref name="worker"/>.</summary>
    public void Add(int season, int slot, int task, int variable, Worker worker) =>
        (_supplies[Cell(season, slot, task)] ??= []).Add(new Supply(variable, worker));

    public void Add(WorkerModel worker)
    {
        foreach (ScheduleVariables schedule in worker.Rows)
        {
            foreach (Choice choice in schedule.Planned)
            {
                Add(schedule.Season, choice.Slot, choice.Task, choice.Variable, schedule.Worker);
            }

            foreach (Piece piece in schedule.Content?.Pieces ?? [])
            {
                Stretches!.Add(schedule.Season, piece, schedule.Worker, schedule.Busy(piece.Day));
            }
        }
    }

    public int HeadCount(int season, int slot, int task)
    {
        int cell = Cell(season, slot, task);
        if (!_headCounts.TryGetValue(cell, out int count))
        {
            var people = new Sum();
            _supplies[cell]?.ForEach(supply => people.Add(supply.Variable));
            _headCounts[cell] = count = model.Define("heads", people);
        }

        return count;
    }

    public Sum Rostered(Window window)
    {
        if (window.CountsStretches)
        {
            return Stretches!.Rostered(window);
        }

        var rostered = new Sum();
        foreach ((int slot, int task) in window.Cells)
        {
            if (window.Skill is null)
            {
                rostered.Add(HeadCount(window.Season, slot, task));
            }
            else
            {
                _supplies[Cell(window.Season, slot, task)]
                    ?.ForEach(supply => rostered.Add(supply.Variable, window.Counts(supply.Worker) ? 1 : 0));
            }
        }

        return rostered;
    }

    /// <summary>The duties on some tasks in some slots, of the workers who count.</summary>
    public Sum Rostered(int season, ImmutableArray<int> slots, ImmutableArray<int> tasks, Func<Worker, bool> counts)
    {
        var rostered = new Sum();
        foreach (int cell in slots.SelectMany(_ => tasks, (slot, task) => Cell(season, slot, task)))
        {
            _supplies[cell]?.ForEach(supply => rostered.Add(supply.Variable, counts(supply.Worker) ? 1 : 0));
        }

        return rostered;
    }

    private int Cell(int season, int slot, int task) =>
        (((season * problem.Calendar.Slots) + slot) * problem.Tasks.Length) + task;

    private sealed record Supply(int Variable, Worker Worker);
}
