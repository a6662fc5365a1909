using System.Globalization;
using System.Text.RegularExpressions;
using Workforce.Core;
using Workforce.Core.Text;

namespace Workforce.Formats.Dates;

/// <summary>Reads parts of a day as people type them: 09:00-15:00, 9am to 3pm, 9.30-17, 0900-1500, until noon.</summary>
internal static partial class WrittenTimes
{
    public const string Form = "times such as \"09:00-15:00\", 9am-3pm or all day";

    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const string Half = @"\s?[ap]\.?m\b\.?";
    private const string Dash = @"\s?(-{1,2}|[‐‑‒–—−~]|\.\.|to|until|till)\s?";
    private const string Weekday = "(mon|tue|wed|thu|fri|sat|sun|week|holiday)";

    /// <summary>A time that no date looks like. No month has the number of a quarter hour.</summary>
    private const string Marked =
        $@"([0-9]{{1,2}}(([:.][0-9]{{2}})?{Half}|:[0-9]{{2}}(\s?h)?|\.(00|15|30|45)(\s?h)?|\s?h([0-9]{{2}})?)|noon|midday|midnight)";

    private const string Hour = "[0-9]{1,2}";
    private const string Packed = "[0-2][0-9][0-5][05]";

    /// <summary>What may follow a bare hour. Anything else could make it the day of a month.</summary>
    private const string AfterHour = $@"(?=\s*($|[;|)]|(,|&|/|and)\s*({Weekday}|{Hour}(:|{Dash}{Hour}\s*($|[;,|])))))";

    private const int Noon = 12;
    private const int HoursPerDay = 24;

    /// <summary>Two bare hours are times only after a weekday or other times, as they are days anywhere else.</summary>
    [GeneratedRegex(
        $@"(?<=^|[\s,;|(&/]|[0-9]T)((from\s)?((?<start>{Marked}){Dash}((?<end>{Marked})|(?<end>{Hour}){AfterHour})"
            + $@"|(?<start>{Hour}){Dash}(?<end>{Marked})"
            + $@"|(?<=({Weekday}[a-z]*[.:]?\s(from\s)?|{Weekday}[a-z]*[.:]?\s[0-9:.hapm]+{Dash}[0-9:.hapm]+\s?(,|&|/|and)\s?))(?<start>{Hour}){Dash}(?<end>{Hour}){AfterHour}"
            + $"|(?<start>{Packed}){Dash}(?<end>{Packed}))"
            + $@"|(from|after)\s(?<start>{Marked})|(until|till|before)\s(?<end>{Marked})|all\sday)(?=$|[\s,;|)&/])",
        Options
    )]
    private static partial Regex AmongDays { get; }

    [GeneratedRegex(
        $@"^(from\s)?(?<start>{Marked}|{Packed}|{Hour}|[0-9:.]{{4,8}}){Dash}(?<end>{Marked}|{Packed}|{Hour}|[0-9:.]{{4,8}})$",
        Options
    )]
    private static partial Regex Alone { get; }

    [GeneratedRegex(@"^(?<hour>[0-9]{1,2}?)([:.h]?(?<minute>[0-5][0-9])(:00)?)?\s?(h|(?<half>[ap])\.?m\.?)?$", Options)]
    private static partial Regex Time { get; }

    [GeneratedRegex(@"^[\s)]*([,&/]|and\b)?", Options)]
    private static partial Regex Joint { get; }

    /// <summary>Null unless all of the text is one stretch of time.</summary>
    /// <exception cref="DayException">It is one, but is unclear or impossible.</exception>
    public static TimeRange? Parse(string text)
    {
        Match match = Alone.Match(text) is { Success: true } both ? both : AmongDays.Match(text);
        return match.Success && match.Length == text.Length ? RangeOf(match) : null;
    }

    /// <summary>Null unless all of the text is one time of day.</summary>
    /// <exception cref="DayException">It is an impossible one.</exception>
    public static TimeOnly? ParseTime(string text) =>
        Time.IsMatch(text) || text.ToUpperInvariant() is "NOON" or "MIDDAY" or "MIDNIGHT" ? Read(text).ToTime() : null;

