using Workforce.Search.Primitives;
using Workforce.Search.Tables;

namespace Workforce.Search.Automata;

/// <summary>
/// Unrolls a schedule's local rules over the calendar, then merges the states from which the same schedules are legal
/// at the same costs.
/// </summary>
internal sealed class RuleCompiler
{
    /// <summary>Past this many arcs in a layer, stepping through a rule costs less than storing it.</summary>
    private const int MostArcsInLayer = 60_000;

    /// <summary>The states of rolling windows seldom merge, so they leave a graph that is slow to price.</summary>
    private const int MostArcsInRollingLayer = 12_000;

    /// <summary>With more rules than this, a layer may have fewer arcs in proportion.</summary>
    private const int UsualRules = 20;

    /// <summary>An arc with a cost takes the memory of so many without.</summary>
    private const int PricedArcSize = 3;

    /// <summary>Of more rules than this, a failed attempt leaves out several.</summary>
    private const int RulesPerDrop = 12;

    private readonly RuleSet _rules;
    private readonly FlagsRule _flags;
    private readonly ushort[] _classOf;

    /// <summary>One choice of each class.</summary>
    private readonly List<int> _examples = [];

    /// <summary>
    /// For each layer, a tuple for each state: its two flags, its successor by class, and with priced rules the number
    /// of each arc's cost.
    /// </summary>
    private readonly List<int[]> _layers = [];

    private readonly List<double> _costs = [0];
    private Dictionary<double, int>? _costNumbers;

    private RuleCompiler(RuleSet rules, int choices)
    {
        (_rules, _flags, _classOf) = (rules, (FlagsRule)rules.Rules[0], new ushort[choices]);
        var kinds = new TupleSet(rules.Rules.Length + 1);
        for (int choice = 0; choice < choices; choice++)
        {
            _classOf[choice] = (ushort)
                kinds.Add([Math.Sign(choice), .. rules.Rules.Select(rule => rule.KindOf(choice))]);
            if (kinds.Count > _examples.Count)
            {
                _examples.Add(choice);
            }
        }
    }

    private static int Flags => 2;

    private int Classes => _examples.Count;

    private int Stride => Flags + (_rules.IsPriced ? 2 * Classes : Classes);

    /// <summary>
    /// Compiles as many of the rules as fit in <paramref name="mostArcs"/>, and leaves the others uncompiled.
    /// </summary>
    public static RuleGraph Compile(RuleSet rules, Timeline time, long mostArcs)
    {
        for (int count = rules.Rules.Count(rule => !rule.StaysUncompiled); ; count -= 1 + (count / RulesPerDrop))
        {
            (RuleSet compiled, RuleSet uncompiled) = rules.Split(count);
            var compiler = new RuleCompiler(compiled, time.Choices);
            long affordable = mostArcs / time.Slots / (compiled.IsPriced ? PricedArcSize : 1);
            if (compiler.Unroll(time.Slots, count == 1 ? long.MaxValue : Math.Min(MostArcs(compiled), affordable)))
            {
                compiler.Merge();
                return compiler.Assemble(uncompiled);
            }
        }
    }

    private static long MostArcs(RuleSet rules)
    {
        long most = Array.Exists(rules.Rules, rule => rule is CountRule { IsRolling: true })
            ? MostArcsInRollingLayer
            : MostArcsInLayer;
        return most * UsualRules / Math.Max(UsualRules, rules.Rules.Length);
    }

    // A state is a tuple of the rules' own state numbers.
    private bool Unroll(int slots, long mostArcsInLayer)
    {
        TransitionCache[] rules =
        [
            .. _rules.Rules.Select((rule, index) => new TransitionCache(rule, _rules.StartOf(index), _examples)),
        ];
        TupleSet states = new(rules.Length),
            next = new(rules.Length);
        Span<int> state = new int[rules.Length];
        states.Add(state);
        for (int slot = 0; slot <= slots; slot++)
        {
            if ((long)states.Count * _examples.Count > mostArcsInLayer)
            {
                return false;
            }

            Array.ForEach(rules, rule => rule.NextLayer());
            int[] layer = new int[states.Count * Stride];
            for (int from = 0; from < states.Count && slot < slots; from++)
            {
                Span<int> tuple = layer.AsSpan(from * Stride, Stride);
                ReadOnlySpan<int> numbers = states[from],
                    flags = rules[0][numbers[0]];
                (tuple[0], tuple[1]) = (_flags.OpensWeekend(slot, flags) ? 1 : 0, FlagsRule.DoneNumber(flags));
                for (int kind = 0; kind < _examples.Count; kind++)
                {
                    int kept = 0;
                    for (; kept < rules.Length; kept++)
                    {
                        state[kept] = rules[kept].Step(numbers[kept], kind);
                        if (state[kept] == RuleGraph.Blocked)
                        {
                            break;
                        }
                    }

                    tuple[Flags + kind] = kept == rules.Length ? next.Add(state) : RuleGraph.Blocked;
                    if (kept == rules.Length && _rules.IsPriced)
                    {
                        tuple[Flags + Classes + kind] = NumberOfCost(rules, numbers, kind);
                    }
                }
            }

            _layers.Add(layer);
            (states, next) = (next, states);
            next.Clear();
        }

        return true;
    }

