using Workforce.Core;

namespace Workforce.Planning.Tests;

/// <summary>The price of more people than a demand's <c>max</c>, with listed duties.</summary>
public sealed class ExcessTests(Planner planner) : IClassFixture<Planner>
{
    // Everybody owes one of two days, so the best split is even. With 40, the excess passes the end of the search's table.
    [Theory]
    [InlineData(Algorithm.Hybrid, 7, 3 * ((2 * 2) + (3 * 3)))]
    [InlineData(Algorithm.Exact, 7, 3 * ((2 * 2) + (3 * 3)))]
    [InlineData(Algorithm.Annealing, 40, 3 * 2 * 19 * 19)]
    public void The_square_of_the_excess_spreads_people_evenly(Algorithm algorithm, int workers, double cost)
    {
        Problem problem = new ProblemSpec
        {
            Calendar = new CalendarSpec(2),
            Tasks = [new TaskSpec("desk") { Hours = 8 }],
            Contracts = [new ContractSpec("staff") { Rules = new Rules { MinHours = 8 } }],
            Workers = [.. Enumerable.Range(1, workers).Select(number => new WorkerSpec($"w{number}", "staff"))],
            Demand = [new DemandSpec("desk", 1) { Max = 1, ExcessCost = 3 }],
        }.Build();
        var options = new SolveOptions
        {
            Algorithm = algorithm,
            UseExact = algorithm != Algorithm.Annealing,
            Iterations = 50_000,
            Threads = 1,
            TimeLimit = TimeSpan.FromMinutes(1),
        };

        Plan plan = Assert.IsType<Plan>(planner.Solve(problem, options));

        Assert.True(plan.Verified);
        Assert.Equal(cost, plan.Assessment.Cost.Surplus, 6);
    }
}
