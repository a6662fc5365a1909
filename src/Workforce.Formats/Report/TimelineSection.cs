using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Core.Text;
using Workforce.Formats.Charts;
using Workforce.Formats.Html;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Report;

/// <summary>For demand by the clock: each day's curve of need and cover, and under it who works when.</summary>
internal sealed class TimelineSection(RosterIndex index)
{
    private const int OpenCharts = 8;
    private const int MostCharts = 400;

    /// <summary>A day with more duties has a bar for each shift, and not for each person.</summary>
    private const int MostPersonalBars = 16;

    private const int LongestLabel = 30;
    private const int MostNamesInTip = 30;

    private readonly Problem _problem = index.Problem;
    private readonly ScenarioSample _sample = new(index.Problem, index.Problem.Windows.Length);

    public void Write(Page page)
    {
        page.Paragraph(
            "The people on duty against the need in each interval, and below that the shifts that make them up."
                + _sample.Remark,
            "muted"
        );
        var days = (
            from series in ClockSeries.AllOf(_problem)
            from day in series
                .Windows.Select(at => _problem.Windows[at])
                .GroupBy(window => ClockSeries.DayOf(window, _problem))
            orderby series.Season, day.Key
            select (Series: series, Day: day)
        ).ToList();
        List<string> charts =
        [
            .. days.Take(MostCharts).Select(each => Chart(each.Series, each.Day.Key, [.. each.Day])),
        ];
        page.Charts(charts.Take(OpenCharts));
        if (charts.Count > OpenCharts)
        {
            page.Fold(
                days.Count > MostCharts
                    ? $"The next {MostCharts - OpenCharts} charts"
                    : Figures.Count(charts.Count - OpenCharts, "more chart"),
                isOpen: false,
                () => page.Charts(charts.Skip(OpenCharts))
            );
        }
    }

    private string Chart(ClockSeries series, int day, Window[] windows)
    {
        Band BandOf(Window window) =>
            DemandSeries.Cover(window, index, _sample).Band with
            {
                From = window.Interval!.Value.Start,
                To = window.Interval.Value.End,
            };

        Band[] bands = Array.ConvertAll(windows, BandOf);
        List<TimelineBar> bars = Bars(windows);

        // The night before is cut off at midnight.
        double start = Math.Max(
            (double)day * Calendar.SecondsPerDay,
            bars.Select(bar => bar.From).Append(bands[0].From).Min()
        );
        double end = bars.Select(bar => bar.To).Append(bands[^1].To).Max();
        string title = CalendarWords.InSeason(
            $"{CalendarWords.InList(_problem.Calendar, day)}: {series.Name}",
            _problem,
            series.Season
        );
        return new BandChart(title, "Rostered", TimeAxis.Hours((long)start, (long)end), bands)
        {
            Timeline = new Timeline(bars.ConvertAll(bar => new TimelineRow("", [bar]))),
        }.ToSvg();
    }

    private List<TimelineBar> Bars(Window[] windows)
    {
        var shifts = (
            from cell in windows.SelectMany(window => window.PastCells.Concat(window.Cells)).Distinct()
            let span = _problem.SpanOf(cell.Slot, cell.Task)!.Value
            let names = NamesOn(windows[0], cell)
            where names.Length > 0
            orderby span.Start, span.End
            select (cell.Task, Span: span, Names: names)
        ).ToList();
        bool isPersonal = shifts.Sum(shift => shift.Names.Length) <= MostPersonalBars;
        var bars = new List<TimelineBar>();
        foreach ((int task, ClockSpan span, string[] names) in shifts)
        {
            string shift = _problem.Tasks[task].Name;
            TimelineBar Bar(string label, string who) =>
                new(span.Start, span.End, Svg.Wrap(label, LongestLabel)[0], $"{shift} {span}: {who}", Tints.Of(task));

            bars.AddRange(
                isPersonal
                    ? names.Select(name => Bar(name, name))
                    : [Bar($"{Figures.Count(names.Length)} × {shift}", Message.Some(names, MostNamesInTip))]
            );
        }

        return bars;
    }

    private string[] NamesOn(Window window, DutyCell cell)
    {
        IEnumerable<int> workers =
            cell.Slot >= 0
                ? index.On(window.Season, cell.Slot, cell.Task)
                : Enumerable
                    .Range(0, _problem.Workers.Length)
                    .Where(w => _problem.Published.Settled(window.Season, w, cell.Slot) == cell.Task);
        return
        [
            .. workers
                .Select(w => _problem.Workers[w])
                .Where(window.Counts)
                .Select(worker => worker.Label ?? worker.Name),
        ];
    }
}
