using Workforce.Search.Recourse;

namespace Workforce.Search.Design;

/// <summary>What each head count costs in one step of one <see cref="CoverLines"/> line. It is convex.</summary>
internal sealed class CoverCurve
{
    /// <summary>The sum of some windows' tables, up to the count past which it is straight or cannot be reached.</summary>
    public CoverCurve(List<CostTable> tables, int workers)
    {
        int length = 2;
        foreach (CostTable table in tables)
        {
            length = Math.Max(
                length,
                table.IsStraightAtEnd ? table.Values.Length : Math.Max(table.Values.Length, workers + 2)
            );
            Least = Math.Max(Least, table.Violation(0));
            Most = Math.Min(Most, table.Most);
        }

        (Values, Slopes) = (new double[length], new float[length - 1]);
        foreach (CostTable table in tables)
        {
            for (int count = 0; count < length; count++)
            {
                Values[count] += table[count];
            }
        }

        for (int count = 0; count < Slopes.Length; count++)
        {
            Slopes[count] = (float)(Values[count + 1] - Values[count]);
        }
    }

    /// <summary>For a step without demand.</summary>
    public static CoverCurve Flat { get; } = new([], 0);

    /// <summary>By count, with the penalty on hard demand.</summary>
    public double[] Values { get; }

    /// <summary>By count, what one more head adds. The last holds from there on.</summary>
    public float[] Slopes { get; }

    /// <summary>The count that hard demand needs.</summary>
    public int Least { get; }

    /// <summary>The count that a hard limit between people allows.</summary>
    public int Most { get; } = int.MaxValue;

    public int Violation(int count) => Math.Max(0, Least - count) + Math.Max(0, count - Most);

    public double ValueAt(int count) =>
        count < Values.Length ? Values[count] : Values[^1] + ((count - Values.Length + 1) * (Values[^1] - Values[^2]));

    public float SlopeAt(int count) => Slopes[Math.Clamp(count, 0, Slopes.Length - 1)];

    /// <summary>The rise in slope for each head, from the first kink to the last.</summary>
    public float MeanBend()
    {
        int first = Slopes.AsSpan().IndexOfAnyExcept(Slopes[0]),
            last = Slopes.AsSpan().LastIndexOfAnyExcept(Slopes[^1]) + 1;
        return first < 0 ? 0 : (Slopes[^1] - Slopes[0]) / (last - first + 1);
    }

    /// <summary>
    /// The slope at a load of the curve as the method of multipliers smooths it: dual + penalty × (load - kink) near a
    /// kink, and the curve's own slope between kinks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float SmoothedSlope(float load, float dual, float penalty)
    {
        float[] slopes = Slopes;
        int kink = Math.Clamp((int)load, 0, slopes.Length - 1);
        float price = dual + (penalty * (load - kink));
        while (price > slopes[kink])
        {
            price -= penalty;
            if (price <= slopes[kink] || kink == slopes.Length - 1)
            {
                return slopes[kink];
            }

            kink++;
        }

        while (kink > 0 && price < slopes[kink - 1])
        {
            price += penalty;
            if (price >= slopes[--kink])
            {
                return slopes[kink];
            }
        }

        return kink == 0 ? slopes[0] : price;
    }
}
