namespace Workforce.Search.Design;

/// <summary>What one schedule of whole shifts costs by itself, and the seconds by which it breaks hard limits on hours.</summary>
internal readonly record struct ScheduleCost(double Cost, long Violation)
{
    /// <summary>Null if the schedule breaks any other rule. Fills in the totals that fairness measures.</summary>
    public static ScheduleCost? Of(DesignTerms terms, ReadOnlySpan<ushort> choices, Span<int> totals)
    {
        if (!terms.Model.Follow(choices, totals))
        {
            return null;
        }

        (double cost, long violation) = (terms.Model.Cost(choices, terms.Model.Prices), 0);
        foreach (HourBound bound in terms.Hours)
        {
            int beyond = bound.Beyond(bound.TotalOf(choices, terms.Model.Time));
            (cost, violation) = bound.IsHard ? (cost, violation + beyond) : (cost + (bound.Price * beyond), violation);
        }

        return new ScheduleCost(cost, violation);
    }
}
