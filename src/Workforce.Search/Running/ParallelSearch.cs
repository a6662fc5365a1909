using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using Workforce.Search.Methods;
using Workforce.Search.Model;

namespace Workforce.Search.Running;

/// <summary>
/// <paramref name="Proves"/> asks for lower bounds. <paramref name="Start"/> holds the choices of a roster to start
/// from.
/// </summary>
internal sealed record SearchSettings(Strategy Strategy, int Threads, int Seed, bool Proves, ushort[]? Start = null);

/// <summary>
/// The search on all its threads. Rosters and bounds reach the <see cref="Incumbent"/> as they are found.
/// </summary>
internal sealed class ParallelSearch : IDisposable
{
    /// <summary>A thread's seed is the search's, shifted by this, plus the thread's number.</summary>
    private const int SeedShift = 20;

    /// <summary>How often a thread that has been lent out looks whether the time is over.</summary>
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(10);

    private readonly SearchThread[] _threads;
    private readonly ManualResetEventSlim _lastThreadMayRun = new(true);

    public ParallelSearch(SearchModel model, SearchSettings settings, Budget budget, Incumbent incumbent)
    {
        (Settings, Budget, Incumbent) = (settings, budget, incumbent);
        Pool = new SolutionPool(settings.Threads, lockstep: budget.Iterations is not null);
        _threads =
        [
            .. Enumerable
                .Range(0, settings.Threads)
                .Select(index => new SearchThread(
                    this,
                    index,
                    new ThreadContext(model, ((ulong)settings.Seed << SeedShift) + (ulong)index, budget)
                )),
        ];
        Relaxation = new Lazy<Relaxation>(() =>
            new Relaxation(
                model,
                Columns.Relaxation.ShouldDualiseResources(model),
                Math.Min(RunParameters.MostLiftSeconds, RunParameters.LiftShare * _threads[0].Context.Clock.Total)
            )
        );
    }

    public SearchSettings Settings { get; }

    public Budget Budget { get; }

    public Incumbent Incumbent { get; }

    public SolutionPool Pool { get; }

    public Lazy<Relaxation> Relaxation { get; }

    public long Evaluations => _threads.Sum(thread => thread.Context.Roster.Evaluations);

    /// <summary>
    /// The best roster that has been shared, legal or not. Under an iteration limit it is the same on every run.
    /// </summary>
    public Solution? Best => Pool.SharedState.Population.FirstOrDefault();

    /// <summary>Some thread got further than building its first roster.</summary>
    public bool HasSearched => _threads.Any(thread => thread.HasSearched);

    /// <summary>Read it once the search has ended.</summary>
    public UnschedulableWorker? Unschedulable =>
        _threads.Select(thread => thread.Unschedulable).FirstOrDefault(worker => worker is not null);

    /// <summary>Seconds by method over all threads. Read it once the search has ended.</summary>
    public Dictionary<string, double> Spent
    {
        get
        {
            var spent = new Dictionary<string, double>();
            foreach (SearchThread thread in _threads)
            {
                foreach ((string method, double seconds) in thread.Spent)
                {
                    spent[method] = spent.GetValueOrDefault(method) + seconds;
                }
            }

            return spent;
        }
    }

    public Task Start() =>
        Task.WhenAll(
            _threads.Select(thread =>
                Task.Factory.StartNew(
                    () => Run(thread),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
            )
        );

    /// <summary>Runs other work in place of the last thread, which waits from the end of its episode.</summary>
    public void Borrow(Action work)
    {
        _lastThreadMayRun.Reset();
        try
        {
            work();
        }
        finally
        {
            _lastThreadMayRun.Set();
        }
    }

    /// <summary>
    /// Returns the latest shared state, or null in lockstep, where a thread may learn nothing between episodes.
    /// </summary>
    public SharedState? WaitForTurn(int thread)
    {
        while (thread == _threads.Length - 1 && !Budget.IsOver && !_lastThreadMayRun.Wait(PollEvery)) { }

        return Budget.Iterations is null ? Pool.SharedState : null;
    }

    public void Dispose()
    {
        Pool.Dispose();
        _lastThreadMayRun.Dispose();
    }

    private void Run(SearchThread thread)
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
