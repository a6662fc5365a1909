using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Running;

namespace Workforce.Search.Design;

/// <summary>The search for designed shifts on all its threads.</summary>
internal sealed class DesignSearch : ThreadedSearch
{
    private readonly DesignThread[] _threads;

    public DesignSearch(DesignModel model, SearchSettings settings, Budget budget, Incumbent incumbent, Roster? start)
        : base(settings, budget, incumbent)
    {
        Model = model;
        First = start is null ? model.PublishedSolution() : model.ToSolution(start);
        _threads =
        [
            .. Enumerable.Range(0, settings.Threads).Select(index => new DesignThread(this, index, SeedOf(index))),
        ];
    }

    public DesignModel Model { get; }

    /// <summary>The roster to start from, which may break rules.</summary>
    public Solution? First { get; }

    public override Solution? Best =>
        _threads.Aggregate((Solution?)null, (best, thread) => thread.Best?.Beats(best) == true ? thread.Best : best);

    protected override IReadOnlyList<ISearchThread> Threads => _threads;

    /// <summary>A worker for whom a short search finds no legal schedule. That proves nothing.</summary>
    public static int? FindUnschedulable(DesignModel model, Budget budget)
    {
        long sweep = (long)model.Terms.Length * model.Days * (model.Menu.Lengths.Length + 1);
        using var search = new DesignSearch(
            model,
            new SearchSettings(Strategy.Hybrid, Threads: 1, Seed: 1, Proves: false),
            budget with
            {
                Iterations = DesignParameters.TrialSweeps * sweep,
            },
            new Incumbent(),
            start: null
        );
        search.Start().GetAwaiter().GetResult();
        return search.Unschedulable?.Worker;
    }

    public override Roster ToRoster(Solution solution) => Model.ToRoster(solution);

    public override void Adopt(Roster roster, double cost) =>
        Incumbent.Offer(Model.ToSolution(roster) with { Cost = cost, Violation = 0 }, "the exact solve");
}
