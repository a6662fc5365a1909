namespace Workforce.Experiments;

/// <summary>The largest settings that the command line and experiment files accept.</summary>
internal static class SolveLimits
{
    public const int Seconds = 1_000_000;
    public const int Threads = 256;
    public const long Iterations = 1_000_000_000_000_000;
}
