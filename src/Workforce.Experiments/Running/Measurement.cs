namespace Workforce.Experiments.Running;

/// <summary>A run as seen from outside. <paramref name="Error"/> is null if it ended with a roster, or with a reasoned failure to find one.</summary>
internal sealed record Measurement(double WallSeconds, long? PeakBytes, string? Error)
{
    private const double BytesPerMegabyte = 1e6;

    public double? PeakMegabytes => PeakBytes / BytesPerMegabyte;

    /// <summary>The error lies in the problem file or its overrides.</summary>
    public bool IsBadInput { get; init; }

    /// <summary>Null for a run on this machine.</summary>
    public NodeMachine? Node { get; init; }
}
