using System.Globalization;
using System.Text;
using Workforce.Core;
using Calendar = Workforce.Core.Calendar;

namespace Workforce.Formats;

/// <summary>
/// One worker's duties as iCalendar (RFC 5545). An event's id follows from <paramref name="Name"/>, the worker, the date and the
/// period, so a later plan updates the event. The text is written here because Ical.Net would cost every solve its loading time.
/// </summary>
/// <param name="Name">The plan's name, which must stay the same from one plan to the next.</param>
/// <param name="Worker">The worker's stable id.</param>
/// <param name="Duties">At most one for each date and period.</param>
/// <param name="Published">When this version was made. A later one replaces an earlier one.</param>
internal sealed record WorkerCalendar(string Name, string Worker, IReadOnlyList<DatedDuty> Duties, DateTimeOffset Published)
{
    /// <summary>How every file of ours begins.</summary>
    public const string Opening = "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Workforce//Roster//EN\r\n";

    // A calendar must hold at least one component (section 3.6), and this one shows nowhere.
    private const string Placeholder =
        "BEGIN:VTIMEZONE\r\nTZID:UTC\r\nBEGIN:STANDARD\r\nDTSTART:19700101T000000\r\nTZOFFSETFROM:+0000\r\nTZOFFSETTO:+0000\r\nEND:STANDARD\r\nEND:VTIMEZONE\r\n";

    private const int LineOctets = 75;

    private static readonly DateTimeOffset SequenceOrigin = new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>What people read in place of the worker's id.</summary>
    public string? Label { get; init; }

    /// <summary>With a zone, times are written in UTC. Without one they float: 06:00 is 06:00 wherever the phone is.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>How the ids of one plan end.</summary>
    public static string DomainOf(string name) => $"@{Hash(name)}.workforce";

    public static string Digits(DateOnly date) => ((date.Year * 10_000) + (date.Month * 100) + date.Day).ToString("D8", CultureInfo.InvariantCulture);

    /// <summary>Writes UTF-8, to be served as <c>text/calendar</c>.</summary>
    public void Write(Stream stream) => stream.Write(Encoding.UTF8.GetBytes(ToText([])));

    /// <param name="earlier">Events of an earlier version. Those that have gone are written as cancelled.</param>
    public string ToText(List<CalendarEvent> earlier)
    {
        List<CalendarEvent> events = Events();
        var ids = new HashSet<string>(events.ConvertAll(each => each.Uid));
        events.AddRange(earlier.FindAll(each => ids.Add(each.Uid)).ConvertAll(each => each with { IsCancelled = true }));

        // Seconds rise from plan to plan with no counter to keep, and fit SEQUENCE's 32 bits until 2093.
        long sequence = Math.Clamp((long)(Published - SequenceOrigin).TotalSeconds, 0, int.MaxValue);
        string revision = $"DTSTAMP:{Digits(Published.UtcDateTime)}Z\r\nSEQUENCE:{sequence.ToString(CultureInfo.InvariantCulture)}\r\n";

        var text = new StringBuilder(Opening, 256 * (events.Count + 1));
        string title = Escape(Name.Length > 0 ? $"{Name}: {Label ?? Worker}" : Label ?? Worker);
        AddLine(text, "NAME:" + title);
        AddLine(text, "X-WR-CALNAME:" + title);
        foreach (CalendarEvent each in events)
        {
            text.Append("BEGIN:VEVENT\r\n");
            AddLine(text, each.Uid);
            AddLine(text, each.Start);
            AddLine(text, each.End);
            AddLine(text, each.Summary);
            text.Append(revision).Append(each.IsCancelled ? "STATUS:CANCELLED\r\nTRANSP:TRANSPARENT\r\n" : "STATUS:CONFIRMED\r\n").Append("END:VEVENT\r\n");
        }

        return text.Append(events.Count == 0 ? Placeholder : "").Append("END:VCALENDAR\r\n").ToString();
    }

    private List<CalendarEvent> Events()
    {
        var events = new List<CalendarEvent>(Duties.Count);
        string domain = DomainOf(Name), place = Name.Length > 0 ? Escape($" – {Name}") : "";
        foreach (DatedDuty duty in Duties)
        {
            (string start, string end) = Times(duty);
            string what = duty.Start is null && duty.Period != "day" ? $"{duty.Task} ({duty.Period})" : duty.Task;
            string id = $"UID:{Digits(duty.Date)}-{Hash($"{Worker}\n{duty.Period}")}{domain}";
            events.Add(new CalendarEvent(id, "DTSTART" + start, "DTEND" + end, $"SUMMARY:{Escape(what)}{place}", duty.IsCancelled));
        }

        return events;
    }

    private (string Start, string End) Times(DatedDuty duty)
    {
        if (duty.Start is not { } time)
        {
            return (";VALUE=DATE:" + Digits(duty.Date), ";VALUE=DATE:" + Digits(duty.Date.AddDays(1)));
        }

        var day = new Calendar(1, []) { StartDate = duty.Date, TimeZone = TimeZone };
        long wallClock = time.Ticks / TimeSpan.TicksPerSecond, length = Math.Max(1, Problem.Seconds(duty.Hours));
        long start = day.Instant(wallClock), end = day.Instant(wallClock + length);
        string Text(long seconds) => $":{Digits(duty.Date.ToDateTime(TimeOnly.MinValue).AddSeconds(seconds))}{(TimeZone is null ? "" : "Z")}";

        // A short duty inside the hour that a clock change skips would otherwise end before it starts.
        return (Text(start), Text(end > start ? end : start + length));
    }

    private static string Digits(DateTime time) =>
        $"{Digits(DateOnly.FromDateTime(time))}T{((time.Hour * 10_000) + (time.Minute * 100) + time.Second).ToString("D6", CultureInfo.InvariantCulture)}";

    // FNV-1a. Ids must never change, and a cryptographic hash would load OpenSSL.
    private static string Hash(string text)
    {
        ulong hash = 14695981039346656037;
        foreach (char c in NameIndex.Canonical(text))
        {
            hash = (hash ^ c) * 1099511628211;
        }

        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }

    // Section 3.3.11.
    private static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            _ = c switch
            {
                '\\' or ';' or ',' => escaped.Append('\\').Append(c),
                '\n' => escaped.Append("\\n"),
                _ => escaped.Append(char.IsControl(c) ? ' ' : c),
            };
        }

        return escaped.ToString();
    }

    // Section 3.1: a long line is folded, and never inside a character.
    private static void AddLine(StringBuilder text, string line)
    {
        int octets = 0, written = 0;
        for (int i = 0; i < line.Length; i++)
        {
            int size = line[i] switch { < '\u0080' => 1, < '\u0800' => 2, >= '\uD800' and < '\uDC00' => 4, >= '\uDC00' and < '\uE000' => 0, _ => 3 };
            if ((octets += size) > LineOctets)
            {
                text.Append(line, written, i - written).Append("\r\n ");
                (written, octets) = (i, 1 + size);
            }
        }

        text.Append(line, written, line.Length - written).Append("\r\n");
    }
}
