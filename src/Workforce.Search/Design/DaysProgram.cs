using Workforce.Search.Automata;
using Workforce.Search.Schedules;

namespace Workforce.Search.Design;

/// <summary>
/// The cheapest shifts for some free days of one schedule, whose other days stay as they are: a shortest path through
/// the rule graph, with the earliest next start and the hours so far as further state. It first ignores the rest between
/// the free days, which leaves one start for each length. Only if that breaks the rest does it try the starts that can
/// still pay. Rest is looked at from one free day to the next, and rules outside the graph not at all, so the caller
/// must check the result.
/// </summary>
internal sealed class DaysProgram(ShiftMenu menu)
{
    /// <summary>The option of a day without a shift.</summary>
    public const int Off = -1;

    private const float Unreached = float.PositiveInfinity;

    private readonly List<DayLayer> _layers = [];
    private readonly RestBetweenDays _rest = new(menu);
    private float[] _values = [];
    private ShiftProgram[] _days = [];
    private DesignTerms _terms = null!;
    private RuleGraph _graph = null!;
    private int _count;

    /// <summary>
    /// Writes an option for each of the first <paramref name="count"/> days, and returns their cost with that of the whole
    /// path in the graph. The result is infinite if nothing costs less than <paramref name="cutoff"/>.
    /// </summary>
    /// <param name="hours">Null where the hours do not matter.</param>
    public float Solve(
        DesignTerms terms,
        GraphPath path,
        ShiftProgram[] days,
        int count,
        HourCosts? hours,
        float cutoff,
        int[] options
    )
    {
        (_terms, _graph, _days, _count) = (terms, terms.Model.Graph, days, count);
        _rest.Reset(terms, days, count);
        if (!LinkNodes(path))
        {
            return Unreached;
        }

        for (int i = 0; i < count; i++)
        {
            ListBestStarts(i);
        }

        float least = Search(hours, cutoff, options);
        if (least == Unreached || _rest.IsKeptBy(options))
        {
            return least;
        }

        for (int i = 0; i < count; i++)
        {
            ListStarts(i, regret: cutoff - least);
        }

        for (int i = 1; i < count; i++)
        {
            _rest.RankStarts(i, _layers[i - 1], _layers[i]);
        }

        return Search(hours, cutoff, options);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Relax(ref float from, ref float to, int count, float cost)
    {
        var costs = new Vector<float>(cost);
        for (nuint at = 0; at < (nuint)count; at += (nuint)Vector<float>.Count)
        {
            Vector
                .MinNative(Vector.LoadUnsafe(ref to, at), Vector.LoadUnsafe(ref from, at) + costs)
                .StoreUnsafe(ref to, at);
        }
    }

    /// <summary>Finds the nodes before each free day, and where each class leads from them. False if no path is left.</summary>
    private bool LinkNodes(GraphPath path)
    {
        while (_layers.Count <= _count)
        {
            _layers.Add(new DayLayer());
        }

        double startCost = 0;
        int first = path.Walk(0, 0, _days[0].Day, ref startCost);
        _layers[0].Reset(_graph, _days[0].Day);
        if (first == RuleGraph.Blocked)
        {
            return false;
        }

        _layers[0].Include(first);
        for (int i = 0; i < _count; i++)
        {
            (DayLayer layer, DayLayer next) = (_layers[i], _layers[i + 1]);
            int day = _days[i].Day,
                nextDay = i + 1 < _count ? _days[i + 1].Day : _terms.Model.Time.Days;
            next.Reset(_graph, nextDay);
            layer.Links.Clear();
            foreach (int node in layer.Nodes)
            {
                for (int arc = node * _graph.Classes; arc < (node + 1) * _graph.Classes; arc++)
                {
                    double cost = (i == 0 ? startCost : 0) + (_graph.ArcCosts?[arc] ?? 0);
                    int reached = path.Walk(_graph.Arcs[arc], day + 1, nextDay, ref cost);
                    layer.Links.Add(
                        new NodeLink(reached == RuleGraph.Blocked ? reached : next.Include(reached), (float)cost)
                    );
                }
            }
        }

        return _layers[_count].Nodes.Count > 0;
    }

    private DayLayer StartArcs(int i)
    {
        DayLayer layer = _layers[i];
        layer.Arcs.Clear();
        layer.Ranks = 1;
        if (_days[i].OffCost != Unreached)
        {
            layer.Arcs.Add(new DayArc(Off, _graph.ClassOf[0], 0, _days[i].OffCost));
        }

        return layer;
    }

    // An arc names the first option of its length, and the trace looks up the best.
    private void ListBestStarts(int i)
    {
        (DayLayer layer, ShiftProgram day) = (StartArcs(i), _days[i]);
        layer.HasAllStarts = false;
        foreach (ShiftLength length in menu.Lengths)
        {
            float cost = day.LeastCosts[length.Index] + day.Surcharges[length.Index];
            if (cost != Unreached)
            {
                layer.Arcs.Add(new DayArc(length.FirstOption, _graph.ClassOf[length.Choice], length.Hours, cost));
            }
        }
    }

    /// <summary>A start that costs more than <paramref name="regret"/> above the best of its length cannot beat the cutoff.</summary>
    private void ListStarts(int i, float regret)
    {
        if (!_rest.Binds(i) && !_rest.Binds(i + 1))
        {
            return;
        }

        (DayLayer layer, ShiftProgram day) = (StartArcs(i), _days[i]);
        layer.HasAllStarts = true;
        foreach (ShiftLength length in menu.Lengths)
        {
            (float surcharge, float limit) = (day.Surcharges[length.Index], day.LeastCosts[length.Index] + regret);
            int kind = _graph.ClassOf[length.Choice];
            ReadOnlySpan<float> costs =
                surcharge == Unreached ? [] : day.Costs.AsSpan(length.FirstOption, length.Options);
            for (int at = 0; at < costs.Length; at++)
            {
                if (costs[at] < limit)
                {
                    layer.Arcs.Add(new DayArc(length.FirstOption + at, kind, length.Hours, costs[at] + surcharge));
                }
            }
        }
    }

    private float Search(HourCosts? hours, float cutoff, int[] options)
    {
        if (!LayOut(hours))
        {
            return Unreached;
        }

        _values[0] = 0;
        for (int i = 0; i < _count; i++)
        {
            Advance(_layers[i], _layers[i + 1], hours is not null);
        }

        DayLayer last = _layers[_count];
        ReadOnlySpan<float> totals = _values.AsSpan(last.Offset, last.Hours.Size);
        (int total, float cost) = hours?.Best(totals, last.Hours.Least) ?? (0, totals[0]);
        if (!(cost < cutoff))
        {
            return Unreached;
        }

        Trace(total, hours is not null, options);
        return cost;
    }

    /// <summary>Gives each layer the hours from which the wanted total is in reach, and its room. False if there are none.</summary>
    private bool LayOut(HourCosts? hours)
    {
        _layers[_count].Ranks = 1;
        _layers[_count].Hours = hours?.Range ?? default;
        for (int i = _count - 1; i >= 0; i--)
        {
            Interval added = _layers[i].Added = hours is null ? default : _layers[i].HoursOfArcs(),
                later = _layers[i + 1].Hours;
            if (_layers[i].Arcs.Count == 0)
            {
                return false;
            }

            _layers[i].Hours = new Interval(later.Least - added.Most, later.Most - added.Least);
        }

        int size = 0;
        for (int i = 0; i <= _count; i++)
        {
            DayLayer layer = _layers[i];
            layer.Hours = layer.Hours.Within(i == 0 ? default : _layers[i - 1].Hours.Plus(_layers[i - 1].Added));
            if (layer.Hours.Size == 0)
            {
                return false;
            }

            // A vector that passes the end of a row's hours lands in its padding, which no total that is wanted reads.
            (layer.Offset, layer.Stride) = (size, hours is null ? 1 : layer.Hours.Size + Vector<float>.Count);
            size += layer.Nodes.Count * layer.Ranks * layer.Stride;
        }

        _values = _values.Length >= size + Vector<float>.Count ? _values : new float[2 * (size + Vector<float>.Count)];
        _values.AsSpan(0, size).Fill(Unreached);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(DayLayer layer, DayLayer next, bool countsHours)
    {
        float[] values = _values;
        Span<DayArc> arcs = layer.ArcSpan;
        Span<NodeLink> links = layer.LinkSpan;
        (int classes, int size, int nextSize) = (_graph.Classes, layer.Hours.Size, next.Hours.Size);
        for (int node = 0; node < layer.Nodes.Count; node++)
        {
            // From here on a rank holds the best of all ranks up to it.
            for (int rank = 1; rank < layer.Ranks; rank++)
            {
                (int from, int to) = (layer.RowOf(node, rank - 1), layer.RowOf(node, rank));
                if (countsHours)
                {
                    Relax(ref values[from], ref values[to], size, 0);
                }
                else
                {
                    values[to] = float.MinNative(values[to], values[from]);
                }
            }

            foreach (ref DayArc arc in arcs)
            {
                NodeLink link = links[(node * classes) + arc.Class];
                if (link.Node == RuleGraph.Blocked)
                {
                    continue;
                }

                (int from, int to) = (layer.RowOf(node, arc.Follows), next.RowOf(link.Node, arc.Leaves));
                if (!countsHours)
                {
                    values[to] = float.MinNative(values[to], values[from] + arc.Cost + link.Cost);
                    continue;
                }

                int shift = layer.Hours.Least + arc.Hours - next.Hours.Least,
                    first = Math.Max(0, -shift),
                    count = Math.Min(size, nextSize - shift) - first;
                if (count > 0)
                {
                    Relax(ref values[from + first], ref values[to + first + shift], count, arc.Cost + link.Cost);
                }
            }
        }
    }

    private void Trace(int total, bool countsHours, int[] options)
    {
        for (int i = _count - 1, reached = 0, rank = 0; i >= 0; i--)
        {
            DayLayer layer = _layers[i];
            (DayArc best, int bestNode, float least) = (default, 0, Unreached);
            foreach (ref DayArc arc in layer.ArcSpan)
            {
                int at = countsHours ? total - arc.Hours - layer.Hours.Least : 0;
                for (
                    int node = 0;
                    arc.Leaves <= rank && (uint)at < layer.Hours.Size && node < layer.Nodes.Count;
                    node++
                )
                {
                    NodeLink link = layer.Links[(node * _graph.Classes) + arc.Class];
                    float cost =
                        link.Node == reached
                            ? _values[layer.RowOf(node, arc.Follows) + at] + arc.Cost + link.Cost
                            : Unreached;
                    if (cost < least)
                    {
                        (best, bestNode, least) = (arc, node, cost);
                    }
                }
            }

            options[i] =
                best.Option == Off || layer.HasAllStarts
                    ? best.Option
                    : _days[i].BestOption(menu.LengthOf[best.Option]);
            (reached, rank, total) = (bestNode, best.Follows, total - best.Hours);
        }
    }
}
