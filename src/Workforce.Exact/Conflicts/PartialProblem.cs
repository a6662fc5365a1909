using System.Runtime.InteropServices;
using System.Text;
using Workforce.Core;
using Workforce.Core.Lowering;
using Workforce.Core.Model;
using Workforce.Core.Text;
using Workforce.Exact.Isolation;
using Workforce.Exact.Linear;
using Workforce.Exact.Modelling;

namespace Workforce.Exact.Conflicts;

/// <summary>
/// A problem with only some of its statements in force, and no costs. Few statements make a small model: a duty gets a variable
/// only if something in force could call for it, and workers whom nothing in force tells apart are counted together.
/// </summary>
internal sealed class PartialProblem
{
    /// <summary>A larger part with designed shifts would only take memory from the search beside which it is tried.</summary>
    private const int MostDesignedTerms = 1_000_000;

    private readonly Problem _problem;
    private readonly IReadOnlyList<Statement> _inForce;
    private readonly Func<string, int, TaskSet[]> _barredBy;
    private readonly List<Statement>?[] _byWorker;
    private readonly string[] _skills;
    private readonly bool _linksAll;
    private readonly TaskSet _everyTask;

    /// <summary>For each skill that windows ask for, or none: one of those windows, and the tasks that feed any, at [season × slots + slot].</summary>
    private readonly (Window Sample, TaskSet[] Tasks)[] _needs;

    /// <summary>With designed shifts: the tasks that windows count within them.</summary>
    private readonly int[] _asked;

    public PartialProblem(Problem whole, IReadOnlyList<Statement> inForce, Func<string, int, TaskSet[]> barredBy)
    {
        (_inForce, _barredBy, _byWorker) = (inForce, barredBy, new List<Statement>?[whole.Workers.Length]);
        foreach (Statement statement in inForce.Where(statement => statement.BindsWorkers))
        {
            Array.ForEach(statement.Targets, worker => (_byWorker[worker.Index] ??= []).Add(statement));
        }

        _everyTask = TaskSet.Of(
            Enumerable
                .Range(0, whole.Tasks.Length)
                .Where(task => whole.Design is null || whole.Tasks[task].Shape is { IsOffered: true })
        );
        _skills = [.. inForce.Select(statement => statement.Skill).OfType<string>()];
        _linksAll = inForce.Any(statement =>
            statement.BindsContent
            || (statement.Pair is not null && whole.Design is not null)
            || (statement.Links && !statement.BindsWorkers)
        );
        Target[] successions = [.. TargetsOf(Statement.Succession)];
        _problem = whole with
        {
            Design = whole.Design is { } design ? Lifted(design) : null,
            Risk = null,
            Reserves = [],
            PeakWages = [],
            Pairs = [.. inForce.Select(statement => statement.Pair).OfType<PairLimit>()],
            Tasks =
            [
                .. whole.Tasks.Select(
                    (task, t) => successions.Contains(new Target(t)) ? task : task with { NotFollowedBy = [] }
                ),
            ],
            Windows =
            [
                .. TargetsOf(Statement.Demand)
                    .Select(target => whole.Windows[target.Index])
                    .Select(window =>
                        window with
                        {
                            SurplusCost = 0,
                            ExcessCost = 0,
                            Skill = _skills.Contains(window.Skill) ? window.Skill : null,
                        }
                    ),
            ],
            Tools =
            [
                .. TargetsOf(Statement.Tools)
                    .GroupBy(target => target.Index, target => target.Slot)
                    .Select(slots =>
                        whole.Tools[slots.Key] with
                        {
                            ExcusedSlots = [.. Enumerable.Range(0, whole.Calendar.Slots).Except(slots)],
                        }
                    ),
            ],
        };
        _needs = [.. _problem.Windows.GroupBy(window => window.Skill, (_, same) => (same.First(), Feeding(same)))];
        _asked = whole.Design is null
            ? []
            : [.. _problem.Windows.SelectMany(window => window.Tasks).Distinct().Order()];
    }

