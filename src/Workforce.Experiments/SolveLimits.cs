namespace Workforce.Experiments;

/// <summary>The range of the settings that the command line, experiment files and batches accept.</summary>
internal static class SolveLimits
{
    public const double LeastSeconds = 0.001;
    public const int Seconds = 1_000_000;
    public const int Threads = 256;
    public const long Iterations = 1_000_000_000_000_000;
}
