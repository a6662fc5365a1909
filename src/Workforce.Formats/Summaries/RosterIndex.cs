using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Formats.Summaries;

/// <summary>A roster turned round: who is employed, and who is on each task.</summary>
internal sealed class RosterIndex
{
    private const int MostTasksListed = 40;

    private static readonly List<int> Nobody = [];

    private readonly List<int>?[] _onTask;
    private readonly StretchCounts? _stretches;

    public RosterIndex(Problem problem, Roster roster)
    {
        (Problem, Roster) = (problem, roster);
        _stretches = problem.Design is null ? null : new StretchCounts(problem, roster);
        _onTask = new List<int>[problem.Seasons.Length * problem.Calendar.Slots * problem.Tasks.Length];
        for (int w = 0; w < problem.Workers.Length; w++)
        {
            for (int season = 0; season < problem.Seasons.Length; season++)
            {
                ReadOnlySpan<short> row = roster.Row(season, w);
                for (int slot = 0; slot < row.Length; slot++)
                {
                    if (row[slot] != Roster.Idle)
                    {
                        (_onTask[Cell(season, slot, row[slot])] ??= []).Add(w);
                    }
                }
            }

            if (Checker.IsEmployed(problem, roster, w))
            {
                Employed.Add(w);
            }
        }
    }

    public Problem Problem { get; }

    public Roster Roster { get; }

    /// <summary>The present staff and those hired, in the problem's order.</summary>
    public List<int> Employed { get; } = [];

    /// <summary>A key to all the tasks would push the roster off the page.</summary>
    public bool HasManyTasks => Problem.Design is null && Problem.Tasks.Length > MostTasksListed;

    public List<int> On(int season, int slot, int task) => _onTask[Cell(season, slot, task)] ?? Nobody;

    /// <summary>The duties that count towards a window, those before the calendar included.</summary>
    public int Rostered(Window window) =>
        window.AlreadyWorked + (window.CountsStretches ? _stretches!.In(window) : Rostered(window, window.Cells));

    /// <summary>The duty, or what is done in it, differs from the published one.</summary>
    public bool IsChanged(int season, int worker, int slot) =>
        Roster[season, worker, slot] != Problem.Published.Duty(season, worker, slot)
        || !Equals(Roster.StretchesOf(season, worker, slot), Problem.Published.StretchesOf(season, worker, slot));

    /// <summary>The duties that count towards a window in some of its cells.</summary>
    public int Rostered(Window window, ImmutableArray<DutyCell> cells)
    {
        int rostered = 0;
        foreach ((int slot, int task) in cells)
        {
            List<int> workers = On(window.Season, slot, task);
            rostered += window.Skill is null ? workers.Count : workers.Count(w => window.Counts(Problem.Workers[w]));
        }

        return rostered;
    }

    /// <summary>How a day looks where the worker has no duty on it.</summary>
    public DayOff DayOffOf(Worker worker, int day) =>
        !worker.IsEmployedOn(day) ? DayOff.NotEmployed
        : Problem.Calendar.Closed.Contains(day) ? DayOff.Closed
        : worker.Leave.Contains(day) ? DayOff.Leave
        : !worker.MayWorkOn(day) ? DayOff.Unavailable
        : Problem.Calendar.IsWeekend(day) ? DayOff.Weekend
        : DayOff.Free;

    /// <summary>The kinds that a key to these days must explain.</summary>
    public List<DayOff> DaysOffShown(int firstDay, int endDay)
    {
        var kinds = new List<DayOff>();
        foreach (int w in Employed)
        {
            for (int day = firstDay; day < endDay; day++)
            {
                if (DayOffOf(Problem.Workers[w], day) is var kind && !kinds.Contains(kind))
                {
                    kinds.Add(kind);
                }
            }
        }

        return kinds;
    }

    private int Cell(int season, int slot, int task) =>
        (((season * Problem.Calendar.Slots) + slot) * Problem.Tasks.Length) + task;
}
