using System.CommandLine;
using Workforce.Cli.Display;
using Workforce.Core;
using Workforce.Core.Errors;

namespace Workforce.Cli.Commands;

/// <summary>Parses the arguments, runs the command, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class CommandLine
{
    /// <exception cref="HandOverException">This is the native build, and cannot do what is asked.</exception>
    public static ExitCode Run(string[] args)
    {
        var root = new RootCommand("Finds the roster with the lowest expected cost under uncertain demand.");
        var clock = new ProcessClock();
        foreach (Command command in NativeBuild.IsRunning ? NativeCommand(args, clock) : AllCommands(clock))
        {
            root.Add(command);
        }

        root.Directives.Clear();

        // Without response files, a path may start with @.
        ParseResult parsed = root.Parse(
            args is [] ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Errors.Count > 0)
        {
            return Usage.Refuse(parsed);
        }

        try
        {
            var code = (ExitCode)parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
            return args is [] ? ExitCode.BadInput : code;
        }
        catch (InputException input)
        {
            foreach (InputError error in input.Errors)
            {
                Terminal.Error(error.ToString());
            }

            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            Terminal.Error("Interrupted before anything was written.");
            return ExitCode.Interrupted;
        }
        catch (Exception fault) when (fault is not HandOverException)
        {
            Terminal.Error(
                "This is a fault in Workforce, not in your files. Please report it, with your problem file and these lines:"
            );
            Terminal.Tell(
                (fault is InternalFaultException ? fault.Message : fault.ToString())
                    .ReplaceLineEndings("\n")
                    .Split('\n')
            );
            return ExitCode.Fault;
        }
    }

    private static Command[] AllCommands(ProcessClock clock) =>
        [
            new InitCommand(),
            new SolveCommand(clock),
            new CheckCommand(),
            new CoverCommand(),
            new AnalyzeCommand(clock),
            new ImportCommand(),
            new BacktestCommand(clock),
            new ExportCommand(),
            new ExperimentCommand(),
            new ServeCommand(),
            new MoveStoreCommand(),
        ];

    /// <summary>These are often over in a moment, and read all their input before they print or write anything.</summary>
    private static Command[] NativeCommand(string[] args, ProcessClock clock) =>
        args switch
        {
            ["init", ..] => [new InitCommand()],
            ["solve", ..] => [new SolveCommand(clock)],
            ["check", ..] => [new CheckCommand()],
            ["cover", ..] => [new CoverCommand()],
            ["analyze", ..] => [new AnalyzeCommand(clock)],
            _ => throw new HandOverException(),
        };
}
