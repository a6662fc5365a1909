using System.ComponentModel;
using Workforce.Service.Configuration;

namespace Workforce.Service.Store;

internal enum RunState
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>A problem that was uploaded; a plan's night; a plan run on request; a planner's edited roster; or part of an experiment or a backtest.</summary>
internal enum RunKind
{
    Submitted,
    Scheduled,
    Manual,
    Edit,
    Batch,
}

internal enum FailureReason
{
    Input,
    Infeasible,
    NoRoster,
    Unverified,
    Output,
    Interrupted,
    Fault,

    /// <summary>The roster looks like an accident, and waits for a planner to confirm it.</summary>
    HeldBack,
}

/// <summary>One solve, as the store keeps it and the API shows it.</summary>
internal sealed record Run(
    string Id,
    RunKind Kind,
    string? Plan,
    string Name,
    RunState State,
    RunOptions? Options,
    DateTimeOffset CreatedAt
)
{
    public DateTimeOffset? StartedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    [Description("How often the run was started. More than once follows a stop or a crash.")]
    public int Attempts { get; init; }

    [Description("The node of the latest attempt.")]
    public string? Node { get; init; }

    [Description("The OpenTelemetry trace of the latest attempt.")]
    public string? TraceId { get; init; }

    public bool CancelRequested { get; init; }

    public RunProgress? Progress { get; init; }

    [Description("The main fields of result.json.")]
    public RunResult? Result { get; init; }

    public RunError? Error { get; init; }

    [Description("The version of its plan's roster that this run published.")]
    public int? PublishedVersion { get; init; }

    [Description("Each is at /api/runs/{id}/{file}.")]
    public IReadOnlyList<string> Files { get; init; } = [];

    [Description("The problem file, then its tables. Each is at /api/runs/{id}/inputs/{index}, counted from 0.")]
    public IReadOnlyList<string> Inputs { get; init; } = [];

    [Description("The experiment or backtest that it is part of.")]
    public string? Batch { get; init; }

    [Description("What a run of a batch does.")]
    public BatchWork? Work { get; init; }

    internal bool IsActive => State is RunState.Queued or RunState.Running;

    public static Run New(RunKind kind, string? plan, string name, RunOptions? options, DateTimeOffset now) =>
        new(Guid.CreateVersion7(now).ToString("N"), kind, plan, AsName(name), RunState.Queued, options, now);

    /// <summary>Fit for a list and for the log.</summary>
    public static string AsName(string text) => string.Concat(text.Take(200).Select(c => char.IsControl(c) ? ' ' : c));
}

internal sealed record RunProgress(
    string Phase,
    double Seconds,
    double? Cost,
    double? Bound,
    double? Gap,
    long Evaluations
)
{
    [Description("The cost of the saved roster from which the latest attempt started.")]
    public double? ResumedFrom { get; init; }

    [Description("How cost and bound have moved, thinned to at most 64 points.")]
    public ImmutableArray<TrailPoint> Trail { get; init; } = [];
}

internal sealed record TrailPoint(double Seconds, double? Cost, double? Bound);

internal sealed record RunResult(
    string? Status,
    string? StoppedBy,
    bool Verified,
    double? Bound,
    double? Gap,
    string Currency,
    IReadOnlyDictionary<string, double> Cost,
    IReadOnlyDictionary<string, int> Hired,
    int Changes
)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public int? Scenarios { get; init; }

    [Description("Where the scenarios are a sample: the roster's cost on fresh ones.")]
    public FreshResult? Fresh { get; init; }
}

internal sealed record FreshResult(
    int Scenarios,
    double Cost,
    [property: Description("Half the 95% interval.")] double Margin
);

internal sealed record RunError(FailureReason Reason, string Message);

internal sealed record StoredFile(string Name, byte[] Content);
