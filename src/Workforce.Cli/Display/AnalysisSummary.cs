using Workforce.Core;
using Workforce.Formats;

namespace Workforce.Cli;

/// <summary>What <c>analyze</c> prints.</summary>
internal static class AnalysisSummary
{
    public static List<string> Of(Analysis analysis)
    {
        List<string> lines = [""];
        void Section(string heading, IEnumerable<string[]?> rows)
        {
            // The remarks in the last column read from the left.
            if (rows.OfType<string[]>().ToArray() is [_, ..] shown)
            {
                lines.AddRange([heading, .. TextTable.Lines(shown.Select(row => row[..^1])).Zip(shown, (figures, row) => $"{figures}  {row[^1]}".TrimEnd()), ""]);
            }
        }

        Problem problem = analysis.Plan.Problem;
        string currency = problem.Currency.Length > 0 ? $" ({problem.Currency})" : "", risk = problem.Risk is null ? "" : ", with the price of risk";
        double? sampling = analysis.WaitAndSee?.Margin;
        Section($"Expected cost{currency}{risk}",
        [
            Row("Planning for all scenarios", analysis.Stochastic),
            analysis.MeanValue is { } average ? Average(average) : null,
            Row("Knowing the scenario in advance", analysis.WaitAndSee?.Cost, sampling),
        ]);
        Section("What that is worth",
        [
            Row("Planning for uncertainty (VSS)", analysis.Vss),
            Row("Perfect information (EVPI)", analysis.Evpi, sampling),
        ]);
        Section($"On {Figures.Count(analysis.Fresh?.Scenarios ?? 0, "fresh scenario")}", Rows(analysis.Fresh));
        if (analysis.HeldOut is { } heldOut)
        {
            Section(Heading(heldOut), Rows(heldOut.Trial));
        }

        foreach (HeadCountCurve curve in analysis.HeadCounts)
        {
            Section($"Cost by head count on {curve.Contract}", curve.Points.Select(point =>
                Row(Figures.Count(point.HeadCount) + (point.HeadCount == curve.Planned ? " (the plan)" : ""), point.Cost)
                ?? [Figures.Count(point.HeadCount), "", point.ProvenInfeasible ? "impossible" : "no legal roster found in time"]));
        }

        Section("What one more of a tool saves", analysis.Tools.Select(tool =>
            Row(tool.Tool, tool.Replanned) ?? [tool.Tool, Figures.Money(tool.SameRoster), "with the roster unchanged"]));
        Section("Notes", analysis.Notes.Concat(problem.Notes).Select(note => new[] { note }));
        return lines;
    }

    private static string[]? Row(string label, Bracket? figure, double? margin = null) => figure is null ? null :
    [
        label,
        Figures.Money(figure.Value),
        (Margin(margin) + (figure.IsProven ? "" : $" unproven: from {Figures.Money(figure.Low)} to {Figures.Money(figure.High)}")).Trim(),
    ];

    private static string[] Average(MeanValuePlan average) => average.ExpectedCost is { } cost
        ? ["Planning for the average", Figures.Money(cost), $"where the average promised {Figures.Money(average.Cost.Value)}"]
        : ["Planning for the average", "", Breach(average.BreachProbability).Trim()];

    private static IEnumerable<string[]?> Rows(Trial? trial)
    {
        static string[]? Sampled(string label, SampleFigure? figure, double breach = 0) =>
            figure is null ? null : [label, Figures.Money(figure.Value), (Margin(figure.Margin) + Breach(breach)).Trim()];

        return
        [
            Sampled("Planning for all scenarios", trial?.Stochastic.Cost, trial?.Stochastic.BreachProbability ?? 0),
            Sampled("Planning for the average", trial?.MeanValue?.Cost, trial?.MeanValue?.BreachProbability ?? 0),
            Sampled("Saving", trial?.Saving),
        ];
    }

    private static string Heading(HeldOut heldOut) => heldOut.ScoredDates is [var first, ..]
        ? $"Planned on the history up to {Figures.Date(heldOut.PlannedUntil)}, scored on {Figures.Count(heldOut.Trial.Scenarios, "scenario")} from {Figures.Date(first)}"
        : $"Planned on the first {Figures.Count(heldOut.PlannedOn, "scenario")}, scored on the other {Figures.Count(heldOut.Trial.Scenarios)}";

    private static string Margin(double? margin) => margin is { } half ? $"+/- {Figures.Money(half)} at 95% confidence" : "";

    private static string Breach(double probability) => probability > 0 ? $" breaks a hard demand or tool with a chance of {Figures.Gap(probability)}" : "";
}
