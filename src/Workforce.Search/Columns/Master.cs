using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Model;
using Workforce.Search.Pricing;
using Workforce.Search.Primitives;
using Workforce.Search.Recourse;
using Workforce.Search.Schedules;
using static Workforce.Search.Columns.MasterParameters;

namespace Workforce.Search.Columns;

/// <summary>
/// The linear master problem of column generation, solved by the method of multipliers with one block of workers at a
/// time. Unlike the simplex method it needs no basis, so a sweep costs no more than reading the columns, the duals move
/// smoothly, and it restarts at once after any change. Workers outside its neighbourhoods keep their schedules.
/// </summary>
internal sealed class Master
{
    private readonly ThreadContext _context;
    private readonly FairnessLevels _levels;
    private readonly HeldLevels? _held;
    private readonly TailWeights? _tail;
    private readonly double[] _fixedActivities;
    private readonly double[] _cheapest;
    private readonly double _fixedCost;
    private Block[] _live = [];
    private double _leastGain = LeastGain;

    public Master(
        ThreadContext context,
        Relaxation relaxation,
        Solution start,
        IReadOnlyList<Neighbourhood> neighbourhoods,
        HeldLevels? held = null
    )
    {
        SearchModel model = context.Model;
        (_context, Start, _cheapest) = (context, start, new double[model.Seasons]);
        _held = held;
        Constraints = NewConstraints(relaxation, held);
        held?.Hold(Constraints, held.ValuesIn(start.Cells));
        (Scale, DualisesResources) = (relaxation.DutyWorth, relaxation.DualisesResources);
        Pricer = new Pricer(context, relaxation, Constraints);
        _levels = new FairnessLevels(relaxation.Levels.Where(level => held?.Holds(level) != true), Constraints);
        Mixes = [.. model.Recourse.Joints.Zip(relaxation.JointLinks, NewMix).OfType<CountMix>()];
        Peaks = [.. Mixes.OfType<PeakMix>()];
        _tail =
            model.Recourse.Risk is { } risk && relaxation.SteersWeights
                ? new TailWeights(model.Recourse, risk, relaxation, Constraints, [.. Mixes.OfType<ReserveMix>()])
                : null;

        foreach (ReserveMix mix in Mixes.OfType<ReserveMix>())
        {
            mix.Reweigh(relaxation.FixedWeights ?? model.Recourse.Weights, relaxation.Tables);
        }

        _fixedCost = model.IdleCost;
        foreach (
            int worker in Enumerable
                .Range(0, model.Workers)
                .Except(neighbourhoods.SelectMany(neighbourhood => neighbourhood.Members))
                .Where(IsEmployed)
        )
        {
            _fixedCost +=
                model.GroupOf[worker].FixedCost
                + SchedulesOf(worker)
                    .Sum(schedule =>
                        Pricer.AddFixedPart(schedule, worker, ScheduleOf(schedule.Season, worker), open: null)
                    );
        }

        double[] scratch = new double[relaxation.Costs.Length];
        Blocks = [.. neighbourhoods.Select(neighbourhood => NewBlock(neighbourhood, scratch))];
        foreach (Block block in Blocks)
        {
            // A slot with one choice is idle for an optional block, so only a certain worker has anything to settle.
            _fixedCost +=
                block.Hires.Least == 0
                    ? 0
                    : block.Seasons.Sum(set =>
                        Pricer.AddFixedPart(
                            set.Space.Model,
                            block.Members[0],
                            ScheduleOf(set.Space.Model.Season, block.Members[0]),
                            set.Open
                        )
                    );
        }

        _fixedActivities = [.. Enumerable.Range(0, scratch.Length).Select(Constraints.Activity)];
        foreach (Block block in Blocks)
        {
            Seed(block);
        }

        Array.ForEach(Mixes, mix => mix.Seed());
    }

    public Solution Start { get; }

    public Block[] Blocks { get; }

    public CountMix[] Mixes { get; }

    public PeakMix[] Peaks { get; }

    /// <summary>About what one duty more or less is worth. Tolerances are shares of it.</summary>
    public double Scale { get; }

    /// <inheritdoc cref="Relaxation.DualisesResources"/>
    public bool DualisesResources { get; }

