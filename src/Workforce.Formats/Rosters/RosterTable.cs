using Workforce.Core;
using Workforce.Core.Errors;
using Workforce.Formats.Documents;
using Workforce.Formats.Tables;

namespace Workforce.Formats.Rosters;

/// <summary>Tells a roster's layout, and has it read.</summary>
internal static class RosterTable
{
    /// <exception cref="InputException">The file holds no roster.</exception>
    public static RosterSpec Read(
        ReadOnlyMemory<byte> content,
        string file,
        TableOptions options,
        Findings findings,
        RosterContext context
    )
    {
        var source = new Source(file, 0, null);
        if (Path.GetExtension(file).ToUpperInvariant() is ".YAML" or ".YML" or ".JSON" or ".HTML" or ".ICS")
        {
            throw new InputException(
                source,
                "This is not a roster.",
                "Name a table such as roster.csv or roster.xlsx."
            );
        }

        string[] headers = [.. DutyList.Headers.Union(Headings.OfWorkers)];
        var lists = new TableReader(file, headers, options, findings)
        {
            Limits = new TableLimits { Columns = FileLimits.Columns },
        };
        var grids = new TableReader(file, headers, options, findings)
        {
            Limits = new TableLimits(Cells: FileLimits.GridCells),
        };
        List<RawSheet> sheets = lists.Sheets(content);
        List<RawSheet> listSheets = sheets.FindAll(sheet => sheet.Head.Exists(row => DutyList.IsHeader(row, context)));
        List<RawSheet> others = sheets.FindAll(sheet => !listSheets.Contains(sheet));
        var duties = new GridDuties(source, context, findings);

        // The surest sign comes first, so that a workbook's sheets of cover or leave are not taken for its roster.
        bool ReadGrids(Func<List<Row>, GridHeader?> find)
        {
            var grid = new RosterGrid(grids, context, duties);
            return ReadEach(others, sheet => find(sheet.Head) is { } header && grid.Add(sheet, header));
        }

        if (ReadGrids(head => GridHeader.All(head, context).FirstOrDefault(header => header.NamesWorkers)))
        {
            return duties.Roster;
        }

        if (listSheets.Count > 0)
        {
            return DutyList.Read(lists.Best(listSheets), context);
        }

        if (
            ReadGrids(head =>
                GridHeader.All(head, context).Where(header => header.Days.Count > 1).MaxBy(header => header.Days.Count)
            ) || ReadEach(others, new DayRows(grids, context, duties).Add)
        )
        {
            return duties.Roster;
        }

        Table table = lists.Best(sheets);
        return DutyList.Headers.Count(name => table.Find(name) is not null) > 1
            ? DutyList.Read(table, context)
            : throw new InputException(
                source with
                {
                    Line = table.Header.Line,
                },
                "This header is neither a grid's nor a list's.",
                "A grid has a column 'worker' or 'name', and one for each day, headed such as 2027-02-01, Mon 1 Feb or 1. A list has the columns worker, date and task."
            );
    }

    /// <summary>Tries every sheet, and tells whether any was read.</summary>
    private static bool ReadEach(List<RawSheet> sheets, Predicate<RawSheet> read) => sheets.FindAll(read).Count > 0;
}
