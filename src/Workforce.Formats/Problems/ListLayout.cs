using Workforce.Core.Errors;
using Workforce.Formats.Documents;
using Workforce.Formats.Tables;

namespace Workforce.Formats.Problems;

/// <summary>What a column of a list holds. Any but text may also hold YAML in brackets or braces.</summary>
internal enum CellKind
{
    Text,
    Flag,
    Names,

    /// <summary>A number without a unit.</summary>
    Number,
    Hours,
    Money,
    Share,
    Date,

    /// <summary>The days of a request or a pin.</summary>
    Day,
    Days,

    /// <summary>Days on which somebody is away, which may be "none".</summary>
    DaysAway,
}

/// <summary>A key of a list's entries. <paramref name="Path"/> has dots where it lies inside another key.</summary>
internal sealed record ListColumn(string Path, CellKind Kind, bool IsRequired = false);

/// <summary>The keys of a list that may be written out or kept in a table.</summary>
internal sealed class ListLayout(params ListColumn[] columns)
{
    private const string Rules = "rules.";
    private const string MaxPeriods = "maxPeriods";

    public static ListLayout Workers { get; } =
        new([
            new("name", CellKind.Text, true),
            new("contract", CellKind.Text, true),
            new("label", CellKind.Text),
            new("unavailable", CellKind.DaysAway),
            new("leave", CellKind.DaysAway),
            new("from", CellKind.Date),
            new("until", CellKind.Date),
            new("fixedCost", CellKind.Money),
            new("hourlyCost", CellKind.Money),
            new("days", CellKind.Days),
            new("available", CellKind.Days),
            new("tasks", CellKind.Names),
            new("skills", CellKind.Names),
            new("rules", CellKind.Number),
            .. StaffReader.RuleKeys.Select(rule => new ListColumn(
                Rules + rule,
                rule == "protectLeave" ? CellKind.Flag
                    : rule.Contains("hours", StringComparison.OrdinalIgnoreCase) ? CellKind.Hours
                    : CellKind.Number
            )),
            new("rules.maxSameTask.times", CellKind.Number),
            new("rules.maxSameTask.within", CellKind.Number),
        ])
        {
            MostRows = ProblemLimits.Workers,
            Advice = KeyHints.OfStaff,
            HeaderAdvice = KeyHints.OfColumn,
        };

    public static ListLayout Requests { get; } =
        new(
            new("worker", CellKind.Text, true),
            new("day", CellKind.Day, true),
            new("kind", CellKind.Text, true),
            new("cost", CellKind.Money, true),
            new("time", CellKind.Text),
            new("period", CellKind.Text),
            new("task", CellKind.Text),
            new("season", CellKind.Text)
        );

    public static ListLayout Pins { get; } =
        new(
            new("worker", CellKind.Text, true),
            new("day", CellKind.Day, true),
            new("task", CellKind.Text),
            new("idle", CellKind.Flag),
            new("period", CellKind.Text),
            new("season", CellKind.Text)
        );

    public static ListLayout Demand { get; } =
        new(
            new("task", CellKind.Names, true),
            new("days", CellKind.Days),
            new("amount", CellKind.Number, true),
            new("shortageCost", CellKind.Money),
            new("surplusCost", CellKind.Money),
            new("max", CellKind.Number),
            new("excessCost", CellKind.Money),
            new("season", CellKind.Text),
            new("per", CellKind.Text),
            new("periods", CellKind.Names),
            new("skill", CellKind.Text),
            new("exclusive", CellKind.Flag),
            new("except", CellKind.DaysAway),
            new("attendance", CellKind.Share),
            new("time", CellKind.Text),
            new("every", CellKind.Number),
            new("queue", CellKind.Number),
            new("queue.handleSeconds", CellKind.Number),
            new("queue.answer", CellKind.Share),
            new("queue.withinSeconds", CellKind.Number),
            new("queue.patienceSeconds", CellKind.Number),
            new("queue.shrinkage", CellKind.Share),
            new("amount.column", CellKind.Text),
            new("amount.history", CellKind.Text),
            new("amount.scale", CellKind.Share)
        )
        {
            MostRows = ProblemLimits.Windows,
        };

    public int MostRows { get; private init; } = FileLimits.TableRows;

    /// <summary>For an unknown key of an entry that is written out.</summary>
    public KeyAdvice? Advice { get; private init; }

    public KeyAdvice? HeaderAdvice { get; private init; }

    /// <summary>The keys of an entry that is written out.</summary>
    public string[] Keys { get; } =
    [.. columns.Select(column => column.Path).Where(path => !path.Contains('.', StringComparison.Ordinal))];

    public IEnumerable<string> Required => columns.Where(column => column.IsRequired).Select(column => column.Path);

    /// <summary>The headers of a table, where a rule needs no <c>rules.</c> before it.</summary>
    public IEnumerable<string> Headers =>
        columns.Select(column => column.Path.Replace(Rules, "", StringComparison.Ordinal));

    /// <summary>The keys that lead to a header's value, and its kind. Null for an unknown header.</summary>
    public (string[] Path, CellKind Kind)? Match(string header)
    {
        if (
            Keys.Contains("rules")
            && header.Split('.', StringSplitOptions.TrimEntries) is var parts
            && Array.FindIndex(parts, part => Table.KeyOf(part) == Table.KeyOf(MaxPeriods)) is (0 or 1) and var at
            && at + 1 < parts.Length
        )
        {
            return (["rules", MaxPeriods, string.Join('.', parts[(at + 1)..])], CellKind.Number);
        }

        string key = Table.KeyOf(header);
        string[] spellings =
        [
            key,
            Table.KeyOf(Rules) + key,
            .. key is "DATE" or "DATES" ? ["DAY", "DAYS"] : Array.Empty<string>(),
            Headings.IsTask(header) ? "TASK" : key,
        ];

        return Array.Find(columns, column => spellings.Contains(Table.KeyOf(column.Path))) is { } found
            ? (found.Path.Split('.'), found.Kind)
            : null;
    }
}
