using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using Workforce.Search.Methods;

namespace Workforce.Search.Running;

internal enum Strategy
{
    Hybrid,
    Annealing,
    Tabu,
}

/// <summary>The methods that a thread chooses among.</summary>
internal static class Portfolio
{
    /// <summary>In a hybrid search the first thread also works on the whole master, and so on the bound.</summary>
    public static Method[] For(ParallelSearch search, ThreadContext context, bool isFirstThread)
    {
        (Strategy strategy, bool proves) = (search.Settings.Strategy, search.Settings.Proves);
        Incumbent incumbent = search.Incumbent;
        var temperatures = Temperatures.Fit(context);
        var annealing = new AnnealingMethod(context, incumbent, temperatures, breeds: strategy == Strategy.Hybrid);
        var tabu = new TabuMethod(context, incumbent, temperatures);
        if (strategy != Strategy.Hybrid)
        {
            return [strategy == Strategy.Tabu ? tabu : annealing];
        }

        Lazy<Relaxation> relaxation = search.Relaxation;
        var polisher = new Polisher(context, incumbent, temperatures);

        // Where there are other threads, the first leaves the roster to them and gets on with the bound.
        bool negotiates = (!isFirstThread || search.Settings.Threads == 1) && Negotiation.Suits(context.Model);
        Method[] opening = negotiates
            ? [new NegotiationMethod(context, incumbent, relaxation, () => search.Pool.SharedState.Duals is not null)]
            : [];
        Method[] everyThread =
        [
            .. opening,
            annealing,
            tabu,
            new LargeNeighbourhoodSearch(context, relaxation, polisher, byDays: true),
            new LargeNeighbourhoodSearch(context, relaxation, polisher, byDays: false),
        ];
        if (!isFirstThread)
        {
            return everyThread;
        }

        var root = new ColumnGenerationMethod(context, relaxation, proves);
        return
        [
            .. everyThread,
            root,
            new FairnessMethod(context, root, polisher, proves),
            new HiringTreeMethod(context, root, polisher, proves),
            new DiveMethod(context, root, polisher),
            new CellTreeMethod(context, root, relaxation, polisher, proves),
        ];
    }
}
