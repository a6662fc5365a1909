using Workforce.Core;
using Workforce.Formats.Wording;

namespace Workforce.Cli.Display;

/// <summary>What <c>analyze</c> prints.</summary>
internal static class AnalysisSummary
{
    public static List<string> Of(Analysis analysis)
    {
        List<string> lines = [""];
        foreach ((string heading, string[][] rows) in AnalysisWords.Tables(analysis))
        {
            // The remarks in the last column read from the left.
            lines.AddRange([
                heading,
                .. TextTable
                    .Lines(rows.Select(row => row[..^1]))
                    .Zip(rows, (figures, row) => $"{figures}  {row[^1]}".TrimEnd()),
                "",
            ]);
        }

        string[] notes = [.. analysis.Notes, .. analysis.Plan.Problem.Notes];
        lines.AddRange(notes.Length > 0 ? ["Notes", .. notes.Select(note => "  " + note), ""] : []);
        return lines;
    }
}
