using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>Resolves the entries of <c>limits</c>, and gives each worker those that bind them.</summary>
internal sealed class LimitBuilder
{
    /// <summary>Workers × the periods of their limits. Past this, they would fill memory.</summary>
    private const long MostWindows = 20_000_000;

    private const int MostEntries = 20_000;

    /// <summary>On one worker. Each entry, and each window that is open, is a part of the search's state.</summary>
    private const int MostEntriesOnWorker = 500;
    private const int MostOpenWindows = 2_000;

    private const double Slack = 1e-9;

    private readonly Scope _scope;
    private readonly DayIndex _dayIndex;
    private readonly PreviousSpan _previous;
    private readonly LimitPeriods _periods;
    private readonly ImmutableArray<WorkTask> _tasks;
    private readonly Employment[] _staff;
    private readonly List<Entry>?[] _byWorker;
    private readonly int[] _openWindows;
    private readonly HashSet<int> _named = [];
    private readonly List<PairLimit> _pairs = [];
    private long _windows;

    public LimitBuilder(
        ProblemSpec spec,
        Scope scope,
        DayIndex dayIndex,
        PreviousSpan previous,
        Accounting accounting,
        ImmutableArray<WorkTask> tasks,
        NameIndex contracts,
        Employment[] staff
    )
    {
        (_scope, _dayIndex, _previous, _tasks, _staff) = (scope, dayIndex, previous, tasks, staff);
        _periods = new LimitPeriods(scope.Calendar, previous.PastDays, accounting);
        (_byWorker, _openWindows) = (new List<Entry>?[staff.Length], new int[staff.Length]);
        if (spec.Limits.Count > MostEntries)
        {
            throw scope.Findings.Fatal(
                spec.At("limits"),
                $"There are {spec.Limits.Count:N0} entries, and the limit is {MostEntries:N0}.",
                "Let one entry bind several workers."
            );
        }

        for (int index = 0; index < spec.Limits.Count; index++)
        {
            LimitSpec entry = spec.Limits[index];
            if (new LimitChecks(entry, scope.Calendar, spec.Calendar.Accounting is not null, scope.Findings).Passes())
            {
                Add(entry, Message.Of($"limits[{index}]"), contracts);
            }
        }
    }

    public ImmutableArray<PairLimit> Pairs => [.. _pairs];

    /// <summary>The hours of an ordinary week by the worker's limits: the least, or else the lowest maximum.</summary>
    public double? WeeklyHours(int w)
    {
        Entry[] hours =
        [
            .. _byWorker[w]
                ?.Where(entry =>
                    entry.Spec is { Count: Counted.Hours, Tasks: null, Days: null }
                    && entry.Stretches is [{ PeriodDays: >= Calendar.DaysPerWeek }, ..]
                ) ?? [],
        ];
        double? PerWeek(Entry entry, double? total) =>
            total > 0 ? total * Calendar.DaysPerWeek / entry.Stretches[0].PeriodDays : null;
        return hours.Max(entry => PerWeek(entry, entry.Spec.Min)) ?? hours.Min(entry => PerWeek(entry, entry.Spec.Max));
    }

    public bool LimitsDay(int w) =>
        _byWorker[w]
            ?.Exists(entry => entry.Spec is { Max: not null, Per: LimitPeriod.Day } or { Max: not null, Within: 1 })
        == true;

    /// <param name="credit">The hours of each day of leave or closure, but for those with a lost duty.</param>
    public Worker Attach(Worker worker, int w, IReadOnlyDictionary<int, double> credit)
    {
        if (_byWorker[w] is not { } entries)
        {
            return worker;
        }

        bool isAlwaysThere =
            worker is { Leave.IsEmpty: true, FirstDay: int.MinValue, LastDay: int.MaxValue }
            && _scope.Calendar.Closed.IsEmpty;
        return worker with
        {
            IsNamedByLimit = worker.IsNamedByLimit || _named.Contains(w),
            Limits =
            [
                .. worker.Limits,
                .. entries.Select(entry =>
                    entry.Limit is CountLimit count && !isAlwaysThere
                        ? ForWorker(count, _staff[w] with { Worker = worker }, credit)
                        : entry.Limit
                ),
            ],
        };
    }

