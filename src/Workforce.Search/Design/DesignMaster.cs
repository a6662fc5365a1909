using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Model;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;

namespace Workforce.Search.Design;

/// <summary>
/// Column generation for designed shifts, on the blocks and constraints of <see cref="Master"/>. It gives the lower
/// bound, and how many each pool should about employ. Its constraints are the counters, and then each block's limits on
/// hours, so that pricing need not count hours. Fairness is left out, as it never costs less than nothing.
/// </summary>
internal sealed class DesignMaster
{
    private readonly DesignModel _model;

    private readonly Rng _random;
    private readonly LinkingConstraints _constraints;
    private readonly DesignPricer _pricer;
    private readonly TailCurves? _tail;

    /// <summary>At [group × seasons + season].</summary>
    private readonly int[] _firstLimits;
    private readonly double[] _cheapest;
    private double _residual;

    public DesignMaster(DesignModel model, FreeDays free, Rng random, WorkingRoster start)
    {
        (_model, _random, _cheapest) = (model, random, new double[model.Shifts.Seasons]);
        List<ConvexCost> costs = [.. Hulls(model.Curves)];
        _firstLimits = new int[model.Shifts.Groups.Length * model.Shifts.Seasons];
        for (int set = 0; set < _firstLimits.Length; set++)
        {
            (int group, int season) = Math.DivRem(set, model.Shifts.Seasons);
            _firstLimits[set] = costs.Count;
            costs.AddRange(TermsOf(model.Shifts.Groups[group], season).Hours.Select(HingeOf));
        }

        double[] scales =
        [
            .. costs.Select((_, row) => row < model.Lines.Counters ? 1 : (double)DesignParameters.HoursScale),
        ];
        _constraints = new LinkingConstraints([.. costs], scales)
        {
            PenaltyParameter = DesignParameters.MasterPenalty * model.Scale,
        };
        _pricer = new DesignPricer(model, free, _constraints);
        _tail = model.Shifts.Recourse.Risk is { } risk ? new TailCurves(model, risk) : null;
        double[] duals = new double[costs.Count];
        for (int counter = 0; counter < model.Lines.Counters; counter++)
        {
            _constraints.Add(counter, model.Lines.FrozenCounts[counter]);
            duals[counter] = start.Cover.Duals[counter];
        }

        double[] scratch = new double[costs.Count];
        Blocks = Array.ConvertAll(model.Shifts.Groups, group => NewBlock(group, start, scratch));
        foreach (Block block in Blocks)
        {
            GuessHourPrices(block.WorkerGroup, start, duals);
        }

        _constraints.LoadDuals(duals);
    }

    public Block[] Blocks { get; }

    /// <summary>About how far the last bound lies below the master's least cost.</summary>
    public double EstimatedGap { get; private set; }

    /// <summary>A new schedule for every block, or several for a pool, then sweeps over the known columns.</summary>
    public void Round(TimeSlice slice)
    {
        Steer();
        Block[] live = Array.FindAll(Blocks, block => block.Hires.Most > 0);
        _random.Shuffle(live.AsSpan());
        foreach (Block block in live.TakeWhile(_ => !slice.IsOver))
        {
            for (int turn = 0; turn * turn < block.Members.Length; turn++)
            {
                Generate(block);
                Array.ForEach(block.Seasons, set => set.DropStale());
                block.Descend(_constraints.PenaltyParameter);
            }
        }

        for (int sweep = 0; sweep < DesignParameters.MasterSweeps && !slice.IsOver; sweep++)
        {
            _random.Shuffle(live.AsSpan());
            foreach (Block block in live)
            {
                block.Descend(_constraints.PenaltyParameter);
            }

            _residual = _constraints.StepDuals();
        }
    }

    /// <summary>The Lagrangian bound at the present prices. The schedules found join the columns.</summary>
    public double Bound(TimeSlice slice)
    {
        double bound = _model.Shifts.IdleCost + _constraints.Conjugate();
        for (int counter = 0; counter < _model.Lines.Counters; counter++)
        {
            bound += _constraints.Prices[counter] * _model.Lines.FrozenCounts[counter];
        }

        double value = bound;
        foreach (Block block in Blocks.Where(block => block.Hires.Most > 0))
        {
            if (slice.IsOver)
            {
                return double.NegativeInfinity;
            }

            Generate(block);
            (bound, value) = (bound + block.LeastValue(_cheapest), value + block.Value());
        }

        EstimatedGap = value - bound + _residual;
        return bound;
    }

