using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Core.Text;
using Workforce.Formats.Charts;

namespace Workforce.Formats.Summaries;

/// <summary>One window under the roster: its need in people, allowing for attendance, and the duties expected to be missing.</summary>
internal sealed record CoveredWindow(Band Band, double Shortage);

/// <summary>Windows of one kind that follow each other in time, and so make one chart.</summary>
internal sealed record DemandSeries(int Season, string Name, bool SpansPeriods, List<CoveredWindow> Windows)
{
    private const int MostShiftsNamed = 3;
    private const int MostTasksNamed = 12;

    /// <summary>Demand by the clock has its <see cref="ClockSeries"/> instead.</summary>
    public static List<DemandSeries> AllOf(RosterIndex index, ScenarioSample sample)
    {
        Problem problem = index.Problem;
        var byWork = new OrderedDictionary<string, List<DemandSeries>>();
        foreach (
            Window window in problem
                .Windows.Where(window => !window.IsJoint && window.Interval is null)
                .OrderBy(window => ((long)window.Season * problem.Calendar.Slots) + window.Slots[0])
        )
        {
            CoveredWindow covered = Cover(window, index, sample);
            var series = new DemandSeries(window.Season, NameOf(window, problem), window.Slots.Length > 1, []);
            string key = $"{window.Season:00} {window.Tasks[0]:0000} {series.Name} {series.SpansPeriods}";
            List<DemandSeries> alike = byWork.TryGetValue(key, out List<DemandSeries>? known)
                ? known
                : byWork[key] = [];

            // Entries may overlap, and then need a series each.
            if (alike.Find(each => each.Windows[^1].Band.To <= covered.Band.From) is not { } free)
            {
                alike.Add(
                    free = alike.Count == 0 ? series : series with { Name = $"{series.Name} ({alike.Count + 1})" }
                );
            }

            free.Windows.Add(covered);
        }

        return [.. byWork.Keys.Order(StringComparer.Ordinal).SelectMany(key => byWork[key])];
    }

    /// <summary>"early + late, skill icu".</summary>
    public static string WorkOf(Window window, Problem problem)
    {
        string[] tasks = [.. window.Tasks.Select(task => problem.Tasks[task].Name)];
        int most = window.Interval is null ? MostTasksNamed : MostShiftsNamed;
        string work =
            tasks.Length <= most ? string.Join(" + ", tasks)
            : tasks.Length == problem.Design?.Activities ? "All tasks"
            : tasks.Length < problem.Tasks.Length ? Message.Some(tasks, MostShiftsNamed)
            : window.Interval is null ? "All tasks"
            : "All shifts";
        return work + (window.Skill is null ? "" : $", skill {window.Skill}");
    }

    /// <summary>The people to roster in a scenario. Where nobody turns up none would do, and it is the plain amount.</summary>
    public static double Need(Window window, int k) =>
        window.Attendance[k] > 0 ? window.Amount[k] / window.Attendance[k] : window.Amount[k];

    public static string NameOf(Window window, Problem problem) =>
        WorkOf(window, problem) + (window.IsHard ? " (required)" : "");

    /// <summary>What is expected to be missing. Hard demand has no price, and so none.</summary>
    public static double ShortageOf(Window window, RosterIndex index)
    {
        Problem problem = index.Problem;
        int rostered = index.Rostered(window);
        double shortage = 0;
        for (int k = 0; k < problem.ScenarioCount && !window.IsHard; k++)
        {
            shortage += problem.Probabilities[k] * Math.Max(0, window.Amount[k] - (window.Attendance[k] * rostered));
        }

        return shortage;
    }

    public static CoveredWindow Cover(Window window, RosterIndex index, ScenarioSample sample)
    {
        Spread need =
            window.Amount.IsCertain && window.Attendance.IsCertain
                ? Spread.Certain(Need(window, 0))
                : sample.Of(k => Need(window, k));
        return new CoveredWindow(
            new Band(window.Slots[0], window.Slots[^1] + 1, need, index.Rostered(window)),
            ShortageOf(window, index)
        );
    }
}
