using Workforce.Core.Lowering;
using Workforce.Core.Model;

namespace Workforce.Search.Tables;

/// <summary>
/// Decides how the search holds each limit on one schedule. A hard maximum of nothing bars choices. A total over the
/// accounting periods is one of the <see cref="Resources"/>, where those can express it. All else is a local rule.
/// </summary>
internal sealed class LimitPlacement
{
    private readonly ScheduleFacts _facts;
    private readonly Timeline _time;

    /// <summary>Takes the barred choices out of the schedule's allowed ones.</summary>
    public LimitPlacement(ScheduleFacts facts)
    {
        (_facts, _time) = (facts, facts.Time);
        List<CountBound> bounds = [];
        foreach (Limit limit in SettledLimits.Of(facts.Problem, facts.Season, facts.Index))
        {
            double price = facts.PriceOf(limit);
            if (price > 0 && limit is CountLimit count)
            {
                AddSides(count, bounds);
            }
            else if (price > 0)
            {
                Sequences.Add(limit);
                AddCostStep(price);
            }
        }

        CountsDuties =
            facts.Problem.Design is null
            && bounds.Exists(bound => IsWholeTotal(bound) && CountsEachDuty(bound))
            && !bounds.Exists(bound => IsWholeTotal(bound) && bound.Limit.Counted == Counted.Hours)
            && !Array.Exists(facts.Fairness, group => group.Measure == FairnessMeasure.Hours);
        bounds.ForEach(bound => PlaceOf(bound).Add(bound));
    }

    /// <summary>Nothing needs the hours of an account, so that resource counts its duties instead.</summary>
    public bool CountsDuties { get; }

    public List<CountBound> OnHours { get; } = [];

    /// <summary>Maxima only.</summary>
    public List<CountBound> OnWeekends { get; } = [];

    /// <summary>Hard maxima on the duties of some tasks.</summary>
    public List<CountBound> OnTasks { get; } = [];

    /// <summary>With designed shifts, every limit on hours. There are too many lengths for a graph.</summary>
    public List<CountBound> OnDesignedHours { get; } = [];

    public List<CountBound> LocalCounts { get; } = [];

    /// <summary>Runs, patterns and rests.</summary>
    public List<Limit> Sequences { get; } = [];

    /// <summary>What the priced limits cost is a sum of whole multiples of these.</summary>
    public List<double> CostSteps { get; } = [];

    private void AddSides(CountLimit limit, List<CountBound> sides)
    {
        int[] least = new int[limit.Windows.Length],
            most = new int[limit.Windows.Length];
        for (int w = 0; w < least.Length; w++)
        {
            CountWindow window = limit.Windows[w];
            long past = SettledLimits.PastTotal(_facts.Problem, _facts.Season, _facts.Index, limit, window);
            least[w] = (int)Math.Clamp(window.Min - past, 0, CountBound.None);
            most[w] = window.Max - past < MostIn(limit, window) ? (int)(window.Max - past) : CountBound.None;

            // A Sunday adds nothing to a weekend whose Saturday was worked in the past.
            if (limit.IsHard && most[w] == 0 && (past == 0 || limit.Counted != Counted.Weekends))
            {
                Bar(limit, window);
                most[w] = CountBound.None;
            }
        }

        double price = _facts.PriceOf(limit) / limit.Unit;
        foreach (
            CountBound side in (CountBound[])
                [new(limit, IsMax: true, most, price), new(limit, IsMax: false, least, price)]
        )
        {
            if (side.BindsAny)
            {
                sides.Add(side);
                AddCostStep(side.IsHard ? price : price * CommonUnit(side));
            }
        }
    }

    private long MostIn(CountLimit limit, CountWindow window)
    {
        long days = window.EndDay - Math.Max(0, window.FirstDay);
        return limit.Counted switch
        {
            Counted.Hours => days * _time.MostPaidSecondsADay,
            Counted.Duties => days * _time.Periods,
            _ => days,
        };
    }

    private void Bar(CountLimit limit, CountWindow window)
    {
        for (int slot = Math.Max(0, window.FirstDay) * _time.Periods; slot < window.EndDay * _time.Periods; slot++)
        {
            _facts.Allowed[slot] = _facts.Allowed[slot].KeepDuties(choice => _time.AmountOf(limit, slot, choice) <= 0);
        }
    }

    /// <summary>The largest amount that divides the bounds, and all that a duty can add.</summary>
    private long CommonUnit(CountBound side)
    {
        if (side.Limit.Counted != Counted.Hours)
        {
            return 1;
        }

        long unit = _time.CommonSeconds(_time.ChoicesOf(side.Limit.Tasks));
        for (int w = 0; w < side.Bounds.Length; w++)
        {
            unit = side.Binds(w) ? Divisors.Greatest(unit, side.Bounds[w]) : unit;
        }

        return unit;
    }

    private void AddCostStep(double price)
    {
        if (double.IsFinite(price))
        {
            CostSteps.Add(price);
        }
    }

    private List<CountBound> PlaceOf(CountBound bound)
    {
        Counted counted = bound.Limit.Counted;
        if (_facts.Problem.Design is not null)
        {
            return counted == Counted.Hours ? OnDesignedHours : LocalCounts;
        }

        if (IsWholeTotal(bound) && (CountsDuties ? CountsEachDuty(bound) : counted == Counted.Hours))
        {
            return OnHours;
        }

        // The rule graph knows a weekend as worked only from the first day of the account.
        if (
            IsWholeTotal(bound)
            && counted == Counted.Weekends
            && bound.IsMax
            && bound.Limit.Windows[0].FirstDay == _facts.Problem.Accounts[0].FirstDay
        )
        {
            return OnWeekends;
        }

        return IsByAccount(bound.Limit) && CountsEachDuty(bound) && bound is { IsMax: true, IsHard: true }
            ? OnTasks
            : LocalCounts;
    }

    private bool CountsEachDuty(CountBound bound) =>
        bound.Limit.Counted == Counted.Duties || (bound.Limit.Counted == Counted.Days && _time.Periods == 1);

    private bool IsWholeTotal(CountBound bound) => bound.Limit.Tasks == TaskSet.All && IsByAccount(bound.Limit);

    private bool IsByAccount(CountLimit limit)
    {
        ImmutableArray<Account> accounts = _facts.Problem.Accounts;
        bool matches = limit.Days is null && limit.Windows.Length == accounts.Length;
        for (int a = 0; matches && a < accounts.Length; a++)
        {
            matches =
                Math.Max(0, limit.Windows[a].FirstDay) == Math.Max(0, accounts[a].FirstDay)
                && limit.Windows[a].EndDay == Math.Min(_time.Days, accounts[a].EndDay);
        }

        return matches;
    }
}
