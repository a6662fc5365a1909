using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Scenarios;
using Workforce.Core.Specs;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>Checks the demand and cuts it into windows. <see cref="Build"/> then gives each window its scenarios.</summary>
internal sealed class DemandBuilder
{
    private readonly ProblemSpec _spec;
    private readonly Scope _scope;
    private readonly DayIndex _dayIndex;
    private readonly PreviousSpan _previousSpan;
    private readonly Sampler _sampler;
    private readonly HashSet<string> _skills;
    private readonly List<Draft> _drafts = [];
    private readonly ExclusivePosts _posts;
    private readonly ClockDemand _clock;
    private readonly StretchDemand? _stretches;
    private long _cells;
    private long _windows;

    public DemandBuilder(
        ProblemSpec spec,
        Scope scope,
        DayIndex dayIndex,
        PreviousSpan previousSpan,
        Sampler sampler,
        Problem frame
    )
    {
        _clock = new ClockDemand(frame, previousSpan, scope.Findings);
        _stretches = frame.Design is null ? null : new StretchDemand(frame, previousSpan, scope.Findings);
        (_spec, _scope, _dayIndex, _previousSpan, _sampler) = (spec, scope, dayIndex, previousSpan, sampler);
        _skills = [.. spec.Contracts.Concat<TermsSpec>(spec.Workers).SelectMany(terms => terms.Skills ?? [])];
        sampler.Check(spec.Attendance, spec, "attendance", QuantityRole.Attendance, isHard: false);
        foreach (DemandSpec entry in spec.Demand)
        {
            Cut(entry);
        }

        NoteIdleZeros();
        _posts = new ExclusivePosts([.. _drafts.Select(draft => (draft.Entry, draft.Window))], scope);
    }

    public int Count => (int)_windows;

    /// <summary>Each column of the history and day of the calendar that some window takes its amount from.</summary>
    public IEnumerable<(string Column, int Day)> HistoryReads =>
        from draft in _drafts
        where draft.Entry.Amount is HistoryQuantity
        from day in draft.Window.Interval is { } interval
            ? [IntervalShares.DayOf(interval, _scope.Calendar)]
            : draft.Window.Slots.Select(_scope.Calendar.DayOf)
        select (((HistoryQuantity)draft.Entry.Amount).Name, day);

    /// <summary>The windows in the order of their entries, then the joint windows of exclusive posts.</summary>
    public ImmutableArray<Window> Build()
    {
        ImmutableArray<Window> windows = [.. _drafts.Select(Draw)];
        return _stretches is null
            ? windows.AddRange(_posts.JointWindows(windows, _sampler.Probabilities().Length))
            : [.. windows.SelectMany(_stretches.Cut)];
    }

    private Window Draw(Draft draft)
    {
        Series amount = draft.Entry.Amount is HistoryQuantity history
            ? _sampler.Sum(history, draft.Window)
            : _sampler.Draw(draft.Entry.Amount, () => Identity("amount", draft), scale: draft.Share);
        Window window = draft.Window with
        {
            Amount = amount,
            Attendance = _sampler.Draw(
                draft.Entry.Attendance ?? _spec.Attendance,
                () => Identity("attendance", draft),
                cap: 1
            ),
        };
        return window.Queue is null ? window : window.WithArrivals(amount);
    }

