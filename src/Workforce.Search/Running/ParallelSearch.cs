using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Methods;
using Workforce.Search.Model;

namespace Workforce.Search.Running;

/// <summary>
/// <paramref name="Proves"/> asks for lower bounds. <paramref name="Start"/> holds the choices of a roster to start
/// from.
/// </summary>
internal sealed record SearchSettings(Strategy Strategy, int Threads, int Seed, bool Proves, ushort[]? Start = null);

/// <summary>The search for rosters of listed duties, whose threads share a population.</summary>
internal sealed class ParallelSearch : ThreadedSearch
{
    private readonly SearchModel _model;
    private readonly SearchThread[] _threads;

    public ParallelSearch(SearchModel model, SearchSettings settings, Budget budget, Incumbent incumbent)
        : base(settings, budget, incumbent)
    {
        _model = model;
        Pool = new SolutionPool(settings.Threads, lockstep: budget.Iterations is not null);
        _threads =
        [
            .. Enumerable
                .Range(0, settings.Threads)
                .Select(index => new SearchThread(this, index, new ThreadContext(model, SeedOf(index), budget))),
        ];
        Relaxation = new Lazy<Relaxation>(() =>
            new Relaxation(
                model,
                Columns.Relaxation.ShouldDualiseResources(model),
                Math.Min(RunParameters.MostLiftSeconds, RunParameters.LiftShare * _threads[0].Context.Clock.Total)
            )
        );
    }

    public SolutionPool Pool { get; }

    public Lazy<Relaxation> Relaxation { get; }

    public override Solution? Best => Pool.SharedState.Population.FirstOrDefault();

    protected override IReadOnlyList<ISearchThread> Threads => _threads;

    public override Roster ToRoster(Solution solution) => _model.ToRoster(solution.Cells);

    public override void Adopt(Roster roster, double cost) =>
        Pool.Merge(new EpisodeResult(new Solution(_model.ToCells(roster), cost, 0)));

    /// <summary>
    /// Returns the latest shared state, or null in lockstep, where a thread may learn nothing between episodes.
    /// </summary>
    public SharedState? TakeTurn(int thread)
    {
        WaitForTurn(thread);
        return Budget.Iterations is null ? Pool.SharedState : null;
    }

    public override void Dispose()
    {
        Pool.Dispose();
        base.Dispose();
    }

    protected override void Run(ISearchThread thread)
    {
        try
        {
            thread.Run();
        }
        finally
        {
            Pool.Leave();
        }
    }
}
