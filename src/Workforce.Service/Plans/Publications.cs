using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Formats.Calendars;
using Workforce.Service.Store;

namespace Workforce.Service.Plans;

/// <summary>Turns a roster into the days of a version, which need no problem to be read.</summary>
internal sealed class Publications
{
    private readonly PlanProblem _posed;
    private readonly Problem _problem;
    private readonly Calendar _calendar;
    private readonly Staff _staff;
    private readonly ILookup<int, Duty> _duties;
    private readonly ILookup<DateOnly, Need> _needs;

    private Publications(PlanProblem posed, Roster roster)
    {
        (_posed, _problem, _calendar) = (posed, posed.Problem, posed.Problem.Calendar);
        _staff = posed.Staff;
        _duties = roster.Duties.ToLookup(duty => duty.Day);
        _needs = _problem
            .Windows.Where(window => !window.Slots.IsEmpty)
            .Select(NeedOf)
            .Where(need => need.Shifts > 0)
            .ToLookup(need => need.Dates[0]);
    }

    private int Version => _posed.State.NextVersion;

    public static Publication Of(PlanProblem posed, Roster roster) => new Publications(posed, roster).Build();

    public static PublishedDuty DutyOf(Problem problem, Duty duty)
    {
        DatedDuty dated = DatedDuty.Of(
            problem,
            problem.Calendar.DateOf(duty.Day)!.Value,
            duty.Period,
            duty.Task,
            duty.Stretches
        );
        return new PublishedDuty(
            problem.Workers[duty.Worker].Name,
            dated.Task,
            dated.Period,
            problem.Seasons[duty.Season].Name,
            dated.Start,
            dated.Hours
        )
        {
            PaidHours = problem.Tasks[duty.Task].PaidHours,
            Stretches = dated.Stretches,
        };
    }

    private Publication Build()
    {
        Dictionary<DateOnly, PublishedDay> published = _posed.Published.ToDictionary(day => day.Date);
        Dictionary<DateOnly, PublishedDay> previous = _posed.Previous.ToDictionary(day => day.Date);
        bool Differs(PublishedDay day) =>
            !day.Duties.SequenceEqual(published[day.Date].Duties)
            || !day.Lost.SequenceEqual(published[day.Date].Lost)
            || (day.Date >= _posed.Today && !day.Away.SequenceEqual(published[day.Date].Away));

        return new Publication(
            _posed.State.Plan,
            Version,
            LegendOf(),
            [.. Enumerable.Range(0, _calendar.PublishDays).Select(day => Planned(day, previous))]
        )
        {
            Earlier = [.. _posed.Previous.Where(day => day.Date < _posed.Start).Select(Corrected).Where(Differs)],
            Ahead =
            [
                .. Enumerable
                    .Range(_calendar.PublishDays, _calendar.Days - _calendar.PublishDays)
                    .Select(day => new PublishedDay(DateOf(day), Version, DutiesOn(day), [])),
            ],
        };
    }

    private DateOnly DateOf(int day) => _posed.Start.AddDays(day);

    private PublishedDuty[] DutiesOn(int day) => [.. _duties[day].Select(duty => DutyOf(_problem, duty))];

    private PublishedDay Planned(int day, Dictionary<DateOnly, PublishedDay> previous)
    {
        DateOnly date = DateOf(day);
        PublishedDay before = previous.GetValueOrDefault(date) ?? SeededOn(day);

        // What a leaver has worked stays on record.
        PublishedDuty[] duties =
        [
            .. DutiesOn(day),
            .. before.Duties.Where(duty => date < _posed.Today && !_staff.IsListed(duty.Worker)),
        ];
        return new PublishedDay(date, Version, duties, LostDuties.After(before, duties, _staff))
        {
            Needs = [.. _needs[date]],
            Away = AwayOn(date),
        };
    }

