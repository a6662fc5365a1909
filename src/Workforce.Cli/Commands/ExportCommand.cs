using System.CommandLine;
using Workforce.Cli.Display;
using Workforce.Core;
using Workforce.Exact.Export;
using Workforce.Formats;
using Workforce.Formats.Output;
using Workforce.Formats.Wording;
using Workforce.Planning;

namespace Workforce.Cli.Commands;

internal sealed class ExportCommand : ProblemCommand
{
    private const int SearchSeconds = 3;

    private readonly Option<string> _out = Inputs.Option(
        "--out",
        "FILE",
        "The model's file, ending in .mps, .lp or .pb. The start solution goes beside it.",
        "Name a file that ends in .mps, .lp or .pb.",
        path => ModelExport.FormatOf(path) is not null
    );

    private readonly Option<string> _startFrom = Inputs.Path(
        "--start-from",
        "ROSTER",
        $"The start solution: a roster that keeps every rule. Default: the best found in {SearchSeconds} s."
    );

    public ExportCommand()
        : base("export", "Write the model and a start solution for Gurobi, CPLEX, HiGHS, SCIP or CP-SAT.")
    {
        _out.Required = true;
        Options.Insert(0, _out);
        Options.Insert(1, _startFrom);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(_out);
        Problem problem = ReadProblem(parsed);
        Roster? start = parsed.GetValue(_startFrom) is { } roster ? ReadRoster(roster, ref problem) : null;
        OutputFolder folder = OutputFolder.Open(
            Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".",
            Path.GetFileName(path)
        );
        Terminal.Tell(problem.Notes.Select(note => "Note: " + note));
        start ??= Search(problem);

        List<OutputFile> files =
        [
            .. ModelExport
                .At(Path.GetFileName(path), problem, start)
                .Select(file => new OutputFile(file.Path, file.Write)),
        ];
        folder.Write(files);
        Terminal.Print($"Wrote the model to {path}.");
        if (start is not null)
        {
            string place =
                files.Count > 1 ? string.Join(", ", files.Skip(1).Select(file => file.Name)) : "the model, as its hint";
            Terminal.Print(
                $"The start solution costs {Figures.Money(Checker.Assess(problem, start).Cost.Total)}, and is in {place}."
            );
        }

        return ExitCode.Done;
    }

    // A model without a roster is still worth exporting: another solver may find one, or the conflict.
    private static Roster? Search(Problem problem)
    {
        Terminal.Tell(
            $"Searching for at most {SearchSeconds} s for a start solution. Give your own with --start-from."
        );
        using var planner = new Planner();
        Outcome outcome = planner.Solve(problem, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(SearchSeconds) });
        if (outcome is Failure failure)
        {
            Terminal.Warn("The model is written without a start solution.");
            Terminal.Tell(failure.Reason.Split('\n'));
        }

        return (outcome as Plan)?.Roster;
    }
}
