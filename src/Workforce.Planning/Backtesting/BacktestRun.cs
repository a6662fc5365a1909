using Workforce.Core;
using Workforce.Planning.Analysing;

namespace Workforce.Planning.Backtesting;

/// <summary>Plans a backtest's periods in order of time, each from the rosters of the one before, within one time limit.</summary>
internal sealed class BacktestRun(
    Problem problem,
    BacktestOptions options,
    SideSolves solves,
    IProgress<BacktestProgress>? progress
)
{
    public Backtest Run()
    {
        var periods = new BacktestPeriods(problem, options);
        var replay = new PeriodReplay(periods.Past, solves);
        Dictionary<DateOnly, BacktestPeriod?> ended = [];
        BacktestPeriod? before = null;
        int all = periods.Whole.Length * PeriodReplay.Solves;
        foreach (PastPeriod past in periods.Whole)
        {
            TimeSpan Begin(PlanningBasis basis, int doneInPeriod)
            {
                int done = (ended.Count * PeriodReplay.Solves) + doneInPeriod;
                progress?.Report(new BacktestProgress(past.First, basis, done, all));

                // One share is kept back, as each solve may overrun its own.
                return solves.Left / (all - done + 1);
            }

            BacktestPeriod? period = replay.Run(past, before, Begin);
            if (period is null && solves.IsOver)
            {
                break;
            }

            ended[past.First] = period;
            before = period ?? before;
        }

        return periods.Sum(ended);
    }
}
