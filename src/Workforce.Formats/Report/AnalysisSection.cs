using Workforce.Core;
using Workforce.Formats.Charts;
using Workforce.Formats.Html;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Report;

/// <summary>What <c>analyze</c> adds to the report.</summary>
internal static class AnalysisSection
{
    // Each way to plan keeps its colour from chart to chart.
    private const int StochasticSeries = 0;
    private const int AverageSeries = 1;
    private const int ForesightSeries = 2;

    public static void Write(Page page, Analysis analysis)
    {
        page.Paragraph($"{Verdict(analysis)} {OutOfSample(analysis)}".Trim(), "lead");
        page.Charts(Charts(analysis).OfType<string>());
        foreach ((string heading, string[][] rows) in AnalysisWords.Tables(analysis))
        {
            page.Subheading(heading);
            page.Table([], rows, style: "remarks");
        }

        foreach (string note in analysis.Notes)
        {
            page.Paragraph(note, "muted");
        }
    }

    private static string Verdict(Analysis analysis) =>
        analysis.MeanValue switch
        {
            null => "",
            _ when analysis.Plan.Problem.ScenarioCount == 1 => "Nothing in this problem is uncertain.",
            { ExpectedCost: { } cost } => Comparison(cost, analysis),
            var average =>
                $"A plan made for the average would break a hard demand or tool with a chance of {Figures.Gap(average.BreachProbability)}. This plan never does.",
        };

    private static string Comparison(double costOfAverage, Analysis analysis)
    {
        double saving = costOfAverage - analysis.Stochastic.Value;
        if (Math.Abs(saving) < AssessmentWords.Visible)
        {
            return "A plan made for the average costs the same as this one.";
        }

        double percent = 100 * Math.Abs(saving) / Math.Max(costOfAverage, analysis.Stochastic.Value);
        return $"This plan costs {Difference(saving, analysis)} than one made for the average, which is {Figures.Fixed(percent, 1)}%.";
    }

    private static string OutOfSample(Analysis analysis)
    {
        UnseenTrial? trial = analysis.Fresh ?? analysis.HeldOut?.Trial;
        if (
            trial is not { Saving: { } saving, MeanValue.BreachProbability: 0 }
            || Math.Abs(saving.Value) < AssessmentWords.Visible
        )
        {
            return "";
        }

        string doubt = Math.Abs(saving.Value) > saving.Margin ? "" : ", which may be chance";
        return $"On scenarios that it had not seen, planning for uncertainty cost {Difference(saving.Value, analysis)}{doubt}.";
    }

    private static string Difference(double saving, Analysis analysis) =>
        $"{AssessmentWords.Amount(Figures.Money(Math.Abs(saving)), analysis.Plan.Problem)} {(saving > 0 ? "less" : "more")}";

    private static IEnumerable<string?> Charts(Analysis analysis)
    {
        string cost = AssessmentWords.CostHeading(analysis.Plan.Problem);
        static RangeRow? Row(string name, Bracket? figure, int series, double? margin = null) =>
            figure is null
                ? null
                : new RangeRow(name, figure.Low - (margin ?? 0), figure.Value, figure.High + (margin ?? 0), series);
        static string? Ranges(string title, string axis, int fewest, params IEnumerable<RangeRow?> rows) =>
            rows.OfType<RangeRow>().ToImmutableArray() is var shown && shown.Length >= fewest
                ? new RangeChart(title, axis, shown, Figures.Count).ToSvg()
                : null;
        static RangeRow? Scored(string name, UnseenScore? score, int series) =>
            Row(name, score is null ? null : Bracket.Exactly(score.Cost.Value), series, score?.Cost.Margin);

        Bracket? average = analysis.MeanValue?.ExpectedCost is { } expected ? Bracket.Exactly(expected) : null;
        yield return Ranges(
            "Three ways to plan",
            cost,
            fewest: 2,
            Row(AnalysisWords.Average, average, AverageSeries),
            Row(AnalysisWords.Stochastic, analysis.Stochastic, StochasticSeries),
            Row("Knowing the scenario", analysis.WaitAndSee?.Cost, ForesightSeries, analysis.WaitAndSee?.Margin)
        );
        yield return Ranges(
            "On fresh scenarios",
            $"{cost}, with 95% intervals",
            fewest: 2,
            Scored(AnalysisWords.Average, analysis.Fresh?.MeanValue, AverageSeries),
            Scored(AnalysisWords.Stochastic, analysis.Fresh?.Stochastic, StochasticSeries)
        );

        yield return analysis.HeldOut is { ScoredDates.Length: > 1, Trial.MeanValue: not null } heldOut
            ? HeldOutChart(heldOut, analysis.Plan.Problem)
            : null;
        foreach (HeadCountCurve curve in analysis.HeadCounts)
        {
            yield return HeadCountChart(curve, cost);
        }

        yield return Ranges(
            "What one more of a tool saves",
            AssessmentWords.InCurrency("Saving", analysis.Plan.Problem),
            fewest: 1,
            analysis.Tools.Select(tool =>
                Row(tool.Tool, tool.Replanned ?? Bracket.Exactly(tool.SameRoster), StochasticSeries)
            )
        );
    }

    private static string HeldOutChart(HeldOut heldOut, Problem problem)
    {
        DateOnly first = heldOut.ScoredDates[0];
        TraceGroup Line(string name, UnseenScore score) =>
            new(
                name,
                new Trace([
                    .. score.ByScenario.Select(
                        (total, k) => ((double)heldOut.ScoredDates[k].DayNumber - first.DayNumber, total)
                    ),
                ])
            );
        double[] totals = [.. heldOut.Trial.Stochastic.ByScenario, .. heldOut.Trial.MeanValue!.ByScenario];
        int last = heldOut.ScoredDates[^1].DayNumber - first.DayNumber;
        Axis dates = Axis.Of("", [0, last / 2, last], day => Figures.Date(first.AddDays((int)day))!);
        Axis costs = Axis.Linear(
            AssessmentWords.InCurrency($"Cost of each {CalendarWords.Length(problem.Calendar)}", problem),
            totals.Min(),
            totals.Max(),
            Figures.Plain
        );
        return new LineChart(
            "On history that the plans had not seen",
            dates,
            costs,
            Line(AnalysisWords.Stochastic, heldOut.Trial.Stochastic),
            Line(AnalysisWords.Average, heldOut.Trial.MeanValue)
        ).ToSvg();
    }

    private static string? HeadCountChart(HeadCountCurve curve, string cost)
    {
        ImmutableArray<Dot> dots =
        [
            .. from point in curve.Points
            where point.Cost is not null
            select new Dot(
                point.HeadCount,
                point.Cost!.Value,
                point.HeadCount == curve.Planned,
                $"{Figures.Count(point.HeadCount)}: {Figures.Money(point.Cost.Value)}"
            ),
        ];
        return dots.Length < 2
            ? null
            : new LineChart(
                $"Cost by head count on {curve.Contract}",
                Axis.Of("Head count", [.. dots.Select(dot => dot.X)], Figures.Count),
                Axis.Linear(cost, dots.Min(dot => dot.Y), dots.Max(dot => dot.Y), Figures.Plain),
                new TraceGroup(
                    "Best roster found; the filled dot is the plan",
                    new Trace([.. dots.Select(dot => (dot.X, dot.Y))], dots)
                )
            ).ToSvg();
    }
}
