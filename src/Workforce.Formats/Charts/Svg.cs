using System.Globalization;
using Workforce.Formats.Html;

namespace Workforce.Formats.Charts;

/// <summary>A drawing that serves both inside a page and as a file of its own: it needs no style sheet, script or ids.</summary>
internal sealed class Svg
{
    /// <summary>Narrow enough for its text to be read on a phone.</summary>
    public const double UsualWidth = 480;
    public const double Margin = 14;

    private const double LineHeight = 16;
    private const double RowHeight = 26;

    // In characters. What is longer wraps.
    private const int TitleLength = 54;
    private const int LegendLength = 54;

    private const int FontSize = 13;

    private readonly Markup _body = new();
    private readonly string _title;

    public Svg(string title, double width = UsualWidth)
    {
        (_title, Width) = (title, width);
        double y = 24;
        foreach (string line in Wrap(title, (int)(TitleLength * width / UsualWidth)))
        {
            _body.Add($"""<text x="{Margin}" y="{y}" font-size="14" font-weight="600">{line}</text>""");
            y += LineHeight;
        }

        Top = y;
    }

    public double Width { get; }

    /// <summary>The first free line below the title.</summary>
    public double Top { get; }

    /// <summary>A generous guess, since the reader's font is not known.</summary>
    public static double WidthOf(string text) => text.Length * FontSize * 0.58;

    /// <summary>Breaks text into lines of at most so many characters, after a space or hyphen where there is one.</summary>
    public static List<string> Wrap(string text, int most)
    {
        var lines = new List<string>();
        while (text.Length > most && new StringInfo(text) is var elements && elements.LengthInTextElements > most)
        {
            string fitting = elements.SubstringByTextElements(0, most);
            int length = fitting.AsSpan().LastIndexOfAny(' ', '-') is > 0 and var gap ? gap + 1 : fitting.Length;
            lines.Add(text[..length]);
            text = text[length..];
        }

        lines.Add(text);
        return lines;
    }

    /// <summary>Cuts longer text in the middle, as names that are alike often differ only at their end.</summary>
    public static string Shortened(string text, int most)
    {
        const int Tail = 3;
        if (
            text.Length <= most
            || new StringInfo(text) is not { LengthInTextElements: var length } whole
            || length <= most
        )
        {
            return text;
        }

        return $"{whole.SubstringByTextElements(0, most - Tail - 1)}…{whole.SubstringByTextElements(length - Tail)}";
    }

    /// <summary>Of a chart's row that has this label.</summary>
    public static double HeightOfRow(List<string> label) => RowHeight + ((label.Count - 1) * LineHeight);

    /// <summary>Lines of text that together are centred on <paramref name="y"/>.</summary>
    public void Label(double x, double y, List<string> lines)
    {
        for (int line = 0; line < lines.Count; line++)
        {
            Text(x, y + ((line - ((lines.Count - 1) / 2.0)) * LineHeight), lines[line]);
        }
    }

    /// <summary>Text centred on <paramref name="y"/>, with its start, middle or end at <paramref name="x"/>.</summary>
    public void Text(double x, double y, string text, string anchor = "start", string colour = Palette.Ink) =>
        _body.Add($"""<text x="{x}" y="{y + 4.5}" text-anchor="{anchor}" fill="{colour}">{text}</text>""");

    public void Line(
        double x1,
        double y1,
        double x2,
        double y2,
        string colour,
        double width = 1,
        string dash = "none"
    ) => Path(new Markup().Add($"M{x1} {y1}L{x2} {y2}"), colour, width, dash);

    public void Path(Markup path, string colour, double width, string dash = "none") =>
        _body.Add(
            $"""<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-linejoin="round" stroke-dasharray="{dash}"/>"""
        );

    public void Area(Markup path, string colour) => _body.Add($"""<path d="{path}" fill="{colour}"/>""");

    public void Bar(double left, double right, double top, double height, string colour, string tip) =>
        _body.Add(
            $"""<rect x="{left}" y="{top}" width="{right - left}" height="{height}" rx="3" fill="{colour}"><title>{tip}</title></rect>"""
        );

    public void Dot(double x, double y, string colour, bool filled, string tip) =>
        _body.Add(
            $"""<circle cx="{x}" cy="{y}" r="4" fill="{(filled ? colour : "#fff")}" stroke="{colour}" stroke-width="1.5"><title>{tip}</title></circle>"""
        );

    /// <summary>Names the colours in lines below the title or another height, and returns the next free height.</summary>
    public double Legend(IEnumerable<LegendEntry> entries, double? top = null)
    {
        double x = Margin,
            y = (top ?? Top) + 4;
        foreach ((string full, string colour, double thickness, string dash) in entries)
        {
            List<string> name = Wrap(full, LegendLength);
            double width = name.Count > 1 ? Width : 24 + WidthOf(full);
            if (x > Margin && x + width > Width - Margin)
            {
                (x, y) = (Margin, y + 19);
            }

            Line(x, y, x + 18, y, colour, thickness, dash);
            double below = (name.Count - 1) * LineHeight;
            Label(x + 24, y + (below / 2), name);
            y += below;
            x += width + 14;
        }

        return y + 20;
    }

    /// <summary>Draws a horizontal axis under a plot, with its grid lines, and returns the height that the drawing then needs.</summary>
    public double BottomAxis(Axis axis, double left, double right, double top, double bottom)
    {
        double labelledUpTo = double.NegativeInfinity;
        foreach (double tick in axis.Ticks)
        {
            string label = axis.Format(tick);
            double x = left + (axis.Share(tick) * (right - left)),
                reach = (WidthOf(label) / 2) + 3;
            Line(x, top, x, bottom, Palette.Grid);
            double middle = Math.Min(axis.LabelsStretches ? x + reach : x, Width - reach);
            if (middle - reach > labelledUpTo)
            {
                Text(middle, bottom + 15, label, "middle", Palette.Muted);
                labelledUpTo = middle + reach;
            }
        }

        Text((left + right) / 2, bottom + 35, axis.Title, "middle", Palette.Muted);
        return bottom + (axis.Title.Length > 0 ? 52 : 32);
    }

    public string Finish(double height) =>
        new Markup()
            .Add(
                $"""
                <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {height}" width="{Width}" height="{height}" role="img" aria-label="{_title}" font-family="system-ui, Segoe UI, Roboto, Arial, sans-serif" font-size="{FontSize}" fill="{Palette.Ink}">
                <rect width="100%" height="100%" fill="#fff"/>
                {_body}
                </svg>

                """
            )
            .ToString();
}
