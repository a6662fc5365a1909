using Workforce.Core.Model;
using Workforce.Core.Text;

namespace Workforce.Core.Checking;

/// <summary>The rules on what is done within one designed shift.</summary>
internal static class ShiftChecker
{
    public static IEnumerable<Breach> Check(ShiftDesign design, WorkedSchedule schedule, WorkedDuty duty)
    {
        (Problem problem, Worker worker) = (schedule.Problem, schedule.Worker);
        (WorkTask task, Stretches stretches) = (problem.Tasks[duty.Task], schedule.StretchesOf(duty.Slot)!);
        Stretches? frozen = problem.Published.SettledStretches(schedule.Season, schedule.Index, duty.Slot);
        bool isAsFrozen = duty.IsSettled && stretches.Equals(frozen);

        string NameOf(int index) => problem.Tasks[index].Name;
        if (duty.IsSettled && frozen is not null && !isAsFrozen)
        {
            yield return schedule.BreachOf(
                "frozen",
                duty.Day,
                $"has {stretches.InWords(problem)} on a day that is frozen with {frozen.InWords(problem)}"
            );
        }

        foreach (string fault in Faults(design, task.Shape!, stretches, NameOf))
        {
            yield return schedule.BreachOf("shifts", duty.Day, fault, isAsFrozen);
        }

        foreach (int barred in stretches.Select(each => each.Task).Distinct().Where(each => !worker.Activities[each]))
        {
            yield return schedule.BreachOf(
                "tasks",
                duty.Day,
                $"has {NameOf(barred)}, which is not among their tasks",
                isAsFrozen
            );
        }

        // Whoever can do no task can work no shift, which has just been said.
        if (task.Shape!.IsOffered && !worker.Tasks[duty.Task] && worker.Activities.Contains(true))
        {
            yield return schedule.BreachOf(
                "shifts",
                duty.Day,
                $"has {task.Name}, and {task.Kind} is not for their contract",
                duty.IsSettled
            );
        }
    }

    /// <summary>What is wrong, in words that follow a worker's name. Whether they can do its tasks is not looked at.</summary>
    public static IEnumerable<string> Faults(
        ShiftDesign design,
        ShiftShape shape,
        Stretches stretches,
        Func<int, string> nameOf
    )
    {
        ShiftType type = design.Types[shape.Type];
        ClockSpan whole = ClockSpan.OfMinutes(stretches.Start, stretches.End);
        if (!shape.IsOffered || stretches.Start != shape.Start || stretches.End != shape.End)
        {
            yield return $"works {whole}, which is no start and length of the shift {type.Name}";
        }

        foreach (Stretch stretch in stretches)
        {
            int minutes = stretch.End - stretch.Start;
            if (minutes < type.LeastTaskMinutes)
            {
                yield return Message.Of(
                    $"has {nameOf(stretch.Task)} for only {Plural.Of(minutes, "minute")} ({stretch.On(0)}), and needs {type.LeastTaskMinutes}"
                );
            }

            if (stretch.Start != stretches.Start && stretch.Start % design.GridMinutes != 0)
            {
                yield return Message.Of(
                    $"starts {nameOf(stretch.Task)} at {ClockSpan.Clock(stretch.On(0).Start)}, which is off the grid of {design.GridMinutes} minutes"
                );
            }
        }

        foreach (string fault in Breaks([.. type.BreaksIn(stretches.End - stretches.Start)], stretches, whole))
        {
            yield return fault;
        }
    }

    private static IEnumerable<string> Breaks(ShiftBreak[] due, Stretches stretches, ClockSpan whole)
    {
        (int Start, int End)[] gaps =
        [
            .. stretches
                .Zip(stretches.Skip(1), (before, after) => (Start: before.End, End: after.Start))
                .Where(gap => gap.Start < gap.End),
        ];
        string Clock(int minutes) => ClockSpan.Clock((stretches.Start + minutes) * TimeSpan.SecondsPerMinute);
        string Words(ShiftBreak rest) =>
            rest.Earliest == rest.Latest
                ? Message.Of($"{rest.Minutes} minutes from {Clock(rest.Earliest)}")
                : Message.Of($"{rest.Minutes} minutes that start from {Clock(rest.Earliest)} to {Clock(rest.Latest)}");

        if (gaps.Length != due.Length)
        {
            string needs = due.Length == 0 ? "none" : string.Join(", then ", due.Select(Words));
            yield return $"has {(gaps.Length == 0 ? "no break" : Plural.Of(gaps.Length, "break"))} in {whole}, and needs {needs}";
            yield break;
        }

        foreach (((int start, int end), ShiftBreak rest) in gaps.Zip(due))
        {
            int after = start - stretches.Start;
            if (end - start != rest.Minutes || after < rest.Earliest || after > rest.Latest)
            {
                yield return $"has a break {ClockSpan.OfMinutes(start, end)}, and needs {Words(rest)}";
            }
        }
    }
}
