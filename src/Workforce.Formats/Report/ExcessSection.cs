using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Formats.Html;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Report;

/// <summary>Where more are rostered than a demand's <c>max</c>, and what that costs.</summary>
internal static class ExcessSection
{
    public static void Write(Page page, Problem problem, List<Excess> excesses)
    {
        string[] Row(Excess excess) =>
            [
                DemandSeries.WorkOf(excess.Window, problem),
                CalendarWords.InSeason(When(problem.Calendar, excess.Window), problem, excess.Window.Season),
                Figures.Count(excess.Rostered),
                Figures.Count(excess.Window.ExcessAbove),
                Figures.Money(excess.Cost),
            ];

        string total = AssessmentWords.Amount(Figures.Money(excesses.Sum(excess => excess.Cost)), problem);
        page.Paragraph(
            $"A demand's max is exceeded {Figures.Count(excesses.Count, "time")}, at a price of {total}. From the dearest:"
        );
        page.Table(
            ["Demand", "When", "Rostered", "Max", AssessmentWords.InCurrency("Price", problem)],
            [.. excesses.OrderByDescending(excess => excess.Cost).Select(Row)],
            textColumns: 2,
            "narrow"
        );
    }

    private static string When(Calendar calendar, Window window)
    {
        if (window.Interval is { } interval)
        {
            return $"{CalendarWords.InList(calendar, interval.Day)} {interval}";
        }

        (int first, int last) = (calendar.DayOf(window.Slots[0]), calendar.DayOf(window.Slots[^1]));
        return window.Slots is [var slot] && calendar.Periods.Length > 1
                ? $"{CalendarWords.InList(calendar, first)}, {calendar.Periods[calendar.PeriodOf(slot)].Name}"
            : first == last ? CalendarWords.InList(calendar, first)
            : CalendarWords.Span(calendar, first, last + 1);
    }
}
