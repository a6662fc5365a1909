using Workforce.Search.Schedules;

namespace Workforce.Search.Design;

/// <summary>
/// What the total hours of some free days cost, through the limits that count them all and through fairness. Totals
/// are in the menu's units. Breaking hard limits by less always wins.
/// </summary>
internal sealed class HourCosts(int secondsPerUnit)
{
    private readonly List<(HourBound Bound, int Elsewhere)> _bounds = [];
    private int _present;

    /// <summary>The totals worth looking at.</summary>
    public Interval Range { get; private set; }

    /// <summary>The price of the squared difference from the present total.</summary>
    public double Curvature { get; set; }

    public bool Matters => _bounds.Count > 0 || Curvature > 0;

    public void Reset(int present, int most)
    {
        _bounds.Clear();
        (_present, Range, Curvature) = (present, new Interval(0, most), 0);
    }

    /// <param name="total">The bound's present total, in seconds.</param>
    public void Add(HourBound bound, int total)
    {
        int elsewhere = total - (_present * secondsPerUnit);
        _bounds.Add((bound, elsewhere));
        if (!bound.IsHard)
        {
            return;
        }

        // The present total stays in the range, even where it breaks the bound.
        double room = (double)(bound.Seconds - elsewhere) / secondsPerUnit;
        Range = bound.IsMax
            ? Range with
            {
                Most = Math.Min(Range.Most, Math.Max(_present, (int)Math.Floor(room))),
            }
            : Range with
            {
                Least = Math.Max(Range.Least, Math.Min(_present, (int)Math.Ceiling(room))),
            };
    }

    public (long Violation, double Cost) At(int total)
    {
        (long violation, double cost) = (0, Curvature * (total - _present) * (total - _present));
        foreach ((HourBound bound, int elsewhere) in _bounds)
        {
            int beyond = bound.Beyond(elsewhere + (total * secondsPerUnit));
            (violation, cost) = bound.IsHard ? (violation + beyond, cost) : (violation, cost + (bound.Price * beyond));
        }

        return (violation, cost);
    }

    /// <summary>The best total and its whole cost, given the cost of reaching each from <paramref name="first"/> on.</summary>
    public (int Total, float Cost) Best(ReadOnlySpan<float> costs, int first)
    {
        (int best, long leastViolation, double least) = (first, long.MaxValue, double.PositiveInfinity);
        for (int at = 0; at < costs.Length; at++)
        {
            if (float.IsPositiveInfinity(costs[at]))
            {
                continue;
            }

            (long violation, double cost) = At(first + at);
            if (violation < leastViolation || (violation == leastViolation && costs[at] + cost < least))
            {
                (best, leastViolation, least) = (first + at, violation, costs[at] + cost);
            }
        }

        return (best, (float)least);
    }
}
