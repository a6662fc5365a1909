using Workforce.Core.Model;
using Workforce.Core.Text;
using static System.FormattableString;

namespace Workforce.Core.Checking;

/// <summary>The rules that bind one worker in one season, one method each.</summary>
internal sealed class ScheduleChecker
{
    private readonly WorkedSchedule _schedule;
    private readonly Problem _problem;
    private readonly Rules _rules;
    private readonly List<Breach> _breaches = [];

    private ScheduleChecker(WorkedSchedule schedule) =>
        (_schedule, _problem, _rules) = (schedule, schedule.Problem, schedule.Worker.Rules);

    public static List<Breach> Check(WorkedSchedule schedule, bool employed)
    {
        var checker = new ScheduleChecker(schedule);
        checker.Pins();
        checker.FrozenDays();
        if (employed)
        {
            checker.Availability();
            checker.DesignedShifts();
            checker.Successions();
            checker.Rest();
            checker.Rotation();
            checker.LongestRun();
            checker.ShortestRuns();
            checker.WeeklyHours();
            checker.DistinctTasks();
            for (int account = 0; account < schedule.Problem.Accounts.Length; account++)
            {
                checker.OwedHours(account);
                checker.Maxima(schedule.Problem.Accounts[account]);
            }
        }

        return checker._breaches;
    }

    private void Pins()
    {
        foreach (
            Pin pin in _schedule.Worker.Pins.Where(pin =>
                pin.Season == _schedule.Season && _schedule[pin.Slot] != pin.Task
            )
        )
        {
            Add(
                "pins",
                _problem.Calendar.DayOf(pin.Slot),
                $"is pinned to {Name(pin.Task)} but has {Name(_schedule[pin.Slot])}"
            );
        }
    }

    private void FrozenDays()
    {
        foreach (int day in _problem.Published.FrozenDays.Order())
        {
            foreach (int slot in _schedule.SlotsOf(day).Where(slot => _schedule[slot] != _schedule.Settled(slot)))
            {
                if (
                    _schedule.Settled(slot) != Roster.Idle
                    || !_problem.Published.Vacancies.Contains((_schedule.Season, slot, _schedule[slot]))
                )
                {
                    Add(
                        "frozen",
                        day,
                        $"has {Name(_schedule[slot])} on a day that is frozen with {Name(_schedule.Settled(slot))}"
                    );
                }
            }
        }
    }

    private void Availability()
    {
        Worker worker = _schedule.Worker;
        foreach (WorkedDuty duty in _schedule.Planned)
        {
            if (!worker.MayWorkOn(duty.Day))
            {
                string why = worker switch
                {
                    _ when _problem.Calendar.Closed.Contains(duty.Day) => "on a closed day",
                    _ when !worker.IsEmployedOn(duty.Day) => "while not employed",
                    _ when !worker.Days[duty.Day] => "on a day outside their contract",
                    _ when worker.Leave.Contains(duty.Day) => "while on leave",
                    _ => "while unavailable",
                };
                Add("days", duty.Day, $"has {Name(duty.Task)} {why}", duty.IsSettled);
            }

            foreach (ClockRule rule in worker.ClockRules.Where(rule => rule.Bars(_problem, duty.Slot, duty.Task)))
            {
                ClockSpan? span = _problem.SpanOf(duty.Slot, duty.Task);
                string why = rule.IsAbsence
                    ? $"while {(rule.Key == ClockRule.Leave ? "on leave" : "unavailable")} {rule.Times.First(span!.Value.Overlaps)}"
                    : "outside the times at which they are available";
                Add(
                    rule.Key,
                    duty.Day,
                    $"has {Name(duty.Task)}{(span is null ? "" : $" ({span})")} {why}",
                    duty.IsSettled
                );
            }

            if (!worker.Tasks[duty.Task] && _problem.Design is null)
            {
                Add("tasks", duty.Day, $"has {Name(duty.Task)}, which is not among their tasks", duty.IsSettled);
            }

            if (
                _rules.ProtectLeave == true
                && worker.Unavailable.Contains(duty.Day + 1)
                && _problem.WallClock(duty.Slot, duty.Task)?.End > (duty.Day + 1L) * Calendar.SecondsPerDay
            )
            {
                Add(
                    "protectLeave",
                    duty.Day,
                    $"has {Name(duty.Task)}, which runs past midnight into leave",
                    duty.IsSettled
                );
            }
        }
    }

    private void DesignedShifts()
    {
        if (_problem.Design is { } design)
        {
            _breaches.AddRange(_schedule.Planned.SelectMany(duty => ShiftChecker.Check(design, _schedule, duty)));
        }
    }

