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

    /// <summary>"day", "120 shifts", "840 paid hours", "starting 07:00 to 14:00, for 4 to 8 h".</summary>
    public string[] Row(Problem problem) =>
        [
            CalendarWords.InSeason(Name, problem, Season),
            Figures.Count(Count, "shift"),
            $"{Figures.Brief(PaidHours)} h paid",
            $"starting {Starts.ToString(DesignWords.Clock)}, for {Lengths.ToString(minutes => Figures.Brief(TimeSpan.FromMinutes(minutes).TotalHours))} h",
        ];

    private static List<ShiftUse> Gather(Problem problem, Roster roster) =>
        [
            .. from duty in roster.Duties
            group duty by (duty.Season, problem.Tasks[duty.Task].Shape!.Type) into alike
            orderby alike.Key
            select new ShiftUse(
                problem.Design!.Types[alike.Key.Type].Name,
                alike.Key.Season,
                alike.Count(),
                alike.Sum(duty => problem.PaidHours(duty.Day, duty.Task)),
                ShiftRange.Of(alike.Select(duty => duty.Stretches!.Start)),
                ShiftRange.Of(alike.Select(duty => duty.Stretches!.End - duty.Stretches.Start))
            ),
        ];
}

internal sealed record ShiftRange(int Least, int Most)
{
    public static ShiftRange Of(IEnumerable<int> minutes) => new(minutes.Min(), minutes.Max());

    public string ToString(Func<int, string> format) =>
        Least == Most ? format(Least) : $"{format(Least)} to {format(Most)}";
}
