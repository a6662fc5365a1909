using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Modelling;

namespace Workforce.Exact.Conflicts;

/// <summary>Where a statement binds: a worker, a window, a tool in one slot, a type of designed shift, or for <c>notFollowedBy</c> a task.</summary>
internal readonly record struct Target(int Index, int Slot = 0);

/// <summary>One thing that the user wrote, such as a contract's rule or an entry of demand. It keeps its id when cut down to fewer targets.</summary>
internal sealed record Statement(int Id, string Rule, Source Source, Target[] Targets)
{
    public const string Demand = "demand";
    public const string Tools = "tools";
    public const string Pins = "pins";
    public const string Frozen = "frozen";
    public const string Unavailable = "unavailable";
    public const string Leave = "leave";
    public const string Employment = "employment";
    public const string Closed = "closed";
    public const string Overlap = "overlap";
    public const string Succession = "notFollowedBy";

    /// <summary>A designed shift has its breaks. Without it, it is worked through.</summary>
    public const string Breaks = "breaks";

    /// <summary>A designed shift has a shortest stretch. Without it, the task may change at every step of the grid.</summary>
    public const string ShortestStretch = "minTaskMinutes";

    /// <summary>Only holders of <see cref="Skill"/> count. Without it, everybody does.</summary>
    public const string Skills = "skills";

    /// <summary>There is nobody else. Without it, any number of outsiders with every skill and no rule can work.</summary>
    public const string Staff = "staff";

    public string? Skill { get; init; }

    /// <summary>For one of <see cref="RuleWords"/>.</summary>
    public string? Words { get; init; }

    /// <summary>For a limit that keeps people apart or together. It has no targets, since it cannot be cut down.</summary>
    public PairLimit? Pair { get; init; }

    public bool BindsWorkers =>
        Pair is null && !BindsContent && Rule is not (Demand or Tools or Overlap or Succession or Skills or Staff);

    /// <summary>It ties what is done at one time of a designed shift to the rest of it.</summary>
    public bool BindsContent => Rule is Breaks or ShortestStretch;

    public bool BindsOne => BindsWorkers && Targets.Length == 1;

    /// <summary>Taking a duty away can break it, so it may call for duties that no demand or pin does.</summary>
    public bool Forces { get; init; }

    /// <summary>It ties a worker's duties to each other.</summary>
    public bool Links => Rule is Overlap or Succession || (BindsWorkers && Rule != Pins && !CellRules.IsBarring(Rule));

    public bool IsPersonal =>
        Pair is not null || Rule is Pins or Frozen or Unavailable or Leave or ClockRule.Available or "protectLeave";

    /// <summary>Everything that can make a roster illegal. A conflict does without the earlier ones if it can.</summary>
    public static List<Statement> AllOf(Problem problem)
    {
        List<Statement> all = [];
        void Add(string rule, Source source, IEnumerable<Target> targets, string? skill = null) =>
            all.Add(new Statement(all.Count, rule, source, [.. targets]) { Skill = skill });

        // Workers share a statement where they have the same terms from the same line.
        foreach (
            var shared in problem
                .Workers.Index()
                .SelectMany(worker => RuleWords.Of(problem, worker.Item), (worker, rule) => (worker.Index, Key: rule))
                .GroupBy(each => each.Key, each => new Target(each.Index))
        )
        {
            all.Add(
                new Statement(all.Count, shared.Key.Rule, shared.Key.Source, [.. shared])
                {
                    Words = shared.Key.Words,
                    Forces = shared.Key.CallsForWork,
                }
            );
        }

        foreach (PairLimit pair in problem.Pairs.Where(pair => pair.IsHard))
        {
            all.Add(
                new Statement(all.Count, pair.Key, pair.Source, [])
                {
                    Pair = pair,
                    Words = RuleWords.Titled(pair),
                    Forces = pair.CallsForWork,
                }
            );
        }

        foreach ((int w, Worker worker) in problem.Workers.Index())
        {
            foreach (Source source in worker.Pins.Select(pin => pin.Source).Distinct())
            {
                Add(Pins, source, [new Target(w)]);
            }
        }

        foreach ((int t, WorkTask task) in problem.Tasks.Index().Where(task => !task.Item.NotFollowedBy.IsEmpty))
        {
            Add(Succession, task.Source, [new Target(t)]);
        }

        foreach ((int index, ShiftType type) in (problem.Design?.Types ?? []).Index())
        {
            if (type.LeastTaskMinutes > problem.Design!.GridMinutes)
            {
                Add(ShortestStretch, ShiftWords.SourceOf(problem, index, ShortestStretch), [new Target(index)]);
            }

            if (!type.Breaks.IsEmpty)
            {
                Add(Breaks, ShiftWords.SourceOf(problem, index, Breaks), [new Target(index)]);
            }
        }

        if (
            problem.Tasks.Any(task => task.Start is not null)
            || problem.Calendar.Periods.Any(period => period.Start is not null)
        )
        {
            Add(
                Overlap,
                problem.Tasks.FirstOrDefault(task => task.Start is not null)?.Source
                    ?? problem.Spec?.Calendar.At("periods")
                    ?? Source.None,
                []
            );
        }

        if (!problem.Published.FrozenDays.IsEmpty)
        {
            Add(
                Frozen,
                problem.Spec?.Previous?.At("freezeDays") ?? Source.None,
                problem.Workers.Select((_, w) => new Target(w))
            );
        }

        foreach (
            var kind in problem
                .Tools.Index()
                .Where(tool => tool.Item.RentalCost is null)
                .GroupBy(tool => tool.Item.Name)
        )
        {
            Add(
                Tools,
                kind.First().Item.Source,
                kind.SelectMany(tool =>
                    Enumerable
                        .Range(0, problem.Calendar.Slots)
                        .Except(tool.Item.ExcusedSlots)
                        .Select(slot => new Target(tool.Index, slot))
                )
            );
        }

        (int Index, Window Item)[] hard = [.. problem.Windows.Index().Where(window => window.Item.IsHard)];
        foreach (
            Window asking in hard.Select(window => window.Item)
                .Where(window => window.Skill is not null)
                .DistinctBy(window => window.Skill)
        )
        {
            Worker? holder = problem.Workers.FirstOrDefault(asking.Counts);
            Add(Skills, holder is null ? Source.None : CellRules.CauseOf(Skills, holder).Source, [], asking.Skill);
        }

        foreach (
            var entry in hard.GroupBy(
                window => (window.Item.Source, window.Item.Tasks, window.Item.Skill),
                window => new Target(window.Index)
            )
        )
        {
            Add(Demand, entry.Key.Source, entry);
        }

        Add(Staff, Source.None, []);
        return
        [
            .. all.OrderBy(statement =>
                statement.BindsOne ? 0
                : statement.Forces ? 1
                : statement.Links ? 2
                : 3
            ),
        ];
    }

    /// <summary>The first and last day of a demand's or tool's target.</summary>
    public (int First, int Last) DaysOf(Problem problem, Target target) =>
        Rule == Demand
            ? (
                problem.Calendar.DayOf(problem.Windows[target.Index].Slots[0]),
                problem.Calendar.DayOf(problem.Windows[target.Index].Slots[^1])
            )
            : (problem.Calendar.DayOf(target.Slot), problem.Calendar.DayOf(target.Slot));
}
