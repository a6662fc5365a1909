using Workforce.Core;
using Workforce.Core.Text;
using Workforce.Formats.Dates;
using Workforce.Formats.Tables;

namespace Workforce.Formats.Rosters;

/// <summary>The columns that make each line of a roster one stretch of a designed shift.</summary>
internal sealed class StretchColumns
{
    private static readonly string[] StartHeadings = ["start", "start time", "from"];
    private static readonly string[] EndHeadings = ["end", "end time", "finish", "to", "until"];

    private readonly Table _table;
    private readonly int? _start;
    private readonly int? _end;
    private readonly int? _shift;

    /// <summary>The problem is not known, so the columns may be remarks, and a cell that is no time is no error.</summary>
    private readonly bool _isLenient;

    private StretchColumns(Table table, bool isLenient)
    {
        int? Find(string[] headings) =>
            headings.Select(each => table.Find(each)).FirstOrDefault(column => column is not null);

        (_table, _isLenient) = (table, isLenient);
        (_start, _end) = (Find(StartHeadings), Find(EndHeadings));
        _shift = table.Find("shift");
    }

    public static bool AreIn(Row header)
    {
        bool Has(string[] headings) => header.Cells.Select(Table.KeyOf).Intersect(headings.Select(Table.KeyOf)).Any();
        return Has(StartHeadings) && Has(EndHeadings);
    }

    /// <summary>Null where shifts are not designed, or the table has no times.</summary>
    public static StretchColumns? Of(Table table, RosterContext context) =>
        (context.HasShifts || !context.KnowsNames)
        && new StretchColumns(table, isLenient: !context.KnowsNames) is { _start: not null, _end: not null } columns
            ? columns
            : null;

    /// <summary>Null, with an error, where a time is malformed.</summary>
    public DutySpec? Read(Row row, DutySpec line, Func<int?, string?> text)
    {
        (string? first, string? last) = (text(_start), text(_end));
        if (first is null || last is null)
        {
            return line;
        }

        try
        {
            // Together, the two tell whether 9 to 5 is unclear.
            if (WrittenTimes.Parse($"{first}-{last}") is var (start, end))
            {
                return line with { Start = start, End = end, Shift = text(_shift) };
            }

            int column = WrittenTimes.ParseTime(first) is null ? _start!.Value : _end!.Value;
            return Fail(row, column, line, $"{row[column]:q} is not a time of day.", "Write one such as 09:30.");
        }
        catch (DayException e)
        {
            return Fail(row, _start!.Value, line, e.Message, e.Remedy);
        }
    }

    private DutySpec? Fail(Row row, int column, DutySpec line, Message message, string remedy)
    {
        if (_isLenient)
        {
            return line;
        }

        _table.Findings.Error(_table.At(row, column), message, remedy);
        return null;
    }
}
