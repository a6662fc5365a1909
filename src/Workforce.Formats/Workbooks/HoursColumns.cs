using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;
using static System.FormattableString;

namespace Workforce.Formats.Workbooks;

/// <summary>
/// The columns right of the days: each worker's hours against their contract, for each period that limits them.
/// A column that would be empty is left out. Every heading has the word "hours", by which the reader passes it over.
/// </summary>
internal sealed class HoursColumns
{
    private readonly Book _book;
    private readonly GridLayout _grid;
    private readonly DesignedCells? _designed;

    /// <summary>By line of the grid.</summary>
    private readonly List<WorkerHours> _hours;
    private readonly List<Column> _columns = [];

    public HoursColumns(Book book, GridLayout grid, DesignedCells? designed)
    {
        (_book, _grid, _designed) = (book, grid, designed);
        _hours = grid.Index.Employed.ConvertAll(w => new WorkerHours(grid.Problem, grid.Index.Roster, grid.Season, w));
        List<Account> periods = WorkerHours.PeriodsOf(grid.Problem, _hours);
        periods.FindAll(IsOnSheet).ForEach(AddPeriod);
        AddWeeks(WorkerHours.WeeksOf(grid.Problem, periods).FindAll(IsOnSheet));
    }

    public IEnumerable<string> Headings => _columns.Select(column => column.Heading);

    public int Count => _columns.Count;

    /// <summary>Writes the cells of the worker on one line of the grid, counted from 0.</summary>
    public void Write(int line) => _columns.ForEach(column => column.Write(line));

    public void AddHighlights()
    {
        int top = _grid.FirstWorkerRow;
        for (int i = 0; i < _columns.Count; i++)
        {
            if (_columns[i].IsAmissUnlessZero)
            {
                _book.Highlight(
                    $"{Letters(i)}{top}:{Letters(i)}{_grid.SpareRow}",
                    $"{Letters(i)}{top}<>0",
                    CellStyles.Amiss
                );
            }
        }
    }

    private static double? UnlessZero(double hours) => Math.Round(hours, 2) == 0 ? null : hours;

    private string Letters(int column) => Book.Letters(_grid.ColumnOf(_grid.EndSlot) + column);

    private void AddPeriod(Account period)
    {
        (int first, int end) = OnSheet(period);
        List<ContractHours> totals = _hours.ConvertAll(hours => hours.In(period));
        bool isWholeSheet = first == _grid.FirstDay && end == _grid.EndDay;
        string days = $"{CalendarWords.Day(_grid.Calendar, first)} to {CalendarWords.Day(_grid.Calendar, end - 1)}";
        string here = Add(isWholeSheet ? "Hours" : $"Hours, {days}", line =>
            _book.Formula(HoursOf(first, end), _hours[line].Worked(first, end), _book.Styles.Number)
        );
        bool hasLeave = AddFigures("Leave hours", line => UnlessZero(totals[line].Leave)) is not null;
        if (!totals.Exists(total => total.IsLimited))
        {
            return;
        }

        string? elsewhere = AddFigures("Hours on other days", line => UnlessZero(Elsewhere(line, period)));
        string? least = AddFigures(hasLeave ? "Min hours after leave" : "Min hours", line => totals[line].Least);
        string? most = AddFigures(hasLeave ? "Max hours after leave" : "Max hours", line => totals[line].Most);
        void WriteBalance(int line)
        {
            int row = _book.Row;
            string total = elsewhere is null ? here + row : $"{here}{row}+{elsewhere}{row}";
            string Beyond(string? limit, string side) =>
                limit is null ? "0" : $"IF(ISNUMBER({limit}{row}),{side}(0,{total}-{limit}{row}),0)";

            string formula = $"ROUND({Beyond(most, "MAX")}+{Beyond(least, "MIN")},2)";
            _book.Formula(formula, totals[line].OverOrUnder, _book.Styles.Signed);
        }

        Add("Hours over or under", WriteBalance, isAmissUnlessZero: true);
    }

    // Each column adds up the weeks, so the first is the overtime where that has a price.
    private void AddWeeks(List<Account> weeks)
    {
        List<List<ContractHours>> totals = _hours.ConvertAll(hours => weeks.ConvertAll(hours.In));
        void AddSide(
            string name,
            string heading,
            Func<ContractHours, double?> limit,
            Func<ContractHours, double> miss,
            string sign
        )
        {
            void WriteMisses(int line)
            {
                var terms = new List<string>();
                for (int i = 0; i < weeks.Count; i++)
                {
                    if (limit(totals[line][i]) - Elsewhere(line, weeks[i]) is { } left)
                    {
                        (int first, int end) = OnSheet(weeks[i]);
                        terms.Add(Invariant($"MAX(0,{sign}({HoursOf(first, end)}-({left:0.####})))"));
                    }
                }

                string formula = terms.Count == 0 ? "0" : $"ROUND({string.Join('+', terms)},2)";
                _book.Formula(formula, Math.Round(totals[line].Sum(miss), 2), _book.Styles.Number);
            }

            // Leave lowers the limit of some weeks, and the column shows the highest.
            if (AddFigures(name, line => totals[line].Max(limit)) is not null)
            {
                Add(heading, WriteMisses, isAmissUnlessZero: true);
            }
        }

        AddSide("Weekly max hours", "Hours over weekly max", week => week.Most, week => week.Over, sign: "");
        AddSide("Weekly min hours", "Hours under weekly min", week => week.Least, week => week.Under, sign: "-");
    }

    private bool IsOnSheet(Account period) => period.FirstDay < _grid.EndDay && period.EndDay > _grid.FirstDay;

    private (int First, int End) OnSheet(Account period) =>
        (Math.Max(period.FirstDay, _grid.FirstDay), Math.Min(period.EndDay, _grid.EndDay));

    /// <summary>The period's hours in the published past and the look-ahead.</summary>
    private double Elsewhere(int line, Account period) =>
        _hours[line].Worked(period.FirstDay, _grid.FirstDay) + _hours[line].Worked(_grid.EndDay, period.EndDay);

    // Sets the row's cells against the column of task names, and adds up the paid hours of each match.
    private string HoursOf(int firstDay, int endDay)
    {
        (string left, string right) = (
            _grid.LettersOf(firstDay * _grid.Periods),
            _grid.LettersOf((endDay * _grid.Periods) - 1)
        );
        if (_designed is not null)
        {
            return _designed.HoursOf($"{left}{_book.Row}:{right}{_book.Row}");
        }

        string paid = $"{left}${_grid.PaidHoursRow(0)}:{right}${_grid.PaidHoursRow(_grid.Problem.Tasks.Length - 1)}";
        return $"SUMPRODUCT(EXACT({left}{_book.Row}:{right}{_book.Row},{_grid.TaskNames})*{paid})";
    }

    /// <returns>The column's letters, or null if nobody has a figure.</returns>
    private string? AddFigures(string heading, Func<int, double?> figure)
    {
        void WriteFigure(int line) =>
            _book.Number(figure(line) is { } hours ? Math.Round(hours, 2) : null, _book.Styles.Number);

        return Enumerable.Range(0, _hours.Count).Any(line => figure(line) is not null)
            ? Add(heading, WriteFigure)
            : null;
    }

    private string Add(string heading, Action<int> write, bool isAmissUnlessZero = false)
    {
        _columns.Add(new Column(heading, write, isAmissUnlessZero));
        return Letters(Count - 1);
    }

    private sealed record Column(string Heading, Action<int> Write, bool IsAmissUnlessZero);
}
