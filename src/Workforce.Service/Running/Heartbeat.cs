using System.Diagnostics;
using Workforce.Core;
using Workforce.Planning;
using Workforce.Service.Plans;
using Workforce.Service.Store;

namespace Workforce.Service.Running;

/// <summary>Saves an attempt's progress and best roster while it solves, and learns in return whether it should stop.</summary>
internal sealed class Heartbeat : IProgress<SolveProgress>, IAsyncDisposable
{
    private const int TrailPoints = 64;

    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(500),
        CheckpointEvery = TimeSpan.FromSeconds(2);

    private readonly Run _run;
    private readonly AttemptStore _store;
    private readonly CancellationTokenSource _stop = new();
    private readonly PeriodicTimer _timer = new(Beat);
    private readonly Task _beating;
    private readonly Lock _lock = new();
    private Problem? _problem;
    private Roster? _best,
        _saved;
    private long _savedAt,
        _earlierEvaluations;

    public Heartbeat(Run run, AttemptStore store)
    {
        (_run, _store, IsCancelled) = (run, store, run.CancelRequested);
        Progress = run.Progress is { } earlier
            ? earlier with
            {
                Phase = "reading",
            }
            : new RunProgress("reading", 0, null, null, null, 0);
        _beating = BeatAsync();
    }

    public RunProgress Progress { get; private set; }

    /// <summary>A client has asked for the run to end.</summary>
    public bool IsCancelled { get; private set; }

    public bool IsSuperseded { get; private set; }

    /// <summary>Fires on either.</summary>
    public CancellationToken Stop => _stop.Token;

    /// <summary>Starts on a problem. Progress carries on from an earlier attempt only with that attempt's roster.</summary>
    public void Begin(Problem problem, double? resumedFrom)
    {
        lock (_lock)
        {
            Progress = resumedFrom is null
                ? new RunProgress("preparing", 0, null, null, null, 0)
                : Progress with
                {
                    Phase = "preparing",
                    Cost = resumedFrom,
                    ResumedFrom = resumedFrom,
                };
            (_problem, _best, _earlierEvaluations) = (problem, null, Progress.Evaluations);
        }
    }

    /// <summary>The solve was stopped for another run, and will start afresh.</summary>
    public void GiveWay()
    {
        lock (_lock)
        {
            Progress = new RunProgress("waiting", 0, null, null, null, 0);
        }
    }

    public void Report(SolveProgress value)
    {
        lock (_lock)
        {
            // Until the search is back at the saved roster, that is the best.
            bool isBest = value.Cost is { } found && !(found > Progress.ResumedFrom);
            double? cost = isBest ? value.Cost : Progress.ResumedFrom;
            _best = isBest ? value.Roster : _best;
            Progress = Progress with
            {
                Phase = value.Phase,
                Seconds = Math.Round(value.Elapsed.TotalSeconds, 3),
                Cost = cost,
                Bound = value.Bound,
                Gap = Plan.GapBetween(cost, value.Bound),
                Evaluations = _earlierEvaluations + value.Evaluations,
                Trail = Extend(
                    Progress.Trail,
                    new TrailPoint(Math.Round(value.Elapsed.TotalSeconds, 3), cost, value.Bound)
                ),
            };
        }
    }

    /// <summary>Saves the very latest roster, and puts the run back in the queue.</summary>
    public async Task ReleaseAsync()
    {
        _timer.Dispose();
        await _beating;
        await SaveAsync(release: true);
    }

    public async ValueTask DisposeAsync()
    {
        _timer.Dispose();
        await _beating;
        _stop.Dispose();
    }

    // When full, drops the point that lies closest in time between its neighbours.
    private static ImmutableArray<TrailPoint> Extend(ImmutableArray<TrailPoint> trail, TrailPoint point)
    {
        if (
            point is { Cost: null, Bound: null }
            || (trail is [.., var last] && (last.Cost, last.Bound) == (point.Cost, point.Bound))
        )
        {
            return trail;
        }

        return (
            trail.Length < TrailPoints
                ? trail
                : trail.RemoveAt(
                    Enumerable.Range(1, trail.Length - 2).MinBy(i => trail[i + 1].Seconds - trail[i - 1].Seconds)
                )
        ).Add(point);
    }

    private async Task BeatAsync()
    {
        while (await _timer.WaitForNextTickAsync())
        {
            try
            {
                await SaveAsync(release: false);
            }
            catch (Exception error) when (Database.IsUnavailable(error))
            {
                // The solve needs no database, and the next beat saves what this one could not.
            }
        }
    }

    private async Task SaveAsync(bool release)
    {
        Problem? problem;
        Roster? best;
        RunProgress progress;
        lock (_lock)
        {
            (problem, best, progress) = (_problem, _best, Progress);
        }

        // A batch's run is never resumed, since its figures must be those of one solve.
        bool isDue =
            best is not null
            && _run.Batch is null
            && best != _saved
            && (release || _saved is null || Stopwatch.GetElapsedTime(_savedAt) >= CheckpointEvery);
        bool? isCancelled = await _store.SaveAsync(
            _run,
            progress,
            isDue ? RunFiles.RosterOf(problem!, best!) : null,
            release
        );
        (_saved, _savedAt) = isDue ? (best, Stopwatch.GetTimestamp()) : (_saved, _savedAt);
        (IsCancelled, IsSuperseded) = (isCancelled ?? IsCancelled, isCancelled is null);
        if (IsCancelled || IsSuperseded)
        {
            await _stop.CancelAsync();
        }
    }
}