    // Within designed shifts, people are apart or together on a task. All else counts whole shifts.
    private int[] TasksOf(LimitSpec spec) =>
        (spec.Apart ?? spec.Together) is null
            ? _scope.FindDuties(spec.Tasks, spec, "tasks")
            : _scope.Tasks.FindAll(spec.Tasks, spec, "tasks");

    private void Add(LimitSpec spec, string key, NameIndex contracts)
    {
        TaskSet tasks = spec.Tasks is null ? TaskSet.All : TaskSet.Of(TasksOf(spec));
        ImmutableHashSet<int>? days = spec.Days is null ? null : [.. _dayIndex.Known(spec.Days, spec, "days")];
        Stretch[] stretches = spec.Count is null ? [] : Stretches(spec);
        Limit limit = spec switch
        {
            { Count: { } counted } => new CountLimit(counted, [.. stretches.Select(stretch => stretch.Window)])
            {
                Key = key,
                Tasks = tasks,
                Days = days,
            },
            { Run: { } run } => new RunLimit(run, (int?)spec.Min, (int?)spec.Max) { Key = key, Tasks = tasks },
            { Pattern: { } pattern } => new PatternLimit([.. pattern.Select(day => PatternDay(day, spec))], spec.From)
            {
                Key = key,
            },
            { Rest: { } hours } => new RestLimit(
                Problem.Seconds(hours),
                [.. _periods.Of(spec.Per ?? LimitPeriod.Week, spec.Within)]
            )
            {
                Key = key,
            },
            _ => new PairLimit(Members(spec), Together: spec.Together is not null)
            {
                Key = key,
                Tasks = tasks,
                Days = days,
            },
        };
        if (limit is PairLimit { Workers.Length: < 2 })
        {
            return;
        }

        limit = limit with
        {
            Title = spec.Name,
            Cost = spec.Cost,
            Source = spec.Source,
            Words = LimitWords.Of(spec, _scope.Calendar),
        };
        if (limit is PairLimit pair)
        {
            Count(spec, (long)pair.Workers.Length * _scope.Seasons.Count * _scope.Calendar.Slots * _tasks.Length);
            _pairs.Add(pair);
            return;
        }

        if (limit is PatternLimit { Days: var patternDays } && patternDays.All(day => day.IsAny))
        {
            _scope.Findings.Error(
                spec.At("pattern"),
                "Every day of this pattern is 'any', so nobody could keep it.",
                "Name a task, work or off for at least one day."
            );
        }

        int[] bound = Bound(spec, contracts);
        Count(spec, (long)bound.Length * Math.Max(stretches.Length, limit is RestLimit rest ? rest.Windows.Length : 1));
        var entry = new Entry(spec, limit, stretches);
        foreach (int w in bound)
        {
            CheckAgainstOthers(entry, w);
            (_byWorker[w] ??= []).Add(entry);
            _openWindows[w] += Math.Min(spec.Within ?? 1, stretches.Length);
            CheckSize(spec, w);
        }

        if (
            limit is RestLimit
            && _scope.Calendar.Periods.Any(period => period.Start is null)
            && _tasks
                .Where((task, t) => task.Start is null && bound.Any(w => _staff[w].Worker.Tasks[t]))
                .FirstOrDefault()
                is { } untimed
        )
        {
            _scope.Findings.Error(
                spec.At("rest"),
                $"Rest needs start times, and {untimed.Name:q} has none.",
                "Give the periods or the tasks a start, such as \"06:00\"."
            );
        }
    }

    private void Count(LimitSpec spec, long windows)
    {
        if ((_windows += windows) > MostWindows)
        {
            throw _scope.Findings.Fatal(
                spec.Source,
                $"The limits pass {MostWindows:N0} totals to keep here, counted over all workers.",
                "Plan fewer days at a time, or use 'per' in place of 'within'."
            );
        }
    }