    // Before the service first publishes a day, the problem file's own previous roster may have lost duties on it.
    private PublishedDay SeededOn(int day) =>
        new(
            DateOf(day),
            0,
            [],
            [
                .. from season in Enumerable.Range(0, _problem.Seasons.Length)
                from worker in Enumerable.Range(0, _problem.Workers.Length)
                from period in Enumerable.Range(0, _calendar.Periods.Length)
                let task = _problem.Published.Lost(season, worker, _calendar.SlotOf(day, period))
                where task != Roster.Idle
                let stretches = _problem.Published.StretchesOf(season, worker, _calendar.SlotOf(day, period))
                select DutyOf(_problem, new Duty(season, worker, day, period, task) { Stretches = stretches }),
            ]
        );

    private PublishedDay Corrected(PublishedDay day)
    {
        PublishedDay kept = _staff.WithoutAbsent(day);
        return kept with
        {
            Version = Version,
            Lost = LostDuties.After(day, kept.Duties, _staff),
            Away = AwayOn(day.Date),
        };
    }

    private Away[] AwayOn(DateOnly date) =>
        [
            .. from worker in _problem.Workers
            let kind = _staff.AwayOn(worker.Name, date)
            where kind is not null
            select new Away(worker.Name, kind.Value),
        ];

    private Need NeedOf(Window window)
    {
        double Mean(Series series) =>
            series.IsCertain
                ? series[0]
                : _problem.Probabilities.Select((probability, k) => probability * series[k]).Sum();

        ClockSpan? time = window.Interval?.Since(_calendar.DayOf(window.Slots[0]));
        double attendance = Mean(window.Attendance);
        return new Need(
            _problem.Seasons[window.Season].Name,
            [.. window.Tasks.Select(task => _problem.Tasks[task].Name)],
            [.. window.Slots.Select(_calendar.PeriodOf).Distinct().Select(period => _calendar.Periods[period].Name)],
            window.Skill,
            [.. window.Slots.Select(_calendar.DayOf).Distinct().Order().Select(DateOf)],
            attendance > 0
                ? Math.Round(
                    (Mean(window.Amount) / attendance) - (window.Interval is null ? window.AlreadyWorked : 0),
                    2
                )
                : 0
        )
        {
            Time = window.Interval?.ToString(),
            StartMinute = (int?)(time?.Start / TimeSpan.SecondsPerMinute),
            EndMinute = (int?)(time?.End / TimeSpan.SecondsPerMinute),
            SpannedBy = window.Interval is null || window.CountsStretches ? null : [.. SpanningOf(window)],
        };
    }

    private IEnumerable<SpanningDuties> SpanningOf(Window window) =>
        window
            .PastCells.Concat(window.Cells)
            .GroupBy(cell => cell.Slot, cell => _problem.Tasks[cell.Task].Name)
            .Select(tasks => new SpanningDuties(
                DateOf(_calendar.DayOf(tasks.Key)),
                _calendar.Periods[_calendar.PeriodOf(tasks.Key)].Name,
                [.. tasks]
            ));

    private Legend LegendOf()
    {
        WorkerLabel Label(Worker worker)
        {
            (double? least, double? most) = WeeklyHours.Of(worker, _posed.Spec);
            return new WorkerLabel(worker.Name, worker.Label)
            {
                Pooled = worker.Pooled,
                Skills = worker.Skills,
                MinWeeklyHours = least,
                MaxWeeklyHours = most,
            };
        }

        return new Legend(
            _calendar.TimeZone?.Id,
            [.. _problem.Seasons.Select(season => season.Name)],
            [.. _problem.Tasks.Where(task => task.Shape is null).Select(task => task.Name)],
            [.. _problem.Workers.Select(Label)]
        )
        {
            Periods = [.. _calendar.Periods.Select(period => period.Name)],
            Shifts = _problem.Design?.Types.Select(type => type.Name).ToArray(),
            WeekStart = _calendar.WeekStart,
            LongestNeed = _needs
                .SelectMany(day => day)
                .SelectMany(
                    need => need.Counted,
                    (need, duties) => Math.Abs(duties.Date.DayNumber - need.Dates[0].DayNumber) + 1
                )
                .Append(_problem.Design is null ? 1 : StretchCover.DaysSpanned)
                .Max(),
        };
    }
}
