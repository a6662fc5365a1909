using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>Resolves the lines of one roster against a problem's names and calendar.</summary>
/// <param name="isAway">Whether the problem has a worker away on a day.</param>
/// <param name="termsOf">What a worker may do. Null while that is not yet known.</param>
/// <param name="isOld">The roster was made earlier, so somebody may have changed their name since.</param>
internal sealed class DutyResolver(
    Scope scope,
    Func<int, int, bool> isAway,
    Func<int, Worker>? termsOf,
    bool isOld = false
)
{
    private readonly List<Duty> _duties = [];
    private readonly ShiftLines? _shifts = scope.Shifts is null
        ? null
        : new(scope.Shifts, scope.Tasks, termsOf, scope.Findings);
    private readonly Dictionary<long, DutySpec> _taken = [];
    private readonly HashSet<(int Worker, string Label)> _labels = [];
    private readonly List<DutySpec> _unknownLeave = [];
    private DutySpec? _firstCross;
    private bool _namesTasks;

    /// <summary>Once finished: the starts and lengths of designed shifts that were read, and that the problem lacks.</summary>
    public IEnumerable<ShiftShape> StrangeShapes => _shifts?.Strange ?? [];

    /// <summary>The roster with exactly these duties, all of which must lie in the calendar.</summary>
    public static Roster ToRoster(RosterSpec roster, Problem problem, Findings findings)
    {
        Scope scope = Scope.Of(problem, findings);
        var resolver = new DutyResolver(
            scope,
            (worker, day) => problem.Workers[worker].Unavailable.Contains(day) || problem.Workers[worker].IsAwayOn(day),
            worker => problem.Workers[worker]
        );
        Calendar calendar = problem.Calendar;
        bool IsPlanned(int? day) => day >= 0 && day < calendar.Days;

        foreach (DutySpec line in roster.Duties)
        {
            int? day = resolver.DayOf(line);
            if (IsPlanned(day))
            {
                resolver.Add(line, day!.Value);
            }
            else if (day is not null && scope.Codes.MeaningOf(line.Task) is null)
            {
                findings.ErrorOnce(
                    "outside the calendar",
                    line.At("date"),
                    $"{line.Date} lies outside the calendar.",
                    () => Message.Of($"Write a date from {calendar.DateOf(0)} to {calendar.DateOf(calendar.Days - 1)}.")
                );
            }
        }

        List<Duty> duties = resolver.Finish();
        findings.ThrowIfAny();
        int?[]? gridDays = roster
            .GridDays?.Select(each => (each.Date?.DayNumber - calendar.StartDate?.DayNumber) ?? each.Day - 1)
            .ToArray();
        if (gridDays is [_, ..] && !gridDays.Any(IsPlanned))
        {
            throw findings.Fatal(
                roster.Source,
                "None of the grid's days lies in the calendar.",
                "Correct its days, or calendar.start."
            );
        }

        Roster read = Roster.Of(problem, duties);
        read.Notes = [.. findings.Notes];
        read.GridDays = gridDays?.Where(IsPlanned).OfType<int>().ToImmutableHashSet();
        return read;
    }

    /// <summary>The line's day counted from 0. Only a date may lie outside the calendar.</summary>
    public int? DayOf(DutySpec line)
    {
        if (line.Date is not null && (scope.Calendar.StartDate is not null || line.Day is null))
        {
            return scope.Calendar.DayOf(line.Date, line, "date", scope.Findings);
        }

        if (line.Day is null)
        {
            scope.Findings.Error(line.Source, "This line has neither a date nor a day.", "Give it one of the two.");
        }

        return scope.Findings.InRange(line.Day, line, "day", 1, scope.Calendar.Days) ? line.Day - 1 : null;
    }

    /// <summary>Passes over a line that stands for no duty and, with an error, one that names something unknown or a period that is already taken.</summary>
    public void Add(DutySpec line, int day)
    {
        if (
            line.Label is not null
            && scope.Workers.PlaceOf(line.Worker) is { } named
            && _labels.Add((named, line.Label))
        )
        {
            CheckLabel(line, line.Label, named);
        }

        if (scope.Codes.MeaningOf(line.Task) is { } meaning)
        {
            Remember(line, day, meaning);
            return;
        }

        if (_shifts?.IsBreak(line.Task) == true)
        {
            return;
        }

        _namesTasks = true;

        // A grid's row that is nobody's holds no tasks either, and is one slip.
        if (scope.Workers.Find(line.Worker, line, "worker") is not { } worker)
        {
            return;
        }

        int? seasonFound = Only(scope.Seasons, line.Season, line, "season");
        int? periodFound = Only(scope.Periods, line.Period, line, "period");
        // Without times, the missing times are the slip, whatever stands for the task.
        bool mayLackTask = _shifts is not null && (line.Task.Length == 0 || line.Start is null);
        int? task = mayLackTask ? null : scope.Tasks.Find(line.Task, line, "task", () => scope.Codes.Remedy(line.Task));
        if ((seasonFound, periodFound) is not ({ } season, { } period) || (task is null && !mayLackTask))
        {
            return;
        }

        var duty = new Duty(season, worker, day, period, Roster.Idle);
        if (_shifts is not null)
        {
            _shifts.Add(duty, task, line);
            return;
        }

        long cell =
            ((((long)scope.Calendar.SlotOf(day, period) * scope.Seasons.Count) + season) * scope.Workers.Count)
            + worker;
        if (_taken.TryAdd(cell, line))
        {
            _duties.Add(duty with { Task = task!.Value });
            return;
        }

        scope.Findings.Error(
            line.Source,
            $"{line.Worker:q} already has {_taken[cell].Task:q} in this period ({_taken[cell].Source}).",
            "Remove one of the two lines."
        );
    }

    /// <summary>Reports what only the whole roster shows, and gives its duties.</summary>
    public List<Duty> Finish()
    {
        if (_firstCross is { } cross && !_namesTasks)
        {
            scope.Findings.Error(
                cross.At("task"),
                $"{cross.Task:q} could mark a duty or a day off, as the roster names no task.",
                $"Declare codes: {{X: {scope.Tasks.NameOf(0)}}} or codes: {{X: off}} in the problem."
            );
        }

        if (_unknownLeave is [var first, ..])
        {
            string codes = Message.Some([.. _unknownLeave.Select(line => Message.Quote(line.Task)).Distinct()]);
            scope.Findings.Note(
                first.At("task"),
                $"Read as no duty: {codes}, in {Plural.Of(_unknownLeave.Count, "cell")} for which the problem has no leave. Only days under a worker's leave or unavailable are kept free or credited."
            );
        }

        return _shifts?.Join() ?? _duties;
    }

    // An initial, a short form or another order of the same words is the same name.
    private static bool IsSameName(string a, string b)
    {
        static string[] Words(string name) =>
            NameIndex.Folded(name).Split([' ', ',', '.', '-', '(', ')'], StringSplitOptions.RemoveEmptyEntries);
        static bool Fits(string word, string other) =>
            word == other || (!word.Any(char.IsDigit) && other.StartsWith(word, StringComparison.Ordinal));
        static bool AllFit(string[] words, string[] others) =>
            words.All(word => others.Any(other => Fits(word, other)));

        return AllFit(Words(a), Words(b)) || AllFit(Words(b), Words(a));
    }

    private void CheckLabel(DutySpec line, string written, int worker)
    {
        int[] bearers =
            scope.Workers.Called(written) is [_, ..] called ? called
            : scope.Workers.PlaceOf(written) is { } place ? [place]
            : [];
        if (bearers.Contains(worker) || scope.Workers.PlaceOf(written) == worker)
        {
            return;
        }

        const string Remedy = "The id says whose row it is: correct the id or the name.";
        Source source = line.At("worker");
        if (bearers is [var other, ..])
        {
            // Two names that were swapped are one slip.
            scope.Findings.ErrorOnce(
                Message.Of($"names of {Math.Min(worker, other)} and {Math.Max(worker, other)}"),
                source,
                $"The name {written:q} stands beside {line.Worker:q}, and is that of {scope.Workers.NameOf(other):q}.",
                () => Remedy
            );
        }
        else if (scope.Workers.AliasOf(worker) is { } label && !IsSameName(written, label))
        {
            Message message = $"The name {written:q} stands beside {line.Worker:q}, who is {label:q}.";
            if (isOld)
            {
                scope.Findings.NoteSome("changed name", source, Message.Of(message) + " The row was read by its id.");
            }
            else
            {
                scope.Findings.Error(source, message, Remedy);
            }
        }
    }

    private void Remember(DutySpec line, int day, NoDuty meaning)
    {
        if (meaning == NoDuty.Cross)
        {
            _firstCross ??= line;
        }
        else if (meaning == NoDuty.Leave && scope.Workers.PlaceOf(line.Worker) is { } worker && !isAway(worker, day))
        {
            _unknownLeave.Add(line);
        }
    }

    private int? Only(NameIndex names, string? name, DutySpec line, string key)
    {
        if (name is not null)
        {
            return names.Find(name, line, key);
        }

        if (names.Count > 1)
        {
            scope.Findings.ErrorOnce(
                "missing " + key,
                line.At(key),
                $"The {key} is missing, and the problem has {names.Count}.",
                () =>
                    key == "period"
                        ? "Name it in a column headed 'period', or in a row below a grid's days."
                        : $"Name it in a column headed '{key}'."
            );
            return null;
        }

        return 0;
    }
}
