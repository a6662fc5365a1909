using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>Lays the previous rosters over each other, then works out what absence and pins leave of them.</summary>
internal sealed class PublishedBuilder
{
    private readonly PreviousSpan _previousSpan;
    private readonly Scope _scope;
    private readonly Employment[] _staff;
    private readonly Problem _frame;
    private readonly int _pastSlots;

    /// <summary>The duties of each roster, from the oldest to the latest.</summary>
    private readonly List<List<Duty>> _layers = [];

    public PublishedBuilder(PreviousSpan previousSpan, Scope scope, Employment[] staff, Problem frame)
    {
        (_previousSpan, _scope, _staff, _frame) = (previousSpan, scope, staff, frame);
        _pastSlots = previousSpan.PastDays * scope.Calendar.Periods.Length;
        if (previousSpan.Previous is not { } previous)
        {
            return;
        }

        if ((long)_pastSlots * staff.Length * scope.Seasons.Count > ProblemLimits.Cells)
        {
            throw scope.Findings.Fatal(
                previous.Source,
                $"{previousSpan.PastDays} past days of {staff.Length:N0} workers pass the limit of {ProblemLimits.Cells:N0} cells in a roster.",
                "Set a later date as from."
            );
        }

        var strangers = new SortedSet<string>(StringComparer.Ordinal);
        foreach (PreviousSpan.Layer layer in previousSpan.Layers)
        {
            var resolver = new DutyResolver(scope, IsAbsent, worker => staff[worker].Worker, isOld: true);
            _layers.Add(Resolve(layer, previousSpan, scope, resolver, strangers));
        }
        if (strangers.Count > 0)
        {
            scope.Findings.Note(
                previous.Source,
                $"Skipped the lines of {Plural.Of(strangers.Count, "worker")} no longer listed: {Message.Some(strangers)}."
            );
        }
    }

    /// <summary>
    /// Adds the starts and lengths that were published and are no longer offered, as rest and hours must still see them.
    /// They are tasks, so this comes before the staff are known.
    /// </summary>
    public static ShiftIndex WithPublishedShapes(ShiftIndex shifts, PreviousSpan previousSpan, Scope scope)
    {
        foreach (PreviousSpan.Layer layer in previousSpan.Layers)
        {
            var resolver = new DutyResolver(scope with { Shifts = shifts }, (_, _) => true, termsOf: null, isOld: true);
            Resolve(layer, previousSpan, scope, resolver, []);
            shifts = shifts.With(resolver.StrangeShapes);
        }

        return shifts.Count <= Problem.MaxTasks
            ? shifts
            : throw scope.Findings.Fatal(
                previousSpan.Previous!.Source,
                $"The starts and lengths of these shifts bring tasks and shifts past the limit of {Problem.MaxTasks:N0} in all.",
                "Set a later date as from, or give the shifts a longer step."
            );
    }

    public Published Build()
    {
        if (_previousSpan.Previous is not { } previous)
        {
            return Published.Nothing;
        }

        Calendar calendar = _scope.Calendar;
        ImmutableHashSet<int> covered = [.. Enumerable.Range(0, calendar.Days).Where(_previousSpan.Covers)];
        ImmutableHashSet<int> frozen = [.. covered.Where(day => day < previous.FreezeDays)];
        short[][][] duties = Grid(),
            settled = Grid(),
            lost = Grid();
        Stretches?[][][]? stretches = _frame.Design is null
            ? null
            : Array.ConvertAll(duties, season => Array.ConvertAll(season, row => new Stretches?[row.Length]));
        Overlay(duties, stretches, lost, frozen);

        var vacancies = new HashSet<(int Season, int Slot, int Task)>();
        int[] settledSlots =
        [
            .. Enumerable
                .Range(-_pastSlots, _pastSlots + calendar.Slots)
                .Where(slot => slot < 0 || frozen.Contains(calendar.DayOf(slot))),
        ];
        for (int w = 0; w < _staff.Length; w++)
        {
            for (int season = 0; season < _scope.Seasons.Count; season++)
            {
                foreach (int slot in settledSlots)
                {
                    if (lost[season][w][slot + _pastSlots] is not Roster.Idle and var task && slot >= 0)
                    {
                        vacancies.Add((season, slot, task));
                    }

                    short duty = duties[season][w][slot + _pastSlots];
                    bool isLost =
                        IsAbsent(w, calendar.DayOf(slot))
                        || (duty != Roster.Idle && _staff[w].Worker.IsAwayDuring(_frame, slot, duty));
                    settled[season][w][slot + _pastSlots] = isLost ? (short)Roster.Idle : duty;
                }
            }

            foreach (Pin pin in _staff[w].Worker.Pins.Where(pin => frozen.Contains(calendar.DayOf(pin.Slot))))
            {
                settled[pin.Season][w][pin.Slot + _pastSlots] = (short)pin.Task;
                if (pin.Task != Roster.Idle)
                {
                    // Worked after all, so its hours must not count twice.
                    lost[pin.Season][w][pin.Slot + _pastSlots] = Roster.Idle;
                }
            }
        }

        return new Published
        {
            PastDays = _previousSpan.PastDays,
            PastSlots = _pastSlots,
            CoveredDays = covered,
            FrozenDays = frozen,
            ChangeCost = previous.ChangeCost,
            Duties = duties,
            Stretches = stretches,
            SettledDuties = settled,
            LostDuties = lost,
            Vacancies = [.. vacancies],
        };
    }

