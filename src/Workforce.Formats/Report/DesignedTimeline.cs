using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Core.Text;
using Workforce.Formats.Charts;
using Workforce.Formats.Html;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Report;

/// <summary>For designed shifts: each day's curve of need and cover, and under it each person's tasks and breaks.</summary>
internal sealed class DesignedTimeline
{
    // What is drawn, in all, keeps the file to a few megabytes. The first day is always drawn.
    private const int MostStretches = 15_000;
    private const int MostSideBands = 13_000;
    private const int MostRowsADay = 400;

    /// <summary>Days start unfolded until they have so many rows and charts.</summary>
    private const int OpenRows = 150;

    private const int LongestName = 22;
    private const int MostTicks = 16;
    private const double Width = 1000;
    private const int MostNamedDemands = 3;
    private const double Swatch = 11;

    private readonly RosterIndex _index;
    private readonly Problem _problem;
    private readonly ScenarioSample _sample;
    private readonly string[] _codes;

    public DesignedTimeline(RosterIndex index)
    {
        (_index, _problem) = (index, index.Problem);
        _sample = new ScenarioSample(_problem, _problem.Windows.Length);
        _codes = RosterSections.Codes([.. _problem.Tasks.Take(_problem.Design!.Activities).Select(task => task.Name)]);
    }

    public void Write(Page page)
    {
        List<Day> days = Days();
        int drawn = CountWithin(days, MostStretches, day =>
            day.Rows.Take(MostRowsADay).Sum(row => row.Stretches.Count)
        );
        int detailed = CountWithin(days, MostSideBands, day => day.Sides.Sum(demand => demand.Windows.Count));
        int open = CountWithin(days, OpenRows, day => day.Rows.Count + day.Sides.Count);
        page.Paragraph(
            "The people at work against the need in each interval, and below that each person's shift. A thin line is a break."
                + _sample.Remark,
            "muted"
        );
        page.Paragraph(Limits(days, drawn, detailed), "alert");
        foreach ((int at, Day day) in days.Take(drawn).Index())
        {
            page.Fold(day.Name, isOpen: at < open, () =>
            {
                page.Body.Add($"<div class=\"timeline\">").AddRaw(Chart(day)).Add($"</div>\n");
                page.Charts(at < detailed ? day.Sides.Select(demand => Chart(day, demand)) : []);
            });
        }
    }

    private static int CountWithin(List<Day> days, int most, Func<Day, int> size)
    {
        int used = 0;
        return days.TakeWhile((day, at) => (used += size(day)) <= most || at == 0).Count();
    }

    private static string Limits(List<Day> days, int drawn, int detailed)
    {
        string?[] sentences =
        [
            drawn < days.Count ? $"Of {Figures.Count(days.Count, "day")}, the first {Plural.Are(drawn)} drawn." : null,
            detailed < drawn ? $"Each demand has a curve of its own up to {days[detailed - 1].Name}." : null,
            days.Take(drawn).Any(day => day.Rows.Count > MostRowsADay)
                ? $"A day shows {Figures.Count(MostRowsADay)} of its shifts at most, spread evenly over them."
                : null,
        ];
        return sentences.Any(sentence => sentence is not null)
            ? $"{string.Join(' ', sentences.OfType<string>())} The workbook has every shift and interval."
            : "";
    }

    /// <summary>The greatest demands that share no task, so that nobody counts twice in their sum.</summary>
    private static List<Demand> Summed(List<Demand> demands)
    {
        var tasks = new HashSet<int>();
        var summed = new HashSet<Demand>();
        foreach (
            Demand demand in demands.OrderByDescending(each => each.Windows.Sum(window => DemandSeries.Need(window, 0)))
        )
        {
            if (!tasks.Overlaps(demand.Windows[0].Tasks))
            {
                tasks.UnionWith(demand.Windows[0].Tasks);
                summed.Add(demand);
            }
        }

        return demands.FindAll(summed.Contains);
    }

    private List<Day> Days()
    {
        Calendar calendar = _problem.Calendar;
        ILookup<int, Demand> demands = (
            from series in ClockSeries.AllOf(_problem)
            from day in series
                .Windows.Select(at => _problem.Windows[at])
                .GroupBy(window => ClockSeries.DayOf(window, _problem))
            select new { Place = (series.Season * calendar.Days) + day.Key, Demand = new Demand(series.Name, [.. day]) }
        ).ToLookup(each => each.Place, each => each.Demand);

        var days = new List<Day>();
        for (int place = 0; place < _problem.Seasons.Length * calendar.Days; place++)
        {
            (int season, int day) = Math.DivRem(place, calendar.Days);
            (List<Demand> all, List<Row> rows) = ([.. demands[place]], RowsOf(season, day));
            if (all.Count + rows.Count > 0)
            {
                string name = CalendarWords.InSeason(CalendarWords.InList(calendar, day), _problem, season);
                days.Add(new Day(name, AxisOf(day, all, rows), rows, Summed(all), all.Count > 1 ? all : []));
            }
        }

        return days;
    }

