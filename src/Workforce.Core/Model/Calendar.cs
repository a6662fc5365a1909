using Workforce.Core.Text;

namespace Workforce.Core;

/// <summary>A part of each day in which a worker does one task or nothing.</summary>
public sealed record Period(string Name, TimeOnly? Start, double Hours);

/// <summary>
/// The days being planned, counted from 0. A slot is one period of one day, numbered day × periods + period.
/// Negative days and slots lie before the calendar.
/// </summary>
public sealed record Calendar(int Days, ImmutableArray<Period> Periods)
{
    internal const int SecondsPerDay = 86_400;
    internal const int SecondsPerHour = 3600;
    internal const int MinutesPerDay = 1440;
    internal const int MinutesPerHour = 60;
    internal const int DaysPerWeek = 7;

    private const double ShortestShiftHours = 6;

    public DateOnly? StartDate { get; init; }

    /// <summary>The weekday of day 0, which agrees with <see cref="StartDate"/>.</summary>
    public DayOfWeek FirstWeekday { get; init; } = DayOfWeek.Monday;

    /// <summary>With a start date, makes rest follow real time across a clock change.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    public DayOfWeek WeekStart { get; init; } = DayOfWeek.Monday;

    /// <summary>The first so many days are published. The rest are planned only so that those leave enough for them.</summary>
    public int PublishDays { get; init; } = Days;

    /// <summary>Days on which nobody works, those around the calendar included.</summary>
    internal ImmutableHashSet<int> Closed { get; init; } = [];

    public int Slots => Days * Periods.Length;

    /// <summary>What a planner calls one person's work in one period: a shift, unless the periods are too short for that.</summary>
    internal string ShiftNoun =>
        Periods.Length == 1 || Periods.All(period => period.Hours >= ShortestShiftHours) ? "shift" : "duty";

    public DateOnly? DateOf(int day) => StartDate?.AddDays(day);

    public DayOfWeek WeekdayOf(int day) => (DayOfWeek)Modulo((int)FirstWeekday + day, 7);

    internal int SlotOf(int day, int period) => (day * Periods.Length) + period;

    internal int DayOf(int slot) => (slot - PeriodOf(slot)) / Periods.Length;

    internal int PeriodOf(int slot) => Modulo(slot, Periods.Length);

    /// <summary>Week 0 holds day 0.</summary>
    internal int WeekOf(int day) => WeeksSince(WeekStart, day);

    internal int FirstDayOfWeek(int week) => (DaysPerWeek * week) - Modulo(FirstWeekday - WeekStart, DaysPerWeek);

    /// <summary>Equal for a Saturday and the Sunday after it, whichever day starts the week.</summary>
    internal int WeekendOf(int day) => WeeksSince(DayOfWeek.Monday, day);

    /// <summary>The period lies after one that starts later by the clock, and so after midnight.</summary>
    internal bool IsAfterMidnight(int period)
    {
        for (int earlier = 0; earlier < period; earlier++)
        {
            if (Periods[earlier].Start > Periods[period].Start)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>"Mon 2027-02-01", or "day 1 (Mon)" in a calendar without dates.</summary>
    internal string NameOf(int day) =>
        DateOf(day) is { } date
            ? Message.Of($"{ShortWeekday(day)} {date}")
            : Message.Of($"day {day + 1} ({ShortWeekday(day)})");

    internal string ShortWeekday(int day) => "SunMonTueWedThuFriSat".Substring(3 * (int)WeekdayOf(day), 3);

    /// <summary>False in a calendar without dates.</summary>
    internal bool Holds(DateOnly date) => date >= DateOf(0) && date < DateOf(Days);

    internal bool IsWeekend(int day) => WeekdayOf(day) is DayOfWeek.Saturday or DayOfWeek.Sunday;

    /// <summary>
    /// The real time, in seconds from a fixed origin, of a wall-clock time given in seconds since the midnight that
    /// starts day 0. As in RFC 5545, a time that is skipped or repeated takes the offset in force before the change.
    /// </summary>
    internal long Instant(long wallClock)
    {
        if (TimeZone is null || StartDate is not { } start)
        {
            return wallClock;
        }

        DateTime local = start.ToDateTime(TimeOnly.MinValue).AddSeconds(wallClock);
        bool unclear = TimeZone.IsInvalidTime(local) || TimeZone.IsAmbiguousTime(local);
        return wallClock - (long)TimeZone.GetUtcOffset(unclear ? local.AddHours(-12) : local).TotalSeconds;
    }

    private int WeeksSince(DayOfWeek weekStart, int day)
    {
        int days = Modulo(FirstWeekday - weekStart, DaysPerWeek) + day;
        return (days - Modulo(days, DaysPerWeek)) / DaysPerWeek;
    }

    private static int Modulo(int value, int size) => ((value % size) + size) % size;
}
