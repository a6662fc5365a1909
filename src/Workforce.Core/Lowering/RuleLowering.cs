using Workforce.Core.Model;
using Workforce.Core.Text;

namespace Workforce.Core.Lowering;

/// <summary>
/// The keys under <c>rules</c> that are short names for entries of <c>limits</c>. The search, the exact model and
/// conflicts see only the entries. The checker tests the keys themselves, and so tests this lowering too.
/// </summary>
internal static class RuleLowering
{
    /// <summary>The worker's rules as entries, then their own entries.</summary>
    public static List<Limit> LimitsOf(Problem problem, Worker worker)
    {
        List<Limit> limits = [];
        (Rules rules, Calendar calendar) = (worker.Rules, problem.Calendar);
        void Add(Limit limit, Message words) =>
            limits.Add(
                limit with
                {
                    Words = words.ToString(),
                    Source = worker.RuleSources.GetValueOrDefault(limit.Key, worker.Source),
                }
            );
        CountWindow AtMostHours(int first, int end, double hours) =>
            new(first, end, 0, Math.Max(0, Problem.Seconds(hours) - worker.LeaveSeconds(first, end)));
        ImmutableArray<CountWindow> AtMost(int most) =>
            [.. problem.Accounts.Select(account => new CountWindow(account.FirstDay, account.EndDay, 0, most))];

        if (worker.OwedHours.Any(owed => owed > 0))
        {
            IEnumerable<CountWindow> windows = problem.Accounts.Select(
                (account, a) =>
                    new CountWindow(
                        account.FirstDay,
                        account.EndDay,
                        Problem.Seconds(worker.OwedHours[a]),
                        CountWindow.Unlimited
                    )
            );
            Add(
                new CountLimit(Counted.Hours, [.. windows]) { Key = "minHours" },
                $"must work at least {rules.MinHours} h"
            );
        }

        if (rules.MaxHours is { } hours)
        {
            IEnumerable<CountWindow> windows = problem.Accounts.Select(account =>
                AtMostHours(account.FirstDay, account.EndDay, hours)
            );
            Add(new CountLimit(Counted.Hours, [.. windows]) { Key = "maxHours" }, $"may work at most {hours} h");
        }

        if (rules.MaxHoursPerWeek is { } weekly)
        {
            IEnumerable<CountWindow> windows = Enumerable
                .Range(0, calendar.WeekOf(calendar.Days - 1) + 1)
                .Select(week =>
                    AtMostHours(
                        Math.Max(calendar.FirstDayOfWeek(week), -problem.Published.PastDays),
                        Math.Min(calendar.FirstDayOfWeek(week + 1), calendar.Days),
                        weekly
                    )
                );
            Add(
                new CountLimit(Counted.Hours, [.. windows]) { Key = "maxHoursPerWeek" },
                $"may work at most {weekly} h a week"
            );
        }

        if (rules.MaxConsecutiveDays is { } longest)
        {
            Add(
                new RunLimit(RunOf.Work, null, longest) { Key = "maxConsecutiveDays" },
                $"may work at most {Plural.Of(longest, "day")} in a row"
            );
        }

        if (rules.MinConsecutiveDays is > 1 and var shortest)
        {
            Add(
                new RunLimit(RunOf.Work, shortest, null) { Key = "minConsecutiveDays" },
                $"must work at least {shortest} days in a row"
            );
        }

        if (rules.MinConsecutiveDaysOff is > 1 and var off)
        {
            Add(
                new RunLimit(RunOf.Off, off, null) { Key = "minConsecutiveDaysOff" },
                $"must be off for at least {off} days in a row"
            );
        }

        if (rules.MaxWeekends is { } weekends)
        {
            Add(
                new CountLimit(Counted.Weekends, AtMost(weekends)) { Key = "maxWeekends" },
                $"may work at most {Plural.Of(weekends, "weekend")}"
            );
        }

        if (rules.MaxPeriods is { } byKind)
        {
            foreach (IGrouping<string, int> kind in problem.DutyTasks().GroupBy(task => problem.Tasks[task].Kind))
            {
                if (byKind.TryGetValue(kind.Key, out int most))
                {
                    Add(
                        new CountLimit(Counted.Duties, AtMost(most)) { Key = "maxPeriods", Tasks = TaskSet.Of(kind) },
                        $"may work at most {Plural.Of(most, calendar.ShiftNoun)} of {kind.Key}"
                    );
                }
            }
        }

        limits.AddRange(worker.Limits);
        return limits;
    }
}