    private int NumberOfCost(TransitionCache[] rules, ReadOnlySpan<int> states, int kind)
    {
        double cost = 0;
        for (int rule = 0; rule < rules.Length; rule++)
        {
            cost += rules[rule].CostOf(states[rule], kind);
        }

        if (cost == 0)
        {
            return 0;
        }

        if ((_costNumbers ??= []).TryAdd(cost, _costs.Count))
        {
            _costs.Add(cost);
        }

        return _costNumbers[cost];
    }

    // From the last layer back: states with equal flags, successors and costs are one node, and dead ends go.
    private void Merge()
    {
        int[] merged = new int[_layers[^1].Length / Stride];
        _layers[^1] = new int[Stride];
        _layers[^1].AsSpan(Flags, Classes).Fill(RuleGraph.Blocked);
        var nodes = new TupleSet(Stride);
        for (int slot = _layers.Count - 2; slot >= 0; slot--)
        {
            int[] later = merged;
            merged = new int[_layers[slot].Length / Stride];
            nodes.Clear();
            for (int state = 0; state < merged.Length; state++)
            {
                Span<int> tuple = _layers[slot].AsSpan(state * Stride, Stride);
                Span<int> successors = tuple.Slice(Flags, Classes);
                for (int kind = 0; kind < successors.Length; kind++)
                {
                    successors[kind] =
                        successors[kind] == RuleGraph.Blocked ? RuleGraph.Blocked : later[successors[kind]];
                    if (successors[kind] == RuleGraph.Blocked && _rules.IsPriced)
                    {
                        tuple[Flags + Classes + kind] = 0;
                    }
                }

                merged[state] =
                    slot == 0 || successors.ContainsAnyExcept(RuleGraph.Blocked) ? nodes.Add(tuple) : RuleGraph.Blocked;
            }

            _layers[slot] = Renumber(nodes, merged);
        }
    }

    /// <summary>Lays a layer out with the nodes of fewest arcs first, as <see cref="ArcSharing"/> needs.</summary>
    private int[] Renumber(TupleSet nodes, int[] merged)
    {
        int[] order = new int[nodes.Count],
            numbers = new int[nodes.Count],
            layer = new int[nodes.Count * Stride];
        for (int node = 0; node < order.Length; node++)
        {
            order[node] = ((Stride - nodes[node][Flags..].Count(RuleGraph.Blocked)) * order.Length) + node;
        }

        Array.Sort(order);
        for (int number = 0; number < order.Length; number++)
        {
            numbers[order[number] % order.Length] = number;
            nodes[order[number] % order.Length].CopyTo(layer.AsSpan(number * Stride));
        }

        foreach (ref int node in merged.AsSpan())
        {
            node = node == RuleGraph.Blocked ? node : numbers[node];
        }

        return layer;
    }

    private RuleGraph Assemble(RuleSet uncompiled)
    {
        int[] layerStart = new int[_layers.Count + 1];
        for (int slot = 0; slot < _layers.Count; slot++)
        {
            layerStart[slot + 1] = layerStart[slot] + (_layers[slot].Length / Stride);
        }

        int classes = _examples.Count;
        var graph = new RuleGraph
        {
            ClassOf = _classOf,
            Classes = classes,
            Arcs = new int[layerStart[^1] * classes],
            ArcCosts = _rules.IsPriced ? new double[layerStart[^1] * classes] : null,
            DearestArc = new double[_layers.Count],
            LayerStart = layerStart,
            OpensWeekend = new bool[layerStart[^1]],
            DoneNumbers = new int[layerStart[^1]],
            DoneSets = _flags.DoneSets,
            Uncompiled = uncompiled,
        };
        for (int slot = 0; slot < _layers.Count; slot++)
        {
            for (int node = layerStart[slot]; node < layerStart[slot + 1]; node++)
            {
                ReadOnlySpan<int> tuple = _layers[slot].AsSpan((node - layerStart[slot]) * Stride, Stride);
                graph.OpensWeekend[node] = tuple[0] != 0;
                graph.DoneNumbers[node] = FlagsRule.DoneNumber(tuple);
                for (int kind = 0; kind < classes; kind++)
                {
                    int next = tuple[Flags + kind];
                    graph.Arcs[(node * classes) + kind] =
                        next == RuleGraph.Blocked ? next : layerStart[slot + 1] + next;
                    if (graph.ArcCosts is not null)
                    {
                        double cost = graph.ArcCosts[(node * classes) + kind] = _costs[tuple[Flags + classes + kind]];
                        graph.DearestArc[slot] = Math.Max(graph.DearestArc[slot], cost);
                    }
                }
            }
        }

        return graph;
    }
}