    /// <summary>The workers who are free to do a duty that some demand in force counts.</summary>
    public IEnumerable<Worker> Candidates() =>
        _problem.Workers.Where(
            (worker, w) =>
                (_problem.Design is null || Abilities(w).Intersect(_asked).Any())
                && Open(w).Zip(Wanted(worker), (open, wanted) => open.Overlaps(wanted)).Contains(true)
        );

    /// <summary>
    /// Counting workers together is a relaxation, which is <c>IsExact</c> unless a rule links the duties of a group's members.
    /// With <paramref name="apart"/>, those get a row each.
    /// </summary>
    public (Matrix Matrix, bool IsExact) ToMatrix(DutyTimes times, bool apart, Deadline deadline)
    {
        var groups = new OrderedDictionary<string, (int First, TaskSet[] Open, int Size)>();
        for (int w = 0; w < _byWorker.Length; w++)
        {
            deadline.ThrowIfPassed();
            TaskSet[] open = Open(w);
            if (
                Array.Exists(open, tasks => !tasks.IsEmpty)
                || Of(w).Exists(statement => statement.Forces || statement.Rule == Statement.Pins)
            )
            {
                string key = (apart && IsLinked(w)) || IsPaired(w) ? Message.Of($"{w}") : Likeness(w, open);
                groups[key] = groups.TryGetValue(key, out var group)
                    ? group with
                    {
                        Size = group.Size + 1,
                    }
                    : (w, open, 1);
            }
        }

        var model = new LinearModel(deadline, _problem.Design is null ? LinearModel.MaxTerms : MostDesignedTerms);
        var staffing = new Staffing(model, _problem);
        var pairs = new PairModel(model, _problem);
        bool overlap = IsInForce(Statement.Overlap);
        foreach ((int w, TaskSet[] open, int size) in groups.Values)
        {
            model.Enforces = cause =>
                cause.Rule is Statement.Succession or ShiftPath.Rule
                || (cause.Rule == Statement.Overlap && overlap)
                || Of(w)
                    .Exists(statement =>
                        statement.Rule == cause.Rule
                        && (cause.Rule != Statement.Pins || statement.Source == cause.Source)
                    );
            var duties = new Duties(null) { Chosen = open, ChosenActivities = Activities(w) };
            var worker = new WorkerModel(model, _problem, times, w, duties, size);
            staffing.Add(worker);
            pairs.Measure(worker);
        }

        model.Enforces = null;
        pairs.Add();
        if (!IsInForce(Statement.Staff))
        {
            AddOutsiders(model, staffing);
        }

        RecourseModel.Add(model, _problem, staffing, Tables.Exact);
        return (
            model.ToMatrix(withStart: false) with
            {
                Objective = [],
                Offset = 0,
            },
            groups.Values.All(group => group.Size == 1 || !IsLinked(group.First))
        );
    }

    private List<Statement> Of(int w) => _byWorker[w] ?? [];

    private bool IsInForce(string rule) => _inForce.Any(statement => statement.Rule == rule);

    private IEnumerable<Target> TargetsOf(string rule) =>
        _inForce.Where(statement => statement.Rule == rule).SelectMany(statement => statement.Targets);

    private int SettledAt(int w, int at) =>
        _problem.Published.Settled(at / _problem.Calendar.Slots, w, at % _problem.Calendar.Slots);

    private bool IsPaired(int w) => _problem.Pairs.Any(pair => pair.Workers.Contains(w));

    private bool IsLinked(int w) => _linksAll || Of(w).Exists(statement => statement.Links);

    private TaskSet[] Nothing() =>
        [.. Enumerable.Repeat(TaskSet.None, _problem.Seasons.Length * _problem.Calendar.Slots)];

