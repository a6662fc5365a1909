using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Formats.Dates;
using Workforce.Formats.Tables;

namespace Workforce.Formats.Rosters;

/// <summary>
/// Reads the rows of one grid. Each is a worker's and holds tasks, or a task's and holds workers. Totals, titles and a key
/// are passed over, but never a cell that may be a duty.
/// </summary>
internal sealed class GridBody
{
    private readonly Table _table;
    private readonly GridHeader _header;
    private readonly SortedDictionary<int, GridDay> _days;
    private readonly RosterContext _context;
    private readonly GridDuties _duties;
    private readonly int _who;
    private readonly WorkerColumns _names;
    private readonly int? _season;
    private readonly bool _isByTask;

    public GridBody(
        Table table,
        GridHeader header,
        SortedDictionary<int, GridDay> days,
        RosterContext context,
        GridDuties duties
    )
    {
        (_table, _header, _days, _context, _duties) = (table, header, days, context, duties);
        IEnumerable<string> CellsOf(int column) => table.Rows.Select(row => row[column]);

        _names = WorkerColumns.Of(header.Titles, CellsOf, context);
        int[] lead = [.. Enumerable.Range(0, Math.Max(1, header.FirstDayColumn))];
        _who = _names.Id ?? lead.FirstOrDefault(column => CellsOf(column).Any(context.IsWorker), -1);
        if (_who < 0)
        {
            _who = lead.FirstOrDefault(column => CellsOf(column).Any(context.IsTask), 0);
            _isByTask = Headings.IsTask(header.Titles[_who]) || CellsOf(_who).Any(context.IsTask);
        }

        _season = Array.FindIndex(header.Titles, title => Headings.Key(title) == "SEASON") is >= 0 and var season
            ? season
            : null;
    }

    /// <param name="lines">Where each worker's row for these days stands, in this and earlier grids.</param>
    public void Read(Dictionary<(string Worker, string? Season, GridDay FirstDay), int> lines)
    {
        CheckOtherColumns();
        foreach (GridDay day in _days.Values)
        {
            _duties.Cover(day);
        }

        (bool isFooter, bool isKey, string task) = (false, false, "");
        foreach (Row row in _table.Rows)
        {
            string who = row[_who];
            int[] filled = [.. _days.Keys.Where(column => !row.Span(column).IsEmpty)];
            bool isWorker = _context.IsWorker(who);
            isFooter |= StartsFooter(row, filled);
            isKey |= IsKeyTitle(who) && !isWorker;
            if (isFooter)
            {
                CheckFooter(row, filled);
            }
            else if (!isWorker && (HoldsTotals(row, filled) || IsWords(row, filled, isKey)))
            {
                continue;
            }
            else if (_isByTask)
            {
                task = who.Length > 0 ? who : task;
                AddTaskRow(row, task, filled);
            }
            else if (who.Length > 0)
            {
                AddWorkerRow(row, filled, lines);
            }
            else if (filled.Length > 0)
            {
                _table.Findings.Error(
                    _table.At(row, _who),
                    "The row has duties, and no worker.",
                    "Write the worker's name, or clear the row."
                );
            }
        }
    }

    private static bool IsKeyTitle(string cell) =>
        Headings.IsRemark(cell) || Headings.Key(cell) is "KEY" or "LEGEND" or "CODES";

    private static bool LooksLikeDay(string heading) =>
        heading.Length == 0 || heading.Any(char.IsAsciiDigit) || PlainDays.Weekday(heading) is not null;

    private bool IsOwnCell(string cell) => _isByTask ? _context.IsWorker(cell) : _context.IsDuty(cell);

    private bool StartsFooter(Row row, int[] filled) =>
        Headings.Key(row[_who]) == Headings.Key(RosterGrid.Footer)
        && filled.All(column => RosterContext.IsFigure(row[column]) && !_context.IsWorker(row[_who]));

    private bool HoldsTotals(Row row, int[] filled)
    {
        string[] cells = [.. filled.Select(column => row[column])];
        if (cells.Length == 0 || !cells.All(RosterContext.IsFigure))
        {
            return false;
        }

        // Tasks may be numbers too.
        bool isNamed = row
            .Cells.Take(_header.FirstDayColumn)
            .Any(cell => Headings.IsTotal(cell) || GridHeader.IsAside(cell));
        bool isTotal = isNamed || row.Span(_who).IsEmpty || (_context.KnowsNames && !cells.All(IsOwnCell));
        if (isTotal && !isNamed && !row.Span(_who).IsEmpty && !_context.IsTask(row[_who]))
        {
            _table.Findings.NoteSome(
                "totals",
                Place(row),
                $"The row {row[_who]:q} holds only figures, and was left out."
            );
        }

        return isTotal && (isNamed || !cells.All(IsOwnCell));
    }

