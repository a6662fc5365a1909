using Workforce.Search.Recourse;

namespace Workforce.Search.Design;

/// <summary>
/// CVaR for designed shifts: curves under weights that follow the tail of some head counts. They never come to more than
/// the true cost, so they serve the bound as well as the search.
/// </summary>
internal sealed class TailCurves(DesignModel model, RiskModel risk)
{
    private readonly RecourseModel _recourse = model.Shifts.Recourse;
    private readonly TailSteering _steering = new(model.Shifts.Recourse, risk);

    public CoverCurve[] Steer(Func<int, double> loadOfCounter)
    {
        double[] losses = [.. risk.IdleLosses];
        for (int window = 0; window < _recourse.Windows; window++)
        {
            risk.AddWindowLoad(losses, window, loadOfCounter(model.Lines.CounterOf[window]));
        }

        _steering.StepToward(losses);
        return model.Lines.Curves(_recourse.Tabulate(_steering.Weights));
    }
}
