using Workforce.Search.Branching;
using Workforce.Search.Context;
using Workforce.Search.LocalSearch;

namespace Workforce.Search.Methods;

/// <summary>Dives from the root, differently each time.</summary>
internal sealed class DiveMethod(ThreadContext context, ColumnGenerationMethod root, Polisher polisher) : Method
{
    private int _dives;

    public override string Name => Dive.Name;

    public override double Weight =>
        !root.IsUsable || root.IsSuperseded || root.IsTooSlowToDive ? 0
        : _dives == 0 ? Urgent
        : RootDiveParameters.RepeatWeight / Math.Sqrt(_dives);

    public override EpisodeResult Run(SharedState shared, double seconds)
    {
        _dives++;
        double start = context.Clock.Now;
        TimeSlice slice = context.Clock.Slice(root.DiveTime(seconds));
        ushort[] cells = new Dive(context, root.Rewound(), root.PseudoCosts!).Run(slice);
        return new EpisodeResult(
            polisher.Polish(cells, Name, RootDiveParameters.PolishShare * (context.Clock.Now - start))
        );
    }
}