    /// <summary>A title, a line of the key, or the weekdays once more.</summary>
    private bool IsWords(Row row, int[] filled, bool isKey)
    {
        string[] cells = [.. filled.Select(column => row[column]).Distinct()];
        if (cells.Length == 0)
        {
            return !_isByTask && _context.KnowsNames;
        }

        bool isUnnamed = row.Span(_who).IsEmpty || Headings.IsWorker(row[_who]);
        bool isTitle = isUnnamed && cells is [var only] && only.Contains(' ', StringComparison.Ordinal) && !_isByTask;
        bool isWeekdays = isUnnamed && cells.Length > 1 && cells.All(cell => PlainDays.Weekday(cell) is not null);
        bool isCode = !_isByTask && cells.Length <= 2 && (_context.IsTask(row[_who]) || _context.IsNoDuty(row[_who]));
        if (isKey && !isUnnamed && !isCode && !IsKeyTitle(row[_who]) && cells.Any(IsOwnCell))
        {
            _table.Findings.NoteSome(
                "key",
                Place(row),
                $"The row {row[_who]:q} is no worker's and stands below a key or notes, so it was left out."
            );
        }

        return _context.KnowsNames && (isKey || isCode || ((isTitle || isWeekdays) && !cells.Any(IsOwnCell)));
    }

    private void CheckFooter(Row row, int[] filled)
    {
        bool IsStray(string cell) =>
            !RosterContext.IsFigure(cell) && (_context.MayBeDuty(cell) || _context.IsWorker(row[_who]));
        if (filled.Where(column => IsStray(row[column])).ToArray() is [var stray, ..])
        {
            _table.Findings.Error(
                _table.At(row, stray),
                $"{row[stray]:q} stands among the head counts, which are not read.",
                $"Put workers above the row '{RosterGrid.Footer}'."
            );
        }
    }

    // Passing over a day whose heading was mistyped would drop its duties without a word.
    private void CheckOtherColumns()
    {
        int width = _table.Rows.Append(_header.Row).Max(row => row.Count);
        List<Row> workers =
        [
            .. _table.Rows.Where(row => _isByTask || !_context.KnowsNames || _context.IsWorker(row[_who])),
        ];
        for (int column = 0; column < width; column++)
        {
            string heading = _header.Titles.ElementAtOrDefault(column) ?? "";
            bool isKnown =
                _days.ContainsKey(column) || column == _who || _names.Label.Contains(column) || column == _season;
            if (
                isKnown
                || GridHeader.IsAside(heading)
                || Headings.IsWorker(heading)
                || (column < _header.FirstDayColumn && !LooksLikeDay(heading))
            )
            {
                continue;
            }

            bool isAmongDays = column > _header.FirstDayColumn && column < _days.Keys.LastOrDefault();
            bool MayBeDuty(string cell) =>
                IsOwnCell(cell)
                    ? LooksLikeDay(heading) || !RosterContext.IsFigure(cell)
                    : cell.Length > 0
                        && !RosterContext.IsFigure(cell)
                        && (!_context.KnowsNames || (isAmongDays && LooksLikeDay(heading)));
            if (workers.Exists(row => MayBeDuty(row[column])))
            {
                _table.Findings.Error(
                    Place(_header.Row),
                    $"Column {RosterGrid.Letters(column)} is headed {heading:q}, which is not a day.",
                    "Head it with a date such as 2027-01-31 or with 'day 1', or with 'notes' to have it passed over."
                );
            }
        }
    }

    private void AddWorkerRow(Row row, int[] filled, Dictionary<(string, string?, GridDay), int> lines)
    {
        string? Text(int? column) => column is null || row.Span(column.Value).IsEmpty ? null : row[column.Value];

        var worker = new DutySpec(row[_who], "")
        {
            Label = _names.LabelIn(row),
            Season = Text(_season),
            Source = Place(row),
        };

        // A copy of the sheet would otherwise bring back every duty that was cleared in the original.
        GridDay? first = _days.Values.FirstOrDefault(day => day.IsKnown);
        if (
            first is not null
            && (worker.Worker, worker.Season, first with { Name = "" }) is var key
            && !lines.TryAdd(key, row.Line)
        )
        {
            _table.Findings.ErrorOnce(
                "rows of " + _table.File,
                worker.Source,
                $"{worker.Worker:q} already has a row, on line {lines[key]} of this or an earlier sheet.",
                () => "Keep one row, and hide or delete any copy of the sheet."
            );
            return;
        }

        CheckRepeatedNames(row, worker);
        foreach (int column in filled)
        {
            _duties.Add(worker, row.Span(column), _days[column], _days[column].Name);
        }
    }

    // A wide grid repeats the names, and each row must stay one worker's.
    private void CheckRepeatedNames(Row row, DutySpec worker)
    {
        for (int column = _header.FirstDayColumn; column < _header.Titles.Length; column++)
        {
            if (
                column != _who
                && !_days.ContainsKey(column)
                && _header.Titles[column] == _header.Titles[_who]
                && Headings.IsWorker(_header.Titles[column])
                && !row.Span(column).IsEmpty
                && NameIndex.Folded(row[column]) != NameIndex.Folded(worker.Worker)
            )
            {
                _table.Findings.Error(
                    worker.Source,
                    $"The row starts as that of {worker.Worker:q}, and column {RosterGrid.Letters(column)} names {row[column]:q}.",
                    "Keep each worker on one row, or put the grids one below the other."
                );
            }
        }
    }

    private void AddTaskRow(Row row, string task, int[] filled)
    {
        foreach (int column in filled)
        {
            foreach (string worker in _context.WorkersIn(row[column]))
            {
                string? season = _season is { } at && !row.Span(at).IsEmpty ? row[at] : null;
                _duties.Add(
                    new DutySpec(worker, "") { Season = season, Source = Place(row) },
                    task,
                    _days[column],
                    _days[column].Name
                );
            }
        }
    }

    private Source Place(Row row) => _table.Source with { Line = row.Line };
}
