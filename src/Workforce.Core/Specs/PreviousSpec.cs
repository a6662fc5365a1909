namespace Workforce.Core;

/// <summary>What is already published. Of <paramref name="Rosters"/>, the last to cover a date wins.</summary>
public sealed record PreviousSpec(IReadOnlyList<RosterSpec> Rosters) : Spec
{
    /// <summary>The first date covered, where that is not the first of any roster.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last date covered, where that is not the last of any roster.</summary>
    public DateOnly? To { get; init; }

    /// <summary>The price of each worker-period that differs from what is published.</summary>
    public double ChangeCost { get; init; }

    /// <summary>This many days at the start of the calendar stay as published.</summary>
    public int FreezeDays { get; init; }
}

/// <summary>A roster by name. It covers the dates from its first duty to its last, or the calendar if it has no dates.</summary>
public sealed record RosterSpec(IReadOnlyList<DutySpec> Duties) : Spec
{
    /// <summary>The first date covered, where that is not the first duty's.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last date covered, where that is not the last duty's.</summary>
    public DateOnly? To { get; init; }

    /// <summary>For a grid: the days that it has a place for, with a duty or not. Null for a list.</summary>
    internal IReadOnlyList<(DateOnly? Date, int? Day)>? GridDays { get; init; }
}

/// <summary>One line of a roster. It needs a date or a day, and a season and period where the problem has several.</summary>
public sealed record DutySpec(string Worker, string Task) : Spec
{
    /// <summary>Wins over <see cref="Day"/> where the calendar has dates.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Counted from 1.</summary>
    public int? Day { get; init; }

    public string? Period { get; init; }

    public string? Season { get; init; }

    /// <summary>
    /// With designed shifts, a line is one stretch of a shift, from this time to <see cref="End"/>. Its day is that on
    /// which the shift starts, and its task may be empty if the worker has only one.
    /// </summary>
    public TimeOnly? Start { get; init; }

    public TimeOnly? End { get; init; }

    /// <summary>With designed shifts, the shift's name. Null means the first whose rules the day's lines keep.</summary>
    public string? Shift { get; init; }

    /// <summary>The name that stands beside the worker's id, and must not be somebody else's.</summary>
    internal string? Label { get; init; }
}
