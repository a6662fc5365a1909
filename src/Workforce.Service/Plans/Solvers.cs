using System.Collections.Concurrent;
using Workforce.Exact;
using Workforce.Planning;

namespace Workforce.Service.Plans;

/// <summary>Keeps this process's solver processes warm between runs and edits that follow each other.</summary>
internal static class Solvers
{
    private const int IdleMilliseconds = 60_000;

    private static readonly ConcurrentStack<Planner> Planners = [];
    private static readonly ConcurrentStack<ExactSolver> Verifiers = [];
    private static long _lastUsed;
    private static int _busy;

    /// <summary>A solve blocks, so it gets a thread of its own, and leaves the pool's to requests and to Quartz's check-ins.</summary>
    public static Task<T> PlanAsync<T>(Func<Planner, T> solve) =>
        Task.Factory.StartNew(
            () => Use(Planners, () => new Planner(), solve),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    public static T Verify<T>(Func<ExactSolver, T> verify) => Use(Verifiers, () => new ExactSolver(), verify);

    /// <summary>Gives back the night's memory, which the service would otherwise hold all day.</summary>
    public static void ReleaseIdle()
    {
        if (
            !(Planners.IsEmpty && Verifiers.IsEmpty)
            && Volatile.Read(ref _busy) == 0
            && Environment.TickCount64 - Volatile.Read(ref _lastUsed) > IdleMilliseconds
        )
        {
            Release();
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <summary>Ends the processes that are not in use.</summary>
    public static void Release()
    {
        while (Planners.TryPop(out Planner? planner))
        {
            planner.Dispose();
        }

        while (Verifiers.TryPop(out ExactSolver? verifier))
        {
            verifier.Dispose();
        }
    }

    private static TResult Use<T, TResult>(ConcurrentStack<T> idle, Func<T> create, Func<T, TResult> use)
    {
        T solver = idle.TryPop(out T? warm) ? warm : create();
        Interlocked.Increment(ref _busy);
        try
        {
            return use(solver);
        }
        finally
        {
            Volatile.Write(ref _lastUsed, Environment.TickCount64);
            Interlocked.Decrement(ref _busy);
            idle.Push(solver);
        }
    }
}
