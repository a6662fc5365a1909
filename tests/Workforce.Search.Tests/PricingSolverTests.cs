using Workforce.Core;
using Workforce.Search.Model;
using Workforce.Search.Pricing;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;
using Workforce.Testing;

namespace Workforce.Search.Tests;

public class PricingSolverTests
{
    private static readonly Lazy<(Problem Problem, ushort[][] Schedules)[]> Enumerated = new(() =>
        [
            .. Enumerable
                .Range(0, 100)
                .AsParallel()
                .AsOrdered()
                .Select(RandomProblems.OneWorker)
                .Select(problem =>
                    (
                        problem,
                        Enumeration
                            .LegalSchedules(problem, 0, 0)
                            .Select(schedule => Array.ConvertAll(schedule, task => (ushort)(task + 1)))
                            .ToArray()
                    )
                ),
        ]
    );

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_returns_the_enumerated_best_schedule_and_never_a_higher_bound(bool compiled)
    {
        int seed = 0,
            withSchedules = 0;
        foreach ((Problem problem, ushort[][] legal) in Enumerated.Value)
        {
            SearchModel model = compiled ? new SearchModel(problem) : new SearchModel(problem, arcBudget: 0);
            var random = new Random(seed++);
            var solver = new PricingSolver(model);
            withSchedules += legal.Length > 0 ? 1 : 0;
            for (int trial = 0; trial < 6; trial++)
            {
                // Later trials narrow the schedule as branching does.
                ChoiceSet[] allowed =
                [
                    .. model
                        .Schedules[0]
                        .Allowed.Select(choices =>
                            trial < 3 || random.Next(4) > 0 ? choices : Thinned(choices, random)
                        ),
                ];
                Compare(
                    solver,
                    new ScheduleSpace(model.Schedules[0], allowed),
                    RandomPrices(model, random),
                    legal,
                    $"seed {seed - 1}, trial {trial}"
                );
            }
        }

        Assert.True(withSchedules > 70);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_greedy_walk_mostly_finds_a_schedule_and_only_legal_ones(bool compiled)
    {
        int seed = 0,
            withSchedules = 0,
            found = 0;
        foreach ((Problem problem, ushort[][] legal) in Enumerated.Value)
        {
            SearchModel model = compiled ? new SearchModel(problem) : new SearchModel(problem, arcBudget: 0);
            ushort[] schedule = new ushort[model.Time.Slots];
            withSchedules += legal.Length > 0 ? 1 : 0;
            if (new GreedyPricing(model).Find(model.Schedules[0], RandomPrices(model, new Random(seed++)), schedule))
            {
                Assert.Contains(legal, other => other.AsSpan().SequenceEqual(schedule));
                found++;
            }
        }

        Assert.True(found > 0.8 * withSchedules, $"{found} of {withSchedules}");
    }

    [Fact]
    public void It_returns_the_enumerated_best_schedule_among_hundreds_of_tasks()
    {
        foreach ((int seed, (Problem problem, ushort[][] legal)) in Enumerated.Value.Index())
        {
            var spread = new SpreadTasks(problem, seed);
            var model = new SearchModel(spread.Problem);
            Compare(
                new PricingSolver(model),
                model.Schedules[0].Space,
                RandomPrices(model, new Random(seed)),
                Array.ConvertAll(legal, schedule =>
                    Array.ConvertAll(schedule, choice => (ushort)(spread.Of(choice - 1) + 1))
                ),
                $"seed {seed}"
            );
        }
    }

    private static ChoiceSet Thinned(ChoiceSet choices, Random random)
    {
        ChoiceSet kept = choices.KeepDuties(_ => random.Next(2) == 0);
        return random.Next(2) == 0 ? kept : kept.Duties;
    }

    private static void Compare(
        PricingSolver solver,
        ScheduleSpace space,
        SchedulePrices prices,
        ushort[][] legal,
        string label
    )
    {
        int[] totals = new int[space.Model.Resources.Most.Length];
        double CostOf(ushort[] schedule)
        {
            Assert.True(
                space.Model.Follow(schedule, totals),
                $"{label}: the search refuses the legal row {string.Concat(schedule)}"
            );
            return prices.Cost(space.Model, schedule, totals);
        }

        double best = legal
            .Where(schedule => space.Holds(schedule))
            .Select(CostOf)
            .Append(double.PositiveInfinity)
            .Min();
        ushort[] found = new ushort[space.Allowed.Length];
        if (!space.IsEmpty)
        {
            // As over a long calendar, where every total is left to multipliers.
            PricingResult narrow = solver.Solve(
                    space,
                    space.PlainShape,
                    prices,
                    new PricingEffort(4, 1, false),
                    found,
                    double.PositiveInfinity
                ),
                wide = solver.Solve(
                    space,
                    space.PlainShape,
                    prices,
                    PricingEffort.Proof,
                    found,
                    double.PositiveInfinity
                );
            Assert.True(
                narrow.Bound <= best + 1e-9 && wide.Bound <= best + 1e-9,
                $"{label}: {narrow} or {wide} above {best}"
            );
            Assert.True(wide.Cost == best || Math.Abs(wide.Cost - best) < 1e-3, $"{label}: {wide}, best {best}");
        }
        foreach (
            PricingEffort effort in new[]
            {
                new PricingEffort(1, 1, AnyWillDo: true),
                PricingEffort.Quick,
                PricingEffort.Proof,
            }
        )
        {
            PricingResult result = solver.Solve(space, prices, effort, found);
            Assert.True(result.Bound <= best + 1e-9, $"{label}: bound {result.Bound} above the best row, {best}");
            Assert.True(result.Found == double.IsFinite(best), $"{label}: found {result.Cost}, best {best}");
            if (result.Found)
            {
                Assert.Contains(legal, schedule => schedule.AsSpan().SequenceEqual(found));
                Assert.Equal(CostOf(found), result.Cost, 1e-9);
            }

            if (result.Found && effort == PricingEffort.Proof)
            {
                Assert.True(
                    result.Cost - best < 1e-3 && best - result.Bound < 1e-3,
                    $"{label}: cost {result.Cost}, bound {result.Bound}, best {best}"
                );
            }
        }
    }

    private static SchedulePrices RandomPrices(SearchModel model, Random random)
    {
        var prices = new SchedulePrices(model.Time);
        double lean = random.Next(3) * 20;
        for (int cell = 0; cell < prices.Cells.Length; cell++)
        {
            prices.Cells[cell] = cell % model.Time.Choices == 0 ? 0 : (random.NextDouble() * 40) - lean;
        }

        for (int account = 0; account < prices.Weekends.Length; account++)
        {
            prices.Weekends[account] = random.Next(-20, 20);
        }

        return prices;
    }
}
