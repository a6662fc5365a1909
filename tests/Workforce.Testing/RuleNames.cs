namespace Workforce.Testing;

/// <summary>What the checker calls each rule, with all limits of one kind under that kind's name.</summary>
internal static class RuleNames
{
    /// <summary>Those that one cell breaks, whatever the others hold.</summary>
    public static ImmutableArray<string> OfOneCell { get; } =
    ["pins", "frozen", "days", "tasks", "protectLeave", "available", "unavailable", "leave"];

    public static ImmutableArray<string> All { get; } =
    [
        .. OfOneCell,
        "notFollowedBy",
        "overlap",
        "minRestHours",
        "maxSameTask",
        "maxConsecutiveDays",
        "minConsecutiveDays",
        "minConsecutiveDaysOff",
        "maxHoursPerWeek",
        "minDistinctTasks",
        "minHours",
        "maxHours",
        "maxWeekends",
        "maxPeriods",
        "demand",
        "tools",
        "count",
        "run",
        "pattern",
        "rest",
        "apart",
        "together",
    ];
}
