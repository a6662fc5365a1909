using Workforce.Core;
using Workforce.Search.Branching;
using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using Workforce.Search.Methods;
using Workforce.Search.Model;
using Workforce.Search.Pricing;
using Workforce.Search.Running;
using Workforce.Testing;

namespace Workforce.Search.Tests;

/// <summary>The search and its bounds against enumeration.</summary>
public class OptimumTests
{
    private static readonly Lazy<(int Seed, Problem Problem, double? Optimum)[]> Enumerated = new(() =>
        [
            .. Enumerable
                .Range(0, 120)
                .AsParallel()
                .AsOrdered()
                .Select(seed =>
                    (seed, RandomProblems.Tiny(seed), Enumeration.Optimum(RandomProblems.Tiny(seed))?.Cost)
                ),
        ]
    );

    [Theory]
    [InlineData("Hybrid")]
    [InlineData("Annealing")]
    [InlineData("Tabu")]
    [InlineData("Hybrid", true)]
    public void The_search_finds_the_enumerated_optimum_and_proves_nothing_above_it(
        string strategy,
        bool amongHundredsOfTasks = false
    )
    {
        foreach (
            (int seed, Problem drawn, double? optimum) in Enumerated.Value.Take(
                amongHundredsOfTasks ? 30 : int.MaxValue
            )
        )
        {
            Problem problem = amongHundredsOfTasks ? new SpreadTasks(drawn, seed).Problem : drawn;
            (Incumbent incumbent, _) = TestSearch.Search(
                problem,
                new SearchSettings(Enum.Parse<Strategy>(strategy), Threads: 1, seed, Proves: true),
                iterations: 40_000
            );

            Assert.True(
                optimum is null == incumbent.Best is null,
                $"seed {seed}: optimum {optimum}, found {incumbent.Cost}"
            );
            if (optimum is { } cost)
            {
                Assert.True(
                    Checker.Assess(problem, new SearchModel(problem).ToRoster(incumbent.Best!.Cells)).IsLegal,
                    $"seed {seed}"
                );
                TestSearch.AssertSameCost(cost, incumbent.Cost, $"seed {seed}");
                Assert.True(
                    incumbent.Bound <= cost + Cost.Tolerance(cost),
                    $"seed {seed}: bound {incumbent.Bound} above {cost}"
                );
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_Lagrangian_bound_is_true_at_every_round_and_mostly_close_and_a_dive_gives_legal_schedules(
        bool dualisesResources
    )
    {
        int feasible = 0,
            close = 0,
            liftedUnderRisk = 0;
        foreach (
            (int seed, Problem problem, double? optimum) in Enumerated.Value.Where(entry => entry.Optimum is not null)
        )
        {
            (ThreadContext context, Master master) = Open(
                problem,
                seed,
                group => [new Neighbourhood(group.Members)],
                dualisesResources
            );
            double best = double.NegativeInfinity;
            for (int round = 0; round < 40; round++)
            {
                if (round == 30 && master.FixWeights() is { } lifted)
                {
                    Master steered = master;
                    master = new Master(
                        context,
                        lifted,
                        steered.Start,
                        [.. steered.Blocks.Select(block => new Neighbourhood(block.Members))]
                    );
                    master.Resume(steered);
                    liftedUnderRisk++;
                }

                master.Round(context.Clock.Unlimited);
                best = Math.Max(
                    best,
                    context.Model.Granularity.RoundUp(
                        master.Bound(
                            round % 2 == 0 ? PricingEffort.Quick : PricingEffort.Proof,
                            context.Clock.Unlimited
                        )
                    )
                );
            }

            Assert.True(best <= optimum + Cost.Tolerance(best), $"seed {seed}: bound {best} above {optimum}");
            ushort[] dived = new Dive(context, master, new PseudoCosts(context.Model, master.Constraints)).Run(
                context.Clock.Slice(0.02)
            );
            Assert.True(
                TestSearch.SchedulesAreLegal(Checker.Assess(problem, context.Model.ToRoster(dived))),
                $"seed {seed}"
            );
            (feasible, close) = (feasible + 1, close + (best >= 0.95 * optimum ? 1 : 0));
        }

        Assert.True(close > feasible / 2, $"only {close} of {feasible} bounds are within 5 %");
        Assert.NotEqual(0, liftedUnderRisk);
    }

    [Fact]
    public void Branch_and_price_proves_nothing_above_the_optimum_even_when_told_of_no_good_roster()
    {
        int feasible = 0,
            proven = 0;
        foreach (
            (int seed, Problem problem, double? optimum) in Enumerated.Value.Where(entry => entry.Optimum is not null)
        )
        {
            (ThreadContext context, Master master) = Open(problem, seed, group =>
                group.Members.Select(worker => new Neighbourhood([worker]))
            );
            var tree = new BranchAndPrice(
                context,
                master,
                new PseudoCosts(context.Model, master.Constraints),
                proves: true
            );
            double cutoff = optimum!.Value + (seed % 2 == 0 ? 0.5 : 50);
            tree.Run(() => cutoff, _ => { }, context.Clock.Slice(0.05));

            Assert.True(
                tree.Bound <= optimum + Cost.Tolerance(cutoff),
                $"seed {seed}: bound {tree.Bound} above {optimum}"
            );
            (feasible, proven) = (feasible + 1, proven + (tree.Bound > optimum - 0.1 ? 1 : 0));
        }

        Assert.True(proven > feasible / 5, $"only {proven} of {feasible} trees reached the optimum");
    }

    [Fact]
    public void A_tree_s_bound_is_reported_even_where_a_roster_contradicts_it()
    {
        int contradicted = 0;
        foreach (
            (int seed, Problem problem, double? optimum) in Enumerated.Value.Where(entry => entry.Optimum > 1).Take(20)
        )
        {
            ThreadContext context = TestSearch.For(new SearchModel(problem), seed);
            Assert.True(Construction.Run(context, null, out _), $"seed {seed}");
            var relaxation = new Lazy<Relaxation>(new Relaxation(context.Model, false, seconds: 1));
            var root = new ColumnGenerationMethod(context, relaxation, proves: true);
            var shared = new SharedState([context.Roster.Snapshot()], 0, null);
            root.Run(shared, seconds: 0.05);
            var polisher = new Polisher(context, new Incumbent(), Temperatures.Fit(context));
            var tree = new CellTreeMethod(context, root, relaxation, polisher, proves: true);

            // A roster that claims half the least cost looks to the tree as a false bound would.
            var tooCheap = new Solution(shared.Best.Cells, optimum!.Value / 2, 0);
            contradicted +=
                root.IsUsable && tree.Run(shared with { Population = [tooCheap] }, 0.05).Bound > tooCheap.Cost ? 1 : 0;
        }

        Assert.True(contradicted > 10, $"only {contradicted} bounds came through");
    }

    private static (ThreadContext, Master) Open(
        Problem problem,
        int seed,
        Func<WorkerGroup, IEnumerable<Neighbourhood>> neighbourhoods,
        bool dualisesResources = false
    )
    {
        ThreadContext context = TestSearch.For(new SearchModel(problem), seed);
        Assert.True(Construction.Run(context, null, out _), $"seed {seed}");
        return (
            context,
            new Master(
                context,
                new Relaxation(context.Model, dualisesResources, seconds: 1),
                context.Roster.Snapshot(),
                [.. context.Model.Groups.SelectMany(neighbourhoods)]
            )
        );
    }
}