    private void Successions()
    {
        for (int i = 1; i < _schedule.Duties.Count; i++)
        {
            (WorkedDuty first, WorkedDuty next) = (_schedule.Duties[i - 1], _schedule.Duties[i]);
            if (next.Slot == first.Slot + 1 && _problem.Tasks[first.Task].NotFollowedBy.Contains(next.Task))
            {
                Add(
                    "notFollowedBy",
                    next.Day,
                    $"has {Name(next.Task)} straight after {Name(first.Task)}",
                    first.IsSettled && next.IsSettled
                );
            }
        }
    }

    private void Rest()
    {
        List<WorkedDuty> timed =
        [
            .. _schedule.Duties.Where(duty => _problem.WallClock(duty.Slot, duty.Task) is not null),
        ];
        for (int i = 1; i < timed.Count; i++)
        {
            (WorkedDuty first, WorkedDuty next) = (timed[i - 1], timed[i]);
            long gap =
                _problem.RealTime(next.Slot, next.Task)!.Value.Start
                - _problem.RealTime(first.Slot, first.Task)!.Value.End;
            bool excused = first.IsSettled && next.IsSettled;
            if (gap < 0)
            {
                Add("overlap", next.Day, $"starts {Name(next.Task)} before {Name(first.Task)} has ended", excused);
            }

            if (first.Day != next.Day && _rules.MinRestHours is { } least && gap < Problem.Seconds(least))
            {
                Add(
                    "minRestHours",
                    next.Day,
                    $"rests {gap / 3600.0:0.##} h between {Name(first.Task)} and {Name(next.Task)}, and needs {least:0.##}",
                    excused
                );
            }
        }
    }

    private void Rotation()
    {
        if (_rules.MaxSameTask is not var (times, within))
        {
            return;
        }

        for (int i = 0; i < _schedule.Duties.Count; i++)
        {
            WorkedDuty first = _schedule.Duties[i];
            List<WorkedDuty> same =
            [
                .. _schedule
                    .Duties.Skip(i)
                    .TakeWhile(d => d.Slot - first.Slot < within)
                    .Where(d => d.Task == first.Task),
            ];
            if (same.Count > times)
            {
                Add(
                    "maxSameTask",
                    first.Day,
                    $"has {Name(first.Task)} {same.Count} times in {within} periods, and at most {Plural.Are(times)} allowed",
                    same.All(d => d.IsSettled)
                );
            }
        }
    }

    private void LongestRun()
    {
        HashSet<int> settled = DaysOf(_schedule.Duties.Where(duty => duty.IsSettled));
        foreach ((int first, int length, bool works) in Runs(DaysOf(_schedule.Duties)))
        {
            if (works && length > _rules.MaxConsecutiveDays)
            {
                bool excused = Enumerable.Range(first, length).All(settled.Contains);
                Add(
                    "maxConsecutiveDays",
                    first,
                    $"works {Plural.Of(length, "day")} in a row, and at most {Plural.Are(_rules.MaxConsecutiveDays.Value)} allowed",
                    excused
                );
            }
        }
    }

    // A short run is excused where the settled days hold that very run, and the day after could not have prolonged it.
    private void ShortestRuns()
    {
        Published published = _problem.Published;
        HashSet<int> settled = DaysOf(_schedule.Duties.Where(duty => duty.IsSettled).Concat(_schedule.Lost));
        foreach ((int first, int length, bool works) in Runs(DaysOf(_schedule.Duties.Concat(_schedule.Lost))))
        {
            int end = first + length;
            int? least = works ? _rules.MinConsecutiveDays : _rules.MinConsecutiveDaysOff;
            if (length < least && first > -published.PastDays && end < _problem.Calendar.Days)
            {
                bool excused =
                    Enumerable
                        .Range(first, length)
                        .All(day => published.IsSettled(day) && settled.Contains(day) == works)
                    && (
                        works
                            ? published.IsSettled(end) || !_schedule.Worker.MayWorkOn(end)
                            : published.IsSettled(end) && settled.Contains(end)
                    )
                    && (works || settled.Contains(first - 1));
                string what = works ? "works" : "is off";
                Add(
                    works ? "minConsecutiveDays" : "minConsecutiveDaysOff",
                    first,
                    $"{what} {Plural.Of(length, "day")} in a row, and needs {least}",
                    excused
                );
            }
        }
    }

