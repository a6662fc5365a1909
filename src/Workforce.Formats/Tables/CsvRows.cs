using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Workforce.Core;

namespace Workforce.Formats;

/// <summary>Splits delimited text into rows.</summary>
internal static class CsvRows
{
    /// <summary>No text holds this character, so each line stays one cell.</summary>
    private const char NoDelimiter = '\u001F';

    /// <summary>The first rows, as they would be with this delimiter. Broken quoting only shows that it is the wrong one.</summary>
    public static List<Row> Peek(string text, char delimiter, int count) => [.. Split(text, delimiter, badQuotes: null).Take(count)];

    public static List<Row> Read(string text, char? delimiter, string file)
    {
        void BadQuotes(int line, string cell) => throw new InputException(
            new Source(file, line, null), $"The quotes in {Message.Quote(cell)} do not pair up.", "Close the quote at the end of the cell, and double any quote inside it.");

        var rows = new List<Row>();
        long cells = 0;
        foreach (Row row in Split(text, delimiter ?? NoDelimiter, BadQuotes))
        {
            rows.Add(row);
            TableReader.CheckSize(rows.Count, cells += row.Cells.Length, file, row.Line);
        }

        return rows;
    }

    /// <summary>Removes the spaces around a cell, the invisible ones that pasting leaves included.</summary>
    public static string Trim(string cell) =>
        cell is "" or [> ' ' and < '\u007F'] or [> ' ' and < '\u007F', .., > ' ' and < '\u007F'] ? cell : cell.Trim().Trim('\uFEFF', '\u200B', '\u200E', '\u200F').Trim();

    private static IEnumerable<Row> Split(string text, char delimiter, Action<int, string>? badQuotes)
    {
        int line = 1;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = text.Contains('"', StringComparison.Ordinal) ? TrimOptions.Trim : TrimOptions.None,

            // A quote in the middle of a cell, as in 5" pipe, is only text.
            BadDataFound = bad =>
            {
                if (bad.Field.TrimStart().StartsWith('"'))
                {
                    badQuotes?.Invoke(line, bad.Field);
                }
            },
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        while (parser.Read())
        {
            string[] cells = new string[parser.Count];
            bool isEmpty = true;
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = Trim(parser[i]);
                isEmpty &= cells[i].Length == 0;
            }

            if (!isEmpty)
            {
                yield return new Row(line, cells);
            }

            line = parser.RawRow + 1;
        }
    }
}
