using System.CommandLine;
using Workforce.Cli.Display;
using Workforce.Core;
using Workforce.Core.Text;
using Workforce.Formats;

namespace Workforce.Cli.Commands;

internal sealed class ImportCommand : Command
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "A multi-activity instance; or of INRC-II a scenario, a history, then the weeks in order.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _out = Inputs.Path("--out", "DIR", "Where problem.yaml and its tables go.");

    private readonly Option<string> _previous = Inputs.Path(
        "--previous",
        "ROSTER",
        "All weeks before the last one given stay as in this roster."
    );

    public ImportCommand()
        : base("import", "Turn files of the INRC-II or multi-activity benchmark into a problem.")
    {
        _out.Required = true;
        _files.Validators.Add(result =>
        {
            // The parser takes a misspelt option for a file's name.
            if (result.Tokens.FirstOrDefault(token => token.Value is "" or ['-', ..]) is { Value: var odd })
            {
                result.AddError(odd == "" ? "A FILE is empty." : $"Unrecognized option '{odd}'.");
            }
        });
        Add(_files);
        Add(_out);
        Add(_previous);
        SetAction(parsed =>
            (int)Run(parsed.GetRequiredValue(_files), parsed.GetRequiredValue(_out), parsed.GetValue(_previous))
        );
    }

    private static ExitCode Run(string[] files, string folder, string? previous)
    {
        ImportedProblem imported = BenchmarkImport.Write(files, folder, previous);
        foreach (string warning in imported.Warnings)
        {
            Terminal.Warn(warning);
        }

        Calendar calendar = imported.Problem.Calendar;
        string staff = Plural.Of(imported.Problem.Workers.Length, imported.Problem.Design is null ? "nurse" : "worker");
        string unknown =
            calendar.PublishDays < calendar.Days
                ? $", the last {calendar.Days - calendar.PublishDays} on scenarios drawn from the weeks given"
                : "";
        Terminal.Print([
            $"Wrote {imported.Path} and its tables: {staff} for {calendar.Days} days{unknown}.",
            "",
            $"  workforce solve {Terminal.Quoted(imported.Path)} --out {Terminal.Quoted(Path.Join(folder, "out"))}",
        ]);
        return ExitCode.Done;
    }
}
