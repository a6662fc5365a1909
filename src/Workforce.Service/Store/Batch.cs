using System.ComponentModel;
using System.Text.Json.Serialization;
using Workforce.Planning;

namespace Workforce.Service.Store;

/// <summary>The runs of one experiment or backtest, which share their files and are removed together.</summary>
internal sealed record Batch(
    string Id,
    string Name,
    [property: Description("When it was last begun, or given a file or a run.")] DateTimeOffset UsedAt,
    [property: Description("The ids of its runs that wait.")] IReadOnlyList<string> Queued,
    [property: Description("The ids of its runs that a node has taken.")] IReadOnlyList<string> Running
);

/// <summary>One solve, or with <see cref="Period"/> the five of a backtest's period.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record BatchWork(
    [property: Description("The problem file, then those that it names.")] IReadOnlyList<BatchFile> Files,
    int Threads
)
{
    [Description("Values of the problem to replace, as with --set.")]
    public IReadOnlyDictionary<string, string> Set { get; init; } = new Dictionary<string, string>();

    public Algorithm Algorithm { get; init; }

    [Description("False is --no-exact.")]
    public bool Exact { get; init; } = true;

    public long? Iterations { get; init; }

    [Description("A roster to start from.")]
    public BatchFile? StartFrom { get; init; }

    [Description("The first date of a backtest's period. The run then gives period.json in place of a plan's files.")]
    public DateOnly? Period { get; init; }

    [Description("As a backtest's --lead.")]
    public int LeadDays { get; init; }

    internal IEnumerable<BatchFile> AllFiles => StartFrom is null ? Files : Files.Append(StartFrom);
}

internal sealed record BatchFile(
    [property: Description("A table's is the problem file's folder, followed by what that file calls it.")] string Path,
    [property: Description("Names a file that was put into the batch.")] string Sha256
);