    private void WeeklyHours()
    {
        if (_rules.MaxHoursPerWeek is { } most)
        {
            foreach (
                IGrouping<int, WorkedDuty> week in _schedule.Duties.GroupBy(duty => _problem.Calendar.WeekOf(duty.Day))
            )
            {
                (int firstDay, int endDay) = (
                    _problem.Calendar.FirstDayOfWeek(week.Key),
                    _problem.Calendar.FirstDayOfWeek(week.Key + 1)
                );
                AtMost(
                    "maxHoursPerWeek",
                    week.First().Day,
                    [.. week],
                    _schedule.PaidSeconds,
                    MostSeconds(most, firstDay, endDay),
                    3600,
                    _ => "h in one week",
                    _schedule.AfterLeave(firstDay, endDay)
                );
            }
        }
    }

    private void DistinctTasks()
    {
        int distinct = _schedule.Planned.Select(duty => duty.Task).Distinct().Count();
        if (distinct < _rules.MinDistinctTasks)
        {
            Add(
                "minDistinctTasks",
                null,
                $"does {Plural.Of(distinct, "different task")}, and needs {_rules.MinDistinctTasks}",
                AreSettled(0, _problem.Calendar.Days)
            );
        }
    }

    private void OwedHours(int index)
    {
        Account account = _problem.Accounts[index];
        double owed = _schedule.Worker.OwedHours[index];
        long worked = _schedule.PaidSeconds(
            _schedule.In(account).Concat(_schedule.Lost.Where(d => d.Day >= account.FirstDay && d.Day < account.EndDay))
        );
        if (worked < Problem.Seconds(owed))
        {
            Add(
                "minHours",
                DayOf(account),
                $"works {worked / 3600.0:0.##} h, and owes {owed:0.##}{_schedule.AfterLeave(account.FirstDay, account.EndDay)}",
                AreSettled(account.FirstDay, account.EndDay)
            );
        }
    }

    private void Maxima(Account account)
    {
        List<WorkedDuty> duties = [.. _schedule.In(account)];
        if (_rules.MaxHours is { } hours)
        {
            AtMost(
                "maxHours",
                DayOf(account),
                duties,
                _schedule.PaidSeconds,
                MostSeconds(hours, account.FirstDay, account.EndDay),
                3600,
                _ => "h",
                _schedule.AfterLeave(account.FirstDay, account.EndDay)
            );
        }

        if (_rules.MaxWeekends is { } weekends)
        {
            AtMost(
                "maxWeekends",
                DayOf(account),
                duties,
                some => _schedule.Weekends(some),
                weekends,
                1,
                count => Plural.Noun(count, "weekend")
            );
        }

        foreach (IGrouping<string, WorkedDuty> task in duties.GroupBy(duty => _problem.Tasks[duty.Task].Kind))
        {
            if (_rules.MaxPeriods?.TryGetValue(task.Key, out int most) == true)
            {
                AtMost(
                    "maxPeriods",
                    DayOf(account),
                    [.. task],
                    some => some.Count(),
                    most,
                    1,
                    count => $"{Plural.Noun(count, _problem.Calendar.ShiftNoun)} of {task.Key}"
                );
            }
        }
    }

    private long MostSeconds(double hours, int firstDay, int endDay) =>
        Math.Max(0, Problem.Seconds(hours) - _schedule.Worker.LeaveSeconds(firstDay, endDay));

    // A total is excused where the settled duties alone reach it.
    private void AtMost(
        string rule,
        int? day,
        List<WorkedDuty> duties,
        Func<IEnumerable<WorkedDuty>, long> measure,
        long most,
        double unit,
        Func<double, string> what,
        string remark = ""
    )
    {
        long total = measure(duties);
        if (total > most)
        {
            Add(
                rule,
                day,
                $"works {total / unit:0.##} {what(total / unit)}, and at most {Plural.Are(most / unit)} allowed{remark}",
                total == measure(duties.Where(d => d.IsSettled))
            );
        }
    }

    private IEnumerable<(int First, int Length, bool Works)> Runs(HashSet<int> worked)
    {
        int first = -_problem.Published.PastDays;
        for (int day = first + 1; day <= _problem.Calendar.Days; day++)
        {
            if (day == _problem.Calendar.Days || worked.Contains(day) != worked.Contains(first))
            {
                yield return (first, day - first, worked.Contains(first));
                first = day;
            }
        }
    }

    private static HashSet<int> DaysOf(IEnumerable<WorkedDuty> duties) => [.. duties.Select(duty => duty.Day)];

    private bool AreSettled(int firstDay, int endDay) =>
        Enumerable.Range(firstDay, endDay - firstDay).All(_problem.Published.IsSettled);

    private int? DayOf(Account account) => account == new Account(0, _problem.Calendar.Days) ? null : account.FirstDay;

    private string Name(int task) => task == Roster.Idle ? "no duty" : _problem.Tasks[task].Name;

    private void Add(string rule, int? day, FormattableString reason, bool excused = false) =>
        _breaches.Add(_schedule.BreachOf(rule, day, Invariant(reason), excused));
}
