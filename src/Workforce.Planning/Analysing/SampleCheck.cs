using Workforce.Core;
using Workforce.Core.Checking;
using Workforce.Core.Text;

namespace Workforce.Planning.Analysing;

/// <summary>
/// A roster that is fitted to a sample of scenarios looks cheaper on them than it is. This prices it on fresh ones,
/// which are drawn while the solve runs, and warns where the sample was too small.
/// </summary>
internal sealed class SampleCheck(Problem problem)
{
    /// <summary>Drawing and scoring this many values takes about a hundredth of a second.</summary>
    private const int Values = 100_000;
    private const int MostDraws = 2_000;

    /// <summary>With more random values in a scenario, even the fewest draws would slow the solve.</summary>
    private const int MostVariables = 30_000;

    private const int FewestScenarios = 30;

    /// <summary>A fresh cost is too high if it exceeds the planned one by this share, beyond so many of its margins.</summary>
    private const double MostOptimism = 0.01;
    private const double Margins = 1.5;

    private readonly Task<Problem?>? _fresh =
        problem.IsSampled && UnseenScenarios.Variables(problem) <= MostVariables
            ? Task.Run(() => UnseenScenarios.Fresh(problem, Values, MostDraws))
            : null;

    public Plan AddTo(Plan plan)
    {
        plan = _fresh?.GetAwaiter().GetResult() is { } fresh ? plan with { Fresh = Price(plan, fresh) } : plan;
        return problem.IsSampled && Warning(plan) is { } warning
            ? plan with
            {
                Warnings = plan.Warnings.Add(warning),
            }
            : plan;
    }

    private static FreshCost Price(Plan plan, Problem fresh)
    {
        double certain = (plan.Cost with { Shortage = 0, Surplus = 0, Rental = 0, Risk = 0 }).Total;
        var recourse = new RecourseChecker(fresh, plan.Roster);
        SampleFigure figure = Statistics.OfSample(
            Statistics.WithRisk([.. recourse.ByScenario], [.. fresh.Probabilities], fresh.Risk),
            batch: 1
        );
        return new FreshCost(fresh.ScenarioCount, certain + figure.Value, figure.Margin ?? 0)
        {
            BreachProbability = recourse.Breaches.Count == 0 ? 0 : Scoring.BreachProbability(fresh, plan.Roster),
        };
    }

    private string? Warning(Plan plan)
    {
        double planned = plan.Cost.Total;
        bool isDearer = plan.Fresh is { } fresh && fresh.Cost - (Margins * fresh.Margin) > planned * (1 + MostOptimism);
        if (!isDearer && problem.ScenarioCount >= FewestScenarios)
        {
            return null;
        }

        string evidence = isDearer
            ? Message.Of(
                $"on fresh ones this roster costs {plan.Fresh!.Cost:N0} and not {planned:N0}, and another may cost less"
            )
            : "another sample may give another roster and cost";
        string remedy = problem.Spec switch
        {
            { Scenarios.Table: not null } => "Add rows to the scenario file.",
            { History: not null } when problem.Forecast is null => "Write forecast: auto under history.",
            _ => "Raise scenarios.count.",
        };
        return Message.Of($"{problem.ScenarioCount:N0} scenarios are too few: {evidence}. {remedy}");
    }
}
