using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>Says what an entry of <c>limits</c> asks, in words that follow a worker's name.</summary>
internal static class LimitWords
{
    public static string Of(LimitSpec entry, Calendar calendar)
    {
        double last = entry.Max ?? entry.Min ?? 0;
        string tasks = entry.Tasks is null ? "" : $" on {Message.EitherTask([.. entry.Tasks])}";
        string days = entry.Days is null ? "" : $" on {Message.Some([.. entry.Days.Select(day => day.ToString())])}";
        return entry switch
        {
            { Count: { } counted } =>
                $"{Bounds(entry, "work")} {Unit(counted, last, calendar)}{tasks}{days} {Period(entry, LimitPeriod.Calendar)}",
            { Run: RunOf.Work } => $"{Bounds(entry, "work")} {Plural.Noun(last, "day")} in a row{tasks}",
            { Run: RunOf.Off } =>
                $"{Bounds(entry, entry.Tasks is null ? "be off for" : $"be off {string.Join(" and ", entry.Tasks)} for")} {Plural.Noun(last, "day")} in a row",
            { Pattern: { } pattern } =>
                $"may not have {Days(pattern)}{(entry.From is { } weekday ? $" from a {weekday}" : "")}",
            { Rest: { } hours } => Message.Of(
                $"must have an unbroken rest of {hours} h {Period(entry, LimitPeriod.Week)}"
            ),
            { Apart: { } workers } =>
                $"{string.Join(" and ", workers)} may not do the same task at the same time{tasks}{days}",
            _ => $"{entry.Together![0]} may only work{tasks}{days} with {entry.Together[1]} on the same task",
        };
    }

    private static string Days(IReadOnlyList<IReadOnlyList<string>> pattern) =>
        string.Join(", then ", pattern.Select(day => string.Join(" or ", day)));

    private static string Bounds(LimitSpec entry, string verb) =>
        entry switch
        {
            { Min: null } => Message.Of($"may {verb} at most {entry.Max}"),
            { Max: null } => Message.Of($"must {verb} at least {entry.Min}"),
            _ => Message.Of($"must {verb} {entry.Min} to {entry.Max}"),
        };

    private static string Unit(Counted counted, double count, Calendar calendar) =>
        counted switch
        {
            Counted.Hours => "h",
            Counted.Duties => Plural.Noun(count, calendar.ShiftNoun),
            Counted.Days => Plural.Noun(count, "day"),
            _ => Plural.Noun(count, "weekend"),
        };

    private static string Period(LimitSpec entry, LimitPeriod usual) =>
        (entry.Per ?? usual) switch
        {
            _ when entry.Within is { } days => Message.Of($"in any {days} days running"),
            LimitPeriod.Day => "a day",
            LimitPeriod.Week => "a week",
            LimitPeriod.Month => "a month",
            LimitPeriod.Accounting => "in each accounting period",
            _ => "over the calendar",
        };
}
