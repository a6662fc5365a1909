using Workforce.Search.Recourse;

namespace Workforce.Search.Columns;

/// <summary>CVaR in the master: its tables are priced under weights that follow the tail of the present fractional roster.</summary>
internal sealed class TailWeights(
    RecourseModel recourse,
    RiskModel risk,
    Relaxation relaxation,
    LinkingConstraints constraints,
    ReserveMix[] reserves
)
{
    private readonly TailSteering _steering = new(recourse, risk);
    private readonly double[] _losses = new double[recourse.Weights.Length];
    private readonly double[] _mixLoads = new double[recourse.Windows];

    /// <inheritdoc cref="Relaxation.Fixing"/>
    public Relaxation? Fix() => relaxation.Fixing(_steering.Weights);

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

        _steering.StepToward(_losses);
        CostTable[] tables = relaxation.Reweigh(constraints, _steering.Weights);
        Array.ForEach(reserves, mix => mix.Reweigh(_steering.Weights, tables));
        return 8L * recourse.Windows * _steering.Weights.Length;
    }
}
