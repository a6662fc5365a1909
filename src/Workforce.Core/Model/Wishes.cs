namespace Workforce.Core.Model;

/// <summary>A wish to do (or avoid) a task, or any if null, in a period of one day, or any if null.</summary>
internal sealed record Request(int Season, int Day, int? Period, int? Task, bool Want, double Cost, Source Source)
{
    /// <summary>For a wish by the clock.</summary>
    public ClockSpan? Time { get; init; }

    /// <summary>For a wish about a designed shift in any of its shapes: the shift's name.</summary>
    public string? Shift { get; init; }

    /// <summary><see cref="Cells"/> alone decide whether it is met.</summary>
    public bool CountsCells => Time is not null || Shift is not null;

    /// <summary>
    /// The duties that grant a wish for a time or shift, of which a legal roster holds at most one. For a wish to be
    /// spared it, those that overlap it, each of which costs.
    /// </summary>
    public ImmutableArray<DutyCell> Cells { get; init; } = [];
}

/// <summary>The worker does exactly <paramref name="Task"/>, which may be <see cref="Roster.Idle"/>, in one slot.</summary>
internal sealed record Pin(int Season, int Slot, int Task, Source Source);
