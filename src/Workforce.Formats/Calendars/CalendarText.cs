using System.Globalization;
using System.Text;

namespace Workforce.Formats.Calendars;

/// <summary>A VEVENT's values as they stand in the file. <paramref name="Start"/> and <paramref name="End"/> include their parameters and colon.</summary>
internal sealed record CalendarEvent(string Id, string Start, string End, string Summary, bool IsCancelled)
{
    public string? Description { get; init; }
}

/// <summary>
/// The text of an iCalendar file (RFC 5545), whose values are already escaped. Reading and writing these files with Ical.Net
/// would slow a small solve by more than a twentieth: see docs/architecture.md.
/// </summary>
/// <param name="Revision">Seconds since <see cref="Origin"/>. They rise from plan to plan with no counter to keep, and fit SEQUENCE until 2093.</param>
internal sealed record CalendarText(string Id, string Title, List<CalendarEvent> Events, int Revision)
{
    private const string Opening = "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Workforce//Roster//EN\r\n";

    // A calendar must hold at least one component (section 3.6), and this one shows nowhere.
    private const string Placeholder =
        "BEGIN:VTIMEZONE\r\nTZID:UTC\r\nBEGIN:STANDARD\r\nDTSTART:19700101T000000\r\nTZOFFSETFROM:+0000\r\nTZOFFSETTO:+0000\r\nEND:STANDARD\r\nEND:VTIMEZONE\r\n";

    private const int LineOctets = 75;

    private static readonly DateTime Origin = new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static int RevisionAt(DateTimeOffset time) =>
        (int)Math.Clamp((time.UtcDateTime - Origin).TotalSeconds, 0, int.MaxValue);

    public static string Digits(DateOnly date) => date.ToString("yyyyMMdd", CultureInfo.InvariantCulture);

    public static string Digits(DateTime time) => time.ToString("yyyyMMdd'T'HHmmss", CultureInfo.InvariantCulture);

    /// <summary>A TEXT value (section 3.3.11).</summary>
    public static string Escape(string text)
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

    /// <summary>Reads what <see cref="Write"/> wrote. Null for any other file.</summary>
    public static CalendarText? Parse(string text)
    {
        string[] lines = text.StartsWith(Opening, StringComparison.Ordinal)
            ? text[Opening.Length..].Replace("\r\n ", "", StringComparison.Ordinal).Split("\r\n")
            : [];
        string? Value(int line, string name) =>
            line < lines.Length && lines[line].StartsWith(name, StringComparison.Ordinal)
                ? lines[line][name.Length..]
                : null;

        var events = new List<CalendarEvent>();
        int revision = 0;
        for (int i = 0; i < lines.Length; i++)
        {
            if (
                lines[i] == "BEGIN:VEVENT"
                && Value(i + 1, "UID:") is { } id
                && Value(i + 2, "DTSTART") is { } start
                && Value(i + 3, "DTEND") is { } end
                && Value(i + 4, "SUMMARY:") is { } summary
                && int.TryParse(Value(i + 6, "SEQUENCE:"), CultureInfo.InvariantCulture, out revision)
            )
            {
                bool isCancelled = Value(i + 7, "STATUS:") == "CANCELLED";
                events.Add(
                    new CalendarEvent(id, start, end, summary, isCancelled)
                    {
                        Description = Value(i + (isCancelled ? 9 : 8), "DESCRIPTION:"),
                    }
                );
            }
        }

        return Value(0, "UID:") is { } calendar && Value(1, "NAME:") is { } title
            ? new CalendarText(calendar, title, events, revision)
            : null;
    }

    public void Write(Stream stream)
    {
        string stamp =
            $"DTSTAMP:{Digits(Origin.AddSeconds(Revision))}Z\r\nSEQUENCE:{Revision.ToString(CultureInfo.InvariantCulture)}\r\n";
        var text = new StringBuilder(Opening);
        AddLine(text, "UID:", Id);
        AddLine(text, "NAME:", Title);
        AddLine(text, "X-WR-CALNAME:", Title);
        foreach (CalendarEvent each in Events)
        {
            text.Append("BEGIN:VEVENT\r\n");
            AddLine(text, "UID:", each.Id);
            AddLine(text, "DTSTART", each.Start);
            AddLine(text, "DTEND", each.End);
            AddLine(text, "SUMMARY:", each.Summary);
            text.Append(stamp)
                .Append(each.IsCancelled ? "STATUS:CANCELLED\r\nTRANSP:TRANSPARENT\r\n" : "STATUS:CONFIRMED\r\n");
            if (each.Description is not null)
            {
                AddLine(text, "DESCRIPTION:", each.Description);
            }

            text.Append("END:VEVENT\r\n");
        }

        text.Append(Events.Count == 0 ? Placeholder : "").Append("END:VCALENDAR\r\n");
        stream.Write(Encoding.UTF8.GetBytes(text.ToString()));
    }

    // Section 3.1: a long line is folded, and never inside a character.
    private static void AddLine(StringBuilder text, string name, string value)
    {
        text.Append(name);
        int octets = name.Length,
            written = 0;
        for (int i = 0; i < value.Length; i++)
        {
            // The octets in UTF-8. The first half of a surrogate pair counts for both.
            int size = value[i] switch
            {
                < '\u0080' => 1,
                < '\u0800' => 2,
                >= '\uD800' and < '\uDC00' => 4,
                >= '\uDC00' and < '\uE000' => 0,
                _ => 3,
            };

            if ((octets += size) > LineOctets)
            {
                text.Append(value, written, i - written).Append("\r\n ");
                (written, octets) = (i, 1 + size);
            }
        }

        text.Append(value, written, value.Length - written).Append("\r\n");
    }
}
