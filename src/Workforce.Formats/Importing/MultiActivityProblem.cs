using System.Globalization;
using System.Text;
using System.Text.Json;
using Workforce.Core;
using Workforce.Core.Errors;
using Workforce.Core.Text;
using static Workforce.Formats.Importing.MultiActivityInstance;

namespace Workforce.Formats.Importing;

/// <summary>Writes a multi-activity instance as a person would write the problem and its tables.</summary>
internal static class MultiActivityProblem
{
    public const string StaffFile = "staff.csv";
    public const string DemandFile = "demand.csv";

    /// <summary>For work where no cover is stated. The benchmark bars that, and demand has no hard maximum.</summary>
    private const int BarredCost = 1_000_000;

    public static string Write(MultiActivityInstance instance, string name)
    {
        int days = instance.Days;
        string tasks = string.Join(", ", instance.Cover.Select((_, task) => Message.Of($"{{name: {task + 1}}}")));
        return string.Create(
            CultureInfo.InvariantCulture,
            $$"""
            {{InrcProblem.Mark}}, from an instance of the multi-activity benchmark (Qu and Curtois, 2020).
            name: {{JsonSerializer.Serialize(name)}}

            # Work runs from 06:00 on day 1 to 06:00 on day {{days + 1}}, so a last shift can start at midnight.
            calendar: {days: {{days + 1}}}

            tasks: [{{tasks}}]

            shifts:
              - name: shift
                start: ["06:00..10:00", "14:00..18:00", "20:00..00:00"]
                step: {{StepMinutes}}
                hours: 6..10
                minTaskMinutes: 60

            contracts:
              - name: staff
                rules: {minRestHours: 14, maxConsecutiveDays: 5}

            workers: {file: {{StaffFile}}}

            # Each amount must be met. A quarter hour with more than max costs the square of the excess.
            demand: {file: {{DemandFile}}}

            """
        );
    }

    public static string Staff(MultiActivityInstance instance)
    {
        static double Hours(int minutes) => Math.Round((double)minutes / TimeSpan.MinutesPerHour, 6);

        string closed = Message.Of($"day 1 00:00-06:00; day {instance.Days + 1} 06:00-24:00");
        IEnumerable<string> rows = instance.Staff.Select(worker =>
            Message.Of($"{worker.Name},staff,{Hours(worker.Minutes.Min)},{Hours(worker.Minutes.Max)},{closed}\n")
        );
        return "name,contract,minHours,maxHours,unavailable\n" + string.Concat(rows);
    }

    /// <summary>One row for each run of quarter hours of a day that have the same cover.</summary>
    public static string Demand(MultiActivityInstance instance, Source source, Findings findings)
    {
        var table = new StringBuilder("task,days,time,every,amount,max,excessCost\n");
        int unstated = 0;
        foreach ((int task, InrcRange?[] cover) in instance.Cover.Index())
        {
            for (int first = FirstStep, end; first < instance.EndStep; first = end)
            {
                end = first + 1;
                while (end < instance.EndStep && end % StepsPerDay != 0 && cover[end] == cover[first])
                {
                    end++;
                }

                unstated += cover[first] is null ? end - first : 0;
                (int least, int most, int cost) = cover[first] is var (min, max) ? (min, max, 1) : (0, 0, BarredCost);
                table.Append(
                    CultureInfo.InvariantCulture,
                    $"{task + 1},{(first / StepsPerDay) + 1},{Times(first, end)},{StepMinutes},{least},{most},{cost}\n"
                );
            }
        }

        if (unstated > 0)
        {
            findings.Note(
                source,
                $"No cover is stated for {Plural.Of(unstated, "quarter hour")} of a task. The benchmark bars work there, and the problem prices it at {BarredCost:N0}."
            );
        }

        return table.ToString();
    }
}
