using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Core.Text;
using Workforce.Formats.Html;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Report;

/// <summary>What the roster means for each person: wishes and changes.</summary>
internal sealed class PeopleSections(RosterIndex index)
{
    private readonly Problem _problem = index.Problem;
    private readonly Calendar _calendar = index.Problem.Calendar;

    public void WriteRequests(Page page)
    {
        var unmet = new List<UnmetRequest>();
        int count = 0;
        for (int w = 0; w < _problem.Workers.Length; w++)
        {
            foreach (Request request in _problem.Workers[w].Requests)
            {
                count++;
                if (Checker.TimesUnmet(_problem, index.Roster, w, request) is > 0 and var times)
                {
                    string when = $"{When(request.Season, request.Day, request.Period)} {request.Time}".TrimEnd();
                    double cost = times * request.Cost;
                    unmet.Add(new(cost, [_problem.Workers[w].FullName, when, Wish(request), Figures.Money(cost)]));
                }
            }
        }

        if (unmet.Count == 0)
        {
            page.Paragraph($"Every request is met, {Figures.Count(count)} in all.");
            return;
        }

        string[][] dearestFirst = [.. unmet.OrderByDescending(each => each.Cost).Select(each => each.Row)];
        page.Paragraph(
            $"Of {Figures.Count(count, "request")}, {Plural.Are(count - unmet.Count)} met. The rest, from the dearest:"
        );
        page.Table(
            ["Worker", "When", "Asked for", AssessmentWords.InCurrency("Price", _problem)],
            dearestFirst,
            textColumns: 3,
            "narrow"
        );
    }

    public void WriteChanges(Page page)
    {
        string Name(int task, Stretches? stretches) =>
            task == Roster.Idle ? "off"
            : stretches is null ? _problem.Tasks[task].Name
            : DesignWords.InOneLine(_problem, task, stretches);
        var rows = new List<string[]>();
        for (int place = 0; place < _problem.Seasons.Length * _calendar.Slots; place++)
        {
            (int season, int slot) = Math.DivRem(place, _calendar.Slots);
            int day = _calendar.DayOf(slot);
            if (!_problem.Published.CoveredDays.Contains(day))
            {
                continue;
            }

            for (int w = 0; w < _problem.Workers.Length; w++)
            {
                (int before, int after) = (_problem.Published.Duty(season, w, slot), index.Roster[season, w, slot]);
                if (index.IsChanged(season, w, slot))
                {
                    string now =
                        after == Roster.Idle && !_problem.Workers[w].MayWorkOn(day)
                            ? "absent"
                            : Name(after, index.Roster.StretchesOf(season, w, slot));
                    rows.Add([
                        When(season, day, _calendar.PeriodOf(slot)),
                        _problem.Workers[w].FullName,
                        Name(before, _problem.Published.StretchesOf(season, w, slot)),
                        now,
                    ]);
                }
            }
        }

        page.Paragraph(AssessmentWords.Changes(_problem, rows.Count));
        if (rows.Count > 0)
        {
            page.Table(["When", "Worker", "Was", "Is now"], rows, textColumns: 4, "narrow");
        }
    }

    private string Wish(Request request) =>
        (request.Want, request.Task is { } task ? _problem.Tasks[task].Name : request.Shift) switch
        {
            (true, null) => "to work",
            (false, null) => "to be off",
            (true, { } name) => name,
            (false, { } name) => $"not {name}",
        };

    private string When(int season, int day, int? period) =>
        CalendarWords.InSeason(
            CalendarWords.InList(_calendar, day)
                + (period is { } part && _calendar.Periods.Length > 1 ? $", {_calendar.Periods[part].Name}" : ""),
            _problem,
            season
        );

    private sealed record UnmetRequest(double Cost, string[] Row);
}
