using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Workforce.Core.Text;

/// <summary>
/// Text for the user that reads the same under any locale. Dates come out in ISO form, and <c>{text:q}</c> quotes
/// what the user wrote, cut to a readable length and without control characters.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Message(int literalLength, int formattedCount)
{
    private const int LongestQuote = 80;

    private readonly StringBuilder _text = new(literalLength + (16 * formattedCount));

    public static implicit operator Message(string text)
    {
        var message = new Message(text.Length, 0);
        message.AppendLiteral(text);
        return message;
    }

    public static string Of(Message message) => message.ToString();

    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return $"'{string.Concat(shown.Select(c => char.IsControl(c) ? ' ' : c))}'";
    }

    /// <summary>The first few items, and how many more there are.</summary>
    public static string Some(IReadOnlyCollection<string> items, int most = 8) =>
        items.Count <= most
            ? string.Join(", ", items)
            : Of($"{string.Join(", ", items.Take(most))} and {items.Count - most} more");

    /// <summary>"early or late". Of more than <paramref name="most"/> tasks, the last ones are only counted.</summary>
    public static string EitherTask(string[] tasks, int most = 12) =>
        tasks.Length <= most
            ? string.Join(" or ", tasks)
            : Of($"{string.Join(", ", tasks[..(most - 1)])} or {tasks.Length - most + 1} other tasks");

    public void AppendLiteral(string text) => _text.Append(text);

    public void AppendFormatted(object? value, string? format = null) =>
        _text.Append(
            value switch
            {
                string text when format == "q" => Quote(text),
                DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
                IFormattable formattable => formattable.ToString(format, CultureInfo.InvariantCulture),
                _ => value?.ToString(),
            }
        );

    public override string ToString() => _text.ToString();
}
