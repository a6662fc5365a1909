namespace Workforce.Search.Pricing;

/// <summary>
/// Tuning values of the pricing problem. They trade time for quality, and none can make a bound false.
/// </summary>
internal static class PricingParameters
{
    /// <summary>The labels kept for each slot in a first forward pass.</summary>
    public const int FirstBeam = 4;

    /// <summary>The factor by which the beam widens while the question stays open.</summary>
    public const int BeamGrowth = 8;

    /// <summary>A forward pass cannot be interrupted, so its beam is kept to about this many extensions.</summary>
    public const int MostExtensionsInPass = 10_000_000;

    /// <summary>So many numbers in the states of uncompiled rules take about as long as one more extension.</summary>
    public const int StatesPerExtension = 16;

    /// <summary>How often the table and the beam are enlarged for a worker with no legal schedule yet.</summary>
    public const int MostEscalation = 2;

    /// <summary>The rounds of multiplier updates in each such attempt.</summary>
    public const int EscalatedRounds = 12;

    /// <summary>
    /// In round r, the multipliers aim at most r ÷ this of the spread of costs above their present value.
    /// </summary>
    public const int RiseDivisor = 20;

    /// <summary>The cutting planes in a bundle.</summary>
    public const int MostPlanes = 12;

    /// <summary>The most pairwise exchanges in solving one proximal step.</summary>
    public const int MostProximalSteps = 40;

    /// <summary>A proximal step is solved once its planes agree to this share of the rise aimed at.</summary>
    public const double ProximalTolerance = 1e-3;

    /// <summary>The greedy descents, and so bisections of the price of hours, for one schedule.</summary>
    public const int GreedyPasses = 6;

    /// <summary>A descent gives up after this many steps, forward or back, for each slot.</summary>
    public const int GreedyStepsPerSlot = 3;

    /// <summary>After so many duties that break a rule in one slot, a descent tries only idleness there.</summary>
    public const int MostGreedyRefusals = 64;

    /// <summary>The first price on the longest duty's hours, in dearest cells: just enough to outweigh any.</summary>
    public const double FirstHourPrice = 1.01;

    /// <summary>What the dearest cell counts as where none has a price.</summary>
    public const double LeastDearest = 1e-6;

    /// <summary>The discount on a task not yet done while too few are, in dearest cells.</summary>
    public const double NewTaskDiscount = 4;
}
