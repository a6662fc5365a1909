using Workforce.Experiments.Design;
using Workforce.Experiments.Reporting;
using Workforce.Experiments.Running;
using Workforce.Formats.Output;
using Workforce.Formats.Wording;

namespace Workforce.Cli.Display;

/// <summary>Shows an experiment: a line for each run that ends, a live line on a terminal, and the summary.</summary>
internal sealed class ExperimentDisplay : IDisposable
{
    private const double LongestInSeconds = 120;

    private readonly Lock _lock = new();
    private readonly StatusLine? _line = StatusLine.IsAvailable ? new StatusLine() : null;
    private readonly ImmutableArray<Run> _runs;

    /// <param name="server">The address of the service that does the runs, if one does.</param>
    public ExperimentDisplay(Experiment experiment, string? server = null)
    {
        _runs = experiment.Runs();
        string runs = $"{experiment.Name}: {Figures.Count(_runs.Length, "run")}",
            time = Duration(SecondsFrom(0));
        Terminal.Tell(
            server is null
                ? $"{runs}, which take at most {time}."
                : $"{runs} at {server}, whose nodes share at most {time} of solving. Start-up and memory are not measured there."
        );
        foreach (string warning in experiment.Warnings)
        {
            Terminal.Warn(warning);
        }
    }

    public void Report(ExperimentProgress progress)
    {
        Run run = progress.Run;
        string number = $"{progress.Index + 1}/{_runs.Length}",
            name = $"{run.Instance}, {run.Solver.Name}, seed {run.Seed}";
        lock (_lock)
        {
            if (progress.Result is null)
            {
                double left = SecondsFrom(progress.Index) - Math.Min(run.TimeLimit, progress.Elapsed.TotalSeconds);
                _line?.Draw(1 - (left / SecondsFrom(0)), $"{number}  at most {Duration(left)} left  {name}");
            }
            else if (!progress.Result.IsResumed)
            {
                string place = progress.Result.Measurement.Node is { } node ? $", on {node.Name}" : "";
                _line?.Wipe();
                Terminal.Tell($"{number}  {name}: {Describe(progress.Result)}{place}");
            }
        }
    }

    public void ReportUnderWay(int ended, int running) =>
        _line?.Draw((double)ended / _runs.Length, $"{ended}/{_runs.Length} done, {running} under way");

    public void Finish(ExperimentReport report, OutputFolder folder)
    {
        _line?.Wipe();
        if (!report.Samples.IsEmpty)
        {
            Print(SummaryTable.OfSamples(report, report.Samples, brief: true));
            if (report.Experiment.Problems.Length > 1)
            {
                Print(SummaryTable.OfSolvers(report));
            }
            else if (report.HasVariants)
            {
                Print(SummaryTable.OfDecisions(report, report.Samples));
            }
        }

        if (report.Results.Count(result => result.IsResumed) is > 0 and var resumed)
        {
            Terminal.Print("", $"Reused {Figures.Count(resumed, "run")} from an earlier start.");
        }

        Terminal.Print(
            "",
            $"Wrote {folder.PathOf(ExperimentFiles.Page)}, and beside it {ExperimentFiles.Runs}, {ExperimentFiles.Summary} and {ExperimentFiles.Charts}/."
        );
        if (report.Samples.Sum(sample => sample.Errors) is > 0 and var errors)
        {
            Terminal.Warn(
                $"{Figures.Count(errors, "run")} ended in an error. {ExperimentFiles.Runs} has the reasons, and the same command tries again."
            );
        }

        if (report.UnlikeNodes is { } unlike)
        {
            Terminal.Warn(unlike);
        }

        if (report.Results.Length < _runs.Length)
        {
            Terminal.Warn(
                $"Interrupted with {Figures.Count(_runs.Length - report.Results.Length, "run")} to go. The same command carries on from here."
            );
        }
    }

    public void Dispose() => _line?.Dispose();

    private static void Print(SummaryTable table) =>
        Terminal.Print(["", .. TextTable.Lines([table.Header, .. table.Rows], table.TextColumns)]);

    private static string Describe(RunResult result) =>
        result switch
        {
            { Status: RunResult.Error } => $"error: {result.Message}",
            { Plan: { } plan } => $"{result.Status} {Figures.Money(plan.Total)}"
                + (plan.Gap is { } gap && result.Status != RunResult.Optimal ? $", gap {Figures.Gap(gap)}" : "")
                + (plan.Verified ? "" : ", NOT verified")
                + $", {Figures.Seconds(result.Measurement.WallSeconds)}",
            _ => $"no roster ({result.Status}), {Figures.Seconds(result.Measurement.WallSeconds)}",
        };

    private static string Duration(double seconds) =>
        seconds < LongestInSeconds
            ? $"{Figures.Count(Math.Ceiling(seconds))} s"
            : $"{Figures.Count(Math.Ceiling(seconds / TimeSpan.SecondsPerMinute))} min";

    private double SecondsFrom(int index) => _runs.Skip(index).Sum(run => run.TimeLimit);
}
