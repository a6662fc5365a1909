using System.CommandLine;
using Workforce.Cli.Display;
using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Core.Errors;
using Workforce.Core.Specs;
using Workforce.Core.Text;
using Workforce.Formats;
using Workforce.Formats.Output;
using Workforce.Formats.Problems;
using Workforce.Planning;

namespace Workforce.Cli.Commands;

internal sealed class CoverCommand : ProblemCommand
{
    private const int DefaultTop = 10;

    private readonly Argument<string> _roster = Inputs.File("ROSTER", "The roster that holds the duty.");

    private readonly Option<string> _worker = Inputs.Option(
        "--worker",
        "NAME",
        "Who is absent, by name or label.",
        "Give a worker's name.",
        text => text.Length > 0
    );

    private readonly Option<string> _day = Inputs.Option(
        "--day",
        "DAY",
        "The duty's date, weekday, or day number from 1.",
        "Give one day, such as 2027-02-03, wed or 3.",
        text => ProblemFields.ParseDay(text) is { Kind: not DayKind.Holiday } day && day.First == day.Last
    );

    private readonly Option<string> _period = Inputs.Option(
        "--period",
        "NAME",
        "Needed if they have several duties that day.",
        "Give a period's name.",
        text => text.Length > 0
    );
    private readonly Option<string> _season = Inputs.Option(
        "--season",
        "NAME",
        "Needed if they work that day in several seasons.",
        "Give a season's name.",
        text => text.Length > 0
    );

    private readonly Option<string> _top = Inputs.Option(
        "--top",
        "N",
        "How many to list, of those who can and of those who cannot. Default: 10.",
        "Give a whole number from 1.",
        text => Inputs.IsWhole(text, 1, int.MaxValue)
    );

    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print the result as JSON, with everybody in it.",
    };

    public CoverCommand()
        : base("cover", "Rank who can take the duty of somebody who calls in sick, within the rules.")
    {
        _worker.Required = _day.Required = true;
        Add(_roster);
        foreach ((int index, Option option) in new Option[] { _worker, _day, _period, _season, _top, _json }.Index())
        {
            Options.Insert(index, option);
        }
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        Problem problem = ReadProblem(parsed);
        Roster roster = ReadRoster(parsed.GetRequiredValue(_roster), ref problem);
        Terminal.Tell(problem.Notes.Select(note => "Note: " + note));
        Cover cover = Planner.FindCover(problem, roster, FindDuty(parsed, problem, roster));
        if (parsed.GetValue(_json))
        {
            Terminal.PrintJson(output => CoverJson.Write(output, problem, cover));
        }
        else
        {
            Terminal.Print(
                CoverSummary.Of(problem, cover, parsed.GetValue(_top) is { } top ? (int)Inputs.Number(top) : DefaultTop)
            );
        }

        return ExitCode.Done;
    }

    private Duty FindDuty(ParseResult parsed, Problem problem, Roster roster)
    {
        var findings = new Findings();
        Scope scope = Scope.Of(problem, findings);
        var arguments = new ScenarioSpec { Locate = option => new Source(null, 0, option) };
        int? worker = scope.Workers.Find(parsed.GetRequiredValue(_worker), arguments, _worker.Name);
        int[] periods = scope.Periods.OneOrAll(parsed.GetValue(_period), arguments, _period.Name);
        int[] seasons = scope.Seasons.OneOrAll(parsed.GetValue(_season), arguments, _season.Name);
        findings.ThrowIfAny();

        DaySpec day = ProblemFields.ParseDay(parsed.GetRequiredValue(_day))!;
        bool IsOnDay(Duty duty) =>
            day.Kind switch
            {
                DayKind.Number => duty.Day + 1 == day.First,
                DayKind.Date => problem.Calendar.DateOf(duty.Day)?.DayNumber == day.First,
                _ => day.Names(problem.Calendar.WeekdayOf(duty.Day)),
            };

        Duty[] all = [.. roster.Duties.Where(duty => duty.Worker == worker)];
        Duty[] found = Array.FindAll(all, duty =>
            IsOnDay(duty) && periods.Contains(duty.Period) && seasons.Contains(duty.Season)
        );
        string who = problem.Workers[worker!.Value].FullName;
        string List(Duty[] duties) =>
            Message.Some(Array.ConvertAll(duties, duty => CoverSummary.Describe(problem, duty)));
        var place = new Source(parsed.GetRequiredValue(_roster), 0, null);
        return found switch
        {
            [var duty] => duty,
            [] => throw new InputException(
                place,
                $"{who} has no such duty on {(day.Kind == DayKind.Number ? "day " : "")}{day}.",
                all.Length == 0 ? "Name somebody who is rostered." : $"Name one of: {List(all)}."
            ),
            _ => throw new InputException(
                place,
                $"Several duties of {who} match: {List(found)}.",
                "Name one with a date or day number, --period or --season."
            ),
        };
    }
}
