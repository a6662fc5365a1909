using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using Workforce.Core;
using Workforce.Formats;
using Workforce.Formats.Documents;

namespace Workforce.Cli.Tests;

/// <summary>The JSON Schema against the reader, on a problem that has every kind of map, and on changes to each of its values.</summary>
public class SchemaTests
{
    private const string Everything = """
        $schema: problem.schema.json
        version: 1
        name: all
        currency: EUR
        calendar: {start: 2027-02-01, days: 7, timeZone: UTC, holidays: [2027-02-03], closed: [sun], weekStart: sun, publishDays: 5,
                   accounting: {start: 2027-02-01, days: 7}, periods: [{name: p, start: "06:00", hours: 8}]}
        seasons: [{name: s, weight: 2}]
        tasks: [{name: a, start: "07:00", hours: 8, paidHours: 7.5, site: x, notFollowedBy: [a]}]
        shifts: [{name: d, start: ["07:00..09:00"], hours: 4..8, step: 30, minTaskMinutes: 60, contracts: [c], breaks: [{minutes: 30, afterHours: 3, fromHours: 6, paid: true}]}]
        contracts: [{name: c, pool: 1, fixedCost: 1, peakCost: 1, hourlyCost: 1, days: [mon..fri, 6], available: [mon 09:00-15:00], tasks: [a], skills: [k], rules: {minHours: 1}}]
        workers:
          - name: w
            contract: c
            label: W
            unavailable: [holiday]
            leave: [2027-02-04]
            from: 2027-02-01
            until: 2027-03-01
            rules: {maxHours: 40, maxHoursPerWeek: 40, maxConsecutiveDays: 5, minConsecutiveDays: 1, minConsecutiveDaysOff: 1, maxWeekends: 1, maxPeriods: {a: 4},
                    minRestHours: 11, maxSameTask: {times: 2, within: 3}, minDistinctTasks: 1, leaveHours: 8, hoursPerLeaveDay: 7.5, protectLeave: true}
        limits:
          - {name: n, count: hours, per: week, min: 1, max: 40, cost: 2, tasks: [a], days: [sat], contracts: [c], workers: [w]}
          - {run: off, within: 7, pattern: [a, [a], work], from: sat, rest: 35, apart: [w], together: [w]}
        requests: [{worker: w, day: 2, kind: want, cost: 1, time: 9am-3pm, period: p, task: a, season: s}]
        pins: [{worker: w, day: tue, task: a, period: p, season: s}, {worker: w, day: 4, idle: true}]
        attendance: {triangular: [0.8, 0.9, 1]}
        demand:
          - {task: [a], amount: {column: x}, per: day, days: [1..3], periods: [p], season: s, skill: k, exclusive: true, except: [holiday],
             shortageCost: 5, surplusCost: 1, max: 3, excessCost: 1, attendance: {uniform: [0.5, 1]}}
          - {task: a, amount: {history: x, scale: 2}, shortageCost: [{name: o, upTo: 1, cost: 2}]}
          - {task: a, amount: 9, time: "08:00-12:00", every: 30, queue: {handleSeconds: 180, answer: 0.8, withinSeconds: 20, patienceSeconds: 90, shrinkage: 0.1}}
          - {task: a, amount: {normal: {mean: 2, sd: 1}}, attendance: {lognormal: {mean: 1, sd: 1}}}
        tools: [{name: t, available: 1, rentalCost: 2, moveCost: 1, usage: [{task: a, season: s, share: {poisson: 1}}]}]
        reserves: [{name: r, covers: [a], upTo: 1, task: a, skills: [k], cost: 2}]
        scenarios: {method: binned, count: 5, seed: 1, bins: 2, file: t.csv}
        history: {file: t.csv, date: date, time: date, count: events, lookback: 30, forecast: none, country: none}
        risk: {cvar: 0.9, weight: 0.5}
        previous: {roster: [r.csv, {file: r.csv, from: 2027-01-01, to: 2027-01-31}], from: 2027-01-01, to: 2027-02-01, changeCost: 1, freezeDays: 1}
        premiums: [{factor: 2, days: [sun], time: all day, periods: [p], tasks: [a]}]
        fairness: [{measure: duties, cost: 1, tasks: [a], contracts: [c]}]
        codes: {A: a, RDO: off}
        tables: {dateOrder: dmy, decimal: point, encoding: utf-8}
        """;

    private static readonly string SchemaText = File.ReadAllText(
        Path.Join(Sandbox.Configs, "starter", "problem.schema.json")
    );
    private static readonly JsonSchema Schema = JsonSchema.FromText(SchemaText);

    [Fact]
    public void Every_shipped_problem_fits()
    {
        JsonNode[] problems =
        [
            .. Directory
                .GetFiles(Sandbox.Configs, "*.*", SearchOption.AllDirectories)
                .Where(file => Path.GetExtension(file) is ".yaml" or ".json")
                .Select(file => ToJson(Document.Parse(File.ReadAllText(file), file)))
                .Where(root => root["calendar"] is not null),
        ];

        Assert.True(problems.Length > 10);
        Assert.All(problems, problem => Assert.True(Fits(problem), (string)problem["name"]));
    }

