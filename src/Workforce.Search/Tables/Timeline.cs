using Workforce.Core.Model;
using Workforce.Search.Primitives;

namespace Workforce.Search.Tables;

/// <summary>
/// The calendar and the tasks as flat tables, past slots included. The search calls what a worker does in a slot a
/// choice: 0 for idle, else task + 1.
/// </summary>
internal sealed class Timeline
{
    private readonly Problem _problem;
    private readonly Calendar _calendar;
    private readonly long _origin;
    private readonly int _past;
    private readonly SlotInfo[] _slotInfo;
    private readonly int[] _paidSeconds;
    private readonly (int Start, int End)[] _spans;
    private readonly int[] _timings;
    private readonly int[] _lengths;
    private readonly ChoiceSet[] _singles;

    public Timeline(Problem problem)
    {
        Calendar calendar = _calendar = problem.Calendar;
        (Days, Periods, Slots, Choices) = (
            calendar.Days,
            calendar.Periods.Length,
            calendar.Slots,
            problem.Tasks.Length + 1
        );
        Accounts = problem.Accounts.Length;
        _past = problem.Published.PastSlots;
        (_problem, AllChoices, _singles) = (problem, ChoiceSet.Below(Choices), new ChoiceSet[Choices]);
        for (int choice = 0; choice < Choices; choice++)
        {
            _singles[choice] = ChoiceSet.Of(choice);
        }

        Successions = Successions.Of(problem, this);
        _timings = KindsOf(problem, (a, b) => a.Start == b.Start && a.Hours == b.Hours);
        _lengths = KindsOf(problem, (a, b) => (a.PaidHours ?? a.Hours) == (b.PaidHours ?? b.Hours));

        _paidSeconds = new int[Periods * Choices];
        for (int period = 0; period < Periods; period++)
        {
            int longest = 0;
            for (int choice = 1; choice < Choices; choice++)
            {
                int paid = _paidSeconds[(period * Choices) + choice] = (int)problem.PaidSeconds(period, choice - 1);
                longest = Math.Max(longest, paid);
            }

            MostPaidSecondsADay += longest;
        }

        // Two days before the first known one, so that every time is positive in any zone.
        long origin = _origin = -(problem.Published.PastDays + 2L) * Calendar.SecondsPerDay;
        _spans = new (int, int)[(_past + Slots) * Choices];
        _slotInfo = new SlotInfo[_past + Slots];
        int soonest = int.MaxValue,
            account = Accounts - 1;
        for (int slot = Slots - 1; slot >= -_past; slot--)
        {
            int day = calendar.DayOf(slot),
                period = calendar.PeriodOf(slot);
            account -= account >= 0 && day < problem.Accounts[account].FirstDay ? 1 : 0;
            bool endsDay = period == Periods - 1,
                endsWeekend = endsDay && calendar.WeekdayOf(day) == DayOfWeek.Sunday;
            bool endsAccount = slot == Slots - 1 || account != _slotInfo[slot + _past + 1].Account;
            _slotInfo[slot + _past] = new SlotInfo(
                day,
                period,
                account,
                soonest,
                calendar.IsWeekend(day),
                endsDay,
                endsWeekend,
                endsAccount
            );
            for (int choice = 1; choice < Choices; choice++)
            {
                if (problem.RealTime(slot, choice - 1) is var (start, end))
                {
                    _spans[((slot + _past) * Choices) + choice] = ((int)(start - origin), (int)(end - origin));
                    soonest = Math.Min(soonest, (int)(start - origin));
                }
            }
        }

        HasStartTimes = soonest < int.MaxValue;
        (AccountOf, PeriodOf) = (new int[Slots], new int[Slots]);
        for (int slot = 0; slot < Slots; slot++)
        {
            (AccountOf[slot], PeriodOf[slot]) = (_slotInfo[slot + _past].Account, _slotInfo[slot + _past].Period);
        }
    }

    public int Days { get; }

    public int Periods { get; }

    public int Slots { get; }

    public int Choices { get; }

    public int Accounts { get; }

    /// <summary>By slot of the calendar.</summary>
    public int[] AccountOf { get; }

    /// <summary>By slot of the calendar.</summary>
    public int[] PeriodOf { get; }

    public ChoiceSet AllChoices { get; }

