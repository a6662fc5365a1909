using System.Collections.Concurrent;
using System.Diagnostics;
using Workforce.Core;
using Workforce.Planning;
using Workforce.Service.Configuration;
using Workforce.Service.Logging;
using Workforce.Service.Monitoring;
using Workforce.Service.Plans;
using Workforce.Service.Store;

namespace Workforce.Service.Running;

/// <summary>Takes a run from the queue to its end: read, solve, and store or publish.</summary>
internal sealed class Runner(
    ServiceConfig config,
    Node node,
    Database database,
    RunStore runs,
    AttemptStore attempts,
    PlanReader reader,
    RightOfWay rightOfWay,
    BatchSolver batches,
    Publisher publisher,
    Metrics metrics,
    ILogger<Runner> log
)
{
    /// <summary>A run that has been under way in this many crashes is likely their cause.</summary>
    private const int MostCrashes = 5;

    /// <summary>Of the failover time. A node that is really gone has been silent for longer by the time that Quartz says so.</summary>
    private const double LeaseShare = 0.75;

    private static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(1),
        LeastAfterResuming = TimeSpan.FromSeconds(2);

    private readonly ConcurrentDictionary<string, bool> _underWay = [];

    /// <summary>
    /// Quartz may fire a run that is under way: it takes a node for dead whose check-in is late, and a recovered run may start just
    /// as it is given its old place in the queue. Such a firing does nothing, on this node or another.
    /// </summary>
    /// <returns>Whether a webhook is owed.</returns>
    /// <exception cref="OperationCanceledException">The service is stopping, and the run is back in the queue.</exception>
    public async Task<bool> ExecuteAsync(string id, CancellationToken stopping)
    {
        if (!_underWay.TryAdd(id, true))
        {
            return false;
        }

        try
        {
            return await AttemptAsync(id, stopping);
        }
        finally
        {
            _underWay.TryRemove(id, out _);
        }
    }

    private async Task<bool> AttemptAsync(string id, CancellationToken stopping)
    {
        stopping.ThrowIfCancellationRequested();
        Activity.Current = null;
        TimeSpan? lease = database.Shared is null ? null : config.Failover * LeaseShare;
        using Activity? span = Telemetry.Source.StartActivity("run")?.SetTag("workforce.run.id", id);
        if (
            await PatientlyAsync(
                id,
                () => attempts.ClaimAsync(id, node.Name, span?.TraceId.ToHexString(), lease),
                stopping
            )
            is not { } row
        )
        {
            return false;
        }

        Run run = row.ToRun();
        span?.SetTag("workforce.plan", run.Plan).SetTag("workforce.run.attempt", run.Attempts);
        log.Started(id, run.Name, run.Attempts);
        long start = Stopwatch.GetTimestamp();
        await using var heartbeat = new Heartbeat(run, attempts);
        using IDisposable? precedence = run.Batch is null ? rightOfWay.Take() : null;
        try
        {
            for (bool mayResume = run.Attempts > 1; ; mayResume = false)
            {
                Ending ending =
                    row.Crashes < MostCrashes
                        ? await ReachEndAsync(run, heartbeat, mayResume, stopping)
                        : Ending.Failed(
                            FailureReason.Interrupted,
                            $"The service died {MostCrashes} times during this run, so it is not tried again. Look for a lack of memory."
                        );
                bool owesWebhook =
                    (ending.State == RunState.Failed || ending.Update?.State == VersionState.Draft)
                    && config.FindPlan(run.Plan)?.Webhook is not null;
                switch (
                    await FinishAsync(
                        run,
                        ending with
                        {
                            Progress = heartbeat.Progress with { Phase = "ended" },
                        },
                        owesWebhook,
                        stopping
                    )
                )
                {
                    case Commit.Done:
                        Tell(run, ending, Stopwatch.GetElapsedTime(start), span);
                        return owesWebhook;
                    case Commit.Superseded:
                        log.Superseded(id);
                        return false;
                    default:
                        log.Outdated(id);
                        break;
                }
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            await heartbeat.ReleaseAsync();
            log.Released(id);
            throw;
        }
    }

    private async Task<Ending> ReachEndAsync(Run run, Heartbeat heartbeat, bool mayResume, CancellationToken stopping)
    {
        try
        {
            if (run.Batch is not null)
            {
                return await PatientlyAsync(run.Id, () => batches.ReachEndAsync(run, heartbeat, stopping), stopping);
            }

            long start = Stopwatch.GetTimestamp();
            PlanConfig? plan = config.FindPlan(run.Plan);
            (Problem problem, PlanProblem? posed) = await PatientlyAsync(run.Id, () => ReadAsync(run, plan), stopping);
            Plan? saved = mayResume ? await PatientlyAsync(run.Id, () => SavedPlanAsync(run, problem), stopping) : null;
            heartbeat.Begin(problem, saved?.Cost.Total);
            if (saved is not null)
            {
                log.Resumed(run.Id, saved.Cost.Total);
            }

            Outcome outcome = await SolveAsync(
                run.Options!,
                problem,
                saved,
                heartbeat,
                Stopwatch.GetElapsedTime(start),
                stopping
            );

            // Standing edits give way where they leave no roster.
            for (
                int round = 0;
                posed is not null
                    && outcome is Failure failure
                    && !heartbeat.Stop.IsCancellationRequested
                    && Overlay.Loosen(posed, failure, round) is { } looser;
                round++
            )
            {
                posed = looser;
                heartbeat.Begin(posed.Problem, resumedFrom: null);
                outcome = await SolveAsync(
                    run.Options!,
                    posed.Problem,
                    saved: null,
                    heartbeat,
                    TimeSpan.Zero,
                    stopping
                );
            }

            return heartbeat.IsSuperseded
                ? new Ending(RunState.Cancelled, [])
                : await Task.Run(() => Conclude(run, plan, posed, outcome, heartbeat.IsCancelled, stopping), stopping);
        }
        catch (InputException input)
        {
            return Ending.Failed(FailureReason.Input, input.Message);
        }
        catch (Exception fault) when (!(fault is OperationCanceledException && stopping.IsCancellationRequested))
        {
            log.Fault(fault, run.Id);
            return Ending.Failed(
                FailureReason.Fault,
                $"This is a fault in Workforce, not in your files. Please report it, with the service's log. {fault.Message}"
            );
        }
    }

    private async Task<(Problem Problem, PlanProblem? Posed)> ReadAsync(Run run, PlanConfig? plan)
    {
        using Activity? span = Telemetry.Source.StartActivity("read");
        if (run.Plan is null)
        {
            return (
                RunFiles.ReadProblem(run.Inputs[0], await runs.FilesAsync(run.Id, FileRole.Input), run.CreatedAt),
                null
            );
        }

        PlanProblem posed = await reader.ReadAsync(
            plan
                ?? throw new InputException(
                    Source.None,
                    $"The config of node {node.Name} has no plan '{run.Plan}'.",
                    "Give every node the same plans."
                )
        );
        await attempts.KeepInputsAsync(run, posed.Inputs);
        return (posed.Problem, posed);
    }

    // A plan's files or dates may have changed since the roster was saved. It is then of no use.
    private async Task<Plan?> SavedPlanAsync(Run run, Problem problem)
    {
        try
        {
            return
                await runs.FilesAsync(run.Id, FileRole.Checkpoint) is [var file]
                && RunFiles.ReadRoster(file, problem) is var roster
                && Checker.Assess(problem, roster) is { IsLegal: true } assessment
                ? new Plan(problem, roster, assessment)
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private async Task<Outcome> SolveAsync(
        RunOptions asked,
        Problem problem,
        Plan? saved,
        Heartbeat heartbeat,
        TimeSpan reading,
        CancellationToken stopping
    )
    {
        if (heartbeat.IsCancelled)
        {
            return saved is null
                ? new Failure(false, "The run was cancelled before it had a roster.")
                : saved with
                {
                    StoppedBy = StopReason.Cancelled,
                };
        }

        TimeSpan limit = TimeSpan.FromSeconds(asked.TimeLimit),
            spent = TimeSpan.FromSeconds(heartbeat.Progress.Seconds) + reading;
        var options = new SolveOptions
        {
            TimeLimit = saved is not null && limit < spent + LeastAfterResuming ? spent + LeastAfterResuming : limit,
            AlreadySpent = spent,
            Threads = config.Threads,
            Seed = asked.Seed,
            Gap = asked.Gap,
            StartFrom = saved?.Roster,
        };

        // A stopping service does not wait for the solve: the heartbeat already holds its best roster.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(heartbeat.Stop, stopping);
        CancellationToken token = stop.Token;
        Outcome outcome = await Solvers
            .PlanAsync(planner => planner.Solve(problem, options, heartbeat, token))
            .WaitAsync(stopping);
        stopping.ThrowIfCancellationRequested();
        return
            saved is not null && !((outcome as Plan)?.Cost.Total <= saved.Cost.Total + Cost.Tolerance(saved.Cost.Total))
            ? saved with
            {
                Bound = (outcome as Plan)?.Bound is { } bound ? Math.Min(bound, saved.Cost.Total) : null,
                StoppedBy = heartbeat.IsCancelled ? StopReason.Cancelled : StopReason.TimeLimit,
            }
            : outcome;
    }

    private static Ending Conclude(
        Run run,
        PlanConfig? plan,
        PlanProblem? posed,
        Outcome outcome,
        bool isCancelled,
        CancellationToken stopping
    )
    {
        outcome = outcome is Plan solved ? Verifying.Ensure(solved, stopping) : outcome;
        using Activity? span = Telemetry.Source.StartActivity("render");
        return outcome switch
        {
            _ when isCancelled => RunFiles.EndingOf(outcome, RunState.Cancelled),
            Plan { Verified: false } when plan is not null => RunFiles.EndingOf(outcome, RunState.Failed) with
            {
                Error = new RunError(FailureReason.Unverified, outcome.Warnings[^1]),
            },
            Plan found when plan is not null => Publisher.Stage(plan, run, Endings.OfSolve(plan, posed!, found)),
            _ => RunFiles.EndingOf(outcome),
        };
    }

    private async Task<Commit> FinishAsync(Run run, Ending ending, bool owesWebhook, CancellationToken stopping)
    {
        bool publishes = ending.Update is { Publishes: true };
        using Activity? span = Telemetry.Source.StartActivity(publishes ? "publish" : "store");
        Task<Commit> Finish() => attempts.FinishAsync(run, ending, owesWebhook);
        return await PatientlyAsync<Commit>(
            run.Id,
            publishes ? () => publisher.CommitAsync(config.FindPlan(run.Plan)!, Finish) : Finish,
            stopping
        );
    }

    private void Tell(Run run, Ending ending, TimeSpan duration, Activity? span)
    {
        metrics.Count(run, ending.State, duration);
        span?.SetTag("workforce.run.outcome", Json.Name(ending.State))
            .SetTag("workforce.cost", ending.Result?.Cost["total"])
            .SetTag("workforce.gap", ending.Result?.Gap);
        if (ending.Error is { } error)
        {
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
            log.Failed(run.Id, run.Name, Json.Name(error.Reason), Log.OneLine(error.Message));
            return;
        }

        (string outcome, double? cost) = (Json.Name(ending.State), ending.Result?.Cost["total"]);
        if (run.Work?.Period is not null)
        {
            log.EndedPeriod(run.Id, run.Name, outcome, duration.TotalSeconds);
            return;
        }

        log.Ended(run.Id, run.Name, outcome, duration.TotalSeconds, cost);
        if (ending.Update is not { Publication: { } publication } update)
        {
            return;
        }

        foreach (string warning in ending.Result!.Warnings)
        {
            log.Warned(run.Id, run.Name, Log.OneLine(warning));
        }

        if (update.Publishes)
        {
            log.Published(run.Id, publication.Plan, publication.Version, ending.Result.Changes);
        }
        else
        {
            log.Drafted(run.Id, publication.Plan, publication.Version);
        }
    }

    // A run outwaits a database that is down or full, and holds its result meanwhile.
    private async Task<T> PatientlyAsync<T>(string id, Func<Task<T>> call, CancellationToken stopping)
    {
        for (bool isFirst = true; ; isFirst = false)
        {
            try
            {
                return await call();
            }
            catch (Exception error) when (Database.IsUnavailable(error))
            {
                if (isFirst)
                {
                    log.WaitingForDatabase(id, error.Message);
                }

                await Task.Delay(RetryEvery, stopping);
            }
        }
    }
}
