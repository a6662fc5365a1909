using Workforce.Core;
using Workforce.Formats;
using Workforce.Formats.Wording;

namespace Workforce.Cli.Display;

/// <summary>What <c>solve</c> says before it starts and when it has ended.</summary>
internal static class SolveSummary
{
    public static string[] Opening(SolveJob job)
    {
        Problem problem = job.Problem;
        string workers =
            (problem.Workers.Any(worker => worker.Pooled) ? "up to " : "")
            + Figures.Count(problem.Workers.Length, "worker");
        return
        [
            $"{job.Title}: {workers}, {Figures.Count(problem.Calendar.Days, "day")}, {Figures.Count(problem.ScenarioCount, "scenario")}.",
            $"Solving for at most {Figures.Plain(job.Options.TimeLimit.TotalSeconds)} s{(job.HasDefaultTimeLimit ? " (the default --time-limit)" : "")}. Ctrl-C keeps the best roster so far.",
        ];
    }

    public static List<string> Of(SolveJob job, Plan plan, TimeSpan elapsed) =>
        [
            "",
            .. AssessmentSummary.Of(plan.Problem, plan.Roster, plan.Assessment),
            AssessmentWords.Quality(plan),
            .. plan.Fresh is null ? [] : new[] { AssessmentWords.Fresh(plan) },
            AssessmentWords.Verification(plan),
            Ending(plan, elapsed),
            $"Wrote {job.Folder.PathOf(OutcomeFiles.Report)}, and beside it {OutcomeFiles.Workbook}, {OutcomeFiles.Roster} and {OutcomeFiles.Result}.",
            .. OutcomeFiles.HasPublished(plan.Problem) ? Publication(plan.Problem.Calendar) : [],
        ];

    public static List<string> Of(SolveJob job, Failure failure) =>
        [
            "",
            .. failure.Reason.Split('\n'),
            failure.ProvenInfeasible
                ? "This is proven. Relax a rule, or put a shortageCost on a hard demand or a rentalCost on a hard tool."
                : "One may still exist. Allow more time with --time-limit, or relax a rule.",
            .. job.Problem.Notes.Select(note => "Note: " + note),
            $"Wrote {job.Folder.PathOf(OutcomeFiles.Failure)}, and changed no other file.",
        ];

    private static IEnumerable<string> Publication(Calendar calendar) =>
        new[]
        {
            CalendarWords.LookAhead(calendar),
            $"{OutcomeFiles.Published} holds the published days. Give it to the next plan as its previous roster.",
        }.Where(line => line.Length > 0);

    private static string Ending(Plan plan, TimeSpan elapsed)
    {
        string time = Figures.Seconds(elapsed.TotalSeconds);
        return plan.StoppedBy switch
        {
            StopReason.TimeLimit when !plan.IsOptimal =>
                $"The time limit ended the solve after {time}. A longer one may find a cheaper roster.",
            StopReason.Gap => $"The solve reached the --gap after {time}.",
            StopReason.Iterations => $"The solve used up its --iterations after {time}.",
            StopReason.Cancelled => $"The solve was interrupted after {time}. This is the best roster found by then.",
            _ => $"The solve took {time}.",
        };
    }
}
