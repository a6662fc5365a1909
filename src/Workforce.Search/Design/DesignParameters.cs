namespace Workforce.Search.Design;

/// <summary>
/// Tuning values of the search for designed shifts. They trade time for quality, and none can make a bound false.
/// Prices, noise and penalty parameters are multiples of <see cref="DesignModel.Scale"/>.
/// </summary>
internal static class DesignParameters
{
    /// <summary>The shares of moves that free one day, any two, and two or three running. The rest free a week.</summary>
    public const float OneDayShare = 0.2f;
    public const float TwoDaysShare = 0.5f;
    public const float ShortRunShare = 0.24f;

    /// <summary>In an episode the penalty parameter and the noise go geometrically from their first value to their last.</summary>
    public const float FirstPenalty = 0.1f;
    public const float LastPenalty = 2;
    public const float FirstNoise = 0.1f;
    public const float LastNoise = 0.02f;

    /// <summary>After each sweep, a dual moves this share of the way to its price.</summary>
    public const float DualShare = 0.3f;

    /// <summary>The first episode lasts so many sweeps, and each later one this many times longer, up to the most.</summary>
    public const float FirstSweeps = 10;
    public const float Growth = 4;
    public const float MostSweeps = 3000;

    /// <summary>An episode ends with at most so many sweeps without noise, each at this many times the penalty parameter.</summary>
    public const int TighteningSweeps = 24;
    public const float Tightening = 1.5f;

    /// <summary>The last episode leaves time for so many of those. What is left after it starts this far into an episode.</summary>
    public const int ReservedSweeps = 10;
    public const float EncoreStart = 0.7f;

    /// <summary>A penalty parameter at which prices are about the true ones.</summary>
    public const float BuildingPenalty = 20;

    /// <summary>The share of episodes that hold the pools at other sizes than the best, and of those the share that round the master's.</summary>
    public const float HiringShare = 0.7f;
    public const float RoundingShare = 0.6f;

    /// <summary>CVaR's weights are steered before each of the first so many sweeps, and then once in so many.</summary>
    public const int SweepsPerSteering = 8;

    /// <summary>How often a move asks the programs, where rules that they do not see may refuse the answer.</summary>
    public const int AttemptsAtUnseenRules = 4;

    /// <summary>A move must gain this much, so that rounding is no gain.</summary>
    public const float LeastGain = 1e-4f;

    /// <summary>Added to each step of work, so that of two equal shifts the shorter wins.</summary>
    public const float StepPrice = 1e-4f;

    /// <summary>A schedule is built from one with as little work as possible, found at this price for a step in so many attempts.</summary>
    public const float SparingPrice = 1000;
    public const int LegalisingAttempts = 20;

    /// <summary>A new schedule with illegal hours gets so many sweeps at once. Each step mended earns the reward.</summary>
    public const int MendingSweeps = 5;
    public const float MendingReward = 1000;

    /// <summary>A worker whose hours are illegal after so many sweeps without demand is worth an exact look.</summary>
    public const int TrialSweeps = 20;

    /// <summary>The most of the time that the bound gets at a stretch.</summary>
    public const float BoundShare = 0.2f;

    /// <summary>The master's penalty parameter, and that of a limit on hours relative to it.</summary>
    public const float MasterPenalty = 0.1f;
    public const float HoursScale = 0.1f;

    /// <summary>The master's sweeps in each round, and its rounds between two bounds.</summary>
    public const int MasterSweeps = 4;
    public const int RoundsPerBound = 5;

    /// <summary>The master is solved once its bound is within the first share of its value, or the second of the whole gap.</summary>
    public const float SolvedGap = 1e-6f;
    public const float SolvedShareOfGap = 0.05f;
}
