using Workforce.Search.Automata;

namespace Workforce.Search.Design;

/// <summary>A schedule of whole shifts with its path through the rule graph, which lets a walk skip the days that it shares.</summary>
internal sealed class GraphPath(RuleGraph graph, int days)
{
    /// <summary>By day, the node before it and the cost up to there. They are blocked from where the schedule is.</summary>
    private readonly int[] _nodes = new int[days + 1];
    private readonly double[] _costs = new double[days + 1];

    /// <summary>By day.</summary>
    public ushort[] Choices { get; } = new ushort[days];

    public double Cost => _costs[^1];

    public void Set(ReadOnlySpan<ushort> choices)
    {
        choices.CopyTo(Choices);
        for (int day = 0; day < days; day++)
        {
            bool isBlocked = _nodes[day] == RuleGraph.Blocked;
            _nodes[day + 1] = isBlocked ? RuleGraph.Blocked : graph.Next(_nodes[day], choices[day]);
            _costs[day + 1] = isBlocked ? 0 : _costs[day] + graph.CostOf(_nodes[day], choices[day]);
        }
    }

    /// <summary>Follows the schedule from a node before <paramref name="day"/> to the one before <paramref name="endDay"/>, adding up the cost.</summary>
    public int Walk(int node, int day, int endDay, ref double cost)
    {
        for (; day < endDay && node != RuleGraph.Blocked; day++)
        {
            if (node == _nodes[day])
            {
                cost += _costs[endDay] - _costs[day];
                return _nodes[endDay];
            }

            cost += graph.CostOf(node, Choices[day]);
            node = graph.Next(node, Choices[day]);
        }

        return node;
    }
}