    private static List<Duty> Resolve(
        PreviousSpan.Layer layer,
        PreviousSpan span,
        Scope scope,
        DutyResolver resolver,
        SortedSet<string> strangers
    )
    {
        foreach (DutySpec line in layer.Roster.Parts(layer.Roster.Duties, "duties"))
        {
            if (
                resolver.DayOf(line) is not { } day
                || day < layer.First
                || day > layer.Last
                || !span.IsKnown(day)
                || !span.Covers(day)
            )
            {
                continue;
            }

            if (scope.Workers.Knows(line.Worker))
            {
                resolver.Add(line, day);
            }
            else
            {
                strangers.Add(Message.Quote(line.Worker));
            }
        }

        return resolver.Finish();
    }

    // The latest roster to cover a day gives its duties. An absence is remembered from the latest roster that still had
    // the worker on that day, since the replan that followed the sick call has already taken them off it.
    // Some hours away lose a duty only on a settled day and where no other took its place. Elsewhere the worker can change shift.
    private void Overlay(
        short[][][] duties,
        Stretches?[][][]? stretches,
        short[][][] lost,
        ImmutableHashSet<int> frozen
    )
    {
        var lostIn = new Dictionary<(int Season, int Worker, int Day), int>();
        int[] latest =
        [
            .. Enumerable
                .Range(-_previousSpan.PastDays, _previousSpan.PastDays + _scope.Calendar.Days)
                .Select(day => _previousSpan.Layers.FindLastIndex(layer => day >= layer.First && day <= layer.Last)),
        ];
        for (int layer = _layers.Count - 1; layer >= 0; layer--)
        {
            foreach (Duty duty in _layers[layer])
            {
                (int season, int worker, int day, int period, int task) = duty;
                int cell = _scope.Calendar.SlotOf(day, period) + _pastSlots;
                if (latest[day + _previousSpan.PastDays] == layer)
                {
                    stretches?[season][worker][cell] = duty.Stretches;
                    duties[season][worker][cell] = (short)task;
                }

                int latestTask = duties[season][worker][cell];
                bool missesHours =
                    (day < 0 || frozen.Contains(day))
                    && (latestTask == task || latestTask == Roster.Idle)
                    && _staff[worker].Worker.IsAwayDuring(_frame, cell - _pastSlots, task);
                if (
                    (IsAbsent(worker, day) || missesHours)
                    && (lostIn.TryAdd((season, worker, day), layer) || lostIn[(season, worker, day)] == layer)
                )
                {
                    lost[season][worker][cell] = (short)task;
                }
            }
        }
    }

    private bool IsAbsent(int worker, int day) =>
        _staff[worker].Worker.Unavailable.Contains(day)
        || (day >= 0 && (!_staff[worker].Includes(day) || _scope.Calendar.Closed.Contains(day)));

    private short[][][] Grid() =>
        [
            .. Enumerable
                .Range(0, _scope.Seasons.Count)
                .Select(_ =>
                    _staff
                        .Select(_ =>
                            Enumerable.Repeat((short)Roster.Idle, _pastSlots + _scope.Calendar.Slots).ToArray()
                        )
                        .ToArray()
                ),
        ];
}