    /// <summary>The shifts of the night before that last past midnight, and then the day's own by their start.</summary>
    private List<Row> RowsOf(int season, int day)
    {
        var rows = new List<Row>();
        for (int w = 0; w < _problem.Workers.Length; w++)
        {
            Stretches? before =
                day > 0 ? _index.Roster.StretchesOf(season, w, day - 1)
                : _problem.Published.PastDays > 0 ? _problem.Published.SettledStretches(season, w, -1)
                : null;
            if (before?.End > TimeSpan.MinutesPerDay)
            {
                Stretches morning = new(before.Where(stretch => stretch.End > TimeSpan.MinutesPerDay));
                rows.Add(new Row(_problem.Workers[w], day - 1, morning));
            }

            if (_index.Roster.StretchesOf(season, w, day) is { } own)
            {
                rows.Add(new Row(_problem.Workers[w], day, own));
            }
        }

        return [.. rows.OrderBy(row => row.Span.Start).ThenBy(row => row.Span.End)];
    }

    // The night before is cut off at midnight.
    private static Axis AxisOf(int day, List<Demand> demands, List<Row> rows)
    {
        long start = demands
            .Select(demand => demand.Windows[0].Interval!.Value.Start)
            .Concat(rows.Select(row => row.Span.Start))
            .Min();
        long end = demands
            .Select(demand => demand.Windows[^1].Interval!.Value.End)
            .Concat(rows.Select(row => row.Span.End))
            .Max();
        return TimeAxis.Hours(Math.Max(start, (long)day * Calendar.SecondsPerDay), end, MostTicks);
    }

    private string Chart(Day day)
    {
        int count = Math.Min(day.Rows.Count, MostRowsADay);
        List<Row> rows = [.. Enumerable.Range(0, count).Select(at => day.Rows[at * day.Rows.Count / count])];
        IEnumerable<int> tasks = rows.SelectMany(row => row.Stretches, (_, stretch) => stretch.Task).Distinct().Order();
        string what = day.Summed.Count switch
        {
            0 => "no demand",
            1 => day.Summed[0].Name,
            <= MostNamedDemands => $"{string.Join(" and ", day.Summed.Select(demand => demand.Name))} together",
            var many => $"{Figures.Count(many, "demand")} together",
        };
        return new BandChart($"{day.Name}: {what}", "Rostered", day.Axis, Bands(day.Summed))
        {
            Width = Width,
            Timeline = new Timeline(rows.ConvertAll(Draw)) { Key = [.. tasks.Select(KeyOf)] },
        }.ToSvg();
    }

    private string Chart(Day day, Demand demand)
    {
        Axis hours = TimeAxis.Hours(demand.Windows[0].Interval!.Value.Start, demand.Windows[^1].Interval!.Value.End);
        return new BandChart($"{day.Name}: {demand.Name}", "Rostered", hours, Bands([demand])).ToSvg();
    }

    /// <summary>Neighbours that are alike become one.</summary>
    private List<Band> Bands(List<Demand> demands)
    {
        var bands = new List<Band>();
        foreach (
            IGrouping<long, Window> step in demands
                .SelectMany(demand => demand.Windows)
                .GroupBy(window => window.Interval!.Value.Start)
                .OrderBy(step => step.Key)
        )
        {
            Window[] windows = [.. step];
            double Need(int k) => windows.Sum(window => DemandSeries.Need(window, k));

            bool isCertain = windows.All(window => window.Amount.IsCertain && window.Attendance.IsCertain);
            var band = new Band(
                step.Key,
                windows[0].Interval!.Value.End,
                isCertain ? Spread.Certain(Need(0)) : _sample.Of(Need),
                windows.Sum(_index.Rostered)
            );
            if (bands is [.., var last] && last.To == band.From && last.Need == band.Need && last.Supply == band.Supply)
            {
                bands[^1] = last with { To = band.To };
            }
            else
            {
                bands.Add(band);
            }
        }

        return bands;
    }

    private TimelineRow Draw(Row row)
    {
        string name = row.Worker.Label ?? row.Worker.Name;
        TimelineBar Bar(Stretch stretch)
        {
            ClockSpan span = stretch.On(row.Day);
            string task = _problem.Tasks[stretch.Task].Name;
            return new TimelineBar(span.Start, span.End, task, $"{name}: {task} {span}", Tints.Of(stretch.Task))
            {
                Code = _codes[stretch.Task],
            };
        }

        return new TimelineRow(Svg.Shortened(name, LongestName), [.. row.Stretches.Select(Bar)]);
    }

    private LegendEntry KeyOf(int task)
    {
        string name = _problem.Tasks[task].Name;
        return new LegendEntry(
            name == _codes[task] ? name : $"{name} ({_codes[task]})",
            Tints.Of(task),
            Swatch,
            "none"
        );
    }

    /// <summary>One series on one day.</summary>
    private sealed record Demand(string Name, List<Window> Windows);

    /// <param name="Day">The one on which the shift starts.</param>
    private sealed record Row(Worker Worker, int Day, Stretches Stretches)
    {
        public ClockSpan Span => ClockSpan.OfMinutes(Stretches.Start, Stretches.End).Since(-Day);
    }

    /// <param name="Summed">The demands in the curve above the timeline.</param>
    /// <param name="Sides">Where there are several, each has a curve of its own below that.</param>
    private sealed record Day(string Name, Axis Axis, List<Row> Rows, List<Demand> Summed, List<Demand> Sides);
}
