using Workforce.Core.Text;

namespace Workforce.Core.Model;

/// <summary>A stretch of time by the wall clock, in seconds since the midnight that starts day 0.</summary>
internal readonly record struct ClockSpan(long Start, long End)
{
    public long Seconds => End - Start;

    /// <summary>The day on which it starts.</summary>
    public int Day => (int)Math.Floor((double)Start / Calendar.SecondsPerDay);

    /// <summary>From minutes since the midnight that starts day 0.</summary>
    public static ClockSpan OfMinutes(int start, int end) =>
        new(start * TimeSpan.SecondsPerMinute, end * TimeSpan.SecondsPerMinute);

    /// <summary>"06:30".</summary>
    public static string Clock(long seconds)
    {
        long ofDay = ((seconds % Calendar.SecondsPerDay) + Calendar.SecondsPerDay) % Calendar.SecondsPerDay;
        return Message.Of($"{new TimeOnly(ofDay * TimeSpan.TicksPerSecond):HH:mm}");
    }

    /// <summary>The same time in order, with spans that touch or overlap made one.</summary>
    public static ImmutableArray<ClockSpan> Merged(IEnumerable<ClockSpan> spans)
    {
        var merged = new List<ClockSpan>();
        foreach (ClockSpan span in spans.OrderBy(span => span.Start))
        {
            if (merged is [.., var last] && span.Start <= last.End)
            {
                merged[^1] = last with { End = Math.Max(last.End, span.End) };
            }
            else
            {
                merged.Add(span);
            }
        }

        return [.. merged];
    }

    /// <summary>The same span, counted from the midnight that starts another day.</summary>
    public ClockSpan Since(int day) =>
        new(Start - ((long)day * Calendar.SecondsPerDay), End - ((long)day * Calendar.SecondsPerDay));

    public bool Contains(ClockSpan other) => Start <= other.Start && other.End <= End;

    /// <summary>Spans that only touch do not overlap.</summary>
    public bool Overlaps(ClockSpan other) => Start < other.End && other.Start < End;

    /// <summary>"22:00-06:00", or "18:00-24:00".</summary>
    public override string ToString() => $"{Clock(Start)}-{(End % Calendar.SecondsPerDay == 0 ? "24:00" : Clock(End))}";
}
