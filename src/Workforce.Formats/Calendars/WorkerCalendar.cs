using System.Globalization;
using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Formats.Wording;
using static Workforce.Formats.Calendars.CalendarText;
using Calendar = Workforce.Core.Calendar;

namespace Workforce.Formats.Calendars;

/// <summary>
/// One worker's duties as iCalendar. An event's id follows from <paramref name="Name"/>, the worker, the date and the period,
/// and not from the task, so a later plan updates the event.
/// </summary>
/// <param name="Name">The plan's name, which must stay the same from one plan to the next.</param>
/// <param name="Worker">The worker's stable id.</param>
/// <param name="Duties">At most one for each date and period.</param>
/// <param name="Published">When this version was made. A later one replaces an earlier one.</param>
internal sealed record WorkerCalendar(
    string Name,
    string Worker,
    IReadOnlyList<DatedDuty> Duties,
    DateTimeOffset Published
)
{
    /// <summary>What people read in place of the worker's id.</summary>
    public string? Label { get; init; }

    /// <summary>With a zone, times are written in UTC. Without one they float: 06:00 is 06:00 wherever the phone is.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>How all ids of one plan end. Those of events start with their date.</summary>
    public static string DomainOf(string name) => $"@{Hash(name)}.workforce";

    /// <summary>FNV-1a. Ids must never change, and a cryptographic hash would load OpenSSL.</summary>
    public static string Hash(string text)
    {
        const ulong OffsetBasis = 14695981039346656037;
        const ulong Prime = 1099511628211;
        ulong hash = OffsetBasis;
        foreach (char c in NameIndex.Canonical(text))
        {
            hash = (hash ^ c) * Prime;
        }

        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }

    /// <summary>Writes UTF-8, to be served as <c>text/calendar</c>.</summary>
    public void Write(Stream stream) => ToText().Write(stream);

    public CalendarText ToText()
    {
        var events = new List<CalendarEvent>(Duties.Count);
        string domain = DomainOf(Name),
            place = Name.Length > 0 ? Escape($" – {Name}") : "";
        foreach (DatedDuty duty in Duties)
        {
            (string start, string end) = Times(duty);
            string what = duty.Start is null && duty.Period != "day" ? $"{duty.Task} ({duty.Period})" : duty.Task;
            events.Add(
                new CalendarEvent(
                    $"{Digits(duty.Date)}-{Hash($"{Worker}\n{duty.Period}")}{domain}",
                    start,
                    end,
                    Escape(what) + place,
                    duty.IsCancelled
                )
                {
                    Description = duty.Stretches is null
                        ? null
                        : Escape(string.Join('\n', DesignWords.Agenda(duty.Stretches))),
                }
            );
        }

        return new CalendarText(Hash(Worker) + domain, Escape(Label ?? Worker) + place, events, RevisionAt(Published));
    }

    private (string Start, string End) Times(DatedDuty duty)
    {
        if (duty.Start is not { } time)
        {
            return (";VALUE=DATE:" + Digits(duty.Date), ";VALUE=DATE:" + Digits(duty.Date.AddDays(1)));
        }

        var day = new Calendar(1, []) { StartDate = duty.Date, TimeZone = TimeZone };
        long wallClock = time.Ticks / TimeSpan.TicksPerSecond,
            length = Math.Max(1, Problem.Seconds(duty.Hours));
        long start = day.Instant(wallClock),
            end = day.Instant(wallClock + length);
        string Text(long seconds) =>
            $":{Digits(duty.Date.ToDateTime(TimeOnly.MinValue).AddSeconds(seconds))}{(TimeZone is null ? "" : "Z")}";

        // A short duty inside the hour that a clock change skips would otherwise end before it starts.
        return (Text(start), Text(end > start ? end : start + length));
    }
}
