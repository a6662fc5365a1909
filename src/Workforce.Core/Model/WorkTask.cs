using Workforce.Core.Model;

namespace Workforce.Core;

/// <summary>A kind of work, or a shift. Its start and hours override the period's.</summary>
public sealed record WorkTask(string Name)
{
    public TimeOnly? Start { get; init; }

    public double? Hours { get; init; }

    /// <summary>The hours without unpaid breaks, which pay and hour limits use.</summary>
    public double? PaidHours { get; init; }

    /// <summary>Where the work is done, which matters to tools that cost money to carry.</summary>
    public string? Site { get; init; }

    /// <summary>For one start and length of a designed shift.</summary>
    internal ShiftShape? Shape { get; init; }

    /// <summary>What rules call it: the name of its designed shift, or else its own.</summary>
    internal string Kind
    {
        get => field ?? Name;
        init;
    }

    /// <summary>The tasks barred in the next period.</summary>
    internal ImmutableArray<int> NotFollowedBy { get; init; } = [];

    internal Source Source { get; init; } = Source.None;
}

/// <summary>One of several rosters over the same calendar and staff, and its weight in the cost.</summary>
public sealed record Season(string Name, double Weight);