    public LinkingConstraints Constraints { get; }

    public Pricer Pricer { get; }

    /// <summary>
    /// False once a schedule was neither found nor ruled out: bounds then no longer cover every roster.
    /// </summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>While set, estimates and bounds mean nothing.</summary>
    public DivingPenalty? DivingPenalty { get; set; }

    /// <summary>
    /// One round: a new schedule for every block at the prices that the blocks before it leave, then sweeps over the
    /// known columns for about as long as that took.
    /// </summary>
    public Estimate Round(TimeSlice slice)
    {
        _live = [.. Blocks.Where(block => !block.IsSettled)];
        _context.Random.Shuffle(_live.AsSpan());
        _context.Clock.Steps += _tail?.Steer() ?? 0;
        long before = _context.Pricing.Work;
        double gain = Mixes.Sum(mix => mix.Generate());
        foreach (Block block in _live.TakeWhile(_ => !slice.IsOver))
        {
            gain += Generate(block);
            _context.Clock.Steps += block.Descend(Constraints.PenaltyParameter);
        }

        Estimate estimate = Sweep(_context.Pricing.Work - before, gain / SweepGapDivisor);
        estimate = estimate with { Least = estimate.Least - gain };

        // A column that gains far less than the estimated gap that remains only slows the sweeps.
        _leastGain = Math.Clamp(
            estimate.Gap / GainGapDivisor / Math.Max(1, _context.Model.Workers),
            LeastGain,
            Math.Max(LeastGain, Scale / GainDutyDivisor)
        );
        return estimate;
    }

    /// <summary>
    /// Goes round until the estimated gap is small, the value is clearly above <paramref name="cutoff"/>, or the rounds
    /// are spent.
    /// </summary>
    public Estimate Solve(int rounds, double gap, double cutoff, TimeSlice slice)
    {
        Estimate estimate;
        do
        {
            estimate = Round(slice);
        } while (--rounds > 0 && estimate.Gap > gap && estimate.Least - estimate.Residual <= cutoff && !slice.IsOver);
        return estimate;
    }

    /// <summary>The relaxation with CVaR's weights fixed where they are now, or null if that would gain nothing.</summary>
    public Relaxation? FixWeights() => _tail?.Fix();

    /// <summary>Takes over the schedules in use, with their weights, and the duals of a master with the same blocks.</summary>
    public void Resume(Master other)
    {
        foreach ((Block block, Block theirs) in Blocks.Zip(other.Blocks).Where(pair => pair.First.Hires.Most > 0))
        {
            block.Hired = theirs.Hired;
            foreach ((ColumnSet set, ColumnSet from) in block.Seasons.Zip(theirs.Seasons))
            {
                for (int index = 0; index < set.Count; index++)
                {
                    set.Shift(index, -set.Variables[index].Weight);
                }

                foreach (MasterVariable variable in from.InUse())
                {
                    set.Shift(Pricer.Include(set, block.Members[0], variable.Column.Schedule), variable.Weight);
                }

                set.UpdateActivities();
            }
        }

        Constraints.LoadDuals(other.Constraints.SaveDuals());
    }

    /// <summary>Narrows one worker's schedule. False if no legal schedule is then found.</summary>
    public bool Restrict(Block block, ColumnSet set, ChoiceSet[] allowed)
    {
        set.Space = new ScheduleSpace(set.Space.Model, allowed);
        _context.Clock.Steps += 4L * set.Space.Model.Graph.Nodes;
        for (int i = set.Count - 1; i >= 0; i--)
        {
            if (!set.Space.Holds(set.Variables[i].Column.Schedule))
            {
                set.Remove(i);
            }
        }

        if (
            set.Count == 0
            && Pricer.Generate(set, block.Members[0], PricingEffort.Careful, double.PositiveInfinity)
                is { Found: false } result
        )
        {
            IsComplete &= double.IsPositiveInfinity(result.Bound);
            if (block.Hires.Least > 0)
            {
                return false;
            }

            block.Hires = default;
        }

        block.Rebalance();
        return true;
    }

