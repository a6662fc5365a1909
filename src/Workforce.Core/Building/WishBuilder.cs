using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Specs;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>Spells out requests and pins by worker, season and day.</summary>
internal sealed class WishBuilder
{
    private readonly Scope _scope;
    private readonly DayIndex _dayIndex;
    private readonly Problem _frame;
    private readonly List<Request>?[] _requests;
    private readonly Dictionary<int, Pin>?[] _pins;

    /// <summary>By worker. A pin of a designed shift in any shape asks for one such duty on each of its days.</summary>
    private readonly List<CountLimit>?[] _shiftPins;
    private readonly int _presentStaff;

    /// <summary>The entries that name weekdays, and not dates.</summary>
    private readonly HashSet<Source> _weekly = [];
    private long _count;
    private long _cells;

    public WishBuilder(ProblemSpec spec, Scope scope, DayIndex dayIndex, Problem frame)
    {
        (_scope, _dayIndex, _frame) = (scope, dayIndex, frame);
        _requests = new List<Request>?[scope.Workers.Count];
        _pins = new Dictionary<int, Pin>?[scope.Workers.Count];
        (_shiftPins, _presentStaff) = (new List<CountLimit>?[scope.Workers.Count], spec.Workers.Count);
        foreach (RequestSpec request in spec.Requests)
        {
            Add(request);
        }

        for (int index = 0; index < spec.Pins.Count; index++)
        {
            Add(spec.Pins[index], index);
        }
    }

    /// <summary>Gives a worker their requests and pins. Those written for a weekday give way to days away.</summary>
    public Employment Attach(Employment employment, int w)
    {
        if (_requests[w] is null && _pins[w] is null && _shiftPins[w] is null)
        {
            return employment;
        }

        (Worker worker, Calendar calendar) = (employment.Worker, _scope.Calendar);
        bool GivesWay(Source source, int day) =>
            _weekly.Contains(source) && (worker.IsAwayOn(day) || calendar.Closed.Contains(day));

        Pin[] pins =
        [
            .. _pins[w]?.Values.Where(pin => pin.Task == Roster.Idle || !GivesWay(pin.Source, calendar.DayOf(pin.Slot)))
                ?? [],
        ];
        IEnumerable<int> pinnedOff = pins.Where(pin => pin.Task == Roster.Idle && _weekly.Contains(pin.Source))
            .CountBy(pin => calendar.DayOf(pin.Slot))
            .Where(day => day.Value == calendar.Periods.Length * _scope.Seasons.Count)
            .Select(day => day.Key);
        IEnumerable<CountLimit> shiftPins =
            from pin in _shiftPins[w] ?? []
            let days = pin.Windows.RemoveAll(day => GivesWay(pin.Source, day.FirstDay))
            where !days.IsEmpty
            select pin with
            {
                Windows = days,
            };
        return employment with
        {
            Worker = worker with
            {
                Limits = [.. shiftPins],
                IsNamedByLimit = _shiftPins[w] is not null,
                Requests =
                [
                    .. _requests[w]?.Where(request => !request.Want || !GivesWay(request.Source, request.Day)) ?? [],
                ],
                Pins = [.. pins],
            },
            StandingDaysOff = employment.StandingDaysOff.Union(pinnedOff),
        };
    }

    private void Add(RequestSpec request)
    {
        _scope.Findings.CheckCost(request.Cost, request, "cost");
        int? period = request.Period is null ? null : _scope.Periods.Find(request.Period, request, "period");
        (int? task, string? shift) = request.Task is null ? default : Find(request.Task, request);
        int[] seasons = _scope.Seasons.OneOrAll(request.Season, request, "season");
        var any = new Request(0, 0, period, task, request.Kind == RequestKind.Want, request.Cost, request.Source)
        {
            Shift = shift,
        };
        TimeRange? time = TimeOf(request, any);

        // The calendar's last night can spoil the day after it.
        bool Matters(int day) =>
            _dayIndex.IsPlanned(day) || (day > 0 && time is not null && request.Kind == RequestKind.Avoid);
        int[] days = Array.FindAll(_dayIndex.Known([request.Day.WholeDays], request, "day"), Matters);
        if (_scope.Workers.Find(request.Worker, request, "worker") is not { } worker)
        {
            return;
        }

        Count(seasons.Length * days.Length, request);
        Remember(request.Day, request.Source);
        foreach (int season in seasons)
        {
            foreach (int day in days)
            {
                Request wish = any with { Season = season, Day = day };
                if (time is not null)
                {
                    wish = wish.During(time.On(day), _frame);
                }
                else if (shift is not null)
                {
                    wish = wish with { Cells = DutyCell.Product([day], _frame.TasksOf(wish)) };
                }

                CountCells(wish);
                if (_dayIndex.IsPlanned(day) || !wish.Cells.IsEmpty)
                {
                    (_requests[worker] ??= []).Add(wish);
                }
            }
        }
    }

    /// <summary>One task or shape, or a designed shift in any shape. Neither, with an error, for an unknown name.</summary>
    private (int? Task, string? Shift) Find(string name, Spec spec, Func<string>? remedy = null) =>
        _scope.Shifts is not { } shifts
            ? (_scope.Tasks.Find(name, spec, "task", remedy), null)
            : shifts.Find(name, spec, "task") switch
            {
                (_, { } shape) => (shape, null),
                (var type, null) => (null, shifts.Names.NameOf(type)),
                null => default,
            };

