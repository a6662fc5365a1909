using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using static Workforce.Search.Methods.NegotiationRunParameters;

namespace Workforce.Search.Methods;

/// <summary>
/// A <see cref="Negotiation"/> turns the first roster of a long calendar into a good one. Once the root
/// <paramref name="hasDuals"/>, further ones start from those.
/// </summary>
internal sealed class NegotiationMethod(
    ThreadContext context,
    Incumbent incumbent,
    Lazy<Relaxation> relaxation,
    Func<bool> hasDuals
) : Method
{
    private int _runs;

    public override string Name => Negotiation.Name;

    public override double Weight =>
        _runs == 0 ? Urgent
        : !hasDuals() ? 0
        : _runs == 1 ? Urgent
        : RepeatWeight;

    public override EpisodeResult Run(SharedState shared, double seconds)
    {
        int repeats = Math.Max(0, _runs++ - 1);
        context.Roster.Load(shared.Best.Cells);
        var negotiation = new Negotiation(context, relaxation.Value.DutyWorth);
        double softest = NegotiationParameters.Softest;
        if (shared.Duals is { } duals)
        {
            softest /= Math.Pow(MostSoftening, context.Random.NextDouble());
            negotiation.LoadDuals(relaxation.Value, duals);
        }

        TimeSlice slice = context.Clock.Slice(MostShareOfRemaining * context.Clock.Remaining);
        Solution best = negotiation.Run(incumbent, Rounds * (1 + repeats), slice, softest);

        // Its prices rise too slowly to be sure of hard demand.
        Repair.Run(context, context.Clock.Slice(seconds));
        Solution repaired = context.Roster.Snapshot();
        return new EpisodeResult(repaired.Beats(best) ? repaired : best);
    }
}
