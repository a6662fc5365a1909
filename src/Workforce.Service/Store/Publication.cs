using System.ComponentModel;
using System.Text.Json.Serialization;
using Workforce.Core;
using Workforce.Formats.Wording;

namespace Workforce.Service.Store;

/// <summary>The content of one version of a plan's roster. Versions count from 1.</summary>
internal sealed record Publication(string Plan, int Version, Legend Legend, IReadOnlyList<PublishedDay> Days)
{
    /// <summary>Published days before <see cref="Days"/> that it corrects, such as today after a sick call.</summary>
    public IReadOnlyList<PublishedDay> Earlier { get; init; } = [];

    /// <summary>Days after <see cref="Days"/> that were planned to look ahead, and are not published.</summary>
    public IReadOnlyList<PublishedDay> Ahead { get; init; } = [];

    internal DateOnly From => Days[0].Date;

    internal DateOnly To => Days[^1].Date;

    /// <summary>The days that publishing it writes.</summary>
    internal IEnumerable<PublishedDay> Written => Earlier.Concat(Days);
}

/// <summary>The published version of a plan's roster.</summary>
internal sealed record PublishedRoster(
    int Version,
    string RunId,
    DateTimeOffset PublishedAt,
    DateOnly From,
    DateOnly To
)
{
    [Description(
        "The ETag without its quotes: the version, with a suffix once the store has been restored from a backup."
    )]
    public required string Tag { get; init; }

    /// <summary>When a solve last published. An edit does not count, so that it cannot hide a missed night.</summary>
    internal DateTimeOffset? LastSuccessAt { get; init; }
}

/// <summary>The latest version of one date.</summary>
internal sealed record PublishedDay(
    DateOnly Date,
    int Version,
    IReadOnlyList<PublishedDuty> Duties,
    [property: Description(
        "Duties that an earlier version had and an absence took away. They still count towards minimum hours."
    )]
        IReadOnlyList<PublishedDuty> Lost
)
{
    [Description("The people needed, on average over the scenarios.")]
    public IReadOnlyList<Need> Needs { get; init; } = [];

    [Description("Who could not work, as it was known when the day was published.")]
    public IReadOnlyList<Away> Away { get; init; } = [];

    public string? TaskIn((string Worker, string Period, string Season) cell) =>
        Duties.FirstOrDefault(duty => duty.Cell == cell)?.Task;
}

/// <summary>By name, and with its own times, so that it outlasts changes to the problem.</summary>
internal sealed record PublishedDuty(
    string Worker,
    string Task,
    string Period,
    string Season,
    TimeOnly? Start,
    double Hours
)
{
    [Description("Where breaks are unpaid: the hours without them.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? PaidHours { get; init; }

    [Description("Of a lost duty: how many had this shift before. With as many on it again, the duty has been taken.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? HeadCount { get; init; }

    [Description("Of a designed shift: what is done when. The gaps are its breaks.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<TaskStretch>? Stretches { get; init; }

    internal (string Worker, string Period, string Season) Cell => (Worker, Period, Season);

    internal (string Task, string Period, string Season) Shift => (Task, Period, Season);
}

/// <summary>Shifts needed on some tasks and periods, on each of <paramref name="Dates"/> together.</summary>
internal sealed record Need(
    string Season,
    IReadOnlyList<string> Tasks,
    IReadOnlyList<string> Periods,
    string? Skill,
    IReadOnlyList<DateOnly> Dates,
    double Shifts
)
{
    [Description(
        "For demand by the clock: the interval, such as 08:00-08:30. Shifts are then the people needed in it."
    )]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Time { get; init; }

    [Description(
        "For demand by the clock: when the interval starts, in minutes since the midnight that starts its date."
    )]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? StartMinute { get; init; }

    [Description("When it ends, likewise.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? EndMinute { get; init; }

    [Description(
        "For demand by the clock: the only duties that count, which are those that span the interval. With designed shifts it is left out, and the stretches that span the interval count."
    )]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<SpanningDuties>? SpannedBy { get; init; }

    internal bool CountsStretches => Time is not null && SpannedBy is null;

    /// <summary>The duties that count, wherever they lie.</summary>
    internal IEnumerable<SpanningDuties> Counted =>
        SpannedBy ?? Dates.SelectMany(date => Periods.Select(period => new SpanningDuties(date, period, Tasks)));
}

internal sealed record SpanningDuties(DateOnly Date, string Period, IReadOnlyList<string> Tasks);

internal enum AwayKind
{
    Unavailable,
    Leave,
    NotEmployed,
}

internal sealed record Away(string Worker, AwayKind Kind);

/// <summary>What it takes to show published days without reading the problem.</summary>
internal sealed record Legend(
    string? TimeZone,
    IReadOnlyList<string> Seasons,
    IReadOnlyList<string> Tasks,
    IReadOnlyList<WorkerLabel> Workers
)
{
    public IReadOnlyList<string> Periods { get; init; } = [];

    [Description("Where shifts are designed: their names. The tasks are then what is done within them.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Shifts { get; init; }

    public DayOfWeek WeekStart { get; init; } = DayOfWeek.Monday;

    [Description("The most days that one need spans.")]
    public int LongestNeed { get; init; } = 1;

    /// <summary>What a wish may name.</summary>
    internal IReadOnlyList<string> Wishable => Shifts ?? Tasks;

    /// <summary>The first day of the week that holds this date.</summary>
    public DateOnly WeekOf(DateOnly date) =>
        date.AddDays(-((date.DayOfWeek - WeekStart + Calendar.DaysPerWeek) % Calendar.DaysPerWeek));

    public string? LabelOf(string worker) => Workers.FirstOrDefault(each => each.Name == worker)?.Label;
}

internal sealed record WorkerLabel(string Name, string? Label)
{
    public bool Pooled { get; init; }

    public IReadOnlyList<string> Skills { get; init; } = [];

    [Description("The contract's least hours, as an average for one week.")]
    public double? MinWeeklyHours { get; init; }

    [Description("Its most hours, likewise.")]
    public double? MaxWeeklyHours { get; init; }
}
