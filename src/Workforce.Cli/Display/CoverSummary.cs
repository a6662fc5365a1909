using Workforce.Core;
using Workforce.Formats.Wording;

namespace Workforce.Cli.Display;

/// <summary>What <c>cover</c> prints: the choices from the cheapest, with leaving the duty open in its place among them.</summary>
internal static class CoverSummary
{
    public static List<string> Of(Problem problem, Cover cover, int top) =>
        [
            $"{problem.Workers[cover.Duty.Worker].FullName} is absent from {Describe(problem, cover.Duty)}.",
            .. Content(problem, cover.Duty),
            "",
            .. Choices(problem, cover, top),
            .. Obstacles(cover, top),
        ];

    public static string Describe(Problem problem, Duty duty) =>
        $"{problem.Tasks[duty.Task].Name} on {problem.Calendar.NameOf(duty.Day)}"
        + (problem.Calendar.Periods.Length > 1 ? $" in the period {problem.Calendar.Periods[duty.Period].Name}" : "")
        + (problem.Seasons.Length > 1 ? $" in the season {problem.Seasons[duty.Season].Name}" : "");

    private static string[] Content(Problem problem, Duty duty) =>
        duty.Stretches is { } stretches ? [$"It is offered as it stands: {stretches.InWords(problem)}."] : [];

    private static List<string> Choices(Problem problem, Cover cover, int top)
    {
        string[] Row(string choice, double total) =>
            [
                choice,
                Figures.Money(total),
                Figures.SignedMoney(total - cover.Before),
                Figures.SignedMoney(total - cover.LeftOpen),
            ];

        var shown = cover.Able.Take(top).ToList();
        List<string[]> rows = shown.ConvertAll(each =>
            Row(each.Worker.FullName + (each.IsNewHire ? " (new hire)" : ""), each.Total)
        );
        if (cover.OpenBreaches.IsEmpty)
        {
            rows.Insert(shown.Count(each => each.Total <= cover.LeftOpen), Row("Leave it open", cover.LeftOpen));
        }
        else
        {
            rows.Add(Row("Leave it open (breaks a rule)", cover.LeftOpen));
        }

        string[] header =
        [
            "",
            AssessmentWords.InCurrency("Total", problem),
            "Against the roster",
            "Against leaving it open",
        ];
        return
        [
            cover.Able.IsEmpty
                ? "Nobody can take it without breaking a rule, unless other duties change."
                : $"{Figures.Count(cover.Able.Length, "worker")} can take it{Shown(cover.Able.Length, top)}:",
            .. TextTable.Lines([header, .. rows]),
            "  A total is the money paid, and any prices on wishes, fairness, changes and limits.",
            .. BrokenIfOpen(cover, top),
        ];
    }

    // A shift that is left open can fall short in each of its intervals.
    private static IEnumerable<string> BrokenIfOpen(Cover cover, int top)
    {
        foreach (Breach breach in cover.OpenBreaches.Take(top))
        {
            yield return $"  Left open, hard {breach.Rule} is broken: {breach.Reason}.";
        }

        if (cover.OpenBreaches.Length > top)
        {
            yield return $"  That makes {Figures.Count(cover.OpenBreaches.Length)} breaches in all{Shown(cover.OpenBreaches.Length, top)}.";
        }
    }

    private static List<string> Obstacles(Cover cover, int top)
    {
        if (cover.Unable.IsEmpty)
        {
            return [];
        }

        // Those who are merely busy are the least news.
        Obstacle[] unable = [.. cover.Unable.OrderBy(obstacle => obstacle.Breaches[0].Rule == "busy")];
        IEnumerable<string> counts = unable
            .CountBy(obstacle => obstacle.Breaches[0].Rule)
            .OrderByDescending(count => count.Value)
            .Select(count => $"{Figures.Count(count.Value)} {Why(count.Key)}");
        static string[] Row(Obstacle obstacle) =>
            [
                obstacle.Worker.FullName,
                string.Join("; ", obstacle.Breaches.Select(breach => $"{breach.Rule}: {breach.Reason}")),
            ];

        return
        [
            "",
            $"{Figures.Count(unable.Length, "worker")} cannot ({string.Join(", ", counts)}){Shown(unable.Length, top)}:",
            .. TextTable.Lines(unable.Take(top).Select(Row), textColumns: 2),
        ];
    }

    private static string Why(string rule) =>
        rule switch
        {
            "busy" => "busy",
            "days" or "unavailable" => "not available",
            _ => $"because of {rule}",
        };

    private static string Shown(int count, int top) => count > top ? $"; --top shows more than these {top}" : "";
}
