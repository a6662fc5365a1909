using SpreadCheetah.Styling;
using Workforce.Core;
using Workforce.Formats.Html;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Workbooks;

/// <summary>A grid of workers by days, with the hours beside it and the cover below.</summary>
internal sealed class RosterSheet
{
    // Widths are in characters. Longer names wrap, and a wider page would print too small to read on a wall.
    private const int NarrowestName = 16;
    private const int WidestName = 30;
    private const int NarrowestDay = 8;
    private const int WidestDay = 16;
    private const int WidestDesignedDay = 26;
    private const int FigureWidth = 9;
    private const int PageWidth = 200;
    private const int BannerWidth = 140;

    private readonly Book _book;
    private readonly GridLayout _grid;
    private readonly Problem _problem;
    private readonly Assessment _assessment;
    private readonly DesignedCells? _designed;
    private readonly HoursColumns _hours;
    private readonly CoverRows _cover;
    private readonly List<string> _figureHeadings;

    /// <summary>By column, from 0.</summary>
    private readonly List<int> _widths;

    public RosterSheet(Book book, GridLayout grid, Assessment assessment, List<CoverLine> cover)
    {
        (_book, _grid, _problem, _assessment) = (book, grid, grid.Problem, assessment);
        _designed = _problem.Design is null ? null : new DesignedCells(book, grid);
        _hours = new HoursColumns(book, grid, _designed);
        _cover = new CoverRows(book, grid, _designed, cover, grid.ColumnOf(grid.EndSlot) + _hours.Count);
        _figureHeadings = [.. _hours.Headings, .. _cover.SkillHeadings];
        _widths = Widths();
    }

    public void Write()
    {
        StartSheet();
        string title = CalendarWords.InSeason(AssessmentWords.Title(_problem), _problem, _grid.Season);
        WriteBanner(
            title + (_grid.IsLookAhead ? CalendarWords.LookAheadMark : ""),
            _book.Styles.Title,
            CellStyles.TitleSize
        );
        WriteBanner(Remark(), _assessment.IsLegal ? _book.Styles.Remark : _book.Styles.Alert);

        WriteHeader();
        WriteWorkers();
        _cover.Write();
        AddEditingAids();
    }

    private List<int> Widths()
    {
        IEnumerable<string> tasks = _problem.Tasks.Select(task => task.Name);
        List<int> widths = _grid.Lead.ConvertAll(column =>
            TextFit.ColumnWidth(_problem.Workers.Select(column.Text), NarrowestName, WidestName)
        );
        widths[0] = TextFit.ColumnWidth(tasks.Concat(_cover.Names), widths[0], WidestName);
        IEnumerable<string> inDays = tasks.Concat(_grid.Calendar.Periods.Select(period => period.Name));
        int day = _designed is not null
            ? TextFit.ColumnWidth(_designed.LongestLines, NarrowestDay, WidestDesignedDay)
            : TextFit.ColumnWidth(inDays.SelectMany(name => name.Split(' ')), NarrowestDay, WidestDay);
        widths.AddRange(Enumerable.Repeat(day, _grid.EndSlot - _grid.FirstSlot));
        widths.AddRange(Enumerable.Repeat(FigureWidth, _figureHeadings.Count));
        return widths;
    }

    private void StartSheet()
    {
        // A page may be a little tighter, so that the hours do not get one of their own.
        int pagesWide = Math.Max(1, (int)Math.Round((double)_widths.Sum() / PageWidth));
        string name = _problem.Seasons.Length > 1 ? _problem.Seasons[_grid.Season].Name : "Roster";
        if (_grid.IsLookAhead)
        {
            name = _problem.Seasons.Length > 1 ? $"Look-ahead - {name}" : "Look-ahead";
        }

        var header = new SheetHeader(GridLayout.HeaderRow, _grid.FirstWorkerRow - 1, _grid.Lead.Count);
        _book.StartSheet(new PrintedSheet(name, pagesWide, header), _widths);
    }

