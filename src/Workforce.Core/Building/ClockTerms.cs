using Workforce.Core.Model;
using Workforce.Core.Specs;

namespace Workforce.Core.Building;

/// <summary>Resolves the times under <c>available</c>, <c>unavailable</c> and <c>leave</c>.</summary>
/// <param name="frame">Has the calendar and the tasks.</param>
internal sealed class ClockTerms(Problem frame, Scope scope, DayIndex dayIndex)
{
    /// <summary>The worker with the rule that these days give, in place of any earlier one under that key.</summary>
    public Worker With(Worker worker, IReadOnlyList<DaySpec>? days, Spec owner, string key)
    {
        if (RuleOf(days, owner, key) is not { } rule)
        {
            return worker;
        }

        if (
            frame.Design is null
            && days!.Any(day => day.Time is not null)
            && Duties(worker, 0).Where(cell => frame.SpanOf(cell.Slot, cell.Task) is null).ToList() is [var untimed, ..]
        )
        {
            scope.Findings.ErrorOnce(
                "times without starts",
                owner.At(key),
                $"Times of day need start times, and {frame.Tasks[untimed.Task].Name:q} has none.",
                () => "Give the task or the periods a start, such as \"08:00\", or write whole days."
            );
        }

        worker = worker with
        {
            ClockRules = worker.ClockRules.RemoveAll(other => other.Key == key).Add(rule),
            RuleSources = worker.RuleSources.SetItem(key, owner.At(key)),
        };
        if (
            key == ClockRule.Available
            && Enumerable.Range(0, frame.Calendar.Days).All(day => BarsAll([rule], worker, day))
        )
        {
            scope.Findings.NoteSome(
                "never available",
                owner.At(key),
                $"No shift of the calendar lies wholly within these times, so {worker.FullName} cannot work. Widen them, or add a task that fits."
            );
        }

        return worker;
    }

    /// <summary>The known days on which their availability and their weekly times away leave a worker no duty.</summary>
    public IEnumerable<int> StandingDaysOff(Worker worker, WorkerSpec? own, int[] days)
    {
        ClockRule? weekly = own is null
            ? null
            : RuleOf([.. own.Unavailable.Where(day => day.Kind == DayKind.Weekday)], own, ClockRule.Unavailable);
        ClockRule[] rules = [.. worker.ClockRules.Where(rule => !rule.IsAbsence).Append(weekly).OfType<ClockRule>()];
        return rules.Length == 0 ? [] : days.Where(day => BarsAll(rules, worker, day));
    }

    private ClockRule? RuleOf(IReadOnlyList<DaySpec>? days, Spec owner, string key)
    {
        if (days is null || (key != ClockRule.Available && days.All(day => day.Time is null)))
        {
            return null;
        }

        if (key != ClockRule.Available)
        {
            return new ClockRule(key, dayIndex.Times(days, owner, key));
        }

        // A night may run from given times into a day that is free as a whole.
        int[] whole = dayIndex.Whole(days, owner, key);
        ImmutableArray<ClockSpan> times = ClockSpan.Merged(
            dayIndex.Times(days, owner, key).Concat(whole.Select(TimeRange.AllDay.On))
        );
        return new ClockRule(key, times) { WholeDays = [.. whole] };
    }

    private bool BarsAll(ClockRule[] rules, Worker worker, int day) =>
        Duties(worker, day).All(cell => rules.Any(rule => rule.Bars(frame, cell.Slot, cell.Task)));

    private IEnumerable<DutyCell> Duties(Worker worker, int day) =>
        from slot in Enumerable.Range(frame.Calendar.SlotOf(day, 0), frame.Calendar.Periods.Length)
        from task in Enumerable.Range(0, frame.Tasks.Length)
        where worker.Tasks[task]
        select new DutyCell(slot, task);
}
