using Workforce.Experiments.Design;
using Workforce.Experiments.Running;
using Workforce.Formats.Html;
using Workforce.Formats.Output;
using Workforce.Formats.Wording;

namespace Workforce.Experiments.Reporting;

/// <summary>One self-contained page, and each of its charts as a file of its own.</summary>
internal sealed class ExperimentPage
{
    private const double BytesPerGigabyte = 1e9;

    private readonly ExperimentReport _report;
    private readonly Page _page;
    private readonly OrderedDictionary<string, string> _charts = new(StringComparer.OrdinalIgnoreCase);

    public ExperimentPage(ExperimentReport report)
    {
        (_report, _page) = (report, new Page(report.Experiment.Name));
        AddIntroduction();
        if (report.Experiment.Problems.Length > 1 && !report.Samples.IsEmpty)
        {
            _page.Heading("All problems");
            AddTable(SummaryTable.OfSolvers(report));
        }

        foreach (IGrouping<ProblemEntry, Sample> problem in report.Samples.GroupBy(sample => sample.Run.Problem))
        {
            AddProblem(problem.Key, [.. problem]);
        }

        AddMessages();
        AddMethod();
    }

    public IEnumerable<OutputFile> Charts => _charts.Select(chart => OutputFile.OfText(chart.Key, chart.Value));

    public void WriteTo(Stream stream) => _page.WriteTo(stream);

    private void AddIntroduction()
    {
        (Experiment experiment, Machine machine) = (_report.Experiment, _report.Machine);
        int planned = experiment.Runs().Length,
            errors = _report.Samples.Sum(sample => sample.Errors);
        _page.Body.Add($"<h1>{experiment.Name}</h1>\n");
        _page.Paragraph(experiment.Description);
        string place = _report.Nodes.IsEmpty
            ? $"{machine.Processor}, {Figures.Count(machine.Cores, "core")}"
            : $"{Figures.Count(_report.Nodes.Length, "node")} of a service";
        _page.Paragraph($"{Figures.Count(_report.Results.Length, "run")} on {place}.", "muted");
        _page.Paragraph(_report.UnlikeNodes ?? "");
        _page.Paragraph(
            _report.Results.Length < planned
                ? $"Only {_report.Results.Length} of {planned} runs are done. Start the experiment again to finish it."
                : "",
            "alert"
        );
        int unverified = _report.Results.Count(result => result.Plan is { Verified: false });
        _page.Paragraph(
            unverified > 0 ? $"OR-Tools did not verify {Figures.Count(unverified, "roster")}." : "",
            "alert"
        );
        _page.Paragraph(
            errors > 0 ? $"{Figures.Count(errors, "run")} ended in an error. The reasons are listed below." : "",
            "alert"
        );
    }

    private void AddProblem(ProblemEntry entry, Sample[] samples)
    {
        _page.Heading(entry.Name);
        if (_report.HasVariants)
        {
            AddTable(SummaryTable.OfDecisions(_report, samples));
        }
        else if (samples[0].Target is { } target)
        {
            _page.Paragraph(
                (entry.Optimum is { } optimum ? $"Known optimum {Figures.Money(optimum)}. " : "")
                    + $"Target {Figures.Money(target)}.",
                "muted"
            );
        }

        AddTable(SummaryTable.OfSamples(_report, samples, brief: false));
        _page.Charts([
            .. AsFile($"cost {entry.Name}", ExperimentCharts.Costs(_report, samples)?.ToSvg()),
            .. samples
                .GroupBy(sample => sample.Run.Variant)
                .SelectMany(variant =>
                    AsFile(
                        $"convergence {variant.First().Run.Instance}",
                        ExperimentCharts.Convergence(_report, [.. variant])?.ToSvg()
                    )
                ),
        ]);
    }

    private void AddMessages()
    {
        string[][] rows =
        [
            .. from result in _report.Results
            where result.Message.Length > 0
            group result.Run by (result.Run.Instance, result.Status, result.Message) into runs
            let solvers = string.Join(", ", runs.Select(run => run.Solver.Name).Distinct())
            select new[] { runs.Key.Instance, solvers, Figures.Count(runs.Count()), runs.Key.Status, runs.Key.Message },
        ];
        if (rows.Length > 0)
        {
            _page.Heading("Errors and warnings");
            _page.Table(["Problem", "Solvers", "Runs", "Status", "Message"], rows, textColumns: 5);
        }
    }

    private void AddMethod()
    {
        (Experiment experiment, Machine machine) = (_report.Experiment, _report.Machine);
        string above = experiment.TargetGap > 0 ? $"{Figures.Plain(100 * experiment.TargetGap)}% above " : "";
        AddTerms(
            "How to read this",
            (
                "Convergence",
                "One line a run. Its dot marks the end of the run, and is filled where the roster was proven optimal."
            ),
            ("Costs", "Over the runs that found a roster. SD is the standard deviation over seeds."),
            ("Over optimum", "Mean of (cost - known optimum) / known optimum."),
            ("Certified gap", "Mean of (cost - proven bound) / cost."),
            (
                "Target",
                $"The one given for the problem, else {above}its known optimum, else {above}the best cost that any run found."
            ),
            ("To first roster, to target", "Median time over all seeds, with a miss counted as the slowest."),
            (
                "Wall time",
                experiment.FreshProcess
                    ? "Mean for a fresh process, from start to exit."
                    : "Mean inside one process, so without start-up."
            ),
            ("Memory", "The largest peak of any run, summed over its processes.")
        );
        AddTerms(
            "Set-up",
            [
                .. _report
                    .Samples.DistinctBy(sample => sample.SolverLabel)
                    .Select(sample => (sample.SolverLabel, Describe(sample.Run))),
                ("Seeds", string.Join(", ", experiment.Seeds)),
                ("Workforce", $"{machine.Version}, build {machine.Build}, on {machine.Runtime}"),
                .. _report.Nodes.IsEmpty
                    ? [("Machine", Describe(machine))]
                    : _report.Nodes.Select(node => ($"Node {node.Name}", Describe(node.Machine))),
            ]
        );
    }

    private static string Describe(Machine machine) =>
        $"{machine.Processor}, {Figures.Count(machine.Cores, "core")}, {Figures.Count(machine.MemoryBytes / BytesPerGigabyte)} GB, {machine.System}";

    private static string Describe(Run run) =>
        string.Join(' ', SolveProcess.Settings(run.Options))
        + (run.Start is null ? "" : $", from the roster of {run.Start.Solver.Name}");

    private void AddTerms(string heading, params (string Term, string Meaning)[] terms)
    {
        _page.Heading(heading);
        _page.Body.Add($"<dl>\n");
        Array.ForEach(terms, term => _page.Body.Add($"<dt>{term.Term}</dt><dd>{term.Meaning}</dd>\n"));
        _page.Body.Add($"</dl>\n");
    }

    private void AddTable(SummaryTable table) => _page.Table(table.Header, table.Rows, table.TextColumns);

    // Gives the chart, if there is one, a file of its own.
    private string[] AsFile(string name, string? svg)
    {
        string file = RunNames.Slug(name);
        while (svg is not null && !_charts.TryAdd(file + ".svg", svg))
        {
            file += $"-{_charts.Count}";
        }

        return svg is null ? [] : [svg];
    }
}
