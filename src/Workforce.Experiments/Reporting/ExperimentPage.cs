using System.Text;
using Workforce.Formats;
using static Workforce.Formats.Markup;

namespace Workforce.Experiments;

/// <summary>One self-contained page, and each of its charts as a file of its own.</summary>
internal sealed class ExperimentPage
{
    private const string Style = $$"""
        body { margin: 0 auto; padding: 24px 16px 48px; max-width: 1180px; font: 15px/1.5 system-ui, sans-serif; color: {{Palette.Ink}}; background: #fff; overflow-wrap: break-word }
        h1 { margin: 0 0 8px; font-size: 28px; line-height: 1.2 }
        h2 { margin: 40px 0 8px; font-size: 20px; break-after: avoid }
        p { margin: 8px 0; max-width: 80ch }
        .muted, dt, th { color: {{Palette.Muted}} }
        .alert { padding: 8px 12px; border-left: 4px solid #d55e00; background: #fdf3ec }
        .table { overflow-x: auto; margin: 12px 0 }
        table { border-collapse: collapse; min-width: 100%; font-size: 14px; font-variant-numeric: tabular-nums }
        th, td { padding: 6px 8px; text-align: right; border-bottom: 1px solid {{Palette.Grid}} }
        th { font-weight: 600; vertical-align: bottom; border-bottom-width: 2px }
        td { white-space: nowrap }
        .text { text-align: left }
        .wrap td { white-space: normal }
        .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 480px), 1fr)); gap: 16px; align-items: start; margin: 16px 0 }
        svg { width: 100%; height: auto; box-sizing: border-box; border: 1px solid {{Palette.Grid}}; border-radius: 6px; break-inside: avoid }
        dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 4px 20px }
        dd { margin: 0 }
        @media print { body { padding: 0; font-size: 12px } table { font-size: 9px } th, td { padding: 3px } .charts { grid-template-columns: 1fr 1fr } }
        """;

    private readonly ExperimentReport _report;
    private readonly StringBuilder _body = new();
    private readonly OrderedDictionary<string, string> _charts = new(StringComparer.OrdinalIgnoreCase);

    public ExperimentPage(ExperimentReport report)
    {
        _report = report;
        AddIntroduction();
        if (report.Experiment.Subjects.Length > 1 && !report.Samples.IsEmpty)
        {
            Add("<h2>All problems</h2>\n");
            AddTable(SummaryTable.OfSolvers(report));
        }

        foreach (IGrouping<Subject, Sample> problem in report.Samples.GroupBy(sample => sample.Run.Subject))
        {
            AddProblem(problem.Key, [.. problem]);
        }

        AddMessages();
        AddMethod();
    }

    public IEnumerable<OutputFile> Charts => _charts.Select(chart => OutputFile.OfText(chart.Key, chart.Value));

    public string Html => $"""
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{Escape(_report.Experiment.Name)}</title>
        <style>
        {Style}
        </style>
        {_body}</html>

        """;

    private void AddIntroduction()
    {
        (Experiment experiment, Machine machine) = (_report.Experiment, _report.Machine);
        int planned = experiment.Runs().Length, errors = _report.Samples.Sum(sample => sample.Errors);
        Add($"<h1>{Escape(experiment.Name)}</h1>\n");
        AddParagraph(experiment.Description);
        AddParagraph($"{Figures.Count(_report.Results.Length, "run")} on {machine.Processor}, {Figures.Count(machine.Cores, "core")}.", "muted");
        AddParagraph(_report.Results.Length < planned ? $"Only {_report.Results.Length} of {planned} runs are done. Start the experiment again to finish it." : "", "alert");
        int unverified = _report.Results.Count(result => result.Plan is { Verified: false });
        AddParagraph(unverified > 0 ? $"OR-Tools did not verify {Figures.Count(unverified, "roster")}." : "", "alert");
        AddParagraph(errors > 0 ? $"{Figures.Count(errors, "run")} ended in an error. The reasons are listed below." : "", "alert");
    }