    private void Cut(DemandSpec entry)
    {
        ImmutableArray<ShortageStep> shortage = Shortage(entry);
        Check(entry, isHard: entry.ShortageCost is null && entry.ShortageSteps is null);
        ImmutableArray<int> tasks = [.. _scope.Tasks.FindAll(entry.TasksAsked, entry, "task")];
        int[] seasons = _scope.Seasons.OneOrAll(entry.Season, entry, "season");
        int[] periods = _scope.Periods.FindAll(entry.Periods, entry, "periods");
        int[] days = _dayIndex.Known(entry.Days, entry, "days");
        if (entry.Except.Count > 0 || !_scope.Calendar.Closed.IsEmpty)
        {
            days = [.. days.Except(_dayIndex.Known(entry.Except, entry, "except")).Except(_scope.Calendar.Closed)];
        }
        IEnumerable<Draft> cut = entry.Time is null
            ? ByPeriods(entry, tasks, periods, days)
            : ByClock(entry, tasks, periods, Array.FindAll(days, _dayIndex.IsPlanned), isHard: shortage.IsEmpty)
                .Select(window => new Draft(entry, window));
        var drafts = new List<Draft>();
        foreach (Draft draft in cut)
        {
            drafts.Add(draft);
            _cells += (long)seasons.Length * draft.Window.Cells.Length;
            _windows += (long)seasons.Length * (_stretches?.StepsIn(draft.Window) ?? 1);
            if (_windows > ProblemLimits.Windows || _cells > ProblemLimits.DemandCells)
            {
                throw _scope.Findings.Fatal(
                    entry.Source,
                    $"Demand passes the limit of {ProblemLimits.Windows:N0} windows, or of {ProblemLimits.DemandCells:N0} task-periods in all, here.",
                    "Plan fewer days at a time, or merge entries."
                );
            }
        }

        foreach (int season in seasons)
        {
            _drafts.AddRange(
                drafts.Select(draft =>
                    draft with
                    {
                        Window = draft.Window with
                        {
                            Season = season,
                            Skill = entry.Skill,
                            Shortage = shortage,
                            SurplusCost = entry.SurplusCost,
                            ExcessAbove = entry.Max ?? 0,
                            ExcessCost = entry.ExcessCost ?? 0,
                            Source = entry.Source,
                        },
                    }
                )
            );
        }
    }

    private IEnumerable<Window> ByClock(
        DemandSpec entry,
        ImmutableArray<int> tasks,
        int[] periods,
        int[] days,
        bool isHard
    ) =>
        _stretches is null ? _clock.Windows(entry, tasks, periods, days, isHard)
        : _clock.IntervalSeconds(entry) is { } length ? _stretches.Windows(entry, tasks, days, length, isHard)
        : [];

    private IEnumerable<Draft> ByPeriods(DemandSpec entry, ImmutableArray<int> tasks, int[] periods, int[] days)
    {
        _clock.CheckUntimed(entry);
        int[] slots = Slots(Array.FindAll(days, _dayIndex.IsPlanned), periods);
        for (int first = 0, end = 0; first < slots.Length; first = end)
        {
            int window = WindowOf(entry.Per, slots[first]);
            while (end < slots.Length && WindowOf(entry.Per, slots[end]) == window)
            {
                end++;
            }

            var draft = new Draft(entry, new Window(0, tasks, [.. slots.AsSpan(first..end)], 0));
            yield return entry.Per == Per.Week && entry.Amount is not HistoryQuantity
                ? ForWeek(draft, window, days, periods)
                : draft;
        }
    }

    // Entries never replace each other, which surprises whoever writes a zero for a day on which nobody is needed.
    private void NoteIdleZeros()
    {
        static bool IsByDate(DemandSpec entry) => entry.Days?.All(day => day.Kind != DayKind.Weekday) == true;
        static bool IsZero(DemandSpec entry) =>
            entry is { Amount: FixedQuantity { Value: 0 }, SurplusCost: 0, Max: null };
        static IEnumerable<(int, int, int)> Cells(Window window) =>
            window.Cells.Select(cell => (window.Season, cell.Slot, cell.Task));

        List<Draft> zeros = _drafts.FindAll(draft => IsZero(draft.Entry) && IsByDate(draft.Entry));
        if (zeros.Count == 0)
        {
            return;
        }

        HashSet<(int, int, int)> asked =
        [
            .. _drafts
                .Where(draft => !IsZero(draft.Entry) && !IsByDate(draft.Entry))
                .SelectMany(draft => Cells(draft.Window)),
        ];
        if (zeros.Find(zero => Cells(zero.Window).Any(asked.Contains)) is { } idle)
        {
            _scope.Findings.Note(
                idle.Entry.At("amount"),
                "An amount of 0 takes nothing away from other entries, which still ask for work on these days. List the days under calendar.closed, or under 'except' in those entries."
            );
        }
    }

