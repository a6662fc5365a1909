namespace Workforce.Core;

/// <summary>How a solve ends: with a <see cref="Plan"/>, or an <see cref="Analysis"/> where one was asked for, or else a <see cref="Failure"/>.</summary>
public abstract record Outcome
{
    private protected Outcome() { }

    public ImmutableArray<string> Warnings { get; init; } = [];
}

/// <summary>No legal roster: either there is provably none, or none was found in time. The reason may run over several lines.</summary>
public sealed record Failure(bool ProvenInfeasible, string Reason) : Outcome
{
    /// <summary>What clashes, which <see cref="Reason"/> spells out too. Null without a proof, or if no time was left to look.</summary>
    public Conflict? Conflict { get; init; }
}

/// <summary>A legal roster, its cost, and how far from optimal it can be.</summary>
public sealed record Plan(Problem Problem, Roster Roster, Assessment Assessment) : Outcome
{
    public Cost Cost => Assessment.Cost;

    /// <summary>A proven lower bound on the cost of any legal roster.</summary>
    public double? Bound { get; init; }

    /// <summary>(total - bound) / total, and 0 at a total of 0.</summary>
    public double? Gap => GapBetween(Cost.Total, Bound);

    /// <summary>No roster costs less on the problem's scenarios. Where those are a sample, see <see cref="Fresh"/>.</summary>
    public bool IsOptimal => Cost.Total - Bound <= Cost.Tolerance(Cost.Total);

    /// <summary>The roster's cost on new draws. Null unless all scenarios come from distributions or a forecast.</summary>
    public FreshCost? Fresh { get; init; }

    /// <summary>OR-Tools, given this very roster, found it feasible at this cost.</summary>
    public bool Verified { get; init; }

    public StopReason StoppedBy { get; init; }

    /// <summary>Null where the search was skipped.</summary>
    public SearchSummary? Search { get; init; }

    /// <summary>Null where no exact solve was run.</summary>
    public ExactSummary? Exact { get; init; }

    /// <summary>Each time the best legal cost fell.</summary>
    public ImmutableArray<Milestone> Progress { get; init; } = [];

    internal static double? GapBetween(double? cost, double? bound) =>
        cost is { } total && bound is { } least ? (total > 0 ? Math.Max(0, total - least) / total : 0) : null;
}

/// <summary>
/// A roster's mean cost on independent scenarios that it was not planned for. <paramref name="Margin"/> is the
/// half-width of its 95 % confidence interval.
/// </summary>
public sealed record FreshCost(int Scenarios, double Cost, double Margin)
{
    /// <summary>The share of them in which it breaks a hard demand or tool, which has no price.</summary>
    public double BreachProbability { get; init; }
}

/// <summary>What ended a solve.</summary>
public enum StopReason
{
    TimeLimit,
    Optimal,
    Gap,
    Iterations,
    Cancelled,
}

/// <summary>The search's best cost (null if it found no legal roster), its evaluated moves, and its time without reading or building tables.</summary>
public sealed record SearchSummary(double? Cost, long Evaluations, double Seconds)
{
    public ImmutableArray<MethodRecord> Methods { get; init; } = [];
}

/// <summary>What one method spent, summed over threads, and by how much it lowered the best cost.</summary>
public sealed record MethodRecord(string Name, double Seconds, int Improvements, double Gain);

/// <summary>Whether the solver took the roster as its first solution, the best cost it returned, and its time.</summary>
public sealed record ExactSummary(bool WarmStartAccepted, double? Cost, double Seconds);

/// <summary>The best legal cost by a time.</summary>
public readonly record struct Milestone(double Seconds, double Cost);
