using Workforce.Core.Model;
using Workforce.Search.Primitives;
using Workforce.Search.Tables;

namespace Workforce.Search.Automata;

/// <summary>
/// A maximum or minimum on a total in each of some windows. The state has flags for a day or weekend that is already
/// counted, then a ring with what is left of each open window's bound. What is left is kept between nothing and all
/// that can still be added, so a breach is charged as soon as it is certain, and more states meet.
/// </summary>
internal sealed class CountRule : LocalRule
{
    private const int CountedToday = 1;
    private const int CountedSaturday = 2;
    private const int MostSlotsOnStack = 4096;

    private readonly Timeline _time;
    private readonly CountLimit _limit;
    private readonly ChoiceSet _counted;
    private readonly bool _isMax;
    private readonly Window[] _windows;

    /// <summary>By slot, the windows that hold it.</summary>
    private readonly (int First, int End)[] _open;

    /// <summary>By slot, the most that the slots before it can add.</summary>
    private readonly int[] _mostBefore;

    /// <summary>By slot of the calendar, whether its duties count.</summary>
    private readonly bool[] _counts;

    private CountRule(Timeline time, CountBound bound)
    {
        (_time, _limit, _isMax, Price) = (time, bound.Limit, bound.IsMax, bound.Price);
        _counted = time.ChoicesOf(_limit.Tasks);
        _windows =
        [
            .. _limit
                .Windows.Select(
                    (days, w) =>
                        new Window(
                            Math.Max(0, days.FirstDay) * time.Periods,
                            days.EndDay * time.Periods,
                            days.FirstDay,
                            bound.Bounds[w]
                        )
                )
                .Where((_, w) => bound.Binds(w)),
        ];
        (_open, _mostBefore, _counts) = (new (int, int)[time.Slots], new int[time.Slots + 1], new bool[time.Slots]);
        int[] longest = LongestCounted();
        for (int slot = 0, first = 0, end = 0; slot < time.Slots; slot++)
        {
            while (end < _windows.Length && _windows[end].FirstSlot <= slot)
            {
                end++;
            }

            while (first < end && _windows[first].EndSlot <= slot)
            {
                first++;
            }

            _open[slot] = (first, end);
            Ring = Math.Max(Ring, end - first);
            int most = time.AmountOf(_limit, slot, longest[time.PeriodOf[slot]]);
            _counts[slot] = most > 0;
            _mostBefore[slot + 1] = _mostBefore[slot] + (CountsOnce && !time.EndsDay(slot) ? 0 : most);
        }
    }

    public override int Width => 1 + Ring;

    public override double States
    {
        get
        {
            // Overlapping windows remember what each of their days added.
            int lengths = Enumerable
                .Range(1, _time.Choices - 1)
                .Select(KindOf)
                .Where(kind => kind >= 0)
                .Distinct()
                .Count();
            long unit = _limit.Counted == Counted.Hours ? Math.Max(1, _time.CommonSeconds(_counted)) : 1;
            double totals = 1 + (_windows.Max(window => window.Bound) / unit);
            return totals
                * Math.Pow(
                    1 + lengths,
                    _limit.Counted == Counted.Weekends ? (Ring - 1.0) / Calendar.DaysPerWeek : Ring - 1
                );
        }
    }

    public override string Signature =>
        $"count {_limit.Counted} {_isMax} {_limit.Tasks.Key} {Price} {string.Join(',', _limit.Days?.Order().ToArray() ?? [int.MinValue])} "
        + string.Join(',', _windows.Select(window => (window.FirstDay, window.EndSlot, window.Bound)));

    public bool IsRolling => Ring > 1;

    /// <summary>The most windows that are open at once.</summary>
    private int Ring { get; }

    /// <summary>A day adds one at most, however many duties it has.</summary>
    private bool CountsOnce => _limit.Counted is Counted.Days or Counted.Weekends;

    /// <summary>
    /// Rolling windows are often too many to compile. A chain of them that do not overlap seldom is, and tells the
    /// pricing solver most of what they ask, so it is a rule of its own.
    /// </summary>
    public static CountRule[] Of(ScheduleFacts facts, CountBound bound)
    {
        (int[] chain, int[] others) = (new int[bound.Bounds.Length], new int[bound.Bounds.Length]);
        ImmutableArray<CountWindow> windows = bound.Limit.Windows;
        int start = Math.Max(
            0,
            windows
                .Index()
                .FirstOrDefault(window =>
                    facts.Time.WeekdayOf(window.Item.FirstDay) == facts.Problem.Calendar.WeekStart
                )
                .Index
        );
        for (int w = 0, end = int.MinValue; w < windows.Length; w++)
        {
            bool joins = windows[w].FirstDay >= end && (w >= start || windows[w].EndDay <= windows[start].FirstDay);
            end = joins ? windows[w].EndDay : end;
            (chain[w], others[w]) = joins ? (bound.Bounds[w], bound.Slack) : (bound.Slack, bound.Bounds[w]);
        }

        CountBound[] parts = [bound with { Bounds = chain }, bound with { Bounds = others }];
        return [.. parts.Where(part => part.BindsAny).Select(part => new CountRule(facts.Time, part))];
    }

