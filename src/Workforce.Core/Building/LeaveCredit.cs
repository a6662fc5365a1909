using Workforce.Core.Model;

namespace Workforce.Core.Building;

/// <summary>
/// Leave as payroll counts it: a day is credited only if it would have been worked, and no seven days running are
/// worth more than an ordinary week.
/// </summary>
/// <param name="periodDays">The days over which <c>minHours</c> and <c>maxHours</c> are stated.</param>
internal sealed class LeaveCredit(Problem frame, BusyDays busyDays, int periodDays)
{
    public const int WorkdaysPerWeek = 5;

    private readonly Calendar _calendar = frame.Calendar;

    /// <summary>The hours of each of these days away. A day with a lost duty is worth that duty.</summary>
    /// <param name="parts">The hours of leave on days that are not taken whole. They count for no more than a whole day would.</param>
    /// <param name="weeklyLimit">The worker's hours in an ordinary week by their limits, for where the rules give none.</param>
    public ImmutableDictionary<int, double> Of(
        Employment employment,
        int worker,
        IEnumerable<int> away,
        Dictionary<int, double> parts,
        double? weeklyLimit
    )
    {
        Worker terms = employment.Worker;
        int[] tasks = [.. Enumerable.Range(0, frame.Tasks.Length).Where(task => terms.Tasks[task])];
        TaskSet sought = BusyDays.Sought(terms, tasks);
        bool WouldWork(int day) => employment.IsWorkday(day) && busyDays.Asks(day, sought);

        int workdays = Math.Clamp(
            Enumerable.Range(0, _calendar.Days).Where(WouldWork).Select(_calendar.WeekdayOf).Distinct().Count(),
            1,
            WorkdaysPerWeek
        );
        double weeks = Math.Max(1, (double)periodDays / Calendar.DaysPerWeek);
        Rules rules = terms.Rules;
        double? contracted = rules.MinHours > 0 ? rules.MinHours / weeks : null;
        double? most = new[] { rules.MaxHours / weeks, rules.MaxHoursPerWeek }.Min();
        double? week = contracted ?? most ?? weeklyLimit;

        // An upper limit is no promise of hours, so a day is then worth no more than an ordinary duty.
        double ordinary = OrdinaryDay(tasks);
        double daily = rules.HoursPerLeaveDay
            ?? rules.LeaveHours
            ?? (contracted / workdays)
            ?? Math.Min(ordinary, (week / workdays) ?? ordinary);
        double weekly = week ?? (daily * workdays);

        var credit = new Dictionary<int, double>();
        int[] days = [.. away.Union(parts.Keys).Where(day => day < _calendar.Days && employment.Includes(day))];
        foreach (int day in days)
        {
            if (LostHours(worker, day) is > 0 and var lost)
            {
                credit[day] = Math.Min(lost, parts.GetValueOrDefault(day, lost));
            }
        }

        // Where more days qualify than a week holds, Monday to Friday come first.
        foreach (
            int day in days.Where(day => WouldWork(day) && !credit.ContainsKey(day))
                .OrderBy(_calendar.IsWeekend)
                .ThenBy(day => day)
        )
        {
            double taken = Enumerable
                .Range(day - Calendar.DaysPerWeek + 1, Calendar.DaysPerWeek)
                .Max(first =>
                    Enumerable.Range(first, Calendar.DaysPerWeek).Sum(other => credit.GetValueOrDefault(other))
                );
            double worth = Math.Min(daily, parts.GetValueOrDefault(day, daily));
            if (Math.Min(worth, weekly - taken) is var hours && Problem.Seconds(hours) > 0)
            {
                credit[day] = hours;
            }
        }

        return credit.ToImmutableDictionary();
    }

    /// <summary>The hours of the published duties that absence took from this day.</summary>
    public double LostHours(int worker, int day)
    {
        if (!frame.Published.Exists || day < -frame.Published.PastDays)
        {
            return 0;
        }

        return Enumerable
            .Range(0, frame.Seasons.Length)
            .Max(season =>
                Enumerable
                    .Range(_calendar.SlotOf(day, 0), _calendar.Periods.Length)
                    .Sum(slot =>
                        frame.Published.Lost(season, worker, slot) is not Roster.Idle and var task
                            ? frame.PaidHours(slot, task)
                            : 0
                    )
            );
    }

    private double OrdinaryDay(int[] tasks) =>
        Enumerable
            .Range(0, _calendar.Periods.Length)
            .Sum(period => tasks.Select(task => frame.PaidHours(period, task)).DefaultIfEmpty().Average());
}
