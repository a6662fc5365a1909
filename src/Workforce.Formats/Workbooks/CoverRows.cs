using SpreadCheetah.Styling;
using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;
using static System.FormattableString;

namespace Workforce.Formats.Workbooks;

/// <summary>The rows below the workers: how many are on each task, how many are needed, and the difference.</summary>
internal sealed class CoverRows
{
    /// <summary>The reader takes this row for the end of the workers.</summary>
    private const string OnDuty = "On duty";

    private readonly Book _book;
    private readonly GridLayout _grid;
    private readonly DesignedCells? _designed;
    private readonly List<CoverLine> _lines;
    private readonly int _firstSkillColumn;

    /// <summary>A window for each skill that is asked for, which tells who counts.</summary>
    private readonly OrderedDictionary<string, Window> _skills = [];

    public CoverRows(Book book, GridLayout grid, DesignedCells? designed, List<CoverLine> lines, int firstSkillColumn)
    {
        (_book, _grid, _designed, _firstSkillColumn) = (book, grid, designed, firstSkillColumn);
        _lines = lines.ConvertAll(line => line with { Needs = line.Needs.FindAll(IsOnSheet) });
        _lines.RemoveAll(line => line.Needs.Count == 0);
        foreach (Window window in _lines.Select(line => line.Needs[0].Window))
        {
            if (window is { Skill: { } skill, CountsStretches: false })
            {
                _skills.TryAdd(skill, window);
            }
        }
    }

    /// <summary>Of the columns that mark who holds a skill, which the formulas for skilled cover read.</summary>
    public IEnumerable<string> SkillHeadings => _skills.Keys.Select(skill => $"Skill: {skill}");

    public IEnumerable<string> Names => _lines.Select(line => line.Name);

    public void WriteSkills(Worker worker)
    {
        foreach (Window window in _skills.Values)
        {
            _book.Number(window.Counts(worker) ? 1 : null, _book.Styles.Number);
        }
    }

    public void Write()
    {
        WriteSubtitle(OnDuty);
        if (_designed is null)
        {
            WriteHeadCounts();
            WritePaidHours();
        }
        else
        {
            _designed.WriteHeadCounts();
            _designed.WritePaidHours();
        }

        if (_lines.Count == 0)
        {
            return;
        }

        WriteSubtitle("Needed");
        int firstNeedRow = _book.Row;
        foreach (CoverLine line in _lines)
        {
            WriteLine(line, _book.Styles.Number, need => _book.Number(Rounded(need), _book.Styles.Number));
        }

        WriteSubtitle(_designed is null ? "Over or short" : "Over or short, before edits");
        string corner = _grid.LettersOf(_grid.FirstSlot) + _book.Row;
        for (int i = 0; i < _lines.Count; i++)
        {
            int needRow = firstNeedRow + i;
            WriteLine(_lines[i], _book.Styles.Signed, need => WriteDifference(need, needRow));
        }

        _book.Highlight(
            $"{corner}:{_grid.LettersOf(_grid.EndSlot - 1)}{_book.Row - 1}",
            $"{corner}<0",
            CellStyles.Amiss
        );
    }

    private static double Rounded(CoverNeed need) => Math.Round(need.People, 1);

    private static IEnumerable<(int First, int End)> Stretches(ImmutableArray<int> slots)
    {
        for (int first = 0, at = 0; at < slots.Length; at++)
        {
            if (at + 1 == slots.Length || slots[at + 1] > slots[at] + 1)
            {
                yield return (slots[first], slots[at] + 1);
                first = at + 1;
            }
        }
    }

    private bool IsOnSheet(CoverNeed need) => need.Window.Slots.Any(IsOnSheet);

    private bool IsOnSheet(int slot) => slot >= _grid.FirstSlot && slot < _grid.EndSlot;

    private void WriteSubtitle(string text)
    {
        _book.Text(text, _book.Styles.Subtitle);
        _book.EndRow();
    }

