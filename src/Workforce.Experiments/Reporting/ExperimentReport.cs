using Workforce.Experiments.Design;
using Workforce.Experiments.Running;
using Workforce.Formats.Wording;

namespace Workforce.Experiments.Reporting;

/// <summary>The runs of one solver and time limit on one instance, which differ only in their seeds.</summary>
internal sealed record Sample(ImmutableArray<RunResult> Results, string SolverLabel, double? Target)
{
    public Run Run => Results[0].Run;

    public ImmutableArray<double> Costs => [.. Results.Select(result => result.Cost).OfType<double>()];

    public int Proven => Results.Count(result => result.Status == RunResult.Optimal);

    public int Errors => Results.Count(result => result.Status == RunResult.Error);

    public int OnTarget => Results.Count(result => result.SecondsTo(Target) is not null);

    public double? MeanCost => Mean(result => result.Cost);

    /// <summary>The sample standard deviation, which one cost does not have.</summary>
    public double? CostDeviation =>
        Costs is { Length: > 1 } costs && MeanCost is { } mean
            ? Math.Sqrt(costs.Sum(cost => (cost - mean) * (cost - mean)) / (costs.Length - 1))
            : null;

    public double? BestCost => Results.Min(result => result.Cost);

    public double? WorstCost => Results.Max(result => result.Cost);

    public double? MeanGap => Mean(result => result.Plan?.Gap);

    public double? MeanGapToOptimum => Mean(result => result.GapToOptimum);

    public double? SecondsToLegal => Median(result => result.SecondsToLegal);

    public double? SecondsToTarget => Median(result => result.SecondsTo(Target));

    public double? WallSeconds =>
        Mean(result => result.Status == RunResult.Error ? null : result.Measurement.WallSeconds);

    public double? EvaluationsPerSecond => Mean(result => result.EvaluationsPerSecond);

    public double? PeakMegabytes => Results.Max(result => result.Measurement.PeakMegabytes);

    public PlanRecord? BestPlan => Results.Select(result => result.Plan).OfType<PlanRecord>().MinBy(plan => plan.Total);

    /// <summary>Over the runs that have a value.</summary>
    public double? Mean(Func<RunResult, double?> value) => Results.Average(value);

    // A run that never got there counts as the slowest, so misses cannot flatter the median.
    private double? Median(Func<RunResult, double?> seconds)
    {
        double[] sorted = [.. Results.Select(result => seconds(result) ?? double.PositiveInfinity).Order()];
        double median = (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
        return double.IsFinite(median) ? median : null;
    }
}

/// <summary>An experiment's results, grouped for comparison.</summary>
internal sealed class ExperimentReport
{
    public ExperimentReport(Experiment experiment, Machine machine, ImmutableArray<RunResult> results)
    {
        (Experiment, Machine, Results) = (experiment, machine, results);
        Samples = [.. results.GroupBy(result => (result.Run.Problem, result.Run.Variant)).SelectMany(SamplesOf)];
        SolverLabels = [.. Samples.Select(sample => sample.SolverLabel).Distinct()];
        Nodes =
        [
            .. results
                .Select(result => result.Measurement.Node)
                .OfType<NodeMachine>()
                .Distinct()
                .OrderBy(node => node.Name, StringComparer.Ordinal),
        ];
    }

    public Experiment Experiment { get; }

    public Machine Machine { get; }

    /// <summary>Those that solved its runs. Empty for an experiment on this machine.</summary>
    public ImmutableArray<NodeMachine> Nodes { get; }

    /// <summary>Null where every run had the same processor and build.</summary>
    public string? UnlikeNodes =>
        Nodes.DistinctBy(node => (node.Machine.Processor, node.Machine.Cores, node.Machine.Build)).Count() > 1
            ? "The nodes differ in processor or build, so times, and costs at a time limit, depend on which one took a run."
            : null;

    public ImmutableArray<RunResult> Results { get; }

    public ImmutableArray<Sample> Samples { get; }

    /// <summary>A label's place in this list picks its colour in every chart.</summary>
    public ImmutableArray<string> SolverLabels { get; }

    public bool HasVariants => Experiment.Variants[0].Name.Length > 0;

    private IEnumerable<Sample> SamplesOf(IEnumerable<RunResult> instance)
    {
        Run run = instance.First().Run;
        double? reference = run.Optimum ?? instance.Min(result => result.Cost);
        double? target = run.Target ?? (reference * (1 + Experiment.TargetGap));
        return instance
            .GroupBy(result => LabelOf(result.Run))
            .Select(seeds => new Sample([.. seeds], seeds.Key, target));
    }

    private string LabelOf(Run run)
    {
        if (Experiment.TimeLimits.Length == 1 || (run.Solver.TimeLimit is not null && run.Start is null))
        {
            return run.Solver.Name;
        }

        string start = run.Solver.TimeLimit is not null && run.Start is not null ? $" after {LabelOf(run.Start)}" : "";
        return $"{run.Solver.Name}, {Figures.Plain(run.TimeLimit)} s{start}";
    }
}
