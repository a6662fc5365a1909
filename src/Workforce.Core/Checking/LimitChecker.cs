using Workforce.Core.Model;
using Workforce.Core.Text;

namespace Workforce.Core.Checking;

/// <summary>The entries of <c>limits</c> that bind one worker in one season, one method for each kind.</summary>
internal sealed class LimitChecker(WorkedSchedule schedule, LimitFindings findings)
{
    private readonly Problem _problem = schedule.Problem;
    private readonly Calendar _calendar = schedule.Problem.Calendar;
    private readonly Published _published = schedule.Problem.Published;

    public void Check()
    {
        foreach (Limit limit in schedule.Worker.Limits)
        {
            switch (limit)
            {
                case CountLimit count:
                    Count(count);
                    break;
                case RunLimit run:
                    LongRuns(run);
                    ShortRuns(run);
                    break;
                case PatternLimit pattern:
                    Pattern(pattern);
                    break;
                case RestLimit rest:
                    Rest(rest);
                    break;
            }
        }
    }

    private void Count(CountLimit limit)
    {
        foreach (CountWindow window in limit.Windows)
        {
            long Total(IEnumerable<WorkedDuty> duties) =>
                Measure(
                    limit.Counted,
                    duties.Where(duty => window.Holds(duty.Day) && limit.Counts(duty.Day, duty.Task))
                );

            long total = Total(schedule.Duties);
            double unit = limit.Unit;
            bool isCalendar = window.FirstDay == 0 && window.EndDay == _calendar.Days;
            int? day = isCalendar ? null : window.FirstDay;
            bool isCredited = limit.Counted == Counted.Hours && limit.Tasks == TaskSet.All;
            string AfterLeave() => isCredited ? schedule.AfterLeave(window.FirstDay, window.EndDay) : "";
            if (total > window.Max)
            {
                long charged = total - Math.Max(window.Max, Total(schedule.Duties.Where(duty => duty.Day < 0)));
                bool excused = total == Total(schedule.Duties.Where(duty => duty.IsSettled));
                Add(
                    limit,
                    day,
                    $"works {What(limit, window, total / unit)}, and at most {Plural.Are(window.Max / unit)} allowed{AfterLeave()}",
                    charged / unit,
                    excused
                );
            }

            if (window.Min - total - Total(schedule.Lost) is > 0 and var missing)
            {
                bool excused = Enumerable
                    .Range(window.FirstDay, window.EndDay - window.FirstDay)
                    .All(_published.IsSettled);
                findings.Add(
                    limit,
                    schedule.Season,
                    schedule.Worker,
                    day,
                    $"works {What(limit, window, total / unit)}, and needs {window.Min / unit:0.##}{AfterLeave()}",
                    missing / unit,
                    excused,
                    isShortfall: true
                );
            }
        }
    }

    private long Measure(Counted counted, IEnumerable<WorkedDuty> duties) =>
        counted switch
        {
            Counted.Hours => schedule.PaidSeconds(duties),
            Counted.Duties => duties.Count(),
            Counted.Days => duties.Select(duty => duty.Day).Distinct().Count(),
            _ => schedule.Weekends(duties),
        };

    private void LongRuns(RunLimit limit)
    {
        if (limit.Max is not { } most)
        {
            return;
        }

        bool working = limit.Of == RunOf.Work;
        HashSet<int> worked = DaysOn(limit.Tasks, schedule.Duties),
            settled = DaysOn(limit.Tasks, schedule.Duties.Where(duty => duty.IsSettled));
        HashSet<int> lost = DaysOn(limit.Tasks, schedule.Lost);
        bool IsOn(int day) =>
            working
                ? worked.Contains(day)
                : !worked.Contains(day) && !lost.Contains(day) && !schedule.Worker.IsAwayOn(day);
        foreach ((int first, int end) in Runs(IsOn).Where(run => run.End - run.First > most))
        {
            bool excused = Enumerable
                .Range(first, end - first)
                .All(day => working ? settled.Contains(day) : _published.IsSettled(day));
            Add(
                limit,
                first,
                $"{Does(limit)} {Plural.Of(end - first, "day")} in a row, and at most {Plural.Are(most)} allowed",
                end - Math.Max(0, first + most),
                excused
            );
        }
    }

    // As for minConsecutiveDays: a lost duty counts as worked, and a run is excused if nothing could have prolonged it.
    private void ShortRuns(RunLimit limit)
    {
        bool working = limit.Of == RunOf.Work;
        HashSet<int> present = DaysOn(limit.Tasks, schedule.Duties.Concat(schedule.Lost));
        HashSet<int> settled = DaysOn(limit.Tasks, schedule.Duties.Where(duty => duty.IsSettled).Concat(schedule.Lost));
        foreach ((int first, int end) in Runs(day => present.Contains(day) == working))
        {
            if (end - first < limit.Min && first > -_published.PastDays && end < _calendar.Days)
            {
                bool isSettled = Enumerable
                    .Range(first, end - first)
                    .All(day => _published.IsSettled(day) && settled.Contains(day) == working);
                bool hadToEnd = working
                    ? _published.IsSettled(end) || !schedule.Worker.MayWorkOn(end)
                    : _published.IsSettled(end) && settled.Contains(end) && settled.Contains(first - 1);
                Add(
                    limit,
                    first,
                    $"{Does(limit)} {Plural.Of(end - first, "day")} in a row, and needs {limit.Min}",
                    end < 0 ? 0 : limit.Min.Value - (end - first),
                    isSettled && hadToEnd
                );
            }
        }
    }

