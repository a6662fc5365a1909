using Workforce.Cli.Display;
using Workforce.Core;
using Workforce.Core.Text;
using Workforce.Experiments;
using Workforce.Experiments.Running;
using Workforce.Planning;
using Workforce.Planning.Backtesting;
using Workforce.Service.Configuration;
using Workforce.Service.Http;
using Workforce.Service.Running;
using Workforce.Service.Store;

namespace Workforce.Cli.Remote;

/// <summary>Has a service's nodes plan a backtest, with one run for each period, and sums the periods up here.</summary>
internal sealed class RemoteBacktest(RemoteBatch batch, BacktestDisplay display, CancellationToken cancellation)
{
    private readonly Dictionary<DateOnly, BacktestPeriod?> _ended = [];

    /// <summary>False after a cancellation.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>The periods that an earlier start of the command had planned.</summary>
    public int Reused { get; private set; }

    /// <param name="path">The file from which <paramref name="problem"/> was read, with <paramref name="overrides"/>.</param>
    /// <param name="options">Their time limit is divided among the periods.</param>
    /// <exception cref="InputException">The problem has no periods, or the service refused, failed or stayed down.</exception>
    public Backtest Run(Problem problem, string path, Dictionary<string, string> overrides, BacktestOptions options)
    {
        var periods = new BacktestPeriods(problem, options);
        SolveOptions solve = options.Solve;
        double seconds = Math.Max(
            SolveLimits.LeastSeconds,
            solve.TimeLimit.TotalSeconds / Math.Max(1, periods.Whole.Length)
        );
        batch.CheckTimeLimit(seconds);

        // A node may be in another time zone, where a rolling calendar starts on another day.
        if (problem.Calendar.StartDate is { } start)
        {
            overrides = new(overrides) { ["calendar.start"] = Message.Of($"{start}") };
        }

        ProblemInputs inputs = ProblemInputs.Read(Path.GetFullPath(path), overrides);
        var work = new BatchWork([.. inputs.Files.Select(RemoteBatch.FileOf)], solve.Threads)
        {
            Set = inputs.Fault is null ? overrides : throw inputs.Fault,
            LeadDays = options.LeadDays,
        };
        foreach (PastPeriod period in periods.Whole)
        {
            batch.Add(
                new NewBatchRun(
                    Message.Of($"{Path.GetFileName(path)} from {period.First}"),
                    new RunOptions(seconds, solve.Gap, solve.Seed),
                    work with
                    {
                        Period = period.First,
                    }
                ),
                run => Collect(period, run, periods.Whole.Length)
            );
        }

        IsComplete = batch.RunAll(
            Path.GetFileName(path),
            running => display.ReportUnderWay(_ended.Count, periods.Whole.Length, running),
            cancellation
        );
        return periods.Sum(_ended);
    }

    private void Collect(PastPeriod period, Run run, int all)
    {
        _ended[period.First] = run switch
        {
            { State: RunState.Succeeded } => RemoteService
                .Read<PeriodResult>(batch.FileOf(run, PeriodResult.FileName, cancellation))
                .ToPeriod(period.First, period.Actual),
            { Error.Reason: FailureReason.NoRoster } => null,
            _ => throw new InputException(
                new Source(run.Node, 0, null),
                Message.Of(
                    $"The period from {period.First} was not planned. {run.Error?.Message ?? "It was cancelled on the service."}"
                ),
                "The same command tries it again, and keeps the others."
            ),
        };
        if (batch.WasDone(run))
        {
            Reused++;
        }
        else
        {
            display.ReportEnded(period.First, _ended.Count, all, run.Node!);
        }
    }
}
