namespace Workforce.Core;

/// <summary>
/// A kind of shift whose start, length, breaks and tasks the solver chooses. It lasts from <paramref name="MinHours"/>
/// to <paramref name="MaxHours"/>, breaks included.
/// </summary>
public sealed record ShiftSpec(string Name, IReadOnlyList<ShiftStarts> Starts, double MinHours, double MaxHours)
    : NamedSpec(Name)
{
    internal const int UsualStep = 30;

    /// <summary>The minutes between starts, and between lengths.</summary>
    public int Step { get; init; } = UsualStep;

    /// <summary>The shortest time on one task. The default is an hour, or as much of that as the shift leaves room for.</summary>
    public int? MinTaskMinutes { get; init; }

    public IReadOnlyList<BreakSpec> Breaks { get; init; } = [];

    /// <summary>Who may work it. Null means all.</summary>
    public IReadOnlyList<string>? Contracts { get; init; }
}

/// <summary>Each step from one start to another, both included. A last start before the first lies past midnight.</summary>
public sealed record ShiftStarts(TimeOnly First, TimeOnly Last);

/// <summary>A break that starts from <paramref name="EarliestHours"/> to <paramref name="LatestHours"/> into a shift.</summary>
public sealed record BreakSpec(int Minutes, double EarliestHours, double LatestHours) : Spec
{
    /// <summary>Only shifts of at least this length have it.</summary>
    public double FromHours { get; init; }

    public bool Paid { get; init; }
}