    private void CheckSize(LimitSpec spec, int w)
    {
        if (_byWorker[w]!.Count > MostEntriesOnWorker)
        {
            throw _scope.Findings.Fatal(
                spec.Source,
                $"More than {MostEntriesOnWorker} entries bind {_staff[w].Worker.FullName}.",
                "Join entries that differ only in their days or tasks."
            );
        }

        if (_openWindows[w] > MostOpenWindows)
        {
            throw _scope.Findings.Fatal(
                spec.At("within"),
                $"The counts on {_staff[w].Worker.FullName} overlap in more than {MostOpenWindows:N0} stretches of days at once.",
                "Use 'per' in place of 'within' for the longest."
            );
        }
    }

    private int[] Bound(LimitSpec spec, NameIndex contracts)
    {
        if (spec is { Contracts: null, Workers: null })
        {
            return [.. Enumerable.Range(0, _staff.Length)];
        }

        int[] named = _scope.Workers.FindAll(spec.Workers ?? [], spec, "workers");
        _named.UnionWith(named);
        int[] chosen = contracts.FindAll(spec.Contracts ?? [], spec, "contracts");
        IEnumerable<int> members = Enumerable
            .Range(0, chosen.Length == 0 ? 0 : _staff.Length)
            .Where(w => contracts.PlaceOf(_staff[w].Worker.Contract) is { } place && chosen.Contains(place));
        return [.. named.Union(members)];
    }

    /// <summary>Two hard entries that measure the same thing must leave some value between them.</summary>
    private void CheckAgainstOthers(Entry entry, int w)
    {
        LimitSpec spec = entry.Spec;
        if (spec is { Cost: not null } or { Min: null, Max: null } || (spec.Run is not null))
        {
            return;
        }

        var count = (CountLimit)entry.Limit;
        Entry? other = _byWorker[w]
            ?.Find(other =>
                other is { Limit: CountLimit { IsHard: true } rival }
                && (spec.Min > other.Spec.Max || other.Spec.Min > spec.Max)
                && (rival.Counted, rival.Tasks, rival.Days, other.Spec.Per, other.Spec.Within)
                    == (count.Counted, count.Tasks, count.Days, spec.Per, spec.Within)
            );
        if (other is not null)
        {
            _scope.Findings.Error(
                spec.Source,
                $"This says that a worker {entry.Limit.Words}, and {other.Limit.Key} ({other.Spec.Source}) that the same worker {other.Limit.Words}.",
                "Entries add up and never replace each other. Change one, or let them bind different workers."
            );
        }
    }

    private ImmutableArray<int> Members(LimitSpec spec)
    {
        (string key, IReadOnlyList<string> names) = spec.Together is { } together
            ? ("together", together)
            : ("apart", spec.Apart!);
        int?[] found = [.. names.Select(name => _scope.Workers.Find(name, spec, key))];
        if (found.Contains(null))
        {
            return [];
        }

        int[] members = [.. found.OfType<int>()];
        if (
            members.Length < 2
            || members.Distinct().Count() < members.Length
            || (key == "together" && members.Length > 2)
        )
        {
            _scope.Findings.Error(
                spec.At(key),
                $"'{key}' needs {(key == "together" ? "exactly" : "at least")} two different workers.",
                "Write a list such as [101, 102]."
            );
            return [];
        }

        if (members.Select(w => _staff[w].Worker).FirstOrDefault(worker => worker.Pooled) is { } pooled)
        {
            _scope.Findings.Error(
                spec.At(key),
                $"{pooled.Name:q} is a place in a pool, and '{key}' is for present staff.",
                "List that person under workers."
            );
        }

        return [.. members];
    }

