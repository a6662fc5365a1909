using Workforce.Search.Branching;
using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using static Workforce.Search.Methods.FairnessParameters;

namespace Workforce.Search.Methods;

/// <summary>
/// Where the root's mixes hide much unfairness, solves the master with those fairness levels held, at one set of values
/// after another. Each solve adds to the <see cref="LevelCuts"/>, which give the bound and the values to try next. It
/// dives from the best values.
/// </summary>
internal sealed class FairnessMethod(ThreadContext context, ColumnGenerationMethod root, Polisher polisher, bool proves)
    : Method
{
    private readonly Clock _clock = context.Clock;
    private readonly List<Trial> _trials = [];
    private bool _hasLooked;
    private double _spent;
    private double _bound = double.NegativeInfinity;
    private HeldLevels? _held;
    private LevelCuts _cuts = null!;
    private Master _master = null!;

    /// <summary>The values to solve at next, or null once the cuts lead to no new ones.</summary>
    private int[]? _next;

    public override string Name => "fairness levels";

    public override double Weight =>
        !root.IsUsable || context.Model.Problem.Fairness.IsEmpty || root.Relaxation.DualisesResources ? 0
        : !_hasLooked ? Urgent
        : _held is null ? 0
        : _trials.TrueForAll(trial => trial.Dives == 0) ? Urgent
        : _next is null ? DivingWeight
        : CuttingWeight;

    public override EpisodeResult Run(SharedState shared, double seconds)
    {
        if (!_hasLooked)
        {
            Begin(shared.Best);
            return new EpisodeResult(Held: _held);
        }

        double start = _clock.Now;
        EpisodeResult result =
            _next is null || IsWorthDiving() ? DiveFromBest(shared.Best, seconds) : Cut(_next, shared.Best);
        _spent += _clock.Now - start;
        return result;
    }

    /// <summary>The best values have had no dive, and no others can be much better or the time to seek them is used.</summary>
    private bool IsWorthDiving() =>
        _trials.MinBy(trial => trial.Value) is { Dives: 0 } lowest
        && (lowest.Value - _bound < NearBoundShare * lowest.Value || _spent > UrgentShare * _clock.Total);

    private void Begin(Solution start)
    {
        _hasLooked = true;
        if (LeastRootRounds * root.RoundTime > _clock.Remaining)
        {
            return;
        }

        Master whole = root.Rewound();
        double least = Math.Max(LeastHiddenInDuties * whole.Scale, LeastHiddenShare * start.Cost);
        _held = HeldLevels.Of(
            context.Model,
            root.Relaxation.Levels.Select(level => (Level: level, Hidden: Hidden(whole, level)))
                .Where(entry => entry.Hidden > least)
                .OrderByDescending(entry => entry.Hidden)
                .Select(entry => entry.Level)
        );
        if (_held is not null)
        {
            root.IsSuperseded = true;
            Neighbourhood[] groups = [.. context.Model.Groups.Select(group => new Neighbourhood(group.Members))];
            _master = new Master(context, root.Relaxation, start, groups, _held);
            _master.Resume(whole);
            (_cuts, _next) = (new LevelCuts(_held), _held.ValuesIn(start.Cells));
        }
    }

    /// <summary>What the columns of a master would pay for a level's loads beyond what their means pay: the variances.</summary>
    private double Hidden(Master master, FairnessLevel level) =>
        level.Price
        * level.Loads.Sum(load =>
        {
            Block block = master.Blocks[context.Model.GroupOf[load.Worker].Index];
            (double mean, double square) = (0, 0);
            foreach (MasterVariable variable in block.Seasons[level.Season].InUse())
            {
                int count = level.Count(context.Model, load, variable.Column.Schedule);
                (mean, square) = (mean + (variable.Weight * count), square + (variable.Weight * count * count));
            }

            return square - (mean * mean);
        });

    private EpisodeResult Cut(int[] values, Solution best)
    {
        Trial? known = _trials.Find(trial => trial.Values.SequenceEqual(values));
        (known ?? _trials.MinBy(trial => trial.Value))?.State.Restore();
        _held!.Hold(_master.Constraints, values);
        double gap = (known is null ? FirstGapInDuties : SecondGapInDuties) * _master.Scale,
            cutoff = context.Model.Granularity.Cutoff(best.Cost);
        Estimate estimate = _master.Solve(MostRounds, gap, cutoff, _clock.Slice(UrgentShare * _clock.Total));
        _trials.RemoveAll(trial => trial == known);
        _trials.Add(
            new Trial(values, estimate.Value, new MasterState(_master), IsRefined: known is not null)
            {
                Dives = known?.Dives ?? 0,
            }
        );
        _cuts.Add(_master, values, _clock.Unlimited);

        (_bound, _next) = _cuts.Lowest();
        _next =
            _next is null || _trials.Exists(trial => trial.IsRefined && trial.Values.SequenceEqual(_next))
                ? null
                : _next;
        return new EpisodeResult(
            Bound: proves && _master.IsComplete ? _bound : double.NegativeInfinity,
            Duals: _trials.MinBy(trial => trial.Value)!.State.Duals
        );
    }

    private EpisodeResult DiveFromBest(Solution best, double seconds)
    {
        double step = DiveHandicap * Math.Max(0, best.Cost - _trials.Min(trial => trial.Value)),
            start = _clock.Now;
        Trial chosen = _trials.MinBy(trial => trial.Value + (step * trial.Dives))!;
        chosen.Dives++;
        _held!.Hold(_master.Constraints, chosen.Values);
        ushort[] cells = new Dive(context, chosen.State.Restore(), root.PseudoCosts!).Run(
            _clock.Slice(root.DiveTime(seconds))
        );
        return new EpisodeResult(polisher.Polish(cells, Name, RootDiveParameters.PolishShare * (_clock.Now - start)));
    }

    /// <summary>The master as it was solved at some values, for the second time if <paramref name="IsRefined"/>.</summary>
    private sealed record Trial(int[] Values, double Value, MasterState State, bool IsRefined)
    {
        public int Dives { get; set; }
    }
}
