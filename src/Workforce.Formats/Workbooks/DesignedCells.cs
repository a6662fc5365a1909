using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Formats.Html;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Workbooks;

/// <summary>
/// The formulas over a grid of designed shifts. Each goes by a cell's first line, such as "day 09:00-17:30". Below the
/// workers, a row counts each entry of <c>shifts</c>, and a hidden row has the paid hours of each start and length.
/// </summary>
internal sealed class DesignedCells(Book book, GridLayout grid)
{
    public const string Remark =
        "A cell has the shift and its times, then from when what is done. Hours follow your edits, and cover does not: run workforce check.";

    private readonly Problem _problem = grid.Problem;
    private readonly ShiftDesign _design = grid.Problem.Design!;

    /// <summary>What the widest line of a cell may be.</summary>
    public IEnumerable<string> LongestLines =>
        _problem.Tasks.Select(task => task.Shape is null ? $"{DesignWords.Clock(0)} {task.Name}" : task.Name);

    private int FirstShapeRow => grid.CountRow(_design.Types.Length);

    private string Shapes => ShapeRange("A");

    public string TextOf(int worker, int day) =>
        string.Join(
            '\n',
            DesignWords.Lines(
                _problem,
                grid.Index.Roster[grid.Season, worker, day],
                grid.Index.Roster.StretchesOf(grid.Season, worker, day)!
            )
        );

    /// <summary>The paid hours of some cells of one row.</summary>
    public string HoursOf(string cells) =>
        $"SUMPRODUCT((LEFT({cells},LEN({Shapes}))={Shapes})*{ShapeRange(grid.LettersOf(grid.FirstSlot))})";

    public void WriteHeadCounts()
    {
        for (int type = 0; type < _design.Types.Length; type++)
        {
            book.Text(_design.Types[type].Name, book.Styles.Name);
            book.SkipTo(grid.ColumnOf(grid.FirstSlot), book.Styles.Name);
            for (int day = grid.FirstDay; day < grid.EndDay; day++)
            {
                int heads = grid.Index.Employed.Count(w =>
                    grid.Index.Roster[grid.Season, w, day] is not Roster.Idle and var task
                    && _problem.Tasks[task].Shape!.Type == type
                );
                book.Formula($"SUMPRODUCT({IsOfType(grid.Duties(day, day + 1), type)})", heads, book.Styles.Number);
            }

            book.EndRow();
        }
    }

    public void WritePaidHours()
    {
        for (int task = _design.Activities; task < _problem.Tasks.Length; task++)
        {
            book.Text(_problem.Tasks[task].Name, book.Styles.Name);
            book.SkipTo(grid.ColumnOf(grid.FirstSlot));
            book.Number(_problem.PaidHours(0, task), book.Styles.Number);
            book.EndRow(isHidden: true);
        }
    }

    /// <summary>Each shift gets its colour. Times that are not offered count for no hours, and so stand out.</summary>
    public void AddHighlights(string duties, string corner)
    {
        book.Highlight(
            duties,
            $"AND(ISNUMBER(FIND(\":\",{corner})),SUMPRODUCT(--(LEFT({corner},LEN({Shapes}))={Shapes}))=0)",
            CellStyles.Amiss
        );
        for (int type = 0; type < _design.Types.Length; type++)
        {
            book.Highlight(duties, $"{IsOfType(corner, type)}=1", CellStyles.Tint(Tints.IndexOfShift(type)));
        }
    }

    // The colon of the start tells "day 09:00" from "day off 09:00".
    private string IsOfType(string cells, int type)
    {
        string name = $"$A${grid.CountRow(type)}";
        return $"(LEFT({cells},LEN({name})+1)={name}&\" \")*(MID({cells},LEN({name})+4,1)=\":\")";
    }

    private string ShapeRange(string column) =>
        $"${column}${FirstShapeRow}:${column}${FirstShapeRow + _problem.Tasks.Length - _design.Activities - 1}";
}
