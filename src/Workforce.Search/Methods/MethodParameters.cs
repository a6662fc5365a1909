namespace Workforce.Search.Methods;

// Tuning values of the methods. They trade time for quality, and none can make a bound false.
// A weight is a method's claim on a thread's time, relative to the others. A share of "the time" is of all that the
// thread was given. "Duties" are multiples of Master.Scale, which is about what one duty more or less is worth.

/// <summary>Tuning values of <see cref="AnnealingMethod"/> and <see cref="TabuMethod"/>.</summary>
internal static class EpisodeParameters
{
    public const double AnnealingWeight = 0.6;
    public const double TabuWeight = 0.15;

    /// <summary>One episode in so many starts from the child of two rosters.</summary>
    public const int AnnealingCrossoverOdds = 4;
    public const int TabuCrossoverOdds = 3;

    /// <summary>The range of the starting heat, on a log scale from cold (0) to hot (1).</summary>
    public const double LeastHeat = 0.1;
    public const double MostHeat = 1.8;

    /// <summary>The change of heat after a walk that ends above its start, level with it, or below it.</summary>
    public const double HeatStepWhenWorse = -0.06;
    public const double HeatStepWhenLevel = 0.3;
    public const double HeatStepWhenBetter = 0.03;

    /// <summary>A walk that ends this near its start's cost ends level with it.</summary>
    public const double LevelTolerance = 1e-6;

    /// <summary>The noise in tabu search's large moves is a temperature at a heat drawn from 0 up to this.</summary>
    public const double MostTabuHeat = 1.5;
}

/// <summary>Tuning values of <see cref="ColumnGenerationMethod"/>.</summary>
internal static class RootParameters
{
    /// <summary>The weight once the master is usable, which is divided by 1 + the stalls so far.</summary>
    public const double RefiningWeight = 0.3;

    /// <summary>Until it is usable it is urgent, for at most this share of the time.</summary>
    public const double UrgentShare = 0.4;

    /// <summary>After this share of the time it counts as usable, converged or not.</summary>
    public const double UsableAfterShare = 0.3;

    /// <summary>It is given up where the time would not hold so many rounds.</summary>
    public const int LeastRounds = 15;

    /// <summary>It is usable at an estimated gap of so many duties or this share of its value, whichever is more.</summary>
    public const double UsableGapInDuties = 0.02;
    public const double UsableGapShare = 5e-4;

    /// <summary>It has converged at this share of the step between costs or of their tolerance, whichever is more.</summary>
    public const double ConvergedShareOfStep = 0.05;
    public const double ConvergedShareOfTolerance = 0.25;

    /// <summary>Before it is usable, a bound is worth computing within this share of its value or in the last so many episodes.</summary>
    public const double EarlyBoundGapShare = 0.02;
    public const int LastEpisodes = 3;

    /// <summary>A converged episode stalls unless its bound closes this share of the gap to the best roster.</summary>
    public const double LeastShareClosed = 0.02;

    /// <summary>After a stall the pricing beam is so many times as wide, and after so many the method is done.</summary>
    public const int StalledBeamGrowth = 8;
    public const int MostStalls = 3;

    /// <summary>CVaR's weights are fixed only with this share of the time left, to converge once more.</summary>
    public const double ShareLeftToFixWeights = 0.3;
}

/// <summary>Tuning values of dives from the root.</summary>
internal static class RootDiveParameters
{
    /// <summary>The first dive is urgent. After n dives the weight is this ÷ √n.</summary>
    public const double RepeatWeight = 0.6;

    /// <summary>A dive may take as long as so many rounds at the root, within these shares of the time and of what is left.</summary>
    public const int Rounds = 500;
    public const double MostShare = 0.4;
    public const double MostShareOfRemaining = 0.8;

    /// <summary>Where a negotiation gives the roster, a dive is worth making only with time for so many rounds.</summary>
    public const int LeastDualisedRounds = 150;

    /// <summary>Polishing takes this share of what the dive took.</summary>
    public const double PolishShare = 0.2;
}

/// <summary>Tuning values of <see cref="LargeNeighbourhoodSearch"/>.</summary>
internal static class NeighbourhoodParameters
{
    /// <summary>The worker-days freed at first and at least.</summary>
    public const double FirstSize = 250;
    public const double LeastSize = 20;

    /// <summary>The factor on that size after a neighbourhood that was solved in its time, and after one that was not.</summary>
    public const double Growth = 1.12;
    public const double Shrinkage = 0.85;

    /// <summary>By days: up to so many workers are freed, over the least days and fewer than so many more at random.</summary>
    public const int MostWorkers = 150;
    public const int LeastDays = 4;
    public const int ExtraDays = 8;

