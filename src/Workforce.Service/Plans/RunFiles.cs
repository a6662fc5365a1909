using System.Text.Json;
using Workforce.Core;
using Workforce.Formats;
using Workforce.Formats.Output;
using Workforce.Formats.Wording;
using Workforce.Service.Store;

namespace Workforce.Service.Plans;

/// <summary>Between a run's stored files and the model. Nothing here touches the disk.</summary>
internal static class RunFiles
{
    /// <summary>The files may come from another operating system.</summary>
    private static readonly EqualityComparer<string> EitherSlash = EqualityComparer<string>.Create(
        (one, other) => one?.Replace('\\', '/') == other?.Replace('\\', '/'),
        path => path.Replace('\\', '/').GetHashCode(StringComparison.Ordinal)
    );

    /// <summary>A rolling calendar keeps the dates that it had when it was submitted.</summary>
    /// <exception cref="InputException">The files have faults.</exception>
    public static Problem ReadProblem(
        string name,
        IEnumerable<StoredFile> files,
        DateTimeOffset submitted,
        IReadOnlyDictionary<string, string>? overrides = null
    ) =>
        ProblemFile.Read(
            name,
            new ReadOptions
            {
                Files = Supply(files),
                Clock = new StoppedClock(submitted, TimeZoneInfo.Local),
                Overrides = overrides ?? ImmutableDictionary<string, string>.Empty,
            }
        );

    /// <exception cref="InputException">The file is malformed, or does not fit the problem.</exception>
    public static Roster ReadRoster(StoredFile file, Problem problem) =>
        RosterFile.Read(file.Name, problem, new ReadOptions { Files = Supply([file]) });

    /// <exception cref="InputException">The file is malformed.</exception>
    public static RosterSpec ReadLines(StoredFile file) =>
        RosterFile.ReadSpec(file.Name, new ReadOptions { Files = Supply([file]) });

    public static StoredFile RosterOf(Problem problem, Roster roster) =>
        Render(new OutputFile(OutcomeFiles.Roster, stream => RosterWriter.Write(stream, problem, roster)));

    /// <summary>Succeeded with a plan, and failed without one.</summary>
    public static Ending EndingOf(Outcome outcome) =>
        outcome is Failure failure
            ? EndingOf(outcome, RunState.Failed) with
            {
                Error = new RunError(
                    failure.ProvenInfeasible ? FailureReason.Infeasible : FailureReason.NoRoster,
                    failure.Reason
                ),
            }
            : EndingOf(outcome, RunState.Succeeded);

    public static Ending EndingOf(Outcome outcome, RunState state)
    {
        StoredFile[] files = [.. OutcomeFiles.Of(outcome).Select(Render)];
        return new Ending(state, files)
        {
            Result = Array.Find(files, file => file.Name == OutcomeFiles.Result) is { } result
                ? Summarise(result)
                : null,
        };
    }

    /// <summary>For a roster that breaks rules. Its result is that of <c>check --json</c>, and its report says which.</summary>
    public static Ending EndingOfIllegal(Plan plan)
    {
        StoredFile result = Render(
            new OutputFile(OutcomeFiles.Result, stream => ResultJson.Write(stream, plan.Problem, plan.Assessment))
        );
        return new Ending(
            RunState.Succeeded,
            [.. OutcomeFiles.Of(plan).Select(file => file.Name == result.Name ? result : Render(file))]
        )
        {
            Result = Summarise(result) with
            {
                Status = "illegal",
                Warnings = [.. AssessmentWords.Describe(plan.Problem, plan.Assessment.Broken), .. plan.Warnings],
            },
        };
    }

    private static RunResult Summarise(StoredFile result) =>
        JsonSerializer.Deserialize<RunResult>(result.Content, Json.Options)!;

    private static Dictionary<string, ReadOnlyMemory<byte>> Supply(IEnumerable<StoredFile> files) =>
        files.ToDictionary(file => file.Name, file => (ReadOnlyMemory<byte>)file.Content, EitherSlash);

    private static StoredFile Render(OutputFile file)
    {
        using var content = new MemoryStream();
        file.Write(content);
        return new StoredFile(file.Name, content.ToArray());
    }
}
