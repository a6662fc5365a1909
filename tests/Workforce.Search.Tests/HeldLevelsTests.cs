using Workforce.Core;
using Workforce.Search.Branching;
using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.LocalSearch;
using Workforce.Search.Model;
using Workforce.Search.Pricing;
using Workforce.Testing;

namespace Workforce.Search.Tests;

/// <summary>The bound with fairness levels held, against enumeration.</summary>
public class HeldLevelsTests
{
    [Fact]
    public void The_cuts_never_pass_the_optimum_and_often_pass_the_bound_with_free_levels()
    {
        (int tried, int stronger) = (0, 0);
        foreach (int seed in Enumerable.Range(0, 200))
        {
            Problem problem = RandomProblems.Tiny(seed);
            if (problem.Fairness.IsEmpty || Enumeration.Optimum(problem)?.Cost is not { } optimum)
            {
                continue;
            }

            ThreadContext context = TestSearch.For(new SearchModel(problem), seed);
            Assert.True(Construction.Run(context, null, out _), $"seed {seed}");
            var relaxation = new Relaxation(context.Model, dualisesResources: false, seconds: 0.01);
            if (HeldLevels.Of(context.Model, relaxation.Levels) is not { } held)
            {
                continue;
            }

            double bound = BoundByCuts(context, Open(context, relaxation, held), held);
            Assert.True(bound <= optimum + Cost.Tolerance(optimum), $"seed {seed}: bound {bound} above {optimum}");

            Master free = Open(context, relaxation, null);
            free.Solve(40, 0, double.PositiveInfinity, context.Clock.Unlimited);
            tried++;
            stronger += bound > free.Bound(PricingEffort.Proof, context.Clock.Unlimited) + 0.1 ? 1 : 0;
        }

        Assert.True(tried > 20 && stronger > tried / 10, $"only {stronger} of {tried} bounds are stronger");
    }

    /// <summary>The best bound after any cut, from rough prices and from settled ones.</summary>
    private static double BoundByCuts(ThreadContext context, Master master, HeldLevels held)
    {
        var cuts = new LevelCuts(held);
        int[] values = held.ValuesIn(master.Start.Cells);
        double best = double.NegativeInfinity;
        for (int cut = 0; cut < 6; cut++)
        {
            held.Hold(master.Constraints, values);
            master.Solve(1 + (5 * cut), 0, double.PositiveInfinity, context.Clock.Unlimited);
            cuts.Add(master, values, context.Clock.Unlimited);
            (double bound, int[]? next) = cuts.Lowest();
            (best, values) = (Math.Max(best, bound), next!);
        }

        return best;
    }

    private static Master Open(ThreadContext context, Relaxation relaxation, HeldLevels? held) =>
        new(
            context,
            relaxation,
            context.Roster.Snapshot(),
            [.. context.Model.Groups.Select(group => new Neighbourhood(group.Members))],
            held
        );
}
