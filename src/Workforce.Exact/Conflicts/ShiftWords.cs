using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Core.Text;

namespace Workforce.Exact.Conflicts;

/// <summary>What an entry of <c>shifts</c> asks, in the user's own figures.</summary>
internal static class ShiftWords
{
    public static Source SourceOf(Problem problem, int type, string key) =>
        problem.Spec?.Shifts[type].At(key) ?? problem.Design!.Types[type].Source;

    /// <summary>The types of shift that the worker's contract may not work.</summary>
    public static int[] ClosedTo(Problem problem, Worker worker) =>
        [
            .. problem
                .Tasks.Where(
                    (task, t) =>
                        task.Shape is { IsOffered: true } && !worker.Tasks[t] && worker.Activities.Contains(true)
                )
                .Select(task => task.Shape!.Type)
                .Distinct(),
        ];

    public static string Breaks(Problem problem, int index)
    {
        static string Words(ShiftBreak rest) =>
            Message.Of($"a break of {rest.Minutes} minutes after {Hours(rest.Earliest, rest.Latest)}")
            + (rest.FromMinutes > 0 ? $" if it lasts {Hours(rest.FromMinutes, rest.FromMinutes)} or more" : "");

        ShiftType type = problem.Design!.Types[index];
        return $"The shift {type.Name} has {string.Join(", and ", type.Breaks.Select(Words))}. Nobody counts during a break.";
    }

    public static string ShortestStretch(Problem problem, int index)
    {
        ShiftType type = problem.Design!.Types[index];
        return Message.Of(
            $"In the shift {type.Name}, each stretch on a task lasts at least {type.LeastTaskMinutes} minutes."
        );
    }

    /// <summary>A sentence to follow a list of workers. It is empty unless shifts are designed.</summary>
    public static string OneADay(Problem problem)
    {
        string Words(int type, IEnumerable<ShiftShape> shapes) =>
            $"{problem.Design!.Types[type].Name} lasts {Hours(shapes.Min(shape => shape.Minutes), shapes.Max(shape => shape.Minutes))}";

        string[] lengths =
        [
            .. problem
                .Tasks.Select(task => task.Shape)
                .OfType<ShiftShape>()
                .Where(shape => shape.IsOffered)
                .GroupBy(shape => shape.Type, Words),
        ];
        return lengths.Length == 0 ? "" : $" Nobody starts two shifts on one day, and {Message.Some(lengths)}.";
    }

    private static string Hours(double leastMinutes, double mostMinutes)
    {
        (double least, double most) = (leastMinutes / Calendar.MinutesPerHour, mostMinutes / Calendar.MinutesPerHour);
        return least == most ? Message.Of($"{least:0.##} h") : Message.Of($"{least:0.##} to {most:0.##} h");
    }
}
