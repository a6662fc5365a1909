using System.Diagnostics;
using Workforce.Core;
using Workforce.Exact;

namespace Workforce.Planning;

/// <summary>
/// Finds the roster with the lowest expected cost: it searches, bounds, warm-starts an exact solve and has the result
/// verified. Creating one starts OR-Tools in a child process, so create it early and reuse it, for one solve at a time.
/// </summary>
public sealed class Planner : IDisposable
{
    // A solve that is stopped costs its process, so verification has one of its own.
    private readonly ExactSolver _solver, _verifier;

    public Planner()
        : this(new ExactSolver(), new ExactSolver())
    {
    }

    internal Planner(ExactSolver solver, ExactSolver verifier)
    {
        (_solver, _verifier) = (solver, verifier);
        _verifier.Start();
    }

    /// <summary>Blocks until the time limit, a proof, or cancellation, which returns the best roster so far. Progress is reported from any thread.</summary>
    /// <exception cref="InternalFaultException">The search, the checker and OR-Tools do not agree on the roster.</exception>
    public Outcome Solve(Problem problem, SolveOptions options, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        Outcome Run(Problem posed, SolveOptions given, TimeSpan? patience = null)
        {
            using var solve = new SolveRun(posed, given, _solver, _verifier, progress, cancellation);
            return solve.Run(patience);
        }

        if (AbsenceCover.Required(problem) is not { } covered)
        {
            return Run(problem, options);
        }

        long start = Stopwatch.GetTimestamp();
        if (Run(covered, options, patience: (options.AlreadySpent + options.TimeLimit) / 2) is Plan plan)
        {
            return plan with { Problem = problem };
        }

        Outcome outcome = Run(problem, options with { AlreadySpent = options.AlreadySpent + Stopwatch.GetElapsedTime(start) });
        return outcome is Plan ? outcome with { Warnings = outcome.Warnings.Add(AbsenceCover.NotFound) } : outcome;
    }

    public void Dispose()
    {
        _solver.Dispose();
        _verifier.Dispose();
    }
}
