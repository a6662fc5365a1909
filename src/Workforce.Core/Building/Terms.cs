using Workforce.Core.Errors;
using Workforce.Core.Model;

namespace Workforce.Core.Building;

/// <summary>Settles what depends on both a worker's terms and their days away: credit, hours owed, limits and fair shares.</summary>
internal static class Terms
{
    private const double HoursPerDay = 24;

    public static Problem Settle(
        Problem frame,
        Employment[] staff,
        Accounting accounting,
        LimitBuilder limits,
        Lazy<BusyDays> busyDays
    )
    {
        var workers = new Worker[staff.Length];
        for (int w = 0; w < staff.Length; w++)
        {
            Employment employment = staff[w];
            ImmutableHashSet<int> leave = employment.Worker.Leave;
            ImmutableDictionary<int, double> credit = ImmutableDictionary<int, double>.Empty;
            Dictionary<int, double> parts = PartsOfLeave(employment.Worker, frame);
            if (!leave.IsEmpty || parts.Count > 0 || !frame.Calendar.Closed.IsEmpty)
            {
                // A closed day is credited like leave, but leaves the most hours as they are.
                var payroll = new LeaveCredit(frame, busyDays.Value, accounting.PeriodDays);
                credit = payroll.Of(employment, w, leave.Union(frame.Calendar.Closed), parts, limits.WeeklyHours(w));
                employment = employment with
                {
                    Worker = employment.Worker with
                    {
                        LeaveCredit = credit.RemoveRange(credit.Keys.Except(leave).Except(parts.Keys)),
                    },
                };
                credit = credit.RemoveRange(credit.Keys.Where(day => payroll.LostHours(w, day) > 0));
            }

            employment = employment with { Worker = WithoutGrantedWishes(employment.Worker, w, frame) };
            workers[w] = limits.Attach(accounting.Settle(employment, w, frame.Published, credit), w, credit);
        }

        Problem problem = frame with { Workers = [.. workers], Pairs = limits.Pairs };
        return problem.Fairness.IsEmpty
            ? problem
            : problem with
            {
                Fairness = [.. problem.Fairness.Select(new FairShares(problem, staff, busyDays.Value).Apply)],
            };
    }

    /// <summary>Rest is measured between days, so with shifts as periods nothing keeps one person from working them all.</summary>
    public static void NoteLongDays(Calendar calendar, Employment[] staff, LimitBuilder limits, Findings findings)
    {
        double day = calendar.Periods.Sum(period => period.Hours);
        for (int w = 0; w < staff.Length && calendar.Periods.Length > 1; w++)
        {
            Worker worker = staff[w].Worker;
            if (day + worker.Rules.MinRestHours > HoursPerDay && worker.Rules.MinRestHours > 0 && !limits.LimitsDay(w))
            {
                findings.Note(
                    worker.RuleSources["minRestHours"],
                    $"minRestHours holds between days only, so one person may work all {day:0.##} h of a day. To stop that, add to limits: {{count: duties, per: day, max: 1}}."
                );
                return;
            }
        }
    }

    /// <summary>The hours of leave by the clock, by the day on which each stretch starts.</summary>
    private static Dictionary<int, double> PartsOfLeave(Worker worker, Problem frame) =>
        worker
            .ClockRules.Where(rule => rule.Key == ClockRule.Leave)
            .SelectMany(rule => rule.Times)
            .Where(span =>
                span.Day >= -frame.Published.PastDays
                && !worker.Leave.Contains(span.Day)
                && !frame.Calendar.Closed.Contains(span.Day)
            )
            .GroupBy(span => span.Day)
            .ToDictionary(day => day.Key, day => (double)day.Sum(span => span.Seconds) / Calendar.SecondsPerHour);

    /// <summary>A wish to work at some time that a past or frozen duty spans is met in every legal roster.</summary>
    private static Worker WithoutGrantedWishes(Worker worker, int w, Problem frame)
    {
        bool IsGranted(Request wish) =>
            wish is { Want: true, Time: { } time }
            && frame
                .Spanning(time, frame.TasksOf(wish))
                .Any(cell =>
                    cell.Slot >= -frame.Published.PastSlots
                    && cell.Slot < frame.Calendar.Slots
                    && frame.Published.Settled(wish.Season, w, cell.Slot) == cell.Task
                );

        return frame.Published.Exists ? worker with { Requests = worker.Requests.RemoveAll(IsGranted) } : worker;
    }
}
