using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Workforce.Core;
using Workforce.Experiments;
using Workforce.Formats;
using Workforce.Formats.Output;
using Workforce.Planning;

namespace Workforce.Cli.Commands;

internal sealed class SolveCommand : ProblemCommand
{
    private readonly ProcessClock _clock;

    private readonly Option<string> _out = Inputs.Out("the roster, its report and result.json");

    private readonly Option<string> _timeLimit = Inputs.TimeLimit(
        "For the whole command. A proof of optimality ends it sooner.",
        SolveOptions.DefaultTimeLimit
    );

    private readonly Option<string> _gap = Inputs.Gap();

    private readonly Option<string> _threads = Inputs.Threads();

    private readonly Option<string> _seed = Inputs.Option(
        "--seed",
        "N",
        "Seeds the search. The scenarios have their own seed, in the problem. Default: 1.",
        $"Give a whole number from 0 to {int.MaxValue}.",
        text => Inputs.IsWhole(text, 0, int.MaxValue)
    );

    private readonly Option<string> _iterations = Inputs.Option(
        "--iterations",
        "N",
        "Moves to evaluate on each thread. With --no-exact, a run can then be repeated exactly.",
        "Give a whole number from 1 to 1e15, such as 5000000 or 5e6.",
        text => Inputs.IsWhole(text, 1, SolveLimits.Iterations)
    );

    private readonly Option<string> _algorithm = Inputs.Option(
        "--algorithm",
        "NAME",
        "hybrid (the default), annealing, tabu, or exact, which skips the search.",
        "Use hybrid, annealing, tabu or exact.",
        text => text.All(char.IsAsciiLetter) && Enum.TryParse<Algorithm>(text, ignoreCase: true, out _)
    );

    private readonly Option<bool> _noExact = new("--no-exact")
    {
        Description = "Skip the exact improvement and the bound. The roster is still verified.",
    };

    private readonly Option<string> _startFrom = Inputs.Path(
        "--start-from",
        "ROSTER",
        "A roster to improve on. Whoever breaks a rule in it gets new duties."
    );

    public SolveCommand(ProcessClock clock)
        : base("solve", "Find the roster with the lowest expected cost, verify it and write it.")
    {
        _clock = clock;
        foreach (
            (int index, Option option) in new Option[]
            {
                _out,
                _timeLimit,
                _gap,
                _threads,
                _seed,
                _iterations,
                _algorithm,
                _noExact,
                _startFrom,
            }.Index()
        )
        {
            Options.Insert(index, option);
        }
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        SolveOptions options = ReadOptions(parsed);

        // OR-Tools loads in a child process, the files are read on another thread, and meanwhile this one builds the host.
        using var planner = new Planner();
        Task<SolveJob> job = Task.Run(() => Prepare(parsed, options));

        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(
            new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.Services.AddHostedService(services => new SolveWorker(
            planner,
            job,
            _clock,
            services.GetRequiredService<IHostApplicationLifetime>()
        ));
        using IHost host = builder.Build();
        host.Start();
        return ((SolveWorker)host.Services.GetRequiredService<IHostedService>()).Completion.GetAwaiter().GetResult();
    }

    private SolveOptions ReadOptions(ParseResult parsed)
    {
        var defaults = new SolveOptions();
        SolveOptions options = defaults with
        {
            TimeLimit = Inputs.Time(parsed.GetValue(_timeLimit), defaults.TimeLimit),
            Gap = parsed.GetValue(_gap) is { } gap ? Percentage.Parse(gap)!.Value : defaults.Gap,
            Threads = parsed.GetValue(_threads) is { } threads ? (int)Inputs.Number(threads) : defaults.Threads,
            Seed = parsed.GetValue(_seed) is { } seed ? (int)Inputs.Number(seed) : defaults.Seed,
            Iterations = parsed.GetValue(_iterations) is { } iterations ? (long)Inputs.Number(iterations) : null,
            Algorithm = parsed.GetValue(_algorithm) is { } algorithm
                ? Enum.Parse<Algorithm>(algorithm, ignoreCase: true)
                : defaults.Algorithm,
            UseExact = !parsed.GetValue(_noExact),
        };
        return options switch
        {
            { UseExact: false, Algorithm: Algorithm.Exact } => throw new InputException(
                Source.None,
                "--algorithm exact with --no-exact leaves nothing to run.",
                "Drop one of the two."
            ),
            { UseExact: false, Gap: > 0 } => throw new InputException(
                Source.None,
                "--gap needs the bound that --no-exact skips.",
                "Drop one of the two."
            ),
            _ => options,
        };
    }

    private SolveJob Prepare(ParseResult parsed, SolveOptions options)
    {
        Problem problem = ReadProblem(parsed);
        Roster? start = parsed.GetValue(_startFrom) is { } roster ? ReadRoster(roster, ref problem) : null;
        OutputFolder folder = OutcomeFiles.OpenFolder(parsed.GetValue(_out) ?? Inputs.DefaultOut);
        string title = problem.Name.Length > 0 ? problem.Name : Path.GetFileName(ProblemPath(parsed));
        return new SolveJob(
            title,
            problem,
            options with
            {
                StartFrom = start,
            },
            folder,
            HasDefaultTimeLimit: parsed.GetValue(_timeLimit) is null
        );
    }
}
