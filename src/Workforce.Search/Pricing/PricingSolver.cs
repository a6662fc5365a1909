using Workforce.Search.Model;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;
using Workforce.Search.Tables;
using static Workforce.Search.Pricing.PricingParameters;

namespace Workforce.Search.Pricing;

/// <summary>
/// The cost of the schedule found (infinity if none beat the cutoff), and a proven lower bound on every legal schedule.
/// </summary>
internal readonly record struct PricingResult(double Cost, double Bound)
{
    public bool Found => !double.IsInfinity(Cost);
}

/// <summary>
/// How hard to try: the rounds of multiplier updates, the most labels kept for each slot, and whether any schedule
/// below the cutoff will do or only the best.
/// </summary>
internal readonly record struct PricingEffort(int Rounds, int Beam, bool AnyWillDo)
{
    public static PricingEffort Quick => new(1, 4, AnyWillDo: true);

    public static PricingEffort Standard => new(1, 32, AnyWillDo: true);

    public static PricingEffort Careful => new(2, 256, AnyWillDo: false);

    public static PricingEffort Proof => new(4, 2048, AnyWillDo: false);
}

/// <summary>
/// Solves the pricing problem: the best schedule for one worker at given prices, which is a resource-constrained
/// shortest path in the rule graph. Resources that the dynamic program cannot track are dualised, as in Menana and
/// Demassey, "Sequencing and counting with the multicost-regular constraint" (2009). It builds the first roster, is the
/// search's largest move, and prices columns. One instance serves one thread.
/// </summary>
internal sealed class PricingSolver(SearchModel model)
{
    // Elementary steps, for the nominal clock.
    private const int StepsPerExtension = 6;
    private const int StepsPerSlot = 40;
    private const long StepsPerNode = 2;

    private readonly CostToGo _toGo = new(model.Time);
    private readonly Labelling _labels = new(model.Time);
    private readonly ushort[] _candidate = new ushort[model.Time.Slots];
    private readonly double[] _noMultipliers = new double[model.MostTotals];
    private readonly int[] _totals = new int[model.MostTotals];

    private readonly Dictionary<ScheduleModel, Multipliers> _multipliers = [];

    private ScheduleSpace? _narrowed;
    private long _tableWork;

    /// <summary>Elementary steps so far, as a measure of time that is the same on every run.</summary>
    public long Work => _tableWork + (StepsPerExtension * _labels.Extensions);

    /// <summary>A space for one use: it is valid until the next call.</summary>
    public ScheduleSpace Narrow(ScheduleModel schedule, ChoiceSet[] allowed)
    {
        _tableWork += StepsPerNode * schedule.Graph.Nodes;
        return _narrowed = new ScheduleSpace(schedule, allowed, _narrowed);
    }

    /// <summary>
    /// Writes the cheapest legal schedule that it finds below <paramref name="cutoff"/>. With no cutoff, it tries hard
    /// to find one at all.
    /// </summary>
    public PricingResult Solve(
        ScheduleSpace space,
        SchedulePrices prices,
        PricingEffort effort,
        Span<ushort> schedule,
        double cutoff = double.PositiveInfinity
    )
    {
        if (space.IsEmpty)
        {
            return new PricingResult(double.PositiveInfinity, double.PositiveInfinity);
        }

        // A first schedule is mostly far inside a lone limit on hours, and the plain shortest path costs a fraction of
        // the table.
        if (
            double.IsInfinity(cutoff)
            && !space.Model.HasPricedLimits
            && space.Shape is { TracksHours: true, HoursAreOneSided: true }
            && SolveRelaxed(space, prices, _candidate, cutoff) is { Found: true } plain
            && space.Model.Follow(_candidate, _totals)
        )
        {
            _candidate.CopyTo(schedule);
            return plain;
        }

        PricingResult result = Solve(space, space.Shape, prices, effort, schedule, cutoff);
        for (int escalation = 0, beam = FirstBeam; escalation <= MostEscalation; escalation++, beam *= BeamGrowth)
        {
            bool isOpen = double.IsInfinity(cutoff) && !result.Found && result.Bound < cutoff;
            if (!isOpen)
            {
                break;
            }

            TableShape shape = escalation == 0 ? space.Shape : new TableShape(space, escalation);
            var harder = new PricingEffort(EscalatedRounds, beam, AnyWillDo: true);
            result = Solve(space, shape, prices, harder, schedule, cutoff);
        }

        return result;
    }