    /// <summary>
    /// The Lagrangian bound at the present prices, from exact or relaxed pricing of every block. It holds for every
    /// roster within the neighbourhoods and the branching so far. The schedules found join the columns.
    /// </summary>
    public double Bound(PricingEffort effort, TimeSlice slice)
    {
        double bound = Shared() - _levels.Allowance();
        foreach (CountMix mix in Mixes)
        {
            bound += slice.IsOver ? double.NegativeInfinity : mix.LeastPrice();
        }

        foreach (Block block in Blocks)
        {
            if (slice.IsOver)
            {
                return double.NegativeInfinity;
            }

            for (int season = 0; season < _cheapest.Length && block.Hires.Most > 0; season++)
            {
                ColumnSet set = block.Seasons[season];
                _cheapest[season] = set.LeastPrice = LeastPrice(block, set, effort);
            }

            bound += block.LeastValue(_cheapest);
        }

        return bound;
    }

    /// <summary>No schedule of the set's space is cheaper at the present prices.</summary>
    public double LeastPrice(Block block, ColumnSet set, PricingEffort effort)
    {
        set.Reprice();
        double known = set.Variables[set.Extremes().Best].Price;
        return set.Fixed == block.Hires.Most
            ? known
            : Math.Min(known, Pricer.Generate(set, block.Members[0], effort, known).Bound);
    }

    /// <summary>
    /// Works on the bound, with more effort each time, until it passes the cutoff or meets the master's value.
    /// </summary>
    public double Prove(double cutoff, TimeSlice slice)
    {
        double bound = Bound(PricingEffort.Careful, slice);
        for (int attempt = 1; attempt <= ProofAttempts && bound <= cutoff; attempt++)
        {
            Estimate estimate = Solve(
                2 << attempt,
                Cost.Tolerance(bound) / ProofGapDivisor,
                cutoff + (Scale / ProofCutoffDivisor),
                slice
            );
            bound = Math.Max(
                bound,
                Bound(attempt <= CarefulAttempts ? PricingEffort.Careful : PricingEffort.Proof, slice)
            );
            if (estimate.Value + estimate.Gap - bound < Cost.Tolerance(bound) / MetValueDivisor)
            {
                break;
            }
        }

        return bound;
    }

    private static LinkingConstraints NewConstraints(Relaxation relaxation, HeldLevels? held)
    {
        double[] scales = held is null ? relaxation.Scales : [.. relaxation.Scales];
        foreach (FairnessLoad load in held?.Levels.SelectMany(level => level.Loads) ?? [])
        {
            scales[load.Constraint] = LinearScale;
        }

        var constraints = new LinkingConstraints(relaxation.Costs, scales)
        {
            PenaltyParameter = relaxation.PenaltyParameter,
        };
        foreach (FairnessLoad load in relaxation.Levels.SelectMany(level => level.Loads))
        {
            constraints.Add(load.Constraint, load.Past);
        }

        return constraints;
    }

    /// <summary>
    /// Sweeps over the known columns until this much work is done or the estimated gap is this small.
    /// </summary>
    private Estimate Sweep(long work, double gap)
    {
        long end = _context.Clock.Steps + work;
        for (int sweep = 1; ; sweep++)
        {
            _context.Random.Shuffle(_live.AsSpan());
            foreach (Block block in _live)
            {
                _context.Clock.Steps += block.Descend(Constraints.PenaltyParameter);
            }

            foreach (CountMix mix in Mixes)
            {
                _context.Clock.Steps += mix.Descend();
            }

            _levels.Descend();
            double residual = Constraints.StepDuals();
            _context.Clock.Steps += 2 * Constraints.Prices.Length;
            if (
                sweep % SweepsPerEstimate == 0
                && Evaluate(residual) is var estimate
                && (estimate.Gap <= gap || _context.Clock.Steps >= end || _context.Clock.IsOver)
            )
            {
                return estimate;
            }
        }
    }

    /// <summary>The part of the Lagrangian function that belongs to no block.</summary>
    private double Shared()
    {
        double value = _fixedCost + Constraints.Conjugate();
        for (int j = 0; j < _fixedActivities.Length; j++)
        {
            value += Constraints.Prices[j] * _fixedActivities[j];
        }

        return value - _levels.Charge();
    }

