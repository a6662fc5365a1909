using Workforce.Core.Checking;
using Workforce.Core.Errors;
using Workforce.Core.Model;

namespace Workforce.Core.Building;

/// <summary>Joins the lines of a roster, one for each stretch, into designed shifts.</summary>
/// <param name="termsOf">What a worker may do. Null while that is not yet known.</param>
internal sealed class ShiftLines(ShiftIndex shifts, NameIndex tasks, Func<int, Worker>? termsOf, Findings findings)
{
    private const int Day = Calendar.MinutesPerDay;

    private readonly OrderedDictionary<Duty, List<Line>> _days = [];

    /// <summary>The starts and lengths that were read, and that no shift has.</summary>
    public HashSet<ShiftShape> Strange { get; } = [];

    /// <summary>Breaks are the gaps between lines, but people give them lines of their own.</summary>
    public bool IsBreak(string task) => !tasks.Knows(task) && NameIndex.Folded(task) is "BREAK" or "LUNCH";

    /// <param name="day">Whose day the line belongs to. Its task is not looked at.</param>
    /// <param name="task">Null where the line names none.</param>
    public void Add(Duty day, int? task, DutySpec spec)
    {
        if (spec is not { Start: { } start, End: { } end })
        {
            findings.ErrorOnce(
                "line without times",
                spec.At(spec.Start is null ? "start" : "end"),
                "With designed shifts, each duty needs a start and an end.",
                () => "Give a list the columns start and end, or write cells such as 09:00-17:00 calls."
            );
            return;
        }

        int first = (int)start.ToTimeSpan().TotalMinutes;
        int minutes = (int)(new TimeRange(start, end).Seconds / TimeSpan.SecondsPerMinute);
        int? type = spec.Shift is null ? null : shifts.FindShift(spec.Shift, spec, "shift");
        _days.TryAdd(day, []);
        _days[day].Add(new Line(spec, task ?? OnlyTask(day.Worker, spec), first, Math.Max(1, minutes), type));
    }

    /// <summary>A shift with a start and length that none has gets the nearest shape, which the checker then faults.</summary>
    public List<Duty> Join()
    {
        var duties = new List<Duty>();
        foreach ((Duty day, List<Line> lines) in _days)
        {
            if (!IsSound(lines))
            {
                continue;
            }

            int[] types = lines.Find(line => line.Type is not null)?.Type is { } named
                ? [named]
                : [.. Enumerable.Range(0, shifts.Design.Types.Length)];
            Stretches stretches = StartingWith(lines[0], lines);
            if (!ShapesOf(stretches, types).Any())
            {
                stretches = StartingWith(AfterLongestGap(lines), lines);
            }

            duties.Add(day with { Task = ShapeOf(stretches, types, day.Worker), Stretches = stretches });
        }

        return duties;
    }

    private static int Since(Line from, Line to) => (to.Start - from.Start + Day) % Day;

    private static Stretches StartingWith(Line first, List<Line> lines) =>
        new(
            from line in lines
            let start = first.Start + Since(first, line)
            orderby start
            select new Stretch(line.Task, start, start + line.Minutes)
        );

    /// <summary>Lines may have been sorted, and the time off is longer than any break.</summary>
    private static Line AfterLongestGap(List<Line> lines) =>
        lines.MinBy(first => lines.Max(line => Since(first, line) + line.Minutes))!;

    private int OnlyTask(int worker, DutySpec spec)
    {
        int[] able =
        [
            .. Enumerable.Range(0, tasks.Count).Where(task => termsOf?.Invoke(worker).Activities[task] != false),
        ];
        if (able.Length > 1 && termsOf is not null)
        {
            findings.ErrorOnce(
                "times without a task",
                spec.At("task"),
                $"These times name no task, and {spec.Worker:q} can do {able.Length}.",
                () => $"Name it, as in {new TimeRange(spec.Start!.Value, spec.End!.Value)} {tasks.NameOf(able[0])}."
            );
        }

        return able.FirstOrDefault();
    }

    private bool IsSound(List<Line> lines)
    {
        for (int at = 1; at < lines.Count; at++)
        {
            Line line = lines[at];
            foreach (Line other in lines.Take(at))
            {
                if (Since(other, line) < other.Minutes || Since(line, other) < line.Minutes)
                {
                    findings.Error(
                        line.Spec.Source,
                        $"{line.Spec.Worker:q} has {line.Time} here and {other.Time} on the same day ({other.Spec.Source}), which overlap.",
                        "Correct the times. A worker starts one shift a day, and does one task at a time."
                    );
                    return false;
                }

                if (line.Type is not null && other.Type is not null && line.Type != other.Type)
                {
                    findings.Error(
                        line.Spec.At("shift"),
                        $"{line.Spec.Worker:q} already has the shift {other.Spec.Shift:q} on this day ({other.Spec.Source}).",
                        "Name the same shift on all lines of a day."
                    );
                    return false;
                }
            }
        }

        return true;
    }

    private IEnumerable<int> ShapesOf(Stretches stretches, int[] types) =>
        types.Select(type => shifts.PlaceOf(type, stretches.Start, stretches.End - stretches.Start)).OfType<int>();

    private int ShapeOf(Stretches stretches, int[] types, int worker)
    {
        (bool, bool) Faults(int task) =>
            (
                ShiftChecker.Faults(shifts.Design, shifts.ShapeAt(task), stretches, tasks.NameOf).Any(),
                termsOf?.Invoke(worker).Tasks[task] == false
            );

        int[] fitting = [.. ShapesOf(stretches, types)];
        if (fitting.Length > 0)
        {
            return fitting.Length == 1 ? fitting[0] : fitting.MinBy(Faults);
        }

        ShiftShape nearest = shifts
            .Offered.Where(shape => types.Contains(shape.Type))
            .MinBy(shape => Math.Abs(shape.Start - stretches.Start) + Math.Abs(shape.End - stretches.End))!;
        Strange.Add(
            new ShiftShape(nearest.Type, stretches.Start, stretches.End - stretches.Start) { IsOffered = false }
        );
        return shifts.PlaceOf(nearest.Type, nearest.Start, nearest.Minutes)!.Value;
    }

    private sealed record Line(DutySpec Spec, int Task, int Start, int Minutes, int? Type)
    {
        public ClockSpan Time => ClockSpan.OfMinutes(Start, Start + Minutes);
    }
}
