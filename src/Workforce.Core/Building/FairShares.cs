using Workforce.Core.Model;

namespace Workforce.Core.Building;

/// <summary>
/// How much of a fairness group's load each member can be expected to carry: what they could have worked, beside the
/// colleague who could have worked the most, less the part that they spend on leave.
/// </summary>
internal sealed class FairShares(Problem problem, Employment[] staff, BusyDays busyDays)
{
    private readonly Calendar _calendar = problem.Calendar;

    public FairnessGroup Apply(FairnessGroup group)
    {
        var shares = new List<int>();
        foreach (Account account in problem.Accounts)
        {
            (double Capacity, double Present)[] members = [.. group.Workers.Select(w => Measure(group, w, account))];
            double most = members.Max(member => member.Capacity * member.Present);
            shares.AddRange(
                members.Select(member =>
                    most == 0 ? 0 : (int)Math.Round(FairnessGroup.FullShare * member.Capacity * member.Present / most)
                )
            );
        }

        return shares.TrueForAll(share => share == FairnessGroup.FullShare)
            ? group
            : group with
            {
                Shares = [.. shares],
            };
    }

    /// <summary>The most days or weekends that they could work but for leave, and the share of them not on leave.</summary>
    private (double Capacity, double Present) Measure(FairnessGroup group, int w, Account account)
    {
        Worker worker = problem.Workers[w];
        int[] tasks = [.. group.Tasks.Where(task => worker.Tasks[task] && MostPeriods(worker, task) > 0)];
        bool IsOpen(int day) =>
            staff[w].IsWorkday(day)
            && !_calendar.Closed.Contains(day)
            && (!worker.Unavailable.Contains(day) || worker.Leave.Contains(day))
            && (group.Measure != FairnessMeasure.Weekends || _calendar.IsWeekend(day))
            && Array.FindAll(tasks, task => !IsBarred(worker, day, task)) is { Length: > 0 } open
            && busyDays.Asks(day, BusyDays.Sought(worker, open));

        int[] days = [.. Enumerable.Range(account.FirstDay, account.EndDay - account.FirstDay).Where(IsOpen)];
        if (days.Length == 0)
        {
            return (0, 0);
        }

        double present = 1 - ((double)days.Count(worker.Leave.Contains) / days.Length);
        if (group.Measure == FairnessMeasure.Weekends)
        {
            return (
                Math.Min(days.Select(_calendar.WeekendOf).Distinct().Count(), worker.Rules.MaxWeekends ?? int.MaxValue),
                present
            );
        }

        // Whoever has five days open in a week can work a full week, so a day or two off makes no difference.
        double capacity = days.CountBy(_calendar.WeekOf).Sum(week => Math.Min(week.Value, LeaveCredit.WorkdaysPerWeek));
        int periods = _calendar.Periods.Length;
        double allowed = tasks
            .DistinctBy(task => problem.Tasks[task].Kind)
            .Sum(task => (double)MostPeriods(worker, task));
        capacity = Math.Min(capacity, allowed / periods);
        if (group.Measure == FairnessMeasure.Hours && worker.Rules.MaxHours is { } hours)
        {
            double longestDay = Enumerable
                .Range(0, periods)
                .Sum(period => group.Tasks.Max(task => problem.PaidHours(period, task)));
            capacity = longestDay > 0 ? Math.Min(capacity, hours / longestDay) : capacity;
        }

        return (capacity, present);
    }

    private int MostPeriods(Worker worker, int task) =>
        worker.Rules.MaxPeriods?.GetValueOrDefault(problem.Tasks[task].Kind, int.MaxValue) ?? int.MaxValue;

    private bool IsBarred(Worker worker, int day, int task) =>
        Enumerable
            .Range(_calendar.SlotOf(day, 0), _calendar.Periods.Length)
            .All(slot => !worker.IsFreeFor(problem, slot, task))
        || worker.Limits.Any(limit =>
            limit is CountLimit { IsHard: true } count
            && count.Counts(day, task)
            && (count.Counted != Counted.Weekends || _calendar.IsWeekend(day))
            && count.Windows.Any(window => window.Max == 0 && (day < 0 || window.Holds(day)))
        );
}
