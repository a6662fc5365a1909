using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Formats.Html;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Report;

/// <summary>Figures for each interval of demand by the clock, with the days across and the times down.</summary>
internal static class IntervalSections
{
    /// <summary>A level so far below its target gets the darkest shade.</summary>
    private const double DarkestMiss = 0.4;

    /// <summary>Of more demands than this, each is folded, as a browser takes seconds over so many cells.</summary>
    private const int MostOpen = 4;

    public static void WriteService(Page page, Problem problem, Assessment assessment)
    {
        page.Paragraph(
            "The share of arrivals that those rostered answer in time, in per cent and over all scenarios. Shaded intervals miss the target.",
            "muted"
        );
        foreach (QueueService queue in QueueService.AllOf(problem, assessment))
        {
            page.Paragraph(QueueSummary.Of(problem, queue));
            WriteGrids(
                page,
                problem,
                queue.Series,
                [
                    .. queue.Intervals.Select(each => new Figure(
                        each.Window,
                        each.Arrivals > 0 ? QueueSummary.Percent(each.Level, 0) : "",
                        (queue.Target.Answer - each.Level) / DarkestMiss
                    )),
                ]
            );
        }
    }

    public static void WriteShortage(Page page, RosterIndex index)
    {
        Problem problem = index.Problem;
        page.Paragraph("The people missing in each interval, on average over the scenarios. Darker is more.", "muted");
        IReadOnlyList<ClockSeries> all = ClockSeries.AllOf(problem);
        foreach (ClockSeries series in all)
        {
            List<Figure> missing = Missing(series, index);
            if (missing.Count == 0)
            {
                continue;
            }

            string name = CalendarWords.InSeason(series.Name, problem, series.Season);
            if (all.Count > MostOpen)
            {
                page.Fold($"{name}: {Figures.Count(missing.Count, "interval")}", isOpen: false, () =>
                    WriteGrids(page, problem, series, missing)
                );
            }
            else
            {
                page.Subheading(name);
                WriteGrids(page, problem, series, missing);
            }
        }
    }

    private static List<Figure> Missing(ClockSeries series, RosterIndex index)
    {
        List<Window> windows = series.Windows.ConvertAll(at => index.Problem.Windows[at]);
        List<double> people = windows.ConvertAll(window => DemandSeries.ShortageOf(window, index));
        double worst = people.Max();
        return
        [
            .. Enumerable
                .Range(0, windows.Count)
                .Where(at => people[at] >= AssessmentWords.Visible)
                .Select(at => new Figure(windows[at], Figures.Rough(people[at]), people[at] / worst)),
        ];
    }

    private static void WriteGrids(Page page, Problem problem, ClockSeries series, List<Figure> figures)
    {
        int DayOf(Figure figure) => ClockSeries.DayOf(figure.Window, problem);

        List<IGrouping<ClockSpan, Figure>> times =
        [
            .. figures
                .GroupBy(figure => figure.Window.Interval!.Value.Since(DayOf(figure)))
                .OrderBy(time => time.Key.Start),
        ];
        DayGrid.ForEach(
            page,
            problem,
            1,
            grid =>
            {
                grid.Open(page.Body, "Time", byPeriod: false, "figures");
                foreach (IGrouping<ClockSpan, Figure> time in times)
                {
                    DayGrid.StartRow(page.Body, time.Key.ToString());
                    Dictionary<int, Figure> byDay = time.ToDictionary(DayOf);
                    for (int day = grid.FirstDay; day < grid.EndDay; day++)
                    {
                        Figure? figure = byDay.GetValueOrDefault(day);
                        if (figure is { Heat: > 0 })
                        {
                            DayGrid.HeatCell(page.Body, figure.Text, figure.Heat);
                        }
                        else
                        {
                            page.Body.Add($"<td>{figure?.Text}");
                        }
                    }
                }

                DayGrid.Close(page.Body);
            },
            season: series.Season
        );
    }

    /// <param name="Heat">From 0 for no shade to 1 for the darkest.</param>
    private sealed record Figure(Window Window, string Text, double Heat);
}
