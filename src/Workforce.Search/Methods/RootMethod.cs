namespace Workforce.Search;

/// <summary>Column generation on the whole problem. It gives the lower bound, and the prices that the other masters start from.</summary>
internal sealed class RootMethod(Workbench bench, Lazy<Relaxation> relaxation, bool proves) : Method
{
    private Master? _master;
    private MasterState? _state;
    private double _spent, _bound = double.NegativeInfinity;
    private int _stalls;

    public override string Name => "column generation";

    // Until it converges nothing else on this thread is worth as much, unless it looks like never doing so.
    public override double Claim => _stalls >= 3 || IsHopeless ? 0 : !IsUsable && _spent < 0.4 * bench.Clock.Total ? 100 : 0.3 / (1 + _stalls);

    /// <summary>Near enough to the optimum to dive from.</summary>
    public bool IsUsable { get; private set; }

    public Estimate Estimate { get; private set; }

    public Stakes? Stakes { get; private set; }

    /// <summary>About what one round takes, in seconds.</summary>
    public double RoundTime { get; private set; }

    private bool IsHopeless => !IsUsable && RoundTime * 15 > bench.Clock.Total;

    /// <summary>The master, back at the root whatever was branched on since.</summary>
    public Master Rewound()
    {
        _master!.Restore(_state!);
        return _master;
    }

    public override Yield Run(Standing standing, double seconds)
    {
        double start = bench.Clock.Now;
        Master master = _master is null ? _master = new Master(bench, relaxation.Value, standing.Best, [.. bench.Model.Crews.Select(crew => new Opening(crew.Members))]) : Rewound();
        Stint stint = bench.Clock.Allow(seconds), unhurried = bench.Clock.Unhurried;
        bool wasUsable = IsUsable;
        double cutoff = bench.Model.Grain.Cutoff(standing.Best.Cost), fine = Math.Max(bench.Model.Grain.Step / 20, Cost.Tolerance(cutoff) / 4);
        double Rough() => Math.Max(fine, Math.Max(master.Scale / 50, 5e-4 * Math.Abs(Estimate.Value)));
        int rounds = 0;
        do
        {
            Estimate = master.Round(unhurried);
            rounds++;
        }
        while (!stint.IsOver && Estimate.Doubt > (wasUsable ? fine : Rough()));

        RoundTime = (bench.Clock.Now - start) / rounds;
        IsUsable |= Estimate.Doubt <= Rough() || _spent > 0.3 * bench.Clock.Total;
        double before = _bound;
        if (proves && master.IsComplete && (IsUsable || Estimate.Doubt < 0.02 * Estimate.Value || bench.Clock.Remaining < 3 * seconds))
        {
            _bound = Math.Max(_bound, master.Bound(Estimate.Doubt <= fine ? RowEffort.Proof : RowEffort.Careful, unhurried));
        }

        _stalls += wasUsable && (Estimate.Doubt <= fine || !proves) && !(_bound - before > 0.02 * (cutoff - _bound)) ? 1 : 0;
        _stalls += wasUsable && (bench.Model.Grain.RoundUp(_bound) >= Estimate.Value - fine) ? 3 : 0;
        Stakes = IsUsable ? Stakes ?? new Stakes(bench.Model, master.Balances) : null;
        (_state, _spent) = (master.Save(), _spent + bench.Clock.Now - start);
        if (Tune.Log)
        {
            Console.Error.WriteLine($"   root rounds {rounds} value {Estimate.Value:F2} doubt {Estimate.Doubt:G3} bound {_bound:F2} usable {IsUsable} rho {master.Balances.Stiffness:G3} cols {master.Blocks.Sum(b => b.Seasons.Sum(s => s.Count))}");
        }

        return new Yield(Bound: _bound, Duals: IsUsable ? _state.Duals : null);
    }
}
