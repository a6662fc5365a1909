using Workforce.Core.Model;

namespace Workforce.Search.Recourse;

/// <summary>Recourse scenario by scenario, which CVaR needs and the tables have summed away.</summary>
internal sealed class RiskModel
{
    private const double NegligibleWeight = 1e-14;

    private readonly Problem _problem;
    private readonly RecourseModel _recourse;
    private readonly double[][] _amounts;
    private readonly double[][] _attendance;

    public RiskModel(Problem problem, Risk risk, RecourseModel recourse)
    {
        (_problem, Risk, _recourse) = (problem, risk, recourse);
        _amounts = [.. problem.Windows.Select(window => ScenarioVectors.Of(window.Amount, problem.ScenarioCount))];
        _attendance =
        [
            .. problem.Windows.Select(window => ScenarioVectors.Of(window.Attendance, problem.ScenarioCount)),
        ];
        IdleLosses = new double[recourse.Weights.Length];
        for (int w = 0; w < _amounts.Length; w++)
        {
            // Windows mostly share one attendance, and one copy stays in the cache.
            _attendance[w] =
                w > 0 && _attendance[w].AsSpan().SequenceEqual(_attendance[w - 1])
                    ? _attendance[w - 1]
                    : _attendance[w];
            Window window = problem.Windows[w];
            for (int k = 0; k < IdleLosses.Length; k++)
            {
                double missing = _amounts[w][k] - (_attendance[w][k] * window.AlreadyWorked),
                    loss = window.SurplusCost * Math.Max(0, -missing),
                    from = 0,
                    price = 0;
                foreach (ShortageStep step in window.Shortage)
                {
                    (loss, from, price) = (
                        loss + ((step.Cost - price) * Math.Max(0, missing - from)),
                        step.UpTo,
                        step.Cost
                    );
                }

                IdleLosses[k] += problem.Seasons[window.Season].Weight * loss;
            }
        }
    }

    public Risk Risk { get; }

    /// <summary>Each scenario's recourse if nobody works.</summary>
    public double[] IdleLosses { get; }

    public void AddWindowChange(double[] losses, int counter, double before, double after, double share = 1)
    {
        Window window = _problem.Windows[counter];
        double weight = share * _problem.Seasons[window.Season].Weight,
            surplus = weight * window.SurplusCost;
        double price = window.IsHard ? 0 : weight * window.Shortage[0].Cost;
        (before, after) = (before + window.AlreadyWorked, after + window.AlreadyWorked);
        ScenarioVectors.AddHingeChange(
            losses,
            _amounts[counter],
            _attendance[counter],
            before,
            after,
            0,
            price + surplus,
            -surplus
        );
        for (int step = 1; step < window.Shortage.Length; step++)
        {
            double rise = weight * (window.Shortage[step].Cost - window.Shortage[step - 1].Cost);
            ScenarioVectors.AddHingeChange(
                losses,
                _amounts[counter],
                _attendance[counter],
                before,
                after,
                window.Shortage[step - 1].UpTo,
                rise,
                0
            );
        }
    }

    /// <summary>Adds the change from nobody to a load. The tables join whole counts by straight lines.</summary>
    public void AddWindowLoad(double[] losses, int counter, double load)
    {
        double whole = Math.Floor(Math.Max(0, load));
        AddWindowChange(losses, counter, 0, whole);
        AddWindowChange(losses, counter, whole, whole + 1, Math.Max(0, load) - whole);
    }

    /// <summary>Adds (or with a sign of -1 takes off) one slot's rent.</summary>
    public void AddRent(double[] losses, ToolSlot slot, ReadOnlySpan<int> users, int sign)
    {
        ToolModel tool = _recourse.Tools[slot.Tool];
        if (!tool.IsHard && tool.MostShortfall(users) > 0)
        {
            ScenarioVectors.AddShortfall(losses, tool.Shares, users, tool.Tool.Available, sign * tool.Price);
        }
    }

    /// <summary>
    /// Sorts <paramref name="order"/> by loss and returns the value at risk. <paramref name="tail"/>, unless empty,
    /// gets the weights under which the mean loss is the CVaR.
    /// </summary>
    public double Threshold(double[] losses, int[] order, double[] sorted, Span<double> tail)
    {
        for (int i = 0; i < order.Length; i++)
        {
            sorted[i] = losses[order[i]];
        }

        Array.Sort(sorted, order);
        tail.Clear();
        double left = 1 - Risk.Cvar;
        for (int i = order.Length - 1; ; i--)
        {
            double share = Math.Min(left, _recourse.Weights[order[i]]);
            if (!tail.IsEmpty)
            {
                tail[order[i]] = share / (1 - Risk.Cvar);
            }

            left -= share;
            if (left <= NegligibleWeight || i == 0)
            {
                return sorted[i];
            }
        }
    }
}
