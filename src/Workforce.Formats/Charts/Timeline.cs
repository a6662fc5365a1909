namespace Workforce.Formats.Charts;

/// <summary>Its tip shows when it is pointed at.</summary>
internal sealed record TimelineBar(double From, double To, string Label, string Tip, string Colour)
{
    /// <summary>Where there is one, a label must fit inside the bar, and this stands in for one that does not.</summary>
    public string? Code { get; init; }
}

/// <summary>Bars in order of time. A thin line crosses the gaps between them.</summary>
/// <param name="Name">Stands left of the plot, and may be empty.</param>
internal sealed record TimelineRow(string Name, IReadOnlyList<TimelineBar> Bars);

/// <summary>Rows of bars below a plot, on its axis.</summary>
internal sealed record Timeline(IReadOnlyList<TimelineRow> Rows)
{
    private const double BarHeight = 17;
    private const double BarGap = 2;
    private const double LabelGap = 5;

    /// <summary>What the bars' colours stand for.</summary>
    public IReadOnlyList<LegendEntry> Key { get; init; } = [];

    /// <summary>The room that the names need, from the drawing's left edge.</summary>
    public double Left => Svg.Margin + Rows.Select(row => Svg.WidthOf(row.Name)).DefaultIfEmpty().Max() + LabelGap;

    /// <summary>Returns the height that the drawing then needs.</summary>
    public double Draw(Svg svg, Plot plot, Axis axis)
    {
        if (Rows.Count == 0)
        {
            return plot.Height;
        }

        double top = plot.Height,
            bottom = top + (Rows.Count * (BarHeight + BarGap));
        foreach (double tick in axis.Ticks)
        {
            svg.Line(plot.Across(tick), top, plot.Across(tick), bottom, Palette.Grid);
        }

        foreach ((string name, IReadOnlyList<TimelineBar> bars) in Rows)
        {
            double middle = top + (BarHeight / 2);
            if (name.Length > 0)
            {
                svg.Text(Svg.Margin, middle, name);
            }

            if (bars.Count > 1)
            {
                svg.Line(plot.Across(bars[0].To), middle, plot.Across(bars[^1].From), middle, Palette.Muted);
            }

            foreach (TimelineBar bar in bars)
            {
                (double left, double right) = (plot.Across(bar.From), plot.Across(bar.To));
                svg.Bar(left, right, top, BarHeight, bar.Colour, bar.Tip);
                DrawLabel(svg, bar, left, right, middle);
            }

            top += BarHeight + BarGap;
        }

        return Key.Count == 0 ? bottom + Svg.Margin : svg.Legend(Key, top: bottom + Svg.Margin);
    }

    private static void DrawLabel(Svg svg, TimelineBar bar, double left, double right, double middle)
    {
        if (bar.Code is null)
        {
            // A label that would run off the drawing ends where its bar does.
            bool fits = left + LabelGap + Svg.WidthOf(bar.Label) <= svg.Width;
            svg.Text(fits ? left + LabelGap : right - LabelGap, middle, bar.Label, fits ? "start" : "end");
        }
        else if (Array.Find([bar.Label, bar.Code], text => Svg.WidthOf(text) <= right - left) is { } label)
        {
            svg.Text((left + right) / 2, middle, label, "middle");
        }
    }
}