    private static ConvexCost[] Hulls(CoverCurve[] curves)
    {
        var known = new Dictionary<CoverCurve, ConvexCost>();
        return Array.ConvertAll(curves, curve =>
            known.GetValueOrDefault(curve) ?? (known[curve] = ConvexCost.Hull(curve.Values))
        );
    }

    // A pool's members share one constraint. Their mean costs no more than they do one by one.
    private ConvexCost HingeOf(HourBound bound) =>
        ConvexCost.Hinge(0, bound.IsHard ? _model.Shifts.Recourse.Penalty : bound.Price * _model.Menu.GridSeconds);

    private DesignTerms TermsOf(WorkerGroup group, int season) =>
        _model.Terms[(season * _model.Shifts.Workers) + group.Members[0]];

    private int FirstLimitOf(WorkerGroup group, int season) =>
        _firstLimits[(group.Index * _model.Shifts.Seasons) + season];

    /// <summary>
    /// A limit on hours that a worker has reached is about as dear as their steps of work gain or lose on average. Left
    /// at 0, those duals would take most of the rounds to find.
    /// </summary>
    private void GuessHourPrices(WorkerGroup group, WorkingRoster start, double[] duals)
    {
        for (int season = 0; season < _cheapest.Length && start.IsEmployed[group.Members[0]]; season++)
        {
            (DesignTerms terms, int schedule) = (
                TermsOf(group, season),
                (season * _model.Shifts.Workers) + group.Members[0]
            );
            ushort[] choices = start.Paths[schedule].Choices;
            for (int i = 0, pricedUntil = 0; i < terms.Hours.Length; i++)
            {
                HourBound bound = terms.Hours[i];
                int total = bound.TotalOf(choices, _model.Shifts.Time);
                if (!bound.CountsAll || total == 0 || total != bound.Seconds || bound.FirstDay < pricedUntil)
                {
                    continue;
                }

                double cost = Enumerable
                        .Range(bound.FirstDay, bound.EndDay - bound.FirstDay)
                        .Sum(day => start.DualCostOf(schedule, day)),
                    price = (bound.IsMax ? -cost : cost) * _model.Menu.GridSeconds / total;
                (duals[FirstLimitOf(group, season) + i], pricedUntil) =
                    price > 0 ? (price, bound.EndDay) : (0, pricedUntil);
            }
        }
    }

    private void Steer()
    {
        ConvexCost[] costs = _tail is null ? [] : Hulls(_tail.Steer(_constraints.Activity));
        for (int counter = 0; counter < costs.Length; counter++)
        {
            _constraints.Replace(counter, costs[counter]);
        }
    }

    /// <summary>Seeks a better column. Leaves each season's least price in <see cref="_cheapest"/>.</summary>
    private void Generate(Block block)
    {
        for (int season = 0; season < _cheapest.Length; season++)
        {
            ColumnSet set = block.Seasons[season];
            set.Reprice();
            double known = set.Variables[set.Extremes().Best].Price;
            _cheapest[season] = _pricer.Generate(
                set,
                TermsOf(block.WorkerGroup, season),
                FirstLimitOf(block.WorkerGroup, season),
                known
            );
        }
    }

    /// <summary>Starts from the roster's schedules. A pool for which pricing finds none has no legal one.</summary>
    private Block NewBlock(WorkerGroup group, WorkingRoster start, double[] scratch)
    {
        int[] employed = Array.FindAll(group.Members, worker => start.IsEmployed[worker]);
        ColumnSet[] sets = Array.ConvertAll(group.Schedules, schedule => new ColumnSet(
            schedule.Space,
            _constraints,
            scratch
        ));
        for (int season = 0; season < sets.Length; season++)
        {
            (ColumnSet set, DesignTerms terms, int firstLimit) = (
                sets[season],
                TermsOf(group, season),
                FirstLimitOf(group, season)
            );
            foreach (int schedule in employed.Select(worker => (season * _model.Shifts.Workers) + worker))
            {
                set.Shift(
                    _pricer.Include(set, terms, firstLimit, start.Paths[schedule].Choices, start.StepsOf(schedule)),
                    1
                );
            }

            set.UpdateActivities();
            if (set.Count == 0)
            {
                _pricer.Generate(set, terms, firstLimit, double.PositiveInfinity);
            }
        }

        int most = Array.Exists(sets, set => set.Count == 0) ? 0 : group.Members.Length;
        return new Block(group, group.Members, sets)
        {
            Hired = employed.Length,
            Hires = new Interval(group.IsOptional ? 0 : most, most),
        };
    }
}
