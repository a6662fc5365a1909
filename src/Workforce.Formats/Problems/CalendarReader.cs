using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Core.Errors;
using Workforce.Formats.Dates;
using Workforce.Formats.Documents;

namespace Workforce.Formats.Problems;

/// <summary>Reads the section <c>calendar</c>.</summary>
internal static class CalendarReader
{
    /// <summary>For a malformed start. A date allows every way of writing a day.</summary>
    private static readonly DateOnly StandIn = new(2001, 1, 1);

    /// <param name="root">Is told the calendar, by which the rest of the document's days are read.</param>
    public static CalendarSpec Read(Field calendar, Field root, TimeProvider clock)
    {
        calendar.IsMap(
            "start",
            "days",
            "periods",
            "timeZone",
            "holidays",
            "closed",
            "weekStart",
            "publishDays",
            "accounting"
        );
        var spec = new CalendarSpec(calendar["days"].Required().Integer() ?? 0);

        Field start = calendar["start"];
        spec = spec with
        {
            Start = ReadStart(start) ?? (start.Exists ? StandIn : spec.Start),
            Periods = calendar["periods"].Specs(["name", "start", "hours"], ReadPeriod) ?? spec.Periods,
            TimeZone = calendar["timeZone"]
                .Parse("a time zone such as Europe/Berlin", id =>
                    TimeZoneInfo.TryFindSystemTimeZoneById(id, out TimeZoneInfo? zone) ? zone : null
                ),
        };
        root.Dates = ContextOf(spec, root.Dates, clock);
        return calendar.Place(
            spec with
            {
                Holidays = calendar["holidays"].Days() ?? [],
                Closed = calendar["closed"].Days() ?? [],
                WeekStart = calendar["weekStart"].Parse("a weekday such as sunday", PlainDays.Weekday)
                    ?? spec.WeekStart,
                PublishDays = calendar["publishDays"].Integer(),
                Accounting = ReadAccounting(calendar["accounting"]),
            }
        );
    }

    private static DateContext ContextOf(CalendarSpec spec, DateContext stated, TimeProvider clock)
    {
        // A start or a length that is out of range is reported later.
        DateOnly? start = CalendarBuilder.StartOf(spec, clock);
        return stated with
        {
            Start = start?.Year is < ProblemLimits.FirstYear or > ProblemLimits.LastYear ? StandIn : start,
            Days = Math.Clamp(spec.Days, 1, ProblemLimits.Days),
            FirstWeekday = start?.DayOfWeek ?? spec.Start.Weekday,
            IsRolling = spec.Start.DaysAhead is not null,
        };
    }

    private static PeriodSpec ReadPeriod(Field period) =>
        new(period["name"].Name(), period["hours"].Required().Number() ?? 8) { Start = period["start"].Time() };

    private static AccountingSpec? ReadAccounting(Field accounting)
    {
        if (!accounting.IsMap("start", "days"))
        {
            return null;
        }

        if (accounting["days"].Node?.Text.Contains("month", StringComparison.OrdinalIgnoreCase) == true)
        {
            accounting["days"]
                .Fail(
                    "Accounting periods are all equally long, and months are not.",
                    "Leave out accounting, and state monthly totals under limits, as in {count: hours, per: month, min: 140}."
                );
            return null;
        }

        return (accounting["start"].Required().Date(), accounting["days"].Required().Integer()) is ({ } start, { } days)
            ? accounting.Place(new AccountingSpec(start, days))
            : null;
    }

    // Other dates take a missing year or century from the calendar, so its own start must spell them out.
    private static CalendarStart? ReadStart(Field start) =>
        start.Node?.Text is { } text
        && ParseStart(text) is null
        && DayScanner.ScanOne(text) is { IsDate: true, Year: not null, HasShortYear: false }
            ? start.Date()
            : start.Parse("a date such as 2027-01-04, a weekday, today, tomorrow, or next and a weekday", ParseStart);

    private static CalendarStart? ParseStart(string text) =>
        text.ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["TODAY"] => CalendarStart.Today,
            ["TOMORROW"] => CalendarStart.Tomorrow,
            ["NEXT", var word] when PlainDays.Weekday(word) is { } weekday => CalendarStart.Next(weekday),
            [var word] when PlainDays.Weekday(word) is { } weekday => weekday,
            [var word] when PlainDays.Date(word) is { } date => date,
            _ => (CalendarStart?)null,
        };
}
