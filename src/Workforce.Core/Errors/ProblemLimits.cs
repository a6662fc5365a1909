namespace Workforce.Core.Errors;

/// <summary>The largest problem that is accepted. Past these, a typing error is likelier than a wish, and memory would run out.</summary>
internal static class ProblemLimits
{
    public const int Workers = 20_000;
    public const int Days = 732;
    public const int Periods = 48;
    public const int Seasons = 24;
    public const int Tools = 200;
    public const int Reserves = 200;
    public const int Shifts = 200;

    /// <summary>In one designed shift.</summary>
    public const int Breaks = 8;
    public const int Scenarios = 100_000;
    public const int NameLength = 200;

    /// <summary>Workers × seasons × slots × tasks.</summary>
    public const int Cells = 50_000_000;

    public const int Windows = 500_000;

    /// <summary>The seasons, slots and tasks that demand covers, summed over its entries.</summary>
    public const int DemandCells = 20_000_000;

    /// <summary>(Windows + uses of tools) × scenarios.</summary>
    public const int ScenarioValues = 50_000_000;

    /// <summary>Requests and pins, once for each season, day and pinned period.</summary>
    public const int Wishes = 2_000_000;

    /// <summary>The shapes of designed shifts that requests for a time or a shift concern, summed over their days.</summary>
    public const int WishCells = 10_000_000;

    /// <summary>Entries under <c>premiums</c>, and under <c>fairness</c>.</summary>
    public const int Prices = 200;

    public const double Cost = 1e9;
    public const double Amount = 1e7;

    /// <summary>A season's weight, a premium's factor or a tool's share.</summary>
    public const double Factor = 1e4;

    public const double DutyHours = 48;
    public const double ShiftHours = 24;
    public const double RuleHours = 100_000;
    public const int RuleCount = 100_000;

    public const int FirstYear = 1900;
    public const int LastYear = 2999;
}