    /// <summary>
    /// The cheapest path in the rule graph, if below the cutoff. It may break limits on totals, and uncompiled rules.
    /// </summary>
    public PricingResult SolveRelaxed(ScheduleSpace space, SchedulePrices prices, Span<ushort> schedule, double cutoff)
    {
        if (space.IsEmpty)
        {
            return new PricingResult(double.PositiveInfinity, double.PositiveInfinity);
        }

        _toGo.Fill(space, space.PlainShape, prices, _noMultipliers);
        _tableWork += space.PlainShape.Work + (StepsPerSlot * schedule.Length);
        if (_toGo.Least + _toGo.Rounding >= cutoff)
        {
            return new PricingResult(double.PositiveInfinity, _toGo.Least);
        }

        _toGo.Trace(schedule);
        space.Model.Follow(schedule, _totals);
        return new PricingResult(prices.Cost(space.Model, schedule, _totals), _toGo.Least);
    }

    /// <summary>As the other overload, on a table of this shape alone.</summary>
    public PricingResult Solve(
        ScheduleSpace space,
        TableShape shape,
        SchedulePrices prices,
        PricingEffort effort,
        Span<ushort> schedule,
        double cutoff
    )
    {
        Multipliers bundle = _multipliers.GetValueOrDefault(space.Model)
            ?? (_multipliers[space.Model] = new Multipliers(space.Model));
        double[] multipliers = bundle.Values;
        Span<int> totals = _totals.AsSpan(0, multipliers.Length);
        double found = double.PositiveInfinity,
            bound = double.NegativeInfinity;
        for (int round = 1; round <= effort.Rounds && !(effort.AnyWillDo && found < cutoff); round++)
        {
            bundle.Update(space, shape, prices, Math.Min(found, cutoff), rise: _toGo.Spread * round / RiseDivisor);
            _toGo.Fill(space, shape, prices, multipliers);
            _tableWork += shape.Work + (StepsPerSlot * schedule.Length);
            double relaxed = _toGo.Least - bundle.LagrangianConstant(shape, 0),
                slack = 2 * _toGo.Rounding;
            bound = Math.Max(bound, relaxed);
            if (bound >= Math.Min(found, cutoff) - slack)
            {
                break;
            }

            _toGo.Trace(_candidate);
            bool legal = space.Model.Follow(_candidate, totals);
            bundle.Remember(_candidate, totals);
            if (legal)
            {
                Keep(prices.Cost(space.Model, _candidate, totals), schedule);
            }

            // The beam widens on the same table, since that is the dear part, while the question stays open.
            int widest =
                round == effort.Rounds || effort.AnyWillDo ? Math.Min(effort.Beam, WidestBeam(space.Model)) : FirstBeam;
            for (
                int beam = Math.Min(effort.Beam, FirstBeam);
                beam <= widest && bound < Math.Min(found, cutoff) - slack;
                beam *= BeamGrowth
            )
            {
                double target = Math.Min(found, cutoff) - slack;
                (double cost, double unexplored) = _labels.Run(
                    space,
                    shape,
                    _toGo,
                    prices,
                    bundle,
                    beam,
                    target,
                    _candidate
                );
                Keep(cost, schedule);
                bound = Math.Max(bound, Math.Min(Math.Min(cost, target), unexplored));
                if (effort.AnyWillDo && found < cutoff)
                {
                    break;
                }
            }

            if (bound >= Math.Min(found, cutoff) - slack)
            {
                break;
            }
        }

        return new PricingResult(found, shape.IsRestricted ? double.NegativeInfinity : Math.Min(bound, found));

        void Keep(double cost, Span<ushort> best)
        {
            if (cost < Math.Min(found, cutoff))
            {
                found = cost;
                _candidate.CopyTo(best);
            }
        }
    }

    private int WidestBeam(ScheduleModel schedule)
    {
        long extensions =
            (long)model.Time.Slots * model.Time.Choices * (1 + (schedule.Graph.Uncompiled.Width / StatesPerExtension));
        return (int)Math.Max(FirstBeam, MostExtensionsInPass / extensions);
    }
}
