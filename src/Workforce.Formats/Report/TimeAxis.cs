using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Formats.Charts;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Report;

/// <summary>Time as an axis.</summary>
internal static class TimeAxis
{
    private const int MostTickedDays = 8;
    private const int MostTickedWeeks = 13;

    /// <summary>In seconds, with ticks on whole hours.</summary>
    public static Axis Hours(long start, long end, int mostTicks = 8)
    {
        const long Hour = Calendar.SecondsPerHour;
        long first = (long)Math.Floor((double)start / Hour) * Hour;
        long step = (long)Math.Ceiling((double)(end - first) / (mostTicks * Hour)) * Hour;
        int steps = (int)Math.Ceiling((double)(end - first) / step);
        return Axis.Of("", [.. Enumerable.Range(0, steps + 1).Select(tick => (double)(first + (tick * step)))], time =>
            ClockSpan.Clock((long)time)
        );
    }

    /// <summary>In slots, with a tick at every day, week or four weeks.</summary>
    public static Axis Of(Calendar calendar)
    {
        int periods = calendar.Periods.Length;
        int step = calendar.Days switch
        {
            <= MostTickedDays => 1,
            <= MostTickedWeeks * Calendar.DaysPerWeek => Calendar.DaysPerWeek,
            _ => 4 * Calendar.DaysPerWeek,
        };

        var ticks = new List<double>();
        for (int day = 0; day < calendar.Days; day += step)
        {
            ticks.Add(day * periods);
        }

        string Label(double slot)
        {
            int day = (int)slot / periods;
            return day >= calendar.Days ? ""
                : step == 1 ? calendar.ShortWeekday(day)
                : CalendarWords.Day(calendar, day);
        }

        IEnumerable<int> closed = Enumerable.Range(0, calendar.Days).Where(calendar.Closed.Contains);
        return Axis.Of("", [.. ticks, calendar.Slots], Label) with
        {
            LabelsStretches = true,
            Closed = [.. closed.Select(day => ((double)day * periods, (day + 1.0) * periods))],
            LookAheadFrom = calendar.PublishDays < calendar.Days ? calendar.PublishDays * periods : null,
        };
    }
}
