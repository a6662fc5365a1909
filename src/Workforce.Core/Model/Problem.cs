using Workforce.Core.Model;

namespace Workforce.Core;

/// <summary>Prices the bad tail: <paramref name="Weight"/> × (CVaR of recourse at level <paramref name="Cvar"/> - its mean).</summary>
public sealed record Risk(double Cvar, double Weight);

/// <summary>A checked problem with its pools expanded, its demand cut into windows and its scenarios drawn.</summary>
public sealed record Problem
{
    /// <summary>A roster's cell holds a task's index in 16 bits.</summary>
    internal const int MaxTasks = 4_000;

    internal Problem(Calendar calendar, ImmutableArray<WorkTask> tasks, ImmutableArray<Worker> workers)
    {
        Calendar = calendar;
        Tasks = tasks;
        Workers = workers;
        Accounts = [new Account(0, calendar.Days)];
    }

    public string Name { get; internal init; } = "";

    public string Currency { get; internal init; } = "";

    public Calendar Calendar { get; internal init; }

    public ImmutableArray<Season> Seasons { get; internal init; } = [new Season("all", 1)];

    /// <summary>With designed shifts, the file's tasks are followed by one for each start and length of each shift.</summary>
    public ImmutableArray<WorkTask> Tasks { get; internal init; }

    /// <summary>The present staff, then each contract's pool in order.</summary>
    public ImmutableArray<Worker> Workers { get; internal init; }

    public Risk? Risk { get; internal init; }

    /// <summary>What the user should know about how the input was read.</summary>
    public ImmutableArray<string> Notes { get; internal init; } = [];

    public int ScenarioCount => Probabilities.Length;

    /// <summary>What the scenarios were drawn from, where the history is forecast.</summary>
    public Forecast? Forecast { get; internal init; }

    /// <summary>The scenarios are draws from distributions or a forecast, and other draws would differ.</summary>
    internal bool IsSampled { get; init; }

    /// <summary>Positive, and summing to 1.</summary>
    internal ImmutableArray<double> Probabilities { get; init; } = [1];

    /// <summary>Where the scenarios are stretches of a history: the first date of each, in rising order.</summary>
    internal ImmutableArray<DateOnly> ScenarioDates { get; init; } = [];

    /// <summary>What the problem was built from, with a rolling start settled, so that it can be built again with other draws or staff.</summary>
    internal ProblemSpec? Spec { get; init; }

    /// <summary>Null unless the solver designs the shifts.</summary>
    internal ShiftDesign? Design { get; init; }

    internal ImmutableArray<Window> Windows { get; init; } = [];

    internal ImmutableArray<Tool> Tools { get; init; } = [];

    internal ImmutableArray<Reserve> Reserves { get; init; } = [];

    internal ImmutableArray<PeakWage> PeakWages { get; init; } = [];

    /// <summary>Consecutive, and ending with the calendar.</summary>
    internal ImmutableArray<Account> Accounts { get; init; }

    internal ImmutableArray<FairnessGroup> Fairness { get; init; } = [];

    /// <summary>The limits that bind several workers at once.</summary>
    internal ImmutableArray<PairLimit> Pairs { get; init; } = [];

    internal Published Published { get; init; } = Published.Nothing;

    /// <summary>The factor on hourly cost at [slot × tasks + task]. Empty where there are no premiums.</summary>
    internal ImmutableArray<double> Premiums { get; init; } = [];

    /// <summary>Rules count time in whole seconds, so that every part of the program agrees on what fits.</summary>
    internal static long Seconds(double hours) => (long)Math.Round(hours * 3600);

    internal bool Holds(Duty duty) =>
        (uint)duty.Season < Seasons.Length
        && (uint)duty.Worker < Workers.Length
        && (uint)duty.Day < Calendar.Days
        && (uint)duty.Period < Calendar.Periods.Length
        && (uint)duty.Task < Tasks.Length;

    internal bool HasSettledDuty(int season, int worker, int day, TaskSet tasks)
    {
        for (int slot = Calendar.SlotOf(day, 0); Published.Exists && slot < Calendar.SlotOf(day + 1, 0); slot++)
        {
            if (tasks.Contains(Published.Settled(season, worker, slot)))
            {
                return true;
            }
        }

        return false;
    }

    internal bool HasLostDuty(int season, int worker, int day, TaskSet tasks)
    {
        for (int slot = Calendar.SlotOf(day, 0); Published.Exists && slot < Calendar.SlotOf(day + 1, 0); slot++)
        {
            if (tasks.Contains(Published.Lost(season, worker, slot)))
            {
                return true;
            }
        }

        return false;
    }

    internal double Premium(int slot, int task) => Premiums.IsEmpty ? 1 : Premiums[(slot * Tasks.Length) + task];

    internal double Hours(int slot, int task) => Tasks[task].Hours ?? Calendar.Periods[Calendar.PeriodOf(slot)].Hours;

    internal double PaidHours(int slot, int task) => Tasks[task].PaidHours ?? Hours(slot, task);

    internal long PaidSeconds(int slot, int task) => Seconds(PaidHours(slot, task));

    /// <summary>A duty's start and end in seconds since the first midnight, or null where it has no start time.</summary>
    internal (long Start, long End)? WallClock(int slot, int task)
    {
        if ((Tasks[task].Start ?? Calendar.Periods[Calendar.PeriodOf(slot)].Start) is not { } time)
        {
            return null;
        }

        int period = Calendar.PeriodOf(slot);
        bool nextDay =
            Calendar.IsAfterMidnight(period) && time < Calendar.Periods.First(each => each.Start is not null).Start;
        long day = Calendar.DayOf(slot) + (nextDay ? 1 : 0);
        long start = (day * Calendar.SecondsPerDay) + (time.Ticks / TimeSpan.TicksPerSecond);
        return (start, start + Seconds(Hours(slot, task)));
    }

    /// <summary>
    /// The time that a duty keeps a worker from resting. Published duties of one day may be out of order, which nobody
    /// can mend now: each then counts from the start of any later one.
    /// </summary>
    internal (long Start, long End)? BusyTime(int season, int worker, int slot, int task)
    {
        (long Start, long End)? time = RealTime(slot, task);
        int end = Math.Min(Calendar.Slots, Calendar.SlotOf(Calendar.DayOf(slot) + 2, 0));
        for (int later = slot + 1; Published.Exists && time is var (start, stop) && later < end; later++)
        {
            if (
                Published.Settled(season, worker, later) is not Roster.Idle and var next
                && RealTime(later, next)?.Start is { } nextStart
            )
            {
                time = (Math.Min(start, nextStart), stop);
            }
        }

        return time;
    }

    /// <summary>A duty's start and end in real seconds, which rest and overlap use.</summary>
    internal (long Start, long End)? RealTime(int slot, int task) =>
        WallClock(slot, task) is var (start, end) ? (Calendar.Instant(start), Calendar.Instant(end)) : null;
}
