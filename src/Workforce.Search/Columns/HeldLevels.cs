using Workforce.Search.Automata;
using Workforce.Search.Model;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;
using Workforce.Search.Tables;
using static Workforce.Search.Columns.MasterParameters;

namespace Workforce.Search.Columns;

/// <summary>
/// Fairness levels that a master holds at whole values. Around a free level only a worker's mean load is priced, so
/// that a mix of 2 nights and 13 passes for a fair 4. With the level held the target is known, and each column pays its
/// own (past + count - target)²: count² on the arcs of its graph, and the rest, which is linear, on the load's constraint.
/// A schedule takes part in one held level at most. Threads share an instance.
/// </summary>
internal sealed class HeldLevels
{
    private readonly SearchModel _model;
    private readonly ScheduleModel?[] _schedules;
    private readonly List<FairnessLevel> _levels = [];
    private readonly Dictionary<SquaredCount, RuleGraph> _graphs = [];

    private HeldLevels(SearchModel model) => (_model, _schedules) = (model, new ScheduleModel?[model.Schedules.Length]);

    public IReadOnlyList<FairnessLevel> Levels => _levels;

    /// <summary>Holds those of the levels that can be held, with the earlier ones first. Null if none can.</summary>
    public static HeldLevels? Of(SearchModel model, IEnumerable<FairnessLevel> levels)
    {
        var held = new HeldLevels(model);
        foreach (FairnessLevel level in levels)
        {
            held.TryAdd(level);
        }

        return held._levels.Count > 0 ? held : null;
    }

    /// <summary>Prices a load against a target. Returns the part of its cost that no column holds.</summary>
    public static double Aim(LinkingConstraints constraints, FairnessLevel level, FairnessLoad load, int target)
    {
        double offset = load.Past - target,
            slope = 2 * level.Price * offset,
            constant = level.Price * offset * offset;
        constraints.Replace(load.Constraint, new ConvexCost([load.Past], [constant], [slope, slope]));
        return constant;
    }

    /// <summary>The model that prices a schedule's count, or null if it takes part in no held level.</summary>
    public ScheduleModel? ScheduleAt(int schedule) => _schedules[schedule];

    /// <summary>Each relaxation has its own instances of the levels, on the same constraints.</summary>
    public bool Holds(FairnessLevel level) =>
        _levels.Exists(own => own.Loads[0].Constraint == level.Loads[0].Constraint);

    /// <summary>No legal roster has a higher level.</summary>
    public int Highest(FairnessLevel level) => level.At(load => MostCount(level, load));

    /// <summary>The levels of a roster.</summary>
    public int[] ValuesIn(ushort[] cells) =>
        [
            .. _levels.Select(level =>
                level.At(load => level.Count(_model, load, _model.ScheduleOf(cells, level.Season, load.Worker)))
            ),
        ];

    public void Hold(LinkingConstraints constraints, int[] values)
    {
        foreach ((FairnessLevel level, int value) in _levels.Zip(values))
        {
            Array.ForEach(level.Loads, load => Aim(constraints, level, load, load.TargetAt(value)));
        }
    }

    private void TryAdd(FairnessLevel level)
    {
        if (!Array.TrueForAll(level.Loads, load => CanCount(level, load)))
        {
            return;
        }

        ScheduleModel[] counting = Array.ConvertAll(level.Loads, load => Counting(level, load));

        // A table that is too large to track the hours in full gives no bound.
        if (!Array.Exists(counting, schedule => schedule.Space.IsEmpty || schedule.Space.Shape.IsRestricted))
        {
            _levels.Add(level);
            foreach ((FairnessLoad load, ScheduleModel schedule) in level.Loads.Zip(counting))
            {
                _schedules[load.Schedule] = schedule;
            }
        }
    }

    private bool CanCount(FairnessLevel level, FairnessLoad load) =>
        load.Resource != Resources.Hours
        && _schedules[load.Schedule] is null
        && !_model.GroupOf[load.Worker].IsOptional
        && (long)_model.Schedules[load.Schedule].Graph.Nodes * MostCount(level, load) <= MostCountingNodes;

    private ScheduleModel Counting(FairnessLevel level, FairnessLoad load)
    {
        ScheduleModel schedule = _model.Schedules[load.Schedule];
        ChoiceSet choices = schedule.Resources.ChoicesOf(load.Resource);
        var count = new SquaredCount(schedule.Graph, level.Account, choices, MostCount(level, load), level.Price);
        return schedule.On(_graphs.GetValueOrDefault(count) ?? (_graphs[count] = count.Unfold(_model.Time)));
    }

    /// <summary>The most that the calendar can add to a load, by the slots open to it and the limit on hours.</summary>
    private int MostCount(FairnessLevel level, FairnessLoad load)
    {
        (Timeline time, ScheduleModel schedule) = (_model.Time, _model.Schedules[load.Schedule]);
        Resources resources = schedule.Resources;
        int at = level.Account * resources.Count,
            slots = 0,
            shortest = int.MaxValue;
        int[] own = [.. Enumerable.Range(0, time.Slots).Where(slot => time.AccountOf[slot] == level.Account)];
        if (load.Resource == Resources.Weekends)
        {
            return Math.Clamp(resources.Most[at + load.Resource], 0, schedule.Space.SoFar[own[^1]].Weekends.Most);
        }

        foreach (int slot in own)
        {
            ChoiceSet counted = schedule.Allowed[slot] & resources.ChoicesOf(load.Resource);
            slots += counted.IsEmpty ? 0 : 1;
            foreach (int choice in counted)
            {
                int uses = ((time.PeriodOf[slot] * time.Choices) + choice) * resources.Count;
                shortest = Math.Min(shortest, resources.Consumption[uses + Resources.Hours]);
            }
        }

        return shortest == 0 ? slots : Math.Clamp(resources.Most[at + Resources.Hours] / shortest, 0, slots);
    }
}
