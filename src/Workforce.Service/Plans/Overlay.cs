using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Core.Model;
using Workforce.Service.Store;

namespace Workforce.Service.Plans;

/// <summary>Lays what the service was told over what a plan's files say: absences, granted wishes and standing edits.</summary>
internal static class Overlay
{
    public static ProblemSpec WithAbsences(ProblemSpec spec, PlanState state)
    {
        NameIndex names = Staff.Index(spec.Workers.Select(worker => worker.Name));
        ILookup<int?, Absence> absences = state.Absences.ToLookup(absence => names.PlaceOf(absence.Worker));
        IEnumerable<DaySpec> Days(int w, bool leave) =>
            absences[w]
                .Where(absence => absence.Leave == leave)
                .Select(absence => DaySpec.Range(absence.From, absence.To));

        return spec with
        {
            Workers =
            [
                .. spec.Workers.Select(
                    (worker, w) =>
                        absences.Contains(w)
                            ? worker with
                            {
                                Unavailable = [.. worker.Unavailable, .. Days(w, leave: false)],
                                Leave = [.. worker.Leave, .. Days(w, leave: true)],
                            }
                            : worker
                ),
            ],
        };
    }

    public static ProblemSpec WithWishes(ProblemSpec spec, PlanState state, double cost)
    {
        NameIndex workers = Staff.Index(spec.Workers.Select(worker => worker.Name)),
            tasks = Staff.Index(
                spec.Shifts.Count > 0 ? spec.Shifts.Select(shift => shift.Name) : spec.Tasks.Select(task => task.Name)
            );
        IEnumerable<RequestSpec> granted =
            from wish in state.Requests
            where wish is { State: WishState.Granted, Kind: not WishKind.Leave }
            where
                workers.PlaceOf(wish.Worker) is not null && (wish.Task is null || tasks.PlaceOf(wish.Task) is not null)
            select new RequestSpec(
                wish.Worker,
                DaySpec.Range(wish.From, wish.To),
                wish.Kind == WishKind.Want ? RequestKind.Want : RequestKind.Avoid,
                cost
            )
            {
                Task = wish.Task,
                Source = new Source(null, 0, "a granted wish"),
            };
        return spec with { Requests = [.. spec.Requests, .. granted] };
    }

