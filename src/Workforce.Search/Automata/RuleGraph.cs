using Workforce.Search.Primitives;

namespace Workforce.Search.Automata;

/// <summary>
/// The smallest layered automaton that accepts exactly the schedules that keep a worker's local rules: the unfolded
/// graph of a regular constraint (Menana and Demassey, "Sequencing and counting with the multicost-regular constraint",
/// 2009). Layer s holds the nodes before slot s, and node 0 is the start. A move is checked by walking from its first
/// slot until it rejoins the old path; the pricing solver finds shortest paths in it.
/// </summary>
internal sealed class RuleGraph
{
    public const int Blocked = -1;

    /// <summary>Choices that no rule tells apart share a class, and so an arc.</summary>
    public required ushort[] ClassOf { get; init; }

    public required int Classes { get; init; }

    /// <summary>At [node × classes + class], the next node or <see cref="Blocked"/>.</summary>
    public required int[] Arcs { get; init; }

    /// <summary>What the priced rules charge for each of the <see cref="Arcs"/>. Null if all rules are hard.</summary>
    public required double[]? ArcCosts { get; init; }

    /// <summary>By slot, the cost of its dearest arc.</summary>
    public required double[] DearestArc { get; init; }

    /// <summary>The first node of each layer, and last the number of nodes.</summary>
    public required int[] LayerStart { get; init; }

    /// <summary>By node: a duty taken from here is the first of its weekend.</summary>
    public required bool[] OpensWeekend { get; init; }

    /// <summary>By node, which of the <see cref="DoneSets"/> is <see cref="DoneToday"/>.</summary>
    public required int[] DoneNumbers { get; init; }

    public required ChoiceSet[] DoneSets { get; init; }

    /// <summary>Rules with too many states to compile, which are stepped through instead.</summary>
    public required RuleSet Uncompiled { get; init; }

    public ArcSharing Sharing => field ??= new ArcSharing(this);

    public int Nodes => LayerStart[^1];

    /// <summary>The requested choices already made today, with choice 0 for any duty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ChoiceSet DoneToday(int node) => DoneSets[DoneNumbers[node]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int node, int choice) => Arcs[(node * Classes) + ClassOf[choice]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(int node, int choice) => ArcCosts is null ? 0 : ArcCosts[(node * Classes) + ClassOf[choice]];

    /// <summary>The cost of a schedule's path, as far as that is not blocked.</summary>
    public double CostOf(ReadOnlySpan<ushort> schedule)
    {
        double cost = 0;
        for (int slot = 0, node = 0; ArcCosts is not null && slot < schedule.Length && node != Blocked; slot++)
        {
            cost += CostOf(node, schedule[slot]);
            node = Next(node, schedule[slot]);
        }

        return cost;
    }
}
