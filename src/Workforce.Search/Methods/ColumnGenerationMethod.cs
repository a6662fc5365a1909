using Workforce.Search.Branching;
using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using Workforce.Search.Model;
using Workforce.Search.Pricing;
using static Workforce.Search.Methods.RootParameters;

namespace Workforce.Search.Methods;

/// <summary>
/// Column generation on the whole problem (the Coluna manual, "Decomposition and reformulation"). It gives the lower bound, and the prices
/// that the other masters start from.
/// </summary>
internal sealed class ColumnGenerationMethod(ThreadContext context, Lazy<Relaxation> relaxation, bool proves) : Method
{
    private readonly Clock _clock = context.Clock;
    private readonly CostGranularity _granularity = context.Model.Granularity;
    private Stage _stage = Stage.Converging;
    private MasterState? _state;
    private Relaxation? _lifted;
    private double _spent;
    private double _bound = double.NegativeInfinity;
    private int _stalls;

    private enum Stage
    {
        /// <summary>Too far from the optimum for its prices to be of use.</summary>
        Converging,

        /// <summary>Near enough to dive from. Further rounds raise the bound.</summary>
        Refining,

        /// <summary>The bound has met the master's value, or has stopped closing the gap.</summary>
        Done,
    }

    public override string Name => "column generation";

    // Until it converges nothing else on this thread is worth as much, unless it looks like never doing so.
    public override double Weight =>
        _stage switch
        {
            Stage.Done => 0,
            Stage.Converging when RoundTime * LeastRounds > _clock.Total => 0,
            Stage.Converging when _spent < UrgentShare * _clock.Total => Urgent,
            _ => RefiningWeight / (1 + _stalls),
        };

    /// <summary>Near enough to the optimum to dive from.</summary>
    public bool IsUsable => _stage != Stage.Converging;

    /// <summary>A master that holds fairness levels is a far better guide to rosters and prices.</summary>
    public bool IsSuperseded { get; set; }

    /// <summary>That of the master, which changes once CVaR's weights are fixed.</summary>
    public Relaxation Relaxation => _lifted ?? relaxation.Value;

    public PseudoCosts? PseudoCosts { get; private set; }

    /// <summary>About what one round takes, in seconds.</summary>
    public double RoundTime { get; private set; }

    /// <summary>Columns that ignore the resources are so mixed that a hurried dive ends far above a negotiated roster.</summary>
    public bool IsTooSlowToDive =>
        Relaxation.DualisesResources
        && RootDiveParameters.LeastDualisedRounds * RoundTime > RootDiveParameters.MostShare * _clock.Total
        && Negotiation.Suits(context.Model);

    /// <summary>What a dive from here may take, in seconds.</summary>
    public double DiveTime(double episode)
    {
        double wanted = Math.Max(episode, RootDiveParameters.Rounds * RoundTime);
        double allowed = Math.Min(
            RootDiveParameters.MostShare * _clock.Total,
            RootDiveParameters.MostShareOfRemaining * _clock.Remaining
        );
        return Math.Min(wanted, allowed);
    }

    /// <summary>The master, back at the root whatever was branched on since.</summary>
    public Master Rewound() => _state!.Restore();

    public override EpisodeResult Run(SharedState shared, double seconds)
    {
        double start = _clock.Now;
        if (_state is not null || HasSpaces(_clock.Slice(seconds)))
        {
            Master master = _state is null ? NewMaster(shared.Best) : Rewound();
            Advance(master, _granularity.Cutoff(shared.Best.Cost), start, seconds);
            PseudoCosts = IsUsable ? PseudoCosts ?? new PseudoCosts(context.Model, master.Constraints) : null;
            _state = new MasterState(FixWeights(master) ?? master);
        }

        _spent = _spent + _clock.Now - start;
        return new EpisodeResult(
            Bound: _bound,
            Duals: IsUsable && !IsSuperseded ? _state!.Duals : null,
            Lifted: _lifted
        );
    }

