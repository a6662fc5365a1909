using Workforce.Core;
using Workforce.Formats.Html;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Report;

/// <summary>Writes <c>report.html</c>: the decision, and then each section that has something to say.</summary>
internal static class ReportPage
{
    public static void Write(Stream stream, Plan plan, Analysis? analysis = null)
    {
        var page = new Page(AssessmentWords.Title(plan.Problem));
        var index = new RosterIndex(plan.Problem, plan.Roster);
        List<Section> sections = Sections(plan, analysis, index).FindAll(section => section.Applies);
        DecisionSection.Write(page, plan, index);
        page.Body.Add($"<nav>");
        sections.ForEach(section => page.Body.Add($"<a href=\"#{section.Id}\">{section.Heading}</a>"));
        page.Body.Add($"</nav>\n");
        foreach (Section section in sections)
        {
            page.Body.Add($"<section id=\"{section.Id}\">\n");
            page.Heading(section.Heading);
            section.Write(page);
            page.Body.Add($"</section>\n");
        }

        page.WriteTo(stream);
    }

    private static List<Section> Sections(Plan plan, Analysis? analysis, RosterIndex index)
    {
        Problem problem = plan.Problem;
        (var roster, var demand, var people) = (
            new RosterSections(index, plan.Assessment.Broken),
            new DemandSections(index),
            new PeopleSections(index)
        );
        List<Excess> excesses = Excess.AllOf(problem, plan.Assessment);
        bool hasStaff = index.Employed.Count > 0;
        return
        [
            new("analysis", "Is planning for uncertainty worth it?", analysis is not null, page =>
                AnalysisSection.Write(page, analysis!)
            ),
            new("by-worker", "Roster by worker", hasStaff, roster.WriteByWorker),
            new("by-task", "Roster by task", hasStaff, roster.WriteByTask),
            new("forecast", "Forecast workload", problem.Forecast is not null, page =>
                ForecastSection.Write(page, problem.Forecast!)
            ),
            new("timeline", "Each day by the clock", problem.Windows.Any(window => window.Interval is not null), page =>
                WriteTimeline(page, index)
            ),
            new("service", QueueSummary.Heading, problem.Windows.Any(window => window.Queue is not null), page =>
                IntervalSections.WriteService(page, problem, plan.Assessment)
            ),
            new(
                "missing",
                "Where people are missing",
                problem.Windows.Any(window =>
                    window.Interval is not null && DemandSeries.ShortageOf(window, index) >= AssessmentWords.Visible
                ),
                page => IntervalSections.WriteShortage(page, index)
            ),
            new("excess", "Where there are too many", excesses.Count > 0, page =>
                ExcessSection.Write(page, problem, excesses)
            ),
            new("cover", "Cover against demand", demand.HasSeries, demand.WriteCover),
            new("distribution", "Range of cost", problem.ScenarioCount > 1, page =>
                CostSections.WriteDistribution(page, plan)
            ),
            new(
                "casuals",
                "Where casuals are expected",
                demand.HasShortage && plan.Assessment.Shortages.Any(step => step.Quantity >= AssessmentWords.Visible),
                demand.WriteShortage
            ),
            new("reserves", ReserveWords.Heading, !problem.Reserves.IsEmpty, page => ReserveSection.Write(page, plan)),
            new("tools", "Tools against stock", !problem.Tools.IsEmpty, page => ToolSection.Write(page, index)),
            new("sites", "Where the tools stand", !plan.Assessment.Placements.IsEmpty, page =>
                PlacementSection.Write(page, plan)
            ),
            new(
                "requests",
                "Unmet requests",
                problem.Workers.Any(worker => !worker.Requests.IsEmpty),
                people.WriteRequests
            ),
            new("limits", BentLimitWords.Heading, !plan.Assessment.Bent.IsEmpty, page =>
                RuleSections.WriteBent(page, plan)
            ),
            new("hours", "Hours and nights", hasStaff, page => new HoursSection(index).Write(page)),
            new(
                "changes",
                "Changes since the previous roster",
                !problem.Published.CoveredDays.IsEmpty,
                people.WriteChanges
            ),
            new("convergence", "How the roster was found", DecisionSection.IsSolved(plan), page =>
                CostSections.WriteConvergence(page, plan)
            ),
            new("notes", "Notes", problem.Notes.Length + plan.Assessment.Excused.Length > 0, page =>
                WriteNotes(page, plan)
            ),
        ];
    }

    private static void WriteTimeline(Page page, RosterIndex index)
    {
        if (index.Problem.Design is null)
        {
            new TimelineSection(index).Write(page);
        }
        else
        {
            new DesignedTimeline(index).Write(page);
        }
    }

    private static void WriteNotes(Page page, Plan plan) =>
        page.Table(
            [],
            [
                .. AssessmentWords
                    .Describe(plan.Problem, plan.Assessment.Excused)
                    .Select(breach => new[] { $"Already broken in past or frozen days: {breach}" }),
                .. plan.Problem.Notes.Select(note => new[] { note }),
            ]
        );

    private sealed record Section(string Id, string Heading, bool Applies, Action<Page> Write);
}
