using System.Diagnostics;
using Workforce.Core;
using Workforce.Experiments.Running;
using Workforce.Planning;
using Workforce.Service.Configuration;
using Workforce.Service.Logging;
using Workforce.Service.Plans;
using Workforce.Service.Store;

namespace Workforce.Service.Running;

/// <summary>Solves a run of an experiment or a backtest. One that is interrupted starts afresh, so its figures are those of one solve.</summary>
internal sealed class BatchSolver(Node node, BatchStore batches, RightOfWay rightOfWay, ILogger<BatchSolver> log)
{
    /// <summary>Or a long run would never end on a node whose plans run often.</summary>
    private const int MostTimesToGiveWay = 3;

    private const string SharedNode =
        "It shared its node with a plan or an upload, so it was slower than it would have been alone.";

    private readonly Lazy<NodeMachine> _machine = new(() => new NodeMachine(node.Name, Machine.Describe()));

    public NodeMachine Node => _machine.Value;

    /// <exception cref="InputException">The run's files have faults.</exception>
    /// <exception cref="OperationCanceledException">The service is stopping.</exception>
    public async Task<Ending> ReachEndAsync(Run run, Heartbeat heartbeat, CancellationToken stopping)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(heartbeat.Stop, stopping);
        StoredFile[] files = await Task.WhenAll(run.Work!.Files.Select(file => LoadAsync(run, file)));
        StoredFile? start = run.Work.StartFrom is { } roster ? await LoadAsync(run, roster) : null;
        for (int timesGivenWay = 0; ; timesGivenWay++)
        {
            try
            {
                CancellationToken needed = await rightOfWay.WaitUntilFreeAsync(ended.Token);
                using var stop = CancellationTokenSource.CreateLinkedTokenSource(
                    ended.Token,
                    timesGivenWay < MostTimesToGiveWay ? needed : CancellationToken.None
                );
                var solve = new Try(run, files, start, heartbeat, needed, stop.Token);
                return await Solvers.PlanAsync(planner => Measure(planner, solve)).WaitAsync(stopping);
            }
            catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
            {
                if (ended.IsCancellationRequested)
                {
                    return new Ending(RunState.Cancelled, []);
                }

                heartbeat.GiveWay();
                log.GaveWay(run.Id);
            }
        }
    }

    private static Ending SolveOnce(Planner planner, Problem problem, SolveOptions options, Try solve, long begun)
    {
        Roster? start = solve.Start is null ? null : RunFiles.ReadRoster(solve.Start, problem);
        Outcome outcome = planner.Solve(
            problem,
            options with
            {
                StartFrom = start,
                AlreadySpent = Stopwatch.GetElapsedTime(begun),
            },
            solve.Heartbeat,
            solve.Stop
        );
        solve.Stop.ThrowIfCancellationRequested();
        return RunFiles.EndingOf(
            solve.Needed.IsCancellationRequested
                ? outcome with
                {
                    Warnings = outcome.Warnings.Add(SharedNode),
                }
                : outcome
        );
    }

    private static Ending SolvePeriod(Planner planner, Problem problem, SolveOptions options, Try solve)
    {
        BatchWork work = solve.Run.Work!;
        BacktestPeriod? period = planner.Replay(problem, work.Period!.Value, work.LeadDays, options, solve.Stop);
        solve.Stop.ThrowIfCancellationRequested();
        return period is null
            ? Ending.Failed(FailureReason.NoRoster, "No roster was found that keeps every rule and hard demand.")
            : new Ending(RunState.Succeeded, [PeriodResult.Of(period).ToFile()]);
    }

    private Ending Measure(Planner planner, Try solve)
    {
        long begun = Stopwatch.GetTimestamp();
        (RunOptions asked, BatchWork work) = (solve.Run.Options!, solve.Run.Work!);
        Problem problem = RunFiles.ReadProblem(solve.Files[0].Name, solve.Files, solve.Run.CreatedAt, work.Set);
        solve.Heartbeat.Begin(problem, resumedFrom: null);
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromSeconds(asked.TimeLimit),
            Gap = asked.Gap,
            Seed = asked.Seed,
            Threads = work.Threads,
            Algorithm = work.Algorithm,
            UseExact = work.Exact,
            Iterations = work.Iterations,
        };
        Ending ending = work.Period is null
            ? SolveOnce(planner, problem, options, solve, begun)
            : SolvePeriod(planner, problem, options, solve);
        double seconds = Stopwatch.GetElapsedTime(begun).TotalSeconds;
        return ending with { Files = [.. ending.Files, new NodeMeasurement(Node, seconds).ToFile()] };
    }

    private async Task<StoredFile> LoadAsync(Run run, BatchFile file) =>
        new(
            file.Path,
            await batches.FileAsync(run.Batch!, file.Sha256)
                ?? throw new InputException(
                    new Source(file.Path, 0, null),
                    "The batch has no file with this hash.",
                    "Put each file into the batch before the runs that name it."
                )
        );

    /// <param name="Needed">Fires when a plan or an upload needs the node.</param>
    private sealed record Try(
        Run Run,
        StoredFile[] Files,
        StoredFile? Start,
        Heartbeat Heartbeat,
        CancellationToken Needed,
        CancellationToken Stop
    );
}
