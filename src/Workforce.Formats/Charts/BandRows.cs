using Workforce.Formats.Wording;

namespace Workforce.Formats.Charts;

internal sealed record NamedBand(string Name, Band Band);

/// <summary>A <see cref="BandChart"/> for needs that have no course over time, such as a week's workload: one line for each.</summary>
internal sealed record BandRows(string Title, string SupplyName, string AxisTitle, IReadOnlyList<NamedBand> Rows)
{
    private const int LongestName = 22;

    public string ToSvg()
    {
        var svg = new Svg(Title);
        double top = svg.Legend([
            new(SupplyName, Palette.Colour(1), 2.5, "none"),
            new("Mean need", Palette.Colour(0), 1.5, "none"),
            new(BandChart.RangeName, Palette.Band, 11, "none"),
        ]);
        double most = Math.Max(
            1,
            Rows.Max(row => Math.Max(row.Band.Supply, Math.Max(row.Band.Need.Mean, row.Band.Need.High)))
        );
        List<List<string>> labels = [.. Rows.Select(row => Svg.Wrap(row.Name, LongestName))];
        double widest = labels.Max(label => label.Max(Svg.WidthOf));
        Axis axis = Axis.Linear(AxisTitle, 0, most, Figures.Plain);
        double left = Svg.Margin + widest + 10,
            right = svg.Width - 26;
        double Across(double value) => left + (axis.Share(value) * (right - left));

        double height = svg.BottomAxis(axis, left, right, top, top + labels.Sum(Svg.HeightOfRow));
        for (int row = 0; row < Rows.Count; row++)
        {
            Band band = Rows[row].Band;
            double y = top + (Svg.HeightOfRow(labels[row]) / 2);
            svg.Label(Svg.Margin, y, labels[row]);
            svg.Line(Across(band.Need.Low), y, Across(band.Need.High), y, Palette.Band, 14);
            svg.Line(Across(band.Need.Mean), y - 7, Across(band.Need.Mean), y + 7, Palette.Colour(0), 1.5);
            svg.Line(Across(band.Supply), y - 11, Across(band.Supply), y + 11, Palette.Colour(1), 2.5);
            top += Svg.HeightOfRow(labels[row]);
        }

        return svg.Finish(height);
    }
}