    public override int KindOf(int choice)
    {
        if (!_counted.Has(choice))
        {
            return -1;
        }

        return _limit.Counted == Counted.Hours ? _time.LengthOf(choice) : 0;
    }

    public override double Step(int slot, int choice, Span<int> state)
    {
        int day = _time.DayOf(slot),
            amount = (state[0] & CountedToday) != 0 ? 0 : _time.AmountOf(_limit, slot, choice);
        bool saturdayCounted = (state[0] & CountedSaturday) != 0;
        state[0] = NextFlags(slot, state[0] | (CountsOnce && amount > 0 ? CountedToday : 0));
        if (slot < 0)
        {
            return 0;
        }

        long beyond = 0;
        for (int w = _open[slot].First; w < _open[slot].End; w++)
        {
            Window window = _windows[w];
            ref int left = ref state[1 + (w % Ring)];
            left = slot == window.FirstSlot ? window.Bound : left;
            left -= saturdayCounted && window.FirstDay < day ? 0 : amount;
            int toCome = _mostBefore[window.EndSlot] - _mostBefore[slot + 1];
            beyond += Math.Max(0, _isMax ? -left : left - toCome);
            left = Math.Clamp(left, 0, toCome);
        }

        return beyond > 0 ? Price * beyond : 0;
    }

    public override bool Dominates(ReadOnlySpan<int> state, ReadOnlySpan<int> other)
    {
        for (int i = 1; i < state.Length; i++)
        {
            if (_isMax ? state[i] < other[i] : state[i] > other[i])
            {
                return false;
            }
        }

        return state[0] == other[0];
    }

    // Prefix sums take each window in one step, however many overlap.
    public override double CostOf(ReadOnlySpan<int> start, ReadOnlySpan<ushort> schedule)
    {
        if (_limit.Counted == Counted.Weekends)
        {
            return base.CostOf(start, schedule);
        }

        Span<int> before =
            schedule.Length < MostSlotsOnStack ? stackalloc int[schedule.Length + 1] : new int[schedule.Length + 1];
        for (int slot = 0, countedDay = -1; slot < schedule.Length; slot++)
        {
            before[slot + 1] = before[slot];
            if (_counts[slot] && _counted.Has(schedule[slot]) && _time.DayOf(slot) != countedDay)
            {
                before[slot + 1] += _limit.Counted == Counted.Hours ? _time.PaidSeconds(slot, schedule[slot]) : 1;
                countedDay = CountsOnce ? _time.DayOf(slot) : -1;
            }
        }

        long beyond = 0;
        foreach (Window window in _windows)
        {
            int left = window.Bound - (before[window.EndSlot] - before[window.FirstSlot]);
            beyond += Math.Max(0, _isMax ? -left : left);
        }

        return beyond > 0 ? Price * beyond : 0;
    }

    /// <summary>By period, the counted choice that is paid for longest, or idleness if none is counted.</summary>
    private int[] LongestCounted()
    {
        int[] longest = new int[_time.Periods];
        for (int period = 0; period < longest.Length; period++)
        {
            foreach (int choice in _counted)
            {
                bool isLonger = _time.PaidSeconds(period, choice) >= _time.PaidSeconds(period, longest[period]);
                longest[period] = isLonger ? choice : longest[period];
            }
        }

        return longest;
    }

    private int NextFlags(int slot, int flags)
    {
        if (!_time.EndsDay(slot))
        {
            return flags;
        }

        bool isSaturday = _time.IsWeekend(slot) && !_time.EndsWeekend(slot);
        return _limit.Counted == Counted.Weekends && isSaturday && (flags & CountedToday) != 0 ? CountedSaturday : 0;
    }

    /// <summary><paramref name="FirstDay"/> may lie in the past, and the slots do not.</summary>
    private readonly record struct Window(int FirstSlot, int EndSlot, int FirstDay, int Bound);
}
