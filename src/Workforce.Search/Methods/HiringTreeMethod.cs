using Workforce.Search.Branching;
using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using static Workforce.Search.Methods.HiringTreeParameters;

namespace Workforce.Search.Methods;

/// <summary>
/// Where most workers come from pools, branches on the number hired from each and nothing else. That is the count
/// relaxation with legal schedules, and has no symmetry to stall on. Each leaf's counts are turned into schedules by a
/// dive.
/// </summary>
internal sealed class HiringTreeMethod(
    ThreadContext context,
    ColumnGenerationMethod root,
    Polisher polisher,
    bool proves
) : TreeMethod(context)
{
    public override string Name => "branching on hires";

    public override double Weight =>
        !root.IsUsable || IsExhausted || LeastGroupSize * Context.Model.Groups.Length > Context.Model.Workers ? 0
        : Spent < UrgentShare * Context.Clock.Total ? Urgent
        : LaterWeight;

    protected override BranchAndPrice CreateTree(SharedState shared) =>
        new(Context, root.Rewound(), root.PseudoCosts!, proves, hiresOnly: true);

    protected override Solution RosterAt(Master leaf, double seconds)
    {
        // A leaf's value is often reached exactly, so quick dives get a few tries at it.
        double value = leaf.Solve(1, 0, double.PositiveInfinity, Context.Clock.Unlimited).Value;
        var state = new MasterState(leaf);
        TimeSlice tries = Context.Clock.Slice(LeafShare * Context.Clock.Total);
        Solution best = DiveFrom(state, seconds);
        for (
            int dives = 1;
            dives < MostDives && !tries.IsOver && value < Context.Model.Granularity.Cutoff(best.Cost);
            dives++
        )
        {
            Solution reached = DiveFrom(state, seconds);
            best = reached.Beats(best) ? reached : best;
        }

        return best;
    }

    private Solution DiveFrom(MasterState leaf, double seconds)
    {
        TimeSlice slice = Context.Clock.Slice(Math.Min(root.DiveTime(seconds), Context.Clock.Total / LeastDives));
        ushort[] cells = new Dive(Context, leaf.Restore(), root.PseudoCosts!).Run(slice);
        return polisher.Polish(cells, Name, PolishShare * (Context.Clock.Now - slice.Start));
    }
}
