using Npgsql;
using Workforce.Service.Configuration;

namespace Workforce.Service.Tests;

public sealed class ClusterTests
{
    private const int FailoverSeconds = 6,
        Seeds = 6;

    [SkippableFact]
    public async Task Runs_pass_from_a_silent_or_dead_node_but_not_from_a_busy_one_and_each_counts_once()
    {
        using var postgres = new Postgres();
        using var site = new Site();
        site.Variables[Secrets.DatabaseVariable] = postgres.ConnectionString;
        site.Write("shop.yaml", Site.Endless);
        string[] outputs = ["one", "two"];
        ServiceProcess[] nodes = await Task.WhenAll(
            outputs.Select(output =>
                site.ServeAsync(
                    site.Write(
                        $"{output}.yaml",
                        Site.Config($"failoverSeconds: {FailoverSeconds}", output: output)
                            .Replace("threads: 1", "threads: 2", StringComparison.Ordinal)
                    )
                )
            )
        );
        string id = await nodes[0].RunPlanAsync(),
            owner = (string)(await nodes[1].SolvingAsync(id))["node"];
        (ServiceProcess first, ServiceProcess second) =
            nodes[0].Name == owner ? (nodes[0], nodes[1]) : (nodes[1], nodes[0]);

        // The first node takes one of the experiment's runs too, which waits there for the plan's to end.
        Task busy = Task.Delay(TimeSpan.FromSeconds(FailoverSeconds * 1.3));
        site.Write("tiny.yaml", Samples.Tiny);
        site.Write("seeds.yaml", $"problems: [tiny.yaml]\nseeds: [{string.Join(", ", Enumerable.Range(1, Seeds))}]");
        ServiceProcess client = site.Start(
            Site.Executable,
            "experiment",
            "seeds.yaml",
            "--server",
            $"{second.Url},{first.Url}"
        );
        await client.LoggedAsync($"{Seeds - 1}/{Seeds}");
        string held = (await second.GetAsync("/api/batches"))["items"][0]["running"].Texts().Single();
        client.Signal("STOP");
        await busy;
        Assert.Equal(1, (int)(await second.GetAsync($"/api/runs/{id}"))["attempts"]);

        first.Signal("STOP");
        Assert.Equal(second.Name, (string)(await second.SolvingAsync(id, attempt: 2))["node"]);

        // Before the first node wakes: on a busy machine it may take the run back ahead of the kill.
        await CrashTests.UseUpTimeAsync(new NpgsqlConnection(postgres.ConnectionString), id);
        first.Signal("CONT");
        await first.LoggedAsync("was taken over");

        second.Signal("KILL");
        JsonNode ended = await first.EndAsync(id);

        Assert.Equal(
            (3, first.Name, 1),
            ((int)ended["attempts"], (string)ended["node"], (int)ended["publishedVersion"])
        );
        Assert.Equal(1, (int)(await first.GetAsync("/api/plans/shop"))["roster"]["version"]);
        Assert.Single((await first.GetAsync("/api/runs"))["items"].AsArray());
        Assert.Equal(
            await first.TextAsync($"/api/runs/{id}/roster.csv"),
            site.Read($"{outputs[Array.IndexOf(nodes, first)]}/roster.csv")
        );
        Assert.False(Directory.Exists(site.PathOf(ServiceConfig.DefaultData)));

        Assert.True((int)(await first.EndAsync(held))["attempts"] > 1);
        client.Signal("CONT");
        Assert.True(await client.ExitAsync() == 0, client.Log);
        Assert.Contains($"{second.Url} does not answer", client.Log, StringComparison.Ordinal);
        string[] rows = site.Read("out/seeds/runs.csv").Trim().Split('\n')[1..];
        Assert.Equal(
            Enumerable.Range(1, Seeds).Select(seed => $"{seed} 2 optimal"),
            rows.Select(row => string.Join(' ', row.Split(',')[4..7]))
        );
        Assert.Empty((await first.GetAsync("/api/batches"))["items"].AsArray());
    }
}

public sealed class DatabaseRestartTests
{
    [SkippableFact]
    public async Task Runs_outlast_a_restart_of_the_database_and_an_edit_made_during_one_is_kept()
    {
        using var postgres = new Postgres();
        using var site = new Site();
        site.Variables[Secrets.DatabaseVariable] = postgres.Uri;
        site.Write("shop.yaml", Site.Endless);
        ServiceProcess service = await site.ServeAsync(site.Write("serve.yaml", Site.Config(timeLimit: 8)));
        string night = await service.RunPlanAsync();
        await service.UntilAsync($"/api/runs/{night}", run => run["inputs"].AsArray().Count > 0);
        site.Write("shop.yaml", Site.Shop);
        (
            await service.SendAsync(
                "PUT",
                "/api/plans/shop/roster?force=true",
                "worker,date,task\ncy,2099-01-05,till\n"
            )
        ).Expect(200);
        string[] uploads =
        [
            await service.SubmitAsync(Site.Endless, timeLimit: 2),
            await service.SubmitAsync(Samples.Tiny),
        ];

        postgres.Stop();
        (await service.SendAsync("GET", "/readyz")).Refused(503, "database");
        (await service.SendAsync("POST", "/api/runs", Samples.Tiny)).Refused(503, "database");
        await service.GetAsync("/healthz");
        Assert.Equal(0, await service.MetricAsync("workforce_database_up"));
        await service.LoggedAsync("waits for the database");
        Assert.Contains("cy,1", site.Read("out/roster.csv"), StringComparison.Ordinal);
        postgres.Start();

        await service.GetAsync("/readyz");
        Assert.Equal(2, (int)(await service.EndAsync(night))["publishedVersion"]);
        Assert.Contains("starts again", service.Log, StringComparison.Ordinal);
        Assert.Contains("cy,1", site.Read("out/roster.csv"), StringComparison.Ordinal);
        await Task.WhenAll(uploads.Select(id => service.EndAsync(id)));
        Assert.Equal(4, (await service.GetAsync("/api/runs"))["items"].AsArray().Count);
        Assert.DoesNotContain(Postgres.Password, service.Log, StringComparison.Ordinal);
    }
}
