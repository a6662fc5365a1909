using System.CommandLine;
using System.CommandLine.Parsing;
using Workforce.Core;
using Workforce.Formats;

namespace Workforce.Cli.Commands;

/// <summary>A command that starts from a problem file.</summary>
internal abstract class ProblemCommand : Command
{
    private readonly Argument<string> _problem = Inputs.File(
        "PROBLEM",
        "A problem file in YAML, JSON or the shift-scheduling benchmark format."
    );

    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "PATH=VALUE",
        Description = "Replace one value of the problem, such as tools.mower.available=7. May be repeated.",
    };

    protected ProblemCommand(string name, string description)
        : base(name, description)
    {
        _set.Validators.Add(result =>
        {
            foreach (
                Token token in result.Tokens.Where(token => token.Value.IndexOf('=', StringComparison.Ordinal) < 1)
            )
            {
                result.AddError($"--set cannot be '{token.Value}'. Write PATH=VALUE, such as scenarios.count=200.");
            }
        });
        Add(_problem);
        Add(_set);
        SetAction(parsed => (int)Run(parsed));
    }

    protected abstract ExitCode Run(ParseResult parsed);

    /// <summary>Adds what reading the roster gave cause to say to the problem's notes, which every output shows.</summary>
    protected static Roster ReadRoster(string path, ref Problem problem)
    {
        Roster roster = RosterFile.Read(path, problem);
        problem = problem with { Notes = [.. problem.Notes, .. roster.Notes] };
        return roster;
    }

    protected string ProblemPath(ParseResult parsed) => parsed.GetRequiredValue(_problem);

    protected Problem ReadProblem(ParseResult parsed)
    {
        if (Path.GetExtension(ProblemPath(parsed)).ToUpperInvariant() is ".CSV" or ".XLSX")
        {
            throw new InputException(
                new Source(ProblemPath(parsed), 0, null),
                "This is a table, and the first argument is the problem.",
                "Name its YAML or JSON file first."
            );
        }

        return ProblemFile.Read(ProblemPath(parsed), new ReadOptions { Overrides = Overrides(parsed) });
    }

    protected Dictionary<string, string> Overrides(ParseResult parsed)
    {
        var overrides = new Dictionary<string, string>();
        foreach (string setting in parsed.GetValue(_set) ?? [])
        {
            string[] parts = setting.Split('=', 2);
            overrides[parts[0]] = parts[1];
        }

        return overrides;
    }
}