    /// <summary>Generates columns for one episode, raises the bound, and moves to the stage that this reaches.</summary>
    private void Advance(Master master, double cutoff, double start, double seconds)
    {
        bool wasUsable = IsUsable;
        double convergedGap = Math.Max(
            ConvergedShareOfStep * _granularity.Step,
            ConvergedShareOfTolerance * Cost.Tolerance(cutoff)
        );
        double UsableGap(Estimate at) =>
            Math.Max(convergedGap, Math.Max(UsableGapInDuties * master.Scale, UsableGapShare * Math.Abs(at.Value)));

        Estimate estimate = Generate(master, start, seconds, at => wasUsable ? convergedGap : UsableGap(at));
        if (!wasUsable && (estimate.Gap <= UsableGap(estimate) || _spent > UsableAfterShare * _clock.Total))
        {
            _stage = Stage.Refining;
        }

        bool hasConverged = estimate.Gap <= convergedGap;
        double before = _bound;
        if (proves && master.IsComplete && IsWorthBounding(estimate, seconds))
        {
            _bound = Math.Max(_bound, master.Bound(Effort(hasConverged), _clock.Unlimited));
        }

        if (wasUsable)
        {
            bool isClosingGap = _bound - before > LeastShareClosed * (cutoff - _bound);
            _stalls += (hasConverged || !proves) && !isClosingGap ? 1 : 0;
            bool hasMetValue = _granularity.RoundUp(_bound) >= estimate.Value - convergedGap;
            _stage = hasMetValue || _stalls >= MostStalls ? Stage.Done : _stage;
        }
    }

    /// <summary>
    /// Once the master is usable CVaR's weights have settled. Fixing them changes the costs, so the master that this
    /// returns has to converge once more.
    /// </summary>
    private Master? FixWeights(Master steered)
    {
        if (
            !proves
            || !IsUsable
            || _clock.Remaining <= ShareLeftToFixWeights * _clock.Total
            || steered.FixWeights() is not { } lifted
        )
        {
            return null;
        }

        (_lifted, _stage, _stalls) = (lifted, Stage.Converging, 0);
        Master master = NewMaster(steered.Start);
        master.Resume(steered);
        return master;
    }

    /// <summary>Goes round until the time is used or the estimated gap is small enough. A round is never cut short.</summary>
    private Estimate Generate(Master master, double start, double seconds, Func<Estimate, double> enough)
    {
        TimeSlice slice = _clock.Slice(seconds);
        Estimate estimate;
        int rounds = 0;
        do
        {
            estimate = master.Round(_clock.Unlimited);
            rounds++;
        } while (!slice.IsOver && estimate.Gap > enough(estimate));

        RoundTime = (_clock.Now - start) / rounds;
        return estimate;
    }

    private bool IsWorthBounding(Estimate estimate, double seconds) =>
        IsUsable || estimate.Gap < EarlyBoundGapShare * estimate.Value || _clock.Remaining < LastEpisodes * seconds;

    private PricingEffort Effort(bool hasConverged)
    {
        if (!hasConverged)
        {
            return PricingEffort.Careful;
        }

        PricingEffort proof = PricingEffort.Proof;
        return _stalls == 0 ? proof : proof with { Beam = StalledBeamGrowth * proof.Beam };
    }

    private Master NewMaster(Solution start) =>
        new(context, Relaxation, start, [.. context.Model.Groups.Select(group => new Neighbourhood(group.Members))]);

    /// <summary>
    /// Builds the schedules' spaces while time allows. With large rule graphs, all of them can take longer than a short
    /// solve has.
    /// </summary>
    private bool HasSpaces(TimeSlice slice) =>
        context
            .Model.Groups.SelectMany(group => group.Schedules)
            .All(schedule => !slice.IsOver && schedule.Space is not null);
}