    private void Pattern(PatternLimit limit)
    {
        static bool Matches(PatternDay wanted, IEnumerable<WorkedDuty> duties) =>
            duties.Any() ? duties.Any(duty => wanted.Tasks.Contains(duty.Task)) : wanted.Off;

        ILookup<int, WorkedDuty> byDay = schedule.Duties.ToLookup(duty => duty.Day);
        for (int first = -_published.PastDays; first + limit.Days.Length <= _calendar.Days; first++)
        {
            (PatternDay Wanted, int Day)[] days = [.. limit.Days.Select((wanted, i) => (wanted, first + i))];
            if (
                _calendar.WeekdayOf(first) == (limit.From ?? _calendar.WeekdayOf(first))
                && days.All(each => Matches(each.Wanted, byDay[each.Day]))
            )
            {
                bool excused = days.All(each =>
                    each.Wanted.IsAny
                    || (
                        _published.IsSettled(each.Day)
                        && Matches(each.Wanted, byDay[each.Day].Where(duty => duty.IsSettled))
                    )
                );
                IEnumerable<string> had = days.Select(each =>
                    byDay[each.Day].Any()
                        ? string.Join(" and ", byDay[each.Day].Select(duty => _problem.Tasks[duty.Task].Name))
                        : "a day off"
                );
                Add(limit, first, $"has {string.Join(", then ", had)}", days[^1].Day < 0 ? 0 : 1, excused);
            }
        }
    }

    private void Rest(RestLimit limit)
    {
        (WorkedDuty Duty, (long Start, long End) Time)[] timed =
        [
            .. from duty in schedule.Duties
            let time = _problem.BusyTime(schedule.Season, schedule.Index, duty.Slot, duty.Task)
            where time is not null
            orderby time.Value.Start
            select (duty, time.Value),
        ];
        foreach ((int firstDay, int endDay) in limit.Windows)
        {
            long from = _calendar.Instant((long)firstDay * Calendar.SecondsPerDay),
                to = _calendar.Instant((long)endDay * Calendar.SecondsPerDay);
            long Longest(Func<WorkedDuty, bool> counts)
            {
                long longest = 0,
                    free = from;
                foreach ((_, (long start, long end)) in timed.Where(each => counts(each.Duty)))
                {
                    longest = Math.Max(longest, Math.Min(start, to) - free);
                    free = Math.Max(free, end);
                }

                return Math.Max(longest, to - free);
            }

            if (Longest(_ => true) is var longest && longest < limit.Seconds)
            {
                double hour = Calendar.SecondsPerHour;
                Add(
                    limit,
                    Math.Max(firstDay, -_published.PastDays),
                    $"rests for at most {longest / hour:0.##} h at a stretch in {Plural.Of(endDay - firstDay, "day")}, and needs {limit.Seconds / hour:0.##}",
                    Longest(duty => duty.Day < 0) < limit.Seconds ? 0 : 1,
                    excused: Longest(duty => duty.IsSettled) < limit.Seconds
                );
            }
        }
    }

    private IEnumerable<(int First, int End)> Runs(Func<int, bool> isOn)
    {
        int? first = null;
        for (int day = -_published.PastDays; day <= _calendar.Days; day++)
        {
            if (day < _calendar.Days && isOn(day))
            {
                first ??= day;
            }
            else if (first is { } start)
            {
                yield return (start, day);
                first = null;
            }
        }
    }

    private static HashSet<int> DaysOn(TaskSet tasks, IEnumerable<WorkedDuty> duties) =>
        [.. duties.Where(duty => tasks.Contains(duty.Task)).Select(duty => duty.Day)];

    private string What(CountLimit limit, CountWindow window, double total)
    {
        string unit = limit.Counted switch
        {
            Counted.Hours => "h",
            Counted.Duties => Plural.Noun(total, _calendar.ShiftNoun),
            Counted.Days => Plural.Noun(total, "day"),
            _ => Plural.Noun(total, "weekend"),
        };

        string tasks = limit.Tasks == TaskSet.All ? "" : $" on {Names(limit.Tasks)}";
        string days = limit.Days is null ? "" : " on the days that count";
        return Message.Of($"{total:0.##} {unit}{tasks}{days} in {Plural.Of(window.EndDay - window.FirstDay, "day")}");
    }

    private string Does(RunLimit limit) =>
        (limit.Of == RunOf.Work ? "works" : "is off") + (limit.Tasks == TaskSet.All ? "" : $" {Names(limit.Tasks)}");

    private string Names(TaskSet tasks) =>
        Message.EitherTask([
            .. _problem.Tasks.Where((_, task) => tasks.Contains(task)).Select(task => task.Kind).Distinct(),
        ]);

    private void Add(Limit limit, int? day, FormattableString reason, double amount, bool excused) =>
        findings.Add(limit, schedule.Season, schedule.Worker, day, reason, amount, excused);
}
