using Workforce.Core.Building;

namespace Workforce.Core;

/// <summary>A problem as a problem file states it. <see cref="Build"/> checks it and makes it ready to solve.</summary>
public sealed record ProblemSpec : Spec
{
    public string Name { get; init; } = "";

    public string Currency { get; init; } = "";

    public required CalendarSpec Calendar { get; init; }

    public IReadOnlyList<SeasonSpec> Seasons { get; init; } = [new SeasonSpec("all")];

    public required IReadOnlyList<TaskSpec> Tasks { get; init; }

    /// <summary>With any, the solver designs the shifts, and <see cref="Tasks"/> are what is done within them.</summary>
    public IReadOnlyList<ShiftSpec> Shifts { get; init; } = [];

    public required IReadOnlyList<ContractSpec> Contracts { get; init; }

    /// <summary>The present staff.</summary>
    public IReadOnlyList<WorkerSpec> Workers { get; init; } = [];

    /// <summary>Working rules, hard or priced.</summary>
    public IReadOnlyList<LimitSpec> Limits { get; init; } = [];

    public IReadOnlyList<RequestSpec> Requests { get; init; } = [];

    public IReadOnlyList<PinSpec> Pins { get; init; } = [];

    public IReadOnlyList<DemandSpec> Demand { get; init; } = [];

    /// <summary>The share of rostered work that turns up, for demand that gives none of its own.</summary>
    public Quantity Attendance { get; init; } = 1;

    public IReadOnlyList<ToolSpec> Tools { get; init; } = [];

    public IReadOnlyList<ReserveSpec> Reserves { get; init; } = [];

    public ScenarioSpec Scenarios { get; init; } = new();

    public HistorySpec? History { get; init; }

    public Risk? Risk { get; init; }

    public PreviousSpec? Previous { get; init; }

    public IReadOnlyList<PremiumSpec> Premiums { get; init; } = [];

    public IReadOnlyList<FairnessSpec> Fairness { get; init; } = [];

    /// <summary>What rosters may hold beside the names of tasks.</summary>
    public IReadOnlyList<CodeSpec> Codes { get; init; } = [];

    /// <summary>The setting under <c>tables</c>, which also serves a roster that is read later.</summary>
    internal string? DateOrder { get; init; }

    /// <summary>What reading the files gave cause to say.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <param name="clock">Tells a rolling calendar what day it is. The default is the system's.</param>
    /// <exception cref="InputException">The problem has faults. The exception lists all that were found.</exception>
    public Problem Build(TimeProvider? clock = null) => ProblemBuilder.Build(this, clock ?? TimeProvider.System);
}

/// <summary>One of several rosters over the same calendar and staff.</summary>
public sealed record SeasonSpec(string Name, double Weight = 1) : NamedSpec(Name);

/// <summary>A kind of work, or a shift. Its start and hours override the period's.</summary>
public sealed record TaskSpec(string Name) : NamedSpec(Name)
{
    public TimeOnly? Start { get; init; }

    public double? Hours { get; init; }

    /// <summary>The hours without unpaid breaks, which pay and hour limits use.</summary>
    public double? PaidHours { get; init; }

    /// <summary>Where the work is done, which matters to tools that cost money to carry.</summary>
    public string? Site { get; init; }

    /// <summary>The tasks barred in the next period.</summary>
    public IReadOnlyList<string> NotFollowedBy { get; init; } = [];
}

/// <summary>A factor on hourly cost for the duties that pass every filter given. The highest that matches applies.</summary>
public sealed record PremiumSpec(double Factor) : Spec
{
    /// <summary>Makes it follow the clock: it applies to the part of any duty that falls in this time on these days.</summary>
    public TimeRange? Time { get; init; }

    public IReadOnlyList<DaySpec>? Days { get; init; }

    public IReadOnlyList<string>? Periods { get; init; }

    public IReadOnlyList<string>? Tasks { get; init; }
}

/// <summary>A price on each squared unit by which a worker's load differs from that of the others on the contract.</summary>
public sealed record FairnessSpec(FairnessMeasure Measure, double Cost) : Spec
{
    /// <summary>The tasks that <see cref="FairnessMeasure.Duties"/> counts. Null means all.</summary>
    public IReadOnlyList<string>? Tasks { get; init; }

    /// <summary>Null means all.</summary>
    public IReadOnlyList<string>? Contracts { get; init; }
}