    private int WindowOf(Per per, int slot) =>
        per switch
        {
            Per.Period => slot,
            Per.Day => _scope.Calendar.DayOf(slot),
            Per.Week => _scope.Calendar.WeekOf(_scope.Calendar.DayOf(slot)),
            _ => 0,
        };

    // A week needs the share of its amount that falls on known days: the calendar's, and the published ones before it.
    private Draft ForWeek(Draft draft, int week, int[] days, int[] periods)
    {
        Calendar calendar = _scope.Calendar;
        DaySpec[] weekdays = [.. draft.Entry.Days?.Where(day => day.Kind == DayKind.Weekday) ?? []];
        int first = calendar.FirstDayOfWeek(week);
        int[] named =
        [
            .. Enumerable
                .Range(first, 7)
                .Where(day => weekdays.Length == 0 || weekdays.Any(each => each.Names(calendar.WeekdayOf(day)))),
        ];
        int[] pastSlots = Slots(Array.FindAll(days, day => day >= first && day < 0), periods);
        return draft with
        {
            Share = (double)named.Count(_previousSpan.IsKnown) / named.Length,
            Window = draft.Window with { PastCells = DutyCell.Product([.. pastSlots], draft.Window.Tasks) },
        };
    }

    private int[] Slots(int[] days, int[] periods)
    {
        int[] slots = new int[days.Length * periods.Length];
        for (int i = 0; i < slots.Length; i++)
        {
            slots[i] = _scope.Calendar.SlotOf(days[i / periods.Length], periods[i % periods.Length]);
        }

        return slots;
    }

    private void Check(DemandSpec entry, bool isHard)
    {
        Findings findings = _scope.Findings;
        findings.CheckCost(entry.SurplusCost, entry, "surplusCost");
        CheckExcess(entry);
        _sampler.Check(entry.Amount, entry, "amount", QuantityRole.Amount, isHard);
        if (entry.Attendance is not null || isHard)
        {
            _sampler.Check(
                entry.Attendance ?? _spec.Attendance,
                entry.Attendance is null ? _spec : entry,
                "attendance",
                QuantityRole.Attendance,
                isHard
            );
        }

        if (entry is { Time: not null, Amount: HistoryQuantity } && _spec.History is { Times: null })
        {
            findings.Error(
                entry.At("amount"),
                "Demand by the clock needs a history with times of day, and this has one row for each date.",
                "Give the history a row for each interval or event, and name its column of times as history.time if that is not found."
            );
        }

        if (entry.TasksAsked is [])
        {
            findings.Error(entry.At("task"), "The list of tasks is empty.", "Name at least one task.");
        }

        if (entry.Skill is { } skill && !_skills.Contains(skill))
        {
            findings.Error(
                entry.At("skill"),
                $"No contract or worker has the skill {skill:q}.",
                Spelling.Suggest(skill, _skills)
            );
        }
    }

    private void CheckExcess(DemandSpec entry)
    {
        Findings findings = _scope.Findings;
        findings.InRange(entry.Max, entry, "max", 0, ProblemLimits.Amount);
        findings.CheckCost(entry.ExcessCost, entry, "excessCost");
        if (entry.Max is null != entry.ExcessCost is null)
        {
            findings.ErrorOnce(
                "max without its cost",
                entry.At(entry.Max is null ? "excessCost" : "max"),
                "'max' and 'excessCost' go together: the one says where an excess starts, and the other prices its square.",
                () => "Give both, or neither."
            );
        }

        bool IsAsked(string task) =>
            entry.TasksAsked?.Any(asked => _scope.Tasks.PlaceOf(asked) == _scope.Tasks.PlaceOf(task)) != false;
        if (entry.Max is not null && _spec.Reserves.FirstOrDefault(each => each.Covers.Any(IsAsked)) is { } reserve)
        {
            findings.Error(
                entry.At("max"),
                $"'max' cannot be used on a task that the reserve {reserve.Name:q} covers.",
                "Price too many people with surplusCost."
            );
        }
    }

