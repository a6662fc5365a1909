using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Formats.Wording;

/// <summary>A designed shift as people read it.</summary>
internal static class DesignWords
{
    public const string Break = "break";

    /// <summary>"day 09:00-17:30". The times are those worked, also where they fit no shape that is offered.</summary>
    public static string Name(Problem problem, int task, Stretches stretches)
    {
        ShiftShape shape = problem.Tasks[task].Shape!;
        return shape.Start == stretches.Start && shape.End == stretches.End
            ? problem.Tasks[task].Name
            : $"{problem.Tasks[task].Kind} {ClockSpan.OfMinutes(stretches.Start, stretches.End)}";
    }

    /// <summary>Whether a <see cref="Name"/> is that of this shift, at any times.</summary>
    public static bool IsNamed(string name, string shift) =>
        name.LastIndexOf(' ') is > 0 and var gap && name[..gap] == shift;

    public static string Clock(int minutes) => ClockSpan.Clock(minutes * TimeSpan.SecondsPerMinute);

    /// <summary>
    /// The shift's name, and then from when what is done: "day 09:00-17:30", "09:00 calls", "12:00 break", "12:30 chat".
    /// A grid's cell with these lines reads back as the same shift.
    /// </summary>
    public static List<string> Lines(Problem problem, int task, Stretches stretches)
    {
        // Where a task has the breaks' own word, they are the gaps between the stretches' times.
        bool namesBreaks = !problem
            .Tasks.Take(problem.Design!.Activities)
            .Any(each => each.Name.Equals(Break, StringComparison.OrdinalIgnoreCase));
        List<string> lines = [Name(problem, task, stretches)];
        int reached = stretches.Start;
        foreach ((int work, int start, int end) in stretches)
        {
            if (namesBreaks && start > reached)
            {
                lines.Add($"{Clock(reached)} {Break}");
            }

            lines.Add($"{(namesBreaks ? Clock(start) : ClockSpan.OfMinutes(start, end))} {problem.Tasks[work].Name}");
            reached = end;
        }

        return lines;
    }

    public static string InOneLine(Problem problem, int task, Stretches stretches) =>
        string.Join("; ", Lines(problem, task, stretches));

    /// <summary>"09:00–12:00 calls", "12:00–12:30 break" and so on.</summary>
    public static IEnumerable<string> Agenda(IReadOnlyList<TaskStretch> stretches)
    {
        static string Line(TimeOnly start, TimeOnly end, string what) =>
            FormattableString.Invariant($"{start:HH:mm}–{end:HH:mm} {what}");

        for (int at = 0; at < stretches.Count; at++)
        {
            if (at > 0 && stretches[at - 1].End != stretches[at].Start)
            {
                yield return Line(stretches[at - 1].End, stretches[at].Start, Break);
            }

            yield return Line(stretches[at].Start, stretches[at].End, stretches[at].Task);
        }
    }
}
