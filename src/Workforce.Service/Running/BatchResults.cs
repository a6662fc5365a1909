using System.Text.Json;
using Workforce.Core;
using Workforce.Experiments.Running;
using Workforce.Service.Store;

namespace Workforce.Service.Running;

/// <summary>Where a batch's run was solved, and its time from reading the problem to having its files.</summary>
internal sealed record NodeMeasurement(NodeMachine Node, double WallSeconds)
{
    public const string FileName = "measurement.json";

    public StoredFile ToFile() => new(FileName, JsonSerializer.SerializeToUtf8Bytes(this, Json.Options));
}

/// <summary>A <see cref="BacktestPeriod"/> on its way from a node to the client, which has read the same problem.</summary>
internal sealed record PeriodResult(Dictionary<PlanningBasis, PeriodPlan> Plans, ImmutableArray<BacktestDay> Days)
{
    public const string FileName = "period.json";

    public static PeriodResult Of(BacktestPeriod period) =>
        new(period.Plans.ToDictionary(each => each.Key, each => PeriodPlan.Of(each.Value)), period.Days);

    public StoredFile ToFile() => new(FileName, JsonSerializer.SerializeToUtf8Bytes(this, Json.Options));

    public BacktestPeriod ToPeriod(DateOnly first, Problem problem) =>
        new(first, Plans.ToDictionary(each => each.Key, each => each.Value.ToPlan(problem)), Days);
}

internal sealed record PeriodPlan(double Cost, bool Proven, bool KeepsHardDemand, Duty[] Duties)
{
    public static PeriodPlan Of(BacktestPlan plan) =>
        new(plan.Cost, plan.IsProven, plan.KeepsHardDemand, [.. plan.Roster.Duties]);

    public BacktestPlan ToPlan(Problem problem) => new(Roster.Of(problem, Duties), Cost, Proven, KeepsHardDemand);
}
