using Workforce.Core;

namespace Workforce.Formats.Wording;

/// <summary>A stretch of a designed shift by name and by the clock. An end before the start lies on the next day.</summary>
internal sealed record TaskStretch(string Task, TimeOnly Start, TimeOnly End)
{
    /// <summary>Null for a duty that is not designed.</summary>
    public static TaskStretch[]? AllOf(Problem problem, Stretches? stretches) =>
        stretches
            ?.Select(each => new TaskStretch(problem.Tasks[each.Task].Name, TimeOf(each.Start), TimeOf(each.End)))
            .ToArray();

    /// <summary>Its start and end in minutes since the midnight before its shift starts.</summary>
    public (int Start, int End) MinutesIn(TimeOnly shiftStart)
    {
        int start = (int)(shiftStart.ToTimeSpan() + (Start - shiftStart)).TotalMinutes;
        return (start, start + (int)(new TimeRange(Start, End).Seconds / TimeSpan.SecondsPerMinute));
    }

    private static TimeOnly TimeOf(int minutes) => TimeOnly.MinValue.AddMinutes(minutes);
}
