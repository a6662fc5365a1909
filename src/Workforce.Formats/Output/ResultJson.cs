using System.Globalization;
using System.Text.Json;
using Workforce.Core;
using Workforce.Formats.Output;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Formats;

/// <summary>Writes <c>result.json</c>, <c>failure.json</c> and the answer of <c>check --json</c>.</summary>
public static class ResultJson
{
    internal const int Version = 1;

    public static void Write(Stream stream, Plan plan) => JsonOutput.WriteObject(stream, json =>
        {
            json.WriteNumber("version", Version);
            json.WriteString("problem", plan.Problem.Name);
            json.WriteString("status", plan.IsOptimal ? "optimal" : "feasible");
            json.WriteString("stoppedBy", NameOf(plan.StoppedBy));
            json.WriteBoolean("verified", plan.Verified);
            json.WriteNumberOrNull("bound", plan.Bound);
            json.WriteNumberOrNull("gap", plan.Gap);
            WriteAssessment(json, plan.Problem, plan.Assessment);
            json.WriteNumber("scenarios", plan.Problem.ScenarioCount);
            json.WriteBoolean("sampled", plan.Problem.IsSampled);
            json.WriteObjectOrNull("fresh", plan.Fresh, fresh =>
            {
                json.WriteNumber("scenarios", fresh.Scenarios);
                json.WriteNumber("cost", fresh.Cost);
                json.WriteNumber("margin", fresh.Margin);
                json.WriteNumber("breachProbability", fresh.BreachProbability);
            });
            json.WriteObjectOrNull("forecast", plan.Problem.Forecast, forecast => ForecastJson.Write(json, forecast));
            json.WriteStrings("warnings", plan.Warnings);
            json.WriteObjectOrNull("search", plan.Search, search => WriteSearch(json, search));
            json.WriteObjectOrNull("exact", plan.Exact, exact =>
            {
                json.WriteBoolean("warmStartAccepted", exact.WarmStartAccepted);
                json.WriteNumberOrNull("cost", exact.Cost);
                json.WriteNumber("seconds", exact.Seconds);
            });
            WriteProgress(json, plan.Progress);
        });

    public static void Write(Stream stream, Failure failure) => JsonOutput.WriteObject(stream, json =>
        {
            json.WriteNumber("version", Version);
            json.WriteString("status", failure.ProvenInfeasible ? "infeasible" : "unknown");
            json.WriteString("reason", failure.Reason);
            json.WriteObjectOrNull("conflict", failure.Conflict, conflict => WriteConflict(json, conflict));
            json.WriteStrings("warnings", failure.Warnings);
        });

    public static void Write(Stream stream, Problem problem, Assessment assessment) =>
        JsonOutput.WriteObject(stream, json =>
        {
            json.WriteNumber("version", Version);
            json.WriteString("problem", problem.Name);
            json.WriteBoolean("legal", assessment.IsLegal);
            WriteBreaches(json, "broken", problem, assessment.Broken);
            WriteAssessment(json, problem, assessment);
        });

    internal static string NameOf(StopReason reason) =>
        reason switch
        {
            StopReason.TimeLimit => "timeLimit",
            StopReason.Optimal => "optimal",
            StopReason.Gap => "gap",
            StopReason.Iterations => "iterations",
            StopReason.Cancelled => "cancelled",
            _ => throw new ArgumentOutOfRangeException(nameof(reason)),
        };

    internal static void WriteHired(Utf8JsonWriter json, Assessment assessment)
    {
        json.WriteStartObject("hired");
        foreach ((string contract, int count) in assessment.Hired)
        {
            json.WriteNumber(contract, count);
        }

        json.WriteEndObject();
    }

    private static void WriteConflict(Utf8JsonWriter json, Conflict conflict)
    {
        json.WriteBoolean("minimal", conflict.IsMinimal);
        json.WriteObjects("items", conflict.Items, item =>
        {
            json.WriteString("rule", item.Rule);
            json.WriteString("file", item.Source.File);
            json.WriteNumberOrNull("line", item.Source.Line > 0 ? item.Source.Line : null);
            json.WriteString("key", item.Source.Key);
            json.WriteString("text", item.Text);
            json.WriteStrings("workers", item.Workers);
            json.WriteStartArray("days");
            foreach (int day in item.Days)
            {
                json.WriteNumberValue(day + 1);
            }

            json.WriteEndArray();
        });
    }

