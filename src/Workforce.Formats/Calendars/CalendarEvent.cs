namespace Workforce.Formats;

/// <summary>A VEVENT's own content lines, unfolded. The revision's stamp is added when it is written.</summary>
internal sealed record CalendarEvent(string Uid, string Start, string End, string Summary, bool IsCancelled)
{
    /// <summary>The duty's date as yyyyMMdd, with which every id starts.</summary>
    public ReadOnlySpan<char> Date => Uid.AsSpan("UID:".Length, 8);

    /// <summary>The events of a file that <see cref="WorkerCalendar"/> wrote.</summary>
    public static List<CalendarEvent> AllIn(string text)
    {
        var events = new List<CalendarEvent>();
        string[] lines = text.Replace("\r\n ", "", StringComparison.Ordinal).Split("\r\n");
        for (int i = 0; i + 4 < lines.Length; i++)
        {
            if (lines[i] == "BEGIN:VEVENT" && lines[i + 1] is ['U', 'I', 'D', ':', .. { Length: > 8 }])
            {
                events.Add(new CalendarEvent(lines[i + 1], lines[i + 2], lines[i + 3], lines[i + 4], IsCancelled: false));
            }
        }

        return events;
    }
}
