using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>
/// A window's cost as a table over its count. In every scenario that cost is convex, so the count is cut into
/// segments on which all scenarios are linear, and a solver that minimises fills the segments in order.
/// </summary>
internal sealed class DemandModel(LinearModel model, Problem problem, RecourseModel recourse, int margin)
{
    private const double Rounding = 1e-9;

    // The window in hand, by scenario.
    private readonly double[] _amounts = new double[problem.ScenarioCount];
    private readonly double[] _attendances = new double[problem.ScenarioCount];
    private readonly double[] _before = new double[problem.ScenarioCount];
    private readonly double[] _slopes = new double[problem.ScenarioCount];

    /// <summary>The fewest person-periods that meet a hard window in every scenario. Infinite where nobody attends.</summary>
    public static double Needed(Problem problem, Window window)
    {
        double needed = 0;
        for (int k = 0; k < problem.ScenarioCount; k++)
        {
            needed =
                window.Amount[k] > Rounding
                    ? Math.Max(needed, Math.Ceiling((window.Amount[k] - Rounding) / window.Attendance[k]))
                    : needed;
        }

        return Math.Min(needed - window.AlreadyWorked, window.ExcusedFrom ?? double.PositiveInfinity);
    }

    /// <param name="copies">How many windows on the same terms have this very count.</param>
    public void Add(Window window, Sum rostered, bool pricesShortage, int copies = 1)
    {
        (Series amount, Series attendance) = (window.Amount, window.Attendance);
        for (int k = 0; k < _amounts.Length; k++)
        {
            (_amounts[k], _attendances[k]) = (amount[k], attendance[k]);
        }

        Variable range = model.Range(rostered);
        if (window.IsHard)
        {
            model.AtLeast(
                rostered,
                Math.Min(Needed(problem, window), range.High + 1),
                new Cause("demand", null, window.Source)
            );
        }

        bool pricesSurplus = window.SurplusCost > 0 || window.ExcessCost > 0;
        if (!pricesShortage && !pricesSurplus)
        {
            return;
        }

        List<int> corners = Corners(window, Math.Max(0, (int)range.Low - margin), (int)range.High + margin);
        int[] segments = new int[corners.Count - 1];
        Sum balance = new Sum().Add(rostered);
        for (int i = 0; i < segments.Length; i++)
        {
            segments[i] = model.Add(
                "covered",
                0,
                corners[i + 1] - corners[i],
                range.Start - corners[i],
                VariableType.Implied
            );
            balance.Add(segments[i], -1);
        }

        model.Equal(balance, corners[0]);
        if (pricesShortage)
        {
            Price(window, corners, segments, copies, surplus: false);
        }

        if (pricesSurplus)
        {
            Price(window, corners, segments, copies, surplus: true);
        }
    }

    /// <summary>Both ends, and the whole counts either side of each point at which a scenario's cost bends.</summary>
    private List<int> Corners(Window window, int low, int high)
    {
        if (high - low <= 2)
        {
            return [.. Enumerable.Range(low, high - low + 1)];
        }

        bool[] bends = new bool[high - low + 1];
        bends[0] = bends[^1] = true;
        if (window.ExcessCost > 0)
        {
            bends.AsSpan(Math.Clamp(window.ExcessAbove - window.AlreadyWorked, low, high) - low).Fill(true);
        }

        for (int step = -1; step < Math.Max(0, window.Shortage.Length - 1); step++)
        {
            double missing = step < 0 ? 0 : window.Shortage[step].UpTo;
            for (int k = 0; k < _amounts.Length; k++)
            {
                double count = ((_amounts[k] - missing) / _attendances[k]) - window.AlreadyWorked;
                if (count > low && count < high)
                {
                    bends[(int)count - low] = bends[(int)Math.Ceiling(count) - low] = true;
                }
            }
        }

        return [.. Enumerable.Range(low, bends.Length).Where(count => bends[count - low])];
    }

    private void Price(Window window, List<int> corners, int[] segments, int copies, bool surplus)
    {
        ReadOnlySpan<ShortageStep> steps = window.Shortage.AsSpan();
        double surplusCost = window.SurplusCost;
        Array.Clear(_before);
        for (int i = 0; i < corners.Count; i++)
        {
            double worked = corners[i] + window.AlreadyWorked,
                perUnit = i == 0 ? 1 : 1.0 / (corners[i] - corners[i - 1]);
            double excess = window.ExcessCost * Math.Pow(Math.Max(0, worked - window.ExcessAbove), 2);
            for (int k = 0; k < _before.Length; k++)
            {
                double missing = _amounts[k] - (_attendances[k] * worked);
                double cost =
                    surplus ? excess + (missing < 0 ? -missing * surplusCost : 0)
                    : missing > 0 ? ShortageCost(steps, missing)
                    : 0;
                (_slopes[k], _before[k]) = ((cost - _before[k]) * perUnit, cost);
            }

            recourse.Charge(
                surplus ? model.Costs.Surplus : model.Costs.Shortage,
                window.Season,
                i == 0 ? null : segments[i - 1],
                copies,
                _slopes
            );
        }
    }

    // Each step adds its rise in price to all that is missing beyond the step before.
    private static double ShortageCost(ReadOnlySpan<ShortageStep> steps, double missing)
    {
        double cost = missing * steps[0].Cost;
        for (int i = 1; i < steps.Length && missing > steps[i - 1].UpTo; i++)
        {
            cost += (missing - steps[i - 1].UpTo) * (steps[i].Cost - steps[i - 1].Cost);
        }

        return cost;
    }
}
