namespace Workforce.Search.Recourse;

/// <summary>
/// CVaR is the highest mean over a set of scenario weights, so any weights from that set give a cost that separates into
/// tables and is never too high. These are steered, step by step, toward the tail of some losses.
/// </summary>
internal sealed class TailSteering(RecourseModel recourse, RiskModel risk)
{
    /// <summary>The weights move by the Frank-Wolfe step 2 ÷ (k + 1), but by no less than this.</summary>
    private const double LeastStep = 0.04;

    private readonly int[] _order = [.. Enumerable.Range(0, recourse.Weights.Length)];
    private readonly double[] _sorted = new double[recourse.Weights.Length];
    private readonly double[] _tail = new double[recourse.Weights.Length];
    private int _steps;

    public double[] Weights { get; } = [.. recourse.Weights];

    /// <summary>Moves the weights toward those that price the tail of these losses as the risk asks.</summary>
    public void StepToward(double[] losses)
    {
        risk.Threshold(losses, _order, _sorted, _tail);
        double step = Math.Max(LeastStep, 2.0 / (++_steps + 1));
        for (int k = 0; k < Weights.Length; k++)
        {
            double target = ((1 - risk.Risk.Weight) * recourse.Weights[k]) + (risk.Risk.Weight * _tail[k]);
            Weights[k] += step * (target - Weights[k]);
        }
    }
}
