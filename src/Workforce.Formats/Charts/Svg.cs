using System.Globalization;
using System.Text;

namespace Workforce.Formats;

/// <summary>A drawing that serves both inside a page and as a file of its own: it needs no style sheet, script or ids.</summary>
internal sealed class Svg
{
    public const double Width = 640;
    public const double Margin = 16;

    /// <summary>The first free line below the title.</summary>
    public const double Top = 42;

    private const int FontSize = 13;

    private readonly StringBuilder _body = new();
    private readonly string _title;

    public Svg(string title)
    {
        _title = title;
        Add($"""<text x="{Margin}" y="24" font-size="15" font-weight="600">{Markup.Escape(Shorten(title, 72))}</text>""");
    }

    /// <summary>A generous guess, since the reader's font is not known.</summary>
    public static double WidthOf(string text) => text.Length * FontSize * 0.56;

    public static string Shorten(string text, int most)
    {
        var elements = new StringInfo(text);
        return elements.LengthInTextElements <= most ? text : elements.SubstringByTextElements(0, most - 1) + "…";
    }

    /// <summary>Text centred on <paramref name="y"/>, with its start, middle or end at <paramref name="x"/>.</summary>
    public void Text(double x, double y, string text, string anchor = "start", string colour = Palette.Ink) =>
        Add($"""<text x="{x:0.#}" y="{y + 4.5:0.#}" text-anchor="{anchor}" fill="{colour}">{Markup.Escape(text)}</text>""");

    public void Line(double x1, double y1, double x2, double y2, string colour, double width = 1, string dash = "none") =>
        Add($"""<path d="M{x1:0.#} {y1:0.#}L{x2:0.#} {y2:0.#}" stroke="{colour}" stroke-width="{width}" stroke-dasharray="{dash}"/>""");

    /// <summary>Holds each height until the next point. Points less than a pixel apart are merged, which bounds the file's size.</summary>
    public void Steps(IReadOnlyList<(double X, double Y)> points, string colour, string dash)
    {
        var path = new StringBuilder();
        path.Append(CultureInfo.InvariantCulture, $"M{points[0].X:0.#} {points[0].Y:0.#}");
        for (int i = 1; i < points.Count; i++)
        {
            if (i == points.Count - 1 || (int)points[i + 1].X != (int)points[i].X)
            {
                path.Append(CultureInfo.InvariantCulture, $"H{points[i].X:0.#}V{points[i].Y:0.#}");
            }
        }

        Add($"""<path d="{path}" fill="none" stroke="{colour}" stroke-width="1.8" stroke-opacity="0.8" stroke-linejoin="round" stroke-dasharray="{dash}"/>""");
    }

    public void Dot(double x, double y, string colour, bool filled, string tip) =>
        Add($"""<circle cx="{x:0.#}" cy="{y:0.#}" r="4" fill="{(filled ? colour : "#fff")}" stroke="{colour}" stroke-width="1.5"><title>{Markup.Escape(tip)}</title></circle>""");

    /// <summary>Draws a horizontal axis under a plot, with its grid lines, and returns the height that the drawing then needs.</summary>
    public double BottomAxis(Axis axis, double left, double right, double top, double bottom)
    {
        double labelledUpTo = double.NegativeInfinity;
        foreach (double tick in axis.Ticks)
        {
            double x = left + (axis.Share(tick) * (right - left)), reach = (WidthOf(axis.Format(tick)) / 2) + 3;
            Line(x, top, x, bottom, Palette.Grid);
            if (x - reach > labelledUpTo)
            {
                Text(x, bottom + 15, axis.Format(tick), "middle", Palette.Muted);
                labelledUpTo = x + reach;
            }
        }

        Text((left + right) / 2, bottom + 36, axis.Title, "middle", Palette.Muted);
        return bottom + 54;
    }

    public string Finish(double height) => string.Create(CultureInfo.InvariantCulture, $"""
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {height:0}" width="{Width}" height="{height:0}" role="img" aria-label="{Markup.Escape(_title)}" font-family="system-ui, sans-serif" font-size="{FontSize}" fill="{Palette.Ink}">
        <rect width="100%" height="100%" fill="#fff"/>
        {_body}</svg>

        """);

    private void Add(FormattableString element) => _body.Append(element.ToString(CultureInfo.InvariantCulture)).Append('\n');
}
