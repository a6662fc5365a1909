using Workforce.Search.Branching;
using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using static Workforce.Search.Methods.CellTreeParameters;

namespace Workforce.Search.Methods;

/// <summary>Branch and price down to single cells, which can prove a roster optimal.</summary>
internal sealed class CellTreeMethod(
    ThreadContext context,
    ColumnGenerationMethod root,
    Lazy<Relaxation> relaxation,
    Polisher polisher,
    bool proves
) : TreeMethod(context)
{
    public override string Name => "branch and price";

    public override double Weight =>
        !root.IsUsable || IsExhausted || !IsWithinReach ? 0
        : root.IsSuperseded ? SupersededWeight
        : TreeWeight;

    private bool IsWithinReach =>
        !relaxation.Value.DualisesResources
        && Context.Model.Schedules.Length <= MostSchedules
        && root.RoundTime * LeastRounds <= Context.Clock.Total;

    /// <summary>Branching on cells needs a block for each worker, so pools are split.</summary>
    protected override BranchAndPrice CreateTree(SharedState shared)
    {
        Master master = root.Rewound();
        if (master.Blocks.Length < Context.Model.Workers)
        {
            double[] duals = master.Constraints.SaveDuals();
            master = new Master(
                Context,
                relaxation.Value,
                shared.Best,
                [.. Enumerable.Range(0, Context.Model.Workers).Select(worker => new Neighbourhood([worker]))]
            );
            master.Constraints.LoadDuals(duals);
            master.Solve(
                SplitRounds,
                SplitGapInDuties * master.Scale,
                double.PositiveInfinity,
                Context.Clock.Unlimited
            );
        }

        return new BranchAndPrice(Context, master, root.PseudoCosts!, proves);
    }

    protected override Solution RosterAt(Master leaf, double seconds) =>
        polisher.Polish(Rounding.Of(Context.Model, leaf), Name, root.RoundTime);
}
