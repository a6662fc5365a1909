using Workforce.Search.Columns;
using Workforce.Search.Recourse;

namespace Workforce.Search.Design;

/// <summary>
/// CVaR for designed shifts, as in <see cref="TailWeights"/>: curves under scenario weights that are steered toward the
/// tail of some head counts. They never come to more than the true cost, so they serve the bound as well as the search.
/// </summary>
internal sealed class TailCurves(DesignModel model, RiskModel risk)
{
    private readonly RecourseModel _recourse = model.Shifts.Recourse;
    private readonly int[] _order = [.. Enumerable.Range(0, risk.IdleLosses.Length)];
    private readonly double[] _weights = [.. model.Shifts.Recourse.Weights];
    private int _steps;

    public CoverCurve[] Steer(Func<int, double> loadOfCounter)
    {
        double[] losses = [.. risk.IdleLosses],
            tail = new double[losses.Length];
        for (int window = 0; window < _recourse.Windows; window++)
        {
            risk.AddWindowLoad(losses, window, loadOfCounter(model.Lines.CounterOf[window]));
        }

        risk.Threshold(losses, _order, new double[losses.Length], tail);
        risk.MoveToward(tail, _weights, Math.Max(MasterParameters.LeastTailStep, 2.0 / (++_steps + 1)));
        return model.Lines.Curves(_recourse.Tabulate(_weights));
    }
}
