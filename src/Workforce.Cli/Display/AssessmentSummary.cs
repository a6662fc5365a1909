using Workforce.Core;
using Workforce.Formats;

namespace Workforce.Cli;

/// <summary>What a planner wants to know of any roster: who is hired, what it costs, and what is likely to be bought in.</summary>
internal static class AssessmentSummary
{
    // Below this, an expected quantity or a cost would print as 0.00.
    private const double Visible = 0.005;

    public static List<string> OfCheck(Problem problem, Assessment assessment)
    {
        List<string> lines = Of(problem, assessment);
        if (assessment.IsLegal)
        {
            lines.Add("The roster is legal.");
        }
        else
        {
            lines.Add($"The roster is not legal. It breaks the rules in {Figures.Count(assessment.Broken.Length, "place")}:");
            lines.AddRange(assessment.Broken.Select(breach => Describe(problem, breach)));
        }

        return lines;
    }

    /// <summary>Sections that each end with an empty line.</summary>
    public static List<string> Of(Problem problem, Assessment assessment)
    {
        List<string> lines = [];
        void Section(string heading, IEnumerable<string> body)
        {
            if (body.ToList() is [_, ..] content)
            {
                lines.AddRange([heading, .. content, ""]);
            }
        }

        string currency = problem.Currency.Length > 0 ? $" ({problem.Currency})" : "";
        Section("Hire", TextTable.Lines(Hiring(problem, assessment)));
        Section(problem.ScenarioCount > 1 ? $"Expected cost{currency}" : $"Cost{currency}", TextTable.Lines(Costs(assessment)));
        Section(
            problem.ScenarioCount > 1 ? "Casual labour and rental to expect" : "Casual labour and rental",
            TextTable.Lines([.. BoughtIn(assessment.Shortages, "person-periods"), .. BoughtIn(assessment.Rentals, "tool-periods")]));
        Section("Changes", !problem.Published.CoveredDays.IsEmpty ? [$"  The previous roster changes in {Figures.Count(assessment.Changes, "worker-period")}."] : []);
        Section("Rules already broken in past or frozen days", assessment.Excused.Select(breach => Describe(problem, breach)));
        Section("Notes", problem.Notes.Select(note => "  " + note));
        return lines;
    }

    private static IEnumerable<string[]> Hiring(Problem problem, Assessment assessment)
    {
        foreach (IGrouping<string, Worker> pool in problem.Workers.Where(worker => worker.Pooled).GroupBy(worker => worker.Contract))
        {
            int hired = assessment.Hired.TryGetValue(pool.Key, out int count) ? count : 0;
            yield return [pool.Key, Figures.Count(hired), $"of {Figures.Count(pool.Count())} in the pool"];
        }
    }

    private static IEnumerable<string[]> Costs(Assessment assessment)
    {
        foreach ((string name, double value) in assessment.Cost.Parts)
        {
            if (value >= Visible)
            {
                yield return [Label(name), Figures.Money(value)];
            }
        }

        yield return ["Total", Figures.Money(assessment.Cost.Total)];
    }

    private static string Label(string part) => part switch
    {
        "fixed" => "Fixed pay",
        "hourly" => "Hourly pay",
        "requests" => "Unmet requests",
        "rental" => "Tool rental",
        "risk" => "Risk premium",
        _ => char.ToUpperInvariant(part[0]) + part[1..],
    };

    private static IEnumerable<string[]> BoughtIn(ImmutableArray<Recourse> items, string unit) =>
        items.Where(item => item.Quantity >= Visible).Select(item => new[] { item.Name, $"{Figures.Fixed(item.Quantity, 2)} {unit}", $"costing {Figures.Money(item.Cost)}" });

    private static string Describe(Problem problem, Breach breach)
    {
        string?[] place =
        [
            problem.Seasons.Length > 1 ? breach.Season : null,
            breach.Day is { } day ? $"day {day + 1} ({problem.Calendar.WeekdayOf(day).ToString()[..3]} {Figures.Date(problem.Calendar.DateOf(day))}".TrimEnd() + ")" : null,
        ];
        string where = string.Join(", ", place.OfType<string>().Prepend(breach.Rule));
        string? label = problem.Workers.FirstOrDefault(worker => worker.Name == breach.Worker)?.Label;
        string who = label is null ? breach.Worker ?? "" : $"{label} ({breach.Worker})";
        return $"  {where}: {$"{who} {breach.Reason}".TrimStart()}.";
    }
}
