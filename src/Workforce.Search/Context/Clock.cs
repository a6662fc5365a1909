using System.Diagnostics;

namespace Workforce.Search.Context;

/// <summary>
/// What a search may spend. With <paramref name="Iterations"/>, the time only cuts it short and steers nothing.
/// </summary>
internal sealed record Budget(TimeSpan Time, long? Iterations, CancellationToken Stop)
{
    private readonly long _start = Stopwatch.GetTimestamp();

    /// <summary>
    /// Further time that building the first roster may take, since nothing is worse than having none.
    /// </summary>
    public TimeSpan ExtraTime { get; init; }

    public double Elapsed => Stopwatch.GetElapsedTime(_start).TotalSeconds;

    public bool IsOver => Stop.IsCancellationRequested || Elapsed >= Time.TotalSeconds;

    public bool IsExtraTimeOver => Stop.IsCancellationRequested || Elapsed >= (Time + ExtraTime).TotalSeconds;
}

/// <summary>The work that one thread has done.</summary>
internal interface IWorkCount
{
    long Evaluations { get; }

    long PricingSteps { get; }

    /// <summary>No move has been possible for a long time, as when every cell is pinned.</summary>
    bool HasNoMoves { get; }
}

/// <summary>
/// One thread's time, in seconds. Under an iteration limit these are nominal seconds, computed from the work done, so
/// that every choice which follows them is the same on every run.
/// </summary>
internal sealed class Clock(IWorkCount work, Budget budget)
{
    /// <summary>No slice is shorter, in seconds, so that the share of it that is used can be computed.</summary>
    public const double ShortestSlice = 1e-6;

    /// <summary>What makes a nominal second: about what one core does in a real one.</summary>
    private const double EvaluationsASecond = 5e6;
    private const double StepsASecond = 2e8;

    /// <summary>Elementary steps taken outside the evaluator and the pricing solver.</summary>
    public long Steps { get; set; }

    public double Now =>
        budget.Iterations is null
            ? budget.Elapsed
            : (work.Evaluations / EvaluationsASecond) + ((Steps + work.PricingSteps) / StepsASecond);

    public double Remaining =>
        budget.Iterations is null ? budget.Time.TotalSeconds - budget.Elapsed : EvaluationsLeft / EvaluationsASecond;

    public long EvaluationsLeft => (budget.Iterations ?? long.MaxValue) - work.Evaluations;

    /// <summary>All that this thread was given.</summary>
    public double Total =>
        budget.Iterations is { } iterations ? iterations / EvaluationsASecond : budget.Time.TotalSeconds;

    /// <summary>
    /// Even what would be lost if left unfinished must stop. An iteration limit alone never comes to that.
    /// </summary>
    public bool IsCutOff => budget.IsExtraTimeOver;

    /// <summary>
    /// Under an iteration limit, methods that evaluate few moves have had their share, and the count must now be
    /// reached.
    /// </summary>
    public bool OnlyMovesLeft => budget.Iterations is not null && Now > 2 * Total;

    public bool IsOver => EvaluationsLeft <= 0 || work.HasNoMoves || budget.IsOver;

    /// <summary>A time slice that only the end of the search ends.</summary>
    public TimeSlice Unlimited => new(this, Now, double.MaxValue);

    public TimeSlice Slice(double seconds) =>
        new(this, Now, Math.Max(ShortestSlice, Math.Min(seconds, budget.Iterations is null ? Remaining : Total)));
}

/// <summary>A span of one thread's time, given to one method.</summary>
internal readonly record struct TimeSlice(Clock Clock, double Start, double Length)
{
    /// <summary>The share used, which cooling follows.</summary>
    public double Used => (Clock.Now - Start) / Length;

    public bool IsOver => Used >= 1 || Clock.IsOver;

    /// <summary>The first part of this slice.</summary>
    public TimeSlice First(double share) => this with { Length = share * Length };
}
