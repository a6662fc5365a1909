using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Planning.Phases;

/// <summary>
/// Hard demand that an absence leaves short on a frozen day is excused, so that it never makes a problem infeasible. It has
/// no price either, so nothing would draw a colleague to it. The planner therefore first tries with that cover required.
/// </summary>
internal static class AbsenceCover
{
    public const string NotFound =
        "No way within the rules was found to cover every duty of hard demand that an absence leaves open on a frozen day.";

    /// <summary>The problem with every such duty required again, or null if there is none.</summary>
    public static Problem? Required(Problem problem)
    {
        int Lost(Window window) =>
            window.ExcusedFrom is null
                ? 0
                : problem
                    .Workers.Index()
                    .Where(worker => window.Counts(worker.Item))
                    .Sum(worker => LostBy(problem, window, worker.Index));

        return problem.Windows.Any(window => Lost(window) > 0)
            ? problem with
            {
                Windows =
                [
                    .. problem.Windows.Select(window =>
                        window with
                        {
                            ExcusedFrom = window.ExcusedFrom + Lost(window),
                        }
                    ),
                ],
            }
            : null;
    }

    private static int LostBy(Problem problem, Window window, int worker)
    {
        Published published = problem.Published;
        if (!window.CountsStretches)
        {
            return window.Cells.Count(cell => published.Lost(window.Season, worker, cell.Slot) == cell.Task);
        }

        bool WouldHaveCounted(int day) =>
            day >= 0
            && day < problem.Calendar.Days
            && published.Lost(window.Season, worker, day) != Roster.Idle
            && published.StretchesOf(window.Season, worker, day)!.Any(stretch => window.Holds(day, stretch));

        int today = window.Interval!.Value.Day;
        return WouldHaveCounted(today) || WouldHaveCounted(today - 1) ? 1 : 0;
    }
}
