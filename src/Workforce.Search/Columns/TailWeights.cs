using Workforce.Search.Recourse;
using static Workforce.Search.Columns.MasterParameters;

namespace Workforce.Search.Columns;

/// <summary>
/// CVaR in the master. It is the highest mean over a set of scenario weights, so any weights from that set give a cost
/// that separates into tables and is never too high. They are steered toward the tail of the present fractional roster.
/// </summary>
internal sealed class TailWeights(
    RecourseModel recourse,
    RiskModel risk,
    Relaxation relaxation,
    LinkingConstraints constraints,
    ReserveMix[] reserves
)
{
    private readonly int[] _order = [.. Enumerable.Range(0, recourse.Weights.Length)];
    private readonly double[] _losses = new double[recourse.Weights.Length],
        _sorted = new double[recourse.Weights.Length];
    private readonly double[] _tail = new double[recourse.Weights.Length],
        _weights = [.. recourse.Weights];
    private readonly double[] _mixLoads = new double[recourse.Windows];
    private int _steps;

    /// <inheritdoc cref="Relaxation.Fixing"/>
    public Relaxation? Fix() => relaxation.Fixing(_weights);

    /// <summary>Returns the work done.</summary>
    public long Steer()
    {
        risk.IdleLosses.CopyTo(_losses, 0);
        Array.Clear(_mixLoads);
        Array.ForEach(reserves, mix => mix.AddTo(_mixLoads, _losses));
        for (int counter = 0; counter < recourse.Windows; counter++)
        {
            risk.AddWindowLoad(_losses, counter, constraints.Activity(counter) + _mixLoads[counter]);
        }

        foreach (ToolSlot slot in recourse.ToolSlots)
        {
            int[] users = new int[slot.Uses];
            for (int use = 0; use < users.Length; use++)
            {
                int constraint =
                    slot.Uses == 1 ? slot.FirstCounter : relaxation.UsersConstraint(slot.FirstCounter + use);
                users[use] = (int)Math.Round(constraints.Activity(constraint));
            }

            risk.AddRent(_losses, slot, users, 1);
        }

        risk.Threshold(_losses, _order, _sorted, _tail);
        risk.MoveToward(_tail, _weights, Math.Max(LeastTailStep, 2.0 / (++_steps + 1)));
        CostTable[] tables = relaxation.Reweigh(constraints, _weights);
        Array.ForEach(reserves, mix => mix.Reweigh(_weights, tables));
        return 8L * recourse.Windows * _weights.Length;
    }
}