    /// <summary>
    /// The files' pins, less those that an absence overrules. Then the edits, less those that the files overrule: by a
    /// pin, an absence, or a day or task that the worker may not have.
    /// </summary>
    /// <param name="problem">The files' problem, in which the pins are spelt out.</param>
    public static PinSpec[] Pins(
        IReadOnlyList<PinSpec> written,
        Problem problem,
        Staff staff,
        PlanState state,
        IEnumerable<StandingEdit> edits
    )
    {
        Calendar calendar = problem.Calendar;
        ILookup<string, Absence> absences = state.Absences.ToLookup(absence => absence.Worker);
        var pins = new OrderedDictionary<(int Season, int Worker, int Slot), (int Task, Source Source)>();
        var shiftPins = new List<(int Worker, int Day, CountLimit Pin)>();
        foreach ((int w, Worker worker) in problem.Workers.Index())
        {
            bool IsAbsent(int slot) =>
                absences[worker.Name]
                    .Any(absence => absence.Covers(worker.Name, calendar.DateOf(calendar.DayOf(slot))!.Value));
            foreach (Pin pin in worker.Pins.Where(pin => !IsAbsent(pin.Slot)))
            {
                pins[(pin.Season, w, pin.Slot)] = (pin.Task, pin.Source);
            }

            // A pin of a designed shift in any shape is built as a limit.
            shiftPins.AddRange(
                from pin in worker.Limits.OfType<CountLimit>()
                where pin.Key.StartsWith("pins[", StringComparison.Ordinal)
                from day in pin.Windows
                where !IsAbsent(day.FirstDay)
                select (w, day.FirstDay, pin)
            );

            // A place in a pool has no days away of its own, so pins keep it free.
            foreach (
                int slot in Enumerable
                    .Range(0, worker.Pooled && absences.Contains(worker.Name) ? calendar.Slots : 0)
                    .Where(IsAbsent)
            )
            {
                for (int season = 0; season < problem.Seasons.Length; season++)
                {
                    pins[(season, w, slot)] = (Roster.Idle, new Source(null, 0, "an absence"));
                }
            }
        }

        foreach (StandingEdit edit in edits.Where(edit => staff.AwayOn(edit.Worker, edit.Date) is null))
        {
            if (
                staff.Resolve(edit.Date, edit.Cell, edit.Task) is { } duty
                && IsAllowed(problem, duty)
                && !shiftPins.Exists(each =>
                    (each.Worker, each.Day) == (duty.Worker, duty.Day) && !each.Pin.Tasks.Contains(duty.Task)
                )
            )
            {
                pins.TryAdd(
                    (duty.Season, duty.Worker, calendar.SlotOf(duty.Day, duty.Period)),
                    (duty.Task, SourceOf(edit))
                );
            }
        }

        // Pins to no duty stay as written, as a weekday that is pinned off earns no leave.
        PinSpec[] off = [.. written.Where(pin => pin.Task is null)];
        HashSet<Source> kept = [.. off.Select(pin => pin.Source)];
        return
        [
            .. off,
            .. shiftPins.Select(each => new PinSpec(
                problem.Workers[each.Worker].Name,
                calendar.DateOf(each.Day)!.Value,
                problem.Tasks[problem.DutyTasks().First(each.Pin.Tasks.Contains)].Kind
            )
            {
                Source = each.Pin.Source,
            }),
            .. pins.Where(pin => pin.Value.Task != Roster.Idle || !kept.Contains(pin.Value.Source))
                .Select(pin => new PinSpec(
                    problem.Workers[pin.Key.Worker].Name,
                    calendar.DateOf(calendar.DayOf(pin.Key.Slot))!.Value,
                    pin.Value.Task == Roster.Idle ? null : problem.Tasks[pin.Value.Task].Name
                )
                {
                    Period = calendar.Periods[calendar.PeriodOf(pin.Key.Slot)].Name,
                    Season = problem.Seasons[pin.Key.Season].Name,
                    Source = pin.Value.Source,
                }),
        ];
    }

    /// <summary>
    /// The problem with fewer standing edits, where they may be why it provably has no roster, or else null. The edits
    /// that a conflict names give way, at first one at a time. Without a conflict, all do.
    /// </summary>
    /// <param name="round">How often edits have given way before.</param>
    public static PlanProblem? Loosen(PlanProblem posed, Failure failure, int round)
    {
        const int CarefulRounds = 3,
            LastRound = 5;
        HashSet<Source> pinned = [.. posed.Spec.Pins.Select(pin => pin.Source)];
        IEnumerable<Source> edits = posed
            .State.Edits.OrderByDescending(edit => edit.Date)
            .Select(SourceOf)
            .Where(pinned.Contains);
        if (failure.Conflict is { } conflict && round < LastRound)
        {
            edits = edits
                .Intersect(conflict.Items.Select(item => item.Source))
                .Take(round < CarefulRounds ? 1 : int.MaxValue);
        }

        HashSet<Source> dropped = failure.ProvenInfeasible ? [.. edits] : [];
        ProblemSpec spec = posed.Spec with { Pins = [.. posed.Spec.Pins.Where(pin => !dropped.Contains(pin.Source))] };
        return dropped.Count == 0 ? null : posed with { Spec = spec, Problem = spec.Build(posed.Clock) };
    }

    private static bool IsAllowed(Problem problem, Duty duty)
    {
        Worker worker = problem.Workers[duty.Worker];
        int slot = problem.Calendar.SlotOf(duty.Day, duty.Period);
        return duty.Task == Roster.Idle
            || (worker.MayWorkOn(duty.Day) && worker.Tasks[duty.Task] && worker.IsFreeFor(problem, slot, duty.Task));
    }

    private static Source SourceOf(StandingEdit edit) => new(null, 0, $"edit {edit.Id}");
}
