using System.Diagnostics;
using Workforce.Core;
using Workforce.Exact;
using Workforce.Planning.Analysing;
using Workforce.Planning.Backtesting;
using Workforce.Planning.Explaining;
using Workforce.Planning.Phases;

namespace Workforce.Planning;

/// <summary>
/// Finds the roster with the lowest expected cost: it searches, bounds, warm-starts an exact solve and has the result
/// verified. Creating one starts OR-Tools in a child process, so create it early and reuse it, for one solve at a time.
/// </summary>
public sealed class Planner : IDisposable
{
    // A solve that is stopped costs its process, so verification has one of its own.
    private readonly ExactSolver _solver,
        _verifier;

    public Planner()
        : this(new ExactSolver(), new ExactSolver()) { }

    internal Planner(ExactSolver solver, ExactSolver verifier)
    {
        (_solver, _verifier) = (solver, verifier);
        _verifier.Start();
    }

    /// <summary>
    /// Blocks until the time limit, a proof, or cancellation, which returns the best roster so far. Progress is reported from any thread.
    /// An impossible problem gives a <see cref="Failure"/> that names what clashes.
    /// </summary>
    /// <exception cref="InternalFaultException">The search, the checker and OR-Tools do not agree on the roster.</exception>
    public Outcome Solve(
        Problem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    ) => SolveOrExplain(problem, options, options.TimeLimit, progress, cancellation);

    /// <summary>
    /// Plans, and then works out whether planning for uncertainty pays, all within the one time limit. Cancellation returns
    /// what is known by then. Progress names each part as it begins.
    /// </summary>
    /// <returns>An <see cref="Analysis"/>, or the <see cref="Failure"/> of the plan.</returns>
    /// <exception cref="InternalFaultException">The search, the checker and OR-Tools do not agree on a roster.</exception>
    public Outcome Analyze(
        Problem problem,
        SolveOptions options,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    )
    {
        long start = Stopwatch.GetTimestamp();
        SolveOptions Now() => options with { AlreadySpent = options.AlreadySpent + Stopwatch.GetElapsedTime(start) };

        progress?.Report("planning for all scenarios");
        TimeSpan share = options.AlreadySpent + ((options.TimeLimit - options.AlreadySpent) * AnalysisRun.PlanShare);
        Outcome outcome = SolveOrExplain(
            problem,
            options with
            {
                TimeLimit = share,
            },
            options.TimeLimit,
            null,
            cancellation
        );
        if (outcome is Failure { ProvenInfeasible: false } && !cancellation.IsCancellationRequested)
        {
            outcome = Solve(problem, Now(), null, cancellation);
        }

        if (outcome is not Plan plan)
        {
            return outcome;
        }

        // Twice what the first legal roster took, and time to verify.
        TimeSpan first = plan.Progress is [var earliest, ..]
            ? TimeSpan.FromSeconds(earliest.Seconds) - options.AlreadySpent
            : TimeSpan.Zero;
        var solves = new SideSolves(
            SolveOnly,
            _verifier,
            Now(),
            (2 * first) + ExactSolver.VerificationTime(problem),
            cancellation
        );
        return new AnalysisRun(plan, solves, options.Seed, progress).Run();
    }

    /// <summary>
    /// Plans the last calendars of the problem's history, each from the days before it alone, and prices the rosters on
    /// the workload that then came. Cancellation returns the periods that are done.
    /// </summary>
    /// <exception cref="InputException">No demand comes from a history, or that is too short.</exception>
    /// <exception cref="InternalFaultException">The search, the checker and OR-Tools do not agree on a roster.</exception>
    public Backtest Backtest(
        Problem problem,
        BacktestOptions options,
        IProgress<BacktestProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Periods ?? 1, 1);
        ArgumentOutOfRangeException.ThrowIfNegative(options.LeadDays);
        var solves = new SideSolves(
            SolveOnly,
            _verifier,
            options.Solve,
            ExactSolver.VerificationTime(problem),
            cancellation
        );
        return new BacktestRun(problem, options, solves, progress).Run();
    }

    /// <summary>
    /// Plans one period of a backtest on its own. Its solves share the time limit, but none is left out for lack of time.
    /// Null where there is no roster, and of no use once cancelled.
    /// </summary>
    /// <exception cref="InputException">The problem's history does not have this period.</exception>
    /// <exception cref="InternalFaultException">The search, the checker and OR-Tools do not agree on a roster.</exception>
    internal BacktestPeriod? Replay(
        Problem problem,
        DateOnly first,
        int leadDays,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        long start = Stopwatch.GetTimestamp();
        TimeSpan Share(PlanningBasis basis, int done)
        {
            TimeSpan even = options.TimeLimit / PeriodReplay.Solves,
                ofRest = (options.TimeLimit - Stopwatch.GetElapsedTime(start)) / (PeriodReplay.Solves - done);
            return ofRest > even ? ofRest : even;
        }

        var past = new PastProblems(problem, leadDays);
        var solves = new SideSolves(
            SolveOnly,
            _verifier,
            options with
            {
                TimeLimit = TimeSpan.MaxValue,
            },
            ExactSolver.VerificationTime(problem),
            cancellation
        );
        return new PeriodReplay(past, solves).Run(past.Whole(first), before: null, Share);
    }

    /// <summary>
    /// Ranks who can take one duty from its worker, with nothing else changed. It takes no solve. A breach that the roster
    /// already has is held against nobody.
    /// </summary>
    /// <exception cref="ArgumentException">The roster does not hold the duty.</exception>
    public static Cover FindCover(Problem problem, Roster roster, Duty duty) =>
        Substitution.Rank(problem, roster, duty);

    public void Dispose()
    {
        _solver.Dispose();
        _verifier.Dispose();
    }

    private Outcome SolveOrExplain(
        Problem problem,
        SolveOptions options,
        TimeSpan explainUntil,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        using var diagnosis = new Diagnosis(problem, explainUntil, options.AlreadySpent, progress, cancellation);
        var sample = new SampleCheck(problem);
        Outcome outcome = SolveOnly(problem, options, diagnosis, diagnosis.Stop);
        return outcome is Failure failure ? diagnosis.Explain(failure) : sample.AddTo((Plan)outcome);
    }

    private Outcome SolveOnly(
        Problem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        Outcome Run(Problem posed, SolveOptions given, TimeSpan? giveUpAfter = null)
        {
            using var solve = new SolveRun(posed, given, _solver, _verifier, progress, cancellation);
            return solve.Run(giveUpAfter);
        }

        if (AbsenceCover.Required(problem) is not { } covered)
        {
            return Run(problem, options);
        }

        long start = Stopwatch.GetTimestamp();
        if (Run(covered, options, giveUpAfter: (options.AlreadySpent + options.TimeLimit) / 2) is Plan plan)
        {
            return plan with { Problem = problem };
        }

        Outcome outcome = Run(
            problem,
            options with
            {
                AlreadySpent = options.AlreadySpent + Stopwatch.GetElapsedTime(start),
            }
        );
        return outcome is Plan ? outcome with { Warnings = outcome.Warnings.Add(AbsenceCover.NotFound) } : outcome;
    }
}
