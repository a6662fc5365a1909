using Workforce.Search.Columns;
using Workforce.Search.Evaluation;
using Workforce.Search.Primitives;

namespace Workforce.Search.Methods;

/// <summary>What a thread knows of the others when it starts an episode.</summary>
internal sealed record SharedState(
    ImmutableArray<Solution> Population,
    double Bound,
    double[]? Duals,
    HeldLevels? Held = null,
    Relaxation? Lifted = null
)
{
    public Solution Best => Population[0];

    /// <summary>The better of two drawn at random.</summary>
    public Solution Select(Rng random) =>
        Population[Math.Min(random.Next(Population.Length), random.Next(Population.Length))];
}

/// <summary>
/// What an episode brings back: a roster, a bound on all legal rosters, or for other masters to use, the prices of the whole
/// one, the fairness levels to hold, and the relaxation under CVaR's fixed weights.
/// </summary>
internal sealed record EpisodeResult(
    Solution? Solution = null,
    double Bound = double.NegativeInfinity,
    double[]? Duals = null,
    HeldLevels? Held = null,
    Relaxation? Lifted = null
);

/// <summary>A way to improve the roster or the bound, run in episodes on one thread.</summary>
internal abstract class Method
{
    /// <summary>The weight of a step that the others build on, which is met at once.</summary>
    public const double Urgent = 100;

    public abstract string Name { get; }

    /// <summary>Its weight on time before anything is known of its record. At 0 it has nothing to do.</summary>
    public abstract double Weight { get; }

    /// <summary>Its work is counted toward an iteration limit.</summary>
    public virtual bool EvaluatesMoves => false;

    /// <summary>Runs for about <paramref name="seconds"/>.</summary>
    public abstract EpisodeResult Run(SharedState shared, double seconds);
}
