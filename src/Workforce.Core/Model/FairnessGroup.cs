namespace Workforce.Core;

/// <summary>What is shared out evenly.</summary>
public enum FairnessMeasure
{
    /// <summary>Paid hours, rounded down to whole hours.</summary>
    Hours,

    /// <summary>Weekends with a duty.</summary>
    Weekends,

    /// <summary>Periods on chosen tasks, such as nights.</summary>
    Duties,
}

/// <summary>
/// Present staff of one contract who share a load evenly. In each season and account they cost
/// <paramref name="Cost"/> × Σ (load - level)², at the whole-number level that makes this least.
/// <paramref name="Tasks"/> are those that <see cref="FairnessMeasure.Duties"/> counts.
/// </summary>
internal sealed record FairnessGroup(FairnessMeasure Measure, ImmutableArray<int> Tasks, ImmutableArray<int> Workers, double Cost);
