using Dapper;
using Npgsql;
using Workforce.Service.Configuration;
using Workforce.Service.Store;

namespace Workforce.Service.Tests;

/// <summary>What each release wrote, in tests/Releases, still opens whole.</summary>
public sealed class ReleaseTests : IDisposable
{
    private static readonly string Folder = Path.Join(AppContext.BaseDirectory, "Releases");

    private static readonly string[] PricedKeys =
    [
        "cost",
        "badCase",
        "hired",
        "shortages",
        "rentals",
        "changes",
        "bent",
        "reserves",
        "peaks",
        "queues",
    ];

    private readonly Site _site = new();

    public static TheoryData<string> Releases => [.. Directory.GetDirectories(Folder).Select(Path.GetFileName)];

    public void Dispose() => _site.Dispose();

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_problems_and_rosters_give_its_results_and_results_keep_their_fields(string release)
    {
        Copy(release);
        foreach (string file in Directory.GetFiles(_site.Root, "result.json", SearchOption.AllDirectories))
        {
            string folder = Path.GetFileName(Path.GetDirectoryName(file)),
                problem = _site.PathOf(folder == "plan" ? "problem.yaml" : $"{folder}.yaml");
            JsonNode stored = JsonNode.Parse(File.ReadAllText(file));

            // A better forecast may change what the shortages are expected to cost.
            string[] kept = stored["forecast"] is null ? PricedKeys : ["hired", "changes"];
            foreach (string roster in (string[])["roster.csv", "roster.xlsx"])
            {
                JsonNode now = JsonNode.Parse(
                    Workforce("check", problem, _site.PathOf($"{folder}/{roster}"), "--json")
                );
                Assert.All(kept.Where(stored.AsObject().ContainsKey), key =>
                    AssertKept(stored[key], now[key], withValues: true)
                );
            }

            AssertFieldsKept(problem, folder);
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public Task Its_SQLite_store_answers_as_it_did_and_goes_on(string release)
    {
        Copy(release);
        return ServeAsync("sqlite");
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public Task A_backup_of_its_store_needs_no_queue(string release)
    {
        Copy(release);
        File.Delete(_site.PathOf("sqlite/quartz.db"));
        return ServeAsync("sqlite");
    }

    [SkippableTheory]
    [MemberData(nameof(Releases))]
    public async Task Its_PostgreSQL_store_answers_as_it_did_and_goes_on(string release)
    {
        using var postgres = new Postgres();
        Copy(release);
        await using (var connection = new NpgsqlConnection(postgres.ConnectionString + ";Pooling=false"))
        {
            await connection.ExecuteAsync(_site.Read("postgresql/dump.sql"));

            // The store is to be upgraded in place. One that looks restored would run its plan at once, and so change its answers.
            await connection.ExecuteAsync("RESET search_path");
            if (await connection.ExecuteScalarAsync<bool>("SELECT to_regclass('workforce_store') IS NOT NULL"))
            {
                await connection.ExecuteAsync(
                    $"UPDATE workforce_store SET mark = ({Restores.PostgresMark}) WHERE mark IS NOT NULL"
                );
            }
        }

        _site.Variables[Secrets.DatabaseVariable] = postgres.ConnectionString;
        await ServeAsync("postgresql");
    }

    // Once the run has gone on from its saved roster, the rest of its time need not be waited out.
    private static async Task AssertResumesAsync(Client service, string path)
    {
        await service.UntilAsync(path, run => (run["progress"]?["resumedFrom"] ?? run["finishedAt"]) is not null);
        await service.SendAsync("POST", $"{path}/cancel");
        JsonNode ended = await service.UntilAsync(path, run => run["finishedAt"] is not null);

        Assert.NotNull(ended["progress"]["resumedFrom"]);
        Assert.True((bool?)ended["result"]?["verified"], $"{ended}");
    }

    private static string Workforce(params string[] arguments)
    {
        (int code, string output) = Site.Execute(Site.Executable, arguments);
        Assert.True(code == 0, output);
        return output;
    }

    // New fields are welcome. Without values, a list is compared by its first item, and null may stand for anything.
    private static void AssertKept(JsonNode before, JsonNode now, bool withValues)
    {
        switch (before)
        {
            case JsonObject fields when withValues || now is not null:
                Assert.All(fields, field =>
                    Assert.True(
                        now.AsObject().ContainsKey(field.Key)
                            || (!withValues && before.GetPath().EndsWith("hired", StringComparison.Ordinal)),
                        $"{before.GetPath()}.{field.Key} is gone."
                    )
                );
                Assert.All(fields, field => AssertKept(field.Value, now[field.Key], withValues));
                break;
            case JsonArray items when withValues || now is not null:
                Assert.True(!withValues || items.Count == now.AsArray().Count, before.GetPath());
                Assert.All(items.Zip(now.AsArray()).Take(withValues ? int.MaxValue : 1), pair =>
                    AssertKept(pair.First, pair.Second, withValues)
                );
                break;
            case JsonValue number when withValues && number.TryGetValue(out double value):
                Assert.Equal(value, (double)now, 1e-6);
                break;
            default:
                Assert.True(
                    !withValues || JsonNode.DeepEquals(before, now),
                    $"{before?.GetPath()} was {before}, and is {now}."
                );
                break;
        }
    }

    /// <summary>Runs again the commands that wrote this folder.</summary>
    private void AssertFieldsKept(string problem, string folder)
    {
        bool Has(string file) => File.Exists(_site.PathOf($"{folder}/{file}"));
        string now = _site.PathOf($"now-{folder}");
        Workforce(
            Has("analysis.json")
                ? ["analyze", problem, "--out", now, "--time-limit", "10"]
                : ["solve", problem, "--out", now, "--gap", "99%"]
        );
        if (Has("backtest.json"))
        {
            Workforce("backtest", problem, "--out", now, "--periods", "1");
        }

        Assert.All(Directory.GetFiles(_site.PathOf(folder), "*.json"), file =>
            AssertKept(
                JsonNode.Parse(File.ReadAllText(file)),
                JsonNode.Parse(File.ReadAllText(Path.Join(now, Path.GetFileName(file)))),
                withValues: false
            )
        );
    }

    private void Copy(string release)
    {
        foreach (string file in Directory.GetFiles(Path.Join(Folder, release), "*", SearchOption.AllDirectories))
        {
            File.Copy(file, _site.Write(Path.GetRelativePath(Path.Join(Folder, release), file), ""), overwrite: true);
        }
    }

    private async Task ServeAsync(string store)
    {
        JsonNode recorded = JsonNode.Parse(_site.Read($"{store}/answers.json"));
        _site.Variables[Secrets.ApiKeyVariable] = "a-key-of-the-later-release";
        using ServiceProcess service = await _site.ServeAsync("serve.yaml", "--data", store);
        foreach ((string path, JsonNode answer) in recorded["answers"].AsObject())
        {
            AssertKept(answer, await service.GetAsync(path), withValues: true);
        }

        JsonNode paths = (await service.GetAsync("/openapi.json"))["paths"];
        Assert.All(File.ReadAllLines(_site.PathOf("surface/routes.txt")), route =>
            Assert.True(
                route.Split(' ') is [var method, var path] && paths[path]?[method] is not null,
                $"{route} is gone."
            )
        );
        foreach ((string token, string opens) in new[] { ("link", "/api/me"), ("key", "/api/plans/depot") })
        {
            if (recorded[token] is { } given)
            {
                await new Client { Url = service.Url, Key = (string)given }.GetAsync(opens);
            }
        }

        Assert.NotEmpty((await service.GetAsync("/api/plans/depot/week"))["days"].AsArray());
        Assert.Contains("BEGIN:VEVENT", await service.TextAsync((string)recorded["feed"]), StringComparison.Ordinal);
        await AssertResumesAsync(service, (string)recorded["unfinished"]);
        int last = (int)(await service.GetAsync("/api/plans/depot/versions"))["items"][0]["version"];
        JsonNode next = await service.EndAsync((await service.SendAsync("POST", "/api/plans/depot/runs")).Id);
        Assert.Equal(last + 1, (int)next["publishedVersion"]);

        Assert.True(last >= 2, "The run and the edit are both versions.");
        Assert.Equal(
            Enumerable.Range(1, last + 1).Reverse().Select(version => $"{version}"),
            (await service.GetAsync("/api/plans/depot/versions"))["items"].Texts("version")
        );
        string first = (string)(await service.GetAsync("/api/plans/depot/versions?before=2"))["items"][0]["runId"];
        (await service.SendAsync("POST", "/api/plans/depot/versions/1/publish")).Expect(200);
        Assert.Equal(
            await service.TextAsync($"/api/runs/{first}/roster.csv"),
            await service.TextAsync("/api/plans/depot/roster.csv")
        );
    }
}