    /// <summary>The types of shift with only those rules on their content that are in force.</summary>
    private ShiftDesign Lifted(ShiftDesign design)
    {
        bool Holds(string rule, int type) => TargetsOf(rule).Contains(new Target(type));

        // A break can keep two people apart, so that working through it would be no easier.
        bool keepsBreaks = _inForce.Any(statement => statement.Pair is not null);
        ShiftType Lift(ShiftType type, int index) =>
            type with
            {
                Breaks = keepsBreaks || Holds(Statement.Breaks, index) ? type.Breaks : [],
                LeastTaskMinutes = Holds(Statement.ShortestStretch, index) ? type.LeastTaskMinutes : design.GridMinutes,
            };

        return design with
        {
            Types = [.. design.Types.Select(Lift)],
        };
    }

    private IEnumerable<int> Abilities(int w) =>
        Enumerable
            .Range(0, _problem.Workers[w].Activities.Length)
            .Where(task =>
                _problem.Workers[w].Activities[task] || !Of(w).Exists(statement => statement.Rule == "tasks")
            );

    /// <summary>Only a limit on people apart or together can forbid meeting a need, so a task that nothing asks for is wanted only to fill a shift.</summary>
    private int[] Activities(int w) =>
        IsPaired(w) ? [.. Abilities(w)]
        : Abilities(w).Intersect(_asked).ToArray() is [_, ..] useful ? useful
        : [.. Abilities(w).Take(1)];

    private TaskSet[] Feeding(IEnumerable<Window> windows)
    {
        TaskSet[] cells = Nothing();
        foreach (IGrouping<int, Window> season in windows.GroupBy(window => window.Season))
        {
            IEnumerable<DutyCell> feeding = _problem.Design is null
                ? season.SelectMany(window => window.Cells)
                : ShiftsDuring(season.Select(window => window.Interval!.Value));
            foreach (IGrouping<int, int> slot in feeding.GroupBy(cell => cell.Slot, cell => cell.Task))
            {
                cells[(season.Key * _problem.Calendar.Slots) + slot.Key] = TaskSet.Of(slot);
            }
        }

        return cells;
    }

    // A frozen shift counts too, though its shape may no longer be offered.
    private IEnumerable<DutyCell> ShiftsDuring(IEnumerable<ClockSpan> times)
    {
        ImmutableArray<int> shapes = _problem.DutyTasks();
        return ClockSpan
            .Merged(times)
            .SelectMany(time => _problem.Overlapping(time, shapes), (_, shift) => shift.Cell)
            .Where(cell => _problem.IsPlanned(cell));
    }

    private TaskSet[] Wanted(Worker worker)
    {
        TaskSet[] wanted = Nothing();
        foreach ((Window sample, TaskSet[] tasks) in _needs)
        {
            for (int at = 0, end = sample.Counts(worker) ? wanted.Length : 0; at < end; at++)
            {
                wanted[at] = wanted[at].Union(tasks[at]);
            }
        }

        return wanted;
    }

    private TaskSet[] Open(int w)
    {
        int slots = _problem.Calendar.Slots;
        TaskSet[] open = Wanted(_problem.Workers[w]);
        if (_problem.Pairs.Any(pair => pair.Together && pair.Workers[1] == w))
        {
            Array.Fill(open, _everyTask);
        }

        void Hold(int at, int task) => open[at] = task == Roster.Idle ? open[at] : open[at].Union(TaskSet.Of([task]));
        foreach (Statement statement in Of(w))
        {
            if (statement.Forces)
            {
                open = Array.ConvertAll(open, _everyTask.Union);
            }

            foreach (
                Pin pin in statement.Rule == Statement.Pins
                    ? _problem.Workers[w].Pins.Where(pin => pin.Source == statement.Source)
                    : []
            )
            {
                Hold((pin.Season * slots) + pin.Slot, pin.Task);
            }

            for (int at = 0; (statement.Forces || statement.Rule == Statement.Frozen) && at < open.Length; at++)
            {
                Hold(at, SettledAt(w, at));
            }
        }

        foreach (
            TaskSet[] barred in Of(w)
                .Where(statement => CellRules.IsBarring(statement.Rule))
                .Select(statement => _barredBy(statement.Rule, w))
        )
        {
            for (int at = 0; at < open.Length; at++)
            {
                open[at] = open[at].Except(barred[at]);
            }
        }

        return open;
    }

