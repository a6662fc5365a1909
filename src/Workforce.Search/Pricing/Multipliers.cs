using Workforce.Search.Schedules;
using Workforce.Search.Tables;
using static Workforce.Search.Pricing.PricingParameters;

namespace Workforce.Search.Pricing;

/// <summary>
/// The Lagrange multipliers on those of a schedule's resources that the table does not track, set by a proximal bundle
/// method (Frangioni, "Standard bundle methods: untrusted models and duality", 2018). Prices change little between
/// calls, so the relaxed schedules found before are kept. Repriced, each is a cutting plane above the Lagrangian
/// function, and the multipliers move to the nearest high point under all of them.
/// </summary>
internal sealed class Multipliers(ScheduleModel schedule)
{
    private const int MostOnStack = 256;

    private readonly List<(ushort[] Schedule, int[] Totals)> _planes = [];
    private readonly Resources _resources = schedule.Resources;
    private readonly DualisedBound[] _dimensions = DimensionsOf(schedule.Resources);

    /// <summary>At [account × resources + resource]. A negative one rewards hours that are owed.</summary>
    public double[] Values { get; } = new double[schedule.Resources.Most.Length];

    /// <summary>Keeps a relaxed schedule, in place of the one least lately of use.</summary>
    public void Remember(ReadOnlySpan<ushort> relaxed, ReadOnlySpan<int> totals)
    {
        bool isFree = _resources.WithinLimits(totals) && _resources.CostOf(totals) == 0;
        if (isFree && !Values.AsSpan().ContainsAnyExcept(0) && _planes.Count == 0)
        {
            return;
        }

        int at = _planes.Count - 1;
        while (at >= 0 && !totals.SequenceEqual(_planes[at].Totals))
        {
            at--;
        }

        at = at < 0 && _planes.Count == MostPlanes ? 0 : at;
        (ushort[] Schedule, int[] Totals) plane =
            at < 0 ? (new ushort[relaxed.Length], new int[totals.Length]) : _planes[at];
        if (at >= 0)
        {
            _planes.RemoveAt(at);
        }

        relaxed.CopyTo(plane.Schedule);
        totals.CopyTo(plane.Totals);
        _planes.Add(plane);
    }

    /// <summary>
    /// Moves the multipliers, aiming no higher than <paramref name="level"/>, nor more than <paramref name="rise"/>
    /// above where they are.
    /// </summary>
    public void Update(ScheduleSpace space, TableShape shape, SchedulePrices prices, double level, double rise)
    {
        Span<DualisedBound> limits =
            _dimensions.Length <= MostOnStack
                ? stackalloc DualisedBound[_dimensions.Length]
                : new DualisedBound[_dimensions.Length];
        int dimensions = 0;
        foreach (DualisedBound dimension in _dimensions)
        {
            if (shape.Tracks(dimension.At % _resources.Count))
            {
                Values[dimension.At] = 0;
            }
            else
            {
                limits[dimensions++] = dimension;
            }
        }

        Span<double> heights = stackalloc double[MostPlanes + 1];
        Span<double> slopes = dimensions <= MostOnStack
                ? stackalloc double[(MostPlanes + 2) * dimensions]
                : new double[(MostPlanes + 2) * dimensions],
            point = slopes[^dimensions..];
        // A resource's multiplier fills its tightest bound first.
        double rest = 0;
        for (int d = 0; d < dimensions; d++)
        {
            rest = d > 0 && limits[d].At == limits[d - 1].At ? rest : Values[limits[d].At];
            point[d] = limits[d].Clamp(rest / limits[d].Scale);
            rest = point[d] > 0 && point[d] < limits[d].Cap ? 0 : rest - (point[d] * limits[d].Scale);
        }

        // Plane 0 is the level, which is flat.
        int planes = 1;
        double lowest = double.PositiveInfinity;
        foreach ((ushort[] relaxed, int[] totals) in _planes)
        {
            if (dimensions > 0 && space.Holds(relaxed))
            {
                double here = heights[planes] = prices.PathCost(schedule, relaxed, totals) + TrackedCost(shape, totals);
                for (int d = 0; d < dimensions; d++)
                {
                    double slope = limits[d].Scale * (totals[limits[d].At] - limits[d].Limit);
                    slopes[(planes * dimensions) + d] = slope;
                    here += point[d] * slope;
                }

                (planes, lowest) = (planes + 1, Math.Min(lowest, here));
            }
        }

        heights[0] = Math.Min(level, lowest + rise);
        if (planes > 1 && lowest < heights[0])
        {
            ProximalStep.Solve(limits, heights[..planes], slopes, point, reach: heights[0] - lowest);
            Array.Clear(Values);
            for (int d = 0; d < dimensions; d++)
            {
                Values[limits[d].At] += limits[d].Clamp(point[d]) * limits[d].Scale;
            }
        }
    }

    /// <summary>
    /// What must be taken off the table's cost of the accounts from <paramref name="account"/> on to make it a bound:
    /// the most by which the multipliers can charge more than the untracked totals cost.
    /// </summary>
    public double LagrangianConstant(TableShape shape, int account)
    {
        double constant = 0;
        for (int at = account * _resources.Count; at < Values.Length; at++)
        {
            constant -= IsPriced(shape, at)
                ? _resources.LeastLagrangian(at, Values[at], _resources.Least[at], _resources.Most[at])
                : -Values[at] * (Values[at] > 0 ? _resources.Most[at] : _resources.Least[at]);
        }

        return constant;
    }

    /// <summary>Whether a total has a price that the table leaves out.</summary>
    public bool IsPriced(TableShape shape, int at) =>
        (_resources.FreeLeast[at] > _resources.Least[at] || _resources.FreeMost[at] < _resources.Most[at])
        && !shape.Tracks(at % _resources.Count);

    // A limit on hours is scaled to count in duties, like the others.
    private static DualisedBound[] DimensionsOf(Resources resources)
    {
        List<DualisedBound> dimensions = [];
        for (int at = 0; at < resources.Most.Length; at++)
        {
            double scale = at % resources.Count == Resources.Hours ? 1.0 / resources.LongestDuty : 1;
            int first = dimensions.Count;
            if (resources.Most[at] < Resources.Unlimited)
            {
                dimensions.Add(new DualisedBound(at, scale, resources.Most[at], double.PositiveInfinity));
            }

            if (resources.Least[at] > 0)
            {
                dimensions.Add(new DualisedBound(at, -scale, resources.Least[at], double.PositiveInfinity));
            }

            foreach (PricedBound bound in resources.PricedBounds)
            {
                if (bound.At == at)
                {
                    var priced = new DualisedBound(at, bound.Sign * scale, bound.Bound, bound.Price / scale);
                    int looser = dimensions.FindIndex(first, other =>
                        other.Scale == priced.Scale && other.Limit * bound.Sign > bound.Bound * bound.Sign
                    );
                    dimensions.Insert(looser < 0 ? dimensions.Count : looser, priced);
                }
            }
        }

        return [.. dimensions];
    }

    private double TrackedCost(TableShape shape, int[] totals)
    {
        double cost = 0;
        foreach (PricedBound bound in _resources.PricedBounds)
        {
            cost += shape.Tracks(bound.At % _resources.Count) ? bound.CostOf(totals[bound.At]) : 0;
        }

        return cost;
    }
}
