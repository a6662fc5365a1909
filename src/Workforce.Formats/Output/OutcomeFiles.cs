using Workforce.Core;

namespace Workforce.Formats;

/// <summary>The files that a solve leaves behind.</summary>
internal static class OutcomeFiles
{
    public const string Roster = "roster.csv";
    public const string Result = "result.json";
    public const string Failure = "failure.json";

    /// <inheritdoc cref="OutputFolder.Open"/>
    public static OutputFolder OpenFolder(string location) => OutputFolder.Open(location, Roster, Result, Failure);

    /// <summary>Names are flat. Nothing is rendered until a file is written.</summary>
    public static IReadOnlyList<OutputFile> Of(Outcome outcome) => outcome is Plan plan
        ? [new(Roster, stream => RosterWriter.Write(stream, plan.Problem, plan.Roster)), new(Result, stream => ResultJson.Write(stream, plan))]
        : [new(Failure, stream => ResultJson.Write(stream, (Failure)outcome))];

    /// <summary>A failure leaves the last good plan in place, and a plan removes the last failure.</summary>
    public static void Write(OutputFolder folder, Outcome outcome) => folder.Write(Of(outcome), obsolete: outcome is Plan ? Failure : null);
}
