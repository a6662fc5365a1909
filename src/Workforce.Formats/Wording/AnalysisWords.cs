using Workforce.Core;

namespace Workforce.Formats.Wording;

/// <summary>What the terminal and the report say of an analysis.</summary>
internal static class AnalysisWords
{
    public const string Stochastic = "Planning for all scenarios";
    public const string Average = "Planning for the average";

    /// <summary>Each row holds a label, a figure and a remark.</summary>
    public static List<(string Heading, string[][] Rows)> Tables(Analysis analysis)
    {
        List<(string, string[][])> tables = [];
        void Section(string heading, IEnumerable<string[]?> rows)
        {
            if (rows.OfType<string[]>().ToArray() is [_, ..] shown)
            {
                tables.Add((heading, shown));
            }
        }

        Problem problem = analysis.Plan.Problem;
        double? sampling = analysis.WaitAndSee?.Margin;
        Section(
            AssessmentWords.CostHeading(problem) + (problem.Risk is null ? "" : ", with the price of risk"),
            [
                Row(Stochastic, analysis.Stochastic),
                analysis.MeanValue is { } average ? AverageRow(average) : null,
                Row("Knowing the scenario in advance", analysis.WaitAndSee?.Cost, sampling),
            ]
        );
        Section(
            "What that is worth",
            [
                Row("Planning for uncertainty (VSS)", analysis.Vss),
                Row("Perfect information (EVPI)", analysis.Evpi, sampling),
            ]
        );
        Section($"On {Figures.Count(analysis.Fresh?.Scenarios ?? 0, "fresh scenario")}", Rows(analysis.Fresh));
        if (analysis.HeldOut is { } heldOut)
        {
            Section(Heading(heldOut), Rows(heldOut.Trial));
        }

        foreach (HeadCountCurve curve in analysis.HeadCounts)
        {
            Section($"Cost by head count on {curve.Contract}", curve.Points.Select(point => Row(curve, point)));
        }

        Section(
            "What one more of a tool saves",
            analysis.Tools.Select(tool =>
                Row(tool.Tool, tool.Replanned)
                ?? [tool.Tool, Figures.Money(tool.SameRoster), "with the roster unchanged"]
            )
        );
        Section(
            "What one more place in a reserve saves",
            analysis.Reserves.Select(reserve =>
                Row(reserve.Reserve, reserve.Replanned)
                ?? [reserve.Reserve, Figures.Money(reserve.SameRoster), "with the roster unchanged"]
            )
        );
        return tables;
    }

    private static string[] Row(HeadCountCurve curve, HeadCountPoint point)
    {
        string count = Figures.Count(point.HeadCount);
        return Row(count + (point.HeadCount == curve.Planned ? " (the plan)" : ""), point.Cost)
            ?? [count, "", point.ProvenInfeasible ? "impossible" : "no roster found in time"];
    }

    private static string[]? Row(string label, Bracket? figure, double? margin = null)
    {
        if (figure is null)
        {
            return null;
        }

        string range = figure.IsProven
            ? ""
            : $"unproven: from {Figures.Money(figure.Low)} to {Figures.Money(figure.High)}";
        return [label, Figures.Money(figure.Value), Remarks(Margin(margin), range)];
    }

    private static string[] AverageRow(MeanValuePlan average) =>
        average.ExpectedCost is { } cost
            ? [Average, Figures.Money(cost), $"where the average promised {Figures.Money(average.Cost.Value)}"]
            : [Average, "", Breach(average.BreachProbability)];

    private static IEnumerable<string[]?> Rows(UnseenTrial? trial)
    {
        static string[]? Sampled(string label, SampleFigure? figure, double breach = 0) =>
            figure is null
                ? null
                : [label, Figures.Money(figure.Value), Remarks(Margin(figure.Margin), Breach(breach))];

        return
        [
            Sampled(Stochastic, trial?.Stochastic.Cost, trial?.Stochastic.BreachProbability ?? 0),
            Sampled(Average, trial?.MeanValue?.Cost, trial?.MeanValue?.BreachProbability ?? 0),
            Sampled("Saving", trial?.Saving),
        ];
    }

    private static string Heading(HeldOut heldOut) =>
        heldOut.ScoredDates is [var first, ..]
            ? $"Planned on the history up to {Figures.Date(heldOut.PlannedUntil)}, scored on {Figures.Count(heldOut.Trial.Scenarios, "scenario")} from {Figures.Date(first)}"
            : $"Planned on the first {Figures.Count(heldOut.PlannedOn, "scenario")}, scored on the other {Figures.Count(heldOut.Trial.Scenarios)}";

    private static string Remarks(params string[] parts) =>
        string.Join("; ", Array.FindAll(parts, part => part.Length > 0));

    private static string Margin(double? margin) =>
        margin is { } half ? $"+/- {Figures.Money(half)} at 95% confidence" : "";

    private static string Breach(double probability) =>
        probability > 0 ? $"breaks a hard demand or tool with a chance of {Figures.Gap(probability)}" : "";
}
