using Workforce.Core;
using Workforce.Service.Configuration;

namespace Workforce.Service.Store;

/// <summary>A row of <c>workforce_runs</c>.</summary>
internal sealed class RunRow
{
    public long Seq { get; init; }

    public required string Id { get; init; }

    public RunKind Kind { get; init; }

    public string? Plan { get; init; }

    public required string Name { get; init; }

    public RunState State { get; init; }

    public string? Options { get; init; }

    public string? Fingerprint { get; init; }

    public long CreatedAt { get; init; }

    public long? StartedAt { get; init; }

    public long? FinishedAt { get; init; }

    public int Attempts { get; init; }

    /// <summary>Attempts that ended without a word.</summary>
    public int Crashes { get; init; }

    public string? Node { get; init; }

    public string? TraceId { get; init; }

    public bool CancelRequested { get; init; }

    public string? Progress { get; init; }

    public string? Result { get; init; }

    public string? Error { get; init; }

    public int? PublishedVersion { get; init; }

    public required string Files { get; init; }

    public required string Inputs { get; init; }

    public string? Batch { get; init; }

    public string? Work { get; init; }

    /// <summary>Null where no webhook is owed.</summary>
    public int? WebhookTries { get; init; }

    public static DateTimeOffset? Time(long? milliseconds) =>
        milliseconds is { } value ? DateTimeOffset.FromUnixTimeMilliseconds(value) : null;

    public Run ToRun() =>
        new(
            Id,
            Kind,
            Plan,
            Name,
            State,
            Json.Read<RunOptions>(Options),
            DateTimeOffset.FromUnixTimeMilliseconds(CreatedAt)
        )
        {
            StartedAt = Time(StartedAt),
            FinishedAt = Time(FinishedAt),
            Attempts = Attempts,
            Node = Node,
            TraceId = TraceId,
            CancelRequested = CancelRequested,
            Progress = Json.Read<RunProgress>(Progress),
            Result = Json.Read<RunResult>(Result),
            Error = Json.Read<RunError>(Error),
            PublishedVersion = PublishedVersion,
            Files = Json.Read<string[]>(Files),
            Inputs = Json.Read<string[]>(Inputs),
            Batch = Batch,
            Work = Json.Read<BatchWork>(Work),
        };
}