    /// <summary>By workers: so many days are freed, or more once the size holds the usual number of workers.</summary>
    public const int UsualDays = 56;
    public const int UsualWorkers = 12;

    /// <summary>The pools that may each add a hire, where whole schedules are freed.</summary>
    public const int MostNewHires = 4;

    /// <summary>One episode in so many starts from any member of the population, and the others from its best.</summary>
    public const int OtherStartOdds = 4;

    /// <summary>A neighbourhood gets so little time that this many fit in all of it.</summary>
    public const int LeastNeighbourhoods = 100;

    /// <summary>An episode takes another neighbourhood while less than this share of one's time is used.</summary>
    public const double RepeatWithinShare = 0.5;

    /// <summary>Its master gets so many rounds, and this share of its time, to reach an estimated gap of so many duties.</summary>
    public const int MasterRounds = 60;
    public const double MasterShare = 0.4;
    public const double MasterGapInDuties = 0.01;

    /// <summary>An unfinished tree counts as solved if the roster improved and the dive ended within this share.</summary>
    public const double QuickDiveShare = 0.7;

    /// <summary>The share of a neighbourhood's time for polishing each roster.</summary>
    public const double PolishShare = 0.02;
}

/// <summary>Tuning values of <see cref="HiringTreeMethod"/>.</summary>
internal static class HiringTreeParameters
{
    /// <summary>It is urgent for this share of the time, and then has this weight.</summary>
    public const double UrgentShare = 0.125;
    public const double LaterWeight = 0.5;

    /// <summary>It pays only where groups of interchangeable workers average at least this size.</summary>
    public const int LeastGroupSize = 2;

    /// <summary>A leaf gets up to so many dives, begun within this share of the time.</summary>
    public const int MostDives = 6;
    public const double LeafShare = 0.02;

    /// <summary>One such dive gets so little time that this many fit in all of it.</summary>
    public const int LeastDives = 20;

    /// <summary>Polishing takes this share of what the dive took.</summary>
    public const double PolishShare = 0.5;
}

/// <summary>Tuning values of <see cref="CellTreeMethod"/>.</summary>
internal static class CellTreeParameters
{
    public const double TreeWeight = 3;

    /// <summary>The weight where fairness levels are held, which the tree's master does not do.</summary>
    public const double SupersededWeight = 0.3;

    /// <summary>With time for fewer rounds than this, or with more schedules, a tree gets nowhere.</summary>
    public const int LeastRounds = 300;
    public const int MostSchedules = 160;

    /// <summary>Once pools are split, the master gets so many rounds to reach an estimated gap of so many duties.</summary>
    public const int SplitRounds = 30;
    public const double SplitGapInDuties = 0.01;
}

/// <summary>Tuning values of <see cref="FairnessMethod"/>.</summary>
internal static class FairnessParameters
{
    /// <summary>Until its first dive it is urgent. That comes with values this near the bound, or after this share of the time.</summary>
    public const double NearBoundShare = 5e-4;
    public const double UrgentShare = 0.3;

    /// <summary>The weight while the cuts lead to new values, and afterwards.</summary>
    public const double CuttingWeight = 6;
    public const double DivingWeight = 1;

    /// <summary>With less time left than so many rounds at the root, a dive from there is the better use of it.</summary>
    public const int LeastRootRounds = 80;

    /// <summary>A level is held where the root hides so many duties of its cost, and this share of the roster's.</summary>
    public const double LeastHiddenInDuties = 0.05;
    public const double LeastHiddenShare = 2e-5;

    /// <summary>A solve gets so many rounds to reach an estimated gap of so many duties, which is less the second time.</summary>
    public const int MostRounds = 60;
    public const double FirstGapInDuties = 0.1;
    public const double SecondGapInDuties = 0.005;

    /// <summary>Each dive from some values counts against them with this share of the gap to the best roster.</summary>
    public const double DiveHandicap = 0.25;
}

/// <summary>Tuning values of <see cref="NegotiationMethod"/>.</summary>
internal static class NegotiationRunParameters
{
    /// <summary>The first run is urgent, as is the first from the root's duals. Then it has this weight.</summary>
    public const double RepeatWeight = 0.5;

    /// <summary>It takes so many rounds, and each repeat so many more, within this share of the time left.</summary>
    public const int Rounds = 250;
    public const double MostShareOfRemaining = 0.9;

    /// <summary>Good duals need no ρ to find them, so it then starts lower by a random factor up to this.</summary>
    public const double MostSoftening = 5;
}
