using System.Globalization;
using Workforce.Core;
using Workforce.Formats.Html;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;
using Calendar = Workforce.Core.Calendar;

namespace Workforce.Formats.Report;

/// <summary>The roster as a grid, by worker and by task.</summary>
internal sealed class RosterSections(RosterIndex index, ImmutableArray<Breach> broken)
{
    private const int MostCells = 250_000;

    /// <summary>A cell that holds times, tasks and breaks takes about ten times the room.</summary>
    private const int MostDesignedCells = 25_000;

    /// <summary>More duties than this would fill pages with names, so the grid by task counts them instead.</summary>
    private const int MostNames = 500;

    // A grid shows the tasks' names, not codes, where it has at most so many columns and characters across.
    private const int MostSpeltColumns = 14;
    private const int MostCharactersAcross = 126;

    /// <summary>Letters from a name's first and last word, in the order in which codes are tried.</summary>
    private static readonly (int First, int Last)[] CodeLengths = [(1, 0), (1, 1), (2, 0), (2, 1), (1, 2), (3, 0)];

    private readonly Problem _problem = index.Problem;
    private readonly Calendar _calendar = index.Problem.Calendar;
    private readonly ILookup<string?, Breach> _brokenBy = broken.ToLookup(breach => breach.Worker);
    private readonly DesignedGrids? _designed = index.Problem.Design is null ? null : new DesignedGrids(index);

    public void WriteByWorker(Page page)
    {
        bool spellsOut =
            _calendar.Slots <= MostSpeltColumns
            && _problem.Tasks.All(task => task.Name.Length * _calendar.Slots <= MostCharactersAcross);
        string[] codes =
            _designed is not null ? []
            : spellsOut ? [.. _problem.Tasks.Select(task => task.Name)]
            : Codes([.. _problem.Tasks.Select(task => task.Name)]);
        WriteKey(page, codes, spellsOut);

        string[] escaped = Array.ConvertAll(codes, Markup.Escape);
        for (int task = 0; task < codes.Length && index.HasManyTasks && !spellsOut; task++)
        {
            escaped[task] = $"<span title=\"{Markup.Escape(_problem.Tasks[task].Name)}\">{escaped[task]}</span>";
        }

        int shown = Math.Min(
            index.Employed.Count,
            Math.Max(
                1,
                (_designed is null ? MostCells : MostDesignedCells) / (_problem.Seasons.Length * _calendar.Slots)
            )
        );
        page.Paragraph(
            shown < index.Employed.Count
                ? $"These are the first {Figures.Count(shown)} workers. The workbook has all {Figures.Count(index.Employed.Count)}."
                : "",
            "alert"
        );
        DayGrid.ForEach(page, _problem, _calendar.Periods.Length, grid =>
        {
            void Rows(int first, int end)
            {
                grid.Open(
                    page.Body,
                    "Worker",
                    byPeriod: true,
                    _designed is not null ? "times"
                        : spellsOut ? "words"
                        : ""
                );
                for (int row = first; row < end; row++)
                {
                    WriteRow(page.Body, grid, index.Employed[row], escaped);
                }

                DayGrid.Close(page.Body);
            }

            DayGrid.InGroups(page, shown, row => NameOf(index.Employed[row]), Rows);
        });
    }

