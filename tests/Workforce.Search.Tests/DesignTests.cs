using Workforce.Core;
using Workforce.Search.Context;
using Workforce.Search.Design;
using Workforce.Search.Evaluation;
using Workforce.Search.Model;
using Workforce.Search.Running;
using Workforce.Testing;

namespace Workforce.Search.Tests;

/// <summary>The search for designed shifts and its bound, against enumeration and the checker.</summary>
public class DesignTests
{
    [Fact]
    public void The_cheapest_content_of_every_shift_is_that_of_enumeration()
    {
        int compared = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            var model = new DesignModel(new SearchModel(RandomShifts.Tiny(seed)));
            var random = new Random(seed);
            float[] prices = [.. Enumerable.Range(0, model.Lines.Counters).Select(_ => random.Next(-9, 10))];
            (DesignTerms terms, ShiftMenu menu) = (model.Terms[0], model.Menu);
            var program = new ShiftProgram(model);
            foreach (int day in terms.OpenDays.Where(day => terms.PublishedChoice[day] == 0))
            {
                program.Solve(
                    terms,
                    day,
                    new StepPrices(prices, new float[prices.Length]),
                    noise: null,
                    earliest: 0,
                    latest: model.Lines.Steps
                );
                float PriceOf(Stretches stretches) =>
                    stretches.Sum(stretch =>
                        terms
                            .Lines.Adds[stretch.Task]
                            .Sum(line =>
                                prices[(line + (day * menu.StepsPerDay))..]
                                    [(stretch.Start / menu.GridMinutes)..(stretch.End / menu.GridMinutes)]
                                    .Sum()
                            )
                    );
                foreach (
                    int option in Enumerable
                        .Range(0, menu.Options)
                        .Where(option => float.IsFinite(terms.Prices[day].Options[option]))
                )
                {
                    List<Stretches> contents = ShiftEnumeration.Contents(
                        model.Problem,
                        menu.ChoiceOf[option] - 1,
                        model.Problem.Workers[0].Activities
                    );
                    short[] steps = new short[menu.Longest];
                    program.Trace(option, steps);

                    Assert.Equal(
                        contents.Min(PriceOf) + terms.Prices[day].Options[option],
                        program.Costs[option],
                        0.01
                    );
                    Assert.Equal(contents.Min(PriceOf), program.Prices.PriceOf(option, steps));
                    Assert.Contains(contents, content => steps.AsSpan().StartsWith(terms.LegalSteps(content, option)));
                    compared++;
                }
            }
        }

