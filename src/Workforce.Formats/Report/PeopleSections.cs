using Workforce.Core;

namespace Workforce.Formats;

/// <summary>What the roster means for each person: load, wishes and changes.</summary>
internal sealed class PeopleSections(Staffing staffing)
{
    private const int Hour = 3600;

    private readonly Problem _problem = staffing.Problem;
    private readonly Calendar _calendar = staffing.Problem.Calendar;

    public void WriteLoads(Page page)
    {
        (int periods, int tasks) = (_calendar.Periods.Length, _problem.Tasks.Length);
        bool[] isNight = new bool[periods * tasks];
        for (int duty = 0; duty < isNight.Length; duty++)
        {
            isNight[duty] = IsNight(duty / tasks, duty % tasks);
        }

        var rows = new List<string[]>();
        (double least, double most, int nightsInAll) = (double.PositiveInfinity, 0, 0);
        foreach (int w in staffing.Employed)
        {
            double[] hours = new double[_problem.Seasons.Length];
            int[] duties = new int[hours.Length], nights = new int[hours.Length], weekends = new int[hours.Length];
            for (int season = 0; season < hours.Length; season++)
            {
                ReadOnlySpan<sbyte> row = staffing.Roster.Row(season, w);
                for (int slot = 0, lastWeekend = -1, lastNight = -1; slot < row.Length; slot++)
                {
                    if (row[slot] != Roster.Idle && _calendar.DayOf(slot) is var day)
                    {
                        (hours[season], duties[season]) = (hours[season] + _problem.PaidHours(slot, row[slot]), duties[season] + 1);
                        (nights[season], lastNight) = isNight[(slot % periods * tasks) + row[slot]] && day != lastNight ? (nights[season] + 1, day) : (nights[season], lastNight);
                        (weekends[season], lastWeekend) = _calendar.IsWeekend(day) && _calendar.WeekOf(day) != lastWeekend ? (weekends[season] + 1, _calendar.WeekOf(day)) : (weekends[season], lastWeekend);
                    }
                }

                (least, most, nightsInAll) = (Math.Min(least, hours[season]), Math.Max(most, hours[season]), nightsInAll + nights[season]);
            }

            rows.Add([_problem.Workers[w].FullName, _problem.Workers[w].Contract, Each(duties), string.Join(" / ", Array.ConvertAll(hours, Hours)), Each(weekends), Each(nights)]);
        }

        int columns = nightsInAll > 0 ? 6 : 5;
        page.Paragraph(
            $"Paid hours {(least < most ? $"run from {Hours(least)} to" : "are all")} {Hours(most)}. "
            + (nightsInAll > 0 ? "A night is a duty with three hours or more between 23:00 and 06:00." : "Nobody works nights.")
            + (_problem.Seasons.Length > 1 ? $" The figures are for {string.Join(" / ", _problem.Seasons.Select(season => season.Name))}." : ""),
            "muted");
        page.Table(((string[])["Worker", "Contract", "Duties", "Hours", "Weekends", "Nights"])[..columns], rows.ConvertAll(row => row[..columns]), textColumns: 2, "narrow");
    }

    public void WriteRequests(Page page)
    {
        var unmet = new List<(double Cost, string[] Row)>();
        int count = 0;
        for (int w = 0; w < _problem.Workers.Length; w++)
        {
            foreach (Request request in _problem.Workers[w].Requests)
            {
                count++;
                if (!Checker.IsMet(_problem, staffing.Roster, w, request))
                {
                    string wish = (request.Want, request.Task) switch
                    {
                        (true, null) => "to work",
                        (false, null) => "to be off",
                        (var want, { } task) => (want ? "" : "not ") + _problem.Tasks[task].Name,
                    };
                    unmet.Add((request.Cost, [_problem.Workers[w].FullName, When(request.Season, request.Day, request.Period), wish, Figures.Money(request.Cost)]));
                }
            }
        }

        page.Paragraph(unmet.Count == 0 ? $"Every request is met, {Figures.Count(count)} in all." : $"{Figures.Count(count - unmet.Count)} of {Figures.Count(count, "request")} are met. These are not:");
        if (unmet.Count > 0)
        {
            page.Table(["Worker", "When", "Asked for", AssessmentWords.InCurrency("Price", _problem)], [.. unmet.OrderByDescending(each => each.Cost).Select(each => each.Row)], textColumns: 3, "narrow");
        }
    }

    public void WriteChanges(Page page)
    {
        string Name(int task) => task == Roster.Idle ? "off" : _problem.Tasks[task].Name;
        var rows = new List<string[]>();
        for (int place = 0; place < _problem.Seasons.Length * _calendar.Slots; place++)
        {
            (int season, int slot) = Math.DivRem(place, _calendar.Slots);
            int day = _calendar.DayOf(slot), workers = _problem.Published.CoveredDays.Contains(day) ? _problem.Workers.Length : 0;
            for (int w = 0; w < workers; w++)
            {
                (int before, int after) = (_problem.Published.Duty(season, w, slot), staffing.Roster[season, w, slot]);
                if (before != after)
                {
                    rows.Add([When(season, day, _calendar.PeriodOf(slot)), _problem.Workers[w].FullName, Name(before), after == Roster.Idle && !_problem.Workers[w].MayWorkOn(day) ? "absent" : Name(after)]);
                }
            }
        }

        page.Paragraph(rows.Count == 0 ? "Every published duty stays as it is." : $"The published roster changes in {Figures.Count(rows.Count, "worker-period")}.");
        if (rows.Count > 0)
        {
            page.Table(["When", "Worker", "Was", "Is now"], rows, textColumns: 4, "narrow");
        }
    }

    private static string Hours(double hours) => Figures.Plain(Math.Round(hours, 2));

    private static string Each(int[] counts) => string.Join(" / ", Array.ConvertAll(counts, count => Figures.Count(count)));

    private string When(int season, int day, int? period) => CalendarWords.InSeason(
        CalendarWords.WithWeekday(_calendar, day) + (period is { } part && _calendar.Periods.Length > 1 ? $", {_calendar.Periods[part].Name}" : ""), _problem, season);

    // Without a start time, only the name can tell.
    private bool IsNight(int period, int task)
    {
        if (_problem.WallClock(period, task) is not var (start, end))
        {
            return _problem.Tasks[task].Name is "N" || $"{_problem.Tasks[task].Name} {_calendar.Periods[period].Name}".Contains("night", StringComparison.OrdinalIgnoreCase);
        }

        long dark = 0;
        for (long midnight = 0; midnight - Hour < end; midnight += Calendar.SecondsPerDay)
        {
            dark += Math.Max(0, Math.Min(end, midnight + (6 * Hour)) - Math.Max(start, midnight - Hour));
        }

        return dark >= 3 * Hour;
    }
}
