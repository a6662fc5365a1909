using System.Text;

namespace Workforce.Formats;

/// <summary>Keeps users' text as text in HTML and SVG.</summary>
internal static class Markup
{
    /// <summary>Safe between tags and in quoted attributes. Characters that XML forbids become U+FFFD.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            escaped.Append(rune.Value switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                '\'' => "&#39;",
                (< ' ' and not ('\n' or '\r' or '\t')) or 0xFFFE or 0xFFFF => "\uFFFD",
                _ => rune.ToString(),
            });
        }

        return escaped.ToString();
    }
}