    private PatternDay PatternDay(IReadOnlyList<string> names, LimitSpec spec)
    {
        (TaskSet tasks, bool off) = (TaskSet.None, false);
        foreach (string name in names)
        {
            string word = name.Trim().ToLowerInvariant();
            if (word is not ("work" or "off" or "any"))
            {
                tasks = tasks.Union(TaskSet.Of(_scope.FindDuties([name], spec, "pattern")));
                continue;
            }

            (NameIndex duties, string noun) = _scope.Shifts is { } shifts
                ? (shifts.Names, "shift")
                : (_scope.Tasks, "task");
            if (duties.PlaceOf(name) is not null && !(word == "work" && duties.Count == 1))
            {
                _scope.Findings.Error(
                    spec.At("pattern"),
                    $"{name:q} has a meaning of its own in a pattern, and is also a {noun}.",
                    $"Give that {noun} another name."
                );
            }

            tasks = word == "off" ? tasks : TaskSet.All;
            off |= word != "work";
        }

        return new PatternDay(tasks, off);
    }

    private Stretch[] Stretches(LimitSpec spec)
    {
        double unit = spec.Count == Counted.Hours ? Calendar.SecondsPerHour : 1;
        long max = spec.Max is { } most ? (long)Math.Round(most * unit) : CountWindow.Unlimited;
        var stretches = new List<Stretch>();
        foreach ((int FirstDay, int EndDay) period in _periods.Of(spec.Per ?? LimitPeriod.Calendar, spec.Within))
        {
            (int first, int end) = _periods.Known(
                period,
                wholeWeekends: spec is { Count: Counted.Weekends, Within: not null }
            );
            int length = period.EndDay - period.FirstDay;
            double share = Accounting.OwedShare(
                Enumerable.Range(period.FirstDay, length).Count(_previous.IsKnown),
                length
            );
            long min = (long)Math.Floor((Math.Round((spec.Min ?? 0) * unit) * share) + Slack);
            if (first < end)
            {
                stretches.Add(new Stretch(new CountWindow(first, end, min, max), length));
            }
        }

        return [.. stretches];
    }

    /// <summary>Leave counts as hours worked. Any other minimum shrinks with the workdays on which the worker is away.</summary>
    private CountLimit ForWorker(CountLimit limit, Employment employment, IReadOnlyDictionary<int, double> credit)
    {
        Worker worker = employment.Worker;
        bool isCredited = limit.Counted == Counted.Hours && limit.Tasks == TaskSet.All;
        CountWindow Adjust(CountWindow window)
        {
            int[] days =
            [
                .. Enumerable
                    .Range(window.FirstDay, window.EndDay - window.FirstDay)
                    .Where(day =>
                        limit.Days?.Contains(day) != false
                        && (limit.Counted != Counted.Weekends || _scope.Calendar.IsWeekend(day))
                    ),
            ];
            if (days.Length == 0)
            {
                return window;
            }

            // A lost duty counts for itself, so its day, which has credit for the maximum alone, is not taken off.
            bool IsThere(int day) =>
                isCredited
                || (worker.LeaveCredit.ContainsKey(day) && !credit.ContainsKey(day))
                || !(worker.Leave.Contains(day) || _scope.Calendar.Closed.Contains(day));
            long Seconds(IReadOnlyDictionary<int, double> hours) =>
                isCredited ? days.Sum(day => Problem.Seconds(hours.GetValueOrDefault(day))) : 0;
            long min = (long)Math.Floor((window.Min * employment.ShareOf(days, IsThere)) + Slack);
            long max =
                window.Max == CountWindow.Unlimited
                    ? window.Max
                    : Math.Max(0, window.Max - Seconds(worker.LeaveCredit));
            return window with { Min = Math.Max(0, min - Seconds(credit)), Max = max };
        }

        return limit with
        {
            Windows = [.. limit.Windows.Select(Adjust)],
        };
    }

    /// <summary>A window, and the length of the whole period of which it is the known part.</summary>
    private readonly record struct Stretch(CountWindow Window, int PeriodDays);

    private sealed record Entry(LimitSpec Spec, Limit Limit, Stretch[] Stretches);
}