        Assert.True(compared > 100, $"Only {compared} shifts were compared.");
    }

    [Fact]
    public void The_search_finds_the_enumerated_optimum_and_proves_nothing_above_it()
    {
        string[] faults = [.. Enumerable.Range(0, 60).AsParallel().Select(FaultOnTiny).OfType<string>()];

        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Fact]
    public void Larger_rosters_are_legal_at_the_checkers_cost_and_no_dearer_than_a_planted_one()
    {
        string[] faults = [.. Enumerable.Range(0, 40).AsParallel().Select(FaultOnSmall).OfType<string>()];

        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Fact]
    public void An_iteration_limit_gives_the_same_roster_on_every_run()
    {
        Duty[] Solve()
        {
            (DesignModel model, DesignSearch search) = Search(
                RandomShifts.Small(3),
                seed: 5,
                iterations: 30_000,
                threads: 2
            );
            return [.. model.ToRoster(search.Best!).Duties];
        }

        Duty[] first = Solve();

        Assert.NotEmpty(first);
        Assert.Equal(first, Solve());
    }

    [Fact]
    public void A_legal_roster_is_taken_over_as_it_is_and_tidied_at_no_cost()
    {
        static HashSet<Duty> Shifts(Roster roster) => [.. roster.Duties.Select(duty => duty with { Stretches = null })];
        int removed = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            (Problem problem, Roster planted) = RandomShifts.SmallWithRoster(seed);
            Assessment before = Checker.Assess(problem, planted);
            if (!before.IsLegal)
            {
                continue;
            }

            var model = new DesignModel(new SearchModel(problem));
            Solution lean = Tidying.Run(model, model.ToSolution(planted));
            Assessment after = Checker.Assess(problem, model.ToRoster(lean));

            Assert.Equal(planted.Duties, model.ToRoster(model.ToSolution(planted)).Duties);
            Assert.Subset(Shifts(planted), Shifts(model.ToRoster(lean)));
            Assert.True(
                after.IsLegal && after.Cost.Total <= before.Cost.Total + Cost.Tolerance(before.Cost.Total),
                $"seed {seed}"
            );
            TestSearch.AssertSameCost(after.Cost.Total, lean.Cost, $"seed {seed}");
            removed += planted.Duties.Count() - model.ToRoster(lean).Duties.Count();
        }

        Assert.True(removed > 0);
    }

    [Fact]
    public void Two_people_who_trade_tasks_every_hour_keep_one_each()
    {
        DemandSpec Need(string task) => new(task, 1) { Time = new TimeRange(new(8, 0), new(12, 0)), Every = 60 };
        Problem problem = new ProblemSpec
        {
            Calendar = new CalendarSpec(1),
            Tasks = [new TaskSpec("calls"), new TaskSpec("chat")],
            Shifts = [new ShiftSpec("morning", [new ShiftStarts(new(8, 0), new(8, 0))], 4, 4)],
            Contracts = [new ContractSpec("staff")],
            Workers = [new WorkerSpec("a", "staff"), new WorkerSpec("b", "staff")],
            Demand = [Need("calls"), Need("chat")],
        }.Build();
        Duty InTurns(int worker) =>
            new(0, worker, 0, 0, Task: 2)
            {
                Stretches = new Stretches(
                    Enumerable.Range(8, 4).Select(hour => new Stretch((hour + worker) % 2, 60 * hour, 60 * (hour + 1)))
                ),
            };
        var model = new DesignModel(new SearchModel(problem));

        Roster tidy = model.ToRoster(
            Tidying.Run(model, model.ToSolution(Roster.Of(problem, [InTurns(0), InTurns(1)])))
        );

        Assert.Equal([0, 1], tidy.Duties.Select(duty => Assert.Single(duty.Stretches!).Task).Order());
    }

    private static string? FaultOnTiny(int seed)
    {
        Problem problem = RandomShifts.Tiny(seed);
        return Fault(seed, problem, ShiftEnumeration.Optimum(problem)?.Cost, iterations: 40_000);
    }

    private static string? FaultOnSmall(int seed)
    {
        (Problem problem, Roster planted) = RandomShifts.SmallWithRoster(seed);
        Assessment known = Checker.Assess(problem, planted);
        return Fault(seed, problem, known.IsLegal ? known.Cost.Total : null, iterations: 150_000);
    }

    /// <param name="known">The cost of a legal roster, if one is known.</param>
    private static string? Fault(int seed, Problem problem, double? known, long iterations)
    {
        (DesignModel model, DesignSearch search) = Search(problem, seed, iterations);
        if (search.Incumbent.Best is not { } best)
        {
            return known is null ? null : $"seed {seed}: no roster, though one costs {known}";
        }

        Assessment assessment = Checker.Assess(problem, model.ToRoster(best));
        (double cost, double tolerance) = (assessment.Cost.Total, Cost.Tolerance(best.Cost));
        return assessment switch
        {
            { IsLegal: false } => $"seed {seed}: {assessment.Broken[0]}",
            _ when Math.Abs(cost - best.Cost) > tolerance =>
                $"seed {seed}: priced at {best.Cost}, and checked at {cost}",
            _ when search.Incumbent.Bound > Math.Min(cost, known ?? cost) + tolerance =>
                $"seed {seed}: bound {search.Incumbent.Bound} above {cost} or {known}",
            _ when cost > known + tolerance => $"seed {seed}: found {cost}, though one costs {known}",
            _ => null,
        };
    }

    private static (DesignModel, DesignSearch) Search(Problem problem, int seed, long iterations, int threads = 1)
    {
        var model = new DesignModel(new SearchModel(problem));
        using var search = new DesignSearch(
            model,
            new SearchSettings(Strategy.Hybrid, threads, seed, Proves: true),
            new Budget(TimeSpan.FromMinutes(1), iterations, CancellationToken.None),
            new Incumbent(),
            start: null
        );
        search.Start().GetAwaiter().GetResult();
        return (model, search);
    }
}
