using System.Diagnostics;

namespace Workforce.Cli;

/// <summary>The time since this process began, which time limits and reported times count from.</summary>
internal sealed class ProcessClock
{
    // A shell that replaces itself with this program passes on its own, older, start time. No start-up takes this long.
    private static readonly TimeSpan LongestStartUp = TimeSpan.FromSeconds(1);

    private readonly long _created = Stopwatch.GetTimestamp();
    private readonly Lazy<TimeSpan> _startUp;

    public ProcessClock() => _startUp = new(MeasureStartUp);

    public TimeSpan Elapsed => _startUp.Value + Stopwatch.GetElapsedTime(_created);

    private TimeSpan MeasureStartUp()
    {
        using var process = Process.GetCurrentProcess();
        DateTime started = process.StartTime.ToUniversalTime();
        TimeSpan startUp = DateTime.UtcNow - started - Stopwatch.GetElapsedTime(_created);
        return startUp > TimeSpan.Zero && startUp < LongestStartUp ? startUp : TimeSpan.Zero;
    }
}