    private static void WriteAssessment(Utf8JsonWriter json, Problem problem, Assessment assessment)
    {
        json.WriteString("currency", problem.Currency);
        json.WriteNumber("publishDays", problem.Calendar.PublishDays);
        json.WriteStartObject("cost");
        json.WriteNumber("total", assessment.Cost.Total);
        foreach ((string name, double value) in assessment.Cost.Parts)
        {
            json.WriteNumber(name, value);
        }

        json.WriteEndObject();
        json.WriteNumber("moneyPaid", CostWords.Paid(assessment.Cost));
        json.WriteNumber("excessCost", Excess.AllOf(problem, assessment).Sum(excess => excess.Cost));
        json.WriteNumber("badCase", BadCase.Of(problem, assessment));
        WriteHired(json, assessment);
        WriteRecourse(json, "shortages", assessment.Shortages);
        WriteRecourse(json, "rentals", assessment.Rentals);
        json.WriteObjects("reserves", assessment.Reserves, use =>
        {
            json.WriteString("name", use.Name);
            json.WriteNumber("quantity", use.Quantity);
            json.WriteNumber("cost", use.Cost);
            json.WriteNumber("calledOn", use.CalledOn);
            json.WriteNumber("runsOut", use.RunsOut);
        });
        json.WriteObjects("peaks", assessment.Peaks, peak =>
        {
            json.WriteString("contract", peak.Contract);
            json.WriteNumber("heads", peak.Heads);
            json.WriteNumber("cost", peak.Cost);
        });
        json.WriteObjects("placements", assessment.Placements, placement => WritePlacement(json, placement));
        json.WriteNumber("changes", assessment.Changes);
        WriteBreaches(json, "excused", problem, assessment.Excused);
        json.WriteObjects("bent", assessment.Bent, bent =>
        {
            json.WriteString("limit", bent.Limit);
            WritePlace(json, problem, bent.Worker, bent.Season, bent.Day);
            json.WriteNumber("amount", bent.Amount);
            json.WriteNumber("cost", bent.Cost);
            json.WriteString("reason", bent.Reason);
        });
        QueueJson.Write(json, problem, assessment);
        json.WriteStrings("notes", problem.Notes);
    }

    private static void WritePlacement(Utf8JsonWriter json, ToolPlacement placement)
    {
        json.WriteString("tool", placement.Tool);
        json.WriteString("season", placement.Season);
        json.WriteNumber("moves", placement.Moves);
        json.WriteNumber("cost", placement.Cost);
        json.WriteObjects("sites", placement.Sites, site =>
        {
            json.WriteString("site", site.Site);
            json.WritePropertyName("standing");
            json.WriteRawValue($"[{string.Join(", ", site.Standing)}]");
        });
    }

    private static void WriteRecourse(Utf8JsonWriter json, string name, ImmutableArray<Recourse> items) =>
        json.WriteObjects(name, items, item =>
        {
            json.WriteString("name", item.Name);
            json.WriteNumber("quantity", item.Quantity);
            json.WriteNumber("cost", item.Cost);
        });

    internal static void WriteBreaches(
        Utf8JsonWriter json,
        string name,
        Problem problem,
        ImmutableArray<Breach> breaches
    ) => json.WriteObjects(name, breaches, breach =>
        {
            json.WriteString("rule", breach.Rule);
            WritePlace(json, problem, breach.Worker, breach.Season, breach.Day);
            json.WriteString("reason", breach.Reason);
        });

    private static void WritePlace(Utf8JsonWriter json, Problem problem, string? worker, string season, int? day)
    {
        json.WriteString("worker", worker);
        json.WriteString("season", season);
        json.WriteNumberOrNull("day", day + 1);
        json.WriteString("date", day is null ? null : Figures.Date(problem.Calendar.DateOf(day.Value)));
    }

    private static void WriteSearch(Utf8JsonWriter json, SearchSummary search)
    {
        json.WriteNumberOrNull("cost", search.Cost);
        json.WriteNumber("evaluations", search.Evaluations);
        json.WriteNumber("seconds", search.Seconds);
        json.WriteObjects("methods", search.Methods, method =>
        {
            json.WriteString("name", method.Name);
            json.WriteNumber("seconds", method.Seconds);
            json.WriteNumber("improvements", method.Improvements);
            json.WriteNumberOrNull("gain", method.Gain);
        });
    }

    // One pair a line, where the writer's own indenting would take four.
    private static void WriteProgress(Utf8JsonWriter json, ImmutableArray<Milestone> progress)
    {
        var pairs = new string[progress.Length];
        for (int i = 0; i < pairs.Length; i++)
        {
            pairs[i] =
                $"\n    [{Math.Round(progress[i].Seconds, 6).ToString(CultureInfo.InvariantCulture)}, {progress[i].Cost.ToString(CultureInfo.InvariantCulture)}]";
        }

        json.WritePropertyName("progress");
        json.WriteRawValue(pairs.Length == 0 ? "[]" : $"[{string.Join(',', pairs)}\n  ]", skipInputValidation: true);
    }
}
