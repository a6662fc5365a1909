using System.Text.Json;
using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Output;

/// <summary>Writes the answer of <c>cover --json</c>.</summary>
internal static class CoverJson
{
    public static void Write(Stream stream, Problem problem, Cover cover) => JsonOutput.WriteObject(stream, json =>
        {
            json.WriteNumber("version", ResultJson.Version);
            json.WriteString("problem", problem.Name);
            json.WriteString("currency", problem.Currency);
            json.WriteObjectOrNull("duty", cover, _ => WriteDuty(json, problem, cover.Duty));
            json.WriteNumber("before", cover.Before);
            json.WriteObjectOrNull("leftOpen", cover, _ =>
            {
                json.WriteNumber("total", cover.LeftOpen);
                json.WriteNumber("change", cover.LeftOpen - cover.Before);
                ResultJson.WriteBreaches(json, "broken", problem, cover.OpenBreaches);
            });
            json.WriteObjects("able", cover.Able, substitute =>
            {
                WriteWorker(json, substitute.Worker);
                json.WriteNumber("total", substitute.Total);
                json.WriteNumber("change", substitute.Total - cover.Before);
                json.WriteNumber("saving", cover.LeftOpen - substitute.Total);
                json.WriteBoolean("newHire", substitute.IsNewHire);
            });
            json.WriteObjects("unable", cover.Unable, obstacle =>
            {
                WriteWorker(json, obstacle.Worker);
                ResultJson.WriteBreaches(json, "broken", problem, obstacle.Breaches);
            });
        });

    private static void WriteDuty(Utf8JsonWriter json, Problem problem, Duty duty)
    {
        WriteWorker(json, problem.Workers[duty.Worker]);
        json.WriteString("season", problem.Seasons[duty.Season].Name);
        json.WriteNumber("day", duty.Day + 1);
        json.WriteString("date", Figures.Date(problem.Calendar.DateOf(duty.Day)));
        json.WriteString("period", problem.Calendar.Periods[duty.Period].Name);
        json.WriteString("task", problem.Tasks[duty.Task].Name);
        if (duty.Stretches is { } stretches)
        {
            json.WriteObjects("stretches", stretches.ToImmutableArray(), stretch =>
            {
                json.WriteString("task", problem.Tasks[stretch.Task].Name);
                json.WriteString("start", ClockSpan.Clock(stretch.On(0).Start));
                json.WriteString("end", ClockSpan.Clock(stretch.On(0).End));
            });
        }
    }

    private static void WriteWorker(Utf8JsonWriter json, Worker worker)
    {
        json.WriteString("worker", worker.Name);
        json.WriteString("label", worker.Label);
    }
}
