namespace Workforce.Core.Scenarios;

/// <summary>What a history's scenarios are.</summary>
internal enum PathKind
{
    PastStretches,
    Forecast,
    LastEightWeeks,

    /// <summary>The one path that came true.</summary>
    Actual,
}

/// <summary>A history that is checked and summed by day, so that a problem can be built again quickly, or for a past date.</summary>
/// <param name="First">The date in the history's time of the calendar's first day.</param>
internal sealed record PreparedHistory(DailyHistory Days, PathKind Kind, DateOnly First)
{
    /// <summary>Already fitted to these very days and this date.</summary>
    public ForecastScenarios? Forecast { get; init; }

    /// <summary>Each column and day of the calendar that demand reads.</summary>
    public (string Column, int Day)[] Reads { get; init; } = [];

    /// <summary>What was noted of how the calendar's dates lie to the history's.</summary>
    public string? DatesNote { get; init; }
}
