using Workforce.Core;
using Workforce.Formats;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Cli.Display;

/// <summary>What a planner wants to know of any roster: who is hired, what it costs, and what is likely to be bought in.</summary>
internal static class AssessmentSummary
{
    /// <summary>Of more bent limits than this, <c>solve</c> lists the dearest and leaves the rest to its files.</summary>
    private const int BentAfterSolve = 10;

    public static List<string> OfCheck(Problem problem, Roster roster, Assessment assessment) =>
        [
            .. Of(problem, roster, assessment, mostBent: int.MaxValue),
            AssessmentWords.Verdict(assessment),
            .. AssessmentWords.Describe(problem, assessment.Broken).Select(breach => "  " + breach),
            .. LookAhead(problem.Calendar, roster),
        ];

    /// <summary>Sections that each end with an empty line.</summary>
    public static List<string> Of(Problem problem, Roster roster, Assessment assessment, int mostBent = BentAfterSolve)
    {
        List<string> lines = [];
        void Section(string heading, IEnumerable<string> body)
        {
            if (body.ToList() is [_, ..] content)
            {
                lines.AddRange([heading, .. content, ""]);
            }
        }

        Section("Hire", TextTable.Lines(AssessmentWords.Hiring(problem, assessment)));
        Section(
            ShiftUse.Heading,
            TextTable.Lines(ShiftUse.AllOf(problem, roster).Select(use => use.Row(problem)), textColumns: 4)
        );
        Section(AssessmentWords.CostHeading(problem), TextTable.Lines(CostWords.Lines(assessment.Cost).Select(Row)));
        Section(
            AssessmentWords.BoughtInHeading(problem),
            TextTable.Lines(AssessmentWords.BoughtIn(problem, assessment))
        );
        Section(QueueSummary.Heading, QueueSummary.Of(problem, assessment).Select(line => "  " + line));
        Section(ReserveWords.Heading, TextTable.Lines(ReserveWords.Rows(problem, assessment), textColumns: 3));
        Section(BentLimitWords.Heading, Bent(problem, assessment, mostBent));
        Section(
            "Changes",
            !problem.Published.CoveredDays.IsEmpty ? ["  " + AssessmentWords.Changes(problem, assessment.Changes)] : []
        );
        Section(
            "Rules already broken in past or frozen days",
            AssessmentWords.Describe(problem, assessment.Excused).Select(breach => "  " + breach)
        );
        Section("Notes", problem.Notes.Select(note => "  " + note));
        return lines;
    }

    private static IEnumerable<string> LookAhead(Calendar calendar, Roster roster)
    {
        if (calendar.PublishDays == calendar.Days)
        {
            yield break;
        }

        yield return CalendarWords.LookAhead(calendar);
        if (!roster.Duties.Any(duty => duty.Day >= calendar.PublishDays))
        {
            yield return $"Nobody works in the look-ahead. If this is {OutcomeFiles.Published}, check {OutcomeFiles.Roster} or {OutcomeFiles.Workbook}, which have every day.";
        }
    }

    // A part's figure stands left of the sums, so that the right-hand column adds up to the total.
    private static string[] Row(CostLine line) =>
        line.IsPart
            ? ["  " + line.Label, Figures.Money(line.Amount), ""]
            : [line.Label, "", Figures.Money(line.Amount)];

    private static List<string> Bent(Problem problem, Assessment assessment, int most)
    {
        List<CostLine> dearest = [.. BentLimitWords.Sentences(problem, assessment).Take(most)];
        IEnumerable<string> prices = TextTable.Lines(
            dearest.Select(line => new[] { Figures.Money(line.Amount) }),
            textColumns: 0
        );
        List<string> lines = [.. prices.Zip(dearest, (price, line) => $"{price}  {line.Label}")];
        if (assessment.Bent.Length > most)
        {
            lines.Add(
                $"  These are the dearest {most} of {Figures.Count(assessment.Bent.Length)}, and the report lists the rest. In all:"
            );
            IEnumerable<string[]> byLimit = BentLimitWords
                .ByLimit(problem, assessment, explainsNamed: false)
                .Select(row => row.Cells);
            lines.AddRange(TextTable.Lines(byLimit, textColumns: 2));
        }

        if (lines.Count > 0)
        {
            lines.Add("  " + BentLimitWords.Remark);
        }

        return lines;
    }
}
