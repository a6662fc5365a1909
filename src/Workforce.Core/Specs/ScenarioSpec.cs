namespace Workforce.Core;

/// <summary>How distributions become scenarios.</summary>
public enum SamplingMethod
{
    /// <summary>Latin hypercube: each variable takes its quantiles at (k + 0.5) / count, in a seeded random order.</summary>
    Stratified,

    /// <summary>Independent draws.</summary>
    MonteCarlo,

    /// <summary>Independent draws, each replaced by the mean of the draws in its interval (Joubert and Conradie, 2005).</summary>
    Binned,
}

/// <summary>Where the scenarios come from.</summary>
public sealed record ScenarioSpec : Spec
{
    public SamplingMethod Method { get; init; }

    /// <summary>The default is 1,000. A table or a history sets the count itself.</summary>
    public int? Count { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>The number of intervals for <see cref="SamplingMethod.Binned"/>.</summary>
    public int Bins { get; init; } = 8;

    public ScenarioTable? Table { get; init; }
}

/// <summary>Scenarios written out: each column holds one variable's value in each of <paramref name="Rows"/> scenarios.</summary>
public sealed record ScenarioTable(int Rows, IReadOnlyDictionary<string, double[]> Columns) : Spec
{
    /// <summary>Normalised to sum to 1, and rows of 0 are dropped. Null makes all rows equally likely.</summary>
    public IReadOnlyList<double>? Probabilities { get; init; }
}

/// <summary>Past workload. Each column holds a value for each of <paramref name="Dates"/>, in any order, or NaN where it is unknown.</summary>
public sealed record HistorySpec(IReadOnlyList<DateOnly> Dates, IReadOnlyDictionary<string, double[]> Columns) : Spec
{
    /// <summary>Keeps only this many days, counted back from the latest date.</summary>
    public int? Lookback { get; init; }

    /// <summary>Where a row was written.</summary>
    internal Func<int, Source>? RowSource { get; init; }
}
