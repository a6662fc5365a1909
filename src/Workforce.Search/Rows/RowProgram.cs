namespace Workforce.Search;

/// <summary>The cost of the row found (infinity if none beat the cutoff), and a proven lower bound on every legal row.</summary>
internal readonly record struct RowResult(double Cost, double Bound)
{
    public bool Found => !double.IsInfinity(Cost);
}

/// <summary>How hard to try: the rounds of multiplier updates, and the labels kept for each slot.</summary>
internal readonly record struct RowEffort(int Rounds, int Beam)
{
    public static RowEffort Quick => new(1, 4);

    public static RowEffort Careful => new(3, 32);

    public static RowEffort Proof => new(6, 600);
}

/// <summary>
/// The best row for one worker at given prices: a shortest path in the rule graph with limits on totals. It builds the
/// first roster, is the search's largest move, and prices columns. One instance serves one thread.
/// </summary>
internal sealed class RowProgram(SearchModel model)
{
    private const int MostPersistence = 2;

    private readonly CostToGo _toGo = new(model.Time);
    private readonly LabelSearch _labels = new(model.Time);
    private readonly byte[] _candidate = new byte[model.Time.Slots];
    private readonly int[] _totals = new int[model.MostTotals];

    /// <summary>Prices change little between calls for one row, so its multipliers are kept.</summary>
    private readonly Dictionary<RowModel, double[]> _multipliers = [];

    private RowSpace? _narrowed;
    private long _tableWork;

    /// <summary>Elementary steps so far, as a measure of time that is the same on every run.</summary>
    public long Work => _tableWork + (10 * _labels.Extensions);

    /// <summary>A space for one use: it is valid until the next call.</summary>
    public RowSpace Narrow(RowModel row, ulong[] allowed)
    {
        _tableWork += 2L * row.Graph.Nodes;
        return _narrowed = new RowSpace(row, allowed, _narrowed);
    }

    /// <summary>Writes the cheapest legal row that it finds below <paramref name="cutoff"/>. With no cutoff, it tries hard to find one at all.</summary>
    public RowResult Solve(RowSpace space, RowPrices prices, RowEffort effort, Span<byte> row, double cutoff = double.PositiveInfinity)
    {
        if (space.IsEmpty)
        {
            return new RowResult(double.PositiveInfinity, double.PositiveInfinity);
        }

        RowResult result = Solve(space, space.Shape, prices, effort, row, cutoff);
        for (int persistence = 0; persistence <= MostPersistence && double.IsInfinity(cutoff) && !result.Found && result.Bound < cutoff; persistence++)
        {
            result = Solve(space, persistence == 0 ? space.Shape : new TableShape(space, persistence), prices, new RowEffort(12, 16 << (4 * persistence)), row, cutoff, anyWillDo: true);
        }

        return result;
    }

    private RowResult Solve(RowSpace space, TableShape shape, RowPrices prices, RowEffort effort, Span<byte> row, double cutoff, bool anyWillDo = false)
    {
        Tallies tallies = space.Row.Tallies;
        double[] multipliers = MultipliersOf(space.Row, shape);
        Span<int> totals = _totals.AsSpan(0, multipliers.Length);
        double found = double.PositiveInfinity, bound = double.NegativeInfinity;
        for (int round = 1; round <= effort.Rounds && !(anyWillDo && found < cutoff); round++)
        {
            _toGo.Fill(space, shape, prices, multipliers);
            _tableWork += shape.Work + (40 * row.Length);
            double relaxed = _toGo.Least - LabelSearch.Refund(tallies, multipliers, 0), slack = 2 * _toGo.Rounding;
            bound = Math.Max(bound, relaxed);
            if (bound >= Math.Min(found, cutoff) - slack)
            {
                break;
            }

            _toGo.Trace(_candidate);
            if (space.Row.Follow(_candidate, totals))
            {
                Keep(prices.Cost(space.Row, _candidate, totals), row);
            }

            if (bound < Math.Min(found, cutoff) - slack)
            {
                // The full beam is worth its price only once the multipliers have had their rounds.
                double target = Math.Min(found, cutoff) - slack;
                int beam = round == effort.Rounds || anyWillDo ? effort.Beam : Math.Min(effort.Beam, RowEffort.Quick.Beam);
                (double cost, double unexplored) = _labels.Run(space, _toGo, prices, multipliers, beam, target, _candidate);
                Keep(cost, row);
                bound = Math.Max(bound, Math.Min(Math.Min(cost, target), unexplored));
            }

            double gap = Math.Min(found, cutoff) - relaxed;
            Steer(multipliers, tallies, shape, totals, Math.Min(gap, _toGo.Spread * round / 20));
            if (bound >= Math.Min(found, cutoff) - slack)
            {
                break;
            }
        }

        return new RowResult(found, shape.IsRestricted ? double.NegativeInfinity : Math.Min(bound, found));

        void Keep(double cost, Span<byte> best)
        {
            if (cost < Math.Min(found, cutoff))
            {
                found = cost;
                _candidate.CopyTo(best);
            }
        }
    }

    private double[] MultipliersOf(RowModel row, TableShape shape)
    {
        double[] multipliers = _multipliers.GetValueOrDefault(row) ?? (_multipliers[row] = new double[row.Tallies.Most.Length]);
        for (int at = 0; at < multipliers.Length; at += row.Tallies.Lanes)
        {
            multipliers[at + Tallies.Hours] *= shape.TracksHours ? 0 : 1;
            multipliers[at + Tallies.Weekends] *= shape.TracksWeekends ? 0 : 1;
        }

        return multipliers;
    }

    /// <summary>A subgradient step of Polyak's length, from the totals of the relaxed row. A negative multiplier rewards hours owed.</summary>
    private static void Steer(double[] multipliers, Tallies tallies, TableShape shape, ReadOnlySpan<int> totals, double gap)
    {
        Span<double> excess = stackalloc double[multipliers.Length];
        double norm = 0;
        for (int at = 0; at < excess.Length; at++)
        {
            int over = totals[at] - tallies.Most[at], under = totals[at] - tallies.Least[at];
            excess[at] = multipliers[at] > 0 || (multipliers[at] == 0 && over > 0) ? over : multipliers[at] < 0 || under < 0 ? under : 0;

            // Hours are weighed in duties, like the other lanes.
            double unit = at % tallies.Lanes == Tallies.Hours ? shape.LongestDuty : 1;
            norm += excess[at] * excess[at] / (unit * unit);
            excess[at] /= unit * unit;
        }

        for (int at = 0; at < excess.Length && norm > 0; at++)
        {
            double moved = multipliers[at] + (gap * excess[at] / norm);
            multipliers[at] = moved * multipliers[at] < 0 ? 0 : moved;
        }
    }
}
