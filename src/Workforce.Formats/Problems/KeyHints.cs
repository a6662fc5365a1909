using System.Text.RegularExpressions;
using Workforce.Core.Text;
using Workforce.Formats.Tables;

namespace Workforce.Formats.Problems;

/// <summary>Says how to write what an unknown key or heading asks for, where its words tell that.</summary>
internal static partial class KeyHints
{
    private static readonly (string Key, string[] Words)[] StaffWords =
    [
        ("leave", ["annualLeave", "AL", "holiday", "holidays", "vacation", "PTO", "timeOff", "sick", "sickLeave"]),
        ("unavailable", ["absent", "absence", "absences", "away", "daysOff", "off", "notAvailable"]),
        ("days", ["workingDays", "workDays"]),
        ("available", ["availability"]),
        ("skills", ["role", "roles", "qualification", "qualifications", "level", "grade"]),
        ("tasks", ["shift", "shifts"]),
        ("from", ["start", "startDate", "starter", "firstDay"]),
        ("until", ["to", "end", "endDate", "leaver", "leaving", "leavingDate", "leaveDate", "lastDay"]),
        ("hourlyCost", ["rate", "hourlyRate", "wage"]),
    ];

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|[0-9]+")]
    private static partial Regex Word { get; }

    /// <summary>For a key at the top of a problem.</summary>
    public static string? OfProblem(string key, string? nearest) =>
        Table.KeyOf(key) switch
        {
            "RULES" or "CONSTRAINTS" => "Working rules go under 'limits', or under a contract's or a worker's 'rules'.",
            "STAFF" or "EMPLOYEES" or "PEOPLE" => "The staff go under 'workers'.",
            "BREAKS" => "Breaks belong to an entry of 'shifts'.",
            _ => OfRule(key, nearest),
        };

    /// <summary>For a key of a worker or a contract.</summary>
    public static string? OfStaff(string key, string? nearest) =>
        nearest is null && Spelling.Nearest(key, StaffReader.RuleKeys) is { } rule
            ? $"Rules have a map of their own: write rules: {{{rule}: ...}}."
            : OfColumn(key, nearest);

    /// <summary>For a heading of the staff's table, where rules stand beside the other keys.</summary>
    public static string? OfColumn(string heading, string? nearest)
    {
        string key = Table.KeyOf(heading);
        return Array.Find(StaffWords, each => each.Words.Any(word => Table.KeyOf(word) == key)).Key switch
        {
            null => OfRule(heading, nearest),
            "leave" => "The days of a worker's leave go under 'leave'.",
            "unavailable" => "The days on which a worker cannot work go under 'unavailable'.",
            "days" => "The days on which somebody can work go under 'days'.",
            "from" => "A starter's first date goes under 'from'.",
            "until" => "A leaver's last date goes under 'until'.",
            var meant => $"Did you mean '{meant}'?",
        };
    }

    /// <summary>For a rule that has no key, but that an entry of <c>limits</c> can state.</summary>
    public static string? OfRule(string key, string? nearest)
    {
        string[] words = [.. Word.Matches(key).Select(word => word.Value.ToUpperInvariant().TrimEnd('S'))];
        return nearest is null && LimitFor(words) is { } entry
            ? $"State such a rule under the top-level key limits, as in {{{entry}}}, with contracts or workers to say whom it binds."
            : null;
    }

    private static string? LimitFor(string[] words)
    {
        bool Has(params string[] any) => words.Intersect(any).Any();
        string bound = Has("MIN", "MINIMUM", "LEAST") ? "min: N" : "max: N";
        string tasks = Has("NIGHT") ? "tasks: [night], " : "";
        string span = SpanOf(words);
        if (Has("AFTER", "BEFORE", "PATTERN", "SPLIT"))
        {
            return Has("WEEKEND") ? "pattern: [work, off], from: sat" : "pattern: [night, off, work]";
        }

        if (Has("REST") && Has("WEEK", "WEEKLY"))
        {
            return "rest: N, per: week";
        }

        if (Has("APART", "TOGETHER"))
        {
            return Has("APART", "NOT", "NEVER") ? "apart: [A, B]" : "together: [A, B]";
        }

        if (Has("WEEKEND") && Has("CONSECUTIVE", "ROW", "RUNNING", "ALTERNATE"))
        {
            return "count: weekends, within: 14, max: 1";
        }

        if (!Has("MIN", "MINIMUM", "LEAST", "MAX", "MAXIMUM", "MOST") || Has("REST", "BREAK", "COST", "PAY"))
        {
            return null;
        }

        if (Has("CONSECUTIVE", "ROW", "RUNNING", "RUN"))
        {
            return Has("HOUR") ? null : $"run: {(Has("OFF") ? "off" : "work")}, {tasks}{bound}";
        }

        // So many days off at least are so many days of work at most.
        bound =
            !Has("OFF", "FREE") ? bound
            : bound.StartsWith("min", StringComparison.Ordinal) ? "max: N"
            : "min: N";
        string? counted =
            Has("HOUR") ? "hours"
            : Has("WEEKEND") ? "weekends"
            : Has("SHIFT", "DUTIE", "NIGHT") ? "duties"
            : Has("DAY") ? "days"
            : null;
        return counted is null ? null : $"count: {counted}, {tasks}{span}{bound}";
    }

    private static string SpanOf(string[] words)
    {
        bool Has(params string[] any) => words.Intersect(any).Any();
        string? number = Array.Find(words, word => word is [>= '0' and <= '9', ..]);
        if (number is not null && Has("DAY"))
        {
            return $"within: {number}, ";
        }

        return number is not null ? "within: DAYS, "
            : Has("FORTNIGHT") ? "within: 14, "
            : Has("ROLLING", "ANY") ? (Has("WEEK") ? "within: 7, " : "within: DAYS, ")
            : Has("WEEK", "WEEKLY") ? "per: week, "
            : Has("MONTH", "MONTHLY") ? "per: month, "
            : Has("DAILY") || words is [.., "PER" or "A", "DAY"] ? "per: day, "
            : "";
    }
}
