using Workforce.Core;

namespace Workforce.Search.Tests;

public class RoundingLiftTests
{
    private const int Workers = 24;

    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(2, 1.0)]
    [InlineData(3, 4e-4)]
    [InlineData(4, 4e-4)]
    public void The_lifted_rent_never_exceeds_the_true_one_and_is_closer_than_the_unrounded(int seed, double seconds)
    {
        var model = new SearchModel(SharedTool(seed));
        ToolModel tool = model.Coverage.Tools[0];
        Relaxation plain = new(model, holdsTotals: false, seconds: 0), lifted = new(model, holdsTotals: false, seconds);
        double plainGap = 0, liftedGap = 0;
        var mixes = from a in Enumerable.Range(0, Workers + 1) from b in Enumerable.Range(0, Workers + 1 - a) from c in Enumerable.Range(0, Workers + 1 - a - b) select new[] { a, b, c };
        foreach (int[] users in mixes)
        {
            double truth = tool.Cost(users, model.Coverage.Weights);
            Assert.True(Rent(lifted, users) <= truth + 1e-9, $"{string.Join(',', users)}: {Rent(lifted, users)} above {truth}");
            if (truth < 2 * tool.Price)
            {
                (plainGap, liftedGap) = (plainGap + truth - Rent(plain, users), liftedGap + truth - Rent(lifted, users));
            }
        }

        Assert.True(liftedGap < 0.7 * plainGap, $"gap {liftedGap} against {plainGap}");
    }

    private static double Rent(Relaxation relaxation, int[] users) => relaxation.Costs.Select((cost, balance) =>
    {
        double load = users.Select((count, use) => count * (double)relaxation.Links[use].Single(link => link.Balance == balance).Load).Sum();
        return cost.Kinks.Select((kink, i) => cost.Values[i] + (cost.Slopes[i + 1] * (load - kink))).Append(0).Max();
    }).Sum();

    private static Problem SharedTool(int seed) => new ProblemSpec
    {
        Calendar = new CalendarSpec(1),
        Tasks = [new("a"), new("b"), new("c")],
        Contracts = [new ContractSpec("crew") { Pool = Workers }],
        Tools = [new ToolSpec("van", 2 + (seed % 2)) { RentalCost = 10, Usage = [new("a", Quantity.Uniform(0.3, 0.7)), new("b", Quantity.Uniform(0.4, 0.6)), new("c", Quantity.Uniform(0.5, 0.9))] }],
        Scenarios = new ScenarioSpec { Count = 200, Seed = seed },
    }.Build();
}
