using Workforce.Core;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using Workforce.Search.Model;
using Workforce.Search.Running;
using Workforce.Testing;

namespace Workforce.Search.Tests;

public class ParallelSearchTests
{
    [Theory]
    [InlineData("Hybrid", 3)]
    [InlineData("Annealing", 2)]
    [InlineData("Tabu", 2)]
    public void An_iteration_limit_gives_the_same_roster_and_count_every_time(string strategy, int threads)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var settings = new SearchSettings(Enum.Parse<Strategy>(strategy), threads, seed, Proves: false);
            ParallelSearch first = TestSearch.Search(RandomProblems.Small(seed), settings, 150_000).Search,
                second = TestSearch.Search(RandomProblems.Small(seed), settings, 150_000).Search;

            Assert.Equal(first.Best?.Cells, second.Best?.Cells);
            Assert.Equal(first.Evaluations, second.Evaluations);
            Assert.True(
                first.Best is null || Math.Abs(first.Evaluations - (threads * 150_000)) < 100,
                $"seed {seed}: {first.Evaluations} evaluations"
            );
        }
    }

    [Fact]
    public void A_hybrid_search_returns_what_the_checker_accepts_and_never_loses_to_its_start()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            (Problem problem, Roster planted) = RandomProblems.SmallWithRoster(seed);
            var model = new SearchModel(problem);
            Assessment start = Checker.Assess(problem, planted);
            (Incumbent incumbent, _) = TestSearch.Search(
                problem,
                new SearchSettings(Strategy.Hybrid, 1, seed, Proves: true, model.ToCells(planted)),
                100_000
            );

            Assert.True(!start.IsLegal || incumbent.Cost <= start.Cost.Total + 1e-6, $"seed {seed}");
            if (incumbent.Best is { } best)
            {
                Assessment found = Checker.Assess(problem, model.ToRoster(best.Cells));
                Assert.True(found.IsLegal, $"seed {seed}: {string.Join(' ', found.Broken)}");
                TestSearch.AssertSameCost(found.Cost.Total, best.Cost, $"seed {seed}");
                Assert.True(
                    incumbent.Bound <= best.Cost + Cost.Tolerance(best.Cost),
                    $"seed {seed}: bound {incumbent.Bound} above {best.Cost}"
                );
            }
        }
    }

    [Fact]
    public void Repair_mends_most_first_rosters_that_can_be_legal_and_makes_none_worse()
    {
        (int broken, int mended) = (0, 0);
        for (int seed = 0; seed < 300; seed++)
        {
            (Problem problem, Roster planted) = RandomProblems.SmallWithRoster(seed);
            ThreadContext context = TestSearch.For(new SearchModel(problem), seed);
            if (!Construction.Run(context, null, out _) || context.Roster.Violation == 0)
            {
                continue;
            }

            int before = context.Roster.Violation;
            Repair.Run(context, context.Clock.Slice(0.02));

            Assessment after = Checker.Assess(problem, context.Model.ToRoster(context.Roster.Snapshot().Cells));
            Assert.True(TestSearch.SchedulesAreLegal(after) && context.Roster.Violation <= before, $"seed {seed}");
            Assert.Equal(after.IsLegal, context.Roster.Violation == 0);
            broken += Checker.Assess(problem, planted).IsLegal ? 1 : 0;
            mended += after.IsLegal ? 1 : 0;
        }

        Assert.True(broken >= 5 && mended > broken / 2, $"{mended} of {broken} were mended");
    }

    [Fact]
    public void Crossover_keeps_schedules_legal()
    {
        int mixed = 0;
        for (int seed = 0; seed < 80; seed++)
        {
            (Problem problem, Roster planted) = RandomProblems.SmallWithRoster(seed);
            ThreadContext context = TestSearch.For(new SearchModel(problem), seed);
            if (Checker.Assess(problem, planted).IsLegal && Construction.Run(context, null, out _))
            {
                Solution first = context.Roster.Snapshot(),
                    second = new(context.Model.ToCells(planted), 0, 0);
                ushort[] child = Crossover.Of(context, first, second);

                Assert.True(
                    TestSearch.SchedulesAreLegal(Checker.Assess(problem, context.Model.ToRoster(child))),
                    $"seed {seed}"
                );
                mixed += child.SequenceEqual(first.Cells) || child.SequenceEqual(second.Cells) ? 0 : 1;
            }
        }

        Assert.True(mixed > 10);
    }
}