    public Successions? Successions { get; }

    public ClockTimes Clock => field ??= new ClockTimes(_problem, this);

    public bool HasStartTimes { get; }

    public int MostPaidSecondsADay { get; }

    /// <summary>The set of one choice, without allocating.</summary>
    public ChoiceSet Only(int choice) => _singles[choice];

    public ChoiceSet ChoicesOf(TaskSet tasks) =>
        (tasks == TaskSet.All ? AllChoices : AllChoices.KeepDuties(choice => tasks.Contains(choice - 1))).Duties;

    /// <summary>Idleness, and the tasks that a worker can do.</summary>
    public ChoiceSet ChoicesOf(Worker worker) => AllChoices.KeepDuties(choice => worker.Tasks[choice - 1]);

    public ChoiceSet ChoicesOf(IEnumerable<int> tasks)
    {
        var choices = new ChoiceSet.Builder(Choices);
        foreach (int task in tasks)
        {
            choices.Add(task + 1);
        }

        return choices.ToSet();
    }

    public int DayOf(int slot) => _slotInfo[slot + _past].Day;

    public DayOfWeek WeekdayOf(int day) => _calendar.WeekdayOf(day);

    /// <summary>When a day starts, on the scale of <see cref="Span"/>.</summary>
    public int Midnight(int day) => (int)(_calendar.Instant((long)day * Calendar.SecondsPerDay) - _origin);

    public bool IsWeekend(int slot) => _slotInfo[slot + _past].IsWeekend;

    public bool EndsDay(int slot) => _slotInfo[slot + _past].EndsDay;

    public bool EndsWeekend(int slot) => _slotInfo[slot + _past].EndsWeekend;

    public bool EndsAccount(int slot) => _slotInfo[slot + _past].EndsAccount;

    public bool StartsAccount(int slot) => slot == 0 || EndsAccount(slot - 1);

    public int SoonestStartAfter(int slot) => _slotInfo[slot + _past].SoonestStartAfter;

    public int PaidSeconds(int slot, int choice) => _paidSeconds[(_slotInfo[slot + _past].Period * Choices) + choice];

    /// <summary>The longest time, in seconds, that divides the paid time of all these choices. It is 0 if none is paid.</summary>
    public int CommonSeconds(ChoiceSet choices)
    {
        long unit = 0;
        for (int period = 0; period < Periods; period++)
        {
            foreach (int choice in choices)
            {
                unit = Divisors.Greatest(unit, PaidSeconds(period, choice));
            }
        }

        return (int)unit;
    }

    /// <summary>What a choice adds to a limit's total, unless its day or weekend has been counted already.</summary>
    public int AmountOf(CountLimit limit, int slot, int choice)
    {
        if (!limit.Counts(DayOf(slot), choice - 1) || (limit.Counted == Counted.Weekends && !IsWeekend(slot)))
        {
            return 0;
        }

        return limit.Counted == Counted.Hours ? PaidSeconds(slot, choice) : 1;
    }

    /// <summary>A duty's real start and end in seconds, or zeros where it has no start time.</summary>
    public (int Start, int End) Span(int slot, int choice) => _spans[((slot + _past) * Choices) + choice];

    /// <summary>Equal for choices that always start and end together.</summary>
    public int TimingOf(int choice) => _timings[choice];

    /// <summary>Equal for choices that are always paid for equally long.</summary>
    public int LengthOf(int choice) => _lengths[choice];

    private static int[] KindsOf(Problem problem, Func<WorkTask, WorkTask, bool> alike)
    {
        int[] kinds = new int[problem.Tasks.Length + 1];
        var examples = new List<WorkTask>();
        kinds[0] = -1;
        for (int task = 0; task < problem.Tasks.Length; task++)
        {
            int kind = 0;
            while (kind < examples.Count && !alike(problem.Tasks[task], examples[kind]))
            {
                kind++;
            }

            kinds[task + 1] = kind;
            if (kind == examples.Count)
            {
                examples.Add(problem.Tasks[task]);
            }
        }

        return kinds;
    }

    private readonly record struct SlotInfo(
        int Day,
        int Period,
        int Account,
        int SoonestStartAfter,
        bool IsWeekend,
        bool EndsDay,
        bool EndsWeekend,
        bool EndsAccount
    );
}
