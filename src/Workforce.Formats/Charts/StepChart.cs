namespace Workforce.Formats;

/// <summary>One line of a <see cref="StepChart"/>, in order of X. It ends in a dot, which shows <paramref name="Tip"/> under the pointer.</summary>
internal sealed record Trace(ImmutableArray<(double X, double Y)> Points, bool EndsFilled, string Tip);

/// <summary>Lines that share a colour and a name in the legend.</summary>
internal sealed record TraceGroup(string Name, ImmutableArray<Trace> Traces);

/// <summary>Values that hold until they next change, such as the best cost over time.</summary>
internal sealed record StepChart(string Title, Axis X, Axis Y, ImmutableArray<TraceGroup> Groups)
{
    private const double PlotHeight = 250;

    public string ToSvg()
    {
        var svg = new Svg(Title);
        double top = DrawLegend(svg) + 44, bottom = top + PlotHeight;
        double left = Svg.Margin + Y.Ticks.Max(tick => Svg.WidthOf(Y.Format(tick))) + 10, right = Svg.Width - 30;
        double Across(double x) => left + (X.Share(x) * (right - left));
        double Down(double y) => bottom - (Y.Share(y) * PlotHeight);

        svg.Text(Svg.Margin, top - 20, Y.Title, colour: Palette.Muted);
        double height = svg.BottomAxis(X, left, right, top, bottom);
        foreach (double tick in Y.Ticks)
        {
            svg.Line(left, Down(tick), right, Down(tick), Palette.Grid);
            svg.Text(left - 8, Down(tick), Y.Format(tick), "end", Palette.Muted);
        }

        (int Group, Trace Trace)[] traces = [.. Groups.SelectMany((group, index) => group.Traces.Select(trace => (index, trace)))];
        foreach ((int group, Trace trace) in traces)
        {
            svg.Steps([.. trace.Points.Select(point => (Across(point.X), Down(point.Y)))], Palette.Colour(group), Palette.Dash(group));
        }

        // Dots come last, so that no line hides one.
        foreach ((int group, Trace trace) in traces)
        {
            svg.Dot(Across(trace.Points[^1].X), Down(trace.Points[^1].Y), Palette.Colour(group), trace.EndsFilled, trace.Tip);
        }

        return svg.Finish(height);
    }

    /// <summary>Returns the height of the legend's last line.</summary>
    private double DrawLegend(Svg svg)
    {
        double x = Svg.Margin, y = Svg.Top + 4;
        foreach ((int index, TraceGroup group) in Groups.Index())
        {
            string name = Svg.Shorten(group.Name, 60);
            double width = 26 + Svg.WidthOf(name);
            if (x + width > Svg.Width - Svg.Margin)
            {
                (x, y) = (Svg.Margin, y + 20);
            }

            svg.Line(x, y, x + 20, y, Palette.Colour(index), 3, Palette.Dash(index));
            svg.Text(x + 26, y, name);
            x += width + 14;
        }

        return y;
    }
}
