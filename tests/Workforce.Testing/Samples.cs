namespace Workforce.Testing;

/// <summary>Synthetic problem files that several test projects solve.</summary>
internal static class Samples
{
    /// <summary>One of two pool workers is hired for both days, at 100, and half a person a day is missing, at 80: 180 in all.</summary>
    public const string Tiny = """
        name: Tiny
        calendar: {start: 2027-02-01, days: 2}
        tasks: [{name: dig}]
        contracts: [{name: crew, pool: 2, fixedCost: 100}]
        demand: [{task: dig, amount: {uniform: [1, 2]}, shortageCost: 80}]
        scenarios: {count: 10}

        """;
}
