using System.CommandLine;
using Workforce.Cli.Display;
using Workforce.Core;
using Workforce.Core.Errors;
using Workforce.Formats;
using Workforce.Formats.Output;
using Workforce.Formats.Wording;
using Workforce.Planning;

namespace Workforce.Cli.Commands;

internal sealed class BacktestCommand : ProblemCommand
{
    private const int MostPeriods = 1_000;

    /// <summary>Of the time limit, this is kept for writing the files.</summary>
    private static readonly TimeSpan TimeToWrite = TimeSpan.FromSeconds(0.5);

    private static readonly BacktestOptions Defaults = new();

    private readonly ProcessClock _clock;

    private readonly Option<string> _out = Inputs.Out("backtest.json and backtest.html");

    private readonly Option<string> _periods = Inputs.Option(
        "--periods",
        "N",
        "How many of the history's last calendars to plan. Default: a year of them.",
        $"Give a whole number from 1 to {MostPeriods}.",
        text => Inputs.IsWhole(text, 1, MostPeriods)
    );

    private readonly Option<string> _lead = Inputs.Option(
        "--lead",
        "DAYS",
        "Plan each calendar so many days before it starts. Default: 0.",
        $"Give a whole number from 0 to {ProblemLimits.Days}.",
        text => Inputs.IsWhole(text, 0, ProblemLimits.Days)
    );

    private readonly Option<string> _timeLimit = Inputs.TimeLimit(Inputs.SharedTime, Defaults.Solve.TimeLimit);

    private readonly Option<string> _gap = Inputs.Gap();
    private readonly Option<string> _threads = Inputs.Threads();

    public BacktestCommand(ProcessClock clock)
        : base("backtest", "Plan the history's last year again, and see what a forecast would have saved.")
    {
        _clock = clock;
        foreach ((int index, Option option) in new[] { _out, _periods, _lead, _timeLimit, _gap, _threads }.Index())
        {
            Options.Insert(index, option);
        }
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        using var planner = new Planner();
        Problem problem = ReadProblem(parsed);
        OutputFolder folder = BacktestFiles.OpenFolder(parsed.GetValue(_out) ?? Inputs.DefaultOut);
        TimeSpan limit = Inputs.Time(parsed.GetValue(_timeLimit), Defaults.Solve.TimeLimit);
        Terminal.Tell(
            $"Backtesting for at most {Figures.Plain(limit.TotalSeconds)} s. Ctrl-C keeps the periods that are done."
        );

        using var stop = new Interruption();
        Backtest backtest;
        using (var display = new BacktestDisplay())
        {
            backtest = planner.Backtest(problem, ReadOptions(parsed, limit), display, stop.Token);
        }

        if (backtest.Periods.IsEmpty)
        {
            stop.Token.ThrowIfCancellationRequested();
            Terminal.Tell(["No period could be planned, so nothing was written.", .. backtest.Notes]);
            return ExitCode.NoRosterFound;
        }

        List<string> warnings = BacktestFiles.Write(folder, backtest);
        Terminal.Print([
            .. BacktestDisplay.Summary(backtest),
            $"Wrote {folder.PathOf(BacktestFiles.Report)}, and beside it {BacktestFiles.Result}.",
        ]);
        warnings.ForEach(Terminal.Warn);
        return ExitCode.Done;
    }

    private BacktestOptions ReadOptions(ParseResult parsed, TimeSpan limit)
    {
        int? Whole(Option<string> option) => parsed.GetValue(option) is { } text ? (int)Inputs.Number(text) : null;
        return new BacktestOptions
        {
            Periods = Whole(_periods),
            LeadDays = Whole(_lead) ?? Defaults.LeadDays,
            Solve = Defaults.Solve with
            {
                TimeLimit = limit > 2 * TimeToWrite ? limit - TimeToWrite : limit / 2,
                AlreadySpent = _clock.Elapsed,
                Gap = parsed.GetValue(_gap) is { } gap ? Percentage.Parse(gap)!.Value : Defaults.Solve.Gap,
                Threads = Whole(_threads) ?? Defaults.Solve.Threads,
            },
        };
    }
}
