using System.Text;
using Workforce.Core;
using Workforce.Experiments.Design;
using Workforce.Experiments.Running;
using static Workforce.Formats.Output.CsvCell;

namespace Workforce.Experiments.Reporting;

/// <summary>The tables for further analysis. Gaps are fractions, and a cell is empty where there is nothing to measure.</summary>
internal static class CsvTables
{
    public static string Runs(ExperimentReport report)
    {
        Dictionary<Run, double?> targets = report
            .Samples.SelectMany(sample => sample.Results, (sample, result) => (result.Run, sample.Target))
            .ToDictionary();
        return Table<RunResult>(
            report.Results,
            [
                .. Identity<RunResult>(result => result.Run),
                ("seed", result => Number(result.Run.Seed)),
                ("threads", result => Number(result.Run.Options.Threads)),
                ("status", result => result.Status),
                ("cost", result => Number(result.Cost)),
                ("bound", result => Number(result.Plan?.Bound)),
                ("gap", result => Number(result.Plan?.Gap)),
                ("optimum", result => Number(result.Run.Optimum)),
                ("gap_to_optimum", result => Number(result.GapToOptimum)),
                ("verified", result => Truth(result.Plan?.Verified)),
                ("wall_seconds", result => Rounded(result.Measurement.WallSeconds, 3)),
                ("seconds_to_legal", result => Rounded(result.SecondsToLegal, 3)),
                ("target", result => Number(targets[result.Run])),
                ("seconds_to_target", result => Rounded(result.SecondsTo(targets[result.Run]), 3)),
                ("evaluations", result => Number(result.Plan?.Evaluations)),
                ("evaluations_per_second", result => Rounded(result.EvaluationsPerSecond, 0)),
                ("peak_memory_mb", result => Rounded(result.Measurement.PeakMegabytes, 1)),
                ("stopped_by", result => Text(result.Plan?.StoppedBy ?? "")),
                ("warm_start_accepted", result => Truth(result.Plan?.WarmStartAccepted)),
                .. new Cost().Parts.Select(part => CostColumn(part.Name)),
                ("hired", result => Text(result.Plan?.Hired ?? "")),
                ("rented", result => Text(result.Plan?.Rented ?? "")),
                ("message", result => Text(result.Message.ReplaceLineEndings(" "))),
                ("folder", result => Text(result.Folder)),
                ("node", result => Text(result.Measurement.Node?.Name ?? "")),
            ]
        );
    }

    public static string Summary(ExperimentReport report) =>
        Table<Sample>(
            report.Samples,
            [
                .. Identity<Sample>(sample => sample.Run),
                ("runs", sample => Number(sample.Results.Length)),
                ("legal", sample => Number(sample.Costs.Length)),
                ("proven", sample => Number(sample.Proven)),
                ("errors", sample => Number(sample.Errors)),
                ("mean_cost", sample => Number(sample.MeanCost)),
                ("sd_cost", sample => Number(sample.CostDeviation)),
                ("best_cost", sample => Number(sample.BestCost)),
                ("worst_cost", sample => Number(sample.WorstCost)),
                ("mean_gap", sample => Number(sample.MeanGap)),
                ("mean_gap_to_optimum", sample => Number(sample.MeanGapToOptimum)),
                ("target", sample => Number(sample.Target)),
                ("on_target", sample => Number(sample.OnTarget)),
                ("median_seconds_to_target", sample => Rounded(sample.SecondsToTarget, 3)),
                ("median_seconds_to_legal", sample => Rounded(sample.SecondsToLegal, 3)),
                ("mean_wall_seconds", sample => Rounded(sample.WallSeconds, 3)),
                ("mean_evaluations_per_second", sample => Rounded(sample.EvaluationsPerSecond, 0)),
                ("peak_memory_mb", sample => Rounded(sample.PeakMegabytes, 1)),
            ]
        );

    private static (string, Func<RunResult, string>) CostColumn(string part) =>
        ($"cost_{part}", result => Number(result.Plan?.Cost[part]));

    private static (string, Func<T, string>)[] Identity<T>(Func<T, Run> run) =>
        [
            ("problem", row => Text(run(row).Problem.Name)),
            ("variant", row => Text(run(row).Variant.Name)),
            ("solver", row => Text(run(row).Solver.Name)),
            ("time_limit", row => Number(run(row).TimeLimit)),
        ];

    private static string Table<T>(ImmutableArray<T> rows, (string Name, Func<T, string> Cell)[] columns)
    {
        var table = new StringBuilder().AppendJoin(',', columns.Select(column => column.Name)).Append('\n');
        foreach (T row in rows)
        {
            table.AppendJoin(',', columns.Select(column => column.Cell(row))).Append('\n');
        }

        return table.ToString();
    }

    private static string Rounded(double? value, int decimals) =>
        Number(value is { } number ? Math.Round(number, decimals) : null);

    private static string Truth(bool? value) =>
        value switch
        {
            true => "true",
            false => "false",
            null => "",
        };
}
