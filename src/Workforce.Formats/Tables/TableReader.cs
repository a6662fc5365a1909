using Workforce.Core;
using Workforce.Core.Errors;
using Workforce.Core.Text;
using Workforce.Formats.Documents;

namespace Workforce.Formats.Tables;

/// <summary>
/// Reads every table, whatever saved it. The headers that the caller expects tell which sheet, which delimiter and
/// which row is the right one, so a title above the header does no harm.
/// </summary>
internal sealed class TableReader(string file, IEnumerable<string> expected, TableOptions options, Findings findings)
{
    /// <summary>No title holds this many expected headers, so the search ends at a row that does.</summary>
    private const int CertainMatches = 8;

    private readonly HashSet<string> _keys = [.. expected.Select(Table.KeyOf)];

    public TableLimits Limits { get; init; } = TableLimits.Usual;

    /// <summary>Every row must reach the last column, and totals may follow. A list may leave out empty cells at the end.</summary>
    public bool IsNumeric { get; init; }

    /// <summary>Each visible sheet, or the one of a text file.</summary>
    public List<RawSheet> Sheets(ReadOnlyMemory<byte> content) =>
        content.Span switch
        {
            // The Open XML SDK would take longer to compile than all the rest of the native build.
            [(byte)'P', (byte)'K', 3, 4, ..] => NativeBuild.IsRunning
                ? throw new HandOverException()
                : SheetRows.Read(content, file, options.Sheet, Limits.Bytes),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException(
                new Source(file, 0, null),
                "This is an old or password-protected Excel file.",
                "Save it as xlsx without a password, or as CSV."
            ),
            _ => [ReadText(new CsvRows(TextDecoder.Open(content, file, findings, options.Encoding), file))],
        };

    /// <summary>The table on the sheet that has the most of the expected headers.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public Table Best(List<RawSheet> sheets)
    {
        RawSheet[] ranked =
        [
            .. sheets.Where(each => each.Head.Count > 0).OrderByDescending(each => FindHeader(each.Head).Matches),
        ];
        RawSheet? sheet = ranked.FirstOrDefault();

        if (sheet is null)
        {
            throw new InputException(
                new Source(file, 0, null),
                "The table is empty.",
                $"Start it with a row of headers, such as {string.Join(',', expected.Take(4))}."
            );
        }

        (int first, int matches, _) = FindHeader(sheet.Head);
        if (ranked is [_, var twin, ..] && matches > 0 && FindHeader(twin.Head).Matches == matches)
        {
            findings.Note(
                new Source(file, 0, null),
                $"Only the sheet {sheet.Name:q} was read, and {twin.Name:q} has as many of the headers. To choose, write sheet beside the file's name."
            );
        }

        // Tables that were pasted together, or printed by the page, repeat their header.
        Row header = sheet.Head[first];
        IEnumerable<Row> rows = IsNumeric ? sheet.Rows : Unmerged(sheet, mayRepeat: _ => false);
        rows = Limited(rows.Skip(first + 1).Where(row => !row.HasCellsOf(header)), header.Count);

        rows = IsNumeric ? WithoutTotals(rows) : rows;
        return On(sheet, header, rows.Where(row => Fits(row, header)));
    }

    public Table On(RawSheet sheet, Row header, IEnumerable<Row> rows) =>
        new(file, header, rows, options, findings) { Delimiter = sheet.Delimiter, Epoch = sheet.Epoch };

    /// <summary>A sheet's rows, each with the values that merged cells show in it.</summary>
    /// <param name="mayRepeat">Whether a value that starts in this column holds for those to its right too.</param>
    public static IEnumerable<Row> Unmerged(RawSheet sheet, Func<int, bool> mayRepeat) =>
        sheet.Merges.Value is [_, ..] merges ? MergedCells.Fill(sheet.Rows, merges, mayRepeat) : sheet.Rows;

    /// <summary>These rows, up to the limits.</summary>
    public IEnumerable<Row> Limited(IEnumerable<Row> rows, int columns = 0)
    {
        (int count, long cells, long characters) = (0, 0, 0);
        foreach (Row row in rows)
        {
            cells += Math.Max(row.Count, columns);
            characters += row.Size;
            Limits.Check(++count, cells, characters, file, row.Line);
            yield return row;
        }
    }

    private RawSheet ReadText(CsvRows text)
    {
        (char? best, int mostMatches, int widest) = (null, -1, 0);
        foreach (char delimiter in ",;\t|")
        {
            (_, int matches, int width) = FindHeader([
                .. text.Peek(delimiter).Take(RawSheet.HeadRows).Select(row => Limits.CheckWidth(row, file)),
            ]);
            if (matches > mostMatches || (matches == mostMatches && width > widest))
            {
                (best, mostMatches, widest) = (delimiter, matches, width);
            }
        }

        // In a table of one column, a comma belongs to a number.
        best = widest > 1 ? best : null;
        return new RawSheet(text.Read(best).Select(row => Limits.CheckWidth(row, file))) { Delimiter = best };
    }

    // The row that holds the most expected headers, then the widest, then the first.
    private (int Index, int Matches, int Width) FindHeader(List<Row> head)
    {
        (int Index, int Matches, int Width) best = (0, 0, 0);
        for (int i = 0; i < head.Count && best.Matches < CertainMatches; i++)
        {
            string[] cells = [.. head[i].Cells];
            int matches = cells.Distinct().Count(cell => _keys.Contains(Table.KeyOf(cell)));
            int width = matches > 0 ? cells.Length : cells.Count(cell => cell.Length > 0);
            if (matches > best.Matches || (matches == best.Matches && width > best.Width))
            {
                best = (i, matches, width);
            }
        }

        return best;
    }

    private IEnumerable<Row> WithoutTotals(IEnumerable<Row> rows)
    {
        Row? last = null;
        foreach (Row row in rows)
        {
            if (last is not null)
            {
                yield return last;
            }

            last = row;
        }

        if (last is null)
        {
            yield break;
        }

        if (Headings.IsTotal(last.Cells.First(cell => cell.Length > 0)))
        {
            findings.Note(new Source(file, last.Line, null), "The row of totals was left out.");
        }
        else
        {
            yield return last;
        }
    }

    private bool Fits(Row row, Row header)
    {
        // A sheet has no delimiters that could have slipped.
        if (row.Formats is not null || row.Count == header.Count)
        {
            return true;
        }

        int columns = header.Width;
        if (row.Width <= columns && (!IsNumeric || row.Count >= columns))
        {
            return true;
        }

        findings.Error(
            new Source(file, row.Line, null),
            $"The row has {Plural.Of(row.Count, "cell")}, and the header on line {header.Line} has {columns}.",
            "Give it one cell for each column, with quotes round any that holds the delimiter."
        );
        return false;
    }
}
