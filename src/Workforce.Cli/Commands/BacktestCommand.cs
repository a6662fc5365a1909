using System.CommandLine;
using Workforce.Cli.Display;
using Workforce.Cli.Remote;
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
    private readonly Option<string[]> _server = Inputs.Server();

    public BacktestCommand(ProcessClock clock)
        : base("backtest", "Plan the history's last year again, and see what a forecast would have saved.")
    {
        _clock = clock;
        foreach (
            (int index, Option option) in new Option[]
            {
                _out,
                _periods,
                _lead,
                _timeLimit,
                _gap,
                _threads,
                _server,
            }.Index()
        )
        {
            Options.Insert(index, option);
        }
    }

    protected override ExitCode Run(ParseResult parsed) =>
        parsed.GetValue(_server) is [_, ..] servers ? RunOn(servers, parsed) : RunHere(parsed);

    private static ExitCode Finish(Backtest backtest, OutputFolder folder, CancellationToken stop)
    {
        if (backtest.Periods.IsEmpty)
        {
            stop.ThrowIfCancellationRequested();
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

    private ExitCode RunHere(ParseResult parsed)
    {
        using var planner = new Planner();
        Problem problem = ReadProblem(parsed);
        OutputFolder folder = BacktestFiles.OpenFolder(parsed.GetValue(_out) ?? Inputs.DefaultOut);
        BacktestOptions options = ReadOptions(parsed, Defaults.Solve.Threads);
        TimeSpan limit = options.Solve.TimeLimit;
        Terminal.Tell(
            $"Backtesting for at most {Figures.Plain(limit.TotalSeconds)} s. Ctrl-C keeps the periods that are done."
        );

        using var stop = new Interruption();
        SolveOptions solve = options.Solve with
        {
            TimeLimit = limit > 2 * TimeToWrite ? limit - TimeToWrite : limit / 2,
            AlreadySpent = _clock.Elapsed,
        };
        Backtest backtest;
        using (var display = new BacktestDisplay())
        {
            backtest = planner.Backtest(problem, options with { Solve = solve }, display, stop.Token);
        }

        return Finish(backtest, folder, stop.Token);
    }

    private ExitCode RunOn(string[] servers, ParseResult parsed)
    {
        Problem problem = ReadProblem(parsed);
        using var stop = new Interruption();
        using var service = RemoteService.Open(servers, stop.Token);
        OutputFolder folder = BacktestFiles.OpenFolder(parsed.GetValue(_out) ?? Inputs.DefaultOut);
        BacktestOptions options = ReadOptions(parsed, service.Node.Threads);
        Terminal.Tell(
            $"Backtesting at {service.Address}, whose nodes share {Figures.Plain(options.Solve.TimeLimit.TotalSeconds)} s of solving. Ctrl-C keeps the periods that are done."
        );

        var batch = new RemoteBatch(service, Name, folder);
        RemoteBacktest remote;
        Backtest backtest;
        using (var display = new BacktestDisplay())
        {
            remote = new RemoteBacktest(batch, display, stop.Token);
            backtest = remote.Run(problem, ProblemPath(parsed), Overrides(parsed), options);
        }

        if (remote.Reused > 0)
        {
            Terminal.Tell($"Reused {Figures.Count(remote.Reused, "period")} from an earlier start.");
        }

        ExitCode code = Finish(backtest, folder, stop.Token);
        if (remote.IsComplete)
        {
            batch.Remove();
        }
        else
        {
            Terminal.Warn("Interrupted with periods to go. The same command carries on from here.");
        }

        return code;
    }

    private BacktestOptions ReadOptions(ParseResult parsed, int usualThreads)
    {
        int? Whole(Option<string> option) => parsed.GetValue(option) is { } text ? (int)Inputs.Number(text) : null;
        return new BacktestOptions
        {
            Periods = Whole(_periods),
            LeadDays = Whole(_lead) ?? Defaults.LeadDays,
            Solve = Defaults.Solve with
            {
                TimeLimit = Inputs.Time(parsed.GetValue(_timeLimit), Defaults.Solve.TimeLimit),
                Gap = parsed.GetValue(_gap) is { } gap ? Percentage.Parse(gap)!.Value : Defaults.Solve.Gap,
                Threads = Whole(_threads) ?? usualThreads,
            },
        };
    }
}
