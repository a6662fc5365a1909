using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Formats.Html;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Report;

/// <summary>Each person's load, and their hours against their contract.</summary>
internal sealed class HoursSection
{
    private const int Hour = Calendar.SecondsPerHour;

    // Night is from 23:00 to 06:00, and a night shift has three hours or more of it.
    private const int NightBeforeMidnight = 1 * Hour;
    private const int NightAfterMidnight = 6 * Hour;
    private const int ShortestNight = 3 * Hour;

    private readonly RosterIndex _index;
    private readonly Problem _problem;
    private readonly Calendar _calendar;

    /// <summary>At [period × tasks + task].</summary>
    private readonly bool[] _isNight;

    public HoursSection(RosterIndex index)
    {
        (_index, _problem, _calendar) = (index, index.Problem, index.Problem.Calendar);
        _isNight = new bool[_calendar.Periods.Length * _problem.Tasks.Length];
        for (int duty = 0; duty < _isNight.Length; duty++)
        {
            _isNight[duty] = IsNight(duty / _problem.Tasks.Length, duty % _problem.Tasks.Length);
        }
    }

    public void Write(Page page)
    {
        // By employed worker, then by season.
        List<List<Load>> loads = _index.Employed.ConvertAll(w =>
            Enumerable.Range(0, _problem.Seasons.Length).Select(season => LoadOf(season, w)).ToList()
        );
        List<Load> all = [.. loads.SelectMany(seasons => seasons)];
        List<Account> periods = WorkerHours.PeriodsOf(_problem, all.Select(load => load.Hours));
        List<Account> weeks = WorkerHours.WeeksOf(_problem, periods);
        periods.RemoveAll(period => !all.Exists(load => load.Hours.In(period).IsLimited));
        bool hasNights = Array.Exists(_isNight, night => night);

        Column Always(string heading, Func<Load, double> figure) =>
            new(heading, true, load => Figures.Brief(figure(load)));
        Column IfAny(string heading, Func<Load, double> figure) =>
            Always(heading, figure) with
            {
                Applies = all.Exists(load => Math.Round(figure(load), 2) != 0),
            };
        string InEachPeriod(Load load, Converter<ContractHours, string> figure) =>
            Listed(periods.ConvertAll(period => figure(load.Hours.In(period))));

        int firstDay = periods.Count == 0 ? 0 : periods.Min(period => period.FirstDay);
        Column leave = IfAny("Leave hours", load => load.Hours.Leave(firstDay, _calendar.Days));
        bool isOverOrUnder = all.Exists(load => periods.Exists(period => load.Hours.In(period).OverOrUnder != 0));
        List<Column> columns =
        [
            Always(ShiftWords.Heading(_problem), load => load.Duties),
            Always("Hours", Planned),
            IfAny("Earlier hours", load => load.Hours.Worked(firstDay, 0)),
            leave,
            new(leave.Applies ? "Contract hours after leave" : "Contract hours", periods.Count > 0, load =>
                InEachPeriod(load, Range)
            ),
            new("Over or under", isOverOrUnder, load => InEachPeriod(load, Balance)),
            IfAny("Over weekly max", load => weeks.Sum(week => load.Hours.In(week).Over)),
            IfAny("Under weekly min", load => weeks.Sum(week => load.Hours.In(week).Under)),
            Always("Weekends", load => load.Weekends),
            Always("Nights", load => load.Nights) with
            {
                Applies = hasNights,
            },
        ];

        columns.RemoveAll(column => !column.Applies);

        var rows = new List<string[]>();
        for (int line = 0; line < loads.Count; line++)
        {
            Worker worker = _problem.Workers[_index.Employed[line]];
            List<string> figures = columns.ConvertAll(column =>
                string.Join(" / ", loads[line].ConvertAll(load => column.Figure(load)))
            );
            rows.Add([worker.FullName, worker.Contract, .. figures]);
        }

        page.Paragraph(Remark(all, hasNights, periods), "muted");
        page.Table(
            ["Worker", "Contract", .. columns.ConvertAll(column => column.Heading)],
            rows,
            textColumns: 2,
            "narrow"
        );
    }

    private static string Listed(List<string> figures) =>
        figures.TrueForAll(figure => figure == figures[0]) ? figures[0] : string.Join("; ", figures);

    private static string Range(ContractHours hours) =>
        hours switch
        {
            { Least: { } least, Most: { } most } when least == most => Figures.Brief(most),
            { Least: { } least, Most: { } most } => $"{Figures.Brief(least)} to {Figures.Brief(most)}",
            { Least: { } least } => $"at least {Figures.Brief(least)}",
            { Most: { } most } => $"at most {Figures.Brief(most)}",
            _ => "any",
        };

    private static string Balance(ContractHours hours) =>
        (hours.OverOrUnder > 0 ? "+" : "") + Figures.Brief(hours.OverOrUnder);

    private double Planned(Load load) => load.Hours.Worked(0, _calendar.Days);

    private string Remark(List<Load> loads, bool hasNights, List<Account> periods)
    {
        (double least, double most) = (loads.Min(Planned), loads.Max(Planned));
        string Days(Account period) =>
            $"{CalendarWords.Day(_calendar, period.FirstDay)} to {CalendarWords.Day(_calendar, period.EndDay - 1)}";
        string?[] sentences =
        [
            $"Paid hours {(least < most ? $"run from {Figures.Brief(least)} to" : "are all")} {Figures.Brief(most)}.",
            periods.Exists(period => period != new Account(0, _calendar.Days))
                ? $"Contract hours are for {string.Join("; ", periods.ConvertAll(Days))}."
                : null,
            hasNights && _problem.WallClock(0, 0) is not null
                ? "A night has three hours or more between 23:00 and 06:00."
                : null,
            _problem.Seasons.Length > 1
                ? $"The figures are for {string.Join(" / ", _problem.Seasons.Select(season => season.Name))}."
                : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private Load LoadOf(int season, int worker)
    {
        ReadOnlySpan<short> row = _index.Roster.Row(season, worker);
        (HashSet<int> weekends, HashSet<int> nights) = ([], []);
        int duties = 0;
        for (int slot = 0; slot < row.Length; slot++)
        {
            if (row[slot] == Roster.Idle)
            {
                continue;
            }

            duties++;
            (int day, int period) = Math.DivRem(slot, _calendar.Periods.Length);
            if (_calendar.IsWeekend(day))
            {
                weekends.Add(_calendar.WeekendOf(day));
            }

            if (_isNight[(period * _problem.Tasks.Length) + row[slot]])
            {
                nights.Add(day);
            }
        }

        return new Load(duties, weekends.Count, nights.Count, new WorkerHours(_problem, _index.Roster, season, worker));
    }

    // Without a start time, only the name can tell.
    private bool IsNight(int period, int task)
    {
        if (_problem.WallClock(period, task) is not var (start, end))
        {
            string names = $"{_problem.Tasks[task].Name} {_calendar.Periods[period].Name}";
            return _problem.Tasks[task].Name is "N" || names.Contains("night", StringComparison.OrdinalIgnoreCase);
        }

        long dark = 0;
        for (long midnight = 0; midnight - NightBeforeMidnight < end; midnight += Calendar.SecondsPerDay)
        {
            dark += Math.Max(
                0,
                Math.Min(end, midnight + NightAfterMidnight) - Math.Max(start, midnight - NightBeforeMidnight)
            );
        }

        return dark >= ShortestNight;
    }

    private sealed record Load(int Duties, int Weekends, int Nights, WorkerHours Hours);

    private sealed record Column(string Heading, bool Applies, Func<Load, string> Figure);
}
