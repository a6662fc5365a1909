using Workforce.Search.Tables;

namespace Workforce.Search.Design;

/// <summary>
/// Relates steps of the grid, counted from the first midnight, to the <see cref="Timeline"/>'s real seconds. Around the
/// hour that a clock change skips, the answers allow too much rather than too little.
/// </summary>
internal sealed class RealClock
{
    private readonly int[] _times;
    private readonly int[] _latestSoFar;
    private readonly int[] _soonestToCome;
    private readonly Dictionary<int, int[]> _restedAt = [];

    public RealClock(Calendar calendar, Timeline time, int gridSeconds, int steps)
    {
        _times = new int[steps];
        long origin = calendar.Instant(0) - time.Midnight(0);
        for (int step = 0; step < steps; step++)
        {
            _times[step] = (int)(calendar.Instant((long)step * gridSeconds) - origin);
        }

        (_latestSoFar, _soonestToCome) = ([.. _times], [.. _times]);
        for (int step = 1; step < steps; step++)
        {
            _latestSoFar[step] = Math.Max(_latestSoFar[step], _latestSoFar[step - 1]);
            _soonestToCome[^(step + 1)] = Math.Min(_soonestToCome[^(step + 1)], _soonestToCome[^step]);
        }
    }

    /// <summary>The first step at or after a time.</summary>
    public int FirstFrom(long time) => CountBelow(_latestSoFar, time);

    /// <summary>The last step at or before a time, or -1.</summary>
    public int LastUntil(long time) => CountBelow(_soonestToCome, time + 1) - 1;

    /// <summary>By the step at which a shift ends, the first at which another may start after this rest.</summary>
    public int[] RestedAt(int seconds)
    {
        lock (_restedAt)
        {
            return _restedAt.GetValueOrDefault(seconds)
                ?? (_restedAt[seconds] = Array.ConvertAll(_times, end => FirstFrom((long)end + seconds)));
        }
    }

    private static int CountBelow(int[] rising, long time)
    {
        (int low, int high) = (0, rising.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = rising[middle] < time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
