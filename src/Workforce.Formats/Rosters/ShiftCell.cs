using System.Text.RegularExpressions;
using Workforce.Core;
using Workforce.Core.Text;
using Workforce.Formats.Dates;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Rosters;

/// <summary>
/// Reads a designed shift from one cell. It has the lines of <see cref="DesignWords.Lines"/>, or a line for each stretch,
/// such as "09:00-12:00 calls". A semicolon may stand for a new line.
/// </summary>
internal static partial class ShiftCell
{
    private const string Remedy =
        "Write it as in day 09:00-17:00; 09:00 calls; 12:00 break; 12:30 chat, or as 09:00-12:00 calls; 12:30-17:00 chat.";

    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private const string Time = @"[0-9]{1,2}([:.h]?[0-9]{2})?(\s?[ap]m\b)?";
    private const string Marked = @"[0-9]{1,2}([:.h][0-9]{2}(\s?[ap]m\b)?|\s?[ap]m\b)";
    private const string Range = $@"(?<range>{Time}\s?([-‐‑‒–—−]|to)\s?{Time})";

    /// <summary>A name may hold a comma or a semicolon itself, so those part two lines only next to a time.</summary>
    [GeneratedRegex(
        @"\s*([\r\n]|[;,](?=\s*[0-9]{1,2}([:.h-]|\s?[ap]m\b))|(?<=[:.-][0-9]{2})\s*[;,]|;\s*$)\s*",
        Options
    )]
    private static partial Regex Separator { get; }

    /// <summary>A name may look like a time, as 6-14 does, so the form that is written comes first.</summary>
    [GeneratedRegex(
        @"^((?<name>.+?):?\s+(?<range>[0-9]{2}:[0-9]{2}-[0-9]{2}:[0-9]{2})"
            + $@"|{Range}:?(\s+(?<name>.+))?|(?<start>{Marked}):?\s+(?<name>.+)|(?<name>.+?):?\s+{Range})$",
        Options
    )]
    private static partial Regex Item { get; }

    [GeneratedRegex(@"\s+", Options)]
    private static partial Regex Spaces { get; }

    // Its neighbours tell it from a part of a date.
    [GeneratedRegex($"(?<![0-9-]){Range}(?![0-9-])", Options)]
    private static partial Regex AnyRange { get; }

    /// <summary>Whether the cell is meant as a shift, and is no code for a day off.</summary>
    public static bool HasTimes(string cell) => AnyRange.IsMatch(cell);

    /// <summary>A line like <paramref name="duty"/> for each stretch, in order of time.</summary>
    /// <param name="isTask">Whether a word is one of the problem's tasks. Null without a problem.</param>
    /// <exception cref="DayException">The cell is malformed.</exception>
    public static List<DutySpec> Read(string cell, DutySpec duty, Func<string, bool>? isTask)
    {
        string text = Spaces.Replace(cell.Trim(), run => run.ValueSpan.ContainsAny('\r', '\n') ? "\n" : " ");
        List<Line> lines = [.. Separator.Split(text).Where(line => line.Length > 0).Select(LineOf)];
        if (lines.Count == 0)
        {
            throw Fault($"{cell:q} has no times.");
        }

        bool IsTask(string? name) => name is not null && isTask?.Invoke(name) == true;

        Line? heading = null;
        if (lines is [{ Name: { } name } only] && only.Text.StartsWith(name, StringComparison.Ordinal) && !IsTask(name))
        {
            (heading, lines) = (only, [only with { Name = null }]);
        }
        else if (
            lines is [{ End: not null } first, var second, ..]
            && (second.Start == first.Start || (second.End is null && !IsTask(first.Name)))
        )
        {
            (heading, lines) = (first, lines[1..]);
        }

        bool IsBreak(Line line) =>
            DesignWords.Break.Equals(line.Name, StringComparison.OrdinalIgnoreCase)
            && !(isTask?.Invoke(DesignWords.Break) ?? line.HasRange);

        for (int at = 0; at < lines.Count; at++)
        {
            TimeOnly? next = at + 1 < lines.Count ? lines[at + 1].Start : heading?.End;
            lines[at] = lines[at] with
            {
                End = lines[at].End ?? next ?? throw Fault($"{cell:q} does not say when the shift ends."),
            };
        }

        CheckOrder(lines, heading);
        if (IsBreak(lines[0]) || IsBreak(lines[^1]))
        {
            throw Fault($"{cell:q} starts or ends with a break.");
        }

        lines.RemoveAll(IsBreak);
        return lines.ConvertAll(line =>
            duty with
            {
                Task = line.Name ?? "",
                Start = line.Start,
                End = line.End,
                Shift = heading?.Name,
            }
        );
    }

    private static Line LineOf(string text)
    {
        Match match = Item.Match(text);
        (Group range, Group name) = (match.Groups["range"], match.Groups["name"]);
        TimeRange? time = match.Success
            ? WrittenTimes.Parse(range.Success ? range.Value : $"from {match.Groups["start"].Value}")
            : null;
        return time is { } found
            ? new Line(text, name.Success ? name.Value : null, found.Start, range.Success ? found.End : null)
            : throw Fault($"{text:q} is not a time and a task.");
    }

    // A time that falls back would otherwise be taken for the next day's.
    private static void CheckOrder(List<Line> lines, Line? heading)
    {
        if (heading is not null && (heading.Start != lines[0].Start || heading.End != lines[^1].End))
        {
            Line astray = heading.Start != lines[0].Start ? lines[0] : lines[^1];
            throw new DayException(
                Message.Of($"{heading.Text:q} does not start and end with its tasks, as in {astray.Text:q}."),
                "Change both lines."
            );
        }

        (TimeSpan elapsed, TimeOnly reached) = (TimeSpan.Zero, lines[0].Start);
        foreach (Line line in lines)
        {
            elapsed += (line.Start - reached) + (line.End!.Value - line.Start);
            reached = line.End.Value;
            if (elapsed > TimeSpan.FromDays(1) || (line.Start == line.End && lines.Count > 1))
            {
                throw new DayException(
                    Message.Of($"{line.Text:q} is out of order, or overlaps the line next to it."),
                    "List the tasks in order of time, by the 24-hour clock and within the shift."
                );
            }
        }
    }

    private static DayException Fault(Message message) => new(Message.Of(message), Remedy);

    private sealed record Line(string Text, string? Name, TimeOnly Start, TimeOnly? End)
    {
        /// <summary>It was written with its end.</summary>
        public bool HasRange { get; } = End is not null;
    }
}
