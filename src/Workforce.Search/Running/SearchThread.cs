using Workforce.Search.Context;
using Workforce.Search.LocalSearch;
using Workforce.Search.Methods;
using static Workforce.Search.Running.RunParameters;

namespace Workforce.Search.Running;

/// <summary>
/// The main loop of one thread: build a roster, then run episodes of whichever method is due, sharing results in
/// between.
/// </summary>
internal sealed class SearchThread(ParallelSearch search, int index, ThreadContext context) : ISearchThread
{
    /// <summary>Stands in for a gap of 0, by which no gain can be divided.</summary>
    private const double TinyGap = 1e-9;

    private readonly Clock _clock = context.Clock;

    public ThreadContext Context => context;

    public long Evaluations => context.Evaluations;

    public Dictionary<string, double> Spent { get; } = [];

    public UnschedulableWorker? Unschedulable { get; private set; }

    public bool HasSearched { get; private set; }

    public void Run()
    {
        SharedState shared = Share(Construct(), Construction.Name, since: 0);
        if (shared.Population.IsEmpty || _clock.IsOver)
        {
            return;
        }

        context.Roster.Load(shared.Best.Cells);
        var selector = new MethodSelector(Portfolio.For(search, context, isFirstThread: index == 0));
        while (!_clock.IsOver)
        {
            shared = search.TakeTurn(index) ?? shared;
            Method method = selector.Next(_clock.OnlyMovesLeft);
            (double start, double wallStart) = (_clock.Now, search.Budget.Elapsed);

            EpisodeResult result = method.Run(shared, EpisodeLength());

            selector.Update(method, _clock.Now - start, Gain(shared, result));
            shared = Share(result, method.Name, wallStart);
            HasSearched = true;
        }
    }

    private EpisodeResult Construct()
    {
        // A negotiation makes more of the time than a careful first roster would.
        double pricingSeconds =
            index == 0 || (search.Settings.Strategy == Strategy.Hybrid && Negotiation.Suits(context.Model))
                ? Math.Min(FirstThreadPricingSeconds, FirstThreadPricingShare * _clock.Total)
                : OtherThreadPricingShare * _clock.Total;
        bool built = Construction.Run(
            context,
            search.Settings.Start,
            out UnschedulableWorker? unschedulable,
            Math.Max(pricingSeconds, Clock.ShortestSlice)
        );
        Unschedulable = unschedulable;
        if (built)
        {
            Repair.Run(context, _clock.Slice(FirstRepairShare * _clock.Total));
        }
        return new EpisodeResult(built ? context.Roster.Snapshot() : null);
    }

    private SharedState Share(EpisodeResult result, string method, double since)
    {
        Spent[method] = Spent.GetValueOrDefault(method) + search.Budget.Elapsed - since;
        if (result.Solution is { } solution)
        {
            search.Incumbent.Offer(solution, method);
        }

        search.Incumbent.Prove(context.Model.Granularity.RoundUp(result.Bound));
        return search.Pool.Synchronise(index, result);
    }

    /// <summary>The share of the gap that a result closes. The first bound of all counts for nothing.</summary>
    private static double Gain(SharedState before, EpisodeResult result)
    {
        double fall = result.Solution is { } found ? Math.Max(0, before.Best.Cost - found.Cost) : 0;
        double rise = before.Bound > 0 ? Math.Max(0, result.Bound - before.Bound) : 0;
        return Math.Min(1, (fall + rise) / Math.Max(TinyGap, before.Best.Cost - before.Bound));
    }

    private double EpisodeLength()
    {
        double shortest =
            ShortestEpisode
            + (ShortestEpisodePerCell * context.Roster.Staff.Count * context.Model.Seasons * context.Slots);
        double grown =
            search.Settings.Strategy == Strategy.Hybrid
                ? Math.Min(EpisodeShareOfPast * _clock.Now, _clock.Total / LeastEpisodes)
                : LoneEpisodeShareOfPast * _clock.Now;
        double length = Math.Max(shortest, grown);
        return _clock.Remaining < LastEpisodeStretch * length
            ? Math.Max(_clock.Remaining, Clock.ShortestSlice)
            : length;
    }
}
