using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Text;
using Workforce.Service.Store;

namespace Workforce.Service.Plans;

/// <summary>Looks at a problem by name and date, as published days do: who is listed, and who is away.</summary>
internal sealed class Staff
{
    private readonly Problem _problem;
    private readonly ProblemSpec _spec;
    private readonly ILookup<string, Absence> _absences;
    private readonly DateOnly _start,
        _today;
    private readonly NameIndex _workers,
        _tasks,
        _periods,
        _seasons;

    /// <summary>For designed shifts only.</summary>
    private readonly Scope? _scope;

    public Staff(Problem problem, ProblemSpec spec, PlanState state, DateOnly today)
    {
        (_problem, _spec, _start, _today) = (problem, spec, problem.Calendar.StartDate!.Value, today);
        _absences = state.Absences.ToLookup(absence => absence.Worker);
        _workers = Index(problem.Workers.Select(worker => worker.Name));
        _tasks = Index(problem.Tasks.Select(task => task.Name));
        _periods = Index(problem.Calendar.Periods.Select(period => period.Name));
        _seasons = Index(problem.Seasons.Select(season => season.Name));
        _scope = problem.Design is null ? null : Scope.Of(problem, new Findings());
    }

    public static NameIndex Index(IEnumerable<string> names) => NameIndex.Of("name", names, new Findings());

    public bool IsListed(string worker) => _workers.PlaceOf(worker) is not null;

    /// <summary>The worker is away, or the day is closed. A day that was worked stays worked, whatever the calendar says later.</summary>
    public bool Loses(string worker, DateOnly date) =>
        AwayOn(worker, date) is not null
        || (date >= _today && _problem.Calendar.Closed.Contains(date.DayNumber - _start.DayNumber));

    /// <summary>The worker loses the whole day or, unless it is over, is away for some hours of this duty.</summary>
    public bool Loses(PublishedDuty duty, DateOnly date) =>
        Loses(duty.Worker, date)
        || (
            date >= _today
            && Resolve(date, duty) is { } known
            && _problem
                .Workers[known.Worker]
                .IsAwayDuring(_problem, _problem.Calendar.SlotOf(known.Day, known.Period), known.Task)
        );

    /// <summary>Why the worker cannot work on this date, or null.</summary>
    public AwayKind? AwayOn(string name, DateOnly date)
    {
        if (_absences[name].FirstOrDefault(absence => absence.Covers(name, date)) is { } told)
        {
            return told.Leave ? AwayKind.Leave : AwayKind.Unavailable;
        }

        // What was worked stays worked when somebody leaves, or is no longer free on that weekday.
        int day = date.DayNumber - _start.DayNumber;
        bool isOver = date < _today;
        if (_workers.PlaceOf(name) is not { } w)
        {
            return isOver ? null : AwayKind.NotEmployed;
        }

        Worker worker = _problem.Workers[w];
        bool isHistory = isOver && day < 0;
        if (!worker.IsEmployedOn(day))
        {
            return isHistory ? null : AwayKind.NotEmployed;
        }

        if (!worker.Unavailable.Contains(day) || (isHistory && IsAwayEvery(date.DayOfWeek, w)))
        {
            return null;
        }

        return worker.Leave.Contains(day) ? AwayKind.Leave : AwayKind.Unavailable;
    }

    public PublishedDay WithoutAbsent(PublishedDay day) =>
        day with
        {
            Duties = [.. day.Duties.Where(duty => !Loses(duty, day.Date))],
        };

    /// <summary>Null outside the calendar, or where a name is not listed. No task gives <see cref="Roster.Idle"/>.</summary>
    public Duty? Resolve(DateOnly date, (string Worker, string Period, string Season) cell, string? task)
    {
        int day = date.DayNumber - _start.DayNumber;
        int? period = _periods.Count == 1 ? 0 : _periods.PlaceOf(cell.Period);
        int? season = _seasons.Count == 1 ? 0 : _seasons.PlaceOf(cell.Season);
        int? work = task is null ? Roster.Idle : _tasks.PlaceOf(task);
        return
            day >= 0
            && day < _problem.Calendar.Days
            && (season, _workers.PlaceOf(cell.Worker), period, work) is ({ } s, { } w, { } p, { } t)
            ? new Duty(s, w, day, p, t)
            : null;
    }

    /// <summary>Null outside the calendar, or where a name is not listed.</summary>
    public Duty? Resolve(DateOnly date, PublishedDuty duty)
    {
        if (_scope is null)
        {
            return Resolve(date, duty.Cell, duty.Task);
        }

        return Resolve(date, duty.Cell, null) is { } place
            ? Designed(place, JoinedDays.LinesOf(_spec, duty), new Findings())
            : null;
    }

    /// <summary>The designed shift that these lines make of one worker's day. Null, with errors, where they make none.</summary>
    public Duty? Designed(Duty place, IEnumerable<DutySpec> lines, Findings findings)
    {
        Scope scope = _scope!;
        var joined = new ShiftLines(scope.Shifts!, scope.Tasks, worker => _problem.Workers[worker], findings);
        foreach (DutySpec line in lines)
        {
            int? task = scope.Tasks.PlaceOf(line.Task);
            if (task is null && line.Task.Length > 0)
            {
                findings.Error(
                    line.Source,
                    $"There is no task {line.Task:q}.",
                    Spelling.Suggest(line.Task, [.. _spec.Tasks.Select(each => each.Name)])
                );
            }
            else if (line.Shift is not null && scope.Shifts!.Names.PlaceOf(line.Shift) is null)
            {
                findings.Error(
                    line.Source,
                    $"There is no shift {line.Shift:q}.",
                    Spelling.Suggest(line.Shift, [.. _spec.Shifts.Select(each => each.Name)])
                );
            }
            else
            {
                joined.Add(place, task, line);
            }
        }

        return findings.Errors.Count == 0 && joined.Join() is [var duty] ? duty : null;
    }

    /// <summary>The roster that has those of these days' duties that lie in the problem.</summary>
    public Roster RosterOf(IEnumerable<PublishedDay> days) =>
        Roster.Of(
            _problem,
            days.SelectMany(day => day.Duties, (day, duty) => Resolve(day.Date, duty))
                .OfType<Duty>()
                .DistinctBy(duty => duty with { Task = 0, Stretches = null })
        );

    // The present staff come first among the problem's workers, in the order of the file.
    private bool IsAwayEvery(DayOfWeek weekday, int w) =>
        w < _spec.Workers.Count
        && _spec
            .Workers[w]
            .Unavailable.Concat(_spec.Workers[w].Leave)
            .Any(days => days.Time is null && days.Names(weekday));
}
