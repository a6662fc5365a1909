namespace Workforce.Formats.Charts;

/// <summary>Two axes drawn with their grid, and where values lie between them.</summary>
internal sealed class Plot
{
    private readonly Axis _x,
        _y;

    /// <param name="leastLeft">Makes room on the left for more than the labels of <paramref name="y"/>.</param>
    public Plot(Svg svg, Axis x, Axis y, double top, double height, double leastLeft = 0)
    {
        (_x, _y) = (x, y);
        if (y.Title.Length > 0)
        {
            svg.Text(Svg.Margin, top + 2, y.Title, colour: Palette.Muted);
            top += 22;
        }

        int longest = 0;
        foreach (double tick in y.Ticks)
        {
            longest = Math.Max(longest, y.Format(tick).Length);
        }

        Left = Math.Max(leastLeft, Svg.Margin + Svg.WidthOf(new string('0', Math.Max(2, longest))) + 8);
        (Right, Top, Bottom) = (svg.Width - 26, top, top + height);
        Height = svg.BottomAxis(x, Left, Right, Top, Bottom);
        foreach (double tick in y.Ticks)
        {
            svg.Line(Left, Down(tick), Right, Down(tick), Palette.Grid);
            svg.Text(Left - 7, Down(tick), y.Format(tick), "end", Palette.Muted);
        }
    }

    public double Left { get; }

    public double Right { get; }

    public double Top { get; }

    public double Bottom { get; }

    /// <summary>That of the whole drawing.</summary>
    public double Height { get; }

    public double Across(double x) => Left + (_x.Share(x) * (Right - Left));

    public double Down(double y) => Bottom - (_y.Share(y) * (Bottom - Top));
}
