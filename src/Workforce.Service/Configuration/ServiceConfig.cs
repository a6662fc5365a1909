using Quartz;

namespace Workforce.Service.Configuration;

/// <summary>The settings of one node. The defaults serve uploads on loopback, with no plans.</summary>
internal sealed record ServiceConfig
{
    public const string DefaultUrl = "http://127.0.0.1:5170";
    public const string DefaultData = "workforce-data";

    public ImmutableArray<Uri> Urls { get; init; } = [new Uri(DefaultUrl)];

    /// <summary>The names under which clients reach the service, beyond loopback and plain addresses.</summary>
    public ImmutableArray<string> Hosts { get; init; } = [];

    public string Data { get; init; } = DefaultData;

    /// <summary>Submitted runs that a node solves at a time. Plans have a lane of their own, and batches as many lanes again.</summary>
    public int Concurrency { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public int KeepDays { get; init; } = 90;

    /// <summary>How long a node may be silent before the others take over its runs.</summary>
    public TimeSpan Failover { get; init; } = TimeSpan.FromSeconds(30);

    public bool LogsJson { get; init; }

    public Limits Limits { get; init; } = new();

    public ImmutableArray<PlanConfig> Plans { get; init; } = [];

    /// <summary>What the user should know about how the file was read.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    public PlanConfig? FindPlan(string? name) => Plans.FirstOrDefault(plan => plan.Name == name);
}

/// <summary>The most that a client may ask for: the size of a request, a run's seconds, and runs waiting.</summary>
internal sealed record Limits(int BodyMegabytes = 64, double TimeLimit = 3600, int Queue = 1000);

/// <summary>A problem that is solved again on a schedule. Paths are full.</summary>
/// <param name="Schedule">The cron expression as the user wrote it.</param>
internal sealed record PlanConfig(string Name, string Problem, string Schedule, CronExpression Cron, RunOptions Options)
{
    public const double DefaultWishCost = 200;

    /// <summary>Null leaves it to the problem file, as for <see cref="FreezeDays"/>.</summary>
    public double? ChangeCost { get; init; }

    public int? FreezeDays { get; init; }

    public string? Output { get; init; }

    public Uri? Webhook { get; init; }

    /// <summary>A run's result is a draft until a planner publishes it.</summary>
    public bool Approve { get; init; }

    /// <summary>A run that looks like an accident waits for a planner.</summary>
    public bool HoldBack { get; init; } = true;

    /// <summary>The price of each day on which a worker's granted wish is not met.</summary>
    public double WishCost { get; init; } = DefaultWishCost;

    /// <summary>A name stands in addresses and metric labels as it is.</summary>
    public static bool IsName(string text) =>
        text.Length is > 0 and <= 64
        && char.IsAsciiLetterOrDigit(text[0])
        && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_');
}
