using Workforce.Formats.Wording;

namespace Workforce.Formats.Charts;

/// <summary>One line of a <see cref="RangeChart"/>. <paramref name="Series"/> picks its colour.</summary>
internal sealed record RangeRow(string Name, double Least, double Middle, double Most, int Series);

/// <summary>A dot and its range for each of several things, such as the mean, best and worst cost of each solver.</summary>
internal sealed record RangeChart(
    string Title,
    string AxisTitle,
    ImmutableArray<RangeRow> Rows,
    Func<double, string> Format
)
{
    private const int LongestName = 28;

    public string ToSvg()
    {
        var svg = new Svg(Title);
        Axis axis = Axis.Linear(
            AxisTitle,
            Rows.Min(row => row.Least),
            Rows.Max(row => row.Most),
            Figures.Plain,
            steps: 3
        );
        List<List<string>> labels = [.. Rows.Select(row => Svg.Wrap(row.Name, LongestName))];
        double left = Svg.Margin + labels.Max(label => label.Max(Svg.WidthOf)) + 10;
        double right = svg.Width - Svg.Margin - Rows.Max(row => Svg.WidthOf(Format(row.Middle))) - 20;
        double Across(double value) => left + (axis.Share(value) * (right - left));

        double top = svg.Top;
        double height = svg.BottomAxis(axis, left, right, top, top + labels.Sum(Svg.HeightOfRow));
        foreach ((int index, RangeRow row) in Rows.Index())
        {
            double y = top + (Svg.HeightOfRow(labels[index]) / 2);
            top += Svg.HeightOfRow(labels[index]);
            string colour = Palette.Colour(row.Series);
            svg.Label(Svg.Margin, y, labels[index]);
            svg.Line(left, y, right, y, Palette.Grid, dash: "2 3");
            svg.Line(Across(row.Least), y, Across(row.Most), y, colour, 3);
            svg.Dot(
                Across(row.Middle),
                y,
                colour,
                filled: true,
                $"{row.Name}: {Format(row.Least)} to {Format(row.Most)}"
            );
            svg.Text(svg.Width - Svg.Margin, y, Format(row.Middle), "end");
        }

        return svg.Finish(height);
    }
}