    /// <summary>Cuts a text into days and the times that follow them. Null where it has no stretch of time.</summary>
    /// <exception cref="DayException">The times are unclear, or it is unclear which days they are for.</exception>
    public static List<(string Days, TimeRange? Time)>? Split(string text)
    {
        // Only a new line parts items. Other spaces are all alike.
        text = string.Join(
            ' ',
            text.ReplaceLineEndings(";").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
        );
        if (!AmongDays.IsMatch(text))
        {
            return null;
        }

        var parts = new List<(string, TimeRange?)>();
        foreach (
            string item in text.Split(
                [';', '|'],
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            )
        )
        {
            // Times without days are for every day.
            (string days, int at) = ("mon..sun", 0);
            foreach (Match match in AmongDays.Matches(item).Where(match => match.Index > 0 || !MayBeDates(match.Value)))
            {
                string before = Between(item, at, match.Index);
                days = before.Length > 0 ? before : days;
                parts.Add((days, RangeOf(match) is var time && time == TimeRange.AllDay ? null : time));
                at = match.Index + match.Length;
            }

            if (Between(item, at, item.Length) is [_, ..] rest)
            {
                parts.Add((rest, null));
            }
        }

        return parts;
    }

    /// <summary>With no day before it, 8.30-12.30 may be August to December.</summary>
    private static bool MayBeDates(string text) => !text.Any(c => c == ':' || char.IsLetter(c));

    private static string Between(string item, int first, int end)
    {
        string text = item[first..end];
        Match? joint = first == 0 ? null : Joint.Match(text);
        string days = text[(joint?.Length ?? 0)..].Trim().TrimEnd(',', ':', '(', ' ');
        if (days.Length > 0 && joint?.Value.Trim(' ', ')') == "")
        {
            throw new DayException(
                Message.Of($"{item:q} does not make clear which days its times are for."),
                "Write the days first, and a semicolon after each item, as in mon..fri 09:00-15:00; sat 09:00-12:00."
            );
        }

        return days is [.., >= '0' and <= '9', 'T'] ? days[..^1] : days;
    }

    private static TimeRange RangeOf(Match match)
    {
        (Group first, Group last) = (match.Groups["start"], match.Groups["end"]);
        Written start = first.Success ? Read(first.Value) : new Written(0, 0, IsClear: true);
        Written end = last.Success ? Read(last.Value) : new Written(HoursPerDay, 0, IsClear: true);

        // 9-5 is a day's work to most people, 1-5pm an afternoon, and 9-11pm either a day or an evening.
        bool endMayBeLater = !end.IsClear && end.Minutes <= start.Minutes && start.Hour <= Noon;
        bool startMayBeLater =
            !start.IsClear && end.HasHalf && (start with { Hour = start.Hour + Noon }).Minutes < end.Minutes;
        bool startMayBeEvening = !start.IsClear && end.HasHalf && end.Minutes <= start.Minutes && start.Hour < Noon;
        bool endMayBeEvening = !end.IsClear && start.HasHalf && end.Minutes <= start.Minutes;
        if (endMayBeLater || startMayBeLater || startMayBeEvening || endMayBeEvening)
        {
            throw new DayException(
                Message.Of($"{match.Value:q} does not say which of its times are in the morning."),
                "Use the 24-hour clock with two digits, as in 09:00-17:00, or write am or pm after both."
            );
        }

        // A day that ends at 23:59 ends at midnight.
        return new TimeRange(
            start.ToTime(),
            end.Minutes == TimeSpan.MinutesPerDay - 1 ? TimeOnly.MinValue : end.ToTime()
        );
    }

    private static Written Read(string text)
    {
        if (char.IsLetter(text[0]))
        {
            return new Written(
                text.Equals("midnight", StringComparison.OrdinalIgnoreCase) ? HoursPerDay : Noon,
                0,
                IsClear: true
            );
        }

        Match match = Time.Match(text);
        int Number(string group) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
        (int hour, int minute, bool hasHalf) = (Number("hour"), Number("minute"), match.Groups["half"].Success);
        if (!match.Success || hour > (hasHalf ? Noon : HoursPerDay) || (hour == HoursPerDay && minute > 0))
        {
            throw new DayException(
                Message.Of($"{text:q} is not a time of day."),
                "Write one from 00:00 to 24:00. An end before the start lies on the next day."
            );
        }

        if (hasHalf)
        {
            bool isAfternoon = match.Groups["half"].Value is "p" or "P";
            return new Written((hour % Noon) + (isAfternoon ? Noon : 0), minute, IsClear: true) { HasHalf = true };
        }

        // Two digits with minutes are the 24-hour clock.
        bool isFull = match.Groups["hour"].Length == 2 && match.Groups["minute"].Success;
        return new Written(hour, minute, IsClear: isFull || text[0] == '0' || hour > Noon);
    }

    /// <param name="IsClear">It cannot mean twelve hours later.</param>
    private readonly record struct Written(int Hour, int Minute, bool IsClear)
    {
        /// <summary>It has am or pm.</summary>
        public bool HasHalf { get; init; }

        public long Minutes => (Hour * TimeSpan.MinutesPerHour) + Minute;

        public TimeOnly ToTime() => new(Hour % HoursPerDay, Minute);
    }
}