    [Fact]
    public void Each_map_has_the_same_keys_in_both()
    {
        string[] inSchema =
        [
            .. Descendants(JsonNode.Parse(SchemaText))
                .OfType<JsonObject>()
                .Where(map => map["additionalProperties"] is JsonValue)
                .Select(map => Sorted(map["properties"].AsObject().Select(key => key.Key))),
        ];
        JsonNode withFile = WithListFile();
        withFile["workers"]["?"] = 1;
        IEnumerable<string> inReader = Changes(node => node is JsonObject map ? [Toggled(map, "?")] : [])
            .Append(withFile)
            .SelectMany(KeysAskedFor)
            .Distinct();

        Assert.Equal(inSchema.Distinct().Order(), inReader.Order());
    }

    [Fact]
    public void Both_refuse_the_same_missing_keys_unknown_keys_and_wrong_values()
    {
        int refused = 0,
            accepted = 0;
        foreach (JsonNode changed in Changes(Variations).Append(Original()).Append(WithListFile()))
        {
            string error = ErrorsOf(changed).FirstOrDefault();

            // What a table holds is beyond a schema.
            if (error is null || !error.Contains(".csv", StringComparison.Ordinal))
            {
                Assert.True(Fits(changed) == error is null, $"The reader says '{error}' of {changed.ToJsonString()}");
                (refused, accepted) = (refused + (error is null ? 0 : 1), accepted + (error is null ? 1 : 0));
            }
        }

        Assert.True(refused > 300 && accepted > 100, $"{refused} refused, {accepted} accepted");
    }

    private static IEnumerable<JsonNode> Variations(JsonNode node)
    {
        if (
            node.Parent is JsonObject && node.GetPropertyName() is "$schema" or "file"
            || node.GetPath() == "$.previous.roster[0]"
        )
        {
            yield break;
        }

        yield return new JsonArray(new JsonArray(1));
        if (node is JsonValue && node.GetPath() != "$.calendar.timeZone" && node.GetPath() != "$.tables.encoding")
        {
            yield return "nonsense";
        }

        if (node is JsonObject map)
        {
            foreach (string key in map.Select(entry => entry.Key).Append("unknown"))
            {
                yield return Toggled(map, key);
            }
        }
    }

    /// <summary>A copy with this key removed, or added if it was not there.</summary>
    private static JsonObject Toggled(JsonObject map, string key)
    {
        JsonObject copy = map.DeepClone().AsObject();
        if (!copy.Remove(key))
        {
            copy[key] = 1;
        }

        return copy;
    }

    /// <summary>The problem with one value replaced, for each value and each of its replacements.</summary>
    private static IEnumerable<JsonNode> Changes(Func<JsonNode, IEnumerable<JsonNode>> replacements)
    {
        foreach ((int index, JsonNode node) in Descendants(Original()).Index())
        {
            foreach (JsonNode replacement in replacements(node))
            {
                JsonNode copy = Original();
                Descendants(copy).ElementAt(index).ReplaceWith(replacement);
                yield return index == 0 ? replacement : copy;
            }
        }
    }

    // An unknown key that is like no other is answered with the list of those that are known.
    private static IEnumerable<string> KeysAskedFor(JsonNode problem) =>
        ErrorsOf(problem)
            .Where(error => error.Contains("'?' is not a key here", StringComparison.Ordinal))
            .Select(error => Sorted(Regex.Match(error, @"one of: (.*)\.$").Groups[1].Value.Split(", ")));

    private static string[] ErrorsOf(JsonNode problem)
    {
        var files = new Dictionary<string, ReadOnlyMemory<byte>>
        {
            ["p.json"] = Encoding.UTF8.GetBytes(problem.ToJsonString()),
            ["t.csv"] = "date,x\n2027-01-04,1"u8.ToArray(),
            ["r.csv"] = "worker,date,task\nw,2027-01-31,a"u8.ToArray(),
            ["w.csv"] = "name,contract,phone\nw,c,1"u8.ToArray(),
        };
        return Record.Exception(() => ProblemFile.ReadSpec("p.json", new ReadOptions { Files = files })) is { } error
            ? [.. Assert.IsType<InputException>(error).Errors.Select(each => each.ToString())]
            : [];
    }

    private static JsonNode WithListFile()
    {
        JsonNode problem = Original();
        problem["workers"] = new JsonObject { ["file"] = "w.csv", ["ignore"] = "phone" };
        return problem;
    }

    private static JsonNode Original() => ToJson(Document.Parse(Everything, "p.yaml"));

    private static bool Fits(JsonNode problem) => Schema.Evaluate(JsonSerializer.SerializeToElement(problem)).IsValid;

    private static string Sorted(IEnumerable<string> keys) => string.Join(' ', keys.Order(StringComparer.Ordinal));

    private static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        (
            node switch
            {
                JsonObject map => map.Select(entry => entry.Value),
                JsonArray list => list,
                _ => [],
            }
        )
            .SelectMany(Descendants)
            .Prepend(node);

    private static JsonNode ToJson(Node node) =>
        node.Kind switch
        {
            NodeKind.Map => new JsonObject(
                node.Entries.Select(entry => KeyValuePair.Create(entry.Key, ToJson(entry.Value)))
            ),
            NodeKind.List => new JsonArray([.. node.Items.Select(ToJson)]),
            _ when bool.TryParse(node.Text, out bool flag) => flag,
            _ when decimal.TryParse(node.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) =>
                number,
            _ => node.Text,
        };
}
