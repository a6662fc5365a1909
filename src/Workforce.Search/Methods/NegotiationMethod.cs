using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using static Workforce.Search.Methods.NegotiationRunParameters;

namespace Workforce.Search.Methods;

/// <summary>One <see cref="Negotiation"/>, which turns the first roster of a long calendar into a good one.</summary>
internal sealed class NegotiationMethod(ThreadContext context, Incumbent incumbent, Lazy<Relaxation> relaxation)
    : Method
{
    private bool _hasRun;

    public override string Name => Negotiation.Name;

    public override double Weight => _hasRun ? 0 : Urgent;

    public override EpisodeResult Run(SharedState shared, double seconds)
    {
        _hasRun = true;
        context.Roster.Load(shared.Best.Cells);
        var negotiation = new Negotiation(context, relaxation.Value.DutyWorth);
        TimeSlice slice = context.Clock.Slice(MostShareOfRemaining * context.Clock.Remaining);
        Solution best = negotiation.Run(incumbent, Rounds, slice);

        // Its prices rise too slowly to be sure of hard demand.
        Repair.Run(context, context.Clock.Slice(seconds));
        Solution repaired = context.Roster.Snapshot();
        return new EpisodeResult(repaired.Beats(best) ? repaired : best);
    }
}
