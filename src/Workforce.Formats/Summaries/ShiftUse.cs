using Workforce.Core;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Summaries;

/// <summary>What was designed from one entry of <c>shifts</c> in one season. Times are in minutes.</summary>
internal sealed record ShiftUse(
    string Name,
    int Season,
    int Count,
    double PaidHours,
    ShiftRange Starts,
    ShiftRange Lengths
)
{
    public const string Heading = "Shifts designed";

    /// <summary>An entry that nobody works is left out.</summary>
    public static List<ShiftUse> AllOf(Problem problem, Roster roster) =>
        problem.Design is null ? [] : Gather(problem, roster);

    /// <summary>"day", "120 shifts", "840 h paid", "starting 07:00 to 14:00, for 4 to 8 h".</summary>
    public string[] Row(Problem problem) =>
        [
            CalendarWords.InSeason(Name, problem, Season),
            Figures.Count(Count, "shift"),
            $"{Figures.Brief(PaidHours)} h paid",
            $"starting {Starts.ToString(DesignWords.Clock)}, for {Lengths.ToString(minutes => Figures.Brief(TimeSpan.FromMinutes(minutes).TotalHours))} h",
        ];

    private static List<ShiftUse> Gather(Problem problem, Roster roster)
    {
        int types = problem.Design!.Types.Length;
        var uses = new ShiftUse?[problem.Seasons.Length * types];
        foreach (Duty duty in roster.Duties)
        {
            (WorkTask shape, Stretches stretches) = (problem.Tasks[duty.Task], duty.Stretches!);
            ref ShiftUse? use = ref uses[(duty.Season * types) + shape.Shape!.Type];
            use = new ShiftUse(
                shape.Kind,
                duty.Season,
                (use?.Count ?? 0) + 1,
                (use?.PaidHours ?? 0) + problem.PaidHours(duty.Day, duty.Task),
                ShiftRange.Widened(use?.Starts, stretches.Start),
                ShiftRange.Widened(use?.Lengths, stretches.End - stretches.Start)
            );
        }

        return [.. uses.OfType<ShiftUse>()];
    }
}

internal sealed record ShiftRange(int Least, int Most)
{
    public static ShiftRange Widened(ShiftRange? range, int minutes) =>
        new(Math.Min(range?.Least ?? minutes, minutes), Math.Max(range?.Most ?? minutes, minutes));

    public string ToString(Func<int, string> format) =>
        Least == Most ? format(Least) : $"{format(Least)} to {format(Most)}";
}
