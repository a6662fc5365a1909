using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>The rules that bar or demand one duty, whatever else the worker does.</summary>
internal static class CellRules
{
    /// <summary>The key of a designed shift that says who may work it.</summary>
    public const string Contracts = "contracts";

    private static readonly (string Rule, Func<Cell, bool> Bars)[] Barring =
    [
        ("tasks", c => c.Shape is null ? !c.Worker.Tasks[c.Task] : !c.CanDoSomeTask),
        (Contracts, c => c.Shape is { IsOffered: true } && !c.Worker.Tasks[c.Task] && c.CanDoSomeTask),
        (ShiftPath.Rule, c => c.Shape is { IsOffered: false }),
        ("days", c => !c.Worker.ContractAllows(c.Problem.Calendar, c.Day)),
        ("employment", c => !c.Worker.IsEmployedOn(c.Day)),
        ("closed", c => c.Problem.Calendar.Closed.Contains(c.Day)),
        ("available", c => c.IsBarredByClock(ClockRule.Available)),
        ("unavailable", c =>
            (c.Worker.Unavailable.Contains(c.Day) && !c.Worker.Leave.Contains(c.Day))
            || c.IsBarredByClock(ClockRule.Unavailable)
        ),
        ("leave", c => c.Worker.Leave.Contains(c.Day) || c.IsBarredByClock(ClockRule.Leave)),
        ("protectLeave", c =>
            c.Worker.Rules.ProtectLeave == true
            && c.Worker.Unavailable.Contains(c.Day + 1)
            && c.Problem.WallClock(c.Slot, c.Task) is var (_, end)
            && end > (c.Day + 1L) * Calendar.SecondsPerDay
        ),
        ("frozen", c =>
            c.Problem.Published.FrozenDays.Contains(c.Day)
            && !c.Problem.Published.Vacancies.Contains((c.Season, c.Slot, c.Task))
        ),
    ];

    /// <summary>The duty is settled, or no rule bars it.</summary>
    public static bool Allow(Problem problem, int season, int worker, int slot, int task)
    {
        var cell = new Cell(problem, problem.Workers[worker], season, slot, task);
        return task == problem.Published.Settled(season, worker, slot) || !IsBarred(cell);
    }

    private static bool IsBarred(Cell cell)
    {
        foreach ((_, Func<Cell, bool> bars) in Barring)
        {
            if (bars(cell))
            {
                return true;
            }
        }

        return false;
    }

    public static bool IsBarring(string rule) => Array.Exists(Barring, each => each.Rule == rule);

    /// <summary>The tasks that one rule bars, at [season × slots + slot]. A settled duty is never barred.</summary>
    public static TaskSet[] BarredBy(string rule, Problem problem, int worker)
    {
        Func<Cell, bool> bars = Array.Find(Barring, each => each.Rule == rule).Bars;
        var barred = new TaskSet[problem.Seasons.Length * problem.Calendar.Slots];
        for (int at = 0; at < barred.Length; at++)
        {
            (int season, int slot) = Math.DivRem(at, problem.Calendar.Slots);
            int settled = problem.Published.Settled(season, worker, slot);
            barred[at] = TaskSet.Of(
                Enumerable
                    .Range(0, problem.Tasks.Length)
                    .Where(task =>
                        task != settled && bars(new Cell(problem, problem.Workers[worker], season, slot, task))
                    )
            );
        }

        return barred;
    }

    public static void Add(LinearModel model, ScheduleVariables schedule)
    {
        (Problem problem, Worker worker) = (schedule.Problem, schedule.Worker);
        foreach (Choice choice in schedule.Planned)
        {
            var cell = new Cell(problem, worker, schedule.Season, choice.Slot, choice.Task);
            foreach ((string rule, Func<Cell, bool> bars) in Barring)
            {
                if (!choice.IsSettled && bars(cell))
                {
                    model.AtMost(new Sum().Add(choice.Variable), 0, CauseOf(rule, worker));
                }
            }
        }

        foreach (Pin pin in worker.Pins)
        {
            if (pin.Season == schedule.Season)
            {
                Hold(model, schedule, pin.Slot, pin.Task, new Cause("pins", worker, pin.Source));
            }
        }

        for (int slot = 0; slot < problem.Calendar.Slots && problem.Published.Exists; slot++)
        {
            if (problem.Published.Settled(schedule.Season, schedule.Index, slot) is var task and not Roster.Idle)
            {
                Hold(model, schedule, slot, task, CauseOf("frozen", worker));
            }
        }
    }

    public static Cause CauseOf(string rule, Worker worker) =>
        new(rule, worker, worker.RuleSources.GetValueOrDefault(rule, worker.Source));

    private static void Hold(LinearModel model, ScheduleVariables schedule, int slot, int task, Cause cause)
    {
        if (task == Roster.Idle)
        {
            model.AtMost(new Sum().Add(schedule.Busy(slot)), 0, cause);
        }
        else
        {
            model.AtLeast(new Sum().Add(schedule.Does(slot, task)), model[schedule.Hired].High, cause);
        }
    }

    private readonly record struct Cell(Problem Problem, Worker Worker, int Season, int Slot, int Task)
    {
        public int Day { get; } = Slot / Problem.Calendar.Periods.Length;

        public ShiftShape? Shape => Problem.Tasks[Task].Shape;

        public bool CanDoSomeTask => Worker.Activities.Contains(true);

        public bool IsBarredByClock(string key)
        {
            foreach (ClockRule rule in Worker.ClockRules)
            {
                if (rule.Key == key)
                {
                    return rule.Bars(Problem, Slot, Task);
                }
            }

            return false;
        }
    }
}
