namespace Workforce.Search.Columns;

/// <summary>
/// Tuning values of the master problem. They trade time for quality, and none can make a bound false. "Duties" are
/// multiples of <see cref="Master.Scale"/>, which is about what one duty more or less is worth.
/// </summary>
internal static class MasterParameters
{
    /// <summary>A weight, or a sum of weights or a price, that is no larger than this is rounding.</summary>
    public const double ZeroWeight = 1e-12;
    public const double ZeroAmount = 1e-9;

    /// <summary>Visits without weight after which a column is dropped.</summary>
    public const int MostAge = 60;

    /// <summary>A block's steps end once they gain less than this share of its steepest.</summary>
    public const double LeastSlopeShare = 0.2;

    /// <summary>Sweeps end at an estimated gap of what the round's new columns gained ÷ this, looked at every so many.</summary>
    public const int SweepGapDivisor = 20;
    public const int SweepsPerEstimate = 8;

    /// <summary>A new column must gain the estimated gap for each worker ÷ this, within a constant and a duty ÷ the second.</summary>
    public const int GainGapDivisor = 10;
    public const int GainDutyDivisor = 1000;
    public const double LeastGain = 1e-7;

    /// <summary>A proof gets so many attempts, each with twice the rounds. The later ones price with most effort.</summary>
    public const int ProofAttempts = 4;
    public const int CarefulAttempts = 2;

    /// <summary>An attempt solves to the tolerance on costs ÷ this, or until the value is a duty ÷ the second above the cutoff.</summary>
    public const int ProofGapDivisor = 20;
    public const int ProofCutoffDivisor = 100;

    /// <summary>The bound has met the master's value within the tolerance on costs ÷ this.</summary>
    public const int MetValueDivisor = 3;

    /// <summary>ρ is this × the geometric mean of a duty and the usual bend in a cost, which counts as at least a duty ÷ the second.</summary>
    public const double PenaltyFactor = 0.03;
    public const int LeastBendDivisor = 1000;

    /// <summary>What a duty is worth where nothing has a price.</summary>
    public const double LeastDutyWorth = 1e-3;

    /// <summary>ρ of a fairness load in hours, and of a dualised resource in duties, relative to that of a head count.</summary>
    public const double HourLoadScale = 1 / 64.0;
    public const double ResourceScale = 0.1;

    /// <summary>The relative ρ of a constraint whose cost is linear, and which so needs next to none.</summary>
    public const double LinearScale = 1e-6;

    /// <summary>A level is held only where no rule graph grows beyond so many nodes by counting the load.</summary>
    public const int MostCountingNodes = 100_000;

    /// <summary>The diving penalty on a cell goes with its relative pseudo-cost to this power.</summary>
    public const double PseudoCostExponent = 0.2;
}
