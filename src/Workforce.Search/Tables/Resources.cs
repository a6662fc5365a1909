using System.Runtime.Intrinsics;
using Workforce.Core.Model;
using Workforce.Search.Primitives;

namespace Workforce.Search.Tables;

/// <summary>
/// A schedule's totals over each accounting period, which are the resources of its pricing problem. They form a short
/// vector: hours (or duties, see <see cref="LimitPlacement.CountsDuties"/>), weekends, then duties on sets of tasks.
/// Totals and limits cover the calendar only; what the past used is already deducted.
/// </summary>
internal sealed class Resources
{
    public const int Hours = 0;
    public const int Weekends = 1;
    public const int Unlimited = int.MaxValue / 2;

    private readonly ChoiceSet[] _choices;

    /// <summary>The resources in use, without the padding.</summary>
    private int _used = Weekends + 1;

    public Resources(ScheduleFacts facts)
    {
        (Timeline time, LimitPlacement limits) = (facts.Time, facts.Limits);
        List<CountBound> onTasks = limits.OnTasks.FindAll(bound =>
            time.ChoicesOf(bound.Limit.Tasks).Overlaps(facts.Usable)
        );
        _choices = new ChoiceSet[_used + onTasks.Count + facts.Fairness.Length + Vector128<int>.Count];
        onTasks.ForEach(bound => _choices[_used++] = time.ChoicesOf(bound.Limit.Tasks) & facts.Usable);
        FairnessResources = Array.ConvertAll(facts.Fairness, group => ResourceFor(group, time));
        Count = (_used + Vector128<int>.Count - 1) / Vector128<int>.Count * Vector128<int>.Count;
        SecondsPerUnit = limits.CountsDuties ? 1 : Math.Max(1, time.CommonSeconds(facts.Usable));
        Consumption = Tabulate(facts);
        LongestDuty = Math.Max(
            1,
            Enumerable.Range(0, Consumption.Length / Count).Max(cell => Consumption[cell * Count])
        );

        (Least, Most, Past) = (
            new int[time.Accounts * Count],
            new int[time.Accounts * Count],
            new long[time.Accounts * Count]
        );
        Array.Fill(Most, Unlimited);
        List<PricedBound> priced = [];
        limits.OnHours.ForEach(bound => Impose(bound, Hours, priced));
        limits.OnWeekends.ForEach(bound => Impose(bound, Weekends, priced));
        for (int i = 0; i < onTasks.Count; i++)
        {
            Impose(onTasks[i], Weekends + 1 + i, priced);
        }

        (PricedBounds, FreeLeast, FreeMost) = ([.. priced], [.. Least], [.. Most]);
        foreach (PricedBound bound in PricedBounds)
        {
            if (bound.Sign > 0)
            {
                FreeMost[bound.At] = Math.Min(FreeMost[bound.At], (int)Math.Floor(bound.Bound));
            }
            else
            {
                FreeLeast[bound.At] = Math.Max(FreeLeast[bound.At], (int)Math.Ceiling(bound.Bound));
            }
        }

        if (facts.Problem.Published.Exists && facts.Fairness.Length > 0)
        {
            CountPast(facts);
        }
    }

    /// <summary>The resources of one account, padded to a multiple of four so that totals are whole vectors.</summary>
    public int Count { get; }

    /// <summary>Hours are counted in the longest unit that divides every duty.</summary>
    public int SecondsPerUnit { get; }

    /// <summary>In units of the hours resource, and at least 1.</summary>
    public int LongestDuty { get; }

    /// <summary>
    /// What a choice adds, at [(period × choices + choice) × resources + resource]. Weekends come from the rule graph
    /// instead.
    /// </summary>
    public int[] Consumption { get; }

    /// <summary>At [account × resources + resource].</summary>
    public int[] Least { get; }

    /// <summary>At [account × resources + resource].</summary>
    public int[] Most { get; }

    /// <summary>Below this, a total is illegal or has a price.</summary>
    public int[] FreeLeast { get; }

    /// <summary>Above this, a total is illegal or has a price.</summary>
    public int[] FreeMost { get; }

    /// <summary>Only hours and weekends have any.</summary>
    public PricedBound[] PricedBounds { get; }

    /// <summary>What the past adds to fairness loads, hours in seconds, at [account × resources + resource].</summary>
    public long[] Past { get; }

    /// <summary>The resource that measures each of the worker's fairness groups.</summary>
    public int[] FairnessResources { get; }

