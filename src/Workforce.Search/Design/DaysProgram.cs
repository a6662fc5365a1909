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
    private readonly int[] _ranks = new int[menu.EndStep + 2];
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
        if (!LinkNodes(path))
        {
            return Unreached;
        }

        for (int i = 0; i < count; i++)
        {
            ListBestStarts(i);
        }

        float least = Search(hours, cutoff, options);
        if (least == Unreached || KeepsRest(options))
        {
            return least;
        }

        for (int i = 0; i < count; i++)
        {
            ListStarts(i, regret: cutoff - least);
        }

        for (int i = 1; i < count; i++)
        {
            RankStarts(i);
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
        if (!RestBinds(i) && !RestBinds(i + 1))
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

    /// <summary>Some shift on the free day before this one could leave too little rest.</summary>
    private bool RestBinds(int i)
    {
        if (i == 0 || i == _count || (_terms.IsSettled[_days[i].Day] && _terms.IsSettled[_days[i - 1].Day]))
        {
            return false;
        }

        int latestEnd = (_days[i - 1].Day * menu.StepsPerDay) + menu.EndStep;
        return _terms.RestedAt[latestEnd] > (_days[i].Day * menu.StepsPerDay) + menu.FirstStep;
    }

    /// <summary>The first start on free day <paramref name="i"/> after an option on the one before.</summary>
    private int EarliestStart(int i, int before) =>
        _terms.RestedAt[(_days[i - 1].Day * menu.StepsPerDay) + menu.EndOf(before)] - (_days[i].Day * menu.StepsPerDay);

    private bool KeepsRest(int[] options)
    {
        for (int i = 1; i < _count; i++)
        {
            if (
                options[i] != Off
                && options[i - 1] != Off
                && RestBinds(i)
                && menu.StartOf[options[i]] < EarliestStart(i, options[i - 1])
            )
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Numbers the earliest starts that the day before can leave, as far as this day's shifts tell them apart. A shift
    /// may follow those up to its rank, and a day off all.
    /// </summary>
    private void RankStarts(int i)
    {
        if (!RestBinds(i))
        {
            return;
        }

        const int Start = 1,
            Threshold = 2;
        Span<DayArc> before = _layers[i - 1].ArcSpan,
            arcs = _layers[i].ArcSpan;
        Array.Clear(_ranks);
        foreach (ref DayArc arc in before)
        {
            arc.Leaves = arc.Option == Off ? 0 : Math.Clamp(EarliestStart(i, arc.Option), 0, _ranks.Length - 1);
            _ranks[arc.Leaves] |= Threshold;
        }

        foreach (ref DayArc arc in arcs)
        {
            _ranks[arc.Option == Off ? 0 : menu.StartOf[arc.Option]] |= arc.Option == Off ? 0 : Start;
        }

        int rank = 0;
        bool hasStart = false;
        foreach (ref int step in _ranks.AsSpan())
        {
            if ((step & Threshold) != 0 && hasStart)
            {
                (rank, hasStart) = (rank + 1, false);
            }

            (hasStart, step) = (hasStart || (step & Start) != 0, rank);
        }

        _layers[i].Ranks = rank + 1;
        foreach (ref DayArc arc in before)
        {
            arc.Leaves = _ranks[arc.Leaves];
        }

        foreach (ref DayArc arc in arcs)
        {
            arc.Follows = arc.Option == Off ? rank : _ranks[menu.StartOf[arc.Option]];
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
