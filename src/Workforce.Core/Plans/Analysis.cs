namespace Workforce.Core;

/// <summary>
/// Whether planning for uncertainty pays on one problem. Every cost is the problem's own objective, so it includes the
/// price of risk. A part is null or empty where it does not apply or the time ran out, and <see cref="Notes"/> says which.
/// </summary>
public sealed record Analysis(Plan Plan) : Outcome
{
    /// <summary>The optimum over all scenarios, as far as <see cref="Plan"/> proves it.</summary>
    public Bracket Stochastic => Bracket.Of(Plan);

    public MeanValuePlan? MeanValue { get; init; }

    public WaitAndSee? WaitAndSee { get; init; }

    /// <summary>The value of the stochastic solution. Null also where the roster for average inputs breaks a hard limit.</summary>
    public Bracket? Vss => MeanValue?.ExpectedCost is { } cost ? Bracket.Exactly(cost) - Stochastic : null;

    /// <summary>The expected value of perfect information.</summary>
    public Bracket? Evpi => WaitAndSee is { } foresight ? Stochastic - foresight.Cost : null;

    /// <summary>Both rosters on new, independent draws. Only distributions and forecasts can give those.</summary>
    public UnseenTrial? Fresh { get; init; }

    /// <summary>For a history or a scenario table: both plans made again from its earlier part, and scored on the later.</summary>
    public HeldOut? HeldOut { get; init; }

    public ImmutableArray<HeadCountCurve> HeadCounts { get; init; } = [];

    public ImmutableArray<ToolValue> Tools { get; init; } = [];

    public ImmutableArray<ReserveValue> Reserves { get; init; } = [];

    /// <summary>Sentences on what was sampled, left unproven or left out.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];
}

/// <summary>
/// A figure that rests on optima. <paramref name="Value"/> comes from the best rosters found, and the true figure is proven
/// to lie from <paramref name="Low"/> to <paramref name="High"/>. A difference keeps its sign.
/// </summary>
public sealed record Bracket(double Value, double Low, double High)
{
    /// <summary>Every solve behind the figure was proven optimal.</summary>
    public bool IsProven => Low == High;

    public static Bracket operator -(Bracket left, Bracket right) =>
        new(left.Value - right.Value, left.Low - right.High, left.High - right.Low);

    internal static Bracket Exactly(double value) => new(value, value, value);

    /// <summary>No cost is negative, so 0 stands in for a missing bound.</summary>
    internal static Bracket Of(Plan plan) =>
        new(plan.Cost.Total, plan.IsOptimal ? plan.Cost.Total : plan.Bound ?? 0, plan.Cost.Total);
}

/// <summary>A figure from a sample, and the half-width of its 95 % confidence interval: null where the sample is too small for one.</summary>
public sealed record SampleFigure(double Value, double? Margin);

/// <summary>The plan for average inputs: its cost if they came true, and its <paramref name="Assessment"/> across the scenarios.</summary>
public sealed record MeanValuePlan(Bracket Cost, Roster Roster, Assessment Assessment)
{
    /// <summary>Null where the roster breaks a hard demand or tool in some scenario, which has no price.</summary>
    public double? ExpectedCost => Assessment.IsLegal ? Assessment.Cost.Total : null;

    /// <summary>The probability of the scenarios in which it does.</summary>
    public double BreachProbability { get; init; }
}

/// <summary>The cost if each scenario were known before its roster is chosen, from solving <paramref name="Solved"/> of the <paramref name="Scenarios"/>.</summary>
public sealed record WaitAndSee(Bracket Cost, int Solved, int Scenarios)
{
    /// <summary>How many of the solves were proven optimal.</summary>
    public int Proven { get; init; }

    public bool IsSampled => Solved < Scenarios;

    /// <summary>The half-width of the 95 % confidence interval that sampling adds, here and to the value of perfect information.</summary>
    public double? Margin { get; init; }
}

/// <summary>A roster's cost on scenarios that it was not planned for, and the share of them in which it breaks a hard demand or tool.</summary>
public sealed record UnseenScore(SampleFigure Cost, double BreachProbability)
{
    /// <summary>The total in each scenario, in their order, without the price of risk.</summary>
    internal ImmutableArray<double> ByScenario { get; init; } = [];
}

/// <summary>Two rosters on the same unseen scenarios. <paramref name="Saving"/> is the second's cost less the first's, and leaves breaches unpriced.</summary>
public sealed record UnseenTrial(int Scenarios, UnseenScore Stochastic, UnseenScore? MeanValue, SampleFigure? Saving);

/// <summary>A <paramref name="Trial"/> of plans made from the first <paramref name="PlannedOn"/> scenarios, which share no day with those scored.</summary>
public sealed record HeldOut(int PlannedOn, UnseenTrial Trial)
{
    /// <summary>The last date of a history that the plans saw. Null for a scenario table.</summary>
    public DateOnly? PlannedUntil { get; init; }

    /// <summary>For a history, the first date of each scenario scored.</summary>
    internal ImmutableArray<DateOnly> ScoredDates { get; init; } = [];

    /// <summary>Both plans were proven optimal for what they saw.</summary>
    public bool IsProven { get; init; }
}

/// <summary>The best cost at each head count on one contract, present staff included, in rising order. The plan has <paramref name="Planned"/>.</summary>
public sealed record HeadCountCurve(string Contract, int Planned, ImmutableArray<HeadCountPoint> Points);

/// <summary><paramref name="Cost"/> is null where no legal roster was found, and <paramref name="ProvenInfeasible"/> says that none exists.</summary>
public sealed record HeadCountPoint(int HeadCount, Bracket? Cost, bool ProvenInfeasible = false);

/// <summary>What one more of a tool saves: with the roster as it is, and with the roster planned again (null if time ran out).</summary>
public sealed record ToolValue(string Tool, double Available, double SameRoster, Bracket? Replanned);

/// <summary>What one more place in a reserve saves, in every period and with nobody rostered for it. The two figures are as for a tool.</summary>
public sealed record ReserveValue(string Reserve, double SameRoster, Bracket? Replanned);
