using Workforce.Core;
using Workforce.Core.Checking;
using Workforce.Core.Model;

namespace Workforce.Planning.Analysing;

/// <summary>Plays finished rosters through scenarios.</summary>
internal static class Scoring
{
    /// <summary>Both rosters on equally likely scenarios. The saving is paired, which cancels what the scenarios do to both.</summary>
    public static UnseenTrial Compare(Problem unseen, Roster stochastic, Roster? meanValue, int batch)
    {
        (UnseenScore Score, double[] Values) Play(Roster roster)
        {
            Assessment assessment = Checker.Assess(unseen, roster);
            double[] totals = assessment.TotalByScenario(),
                values = Statistics.WithRisk(totals, [.. unseen.Probabilities], unseen.Risk);
            return (
                new UnseenScore(
                    Statistics.OfSample(values, batch),
                    assessment.IsLegal ? 0 : BreachProbability(unseen, roster)
                )
                {
                    ByScenario = [.. totals],
                },
                values
            );
        }

        (UnseenScore score, double[] ours) = Play(stochastic);
        if (meanValue is null)
        {
            return new UnseenTrial(unseen.ScenarioCount, score, null, null);
        }

        (UnseenScore rival, double[] theirs) = Play(meanValue);
        return new UnseenTrial(
            unseen.ScenarioCount,
            score,
            rival,
            Statistics.OfSample(Statistics.Difference(theirs, ours), batch)
        );
    }

    /// <summary>The probability that a hard demand or tool is broken. Priced at 1, these cost something in exactly those scenarios.</summary>
    public static double BreachProbability(Problem problem, Roster roster)
    {
        Problem bare = problem with
        {
            Windows = [],
            Tools = [],
            Reserves = [],
            Risk = null,
            Seasons = [.. problem.Seasons.Select(season => season with { Weight = 1 })],
        };
        ImmutableArray<ShortageStep> price = [new ShortageStep("", double.PositiveInfinity, 1)];
        IEnumerable<Window> hard = problem.Windows.Where(window => window is { IsHard: true, ExcusedFrom: null });
        Roster Enforced(Tool tool) =>
            Roster.Of(
                problem,
                roster.Duties.Where(duty => !tool.ExcusedSlots.Contains(problem.Calendar.SlotOf(duty.Day, duty.Period)))
            );
        ImmutableArray<double>[] lacks =
        [
            new RecourseChecker(
                bare with
                {
                    Windows =
                    [
                        .. hard.Select(window => window with { Shortage = price, SurplusCost = 0, ExcessCost = 0 }),
                    ],
                },
                roster
            ).ByScenario,
            .. problem
                .Tools.Where(tool => tool.RentalCost is null)
                .Select(tool =>
                    new RecourseChecker(bare with { Tools = [tool with { RentalCost = 1 }] }, Enforced(tool)).ByScenario
                ),
        ];
        return Math.Min(1, problem.Probabilities.Where((_, k) => Array.Exists(lacks, lack => lack[k] > 1e-9)).Sum());
    }
}
