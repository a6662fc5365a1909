using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;

namespace Workforce.Search.Running;

/// <summary>
/// A search on all its threads. Rosters and bounds reach the <see cref="Incumbent"/> as they are found.
/// </summary>
internal abstract class ThreadedSearch(SearchSettings settings, Budget budget, Incumbent incumbent) : IDisposable
{
    /// <summary>A thread's seed is the search's, shifted by this, plus the thread's number.</summary>
    private const int SeedShift = 20;

    /// <summary>How often a thread that has been lent out looks whether the time is over.</summary>
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(10);

    private readonly ManualResetEventSlim _lastThreadMayRun = new(true);

    public SearchSettings Settings => settings;

    public Budget Budget => budget;

    public Incumbent Incumbent => incumbent;

    public long Evaluations => Threads.Sum(thread => thread.Evaluations);

    /// <summary>
    /// The best roster that has been shared, legal or not. Under an iteration limit it is the same on every run.
    /// </summary>
    public abstract Solution? Best { get; }

    /// <summary>Some thread got further than building its first roster.</summary>
    public bool HasSearched => Threads.Any(thread => thread.HasSearched);

    /// <summary>Read it once the search has ended.</summary>
    public UnschedulableWorker? Unschedulable =>
        Threads.Select(thread => thread.Unschedulable).FirstOrDefault(worker => worker is not null);

    /// <summary>Seconds by method over all threads. Read it once the search has ended.</summary>
    public Dictionary<string, double> Spent
    {
        get
        {
            var spent = new Dictionary<string, double>();
            foreach (ISearchThread thread in Threads)
            {
                foreach ((string method, double seconds) in thread.Spent)
                {
                    spent[method] = spent.GetValueOrDefault(method) + seconds;
                }
            }

            return spent;
        }
    }

    protected abstract IReadOnlyList<ISearchThread> Threads { get; }

    public abstract Roster ToRoster(Solution solution);

    /// <summary>Takes up a legal roster that was found elsewhere.</summary>
    public abstract void Adopt(Roster roster, double cost);

    public Task Start() =>
        Task.WhenAll(
            Threads.Select(thread =>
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

    /// <summary>Waits while the thread is lent out.</summary>
    public void WaitForTurn(int thread)
    {
        while (thread == settings.Threads - 1 && !budget.IsOver && !_lastThreadMayRun.Wait(PollEvery)) { }
    }

    public virtual void Dispose() => _lastThreadMayRun.Dispose();

    protected ulong SeedOf(int thread) => ((ulong)settings.Seed << SeedShift) + (ulong)thread;

    protected virtual void Run(ISearchThread thread) => thread.Run();
}
