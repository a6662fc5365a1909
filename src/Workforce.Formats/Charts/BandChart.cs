using Workforce.Formats.Html;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Charts;

/// <summary>An uncertain need from <paramref name="From"/> to <paramref name="To"/>, and what there is to meet it.</summary>
internal sealed record Band(double From, double To, Spread Need, double Supply);

/// <summary>Supply against the range of need over time.</summary>
internal sealed record BandChart(string Title, string SupplyName, Axis X, IReadOnlyList<Band> Bands)
{
    public const string RangeName = "Need, 8 times in 10";

    private const double PlotHeight = 110;
    private const int MostSteps = 4;

    /// <summary>With more bands than this, the supply is drawn thin enough for its steps to show.</summary>
    private const int MostBoldBands = 100;

    // The widths of lines.
    private const double Thin = 1;
    private const double Plain = 1.5;
    private const double Bold = 2.5;
    private const double Swatch = 11;

    private const string Solid = "none";
    private const string Dashed = "4 3";

    /// <summary>Drawn below the plot, on the same axis.</summary>
    public Timeline? Timeline { get; init; }

    public double Width { get; init; } = Svg.UsualWidth;

    public string ToSvg()
    {
        (double most, bool isCertain) = (1, true);
        foreach (Band band in Bands)
        {
            most = Math.Max(most, Math.Max(band.Supply, Math.Max(band.Need.Mean, band.Need.High)));
            isCertain &= band.Need.Low == band.Need.High;
        }

        var svg = new Svg(Title, Width);
        double top = svg.Legend(Key(isCertain));

        // People and tools come whole, so no step is less than one.
        int steps = (int)Math.Min(MostSteps, Math.Ceiling(most));
        var plot = new Plot(
            svg,
            X,
            Axis.Linear("", 0, most, Figures.Plain, steps),
            top,
            PlotHeight,
            Timeline?.Left ?? 0
        );
        DrawClosed(svg, plot);
        DrawNeed(svg, plot, isCertain);
        DrawSupply(svg, plot);
        if (X.LookAheadFrom is { } from)
        {
            svg.Line(plot.Across(from), plot.Top, plot.Across(from), plot.Bottom, Palette.Ink, Plain, Dashed);
        }

        return svg.Finish(Timeline?.Draw(svg, plot, X) ?? plot.Height);
    }

    private List<LegendEntry> Key(bool isCertain)
    {
        List<LegendEntry> key = [new(SupplyName, Palette.Colour(1), Bold, Solid)];
        if (!isCertain)
        {
            key.Add(new("Mean need", Palette.Colour(0), Plain, Solid));
        }

        key.Add(new(isCertain ? "Need" : RangeName, Palette.Band, Swatch, Solid));
        if (!X.Closed.IsEmpty)
        {
            key.Add(new("Closed", Palette.Grid, Swatch, Solid));
        }

        if (X.LookAheadFrom is not null)
        {
            key.Add(new("Look-ahead begins", Palette.Ink, Plain, Dashed));
        }

        return key;
    }

    private void DrawClosed(Svg svg, Plot plot)
    {
        foreach ((double from, double to) in X.Closed)
        {
            svg.Area(
                new Markup().Add($"M{plot.Across(from)} {plot.Top}V{plot.Bottom}H{plot.Across(to)}V{plot.Top}z"),
                Palette.Grid
            );
        }
    }

    // A certain need has no range, and is a bar from zero.
    private void DrawNeed(Svg svg, Plot plot, bool isCertain)
    {
        (Markup range, Markup mean) = (new(), new());
        foreach (Band band in Bands)
        {
            (double left, double right) = (plot.Across(band.From), plot.Across(band.To));
            double low = plot.Down(isCertain ? 0 : band.Need.Low);
            range.Add($"M{left} {low}V{plot.Down(band.Need.High)}H{right}V{low}z");
            if (!isCertain)
            {
                mean.Add($"M{left} {plot.Down(band.Need.Mean)}H{right}");
            }
        }

        svg.Area(range, Palette.Band);
        svg.Path(mean, Palette.Colour(0), Plain);
    }

    private void DrawSupply(Svg svg, Plot plot)
    {
        var supply = new Markup();
        double reached = double.NaN;
        foreach (Band band in Bands)
        {
            if (band.From != reached)
            {
                supply.Add($"M{plot.Across(band.From)} {plot.Down(band.Supply)}");
            }

            supply.Add($"V{plot.Down(band.Supply)}H{plot.Across(band.To)}");
            reached = band.To;
        }

        svg.Path(supply, Palette.Colour(1), Bands.Count > MostBoldBands ? Thin : Bold);
    }
}
