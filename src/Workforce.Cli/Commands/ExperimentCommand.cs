using System.CommandLine;
using Workforce.Cli.Display;
using Workforce.Cli.Remote;
using Workforce.Experiments.Design;
using Workforce.Experiments.Reporting;
using Workforce.Experiments.Running;
using Workforce.Formats.Output;

namespace Workforce.Cli.Commands;

internal sealed class ExperimentCommand : Command
{
    private readonly Argument<string> _config = Inputs.File(
        "CONFIG",
        "A YAML file that names problems, solvers, variants, seeds and time limits."
    );
    private readonly Option<string> _out = Inputs.Path(
        "--out",
        "DIR",
        "The folder for the tables, the page and each run's files. Default: out/NAME, after CONFIG."
    );
    private readonly Option<string[]> _server = Inputs.Server();

    public ExperimentCommand()
        : base(
            "experiment",
            "Run a grid of solves and compare them. Started again, it does only the runs that are missing."
        )
    {
        Add(_config);
        Add(_out);
        Add(_server);
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        string config = parsed.GetRequiredValue(_config),
            output = parsed.GetValue(_out) ?? Path.Join(Inputs.DefaultOut, Path.GetFileNameWithoutExtension(config));
        return parsed.GetValue(_server) is [_, ..] servers ? RunOn(servers, config, output) : RunHere(config, output);
    }

    private static ExitCode RunHere(string config, string output)
    {
        Experiment experiment = ExperimentFile.Read(config);
        OutputFolder folder = ExperimentFiles.OpenFolder(output);
        var machine = Machine.Describe();

        using var stop = new Interruption();
        using var display = new ExperimentDisplay(experiment);
        var runner = new ExperimentRunner(experiment, folder, machine, ThisProgram());
        return Finish(
            new ExperimentReport(experiment, machine, runner.RunAll(display.Report, stop.Token)),
            folder,
            display
        );
    }

    private static ExitCode RunOn(string[] servers, string config, string output)
    {
        using var stop = new Interruption();
        using var service = RemoteService.Open(servers, stop.Token);
        Experiment experiment = ExperimentFile.Read(config, service.Node.Threads) with { FreshProcess = false };
        OutputFolder folder = ExperimentFiles.OpenFolder(output);

        using var display = new ExperimentDisplay(experiment, service.Address);
        var runner = new RemoteExperiment(
            experiment,
            folder,
            service,
            display.Report,
            display.ReportUnderWay,
            stop.Token
        );
        return Finish(new ExperimentReport(experiment, service.Node.Machine, runner.RunAll()), folder, display);
    }

    private static ExitCode Finish(ExperimentReport report, OutputFolder folder, ExperimentDisplay display)
    {
        ExperimentFiles.Write(folder, report);
        display.Finish(report, folder);

        if (report.Results.Length < report.Experiment.Runs().Length)
        {
            return ExitCode.Interrupted;
        }

        // One failed run fails alone. Only an experiment with nothing else to show has failed as a whole.
        if (report.Results.Any(result => result.Status != RunResult.Error))
        {
            return ExitCode.Done;
        }

        return report.Results.All(result => result.Measurement.IsBadInput) ? ExitCode.BadInput : ExitCode.Fault;
    }

    // The runs start as a user's do, through the native build where there is one.
    private static ImmutableArray<string> ThisProgram()
    {
        string executable = Environment.ProcessPath!;
        return Path.GetFileNameWithoutExtension(executable) switch
        {
            "dotnet" => [executable, Environment.GetCommandLineArgs()[0]],
            "workforce-managed" => [Path.Join(Path.GetDirectoryName(executable), "workforce")],
            _ => [executable],
        };
    }
}
