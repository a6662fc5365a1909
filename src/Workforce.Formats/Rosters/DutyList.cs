using Workforce.Core;
using Workforce.Formats.Dates;
using Workforce.Formats.Tables;

namespace Workforce.Formats.Rosters;

/// <summary>Reads a roster with one line for each duty. Columns that it does not know, such as remarks, are passed over.</summary>
internal static class DutyList
{
    public static readonly string[] Headers = ["worker", "day", "date", "task", "season", "period"];

    public static bool IsHeader(Row row, RosterContext context) =>
        (
            (row.Cells.Any(Headings.IsWorker) && row.Cells.Any(Headings.IsTask))
            || (context.HasShifts && StretchColumns.AreIn(row))
        )
        && (
            row.Cells.Any(cell => Headings.Key(cell) is "DAY" or "DATE")
            || !row.Cells.Any(cell => cell.Any(char.IsAsciiDigit) || PlainDays.Weekday(cell) is not null)
        );

    public static RosterSpec Read(Table table, RosterContext context)
    {
        string[] headings = [.. table.Header.Cells];
        WorkerColumns who = WorkerColumns.Of(headings, column => table.AllRows.Select(row => row[column]), context);
        int? worker = table.Find("worker") ?? who.Id ?? table.Require("worker");
        StretchColumns? times = StretchColumns.Of(table, context);
        bool needsTask = times is null || !context.HasShifts;
        int? task = table.Find("task")
            ?? (
                needsTask ? table.Find("shift") ?? table.Find("duty") ?? table.Require("task") : table.Find("activity")
            );
        (int? season, int? period) = (table.Find("season"), table.Find("period"));
        (int? day, int? date) = (table.Find("day"), table.Find("date"));
        if (day is null && date is null)
        {
            table.Findings.Error(
                table.Source with
                {
                    Line = table.Header.Line,
                },
                "The table has neither a column 'day' nor a column 'date'.",
                "Add one of the two."
            );
        }

        if (worker is null || (task is null && needsTask) || (day ?? date) is null)
        {
            return new RosterSpec([]);
        }

        TableDates? dates = date is null ? null : TableDates.Of(table, date.Value, context.Dates);
        var words = new Words();
        var duties = new List<DutySpec>();
        foreach (Row row in table.AllRows)
        {
            string? Text(int? column) => column is null ? null : words.Of(WithoutApostrophe(row.Span(column.Value)));

            bool hasDate = date is not null && !row.Span(date.Value).IsEmpty;
            if (!hasDate && Headings.IsTotal(row[0]) && !context.MayBeDuty(Text(task) ?? ""))
            {
                table.Findings.NoteSome(
                    "totals",
                    table.Source with
                    {
                        Line = row.Line,
                    },
                    "The row of totals was left out."
                );
                continue;
            }

            context.Budget.Spend(1, table.File, row.Line);
            var duty = new DutySpec(Text(worker) ?? "", Text(task) ?? "")
            {
                Date = dates?.ReadDay(row, date!.Value),
                Day = ReadDay(table, row, day, isNeeded: !hasDate),
                Period = Text(period),
                Season = Text(season),
                Label = who.Label.Length == 0 ? null : words.Of(who.LabelIn(row)),
                Source = table.Source with { Line = row.Line },
            };
            bool isReported = hasDate ? duty.Date is null : duty.Day is null && Text(day) is not null;
            if (!isReported && (times is null ? duty : times.Read(row, duty, Text)) is { } line)
            {
                duties.Add(line);
            }
        }

        return new RosterSpec(duties) { Source = table.Source };
    }

    // The apostrophe is there to keep a spreadsheet from taking the cell for a formula.
    private static ReadOnlySpan<char> WithoutApostrophe(ReadOnlySpan<char> cell) =>
        cell is ['\'', .. var rest] ? rest : cell;

    // Beside a date, the column may hold anything, such as the weekday.
    private static int? ReadDay(Table table, Row row, int? column, bool isNeeded)
    {
        ReadOnlySpan<char> text = column is null ? [] : WithoutApostrophe(row.Span(column.Value));
        if (text.IsEmpty)
        {
            return null;
        }

        foreach (char mark in ".,")
        {
            double number = TableNumbers.Parse(text, mark);
            if (double.IsInteger(number) && Math.Abs(number) <= int.MaxValue && char.IsAsciiDigit(text[^1]))
            {
                return (int)number;
            }
        }

        if (isNeeded)
        {
            table.Findings.ErrorOnce(
                "day numbers of " + table.File,
                table.At(row, column!.Value),
                $"{text.ToString():q} is not a day number.",
                () => "Count the days from 1, or put dates in a column headed 'date'."
            );
        }

        return null;
    }
}
