using System.Text.Json;
using Workforce.Core;
using Workforce.Experiments.Design;
using Workforce.Formats;
using Workforce.Formats.Output;
using Workforce.Formats.Wording;

namespace Workforce.Experiments.Running;

/// <summary>One run's files: those of <c>solve</c>, and <c>run.json</c>, which is written last and marks the run as done.</summary>
internal sealed class RunFolder(Run run, string experimentFolder, string name)
{
    private const string Done = "run.json";

    /// <summary>What a solve writes, its calendars aside.</summary>
    public static readonly ImmutableArray<string> Outputs =
    [
        OutcomeFiles.Roster,
        OutcomeFiles.Published,
        OutcomeFiles.Result,
        OutcomeFiles.Report,
        OutcomeFiles.Workbook,
        OutcomeFiles.Failure,
    ];

    private readonly string _location = Path.Join(experimentFolder, name);

    /// <summary>Removes what an unfinished attempt left, so that it is not taken for the next attempt's result.</summary>
    public OutputFolder Reset()
    {
        OutputFolder folder = OutcomeFiles.OpenFolder(_location);
        foreach (string file in Outputs.Prepend(Done))
        {
            File.Delete(folder.PathOf(file));
        }

        return folder;
    }

    /// <summary>Null if the run has yet to be done, or its files are damaged.</summary>
    public RunResult? Resume()
    {
        RunResult? result = Read(Done, ReadMeasurement) is { } measured ? ReadOutcome(measured) : null;
        return result is null ? null : result with { IsResumed = true };
    }

    /// <summary>Ends a run that had no roster to start from.</summary>
    public RunResult FinishWithout(RunResult start) =>
        Finish(
            Reset(),
            new Measurement(0, null, $"{start.Run.Solver.Name} gave no roster to start from.")
            {
                IsBadInput = start.Measurement.IsBadInput,
            }
        );

    /// <summary>A run that ended in an error is not marked as done, so the next start tries it again.</summary>
    public RunResult Finish(OutputFolder folder, Measurement measured)
    {
        RunResult? result = measured.Error is null ? ReadOutcome(measured) : null;
        if (result is null or { Plan.StoppedBy: "cancelled" })
        {
            return new RunResult(
                run,
                name,
                measured,
                RunResult.Error,
                null,
                measured.Error ?? "It ended early, without a full result."
            );
        }

        void Record(Utf8JsonWriter json)
        {
            json.WriteString("problem", run.Problem.Path);
            json.WriteStrings("settings", [.. SolveProcess.Settings(run)]);
            json.WriteString("finished", DateTimeOffset.UtcNow);
            json.WriteNumber("wallSeconds", measured.WallSeconds);
            json.WriteNumberOrNull("peakMemoryBytes", measured.PeakBytes);
            if (measured.Node is { } node)
            {
                json.WriteStartObject("node");
                node.WriteTo(json);
                json.WriteEndObject();
            }
        }

        folder.Write([new OutputFile(Done, stream => JsonOutput.WriteObject(stream, Record))]);
        return result;
    }

    private static Measurement ReadMeasurement(JsonElement json) =>
        new(json.GetProperty("wallSeconds").GetDouble(), (long?)Number(json, "peakMemoryBytes"), Error: null)
        {
            Node = json.TryGetProperty("node", out JsonElement node) ? NodeMachine.Read(node) : null,
        };

    private static PlanRecord ReadPlan(JsonElement json) =>
        new(
            json.GetProperty("cost").EnumerateObject().ToDictionary(part => part.Name, part => part.Value.GetDouble()),
            json.GetProperty("verified").GetBoolean(),
            Text(json, "stoppedBy"),
            [
                .. json.GetProperty("progress")
                    .EnumerateArray()
                    .Select(pair => new Milestone(pair[0].GetDouble(), pair[1].GetDouble())),
            ]
        )
        {
            Bound = Number(json, "bound"),
            Gap = Number(json, "gap"),
            Evaluations = Number(json.GetProperty("search"), "evaluations"),
            SearchSeconds = Number(json.GetProperty("search"), "seconds"),
            WarmStartAccepted = json.GetProperty("exact") is { ValueKind: JsonValueKind.Object } exact
                ? exact.GetProperty("warmStartAccepted").GetBoolean()
                : null,
            Hired = string.Join(
                "; ",
                json.GetProperty("hired").EnumerateObject().Select(pool => $"{pool.Name} {pool.Value.GetRawText()}")
            ),
            Rented = string.Join(
                "; ",
                from tool in json.GetProperty("rentals").EnumerateArray()
                let quantity = tool.GetProperty("quantity").GetDouble()
                where quantity > 0
                select $"{Text(tool, "name")} {Figures.Fixed(quantity, 3)}"
            ),
        };

    private static double? Number(JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.Object && json.GetProperty(key) is { ValueKind: JsonValueKind.Number } number
            ? number.GetDouble()
            : null;

    private static string Text(JsonElement json, string key) => json.GetProperty(key).GetString() ?? "";

    private RunResult? ReadOutcome(Measurement measured)
    {
        RunResult WithPlan(JsonElement json)
        {
            string warnings = string.Join(' ', json.GetProperty("warnings").EnumerateArray());
            return new RunResult(run, name, measured, Text(json, "status"), ReadPlan(json), warnings);
        }

        RunResult WithoutPlan(JsonElement json) =>
            new(run, name, measured, Text(json, "status"), Plan: null, Text(json, "reason"));

        return Read(OutcomeFiles.Result, WithPlan) ?? Read(OutcomeFiles.Failure, WithoutPlan);
    }

    private T? Read<T>(string file, Func<JsonElement, T> read)
        where T : class
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllBytes(Path.Join(_location, file)));
            return read(document.RootElement);
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
            )
        {
            return null;
        }
    }
}