    private void AddProblem(Subject subject, Sample[] samples)
    {
        Add($"<h2>{Escape(subject.Name)}</h2>\n");
        if (_report.HasVariants)
        {
            AddTable(SummaryTable.OfDecisions(_report, samples));
        }
        else if (samples[0].Target is { } target)
        {
            AddParagraph((subject.Optimum is { } optimum ? $"Known optimum {Figures.Money(optimum)}. " : "") + $"Target {Figures.Money(target)}.", "muted");
        }

        AddTable(SummaryTable.OfSamples(_report, samples, brief: false));
        Add("<div class=\"charts\">\n");
        AddChart($"cost {subject.Name}", ExperimentCharts.Costs(_report, samples)?.ToSvg());
        foreach (IGrouping<Variant, Sample> variant in samples.GroupBy(sample => sample.Run.Variant))
        {
            AddChart($"convergence {variant.First().Run.Instance}", ExperimentCharts.Convergence(_report, [.. variant])?.ToSvg());
        }

        Add("</div>\n");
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
            Add("<h2>Errors and warnings</h2>\n");
            AddTable(new SummaryTable(["Problem", "Solvers", "Runs", "Status", "Message"], rows, TextColumns: 5), "table wrap");
        }
    }

    private void AddMethod()
    {
        (Experiment experiment, Machine machine) = (_report.Experiment, _report.Machine);
        string above = experiment.TargetGap > 0 ? $"{Figures.Plain(100 * experiment.TargetGap)}% above " : "";
        AddTerms(
            "How to read this",
            ("Convergence", "One line a run. Its dot marks the end of the run, and is filled where the roster was proven optimal."),
            ("Costs", "Over the runs that found a legal roster. SD is the standard deviation over seeds."),
            ("Over optimum", "Mean of (cost - known optimum) / known optimum."),
            ("Certified gap", "Mean of (cost - proven bound) / cost."),
            ("Target", $"The one given for the problem, else {above}its known optimum, else {above}the best cost that any run found."),
            ("To legal, to target", "Median time over all seeds, with a miss counted as the slowest."),
            ("Wall time", experiment.FreshProcess ? "Mean for a fresh process, from start to exit." : "Mean inside one process, so without start-up."),
            ("Memory", "The largest peak of any run, summed over its processes."));
        AddTerms(
            "Set-up",
            [
                .. _report.Samples.DistinctBy(sample => sample.SolverLabel).Select(sample => (sample.SolverLabel, Describe(sample.Run))),
                ("Seeds", string.Join(", ", experiment.Seeds)),
                ("Workforce", $"{machine.Version}, build {machine.Build}, on {machine.Runtime}"),
                ("Machine", $"{machine.Processor}, {Figures.Count(machine.Cores, "core")}, {Figures.Count(machine.MemoryBytes / 1e9)} GB, {machine.System}"),
            ]);
    }

    private static string Describe(Run run) =>
        string.Join(' ', SolveProcess.Settings(run.Options)) + (run.Start is null ? "" : $", from the roster of {run.Start.Solver.Name}");

    private void AddTerms(string heading, params (string Term, string Meaning)[] terms) =>
        Add($"<h2>{heading}</h2>\n<dl>\n{string.Concat(terms.Select(term => $"<dt>{Escape(term.Term)}</dt><dd>{Escape(term.Meaning)}</dd>\n"))}</dl>\n");

    private void AddParagraph(string text, string style = "") => Add(text.Length > 0 ? $"<p class=\"{style}\">{Escape(text)}</p>\n" : "");

    private void AddTable(SummaryTable table, string style = "table")
    {
        string Row(string[] cells, string tag) =>
            $"<tr>{string.Concat(cells.Select((cell, column) => $"<{tag}{(column < table.TextColumns ? " class=\"text\"" : "")}>{Escape(cell)}</{tag}>"))}</tr>\n";
        Add($"<div class=\"{style}\"><table>\n<thead>{Row(table.Header, "th")}</thead>\n{string.Concat(table.Rows.Select(row => Row(row, "td")))}</table></div>\n");
    }

    private void AddChart(string name, string? svg)
    {
        if (svg is not null)
        {
            Add(svg);
            string file = RunNames.Slug(name);
            while (!_charts.TryAdd(file + ".svg", svg))
            {
                file += $"-{_charts.Count}";
            }
        }
    }

    private void Add(string html) => _body.Append(html);
}
