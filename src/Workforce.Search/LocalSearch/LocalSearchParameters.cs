namespace Workforce.Search.LocalSearch;

/// <summary>Tuning values of construction, annealing and tabu search.</summary>
internal static class LocalSearchParameters
{
    /// <summary>A change in cost smaller than this is rounding.</summary>
    public const double LeastChange = 1e-9;

    /// <summary>Construction reuses a hire's schedules while their cost per saving stays within this factor.</summary>
    public const double ReuseTolerance = 1.05;

    /// <summary>Repair prices the breach in hand at so much more than the others, and gives up after so many fruitless steps.</summary>
    public const double RepairEmphasis = 0.5;
    public const int MostRepairSteps = 300;

    /// <summary>The moves that annealing draws between looks at the clock.</summary>
    public const int Batch = 512;

    /// <summary>A rise of so many temperatures is refused without a draw: its chance is e to the minus this.</summary>
    public const double HopelessRise = 20;

    /// <summary>Polishing starts at this heat, on a log scale from cold (0) to hot (1).</summary>
    public const double PolishHeat = 0.3;

    /// <summary>A child takes a share of its workers, drawn from 0 up to this, from its second parent.</summary>
    public const double MostCrossoverShare = 0.5;

    /// <summary>A tabu step samples √cells moves times a factor from 1 up to this, drawn for each episode.</summary>
    public const double MostTabuSampleFactor = 40;

    /// <summary>The tabu tenure is √cells + this, and at random up to as long again.</summary>
    public const int LeastTenure = 2;

    /// <summary>Accepted moves between refreshes of CVaR's threshold.</summary>
    public const int RefreshEvery = 256;

    /// <summary>A walk shows a record at most every so many seconds plus this share of the time gone, since it must copy it.</summary>
    public const double ShowEverySeconds = 0.005;
    public const double ShowEveryShare = 0.005;
}

/// <summary>How <see cref="Temperatures"/> are fitted to a sample of uphill moves.</summary>
internal static class TemperatureParameters
{
    /// <summary>The sample has at most so many moves, and one in so many of an iteration limit.</summary>
    public const int MostDraws = 20_000;
    public const int IterationsPerDraw = 10;

    public const int DrawsBetweenClockChecks = 64;

    /// <summary>A smaller rise is rounding, and is not sampled.</summary>
    public const double LeastRise = 1e-7;

    /// <summary>When hot, the rise at this percentile is so many temperatures.</summary>
    public const int HotPercentile = 75;
    public const double HotRise = 5;

    /// <summary>When cold, the rise at this percentile is so many temperatures.</summary>
    public const int ColdPercentile = 2;
    public const double ColdRise = 10;

    /// <summary>Hot is at least and at most so many times cold.</summary>
    public const double LeastRange = 30;
    public const double MostRange = 1000;

    /// <summary>With no rise sampled, the penalty for hard demand is so many temperatures when hot.</summary>
    public const double PenaltyRise = 100;
}

/// <summary>Tuning values of <see cref="Negotiation"/>. Prices are in multiples of what a duty is worth.</summary>
internal static class NegotiationParameters
{
    /// <summary>ρ in the first round and in the last.</summary>
    public const double Softest = 0.005;
    public const double Stiffest = 0.15;

    /// <summary>A dual takes this share of its own step, and so many times the mean step of its slot.</summary>
    public const double OwnStep = 0.1;
    public const double SlotStep = 1.5;

    /// <summary>The share of its last move that a slot makes again.</summary>
    public const double Momentum = 0.4;

    /// <summary>The steps of a multiplier on a total, for each duty.</summary>
    public const double FirstStep = 0.05;
    public const double LeastStep = 0.003;
    public const double MostStep = 1;

    /// <summary>The factor on such a step while its direction holds, and when that turns.</summary>
    public const double StepGrowth = 1.3;
    public const double StepShrinkage = 0.5;
}
