using Workforce.Core.Model;

namespace Workforce.Search.Recourse;

/// <summary>
/// Expected recourse as a function of one head count, so that a move costs the same whatever the number of scenarios.
/// Past its last entry it goes on with a slope that rises by <paramref name="bend"/> at each head.
/// Hard limits are priced at a penalty for each unit of violation.
/// </summary>
internal readonly struct CostTable(double[] values, int least, int most, double bend = 0)
{
    /// <summary>How many heads of excess a table holds, which is as far as bounds see its cost bend.</summary>
    private const int TabledExcess = 8;

    public ReadOnlySpan<double> Values => values;

    /// <summary>The highest count that is legal.</summary>
    public int Most => most;

    public bool IsStraightAtEnd => bend == 0;

    private (int, int, double) Shape => (least, most, bend);

    public double this[int count]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)count < (uint)values.Length ? values[count] : Beyond(count);
    }

    /// <summary>By how much a count breaks a hard limit.</summary>
    public int Violation(int count) => Math.Max(0, least - count) + Math.Max(0, count - most);

    public bool IsSameAs(CostTable other) => Shape == other.Shape && Values.SequenceEqual(other.Values);

    /// <summary>
    /// A window's table, with scenarios weighted as given, for counts up to <paramref name="reach"/>.
    /// </summary>
    public static CostTable Of(
        Window window,
        ReadOnlySpan<double> weights,
        double seasonWeight,
        int reach,
        double penalty
    )
    {
        if (window.Amount.IsCertain && window.Attendance.IsCertain)
        {
            weights = [1];
        }

        // Past the count that meets every scenario, nothing bends. A scenario with no attendance is flat throughout.
        double enough = 0,
            required = 0;
        for (int k = 0; k < weights.Length; k++)
        {
            double amount = window.Amount[k],
                attendance = window.Attendance[k];
            enough = Math.Max(enough, attendance > 0 ? amount / attendance : 0);
            required = Math.Max(
                required,
                amount > ScenarioVectors.Slack ? (amount - ScenarioVectors.Slack) / attendance : 0
            );
        }

        int least = window.IsHard
            ? (int)
                Math.Clamp(
                    Math.Ceiling(required) - window.AlreadyWorked,
                    0,
                    Math.Min(reach + 1, window.ExcusedFrom ?? int.MaxValue)
                )
            : 0;
        int excessFrom = window.ExcessAbove - window.AlreadyWorked;
        enough = window.ExcessCost > 0 ? Math.Max(enough, excessFrom + TabledExcess) : enough;
        int length = Math.Max(least, (int)Math.Min(reach, Math.Ceiling(enough))) + 2;

        // The cost is a sum of hinges, price × max(0, missing - from), less a line: surplus is max(0, missing) -
        // missing.
        double[] values = new double[length],
            slopes = new double[length];
        double from = 0,
            price = -window.SurplusCost,
            meanMissing = 0,
            meanAttendance = 0;
        foreach (ShortageStep step in window.IsHard ? [new ShortageStep("", 0, 0)] : window.Shortage)
        {
            for (int k = 0; k < weights.Length; k++)
            {
                double attendance = window.Attendance[k],
                    height = window.Amount[k] - (attendance * window.AlreadyWorked) - from;
                if (height > 0)
                {
                    int last = (int)Math.Min(length - 1, height / attendance);
                    values[last] += weights[k] * (step.Cost - price) * height;
                    slopes[last] += weights[k] * (step.Cost - price) * attendance;
                }
            }

            (from, price) = (step.UpTo, step.Cost);
        }

        for (int k = 0; k < weights.Length; k++)
        {
            meanMissing += weights[k] * (window.Amount[k] - (window.Attendance[k] * window.AlreadyWorked));
            meanAttendance += weights[k] * window.Attendance[k];
        }

        double intercept = -window.SurplusCost * meanMissing,
            slope = -window.SurplusCost * meanAttendance;
        for (int count = length - 1; count >= 0; count--)
        {
            intercept += values[count];
            slope += slopes[count];
            double excess = Math.Max(0, count - excessFrom);
            values[count] =
                (seasonWeight * (intercept - (slope * count) + (window.ExcessCost * excess * excess)))
                + (penalty * Math.Max(0, least - count));
        }

        return new CostTable(values, least, int.MaxValue, 2 * seasonWeight * window.ExcessCost);
    }

    /// <summary>
    /// The table of a tool that one task alone uses. Rounding up makes it a staircase, which is not convex.
    /// </summary>
    public static CostTable Of(ToolModel tool, double[] weights, int reach)
    {
        double[] values = new double[reach + 2];
        int most = int.MaxValue;
        for (int count = 0; count < values.Length; count++)
        {
            most = tool.IsHard && most == int.MaxValue && tool.Cost([count], weights) > 0 ? count - 1 : most;
            values[count] = tool.IsHard ? tool.Price * Math.Max(0, count - most) : tool.Cost([count], weights);
        }

        return new CostTable(values, 0, most);
    }

    /// <summary>A price for each head above <paramref name="free"/>, which is a penalty if the limit is hard.</summary>
    public static CostTable Above(int free, double price, bool isHard)
    {
        double[] values = new double[free + 2];
        values[^1] = price;
        return new CostTable(values, 0, isHard ? free : int.MaxValue);
    }

    private double Beyond(int count)
    {
        double heads = count - values.Length + 1;
        return values[^1] + (heads * (values[^1] - values[^2] + (bend * (heads + 1) / 2)));
    }
}
