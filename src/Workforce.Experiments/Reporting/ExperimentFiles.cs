using System.Text;
using Workforce.Formats.Output;

namespace Workforce.Experiments.Reporting;

/// <summary>The files that sum up an experiment, beside the folders of its runs.</summary>
internal static class ExperimentFiles
{
    public const string Runs = "runs.csv";
    public const string Summary = "summary.csv";
    public const string Page = "report.html";
    public const string Record = "experiment.json";
    public const string Charts = "charts";

    /// <inheritdoc cref="OutputFolder.Open"/>
    public static OutputFolder OpenFolder(string location) => OutputFolder.Open(location, Runs, Summary, Page, Record);

    public static void Write(OutputFolder folder, ExperimentReport report)
    {
        var page = new ExperimentPage(report);
        folder.Write([
            Csv(Runs, CsvTables.Runs(report)),
            Csv(Summary, CsvTables.Summary(report)),
            new OutputFile(Page, page.WriteTo),
            new(Record, stream => WriteRecord(stream, report)),
        ]);
        OutputFolder.Open(folder.PathOf(Charts)).Write([.. page.Charts]);
    }

    // Excel needs a byte order mark for anything beyond ASCII.
    private static OutputFile Csv(string name, string text) =>
        OutputFile.OfText(name, Ascii.IsValid(text) ? text : "\uFEFF" + text);

    private static void WriteRecord(Stream stream, ExperimentReport report) => JsonOutput.WriteObject(stream, json =>
        {
            json.WriteString("name", report.Experiment.Name);
            json.WriteString("written", DateTimeOffset.UtcNow);
            json.WriteNumber("runsPlanned", report.Experiment.Runs().Length);
            json.WriteNumber("runsEnded", report.Results.Length);
            report.Machine.WriteTo(json);
            json.WriteObjects("nodes", report.Nodes, node => node.WriteTo(json));
        });
}
