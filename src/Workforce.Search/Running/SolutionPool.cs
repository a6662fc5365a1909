using Workforce.Search.Evaluation;
using Workforce.Search.Methods;

namespace Workforce.Search.Running;

/// <summary>
/// Where threads meet between episodes: a small population of rosters, the best bound and the root's prices. In
/// lockstep, threads wait for each other and their results are merged in thread order, so that a run can be repeated
/// exactly.
/// </summary>
internal sealed class SolutionPool : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Barrier? _lockstep;
    private readonly EpisodeResult?[] _waiting;

    public SolutionPool(int threads, bool lockstep)
    {
        _waiting = new EpisodeResult?[threads];
        _lockstep = lockstep ? new Barrier(threads, _ => MergeWaiting()) : null;
    }

    public SharedState SharedState { get; private set; } = new([], 0, null);

    public SharedState Synchronise(int thread, EpisodeResult result)
    {
        if (_lockstep is null)
        {
            Merge(result);
        }
        else
        {
            _waiting[thread] = result;
            _lockstep.SignalAndWait();
        }

        return SharedState;
    }

    /// <summary>A thread has finished, and the others need not wait for it.</summary>
    public void Leave() => _lockstep?.RemoveParticipant();

    public void Merge(EpisodeResult result)
    {
        lock (_lock)
        {
            SharedState = new SharedState(
                result.Solution is { } newcomer ? Admit(SharedState.Population, newcomer) : SharedState.Population,
                Math.Max(SharedState.Bound, result.Bound),
                result.Duals ?? SharedState.Duals,
                result.Held ?? SharedState.Held,
                result.Lifted ?? SharedState.Lifted
            );
        }
    }

    public void Dispose() => _lockstep?.Dispose();

    /// <summary>A newcomer replaces a member of equal cost, which keeps the population diverse and lets it drift.</summary>
    private static ImmutableArray<Solution> Admit(ImmutableArray<Solution> population, Solution newcomer)
    {
        List<Solution> ranked =
        [
            .. population.Where(member => member.Beats(newcomer)),
            newcomer,
            .. population.Where(newcomer.Beats),
        ];
        double dearest = ranked[0].Cost * (1 + RunParameters.MostExcessInPopulation);
        return
        [
            .. ranked.Take(RunParameters.PopulationSize).Where(member => member.Cost <= dearest || member == ranked[0]),
        ];
    }

    private void MergeWaiting()
    {
        foreach (EpisodeResult result in _waiting.OfType<EpisodeResult>())
        {
            Merge(result);
        }

        Array.Clear(_waiting);
    }
}
