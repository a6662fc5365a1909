namespace Workforce.Search.Branching;

// Tuning values of diving and branching. They trade time for quality, and none can make a bound false.
// "Duties" are multiples of Master.Scale, which is about what one duty more or less is worth.

/// <summary>Tuning values of <see cref="Dive"/>.</summary>
internal static class DiveParameters
{
    /// <summary>After each step the master gets so many rounds to reach an estimated gap of so many duties.</summary>
    public const int RoundsAStep = 3;
    public const double StepGapInDuties = 0.01;

    /// <summary>Once nothing is fractional, schedules may still give way until the gap is this small, or for so many steps.</summary>
    public const double SettledGapInDuties = 1e-4;
    public const int MostWholeSteps = 40;

    /// <summary>The diving penalty in duties, at the start and at its strongest, and its growth with each step.</summary>
    public const double Weakest = 0.001;
    public const double Strongest = 0.04;
    public const double Growth = 1.2;

    /// <summary>Columns that ignore the resources are far more mixed, and need a stronger penalty.</summary>
    public const double StrongestWithDualisedResources = 0.15;

    /// <summary>The penalty is at its strongest once this share of the time is used, at the latest.</summary>
    public const double StrongestByShare = 0.5;

    /// <summary>A step takes this ÷ the steps that there is still time for of the open decisions, within the least and most share.</summary>
    public const double Pace = 6;
    public const double LeastShare = 0.03;
    public const double MostShare = 0.5;

    /// <summary>Decisions are taken in order of nearness + this × ln(pseudo-cost) + noise × a uniform draw.</summary>
    public const double PseudoCostWeight = 0.15;
    public const double Noise = 0.1;

    /// <summary>A column with no more weight than this is not in use.</summary>
    public const double LeastWeight = 1e-6;
}

/// <summary>Tuning values of <see cref="BranchAndPrice"/>.</summary>
internal static class TreeParameters
{
    /// <summary>With so many nodes open, a further one is closed at its bound.</summary>
    public const int MostOpen = 20_000;

    /// <summary>A node's master gets so many rounds to reach an estimated gap of so many duties.</summary>
    public const int RoundsANode = 5;
    public const double NodeGapInDuties = 0.0025;

    /// <summary>
    /// A plunge ends once it lies above the best open node by this share of the gap from there to the cutoff. That gap
    /// counts as at least so many duties, and at most one.
    /// </summary>
    public const double PlungeShare = 0.25;
    public const double LeastPlungeGapInDuties = 0.04;

    /// <summary>A rise counts toward a pseudo-cost with at most a duty ÷ this, so that one dead end does not swamp it.</summary>
    public const int MostRiseDivisor = 3;
}

/// <summary>What <see cref="PseudoCosts"/> presumes before any branching.</summary>
internal static class PseudoCostParameters
{
    /// <summary>The pseudo-cost of working in a slot is what a duty there is worth at the master's prices ÷ this.</summary>
    public const int WorthDivisor = 10;

    /// <summary>Which task to do matters this much less than whether to work.</summary>
    public const double TaskShare = 0.1;

    /// <summary>Every slot is worth a constant and the average ÷ this more, so that none is 0.</summary>
    public const double LeastWorth = 1e-9;
    public const int FloorDivisor = 30;
}

/// <summary>Tuning values of <see cref="LevelCuts"/>.</summary>
internal static class LevelParameters
{
    /// <summary>The search for the lowest levels stops with so many nodes open.</summary>
    public const int MostOpen = 20_000;
}
