namespace Workforce.Search;

/// <summary>Prices a roster that the master gave, and anneals it briefly and coldly to take what the relaxation could not see.</summary>
internal sealed class Finisher(Workbench bench, Incumbent incumbent, Temperatures temperatures)
{
    public Solution Finish(byte[] cells, string method, double seconds)
    {
        bench.Roster.Load(cells);
        return Annealing.Run(bench, incumbent, bench.Clock.Allow(seconds), temperatures.At(Tune.D("POLISH", 0.3)), temperatures.Cold, method).Best;
    }
}

/// <summary>Dives from the root, differently each time.</summary>
internal sealed class DiveMethod(Workbench bench, RootMethod root, Finisher finisher) : Method
{
    private int _dives;

    public override string Name => Dive.Name;

    public override double Claim => !root.IsUsable ? 0 : _dives == 0 ? 100 : Tune.D("CDIVE", 0.3) / Math.Sqrt(_dives);

    public override Yield Run(Standing standing, double seconds)
    {
        _dives++;
        double start = bench.Clock.Now;
        Stint stint = bench.Clock.Allow(Math.Min(Math.Max(seconds, 300 * root.RoundTime), Math.Min(bench.Clock.Total / 4, 0.8 * bench.Clock.Remaining)));
        byte[] cells = new Dive(bench, root.Rewound(), root.Stakes!).Run(stint);
        return new Yield(finisher.Finish(cells, Name, (bench.Clock.Now - start) / 5));
    }
}

/// <summary>Branch and price on the whole problem, resumed in each episode.</summary>
internal sealed class TreeMethod(Workbench bench, RootMethod root, Lazy<Relaxation> relaxation, Finisher finisher, bool proves) : Method
{
    /// <summary>With fewer nodes than this in the whole time, a tree gets nowhere.</summary>
    private const int LeastNodes = 60;

    private const int MostRows = 160;

    private Tree? _tree;

    public override string Name => Tree.Name;

    public override double Claim =>
        !root.IsUsable || _tree?.IsExhausted == true || relaxation.Value.HoldsTotals || bench.Model.Rows.Length > MostRows || 5 * root.RoundTime * LeastNodes > bench.Clock.Total ? 0 : Tune.D("CTREE", 3);

    public override Yield Run(Standing standing, double seconds)
    {
        _tree ??= new Tree(bench, OneByOne(standing), root.Stakes!, proves);
        Solution best = standing.Best;
        Solution? found = null;
        _tree.Run(
            () => best.IsLegal ? bench.Model.Grain.Cutoff(best.Cost) : double.PositiveInfinity,
            cells =>
            {
                Solution reached = finisher.Finish(cells, Name, root.RoundTime);
                (best, found) = (reached.Beats(best) ? reached : best, reached.Beats(found) ? reached : found);
            },
            bench.Clock.Allow(seconds));
        if (Tune.Log)
        {
            Console.Error.WriteLine($"   tree nodes {_tree.Nodes} bound {_tree.Bound:F2} done {_tree.IsExhausted}");
        }

        return new Yield(found, Math.Min(_tree.Bound, best.IsLegal ? best.Cost : double.MaxValue));
    }

    /// <summary>Branching on cells needs a block for each worker, so pools are split.</summary>
    private Master OneByOne(Standing standing)
    {
        Master whole = root.Rewound();
        if (whole.Blocks.Length == bench.Model.Workers)
        {
            return whole;
        }

        var master = new Master(bench, relaxation.Value, standing.Best, [.. Enumerable.Range(0, bench.Model.Workers).Select(worker => new Opening([worker]))]);
        master.Balances.LoadDuals(whole.Balances.SaveDuals());
        master.Solve(30, master.Scale / 100, double.PositiveInfinity, bench.Clock.Unhurried);
        return master;
    }
}
