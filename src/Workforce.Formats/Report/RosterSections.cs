using System.Globalization;
using Workforce.Core;
using Calendar = Workforce.Core.Calendar;

namespace Workforce.Formats;

/// <summary>The roster as a grid, by worker and by task.</summary>
internal sealed class RosterSections(Staffing staffing)
{
    /// <summary>A larger staff is folded into groups.</summary>
    private const int MostUnfolded = 120;
    private const int Group = 100;
    private const int MostCells = 250_000;

    /// <summary>A larger crew on one task is shown as a number.</summary>
    private const int MostNames = 12;

    private readonly Problem _problem = staffing.Problem;
    private readonly Calendar _calendar = staffing.Problem.Calendar;

    public void WriteByWorker(Page page)
    {
        bool spellsOut = _calendar.Slots <= 14 && _problem.Tasks.All(task => task.Name.Length <= 9);
        string[] codes = spellsOut ? [.. _problem.Tasks.Select(task => task.Name)] : Codes([.. _problem.Tasks.Select(task => task.Name)]);
        WriteKey(page.Body, codes, spellsOut);

        string Cell(int task, string style) => $"<td class=\"t{task % Palette.Tints.Length}{style}\">{Markup.Escape(codes[task])}";
        (string[] kept, string[] moved) = (new string[codes.Length], new string[codes.Length]);
        for (int task = 0; task < codes.Length; task++)
        {
            (kept[task], moved[task]) = (Cell(task, ""), Cell(task, " moved"));
        }

        int shown = Math.Min(staffing.Employed.Count, Math.Max(1, MostCells / (_problem.Seasons.Length * _calendar.Slots)));
        page.Paragraph(shown < staffing.Employed.Count ? $"These are the first {Figures.Count(shown)} workers. {OutcomeFiles.Workbook} has all {Figures.Count(staffing.Employed.Count)}." : "", "alert");
        Sheet.ForEach(page, _problem, _calendar.Periods.Length, sheet =>
        {
            void Grid(int first, int end)
            {
                sheet.Open(page.Body, "Worker", byPeriod: true, spellsOut ? "words" : "");
                for (int row = first; row < end; row++)
                {
                    WriteRow(page.Body, sheet, staffing.Employed[row], kept, moved);
                }

                Sheet.Close(page.Body);
            }

            if (shown <= MostUnfolded)
            {
                Grid(0, shown);
                return;
            }

            for (int first = 0; first < shown; first += Group)
            {
                int end = Math.Min(shown, first + Group);
                page.Fold($"{NameOf(staffing.Employed[first])} to {NameOf(staffing.Employed[end - 1])}", isOpen: first == 0, () => Grid(first, end));
            }
        });
    }

    public void WriteByTask(Page page)
    {
        int largest = 0;
        for (int cell = 0; cell < _problem.Seasons.Length * _calendar.Slots * _problem.Tasks.Length; cell++)
        {
            (int place, int task) = Math.DivRem(cell, _problem.Tasks.Length);
            largest = Math.Max(largest, staffing.On(place / _calendar.Slots, place % _calendar.Slots, task).Count);
        }

        bool listsNames = largest <= MostNames;
        page.Paragraph(listsNames ? "" : "The number of people on each task.", "muted");
        Sheet.ForEach(page, _problem, columnsADay: 1, mostDays: listsNames ? 7 : 31, write: sheet =>
        {
            sheet.Open(page.Body, "Task", byPeriod: false, listsNames ? "names" : "figures");
            for (int row = 0; row < _problem.Tasks.Length * _calendar.Periods.Length; row++)
            {
                (int task, int period) = Math.DivRem(row, _calendar.Periods.Length);
                Sheet.StartRow(page.Body, _problem.Tasks[task].Name + (_calendar.Periods.Length > 1 ? $", {_calendar.Periods[period].Name}" : ""));
                for (int day = sheet.FirstDay; day < sheet.EndDay; day++)
                {
                    List<int> crew = staffing.On(sheet.Season, _calendar.SlotOf(day, period), task);
                    _ = crew.Count == 0 ? page.Body.AddRaw("<td>") : page.Body.Add($"<td class=\"t{task % Palette.Tints.Length}\">");
                    for (int i = 0; i < (listsNames ? crew.Count : Math.Min(1, crew.Count)); i++)
                    {
                        _ = listsNames ? page.Body.AddRaw(i > 0 ? "<br>" : "").Add($"{NameOf(crew[i])}") : page.Body.Add($"{crew.Count}");
                    }
                }
            }

            Sheet.Close(page.Body);
        });
    }

    /// <summary>The shortest starts of the names that tell them all apart, or else the names where they are short, or else numbers.</summary>
    internal static string[] Codes(string[] names)
    {
        for (int length = 1; length <= 3; length++)
        {
            string[] codes = Array.ConvertAll(names, name => new StringInfo(name) is var text && text.LengthInTextElements > length ? text.SubstringByTextElements(0, length) : name);
            codes = Array.ConvertAll(codes, code => char.ToUpperInvariant(code[0]) + code[1..]);
            if (new HashSet<string>(codes).Count == names.Length)
            {
                return codes;
            }
        }

        return [.. names.Select((_, task) => Figures.Count(task + 1))];
    }

    private string NameOf(int worker) => _problem.Workers[worker].Label ?? _problem.Workers[worker].Name;

    private void WriteKey(Markup body, string[] codes, bool spellsOut)
    {
        body.Add($"<p class=\"key\">");
        for (int task = 0; task < codes.Length; task++)
        {
            string times = _calendar.Periods.Length == 1 ? CalendarWords.Times(_problem, task) : "";
            if (!spellsOut || times.Length > 0)
            {
                body.Add($"<span><i class=\"t{task % Palette.Tints.Length}\">{codes[task]}</i>{(spellsOut ? "" : _problem.Tasks[task].Name)} {times}</span>");
            }
        }

        body.AddRaw(_problem.Workers.Any(worker => !worker.Unavailable.IsEmpty) ? "<span><i class=\"away\">&nbsp;</i>unavailable</span>" : "");
        body.AddRaw(_problem.Published.CoveredDays.IsEmpty ? "" : "<span><i class=\"moved\">&nbsp;</i>changed</span>").Add($"</p>\n");
    }

    private void WriteRow(Markup body, Sheet sheet, int w, string[] kept, string[] moved)
    {
        Sheet.StartRow(body, _problem.Workers[w].FullName);
        ReadOnlySpan<sbyte> row = staffing.Roster.Row(sheet.Season, w);
        for (int day = sheet.FirstDay; day < sheet.EndDay; day++)
        {
            (bool isAway, bool isCovered) = (_problem.Workers[w].Unavailable.Contains(day), _problem.Published.CoveredDays.Contains(day));
            for (int slot = _calendar.SlotOf(day, 0); slot < _calendar.SlotOf(day + 1, 0); slot++)
            {
                bool isMoved = isCovered && row[slot] != _problem.Published.Duty(sheet.Season, w, slot);
                body.AddRaw((row[slot], isMoved, isAway) switch
                {
                    (not Roster.Idle, _, _) => (isMoved ? moved : kept)[row[slot]],
                    (_, true, true) => "<td class=\"away moved\">",
                    (_, true, false) => "<td class=\"moved\">",
                    (_, false, true) => "<td class=\"away\">",
                    _ => _calendar.IsWeekend(day) ? "<td class=\"weekend\">" : "<td>",
                });
            }
        }

        body.AddRaw("\n");
    }
}
