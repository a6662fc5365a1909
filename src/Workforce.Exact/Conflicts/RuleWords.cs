using Workforce.Core;
using Workforce.Core.Lowering;
using Workforce.Core.Model;
using Workforce.Core.Text;
using Workforce.Exact.Modelling;

namespace Workforce.Exact.Conflicts;

/// <summary>
/// The rules that bind a worker, by the key that their rows carry as a cause, each with words to follow the worker's name.
/// The words hold a rule's figures in full, so two rules that link duties are the same exactly if their words are.
/// </summary>
internal static class RuleWords
{
    private const int MostTasks = 5;

    public static List<Binding> Of(Problem problem, Worker worker)
    {
        List<Binding> found =
        [
            .. RuleLowering
                .LimitsOf(problem, worker)
                .Where(limit => limit.IsHard)
                .GroupBy(limit => limit.Key)
                .Select(parts => new Binding(
                    parts.Key,
                    string.Join(", and ", parts.Select(Titled)),
                    parts.First().Source,
                    parts.Any(limit => limit.CallsForWork)
                )),
        ];
        void Add(string rule, bool binds, Func<Message> words, bool callsForWork = false)
        {
            if (binds)
            {
                Source source =
                    rule == Statement.Closed
                        ? problem.Spec?.Calendar.At(rule) ?? Source.None
                        : CellRules.CauseOf(rule, worker).Source;
                found.Add(new Binding(rule, words().ToString(), source, callsForWork));
            }
        }

        (Rules rules, Calendar calendar) = (worker.Rules, problem.Calendar);
        void Bar(string rule, string words, Func<int, bool> bars)
        {
            int[] days = [.. Enumerable.Range(0, calendar.Days).Where(bars)];
            string[] when =
            [
                .. days.Length > 0 ? [Days(calendar, days)] : Array.Empty<string>(),
                .. worker
                    .ClockRules.Where(times => times.Key == rule && BarredDays(problem, times).Any())
                    .Select(times => Times(calendar, times)),
            ];
            Add(rule, when.Length > 0, () => $"{words} {string.Join(", and on ", when)}");
        }

        Add("minRestHours", rules.MinRestHours is not null, () =>
            $"must rest for {rules.MinRestHours} h between working days"
        );
        Add("maxSameTask", rules.MaxSameTask is not null, () =>
            $"may do one task at most {Plural.Of(rules.MaxSameTask!.Times, "time")} in {rules.MaxSameTask.Within} periods"
        );
        Add(
            "minDistinctTasks",
            rules.MinDistinctTasks > 0,
            () => $"must do at least {Plural.Of(rules.MinDistinctTasks!.Value, "different task")}",
            callsForWork: true
        );
        Add("protectLeave", rules.ProtectLeave == true && !worker.Unavailable.IsEmpty, () =>
            "may not work past midnight into a day of leave"
        );
        Bar(Statement.Unavailable, "is unavailable on", day =>
            worker.Unavailable.Contains(day) && !worker.Leave.Contains(day)
        );
        Bar(Statement.Leave, "is on leave on", worker.Leave.Contains);
        foreach (ClockRule times in worker.ClockRules.Where(times => !times.IsAbsence))
        {
            Add(times.Key, BarredDays(problem, times).Any(), () => $"is available only on {Times(calendar, times)}");
        }

        Bar("days", "may not work on", day => !worker.ContractAllows(calendar, day));
        Bar(Statement.Employment, "is not employed on", day => !worker.IsEmployedOn(day));
        Bar(Statement.Closed, "cannot work while it is closed, on", calendar.Closed.Contains);
        ImmutableArray<bool> able = problem.Design is null ? worker.Tasks : worker.Activities;
        Add("tasks", able.Contains(false), () =>
            $"may not do {Either([.. problem.Tasks.Take(able.Length).Where((_, t) => !able[t]).Select(task => task.Name)])}"
        );
        if (ShiftWords.ClosedTo(problem, worker) is [var first, ..] closed)
        {
            found.Add(
                new Binding(
                    CellRules.Contracts,
                    $"may not work the shift {Either([.. closed.Select(type => problem.Design!.Types[type].Name)])}",
                    ShiftWords.SourceOf(problem, first, CellRules.Contracts),
                    CallsForWork: false
                )
            );
        }

        return found;
    }

    /// <summary>The days of the calendar on which a rule bars some duty.</summary>
    public static IEnumerable<int> BarredDays(Problem problem, ClockRule rule) =>
        Enumerable
            .Range(0, problem.Calendar.Slots)
            .Where(slot => Enumerable.Range(0, problem.Tasks.Length).Any(task => rule.Bars(problem, slot, task)))
            .Select(problem.Calendar.DayOf);

    public static string Titled(Limit limit) => limit.Title is null ? limit.Words : $"{limit.Words} ({limit.Title})";

    public static string Either(string[] tasks) => Message.EitherTask(tasks, MostTasks);

    /// <summary>Runs of days as ranges.</summary>
    public static string Days(Calendar calendar, IEnumerable<int> days) =>
        Message.Some([
            .. days.Distinct()
                .Order()
                .Index()
                .GroupBy(day => day.Item - day.Index, day => day.Item)
                .Select(run =>
                    run.Count() == 1
                        ? calendar.NameOf(run.First())
                        : $"{calendar.NameOf(run.First())} to {calendar.NameOf(run.Last())}"
                ),
        ]);

    /// <summary>"Mon 2027-02-01 to Fri 2027-02-05 at 09:00-15:00", for each of a rule's times.</summary>
    private static string Times(Calendar calendar, ClockRule rule)
    {
        static IEnumerable<ClockSpan> ByDay(ClockSpan span)
        {
            for (
                ;
                span.Seconds > Calendar.SecondsPerDay;
                span = span with { Start = (span.Day + 1L) * Calendar.SecondsPerDay }
            )
            {
                yield return span with
                {
                    End = (span.Day + 1L) * Calendar.SecondsPerDay,
                };
            }

            yield return span;
        }

        string[] times =
        [
            .. rule
                .Times.SelectMany(ByDay)
                .Where(span => span.End > 0 && span.Day < calendar.Days + (rule.IsAbsence ? 1 : 0))
                .GroupBy(span => span.ToString(), span => span.Day)
                .Select(same => $"{Days(calendar, same)} at {same.Key}"),
        ];
        return times.Length == 0 ? "days outside the calendar" : Message.Some(times);
    }

    /// <param name="CallsForWork">Taking a duty away can break it.</param>
    internal sealed record Binding(string Rule, string Words, Source Source, bool CallsForWork);
}
