using MathNet.Numerics.Distributions;
using Workforce.Core;

namespace Workforce.Planning.Analysing;

/// <summary>Means and 95 % confidence intervals of costs, with the price of risk.</summary>
internal static class Statistics
{
    /// <summary>
    /// Values whose weighted mean is (1 - weight) × mean + weight × CVaR of the costs, by the formula of Rockafellar and
    /// Uryasev. The threshold's own error is of second order, so their spread also gives that figure's interval.
    /// </summary>
    public static double[] WithRisk(double[] costs, double[] probabilities, Risk? risk)
    {
        if (risk is null)
        {
            return costs;
        }

        double threshold = 0,
            tail = 0;
        foreach (
            int k in Enumerable
                .Range(0, costs.Length)
                .OrderByDescending(k => costs[k])
                .TakeWhile(_ => tail < 1 - risk.Cvar)
        )
        {
            (threshold, tail) = (costs[k], tail + probabilities[k]);
        }

        return Array.ConvertAll(costs, cost =>
            ((1 - risk.Weight) * cost) + (risk.Weight * (threshold + (Math.Max(0, cost - threshold) / (1 - risk.Cvar))))
        );
    }

    public static double Mean(double[] values, double[] probabilities) =>
        values.Zip(probabilities, (value, probability) => value * probability).Sum();

    public static double[] Difference(double[] left, double[] right) => [.. left.Zip(right, (a, b) => a - b)];

    /// <summary>The mean of equally likely values. Neighbours may depend on each other, as long as batches of <paramref name="batch"/> hardly do.</summary>
    public static SampleFigure OfSample(double[] values, int batch)
    {
        int batches = values.Length / batch;
        double[] means =
        [
            .. Enumerable
                .Range(0, batches)
                .Select(b =>
                    values[(int)((long)b * values.Length / batches)..(int)((b + 1L) * values.Length / batches)]
                        .Average()
                ),
        ];
        double centre = means.DefaultIfEmpty().Average();
        return new SampleFigure(
            values.Average(),
            Margin(means.Sum(mean => (mean - centre) * (mean - centre)) / ((double)batches * batches), batches)
        );
    }

    /// <summary>Student's interval, from the sum of the squared contributions of <paramref name="count"/> values to their mean.</summary>
    public static double? Margin(double squares, int count) =>
        count < 2 ? null : StudentT.InvCDF(0, 1, count - 1, 0.975) * Math.Sqrt(squares * count / (count - 1));
}