    /// <summary>All that the model reads of a worker, as text.</summary>
    private string Likeness(int w, TaskSet[] open)
    {
        (Worker worker, Published published, bool linked) = (_problem.Workers[w], _problem.Published, IsLinked(w));
        var key = new StringBuilder(worker.IsOptional ? "o" : "e");
        Array.ForEach(open, tasks => key.Append(tasks.Key));
        key.AppendJoin(',', Activities(w));
        Array.ForEach(_needs, need => key.Append(need.Sample.Counts(worker) ? 'y' : 'n'));
        IEnumerable<Statement> unmasked = Of(w)
            .Where(statement => statement.Links || statement.Rule is Statement.Pins or Statement.Frozen);
        foreach (Statement statement in unmasked.OrderBy(statement => statement.Rule, StringComparer.Ordinal))
        {
            key.Append(statement.Words ?? Message.Of($"{statement.Id}"))
                .Append('\n')
                .Append(
                    statement.Rule == "minHours" ? MemoryMarshal.Cast<double, char>(worker.OwedHours.AsSpan()) : []
                );
        }

        // Days away change a worker's figures, which the words do not show.
        if (
            linked
            && (
                !worker.Leave.IsEmpty
                || !worker.LeaveCredit.IsEmpty
                || !worker.IsEmployedOn(-published.PastDays)
                || !worker.IsEmployedOn(_problem.Calendar.Days - 1)
                || !_problem.Calendar.Closed.IsEmpty
            )
        )
        {
            foreach (CountLimit limit in RuleLowering.LimitsOf(_problem, worker).OfType<CountLimit>())
            {
                key.AppendJoin(',', limit.Windows.Select(window => (window.Min, window.Max)));
            }

            key.AppendJoin(
                "",
                Enumerable
                    .Range(-published.PastDays, published.PastDays + _problem.Calendar.Days)
                    .Select(day => worker.IsAwayOn(day) ? 'x' : ' ')
            );
        }

        // A frozen shift brings its own stretches, which no two workers need share.
        if (_problem.Design is not null && Enumerable.Range(0, open.Length).Any(at => SettledAt(w, at) != Roster.Idle))
        {
            key.Append(Message.Of($"#{w}"));
        }

        bool readsPublished =
            published.Exists && (linked || Of(w).Exists(statement => statement.Rule == Statement.Frozen));
        for (int season = 0; readsPublished && season < _problem.Seasons.Length; season++)
        {
            for (int slot = linked ? -published.PastSlots : 0; slot < _problem.Calendar.Slots; slot++)
            {
                // Whether a short run is excused depends on the worker's leave, in force or not.
                bool barred =
                    slot >= 0
                    && Of(w).Exists(statement => statement.Forces)
                    && !worker.MayWorkOn(_problem.Calendar.DayOf(slot));
                key.Append((char)published.Settled(season, w, slot))
                    .Append(linked ? (char)published.Lost(season, w, slot) : ' ')
                    .Append(barred ? 'x' : ' ');
            }
        }

        return key.ToString();
    }

    private void AddOutsiders(LinearModel model, Staffing staffing)
    {
        var outsider = new Worker("", "") { Skills = [.. _skills] };
        double enough = _problem
            .Windows.Select(window => DemandModel.Needed(_problem, window))
            .Where(double.IsFinite)
            .Append(0)
            .Max();
        if (staffing.Stretches is { } stretches)
        {
            foreach (Window window in _problem.Windows)
            {
                stretches.Add(window, model.Add("outsiders", 0, enough, 0), outsider);
            }

            return;
        }

        TaskSet[] wanted = Wanted(outsider);
        for (int at = 0; at < wanted.Length; at++)
        {
            foreach (int task in wanted[at])
            {
                staffing.Add(
                    at / _problem.Calendar.Slots,
                    at % _problem.Calendar.Slots,
                    task,
                    model.Add("outsiders", 0, enough, 0),
                    outsider
                );
            }
        }
    }
}
