namespace Workforce.Core;

/// <summary>The stretch of time that one window of demand covers.</summary>
public enum Per
{
    Period,
    Day,
    Week,
    Horizon,
}

/// <summary>Each window needs <paramref name="Amount"/> person-periods, on any of <paramref name="Tasks"/>. Null filters pass everything.</summary>
public sealed record DemandSpec(IReadOnlyList<string> Tasks, Quantity Amount) : Spec
{
    public DemandSpec(string task, Quantity amount)
        : this([task], amount) { }

    public string? Season { get; init; }

    public Per Per { get; init; }

    public IReadOnlyList<DaySpec>? Days { get; init; }

    /// <summary>Days taken out of <see cref="Days"/>.</summary>
    public IReadOnlyList<DaySpec> Except { get; init; } = [];

    public IReadOnlyList<string>? Periods { get; init; }

    /// <summary>
    /// Makes it demand by the clock: each interval of this time on each day is a window, and counts the duties that span it.
    /// An empty list of tasks then means all.
    /// </summary>
    public TimeRange? Time { get; init; }

    /// <summary>The minutes of one interval. Null makes all of <see cref="Time"/> one.</summary>
    public int? Every { get; init; }

    /// <summary>Makes the amount the arrivals in an interval, which are turned into people in each scenario.</summary>
    public QueueSpec? Queue { get; init; }

    /// <summary>Only holders of this skill count.</summary>
    public string? Skill { get; init; }

    /// <summary>Whoever fills one of these posts fills none of another exclusive entry at the same time.</summary>
    public bool Exclusive { get; init; }

    /// <summary>The price of a missing person-period. With neither this nor <see cref="ShortageSteps"/>, the demand is hard.</summary>
    public double? ShortageCost { get; init; }

    /// <summary>Rising prices in place of <see cref="ShortageCost"/>, such as overtime and then casual labour.</summary>
    public IReadOnlyList<ShortageStepSpec>? ShortageSteps { get; init; }

    public double SurplusCost { get; init; }

    /// <summary>The most who can be rostered in a window before <see cref="ExcessCost"/> is paid.</summary>
    public int? Max { get; init; }

    /// <summary>Paid in each window for the square of the number rostered above <see cref="Max"/>.</summary>
    public double? ExcessCost { get; init; }

    public Quantity? Attendance { get; init; }

    /// <summary>Null means all.</summary>
    internal IReadOnlyList<string>? TasksAsked => Time is not null && Tasks.Count == 0 ? null : Tasks;
}

/// <summary>Covers a window's shortage from the step before to <paramref name="UpTo"/>, which the last step leaves null.</summary>
public sealed record ShortageStepSpec(string Name, double Cost, double? UpTo = null) : NamedSpec(Name);

/// <summary>
/// People who fill shortages on the tasks in <paramref name="Covers"/> once a scenario is known, at
/// <paramref name="Cost"/> for each and period. Give either <see cref="UpTo"/> or <see cref="Task"/>.
/// </summary>
public sealed record ReserveSpec(string Name, IReadOnlyList<string> Covers, double Cost) : NamedSpec(Name)
{
    /// <summary>How many there are in each period, for all its tasks together.</summary>
    public double? UpTo { get; init; }

    /// <summary>There are as many as are rostered on this task in the period, each with their own skills.</summary>
    public string? Task { get; init; }

    /// <summary>The skills whose demand it may fill. Null means all.</summary>
    public IReadOnlyList<string>? Skills { get; init; }
}

/// <summary>A stock of one kind of tool.</summary>
public sealed record ToolSpec(string Name, double Available) : NamedSpec(Name)
{
    /// <summary>For one tool and period. Null makes the stock a hard limit.</summary>
    public double? RentalCost { get; init; }

    /// <summary>For carrying one tool to another site. With it, each site rents what it lacks.</summary>
    public double? MoveCost { get; init; }

    public IReadOnlyList<ToolUseSpec> Usage { get; init; } = [];
}

/// <summary>Each worker on <paramref name="Task"/> needs <paramref name="Share"/> of a tool.</summary>
public sealed record ToolUseSpec(string Task, Quantity Share) : Spec
{
    /// <summary>Null means every season.</summary>
    public string? Season { get; init; }
}
