using Workforce.Core;
using Workforce.Formats.Html;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Report;

/// <summary>As many days of one season as fit across a page.</summary>
internal sealed record DayGrid(Problem Problem, int Season, int FirstDay, int EndDay)
{
    public const int MostColumns = 31;

    /// <summary>Of more grids than this, only the first starts unfolded.</summary>
    private const int MostOpen = 4;

    private const int MostUnfoldedRows = 120;
    private const int RowsInGroup = 100;

    /// <summary>With more columns than this, a day's heading has no room for its month.</summary>
    private const int MostWithMonths = 14;

    /// <summary>The stylesheet's h1 to h4.</summary>
    private const int HeatLevels = 4;

    private Calendar Calendar => Problem.Calendar;

    private bool IsLookAhead => FirstDay >= Calendar.PublishDays;

    /// <summary>Writes a grid for each stretch of each season. Stretches are whole weeks where a week fits.</summary>
    public static void ForEach(
        Page page,
        Problem problem,
        int columnsADay,
        Action<DayGrid> write,
        int mostDays = MostColumns,
        int? season = null
    )
    {
        List<DayGrid> grids = AllOf(problem, Math.Clamp(MostColumns / columnsADay, 1, mostDays))
            .FindAll(grid => grid.Season == (season ?? grid.Season));
        foreach (DayGrid grid in grids)
        {
            if (grids.Count == 1)
            {
                write(grid);
            }
            else
            {
                page.Fold(grid.Title(), isOpen: grids.Count <= MostOpen || grid == grids[0], () => write(grid));
            }
        }
    }

    /// <summary>Has a table's rows written all at once, or in folded groups if they are many.</summary>
    /// <param name="write">Writes a whole table of the rows from one up to another.</param>
    public static void InGroups(Page page, int rows, Func<int, string> nameOf, Action<int, int> write)
    {
        if (rows <= MostUnfoldedRows)
        {
            write(0, rows);
            return;
        }

        for (int first = 0; first < rows; first += RowsInGroup)
        {
            int end = Math.Min(rows, first + RowsInGroup);
            page.Fold($"{nameOf(first)} to {nameOf(end - 1)}", isOpen: first == 0, () => write(first, end));
        }
    }

    /// <summary>Starts a table with a column for each day, or for each period of each day.</summary>
    public void Open(Markup body, string corner, bool byPeriod, string style = "")
    {
        int periods = byPeriod ? Calendar.Periods.Length : 1;
        body.Add(
            $"<div class=\"grid {style}{(IsLookAhead ? " ahead" : "")}\"><table style=\"--columns:{(EndDay - FirstDay) * periods}\"><col><col span=\"{(EndDay - FirstDay) * periods}\">\n"
        );
        body.Add($"<thead><tr><th class=\"who\" rowspan=\"{Math.Min(periods, 2)}\">{corner}</th>");
        for (int day = FirstDay; day < EndDay; day++)
        {
            string name =
                (EndDay - FirstDay) * periods <= MostWithMonths || periods > 1
                    ? CalendarWords.Day(Calendar, day)
                    : Figures.Count(Calendar.DateOf(day)?.Day ?? (day + 1));
            string look =
                Calendar.Closed.Contains(day) ? "closed"
                : Calendar.IsWeekend(day) ? "weekend"
                : "";
            body.Add($"<th colspan=\"{periods}\" class=\"{look}\">{Calendar.ShortWeekday(day)}<br>{name}</th>");
        }

        body.AddRaw(periods > 1 ? "</tr><tr>" : "");
        for (int column = 0; periods > 1 && column < (EndDay - FirstDay) * periods; column++)
        {
            body.Add($"<th>{Calendar.Periods[column % periods].Name}</th>");
        }

        body.Add($"</tr></thead>\n");
    }

    public static void StartRow(Markup body, string name, string style = "") =>
        body.Add($"<tr><th class=\"who{style}\">{name}</th>");

    /// <summary>A figure on a background that darkens as <paramref name="heat"/> goes from 0 to 1.</summary>
    public static void HeatCell(Markup body, string figure, double heat, int columns = 1) =>
        body.Add(
            $"<td colspan=\"{columns}\" class=\"h{(int)Math.Ceiling(HeatLevels * Math.Clamp(heat, 0, 1))}\">{figure}"
        );

    public static void Close(Markup body) => body.Add($"</table></div>\n");

    private static List<DayGrid> AllOf(Problem problem, int mostDays)
    {
        var grids = new List<DayGrid>();
        for (int season = 0; season < problem.Seasons.Length; season++)
        {
            foreach ((int first, int end) in DayRanges.Of(problem.Calendar, mostDays))
            {
                grids.Add(new DayGrid(problem, season, first, end));
            }
        }

        return grids;
    }

    private string Title() =>
        EndDay - FirstDay == Calendar.Days
            ? Problem.Seasons[Season].Name
            : CalendarWords.InSeason(CalendarWords.Span(Calendar, FirstDay, EndDay), Problem, Season)
                + (IsLookAhead ? CalendarWords.LookAheadMark : "");
}