    /// <summary>The choices that a resource after <see cref="Weekends"/> counts.</summary>
    public ChoiceSet ChoicesOf(int resource) => _choices[resource];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WithinLimits(ReadOnlySpan<int> totals)
    {
        for (int at = 0; at < Most.Length; at += Vector128<int>.Count)
        {
            var total = Vector128.Create(totals[at..]);
            if (
                Vector128.GreaterThanAny(total, Vector128.Create(Most, at))
                || Vector128.LessThanAny(total, Vector128.Create(Least, at))
            )
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>What the priced bounds cost at these totals.</summary>
    public double CostOf(ReadOnlySpan<int> totals)
    {
        double cost = 0;
        foreach (PricedBound bound in PricedBounds)
        {
            cost += bound.CostOf(totals[bound.At]);
        }

        return cost;
    }

    /// <summary>What the priced bounds on one total cost.</summary>
    public double CostOf(int at, double total)
    {
        double cost = 0;
        foreach (PricedBound bound in PricedBounds)
        {
            cost += bound.At == at ? bound.CostOf(total) : 0;
        }

        return cost;
    }

    /// <summary>
    /// The least of <see cref="CostOf(int, double)"/> - multiplier × total over a range of totals. The function is
    /// convex, so that lies at an end or at a bound.
    /// </summary>
    public double LeastLagrangian(int at, double multiplier, int from, int to)
    {
        double Value(double total) => CostOf(at, total) - (multiplier * total);
        double least = Math.Min(Value(from), Value(to));
        foreach (PricedBound bound in PricedBounds)
        {
            if (bound.At == at && bound.Bound > from && bound.Bound < to)
            {
                least = Math.Min(least, Value(bound.Bound));
            }
        }

        return least;
    }

    /// <summary>
    /// What each choice costs, at [period × choices + choice], at these prices on one account's resources.
    /// </summary>
    public void Charge(ReadOnlySpan<double> prices, Span<double> charges)
    {
        charges.Clear();
        for (int resource = 0; resource < Count; resource++)
        {
            for (int cell = 0; prices[resource] != 0 && cell < charges.Length; cell++)
            {
                charges[cell] += prices[resource] * Consumption[(cell * Count) + resource];
            }
        }
    }

    /// <summary>A resource's total as fairness measures it: with the past, and hours rounded down.</summary>
    public long Load(ReadOnlySpan<int> totals, int account, int resource)
    {
        int at = (account * Count) + resource;
        return resource == Hours
            ? (Past[at] + ((long)totals[at] * SecondsPerUnit)) / Calendar.SecondsPerHour
            : Past[at] + totals[at];
    }

    /// <summary>About what one duty adds to the total at [account × resources + resource].</summary>
    public int DutyOf(int at) => at % Count == Hours ? LongestDuty : 1;

    public double LoadOfUnit(int resource) => resource == Hours ? SecondsPerUnit / (double)Calendar.SecondsPerHour : 1;

    private int ResourceFor(FairnessGroup group, Timeline time)
    {
        if (group.Measure != FairnessMeasure.Duties)
        {
            return group.Measure == FairnessMeasure.Hours ? Hours : Weekends;
        }

        _choices[_used] = time.ChoicesOf(group.Tasks);
        return _used++;
    }

    private int[] Tabulate(ScheduleFacts facts)
    {
        Timeline time = facts.Time;
        int[] consumption = new int[time.Periods * time.Choices * Count];
        for (int period = 0; period < time.Periods; period++)
        {
            foreach (int choice in facts.Usable.Duties)
            {
                Span<int> use = consumption.AsSpan(((period * time.Choices) + choice) * Count, Count);
                use[Hours] = facts.Limits.CountsDuties ? 1 : time.PaidSeconds(period, choice) / SecondsPerUnit;
                for (int resource = Weekends + 1; resource < _used; resource++)
                {
                    use[resource] = _choices[resource].Has(choice) ? 1 : 0;
                }
            }
        }

        return consumption;
    }

    private void Impose(CountBound side, int resource, List<PricedBound> priced)
    {
        double unit = resource == Hours ? SecondsPerUnit : 1;
        for (int account = 0; account < side.Bounds.Length; account++)
        {
            if (!side.Binds(account))
            {
                continue;
            }

            (int at, double bound) = ((account * Count) + resource, side.Bounds[account] / unit);
            if (!side.IsHard)
            {
                priced.Add(new PricedBound(at, bound, side.IsMax ? 1 : -1, side.Price * unit));
            }
            else if (side.IsMax)
            {
                Most[at] = Math.Min(Most[at], (int)Math.Floor(bound));
            }
            else
            {
                Least[at] = Math.Max(Least[at], (int)Math.Ceiling(bound));
            }
        }
    }

    // Only the first account reaches into the past.
    private void CountPast(ScheduleFacts facts)
    {
        Timeline time = facts.Time;
        int firstSlot = facts.Problem.Accounts[0].FirstDay * time.Periods;
        int[] worked = [.. facts.SettledSlots.Where(slot => slot >= firstSlot && slot < 0)];
        foreach (int resource in FairnessResources)
        {
            Past[resource] = resource switch
            {
                Hours => worked.Sum(slot => (long)time.PaidSeconds(slot, facts.Settled(slot))),
                Weekends => worked
                    .Where(time.IsWeekend)
                    .DistinctBy(slot => facts.Problem.Calendar.WeekendOf(time.DayOf(slot)))
                    .Count(),
                _ => worked.Count(slot => _choices[resource].Has(facts.Settled(slot))),
            };
        }
    }
}
