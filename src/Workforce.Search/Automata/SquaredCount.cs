using Workforce.Search.Primitives;
using Workforce.Search.Tables;

namespace Workforce.Search.Automata;

/// <summary>
/// A price on the square of a count over one account: of the duties among <paramref name="Choices"/>, or of weekends
/// where there are none. No legal schedule counts more than <paramref name="Most"/>.
/// </summary>
internal sealed record SquaredCount(RuleGraph Graph, int Account, ChoiceSet Choices, int Most, double Price)
{
    /// <summary>The graph with the count in its nodes, whose arcs charge 1, 3, 5 and so on times the price.</summary>
    public RuleGraph Unfold(Timeline time)
    {
        (ushort[] classOf, List<int> examples) = SplitClasses();
        List<(int Node, int Count)> nodes = [(0, 0)];
        List<int> arcs = [];
        List<double> costs = [];
        int[] layerStart = new int[time.Slots + 2];
        double[] dearest = new double[time.Slots];
        layerStart[1] = 1;
        for (int slot = 0; slot < time.Slots; slot++)
        {
            List<(int Node, int Count)> targets = [];
            foreach ((int node, int count) in nodes[layerStart[slot]..])
            {
                foreach (int choice in examples)
                {
                    bool counts = time.AccountOf[slot] == Account && Counts(node, choice);
                    int next = counts && count == Most ? RuleGraph.Blocked : Graph.Next(node, choice);
                    double cost = Graph.CostOf(node, choice) + (counts ? Price * ((2 * count) + 1) : 0);
                    targets.Add((next, time.EndsAccount(slot) ? 0 : count + (counts ? 1 : 0)));
                    costs.Add(next == RuleGraph.Blocked ? 0 : cost);
                    dearest[slot] = Math.Max(dearest[slot], costs[^1]);
                }
            }

            // The nodes of one count keep their order, on which the sharing of arcs depends.
            Dictionary<(int Node, int Count), int> numbers = [];
            foreach ((int Node, int Count) target in targets.Distinct().OrderBy(at => (at.Count, at.Node)))
            {
                if (target.Node != RuleGraph.Blocked)
                {
                    numbers[target] = nodes.Count;
                    nodes.Add(target);
                }
            }

            arcs.AddRange(targets.Select(target => numbers.GetValueOrDefault(target, RuleGraph.Blocked)));
            layerStart[slot + 2] = nodes.Count;
        }

        int lastArcs = (nodes.Count * examples.Count) - arcs.Count;
        return new RuleGraph
        {
            ClassOf = classOf,
            Classes = examples.Count,
            Arcs = [.. arcs, .. Enumerable.Repeat(RuleGraph.Blocked, lastArcs)],
            ArcCosts = [.. costs, .. new double[lastArcs]],
            DearestArc = dearest,
            LayerStart = layerStart,
            OpensWeekend = [.. nodes.Select(at => Graph.OpensWeekend[at.Node])],
            DoneNumbers = [.. nodes.Select(at => Graph.DoneNumbers[at.Node])],
            DoneSets = Graph.DoneSets,
            Uncompiled = Graph.Uncompiled,
        };
    }

    private bool Counts(int node, int choice) =>
        Choices.IsEmpty ? choice != 0 && Graph.OpensWeekend[node] : Choices.Has(choice);

    /// <summary>Tells the choices that count from the others of their class. Returns one choice of each new class.</summary>
    private (ushort[] ClassOf, List<int> Examples) SplitClasses()
    {
        ushort[] classOf = new ushort[Graph.ClassOf.Length];
        List<int> examples = [];
        for (int choice = 0; choice < classOf.Length; choice++)
        {
            int kind = examples.FindIndex(other =>
                Graph.ClassOf[other] == Graph.ClassOf[choice] && Choices.Has(other) == Choices.Has(choice)
            );
            classOf[choice] = (ushort)(kind < 0 ? examples.Count : kind);
            if (kind < 0)
            {
                examples.Add(choice);
            }
        }

        return (classOf, examples);
    }
}
