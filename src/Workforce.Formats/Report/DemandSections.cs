using Workforce.Core;
using Workforce.Formats.Charts;
using Workforce.Formats.Html;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Report;

/// <summary>Cover against the range of demand, and where casuals are expected.</summary>
internal sealed class DemandSections
{
    private const int OpenCharts = 10;
    private const int MostCharts = 100;
    private const int RowsAChart = 16;

    /// <summary>Fewer windows than this make no line.</summary>
    private const int FewestInTime = 3;

    private readonly Problem _problem;
    private readonly ScenarioSample _sample;
    private readonly List<DemandSeries> _series;

    public DemandSections(RosterIndex index)
    {
        (_problem, _sample) = (index.Problem, new ScenarioSample(index.Problem, index.Problem.Windows.Length));
        _series = DemandSeries.AllOf(index, _sample);
    }

    public bool HasSeries => _series.Count > 0;

    public bool HasShortage =>
        _series.Sum(series => series.Windows.Sum(window => window.Shortage)) >= AssessmentWords.Visible;

    /// <summary>Not all can be drawn, so those that matter most are.</summary>
    private bool IsShortestFirst => _series.Count > MostCharts;

    public void WriteCover(Page page)
    {
        string reading =
            _problem.ScenarioCount > 1
                ? "Where the blue band reaches past the orange line, a busy spell needs more people than are rostered."
                : "People rostered, against the need.";
        bool hasAbsence = _problem.Windows.Any(window => !window.Attendance.IsCertain || window.Attendance[0] != 1);
        string absence = hasAbsence ? " The need allows for those who do not turn up." : "";
        string order = IsShortestFirst ? " The demand that is shortest comes first." : "";
        page.Paragraph(reading + absence + order + _sample.Remark, "muted");

        List<string> charts = [.. Charts().Take(MostCharts + 1)];
        page.Charts(charts.Take(OpenCharts));
        if (charts.Count > OpenCharts)
        {
            page.Fold(
                charts.Count > MostCharts
                    ? $"The next {MostCharts - OpenCharts} charts"
                    : Figures.Count(charts.Count - OpenCharts, "more chart"),
                isOpen: false,
                () => page.Charts(charts.Take(MostCharts).Skip(OpenCharts))
            );
        }
    }

    public void WriteShortage(Page page)
    {
        double worst = _series
            .SelectMany(series => series.Windows)
            .Max(window => window.Shortage / (window.Band.To - window.Band.From));

        page.Paragraph(
            $"{ShiftWords.Heading(_problem)} to be bought in as casual labour or overtime{(_problem.Reserves.IsEmpty ? "" : ", or called from a reserve")}, on average over the scenarios. Darker is more.",
            "muted"
        );
        DayGrid.ForEach(page, _problem, _problem.Calendar.Periods.Length, grid =>
        {
            (int first, int end) = (
                _problem.Calendar.SlotOf(grid.FirstDay, 0),
                _problem.Calendar.SlotOf(grid.EndDay, 0)
            );
            List<DemandSeries> lacking = _series.FindAll(series =>
                series.Season == grid.Season && series.Windows.Exists(window => IsShort(window, first, end))
            );
            if (lacking.Count == 0)
            {
                page.Paragraph("None are expected.");
                return;
            }

            DayGrid.InGroups(
                page,
                lacking.Count,
                row => lacking[row].Name,
                (firstRow, endRow) =>
                {
                    grid.Open(page.Body, "Demand", byPeriod: true, "figures");
                    lacking[firstRow..endRow].ForEach(series => WriteRow(page.Body, series, first, end, worst));
                    DayGrid.Close(page.Body);
                }
            );
        });
    }

    private static bool IsShort(CoveredWindow window, int first, int end) =>
        window.Band.To > first && window.Band.From < end && window.Shortage >= AssessmentWords.Visible;

    // A window that runs on into the next grid shows its figure only where it starts.
    private static void WriteRow(Markup body, DemandSeries series, int first, int end, double worst)
    {
        DayGrid.StartRow(body, series.Name);
        int slot = first;
        void SkipTo(int next)
        {
            for (; slot < next; slot++)
            {
                body.AddRaw("<td>");
            }
        }

        foreach ((Band band, double shortage) in series.Windows.FindAll(window => IsShort(window, first, end)))
        {
            SkipTo((int)band.From);
            int stop = Math.Min(end, (int)band.To);
            DayGrid.HeatCell(
                body,
                band.From < first ? "…" : Figures.Rough(shortage),
                shortage / (band.To - band.From) / worst,
                stop - slot
            );
            slot = stop;
        }

        SkipTo(end);
    }

    private IEnumerable<DemandSeries> ShortestFirst() =>
        _series.OrderByDescending(series => series.Windows.Sum(window => window.Shortage));

    private IEnumerable<string> Charts()
    {
        Calendar calendar = _problem.Calendar;
        Axis time = TimeAxis.Of(calendar);
        IEnumerable<DemandSeries> ordered = IsShortestFirst ? ShortestFirst() : _series;
        foreach (IGrouping<int, DemandSeries> season in ordered.GroupBy(series => series.Season))
        {
            var rows = new List<NamedBand>();
            foreach (DemandSeries series in season)
            {
                if (series.Windows.Count >= FewestInTime)
                {
                    string title =
                        CalendarWords.InSeason(series.Name, _problem, series.Season)
                        + (series.SpansPeriods ? $" ({ShiftWords.Many(_problem)} in all)" : "");
                    yield return new BandChart(
                        title,
                        "Rostered",
                        time,
                        series.Windows.ConvertAll(window => window.Band)
                    ).ToSvg();
                    continue;
                }

                foreach ((Band band, _) in series.Windows)
                {
                    bool isWhole =
                        series is { Windows.Count: 1, SpansPeriods: true } && calendar.Days <= Calendar.DaysPerWeek;
                    string day = CalendarWords.Day(calendar, calendar.DayOf((int)band.From));
                    rows.Add(new(isWhole ? series.Name : $"{day}: {series.Name}", band));
                }
            }

            for (int first = 0; first < rows.Count; first += RowsAChart)
            {
                string title = CalendarWords.InSeason("Workloads", _problem, season.Key);
                yield return new BandRows(
                    title,
                    "Rostered",
                    ShiftWords.Heading(_problem),
                    rows.GetRange(first, Math.Min(RowsAChart, rows.Count - first))
                ).ToSvg();
            }
        }
    }
}