    private string Remark()
    {
        List<DayOff> shown = _grid.Index.DaysOffShown(_grid.FirstDay, _grid.EndDay);
        bool isUncertain = _problem.Windows.Any(window => !window.IsHard && !window.Amount.IsCertain);
        string?[] sentences =
        [
            _assessment.IsLegal
                ? null
                : $"{AssessmentWords.Verdict(_assessment)} The sheet {SummarySheet.Name} lists them.",
            CalendarWords.Span(_grid.Calendar, _grid.FirstDay, _grid.EndDay) + ".",
            _designed is not null ? DesignedCells.Remark
            : _grid.Lead.Count == 1 ? Times()
            : null,
            shown.Contains(DayOff.Unavailable) ? "Plain grey is unavailable." : null,
            shown.Contains(DayOff.NotEmployed) ? "Crossed out is not employed." : null,
            isUncertain ? "An uncertain need is shown at its mean." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    // Where a second column leads, the times stand there, beside the head counts.
    private string? Times()
    {
        List<string> times = [];
        for (int task = 0; task < _problem.Tasks.Length && _grid.Periods == 1; task++)
        {
            if (CalendarWords.Times(_problem, task) is [_, ..] span)
            {
                times.Add($"{_problem.Tasks[task].Name} {span}");
            }
        }

        return times.Count == 0 ? null
            : _grid.Index.HasManyTasks ? "The times stand after the head counts, below."
            : $"Times: {string.Join(", ", times)}.";
    }

    private void WriteBanner(string text, StyleId style, double size = 1)
    {
        (int columns, int width) = (0, 0);
        while (columns < _widths.Count && width + _widths[columns] <= BannerWidth)
        {
            width += _widths[columns++];
        }

        _book.WideText(text, style, columns, size);
        _book.EndRow();
    }

    private void WriteHeader()
    {
        Calendar calendar = _grid.Calendar;
        StyleId style = _grid.IsLookAhead ? _book.Styles.ProvisionalHeader : _book.Styles.Header;
        _grid.Lead.ForEach(column => _book.Text(column.Heading, style));
        for (int day = _grid.FirstDay; day < _grid.EndDay; day++)
        {
            string heading =
                $"{calendar.ShortWeekday(day)}\n{CalendarWords.Day(calendar, day)}\n{calendar.DateOf(day)?.Year}";
            _book.WideText(heading.TrimEnd(), style, _grid.Periods);
        }

        _figureHeadings.ForEach(heading => _book.Text(heading, style));
        _book.EndRow();

        if (_grid.Periods > 1)
        {
            _book.SkipTo(_grid.ColumnOf(_grid.FirstSlot), style);
            for (int slot = _grid.FirstSlot; slot < _grid.EndSlot; slot++)
            {
                _book.Text(calendar.Periods[calendar.PeriodOf(slot)].Name, style);
            }

            _book.SkipTo(_widths.Count + 1, style);
            _book.EndRow();
        }
    }

    private void WriteWorkers()
    {
        string season = _problem.Seasons[_grid.Season].Name;
        HashSet<string?> inBreach =
        [
            .. _assessment.Broken.Where(breach => breach.Season == season).Select(breach => breach.Worker),
        ];
        (string? leave, string? closed) = (UnlessATask("leave"), UnlessATask("closed"));
        for (int line = 0; line < _grid.Index.Employed.Count; line++)
        {
            int w = _grid.Index.Employed[line];
            Worker worker = _problem.Workers[w];
            StyleId nameStyle = inBreach.Contains(worker.Name) ? _book.Styles.NameInBreach : _book.Styles.Name;
            _grid.Lead.ForEach(column => _book.Text(column.Text(worker), nameStyle));
            ReadOnlySpan<short> row = _grid.Index.Roster.Row(_grid.Season, w);
            for (int day = _grid.FirstDay; day < _grid.EndDay; day++)
            {
                DayOff off = _grid.Index.DayOffOf(worker, day);
                string? word = off switch
                {
                    DayOff.Leave => leave,
                    DayOff.Closed => closed,
                    _ => null,
                };
                foreach (short task in row.Slice(day * _grid.Periods, _grid.Periods))
                {
                    string? text = task == Roster.Idle ? word : _designed?.TextOf(w, day) ?? _problem.Tasks[task].Name;
                    _book.Text(text, _book.Styles.Of(off));
                }
            }

            _hours.Write(line);
            _cover.WriteSkills(worker);
            _book.EndRow();
        }

        _book.EndRow();
    }

    // The word would be read back as a duty.
    private string? UnlessATask(string word) =>
        _problem.Tasks.Any(task => task.Name.Trim().Equals(word, StringComparison.OrdinalIgnoreCase)) ? null : word;

    private void AddEditingAids()
    {
        string corner = _grid.LettersOf(_grid.FirstSlot) + _grid.FirstWorkerRow;
        string duties = $"{corner}:{_grid.LettersOf(_grid.EndSlot - 1)}{_grid.SpareRow}";
        _hours.AddHighlights();
        if (_designed is not null)
        {
            _designed.AddHighlights(duties, corner);
            return;
        }

        int rules = _grid.Index.HasManyTasks ? Tints.All.Length : _problem.Tasks.Length;
        for (int task = 0; task < rules; task++)
        {
            // A rule for each of many tasks would slow the sheet, so there is then one for each tint.
            string condition = _grid.Index.HasManyTasks
                ? $"MOD(MATCH({corner},{_grid.TaskNames},0)-1,{rules})={task}"
                : $"EXACT({corner},$A${_grid.CountRow(task)})";
            _book.Highlight(duties, condition, CellStyles.Tint(task));
        }

        _book.OfferChoices(duties, _grid.TaskNames);
    }
}
