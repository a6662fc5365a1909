using System.Globalization;
using System.Text;

namespace Workforce.Cli;

/// <summary>Every line that the commands print passes through here, so no name in a user's file can steer the terminal.</summary>
internal static class Terminal
{
    /// <summary>Results, on standard output.</summary>
    public static void Print(params IEnumerable<string> lines) => Write(Console.Out, lines);

    /// <summary>Progress and explanations, on standard error.</summary>
    public static void Tell(params IEnumerable<string> lines) => Write(Console.Error, lines);

    public static void Warn(string message) => Tell("warning: " + message);

    public static void Error(string message) => Tell("error: " + message);

    /// <summary>Spells out control characters, and those that reorder or break a line, as <c>\u001b</c>.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            if (char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069'))
            {
                printable.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture));
            }
            else
            {
                printable.Append(c);
            }
        }

        return printable.ToString();
    }

    private static void Write(TextWriter writer, IEnumerable<string> lines) =>
        writer.Write(string.Concat(lines.Select(line => Printable(line) + Environment.NewLine)));
}