    private TimeRange? TimeOf(RequestSpec request, Request wish)
    {
        if ((request.Time ?? request.Day.Time) is not { } time)
        {
            return null;
        }

        Source place = request.At(request.Time is null ? "day" : "time");
        ImmutableArray<int> tasks = _frame.TasksOf(wish);
        int[] periods = wish.Period is { } one ? [one] : [.. Enumerable.Range(0, _scope.Periods.Count)];
        if (request is { Time: not null, Day.Time: not null })
        {
            _scope.Findings.Error(place, "Both the day and 'time' give times.", "Keep one of the two.");
        }
        else if (
            tasks.Where(each => periods.Any(slot => _frame.SpanOf(slot, each) is null)).ToList() is [var untimed, ..]
        )
        {
            _scope.Findings.ErrorOnce(
                "wish without starts",
                place,
                $"A wish by the clock needs start times, and {_frame.Tasks[untimed].Name:q} has none.",
                () => "Give the task or the periods a start, such as \"08:00\", or leave out the times."
            );
        }
        else if (request.Kind == RequestKind.Want && _frame.Spanning(time.On(0), tasks).IsEmpty)
        {
            _scope.Findings.NoteSome(
                "wish without a shift",
                place,
                $"No shift spans all of {time}, so this wish cannot be met. Name a shorter time or a task, or avoid the other times."
            );
        }

        return time;
    }

    private void Add(PinSpec pin, int index)
    {
        Func<string>? remedy =
            pin.Task is not null && _scope.Codes.MeaningOf(pin.Task) is not null
                ? () => "For no duty, leave out the task and set idle to true."
                : null;
        (int? task, string? shift) = pin.Task is null ? (Roster.Idle, null) : Find(pin.Task, pin, remedy);
        int[] seasons = _scope.Seasons.OneOrAll(pin.Season, pin, "season");
        int[] periods = _scope.Periods.OneOrAll(pin.Period, pin, "period");
        int[] days = _dayIndex.Planned([pin.Day], pin, "day");
        if (_scope.Workers.Find(pin.Worker, pin, "worker") is not { } worker || (task is null && shift is null))
        {
            return;
        }

        Count(seasons.Length * days.Length * periods.Length, pin);
        Remember(pin.Day, pin.Source);
        if (task is null)
        {
            PinShift(pin, Message.Of($"pins[{index}]"), worker, shift!, days);
            return;
        }

        Dictionary<int, Pin> pins = _pins[worker] ??= [];
        foreach (int season in seasons)
        {
            foreach (int slot in days.SelectMany(day => periods.Select(period => _scope.Calendar.SlotOf(day, period))))
            {
                int cell = (season * _scope.Calendar.Slots) + slot;
                if (!pins.TryAdd(cell, new Pin(season, slot, task.Value, pin.Source)) && pins[cell].Task != task)
                {
                    _scope.Findings.Error(
                        pin.Source,
                        $"{pin.Worker:q} is already pinned to something else on day {_scope.Calendar.DayOf(slot) + 1} ({pins[cell].Source}).",
                        "Remove one of the two pins."
                    );
                    return;
                }
            }
        }
    }

    private void PinShift(PinSpec pin, string key, int worker, string shift, int[] days)
    {
        int[] shapes = _scope.FindDuties([shift], pin, "task");

        // A limit holds in every season, and hires nobody.
        if (worker >= _presentStaff || (pin.Season is not null && _scope.Seasons.Count > 1))
        {
            _scope.Findings.Error(
                pin.At("task"),
                "A pin for a place in a pool, or for one season, needs the shift's start and end.",
                $"Write them as in {_frame.Tasks[shapes[0]].Name:q}."
            );
        }

        (_shiftPins[worker] ??= []).Add(
            new CountLimit(
                Counted.Duties,
                [.. days.Select(day => new CountWindow(day, day + 1, 1, CountWindow.Unlimited))]
            )
            {
                Key = key,
                Tasks = TaskSet.Of(shapes),
                Words = $"is pinned to {shift} on {Message.Some([.. days.Select(_scope.Calendar.NameOf)])}",
                Source = pin.Source,
            }
        );
    }

    private void Remember(DaySpec day, Source source)
    {
        if (day.Kind == DayKind.Weekday)
        {
            _weekly.Add(source);
        }
    }

    private void CountCells(Request wish)
    {
        _cells += wish.Cells.Length;
        if (_frame.Design is not null && _cells > ProblemLimits.WishCells)
        {
            throw _scope.Findings.Fatal(
                wish.Source,
                $"The starts and lengths of shifts that requests concern pass the limit of {ProblemLimits.WishCells:N0} in all here.",
                "State regular patterns under available, or give the shifts a longer step."
            );
        }
    }

    private void Count(int more, Spec spec)
    {
        _count += more;
        if (_count > ProblemLimits.Wishes)
        {
            throw _scope.Findings.Fatal(
                spec.Source,
                $"Requests and pins pass the limit of {ProblemLimits.Wishes:N0} worker-days here.",
                "State regular patterns with a contract's days and tasks instead."
            );
        }
    }
}
