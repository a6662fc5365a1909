using Workforce.Core;
using Workforce.Exact;

namespace Workforce.Planning.Phases;

/// <summary>Sets aside, from a solve's time limit, what checking and verifying its roster will take.</summary>
internal sealed class TimeReserve(Problem problem, TimeSpan limit, Scoreboard board)
{
    /// <summary>A generous estimate of the checker's seconds: a constant, and so much for each cell and scenario value.</summary>
    private const double CheckingSeconds = 0.02;
    private const double SecondsPerCell = 1e-6;
    private const double SecondsPerScenarioValue = 2e-8;

    /// <summary>A day with a designed shift has stretches to tidy and to check.</summary>
    private const double SecondsPerDesignedCell = 1e-4;

    /// <summary>Under a very short limit the reserve takes only this share, so that the search has some time.</summary>
    private const double MostShare = 1.0 / 3;

    /// <summary>A verification may run this far past the limit rather than leave the roster unverified.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    /// <summary>How long a cancelled solve still waits for a verifier that a busy machine holds up, within the limit.</summary>
    private static readonly TimeSpan CancelledWait = TimeSpan.FromSeconds(15);

    private readonly TimeSpan _reserve = ExactSolver.VerificationTime(problem) + CheckingTime(problem);

    /// <summary>What is left for finding a roster.</summary>
    public TimeSpan LeftToSolve() => limit - board.Elapsed - Shorter(_reserve, MostShare * limit);

    public TimeSpan LeftToVerify(bool isCancelled)
    {
        TimeSpan left = isCancelled ? Shorter(limit - board.Elapsed, CancelledWait) : limit - board.Elapsed;
        return (left > _reserve ? left : _reserve) + Grace;
    }

    private static TimeSpan Shorter(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private static TimeSpan CheckingTime(Problem problem)
    {
        double cells = (double)problem.Workers.Length * problem.Seasons.Length * problem.Calendar.Slots;
        double values = problem.Windows.Length + ((double)problem.Tools.Length * problem.Calendar.Slots);
        return TimeSpan.FromSeconds(
            CheckingSeconds
                + ((problem.Design is null ? SecondsPerCell : SecondsPerDesignedCell) * cells)
                + (SecondsPerScenarioValue * problem.ScenarioCount * values)
        );
    }
}
