using System.Globalization;
using System.Text;
using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Formats.Output;
using Workforce.Formats.Wording;

namespace Workforce.Formats;

/// <summary>Writes <c>roster.csv</c>: one line per duty, or per stretch of a designed shift, ordered by season, worker and time.</summary>
public static class RosterWriter
{
    public static void Write(Stream stream, Problem problem, Roster roster) =>
        Write(stream, problem, roster, problem.Calendar.Days);

    /// <summary>Only the duties before <paramref name="endDay"/>.</summary>
    internal static void Write(Stream stream, Problem problem, Roster roster, int endDay)
    {
        string[] seasons = [.. problem.Seasons.Select(season => CsvCell.Text(season.Name))];
        string[] workers = [.. problem.Workers.Select(worker => CsvCell.Text(worker.Name))];
        string[] periods = [.. problem.Calendar.Periods.Select(period => CsvCell.Text(period.Name))];
        string[] tasks = [.. problem.Tasks.Select(task => CsvCell.Text(task.Name))];
        var days = new string[problem.Calendar.Days];
        for (int day = 0; day < days.Length; day++)
        {
            days[day] = string.Create(
                CultureInfo.InvariantCulture,
                $"{day + 1},{Figures.Date(problem.Calendar.DateOf(day))}"
            );
        }

        // Excel reads UTF-8 as such only after a byte order mark, which plain ASCII can do without.
        bool isAscii = Array.TrueForAll<string>([.. seasons, .. workers, .. periods, .. tasks], name =>
            Ascii.IsValid(name)
        );
        using var writer = new StreamWriter(
            stream,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: !isAscii),
            1 << 16,
            leaveOpen: true
        );
        writer.Write($"season,worker,day,date,period,task{(problem.Design is null ? "" : ",start,end,shift")}\n");
        foreach (Duty duty in roster.Duties)
        {
            if (duty.Day >= endDay)
            {
                continue;
            }

            string place = string.Join(
                ',',
                seasons[duty.Season],
                workers[duty.Worker],
                days[duty.Day],
                periods[duty.Period]
            );
            if (duty.Stretches is null)
            {
                writer.Write($"{place},{tasks[duty.Task]}\n");
                continue;
            }

            string shift = CsvCell.Text(problem.Tasks[duty.Task].Kind);
            foreach (Stretch stretch in duty.Stretches)
            {
                (long start, long end) = stretch.On(0);
                writer.Write(
                    $"{place},{tasks[stretch.Task]},{ClockSpan.Clock(start)},{ClockSpan.Clock(end)},{shift}\n"
                );
            }
        }
    }
}
