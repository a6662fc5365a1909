using System.Runtime.CompilerServices;
using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Formats.Summaries;

/// <summary>Intervals of demand for the same work that follow each other in time, and so make one curve.</summary>
/// <param name="Windows">Indexes into the problem's windows, in order of time.</param>
internal sealed record ClockSeries(int Season, string Name, List<int> Windows)
{
    /// <summary>Several parts of each file ask, and there may be many thousands of windows.</summary>
    private static readonly ConditionalWeakTable<Problem, List<ClockSeries>> Known = [];

    public static IReadOnlyList<ClockSeries> AllOf(Problem problem) =>
        problem.Windows.Any(window => window.Interval is not null) ? Known.GetValue(problem, Gather) : [];

    /// <summary>The day that the window's entry names, which an interval after midnight follows.</summary>
    public static int DayOf(Window window, Problem problem) => problem.Calendar.DayOf(window.Slots[0]);

    private static List<ClockSeries> Gather(Problem problem)
    {
        var all = new List<ClockSeries>();
        IEnumerable<(int Index, Window Item)> timed = problem
            .Windows.Index()
            .Where(window => window.Item.Interval is not null);
        foreach (
            var alike in timed.GroupBy(window =>
                (
                    window.Item.Season,
                    Name: DemandSeries.NameOf(window.Item, problem),
                    Tasks: string.Join(' ', window.Item.Tasks),
                    Target: TargetOf(window.Item)
                )
            )
        )
        {
            // Entries may overlap, and then need a series each.
            var ofThisWork = new List<ClockSeries>();
            foreach ((int index, Window window) in alike.OrderBy(window => window.Item.Interval!.Value.Start))
            {
                ClockSeries? free = ofThisWork.Find(series =>
                    problem.Windows[series.Windows[^1]].Interval!.Value.End <= window.Interval!.Value.Start
                );
                if (free is null)
                {
                    ofThisWork.Add(free = new ClockSeries(window.Season, alike.Key.Name, []));
                }

                free.Windows.Add(index);
            }

            all.AddRange(ofThisWork);
        }

        return
        [
            .. all.GroupBy(series => (series.Season, series.Name))
                .SelectMany(namesakes =>
                    namesakes.Select((series, n) => n == 0 ? series : series with { Name = $"{series.Name} ({n + 1})" })
                )
                .OrderBy(series => series.Season),
        ];
    }

    private static (double, double)? TargetOf(Window window) =>
        window.Queue?.Model.Spec is { } queue ? (queue.Answer, queue.WithinSeconds) : null;
}
