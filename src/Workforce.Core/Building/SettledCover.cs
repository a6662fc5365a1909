using Workforce.Core.Model;

namespace Workforce.Core.Building;

/// <summary>What past and frozen duties mean for demand and tools: work already done, and hard limits that can no longer be kept.</summary>
internal static class SettledCover
{
    private const double Slack = 1e-9;

    public static Problem Apply(Problem problem)
    {
        ShiftReach? reach = problem.Design is null ? null : new ShiftReach(problem);
        return problem with
        {
            Windows =
            [
                .. problem.Windows.Select(window =>
                    reach is null ? SettleDuties(problem, window) : SettleStretches(problem, window, reach)
                ),
            ],
            Tools =
            [
                .. problem.Tools.Select(tool =>
                    tool.RentalCost is null ? tool with { ExcusedSlots = [.. Overdrawn(problem, tool)] } : tool
                ),
            ],
        };
    }

    private static Window SettleDuties(Problem problem, Window window)
    {
        window = window with { AlreadyWorked = Count(problem, window, window.PastCells) };
        return window.IsHard && window.Cells.All(cell => IsFrozen(problem, cell.Slot))
            ? Excuse(problem, window, Count(problem, window, window.Cells))
            : window;
    }

    private static Window SettleStretches(Problem problem, Window window, ShiftReach reach)
    {
        ClockSpan step = window.Interval!.Value;
        bool IsPlanned(int day) => day >= 0 && day < problem.Calendar.Days;
        bool IsOpen(int day) => IsPlanned(day) && !IsFrozen(problem, day) && reach.Reaches(day, step);
        int Planned(int day) => IsPlanned(day) ? CountStretches(problem, window, day) : 0;

        if (step.Day == 0 && problem.Published.PastDays > 0)
        {
            window = window with { AlreadyWorked = CountStretches(problem, window, -1) };
        }

        return window.IsHard && !IsOpen(step.Day) && !IsOpen(step.Day - 1)
            ? Excuse(problem, window, Planned(step.Day) + Planned(step.Day - 1))
            : window;
    }

    /// <summary>The settled shifts of one day that work on the window's tasks throughout it.</summary>
    private static int CountStretches(Problem problem, Window window, int day) =>
        Enumerable
            .Range(0, problem.Workers.Length)
            .Count(w =>
                problem.Published.SettledStretches(window.Season, w, day)?.Any(stretch => window.Holds(day, stretch))
                    == true
                && window.Counts(problem.Workers[w])
            );

    private static Window Excuse(Problem problem, Window window, int settled)
    {
        bool isShort = InAnyScenario(problem, k =>
            window.Amount[k] - (window.Attendance[k] * (settled + window.AlreadyWorked))
        );
        return isShort ? window with { ExcusedFrom = settled } : window;
    }

    private static IEnumerable<int> Overdrawn(Problem problem, Tool tool) =>
        Enumerable
            .Range(0, problem.Calendar.Slots)
            .Where(slot => IsFrozen(problem, slot))
            .Where(slot =>
            {
                int[] users =
                [
                    .. tool.Usage.Select(use =>
                        Enumerable
                            .Range(0, problem.Workers.Length)
                            .Count(w => problem.Published.Settled(tool.Season, w, slot) == use.Task)
                    ),
                ];
                return InAnyScenario(problem, k =>
                    tool.Usage.Select((use, u) => use.Share[k] * users[u]).Sum() - tool.Available
                );
            });

    private static int Count(Problem problem, Window window, ImmutableArray<DutyCell> cells) =>
        cells.Sum(cell =>
            Enumerable
                .Range(0, problem.Workers.Length)
                .Count(w =>
                    problem.Published.Settled(window.Season, w, cell.Slot) == cell.Task
                    && window.Counts(problem.Workers[w])
                )
        );

    private static bool IsFrozen(Problem problem, int slot) =>
        problem.Published.FrozenDays.Contains(problem.Calendar.DayOf(slot));

    private static bool InAnyScenario(Problem problem, Func<int, double> excess) =>
        Enumerable.Range(0, problem.ScenarioCount).Any(k => excess(k) > Slack);
}
