namespace Workforce.Core.Model;

/// <summary>Relates a problem's duties to the wall clock.</summary>
internal static class Timetable
{
    /// <summary>A duty can start after its day's midnight and last two days, so it ends at most so many days later.</summary>
    public const int LongestReach = 3;

    /// <summary>Null for a duty without a start time.</summary>
    public static ClockSpan? SpanOf(this Problem problem, int slot, int task) =>
        problem.WallClock(slot, task) is var (start, end) ? new ClockSpan(start, end) : null;

    /// <summary>The duties on these tasks that overlap a span, slot by slot. Some may lie outside the calendar.</summary>
    public static List<(DutyCell Cell, ClockSpan Span)> Overlapping(
        this Problem problem,
        ClockSpan span,
        ImmutableArray<int> tasks
    )
    {
        var found = new List<(DutyCell, ClockSpan)>();
        int end = problem.Calendar.SlotOf(new ClockSpan(span.End - 1, span.End).Day + 1, 0);
        for (int slot = problem.Calendar.SlotOf(span.Day - LongestReach, 0); slot < end; slot++)
        {
            foreach (int task in tasks)
            {
                if (problem.SpanOf(slot, task) is { } duty && duty.Overlaps(span))
                {
                    found.Add((new DutyCell(slot, task), duty));
                }
            }
        }

        return found;
    }

    /// <summary>The duties on these tasks that last through all of a span, slot by slot.</summary>
    public static ImmutableArray<DutyCell> Spanning(this Problem problem, ClockSpan span, ImmutableArray<int> tasks) =>
        [.. problem.Overlapping(span, tasks).Where(duty => duty.Span.Contains(span)).Select(duty => duty.Cell)];

    /// <summary>The tasks that can be a duty: all, or with designed shifts their shapes.</summary>
    public static ImmutableArray<int> DutyTasks(this Problem problem)
    {
        int first = problem.Design?.Activities ?? 0;
        return [.. Enumerable.Range(first, problem.Tasks.Length - first)];
    }

    /// <summary>The tasks that a wish is about.</summary>
    public static ImmutableArray<int> TasksOf(this Problem problem, Request wish) =>
        wish switch
        {
            { Task: { } task } => [task],
            { Shift: { } shift } => problem.DutyTasks().RemoveAll(task => problem.Tasks[task].Kind != shift),
            _ => problem.DutyTasks(),
        };

    /// <summary>The same wish by the clock.</summary>
    public static Request During(this Request wish, ClockSpan time, Problem problem)
    {
        ImmutableArray<int> tasks = problem.TasksOf(wish);
        IEnumerable<DutyCell> cells = wish.Want
            ? problem.Spanning(time, tasks)
            : problem.Overlapping(time, tasks).Select(duty => duty.Cell);
        bool Counts(DutyCell cell) =>
            problem.IsPlanned(cell) && (wish.Period is null || wish.Period == problem.Calendar.PeriodOf(cell.Slot));

        return wish with
        {
            Time = time,
            Cells = [.. cells.Where(Counts)],
        };
    }

    public static bool IsPlanned(this Problem problem, DutyCell cell) =>
        cell.Slot >= 0 && cell.Slot < problem.Calendar.Slots;

    public static bool Bars(this ClockRule rule, Problem problem, int slot, int task) =>
        rule.Bars(problem.Calendar.DayOf(slot), problem.SpanOf(slot, task));

    /// <summary>None of the worker's times stands against the duty.</summary>
    public static bool IsFreeFor(this Worker worker, Problem problem, int slot, int task) =>
        !worker.ClockRules.Any(rule => rule.Bars(problem, slot, task));

    /// <summary>The worker is unavailable or on leave for some hours of the duty.</summary>
    public static bool IsAwayDuring(this Worker worker, Problem problem, int slot, int task) =>
        worker.ClockRules.Any(rule => rule.IsAbsence && rule.Bars(problem, slot, task));
}
