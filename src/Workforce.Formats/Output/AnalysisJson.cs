using System.Text.Json;
using Workforce.Core;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Output;

/// <summary>Writes <c>analysis.json</c>.</summary>
internal static class AnalysisJson
{
    internal const string Name = "analysis.json";

    public static void Write(Stream stream, Analysis analysis) => JsonOutput.WriteObject(stream, json =>
        {
            Problem problem = analysis.Plan.Problem;
            json.WriteNumber("version", ResultJson.Version);
            json.WriteString("problem", problem.Name);
            json.WriteString("currency", problem.Currency);
            json.WriteNumber("scenarios", problem.ScenarioCount);
            json.WriteObjectOrNull("stochastic", analysis.Stochastic, cost =>
            {
                WriteBracket(json, "cost", cost);
                ResultJson.WriteHired(json, analysis.Plan.Assessment);
            });
            json.WriteObjectOrNull("meanValue", analysis.MeanValue, average =>
            {
                WriteBracket(json, "cost", average.Cost);
                json.WriteNumberOrNull("expectedCost", average.ExpectedCost);
                json.WriteNumber("breachProbability", average.BreachProbability);
                ResultJson.WriteHired(json, average.Assessment);
            });
            json.WriteObjectOrNull("waitAndSee", analysis.WaitAndSee, foresight =>
            {
                WriteBracket(json, "cost", foresight.Cost);
                json.WriteNumber("solved", foresight.Solved);
                json.WriteNumber("solvedToOptimality", foresight.Proven);
                json.WriteBoolean("sampled", foresight.IsSampled);
                json.WriteNumberOrNull("margin", foresight.Margin);
            });
            WriteDifference(json, "vss", analysis.Vss);
            WriteDifference(json, "evpi", analysis.Evpi);
            json.WriteObjectOrNull("fresh", analysis.Fresh, trial => WriteTrial(json, trial));
            json.WriteObjectOrNull("heldOut", analysis.HeldOut, heldOut =>
            {
                json.WriteNumber("plannedOn", heldOut.PlannedOn);
                json.WriteString("plannedUntil", Figures.Date(heldOut.PlannedUntil));
                json.WriteString("scoredFrom", heldOut.ScoredDates is [var first, ..] ? Figures.Date(first) : null);
                json.WriteBoolean("proven", heldOut.IsProven);
                WriteTrial(json, heldOut.Trial);
            });
            json.WriteObjects("headCounts", analysis.HeadCounts, curve => WriteCurve(json, curve));
            json.WriteObjects("tools", analysis.Tools, tool =>
            {
                json.WriteString("name", tool.Tool);
                json.WriteNumber("available", tool.Available);
                json.WriteNumber("savingWithSameRoster", tool.SameRoster);
                WriteBracket(json, "saving", tool.Replanned);
            });
            json.WriteObjects("reserves", analysis.Reserves, reserve =>
            {
                json.WriteString("name", reserve.Reserve);
                json.WriteNumber("savingWithSameRoster", reserve.SameRoster);
                WriteBracket(json, "saving", reserve.Replanned);
            });
            json.WriteStrings("notes", analysis.Notes);
            json.WriteStrings("warnings", analysis.Warnings);
        });

    private static void WriteBracket(Utf8JsonWriter json, string name, Bracket? figure)
    {
        json.WriteNumberOrNull(name, figure?.Value);
        WriteEnds(json, figure);
    }

    private static void WriteDifference(Utf8JsonWriter json, string name, Bracket? figure)
    {
        json.WriteNumberOrNull(name, figure?.Value);
        json.WriteObjectOrNull(name + "Bracket", figure, _ => WriteEnds(json, figure));
    }

    private static void WriteEnds(Utf8JsonWriter json, Bracket? figure)
    {
        json.WriteNumberOrNull("low", figure?.Low);
        json.WriteNumberOrNull("high", figure?.High);
        json.WriteBoolean("proven", figure?.IsProven == true);
    }

    private static void WriteTrial(Utf8JsonWriter json, UnseenTrial trial)
    {
        void WriteScore(UnseenScore score)
        {
            json.WriteNumber("cost", score.Cost.Value);
            json.WriteNumberOrNull("margin", score.Cost.Margin);
            json.WriteNumber("breachProbability", score.BreachProbability);
        }

        json.WriteNumber("scenarios", trial.Scenarios);
        json.WriteObjectOrNull("stochastic", trial.Stochastic, WriteScore);
        json.WriteObjectOrNull("meanValue", trial.MeanValue, WriteScore);
        json.WriteNumberOrNull("saving", trial.Saving?.Value);
        json.WriteNumberOrNull("savingMargin", trial.Saving?.Margin);
    }

    private static void WriteCurve(Utf8JsonWriter json, HeadCountCurve curve)
    {
        json.WriteString("contract", curve.Contract);
        json.WriteNumber("planned", curve.Planned);
        json.WriteObjects("points", curve.Points, point =>
        {
            json.WriteNumber("headCount", point.HeadCount);
            WriteBracket(json, "cost", point.Cost);
            json.WriteBoolean("infeasible", point.ProvenInfeasible);
        });
    }
}