    private Estimate Evaluate(double residual)
    {
        double value = Shared(),
            least = value;
        foreach (Block block in Blocks)
        {
            for (int season = 0; season < _cheapest.Length && block.Hires.Most > 0; season++)
            {
                _context.Clock.Steps += block.Seasons[season].Reprice();
                _cheapest[season] = block.Seasons[season].Variables[block.Seasons[season].Extremes().Best].Price;
            }

            value += block.Value();
            least += block.LeastValue(_cheapest);
        }

        foreach (CountMix mix in Mixes)
        {
            (double own, double cheapest) = mix.Evaluate();
            (value, least) = (value + own, least + cheapest);
        }

        return new Estimate(value, least, residual);
    }

    /// <summary>
    /// Drops stale columns and seeks a better one. Returns by how much that lowers the block's least value.
    /// </summary>
    private double Generate(Block block)
    {
        double gain = 0;
        foreach (ColumnSet set in block.Seasons.Where(set => set.Fixed < block.Hires.Most))
        {
            DivingPenalty? penalty = block.Members.Length == 1 && block.Hires.Least == 1 ? DivingPenalty : null;
            penalty?.Measure(set, block.Members[0]);
            set.Reprice();
            double known = set.Variables[set.Extremes().Best].Price;
            set.DropStale();
            PricingResult result = Pricer.Generate(
                set,
                block.Members[0],
                PricingEffort.Standard,
                known - _leastGain,
                penalty
            );
            gain += result.Found ? (known - result.Cost) * Math.Max(1, block.Hired - set.Fixed) : 0;
        }

        return gain;
    }

    private CountMix? NewMix(JointCost joint, int[] links) =>
        joint switch
        {
            ReserveCost reserves => new ReserveMix(_context, reserves, Constraints, links),
            PeakCost peak => new PeakMix(peak, Constraints, links),
            _ => null,
        };

    private Block NewBlock(Neighbourhood neighbourhood, double[] scratch)
    {
        WorkerGroup group = _context.Model.GroupOf[neighbourhood.Members[0]];
        ColumnSet[] sets =
        [
            .. SchedulesOf(neighbourhood.Members[0])
                .Select(schedule => new ColumnSet(
                    neighbourhood.Allowed is null
                        ? schedule.Space
                        : new ScheduleSpace(schedule, neighbourhood.Allowed[schedule.Season]),
                    Constraints,
                    scratch
                )),
        ];
        return new Block(group, neighbourhood.Members, sets)
        {
            Hires = new Interval(
                group.IsOptional && neighbourhood.Allowed is null ? 0 : neighbourhood.Members.Length,
                neighbourhood.Members.Length
            ),
        };
    }

    /// <summary>
    /// Gives a block the start roster's schedules. A pool that has none, and for which none is found, cannot be hired
    /// from.
    /// </summary>
    private void Seed(Block block)
    {
        int[] employed = [.. block.Members.Where(IsEmployed)];
        block.Hired = employed.Length;
        foreach (ColumnSet set in block.Seasons)
        {
            foreach (int worker in employed)
            {
                set.Shift(Pricer.Include(set, worker, ScheduleOf(set.Space.Model.Season, worker)), 1);
            }

            set.UpdateActivities();
            if (
                set.Count == 0
                && block.Hires.Most > 0
                && Pricer.Generate(set, block.Members[0], PricingEffort.Quick, double.PositiveInfinity)
                    is { Found: false } result
            )
            {
                block.Hires = default;
                IsComplete &= double.IsPositiveInfinity(result.Bound);
            }
        }
    }

    private IEnumerable<ScheduleModel> SchedulesOf(int worker) =>
        _context
            .Model.GroupOf[worker]
            .Schedules.Select(schedule =>
                _held?.ScheduleAt((schedule.Season * _context.Model.Workers) + worker) ?? schedule
            );

    private ReadOnlySpan<ushort> ScheduleOf(int season, int worker) =>
        _context.Model.ScheduleOf(Start.Cells, season, worker);

    private bool IsEmployed(int worker) =>
        !_context.Model.GroupOf[worker].IsOptional
        || Enumerable
            .Range(0, _context.Model.Seasons)
            .Any(season => ScheduleOf(season, worker).ContainsAnyExcept((ushort)0));
}
