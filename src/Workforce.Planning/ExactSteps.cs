using System.Diagnostics;
using Workforce.Core;
using Workforce.Exact;

namespace Workforce.Planning;

/// <summary>Interchangeable workers, and how many of them a relaxation employs.</summary>
internal sealed record GroupHires(ImmutableArray<int> Workers, int Hired);

/// <summary>Decides when OR-Tools is worth its time in one solve, and posts what it finds.</summary>
internal sealed class ExactSteps(Problem problem, SolveOptions options, ExactSolver solver, Scoreboard board, Func<TimeSpan> timeLeft, CancellationTokenSource stop)
{
    private const string CountSource = "the count relaxation";
    private const string DirectSource = "CP-SAT";

    /// <summary>CP-SAT loads and presolves about this many coefficients a second, and does nothing useful before.</summary>
    private const double TermsASecond = 60_000;

    /// <summary>Models up to this size it can often solve outright.</summary>
    private const long SmallModel = 25_000;

    private readonly long _size = ExactSolver.DirectModelSize(problem);

    /// <summary>The solver found a better roster, at this cost.</summary>
    public event Action<Roster, double>? Improved;

    public ExactSummary? Summary { get; private set; }

    public bool ProvedInfeasible { get; private set; }

    public void Cancel() => stop.Cancel();

    /// <summary>Starts the count relaxation where workers are interchangeable. It ends with its optimal hires, or with none.</summary>
    public Task<ImmutableArray<GroupHires>> StartCounts() => Task.Factory.StartNew<ImmutableArray<GroupHires>>(
        () =>
        {
            if (!ExactSolver.CountsApply(problem))
            {
                return [];
            }

            using Activity? span = Telemetry.Source.StartActivity("count bound");
            CountResult result = solver.BoundByCounts(problem, timeLeft() / 4, bound => board.Prove(CountSource, bound), cancellation: stop.Token);
            board.Warn(result.Warning is null ? [] : [result.Warning]);
            NoteInfeasible(result.Status);
            return [.. result.Groups.Select(group => new GroupHires(group.Workers, group.Hired))];
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    /// <summary>
    /// Warm-starts CP-SAT on a borrowed thread while the search runs. A small model, or a search that has found nothing
    /// legal, gets it early and for long. Otherwise the search pays better, and CP-SAT gets the end.
    /// </summary>
    public void SolveBeside(Task search, Task counts, Action<Action> borrow)
    {
        TimeSpan total = timeLeft();
        bool Ended(TimeSpan wait) => Task.WaitAny([search], wait > TimeSpan.Zero ? (int)Math.Min(wait.TotalMilliseconds, int.MaxValue) : 0) == 0;
        if (Ended(total / 10) || Task.WaitAny(search, counts) == 0)
        {
            return;
        }

        bool early = _size <= SmallModel || board.Cost is null;
        TimeSpan share = total * (early ? 0.6 : 0.12) / (options.Threads == 1 ? 2 : 1);
        if (IsWorthwhile(share) && !Ended(early ? TimeSpan.Zero : timeLeft() - share))
        {
            borrow(() => Solve(share < timeLeft() ? share : timeLeft(), threads: 1));
        }
    }

    /// <summary>Runs CP-SAT from the best roster so far, unless there is no need or, without <paramref name="mustTry"/>, no hope in that time.</summary>
    public void Solve(TimeSpan limit, int threads, bool mustTry = false)
    {
        if (stop.IsCancellationRequested || limit <= TimeSpan.Zero || !(mustTry || IsWorthwhile(limit)))
        {
            return;
        }

        using Activity? span = Telemetry.Source.StartActivity("exact");
        TimeSpan start = board.Elapsed;
        var direct = new DirectOptions
        {
            Start = board.Roster,
            Threads = threads,
            Seed = options.Seed,
            OnBound = bound => board.Prove(DirectSource, bound),
            OnRoster = (roster, assessment) =>
            {
                board.Offer(assessment.Cost.Total, () => roster, DirectSource);
                Improved?.Invoke(roster, assessment.Cost.Total);
            },
        };
        DirectResult result = solver.Solve(problem, direct, limit, stop.Token);
        board.Prove(DirectSource, result.Bound ?? (result.Status == SolverStatus.Failed ? null : 0));
        board.Warn(result.Warnings);
        NoteInfeasible(result.Status);
        Summary = new ExactSummary(
            result.WarmStartAccepted || Summary?.WarmStartAccepted == true,
            result.Assessment?.Cost.Total ?? Summary?.Cost,
            (Summary?.Seconds ?? 0) + (board.Elapsed - start).TotalSeconds);
    }

    private bool IsWorthwhile(TimeSpan time) => time.TotalSeconds > 0.1 + (_size / TermsASecond / (board.Cost is null ? 10 : 1));

    private void NoteInfeasible(SolverStatus status)
    {
        if (status == SolverStatus.Infeasible && board.Cost is null)
        {
            ProvedInfeasible = true;
            stop.Cancel();
        }
    }
}
