using System.CommandLine;
using Workforce.Cli.Display;
using Workforce.Core;
using Workforce.Formats;
using Workforce.Formats.Output;
using Workforce.Formats.Wording;
using Workforce.Planning;

namespace Workforce.Cli.Commands;

internal sealed class AnalyzeCommand : ProblemCommand
{
    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromMinutes(1);

    private readonly ProcessClock _clock;

    private readonly Option<string> _out = Inputs.Out("analysis.json, the plan and its report");

    private readonly Option<string> _timeLimit = Inputs.TimeLimit(Inputs.SharedTime, DefaultTimeLimit);

    public AnalyzeCommand(ProcessClock clock)
        : base("analyze", "Find out whether planning for uncertainty pays, and what staff and tools are worth.")
    {
        _clock = clock;
        Options.Insert(0, _out);
        Options.Insert(1, _timeLimit);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        using var planner = new Planner();
        Problem problem = ReadProblem(parsed);
        OutputFolder folder = OutcomeFiles.OpenFolder(parsed.GetValue(_out) ?? Inputs.DefaultOut);
        OutputFolder.Open(folder.Location, AnalysisJson.Name);
        double seconds = Inputs.Time(parsed.GetValue(_timeLimit), DefaultTimeLimit).TotalSeconds;

        // The last of many short solves may overrun its share.
        double toWrite = 0.5 + (4 * OutcomeFiles.TimeToWrite(problem, folder).TotalSeconds);
        var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(Math.Max(seconds / 2, seconds - toWrite)) };
        var job = new SolveJob(
            problem.Name.Length > 0 ? problem.Name : Path.GetFileName(ProblemPath(parsed)),
            problem,
            options,
            folder,
            parsed.GetValue(_timeLimit) is null
        );
        Terminal.Tell(
            SolveSummary.Opening(job)[0],
            $"Analyzing for at most {Figures.Plain(seconds)} s. Ctrl-C keeps what is known so far."
        );

        Outcome outcome = Analyze(planner, job);
        List<string> unwritten = OutcomeFiles.Write(folder, outcome);
        if (outcome is Analysis analysis)
        {
            Terminal.Print([
                .. AnalysisSummary.Of(analysis),
                $"Wrote {folder.PathOf(AnalysisJson.Name)}, and beside it the plan, with charts in {OutcomeFiles.Report}.",
            ]);
        }
        else
        {
            Terminal.Tell(SolveSummary.Of(job, (Failure)outcome));
        }

        unwritten.InsertRange(0, outcome.Warnings);
        unwritten.ForEach(Terminal.Warn);
        return outcome is Failure failure
            ? (failure.ProvenInfeasible ? ExitCode.Infeasible : ExitCode.NoRosterFound)
            : ExitCode.Done;
    }

    private Outcome Analyze(Planner planner, SolveJob job)
    {
        using var stop = new Interruption();
        return planner.Analyze(
            job.Problem,
            job.Options with
            {
                AlreadySpent = _clock.Elapsed,
            },
            new Steps(_clock),
            stop.Token
        );
    }

    private sealed class Steps(ProcessClock clock) : IProgress<string>
    {
        public void Report(string value) =>
            Terminal.Tell($"{Figures.Fixed(clock.Elapsed.TotalSeconds, 1), 6} s  {value}");
    }
}