    public void WriteByTask(Page page)
    {
        if (_designed is not null)
        {
            _designed.WriteByTask(page);
            return;
        }

        bool listsNames = index.Roster.Cells.Length - index.Roster.Cells.Count((short)Roster.Idle) <= MostNames;
        page.Paragraph(listsNames ? "" : "The number of people on each task.", "muted");
        page.Paragraph(index.HasManyTasks ? "Tasks that nobody does are left out." : "", "muted");
        int room = MostCells;
        DayGrid.ForEach(
            page,
            _problem,
            columnsADay: 1,
            mostDays: listsNames ? Calendar.DaysPerWeek : DayGrid.MostColumns,
            write: grid =>
            {
                List<int> rows =
                [
                    .. Enumerable
                        .Range(0, _problem.Tasks.Length * _calendar.Periods.Length)
                        .Where(row => !index.HasManyTasks || IsStaffed(grid, row)),
                ];
                int days = grid.EndDay - grid.FirstDay,
                    shown = index.HasManyTasks ? Math.Min(rows.Count, room / days) : rows.Count;
                room -= shown * days;
                page.Paragraph(
                    shown < rows.Count
                        ? $"These are the first {Figures.Count(shown)} of {Figures.Count(rows.Count)} rows. The workbook has all."
                        : "",
                    "alert"
                );
                DayGrid.InGroups(
                    page,
                    shown,
                    row => NameOfRow(rows[row]),
                    (first, end) =>
                    {
                        grid.Open(page.Body, "Task", byPeriod: false, listsNames ? "names" : "figures");
                        rows[first..end].ForEach(row => WriteTaskRow(page.Body, grid, row, listsNames));
                        DayGrid.Close(page.Body);
                    }
                );
            }
        );
    }

    /// <summary>The shortest codes that tell the names apart, such as E and L, or PiE and PaE for pick-early and pack-early. Failing that, numbers.</summary>
    internal static string[] Codes(string[] names)
    {
        static string Start(string word, int length)
        {
            var text = new StringInfo(word);
            string start = text.LengthInTextElements > length ? text.SubstringByTextElements(0, length) : word;
            return char.ToUpperInvariant(start[0]) + start[1..];
        }

        foreach ((int first, int last) in CodeLengths)
        {
            string Code(string name) =>
                last > 0
                && name.Split([' ', '-', '_', '/'], StringSplitOptions.RemoveEmptyEntries) is [var head, .., var tail]
                    ? Start(head, first) + Start(tail, last)
                    : Start(name, first);

            string[] codes = Array.ConvertAll(names, Code);

            if (new HashSet<string>(codes).Count == names.Length)
            {
                return codes;
            }
        }

        return [.. names.Select((_, task) => (task + 1).ToString(CultureInfo.InvariantCulture))];
    }

    private static (string Style, string Text, string Meaning) Look(DayOff day) =>
        day switch
        {
            DayOff.Weekend => ("weekend", "", ""),
            DayOff.Unavailable => ("away", "", "unavailable"),
            DayOff.Leave => ("leave", "leave", ""),
            DayOff.Closed => ("closed", "closed", ""),
            DayOff.NotEmployed => ("outside", "", "not employed"),
            _ => ("", "", ""),
        };

    private static void WriteCell(Markup body, string style, string escapedText)
    {
        _ = style.Length == 0 ? body.AddRaw("<td>") : body.AddRaw("<td class=\"").AddRaw(style).AddRaw("\">");
        body.AddRaw(escapedText);
    }

    // The grid by task has a row for each period of each task.
    private string NameOfRow(int row)
    {
        (int task, int period) = Math.DivRem(row, _calendar.Periods.Length);
        return _problem.Tasks[task].Name + (_calendar.Periods.Length > 1 ? $", {_calendar.Periods[period].Name}" : "");
    }

    private List<int> CrewOf(DayGrid grid, int row, int day) =>
        index.On(grid.Season, _calendar.SlotOf(day, row % _calendar.Periods.Length), row / _calendar.Periods.Length);

    private bool IsStaffed(DayGrid grid, int row) =>
        Enumerable.Range(grid.FirstDay, grid.EndDay - grid.FirstDay).Any(day => CrewOf(grid, row, day).Count > 0);

