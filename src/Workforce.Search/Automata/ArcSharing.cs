using Workforce.Search.Primitives;

namespace Workforce.Search.Automata;

/// <summary>
/// Finds, for each node, an earlier node of its layer whose arcs are all among its own. Its shortest path is then the
/// better of that node's and its few other arcs. Shifts that may follow one another mostly nest, so this saves most
/// arcs.
/// </summary>
internal sealed class ArcSharing
{
    private const int MostTried = 24;

    /// <summary>The nodes of each layer must be in order of their number of arcs.</summary>
    public ArcSharing(RuleGraph graph)
    {
        (Subset, OwnClasses) = (new int[graph.Nodes], new ChoiceSet[graph.Nodes]);
        ChoiceSet[] classes = new ChoiceSet[graph.Nodes];

        // Each node is listed under the target of its last arc, which any node that contains it has too.
        int[] latest = new int[graph.Nodes],
            before = new int[graph.Nodes];
        for (int node = 0; node < graph.Nodes; node++)
        {
            ReadOnlySpan<int> arcs = graph.Arcs.AsSpan(node * graph.Classes, graph.Classes);
            int subset = -1,
                last = RuleGraph.Blocked;
            var open = new ChoiceSet.Builder(arcs.Length);
            for (int kind = 0; kind < arcs.Length; kind++)
            {
                if (arcs[kind] != RuleGraph.Blocked)
                {
                    open.Add(kind);
                }
            }

            classes[node] = open.ToSet();

            foreach (int kind in classes[node])
            {
                last = arcs[kind];
                for (
                    int other = latest[last] - 1, tried = 0;
                    other > subset && tried < MostTried;
                    other = before[other] - 1, tried++
                )
                {
                    if (classes[other].IsSubsetOf(classes[node]) && Contains(graph, node, other, classes[other]))
                    {
                        subset = other;
                    }
                }
            }

            (Subset[node], OwnClasses[node]) = (
                subset,
                subset < 0 ? classes[node] : classes[node].Except(classes[subset])
            );
            if (last != RuleGraph.Blocked)
            {
                (before[node], latest[last]) = (latest[last], node + 1);
            }
        }
    }

    /// <summary>By node, the node that it contains, or -1.</summary>
    public int[] Subset { get; }

    /// <summary>By node, the classes of the arcs that its subset lacks.</summary>
    public ChoiceSet[] OwnClasses { get; }

    private static bool Contains(RuleGraph graph, int node, int other, ChoiceSet classes)
    {
        foreach (int kind in classes)
        {
            (int arc, int otherArc) = ((node * graph.Classes) + kind, (other * graph.Classes) + kind);
            if (graph.Arcs[arc] != graph.Arcs[otherArc] || graph.ArcCosts?[arc] != graph.ArcCosts?[otherArc])
            {
                return false;
            }
        }

        return graph.OpensWeekend[node] == graph.OpensWeekend[other]
            && graph.DoneNumbers[node] == graph.DoneNumbers[other];
    }
}