    private ImmutableArray<ShortageStep> Shortage(DemandSpec entry)
    {
        Findings findings = _scope.Findings;
        findings.CheckCost(entry.ShortageCost, entry, "shortageCost");
        if (entry.ShortageSteps is null)
        {
            return entry.ShortageCost is { } cost ? [new ShortageStep("casual", double.PositiveInfinity, cost)] : [];
        }

        if (entry.ShortageCost is not null || entry.ShortageSteps.Count == 0)
        {
            findings.Error(
                entry.At("shortageCost"),
                "Shortage needs either one cost or at least one step.",
                "Give one of the two, or neither for hard demand."
            );
        }

        ShortageStepSpec[] steps = entry.Parts(entry.ShortageSteps, "shortageCost");
        NameIndex.Of("step", steps, findings);
        for (int i = 0; i < steps.Length; i++)
        {
            CheckStep(steps[i], i > 0 ? steps[i - 1] : null, isLast: i == steps.Length - 1);
        }

        return [.. steps.Select(step => new ShortageStep(step.Name, step.UpTo ?? double.PositiveInfinity, step.Cost))];
    }

    private void CheckStep(ShortageStepSpec step, ShortageStepSpec? before, bool isLast)
    {
        Findings findings = _scope.Findings;
        findings.CheckCost(step.Cost, step, "cost");
        if (step.Cost < before?.Cost)
        {
            findings.Error(
                step.At("cost"),
                $"{step.Cost} is less than the {before.Cost} of the step before.",
                "List the steps from the cheapest to the dearest."
            );
        }

        if (isLast && step.UpTo is not null)
        {
            findings.Error(
                step.At("upTo"),
                $"Nothing covers a shortage beyond {step.UpTo}.",
                "Leave upTo out of the last step, or add a step without it."
            );
        }
        else if (!isLast && step.UpTo is null)
        {
            findings.Error(
                step.Source,
                $"The step {step.Name:q} has no end, so those after it are never reached.",
                "Give it an upTo."
            );
        }
        else if (findings.InRange(step.UpTo, step, "upTo", 0, ProblemLimits.Amount) && step.UpTo <= (before?.UpTo ?? 0))
        {
            findings.Error(
                step.At("upTo"),
                $"{step.UpTo} leaves this step nothing to cover.",
                $"upTo counts the steps before it too, so write more than {before?.UpTo ?? 0}."
            );
        }
    }

    // Names and dates, never places in a list: other entries can then come and go, and the calendar can roll.
    private string Identity(string role, Draft draft)
    {
        Calendar calendar = _scope.Calendar;
        IEnumerable<string> slots = draft.Window.Slots.Select(slot =>
            Message.Of(
                $"{calendar.DayOf(slot) + (calendar.StartDate?.DayNumber ?? 0)} {calendar.Periods[calendar.PeriodOf(slot)].Name}"
            )
        );
        return string.Join(
            '\n',
            [
                role,
                _spec.Seasons[draft.Window.Season].Name,
                draft.Entry.Skill,
                .. draft.Entry.Tasks.Select(_scope.Tasks.Respelt).Order(StringComparer.Ordinal),
                .. slots,
                .. draft.Window.Interval is { } interval ? [interval.ToString()] : Array.Empty<string>(),
            ]
        );
    }

    private sealed record Draft(DemandSpec Entry, Window Window)
    {
        public double Share { get; init; } = 1;
    }
}
