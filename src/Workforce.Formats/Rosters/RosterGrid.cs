using Workforce.Core.Errors;
using Workforce.Formats.Dates;
using Workforce.Formats.Tables;

namespace Workforce.Formats.Rosters;

/// <summary>Reads rosters that have a column for each day or period. A sheet may hold several grids, one below the other.</summary>
internal sealed class RosterGrid(TableReader reader, RosterContext context, GridDuties duties)
{
    /// <summary>In the column of workers, this starts the head counts, which are not read.</summary>
    public const string Footer = "On duty";

    /// <summary>So many rows above a header may hold its title.</summary>
    private const int TitleRows = 3;

    private const int Alphabet = 26;

    private readonly GridDays _days = new(context);
    private readonly Dictionary<(string Worker, string? Season, GridDay FirstDay), int> _lines = [];
    private bool _hasGrid;

    /// <summary>A spreadsheet's name for a column counted from 0.</summary>
    public static string Letters(int column) =>
        (column < Alphabet ? "" : Letters((column / Alphabet) - 1)) + (char)('A' + (column % Alphabet));

    /// <summary>False where the sheet is passed over, as it follows a grid and holds only figures.</summary>
    public bool Add(RawSheet sheet, GridHeader found)
    {
        List<Row> rows = [.. reader.Limited(TableReader.Unmerged(sheet, column => column >= found.FirstDayColumn))];
        List<GridHeader> headers = [GridHeader.At(rows, found.Index, context) ?? found];
        for (int index = headers[0].End; index < rows.Count; index++)
        {
            if (NextHeader(rows, index, headers[^1]) is { } next)
            {
                headers.Add(next);
                index = next.End - 1;
            }
        }

        bool isRead = false;
        foreach ((int place, GridHeader header) in headers.Index())
        {
            int end = place + 1 < headers.Count ? Math.Max(header.End, headers[place + 1].Start) : rows.Count;
            List<Row> body = rows[header.End..end];

            // A title with a date looks like a header, and a table of hours by day like a grid.
            if ((body.Count == 0 && headers.Count > 1) || (_hasGrid && HoldsOnlyFigures(header, body)))
            {
                continue;
            }

            Table table = reader.On(sheet, header.Row, body);
            IEnumerable<string> titles = Titles(rows, header).Append(place == 0 ? sheet.Name ?? "" : "");
            SortedDictionary<int, GridDay> days = _days.Read(table, header, GridTitle.Of(titles));
            new GridBody(table, header, days, context, duties).Read(_lines);
            (isRead, _hasGrid) = (true, true);
        }

        return isRead;
    }

    private GridHeader? NextHeader(List<Row> rows, int index, GridHeader before)
    {
        Row row = rows[index];
        string[] lead = [.. row.Cells.Take(before.FirstDayColumn)];
        string first = row[before.FirstDayColumn];
        bool isHeaded = lead.Any(Headings.IsWorker);
        bool isSomebody = context.KnowsNames ? lead.Any(context.IsWorker) : lead.Any(cell => cell.Length > 0);
        if (
            (!isHeaded && (isSomebody || context.IsDuty(first)))
            || GridHeader.At(rows, index, context) is not { } header
        )
        {
            return null;
        }

        // Head counts may happen to rise as days do, and a row such as 3/4, 4/4 to look like dates.
        (WrittenDay day, WrittenDay earlier) = (header.Days.Values.First(), before.Days.Values.First());
        bool isLikeBefore = day.Shape == earlier.Shape && day.IsDayNumber == earlier.IsDayNumber;
        bool isInLine = header.FirstDayColumn == before.FirstDayColumn;
        bool isHeader = day.Shape switch
        {
            DayShape.Weekday => isLikeBefore && isInLine,
            DayShape.Number => isLikeBefore
                && (header.NamesWorkers || (isInLine && (header.Weekdays is not null || day.IsDayNumber))),
            DayShape.Unordered or DayShape.Serial => header.NamesWorkers || (isLikeBefore && isInLine),
            _ => header.NamesWorkers || isInLine,
        };
        return isHeader ? header : null;
    }

    private bool HoldsOnlyFigures(GridHeader header, List<Row> body)
    {
        string[] cells =
        [
            .. body.SelectMany(row => header.Days.Keys.Select(column => row[column]))
                .Where(cell => cell.Length > 0)
                .Distinct(),
        ];
        return context.KnowsNames
            && cells.Any(cell => !context.IsNoDuty(cell))
            && cells.All(cell => RosterContext.IsFigure(cell) && !context.IsDuty(cell) && !context.IsWorker(cell));
    }

    /// <summary>The cells that may name the grid's month, the nearest first.</summary>
    private IEnumerable<string> Titles(List<Row> rows, GridHeader header) =>
        rows[Math.Max(0, header.Index - TitleRows)..header.Index]
            .AsEnumerable()
            .Reverse()
            .TakeWhile(row => !row.Cells.Any(cell => context.IsWorker(cell) || context.IsTask(cell)))
            .SelectMany(row => row.Cells)
            .Concat(header.Row.Cells.Take(header.FirstDayColumn))
            .Where(cell => cell.Length is > 0 and <= ProblemLimits.NameLength);
}
