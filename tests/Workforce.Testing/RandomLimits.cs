using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Core.Checking;
using Workforce.Core.Model;

namespace Workforce.Testing;

/// <summary>
/// Adds entries of <c>limits</c>, leave, fair shares and a first day of the week to a problem. The planted roster keeps
/// what is hard, except in about one problem in ten.
/// </summary>
internal sealed class RandomLimits(Random random, Problem problem, Roster planted)
{
    private const int Attempts = 6;

    private readonly bool _blind = random.Chance(0.1);
    private Problem _problem = problem;

    private Calendar Calendar => _problem.Calendar;

    private LimitPeriods Periods => new(Calendar, _problem.Published.PastDays, accounting: null);

    /// <summary>A rule's name without the place of its entry: <c>count</c> for <c>count[3]</c>.</summary>
    public static string KindOf(string rule) => rule.Split('[')[0];

    public Problem Draw()
    {
        DayOfWeek weekStart = random.Pick(DayOfWeek.Monday, DayOfWeek.Sunday, DayOfWeek.Wednesday);
        TryAccept(_problem with { Calendar = Calendar with { WeekStart = weekStart } });
        TryAccept(_problem with { Workers = [.. _problem.Workers.Select(WithLeave)] });
        TryAccept(_problem with { Fairness = [.. _problem.Fairness.Select(WithShares)] });

        foreach (int[] alike in Enumerable.Range(0, _problem.Workers.Length).GroupBy(Group).Select(g => g.ToArray()))
        {
            for (int entries = random.Pick(0, 1, 1, 2, 3, 5); entries > 0; entries--)
            {
                Func<Limit> kind = random.Pick<Func<Limit>>(Count, Count, Count, Run, Run, Pattern, Pattern, Rest);
                Add(kind, limit => _problem with { Workers = Bind(alike, limit) });
            }
        }

        for (int entries = Staff.Length < 2 ? 0 : random.Pick(0, 0, 1, 2); entries > 0; entries--)
        {
            Add(Pair, limit => _problem with { Pairs = _problem.Pairs.Add((PairLimit)limit) });
        }

        return _problem;
    }

    private int[] Staff => [.. Enumerable.Range(0, _problem.Workers.Length).Where(w => !_problem.Workers[w].Pooled)];

    private string Group(int w) => _problem.Workers[w].Pooled ? _problem.Workers[w].Contract : $"{w}";

    private ImmutableArray<Worker> Bind(int[] workers, Limit limit) =>
        [
            .. _problem.Workers.Select(
                (worker, w) => workers.Contains(w) ? worker with { Limits = worker.Limits.Add(limit) } : worker
            ),
        ];

