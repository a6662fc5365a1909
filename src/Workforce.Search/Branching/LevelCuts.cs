using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Pricing;

namespace Workforce.Search.Branching;

/// <summary>
/// Lower bounds on the cost of a roster, as functions of its <see cref="HeldLevels"/>. At any one set of prices the
/// Lagrangian bound is a constant plus a term for each level, which makes it a cut as in Benders decomposition. Every
/// roster has some levels, so the least over all levels of the highest cut is a bound on them all.
/// </summary>
internal sealed class LevelCuts(HeldLevels held)
{
    private readonly List<Cut> _cuts = [];

    /// <summary>
    /// Adds the cut at the prices of a master on the whole problem, whose levels are held at <paramref name="values"/>.
    /// </summary>
    public void Add(Master master, int[] values, TimeSlice slice)
    {
        double constant = master.Bound(PricingEffort.Careful, slice);
        double[][] terms = [.. held.Levels.Select(level => new double[held.Highest(level) + 1])];
        foreach ((int index, FairnessLevel level) in held.Levels.Index())
        {
            foreach (FairnessLoad load in level.Loads.TakeWhile(_ => !slice.IsOver))
            {
                constant -= AddTerms(master, level, load, values[index], terms[index]);
            }
        }

        if (!slice.IsOver && double.IsFinite(constant))
        {
            _cuts.Add(new Cut(constant, terms));
        }
    }

    /// <summary>
    /// The bound, and the levels that reach it. A best-first search fixes one level after another. With many levels it
    /// may stop early, at a weaker bound and at levels that are only promising.
    /// </summary>
    public (double Bound, int[]? Values) Lowest()
    {
        if (_cuts.Count == 0)
        {
            return (double.NegativeInfinity, null);
        }

        var root = new Node([], [.. _cuts.Select(cut => cut.Constant + cut.Least.Sum())]);
        var open = new PriorityQueue<Node, double>([(root, root.Bound)]);
        while (open.Count < LevelParameters.MostOpen && open.Peek().Values.Length < held.Levels.Count)
        {
            open.EnqueueRange(Children(open.Dequeue()).Select(child => (child, child.Bound)));
        }

        Node node = open.Peek();
        while (node.Values.Length < held.Levels.Count)
        {
            node = Children(node).MinBy(child => child.Bound)!;
        }

        return (open.Peek().Bound, node.Values);
    }

    /// <summary>Adds a load's least cost at each level to the terms. Returns what it has in the master's bound.</summary>
    private static double AddTerms(Master master, FairnessLevel level, FairnessLoad load, int value, double[] terms)
    {
        Block block = Array.Find(master.Blocks, block => block.Members[0] == load.Worker)!;
        ColumnSet set = block.Seasons[level.Season];
        int present = load.TargetAt(value);
        double inBound = HeldLevels.Aim(master.Constraints, level, load, present) + set.LeastPrice;
        Dictionary<int, double> costs = new() { [present] = inBound };
        for (int other = 0; other < terms.Length; other++)
        {
            int target = load.TargetAt(other);
            if (!costs.TryGetValue(target, out double cost))
            {
                costs[target] = cost =
                    HeldLevels.Aim(master.Constraints, level, load, target)
                    + master.LeastPrice(block, set, PricingEffort.Standard);
            }

            terms[other] += cost;
        }

        HeldLevels.Aim(master.Constraints, level, load, present);
        return inBound;
    }

    private IEnumerable<Node> Children(Node node)
    {
        int index = node.Values.Length;
        return Enumerable
            .Range(0, _cuts[0].Terms[index].Length)
            .Select(value => new Node(
                [.. node.Values, value],
                [.. _cuts.Select((cut, k) => node.Heights[k] + cut.Terms[index][value] - cut.Least[index])]
            ));
    }

    /// <summary><paramref name="Terms"/> are by level and value.</summary>
    private sealed record Cut(double Constant, double[][] Terms)
    {
        public double[] Least { get; } = Array.ConvertAll(Terms, terms => terms.Min());
    }

    /// <summary>The values of the first levels, and by cut the least that it can be with them.</summary>
    private sealed record Node(int[] Values, double[] Heights)
    {
        public double Bound { get; } = Heights.Max();
    }
}