    private void WriteHeadCounts()
    {
        Problem problem = _grid.Problem;
        for (int task = 0; task < problem.Tasks.Length; task++)
        {
            _book.Text(problem.Tasks[task].Name, _book.Styles.Name);
            if (_grid.Lead.Count > 1 && _grid.Periods == 1)
            {
                _book.Text(CalendarWords.Times(problem, task), _book.Styles.Name);
            }

            _book.SkipTo(_grid.ColumnOf(_grid.FirstSlot), _book.Styles.Name);
            for (int slot = _grid.FirstSlot; slot < _grid.EndSlot; slot++)
            {
                // COUNTIF would take a name such as a* or >5 for a pattern.
                string formula = $"SUMPRODUCT(--EXACT({_grid.Duties(slot, slot + 1)},$A{_book.Row}))";
                _book.Formula(formula, _grid.Index.On(_grid.Season, slot, task).Count, _book.Styles.Number);
            }

            if (_grid.Index.HasManyTasks && _grid.Lead.Count == 1 && _grid.Periods == 1)
            {
                _book.Text(CalendarWords.Times(problem, task), _book.Styles.Name);
            }

            _book.EndRow();
        }
    }

    private void WritePaidHours()
    {
        for (int task = 0; task < _grid.Problem.Tasks.Length; task++)
        {
            _book.Text($"Paid hours: {_grid.Problem.Tasks[task].Name}", _book.Styles.Name);
            _book.SkipTo(_grid.ColumnOf(_grid.FirstSlot));
            for (int slot = _grid.FirstSlot; slot < _grid.EndSlot; slot++)
            {
                _book.Number(_grid.Problem.PaidHours(slot, task), _book.Styles.Number);
            }

            _book.EndRow(isHidden: true);
        }
    }

    // A need for several periods together is one cell over them all.
    private void WriteLine(CoverLine line, StyleId style, Action<CoverNeed> write)
    {
        _book.Text(line.Name, _book.Styles.Name);
        _book.SkipTo(_grid.ColumnOf(_grid.FirstSlot), _book.Styles.Name);
        foreach (CoverNeed need in line.Needs)
        {
            (int first, int last) = (need.Window.Slots.First(IsOnSheet), need.Window.Slots.Last(IsOnSheet));
            _book.SkipTo(_grid.ColumnOf(first), style);
            write(need);
            _book.Span(last - first + 1, style);
        }

        _book.SkipTo(_grid.ColumnOf(_grid.EndSlot), style);
        _book.EndRow();
    }

    private void WriteDifference(CoverNeed need, int needRow)
    {
        Window window = need.Window;
        int rostered = _grid.Index.Rostered(window);
        if (window.CountsStretches)
        {
            _book.Number(Math.Round(rostered - Rounded(need), 1), _book.Styles.Signed);
            return;
        }

        ImmutableArray<DutyCell> here = window.Cells.RemoveAll(cell => !IsOnSheet(cell.Slot));
        int elsewhere = rostered - _grid.Index.Rostered(window, here);
        List<string> terms = elsewhere > 0 || here.IsEmpty ? [Invariant($"{elsewhere}")] : [];
        foreach (IGrouping<int, int> slots in here.GroupBy(cell => cell.Task, cell => cell.Slot))
        {
            terms.AddRange(Stretches([.. slots]).Select(each => CountOf(window, slots.Key, each.First, each.End)));
        }

        _book.Formula(
            $"ROUND({string.Join('+', terms)}-{Book.Letters(_book.Column)}{needRow},1)",
            Math.Round(rostered - Rounded(need), 1),
            _book.Styles.Signed
        );
    }

    private string CountOf(Window window, int task, int firstSlot, int endSlot)
    {
        int row = _grid.CountRow(task);
        if (window.Skill is null)
        {
            string first = _grid.LettersOf(firstSlot) + row;
            return endSlot - firstSlot == 1 ? first : $"SUM({first}:{_grid.LettersOf(endSlot - 1)}{row})";
        }

        string skill = Book.Letters(_firstSkillColumn + _skills.IndexOf(window.Skill));
        string holders = $"${skill}${_grid.FirstWorkerRow}:${skill}${_grid.SpareRow}";
        return $"SUMPRODUCT(EXACT({_grid.Duties(firstSlot, endSlot)},$A${row})*({holders}=1))";
    }
}