    private void WriteTaskRow(Markup body, DayGrid grid, int row, bool listsNames)
    {
        DayGrid.StartRow(body, NameOfRow(row), $" t{Tints.IndexOf(row / _calendar.Periods.Length)}");
        for (int day = grid.FirstDay; day < grid.EndDay; day++)
        {
            List<int> crew = CrewOf(grid, row, day);
            if (crew.Count == 0 && _calendar.Closed.Contains(day))
            {
                WriteCell(body, Look(DayOff.Closed).Style, Look(DayOff.Closed).Text);
                continue;
            }

            string names =
                listsNames || crew.Count == 0 ? string.Join(", ", crew.ConvertAll(NameOf)) : Figures.Count(crew.Count);
            WriteCell(body, _calendar.IsWeekend(day) ? "weekend" : "", Markup.Escape(names));
        }
    }

    private string NameOf(int worker) => _problem.Workers[worker].Label ?? _problem.Workers[worker].Name;

    private void WriteKey(Page page, string[] codes, bool spellsOut)
    {
        Markup body = page.Body;
        string Times(int task) => _calendar.Periods.Length == 1 ? CalendarWords.Times(_problem, task) : "";
        List<int> explained =
        [
            .. Enumerable.Range(0, codes.Length).Where(task => !spellsOut || Times(task).Length > 0),
        ];
        void WriteTask(int task) =>
            body.Add(
                $"<span><i class=\"t{Tints.IndexOf(task)}\">{codes[task]}</i>{(spellsOut ? "" : _problem.Tasks[task].Name)} {Times(task)}</span>"
            );

        if (index.HasManyTasks && explained.Count > 0)
        {
            page.Fold($"Key to the {Figures.Count(codes.Length)} tasks", isOpen: false, () =>
            {
                body.Add($"<p class=\"key\">");
                explained.ForEach(WriteTask);
                body.Add($"</p>\n");
            });
            explained.Clear();
        }

        body.Add($"<p class=\"key\">");
        _designed?.WriteKey(body);
        explained.ForEach(WriteTask);

        void Swatch(string style, string meaning) => body.Add($"<span><i class=\"{style}\">&nbsp;</i>{meaning}</span>");

        foreach (DayOff kind in index.DaysOffShown(0, _calendar.Days))
        {
            if (Look(kind) is (var style, _, [_, ..] meaning))
            {
                Swatch(style, meaning);
            }
        }

        if (!_problem.Published.CoveredDays.IsEmpty)
        {
            Swatch("moved", "changed");
        }

        if (broken.Any(breach => breach is { Worker: not null, Day: >= 0 }))
        {
            Swatch("broken", "a rule is broken on or from this day");
        }

        body.Add($"</p>\n");
    }

    private void WriteRow(Markup body, DayGrid grid, int w, string[] escapedCodes)
    {
        Worker worker = _problem.Workers[w];
        List<Breach> breaches =
        [
            .. _brokenBy[worker.Name].Where(breach => breach.Season == _problem.Seasons[grid.Season].Name),
        ];
        DayGrid.StartRow(body, worker.FullName, breaches.Count > 0 ? " in-breach" : "");
        ReadOnlySpan<short> row = index.Roster.Row(grid.Season, w);
        for (int day = grid.FirstDay; day < grid.EndDay; day++)
        {
            (string offStyle, string offText, _) = Look(index.DayOffOf(worker, day));
            bool isCovered = _problem.Published.CoveredDays.Contains(day);
            bool isBroken = breaches.Count > 0 && breaches.Exists(breach => breach.Day == day);
            for (int slot = _calendar.SlotOf(day, 0); slot < _calendar.SlotOf(day + 1, 0); slot++)
            {
                int task = row[slot];
                bool isMoved = isCovered && index.IsChanged(grid.Season, w, slot);
                string marks =
                    isBroken ? " broken"
                    : isMoved ? " moved"
                    : "";
                if (index.Roster.StretchesOf(grid.Season, w, slot) is { } stretches)
                {
                    _designed!.WriteCell(body, task, stretches, marks);
                    continue;
                }

                (string style, string text) =
                    task == Roster.Idle ? (offStyle, offText) : ($"t{Tints.IndexOf(task)}", escapedCodes[task]);
                WriteCell(body, style + marks, text);
            }
        }

        body.AddRaw("\n");
    }
}