    private void Add(Func<Limit> draw, Func<Limit, Problem> with)
    {
        double? cost = random.Chance(0.55) ? random.Pick(0.25, 4, 9, 30.5, 80) : null;
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            if (draw() is not { } drawn)
            {
                return;
            }

            // Conflicts tell entries apart by their keys.
            int entries = _problem.Pairs.Length + _problem.Workers.Sum(worker => worker.Limits.Length);
            string key = $"{drawn.Key}[{entries}]";
            Limit limit = drawn with { Cost = cost, Key = key, Words = $"keeps {key}" };
            if (TryAccept(with(limit)))
            {
                return;
            }
        }
    }

    private bool TryAccept(Problem candidate)
    {
        int Broken(Problem problem) =>
            Checker.Assess(problem, new Roster(problem, planted.Cells.ToArray())).Broken.Length;

        bool accepted = _blind || Broken(candidate) <= Broken(_problem);
        _problem = accepted ? candidate : _problem;
        return accepted;
    }

    private Worker WithLeave(Worker worker)
    {
        ImmutableHashSet<int> leave = [.. worker.Unavailable.Order().Where(_ => random.Chance(0.4))];
        return worker with
        {
            Leave = leave,
            LeaveCredit = leave.Order().ToImmutableDictionary(day => day, _ => random.Pick(4, 7.5)),
        };
    }

    private FairnessGroup WithShares(FairnessGroup group)
    {
        int places = random.Chance(0.3) ? 0 : _problem.Accounts.Length * group.Workers.Length;
        return group with
        {
            Shares = [.. Enumerable.Range(0, places).Select(_ => random.Pick(60, 60, 60, 47, 30, 12, 0))],
        };
    }

    private CountLimit Count()
    {
        Counted counted = random.Pick(Counted.Hours, Counted.Hours, Counted.Duties, Counted.Days, Counted.Weekends);
        int? within = random.Chance(0.35) ? random.Pick(1, 2, 3, 4, 7, 14) : null;
        IEnumerable<(int FirstDay, int EndDay)> periods =
            within is null && random.Chance(0.35)
                ? _problem.Accounts.Select(account => (account.FirstDay, account.EndDay))
                : Periods.Of(
                    random.Pick(LimitPeriod.Day, LimitPeriod.Week, LimitPeriod.Week, LimitPeriod.Calendar),
                    within
                );
        (int FirstDay, int EndDay)[] known =
        [
            .. periods
                .Select(period => Periods.Known(period, counted == Counted.Weekends && within is not null))
                .Where(days => days.FirstDay < days.EndDay),
        ];
        if (known.Length == 0)
        {
            return null;
        }

        int length = known.Max(days => days.EndDay - days.FirstDay),
            duties = length * Calendar.Periods.Length;
        long Amount() =>
            counted switch
            {
                Counted.Hours => Problem.Seconds(random.Between(0, 5 * duties) * 1.25),
                Counted.Duties => random.Between(0, duties),
                Counted.Days => random.Between(0, length),
                _ => random.Between(0, 1 + (length / 14)),
            };

        (long one, long other) = (Amount(), Amount());
        (long min, long max) = random.Pick(
            (0, one),
            (0, one),
            (one, CountWindow.Unlimited),
            (Math.Min(one, other), Math.Max(one, other))
        );

        // Leave gives windows bounds of their own, and can leave a minimum above the maximum.
        bool uneven = random.Chance(0.2);
        CountWindow Window((int FirstDay, int EndDay) days) =>
            new(
                days.FirstDay,
                days.EndDay,
                uneven && random.Chance(0.3) ? min / 2 : min,
                uneven && max != CountWindow.Unlimited && random.Chance(0.3) ? max / 2 : max
            );

        return new CountLimit(counted, [.. known.Select(Window)])
        {
            Key = "count",
            Tasks = Tasks(),
            Days = Days(),
        };
    }

    private RunLimit Run()
    {
        int least = random.Between(2, 4);
        (int? min, int? max) = random.Pick<(int?, int?)>(
            (least, null),
            (null, random.Between(0, 4)),
            (least, least + random.Between(0, 2))
        );
        return new RunLimit(random.Pick(RunOf.Work, RunOf.Work, RunOf.Off), min, max) { Key = "run", Tasks = Tasks() };
    }

    private PatternLimit Pattern()
    {
        PatternDay Day(double any) =>
            random.Chance(any) ? new PatternDay(TaskSet.All, Off: true)
            : random.Chance(0.35) ? new PatternDay(TaskSet.None, Off: true)
            : Tasks() is var tasks && tasks != TaskSet.All ? new PatternDay(tasks, random.Chance(0.2))
            : new PatternDay(tasks, Off: false);

        PatternDay[] days = [Day(0), .. Enumerable.Range(0, random.Pick(0, 1, 1, 2, 2, 3, 7)).Select(_ => Day(0.25))];
        random.Shuffle(days);
        return new PatternLimit(
            [.. days],
            random.Chance(0.3) ? Calendar.WeekdayOf(random.Next(-1, Calendar.Days)) : null
        )
        {
            Key = "pattern",
        };
    }

    private RestLimit Rest()
    {
        if (Calendar.Periods[0].Start is null)
        {
            return null;
        }

        int? within = random.Chance(0.5) ? random.Pick(2, 3, 4, 7) : null;
        (LimitPeriod per, double hours) =
            within is null && random.Chance(0.3)
                ? (LimitPeriod.Day, random.Pick(8, 10, 13))
                : (LimitPeriod.Week, random.Pick(17, 24, 35, 40, 47.5));
        return new RestLimit(Problem.Seconds(hours), [.. Periods.Of(per, within)]) { Key = "rest" };
    }

    private PairLimit Pair()
    {
        int[] staff = Staff;
        random.Shuffle(staff);
        bool together = random.Chance(0.5);
        return new PairLimit([.. staff.Take(together ? 2 : random.Pick(2, 2, 3))], together)
        {
            Key = together ? "together" : "apart",
            Tasks = Tasks(),
            Days = Days(),
        };
    }

    private TaskSet Tasks() => random.Chance(0.4) ? TaskSet.Of(random.Subset(_problem.Tasks.Length, 0.3)) : TaskSet.All;

    private ImmutableHashSet<int> Days()
    {
        int past = _problem.Published.PastDays;
        return random.Chance(0.25) ? [.. random.Subset(past + Calendar.Days, 0.5).Select(day => day - past)] : null;
    }
}
