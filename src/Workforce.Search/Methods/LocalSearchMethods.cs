namespace Workforce.Search;

/// <summary>
/// Annealing from a member of the population or the child of two. The starting heat adapts: it falls when a walk fails
/// to get back down to its start in the time given, and rises when it does.
/// </summary>
internal sealed class AnnealingMethod(Workbench bench, Incumbent incumbent, Temperatures temperatures, double claim, bool breeds) : Method
{
    private double _heat = 1;

    public override string Name => Annealing.Name;

    public override double Claim => claim;

    public override Yield Run(Standing standing, double seconds)
    {
        Solution parent = breeds ? standing.Select(bench.Random) : standing.Best;
        bench.Roster.Load(breeds && bench.Random.Next(4) == 0 ? Crossover.Of(bench, parent, standing.Select(bench.Random)) : parent.Cells);
        (Solution best, double end) = Annealing.Run(bench, incumbent, bench.Clock.Allow(seconds), temperatures.At(_heat), temperatures.Cold);
        _heat = Math.Clamp(_heat + (end > parent.Cost + 1e-6 ? -0.06 : end > parent.Cost - 1e-6 ? 0.3 : 0.03), 0.1, 1.8);
        return new Yield(best);
    }
}

/// <summary>Tabu search from a member of the population or the child of two.</summary>
internal sealed class TabuMethod(Workbench bench, Incumbent incumbent, Temperatures temperatures, double claim) : Method
{
    public override string Name => TabuSearch.Name;

    public override double Claim => claim;

    public override Yield Run(Standing standing, double seconds)
    {
        Solution parent = standing.Select(bench.Random);
        bench.Roster.Load(bench.Random.Next(3) == 0 ? Crossover.Of(bench, parent, standing.Select(bench.Random)) : parent.Cells);
        return new Yield(TabuSearch.Run(bench, incumbent, bench.Clock.Allow(seconds), temperatures.At(bench.Random.NextDouble())));
    }
}

/// <summary>Anneals the best roster with the hires that the count relaxation found optimal, once they are known.</summary>
internal sealed class CountsMethod(Workbench bench, Incumbent incumbent, Temperatures temperatures, Func<int[]?> hires) : Method
{
    private int _tries;

    public override string Name => Restaffing.Name;

    public override double Claim => hires() is null ? 0 : 4.0 / (1 + (_tries * _tries));

    public override Yield Run(Standing standing, double seconds)
    {
        _tries++;
        bench.Roster.Load(standing.Best.Cells);
        Restaffing.Run(bench, hires()!);
        bench.Neighbourhood.KeepsStaff = true;
        Solution best = Annealing.Run(bench, incumbent, bench.Clock.Allow(seconds), temperatures.Hot, temperatures.Cold, Name).Best;
        bench.Neighbourhood.KeepsStaff = false;
        return new Yield(best);
    }
}
