using Workforce.Search.Columns;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;

namespace Workforce.Search.Branching;

/// <summary>
/// Something that the master leaves fractional. The nearer whole value is the preferred side, and
/// <paramref name="Nearness"/> is 1 less the distance to it. <paramref name="PseudoCostIndex"/> names the record that
/// its effect is booked to.
/// </summary>
internal abstract record Decision(double Nearness, int PseudoCostIndex)
{
    /// <summary>Nearer to a whole number than this counts as whole: the master is solved only approximately.</summary>
    public const double IntegralityTolerance = 0.02;

    /// <summary>All hiring, peaks included, shares one pseudo-cost.</summary>
    public const int HiringIndex = 0;

    /// <summary>Takes the preferred side, or the other. False if that leaves no legal schedule.</summary>
    public abstract bool Apply(Master master, bool preferred);
}

/// <summary>At most, or at least, a whole number of heads at a contract's peak.</summary>
internal sealed record PeakDecision(PeakMix Peak, double Level)
    : Decision(1 - Math.Abs(Level - Math.Round(Level)), HiringIndex)
{
    public override bool Apply(Master master, bool preferred)
    {
        int below = (int)Level;
        bool roundsUp = (Level < Math.Round(Level)) == preferred;
        Peak.Restrict(roundsUp ? new Interval(below + 1, Peak.Heads.Most) : new Interval(Peak.Heads.Least, below));
        return true;
    }
}

/// <summary>At most, or at least, a whole number of hires.</summary>
internal sealed record HireDecision(Block Block, double Hired)
    : Decision(1 - Math.Abs(Hired - Math.Round(Hired)), HiringIndex)
{
    public override bool Apply(Master master, bool preferred)
    {
        int below = (int)Hired;
        bool roundsUp = (Hired < Math.Round(Hired)) == preferred;
        Block.Hires = roundsUp ? new Interval(below + 1, Block.Hires.Most) : new Interval(Block.Hires.Least, below);
        Block.Rebalance();
        return true;
    }
}

/// <summary>One worker's choice in one slot is, or is not, among <paramref name="Choices"/>.</summary>
internal sealed record CellDecision(
    Block Block,
    ColumnSet Set,
    int Slot,
    ChoiceSet Choices,
    double Nearness,
    int PseudoCostIndex
) : Decision(Nearness, PseudoCostIndex)
{
    public override bool Apply(Master master, bool preferred)
    {
        ChoiceSet[] allowed = [.. Set.Space.Allowed];
        allowed[Slot] = preferred ? allowed[Slot] & Choices : allowed[Slot].Except(Choices);
        return master.Restrict(Block, Set, allowed);
    }
}
