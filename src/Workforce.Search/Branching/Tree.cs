namespace Workforce.Search;

/// <summary>
/// Branch and price on a master whose blocks are single workers. It follows the side that the master leans to while
/// that stays near the best open node, then takes up that node. It can be left and resumed.
/// </summary>
/// <param name="proves">Drop a node only on a Lagrangian bound, so that <see cref="Bound"/> is true. Otherwise the master's estimate will do.</param>
internal sealed class Tree(Workbench bench, Master master, Stakes stakes, bool proves)
{
    public const string Name = "branch and price";

    private const int MostOpen = 20_000;
    private static readonly int Rounds = Tune.I("ROUNDS", 5);
    private static readonly double Plunge = Tune.D("PLUNGE", 0.25), Tol = Tune.D("TOL", 0.0025);

    private readonly PriorityQueue<Node, double> _open = new([(new Node(master.Save(), null, true, double.NegativeInfinity, double.NegativeInfinity), 0.0)]);

    /// <summary>The least bound of the nodes that are closed.</summary>
    private double _closed = double.PositiveInfinity;

    public bool IsExhausted => _open.Count == 0;

    public int Nodes { get; private set; }

    /// <summary>No legal roster under the root costs less.</summary>
    public double Bound => proves && master.IsComplete ? _open.UnorderedItems.Select(item => item.Element.Bound).Append(_closed).Min() : double.NegativeInfinity;

    /// <summary>Searches for a roster below the cutoff that <paramref name="cutoff"/> gives. <paramref name="found"/> gets each one reached.</summary>
    public void Run(Func<double> cutoff, Action<byte[]> found, Stint stint)
    {
        while (!stint.IsOver && _open.TryDequeue(out Node? node, out _))
        {
            if (node.Bound > cutoff() || (!proves && node.Value > cutoff()))
            {
                _closed = Math.Min(_closed, node.Bound);
                continue;
            }

            master.Restore(node.Parent);
            for (Node? next = Visit(node, cutoff, found); next is not null; next = Visit(next, cutoff, found))
            {
                double lowest = _open.TryPeek(out _, out double value) ? value : next.Value;
                if (stint.IsOver || next.Value > lowest + (Plunge * Math.Clamp(cutoff() - lowest, master.Scale / 25, master.Scale)))
                {
                    _open.Enqueue(next, next.Value);
                    break;
                }
            }
        }
    }

    /// <summary>Solves a node from its parent's state. If it branches, one child is queued and the likelier one returned.</summary>
    private Node? Visit(Node node, Func<double> cutoff, Action<byte[]> found)
    {
        Nodes++;
        if (node.Decision?.Impose(master, node.Agrees) == false)
        {
            return null;
        }

        // A node that is begun is finished, since a half-solved one says nothing.
        Stint unhurried = bench.Clock.Unhurried;
        Estimate estimate = master.Solve(Rounds, Tol * master.Scale, cutoff(), unhurried);
        if (node.Decision is not null)
        {
            stakes.Learn(node.Decision, node.Agrees, Math.Min(estimate.Value - node.Value, master.Scale / 3));
        }

        Decision? decision = Choose();
        if (decision is null && estimate.Least <= cutoff())
        {
            found(master.Heaviest());
        }

        double bound = node.Bound;
        bool hopeless = estimate.Value - (estimate.Doubt / 2) > cutoff();
        if (proves && (hopeless || decision is null || node.Decision is null || !node.Agrees))
        {
            bound = Math.Max(bound, hopeless || decision is null ? master.Prove(cutoff(), unhurried) : master.Bound(RowEffort.Careful, unhurried));
            (hopeless, decision) = (bound > cutoff(), Choose());
            if (decision is null && !hopeless)
            {
                found(master.Heaviest());
            }
        }

        if (hopeless || decision is null || _open.Count >= MostOpen)
        {
            _closed = Math.Min(_closed, bound);
            return null;
        }

        var child = new Node(master.Save(), decision, true, estimate.Value, bound);
        _open.Enqueue(child with { Agrees = false }, estimate.Value);
        return child;
    }

    private Decision? Choose() => stakes.Open(master).MaxBy(decision => stakes.Of(decision) * (1 - decision.Lean));

    /// <summary><paramref name="Value"/> is the parent's estimate, and <paramref name="Bound"/> what is proven of it.</summary>
    private sealed record Node(MasterState Parent, Decision? Decision, bool Agrees, double Value, double Bound);
}
