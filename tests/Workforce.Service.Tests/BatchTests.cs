using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Quartz;
using Workforce.Cli.Remote;
using Workforce.Core;
using Workforce.Experiments.Design;
using Workforce.Experiments.Reporting;
using Workforce.Experiments.Running;
using Workforce.Formats;
using Workforce.Formats.Output;
using Workforce.Planning;
using Workforce.Service.Configuration;
using Workforce.Service.Running;
using Workforce.Service.Store;
using RunResult = Workforce.Experiments.Running.RunResult;

namespace Workforce.Service.Tests;

/// <summary>Experiments and backtests on a single node. <see cref="ClusterTests"/> has one that loses a node.</summary>
public sealed class BatchTests : IAsyncLifetime, IDisposable
{
    private const string Key = "a-key-that-is-long-enough";

    private readonly Site _site = new();
    private readonly MovableClock _clock = new(DateTimeOffset.UtcNow);
    private LocalService _service;

    public async Task InitializeAsync()
    {
        _site.Write("shop.yaml", Site.Shop);
        _site.Write("endless.yaml", Site.Endless);
        _site.Write("serve.yaml", Site.Config("limits: {queue: 3, timeLimit: 600}"));
        _service = await LocalService.StartAsync(_site, _clock, new Secrets(Key));
    }

    public async Task DisposeAsync() => await _service.DisposeAsync();

    public void Dispose() => _site.Dispose();

    [Fact]
    public async Task An_experiment_gives_the_tables_of_a_local_one_and_leaves_nothing_behind()
    {
        // Two tables have one name, and lie outside the problem's folder.
        _site.Write("staff/list.csv", "name,contract,hourlyCost\nann,c,10\nbo,c,11\ncy,c,12\n");
        _site.Write("wishes/list.csv", "worker,day,kind,cost\nann,2099-01-06,avoid,500\n");
        _site.Write(
            "in/ward.yaml",
            """
            calendar: {start: 2099-01-05, days: 7}
            tasks: [{name: till}]
            contracts: [{name: c, rules: {maxConsecutiveDays: 3}}]
            workers: {file: ../staff/list.csv}
            requests: {file: ../wishes/list.csv}
            demand: [{task: till, amount: {uniform: [0, 3]}, shortageCost: 200}]
            """
        );
        Experiment experiment = Read(
            """
            problems: [in/ward.yaml]
            freshProcess: false
            seeds: [1, 2]
            timeLimits: [600]
            solvers:
              - {algorithm: annealing, exact: false, iterations: 60}
              - {algorithm: tabu, exact: false, iterations: 40, startFrom: annealing}
            variants:
              - {name: dear, set: {"demand[0].shortageCost": 900}}
              - {name: impossible, set: {"demand[0]": {task: till, amount: 4}}}
              - {name: no table, set: {workers.file: none.csv}}
              - {name: no task, set: {"demand[0].task": none}}
            """
        );
        string[] Table(ImmutableArray<RunResult> results)
        {
            string[] lines = CsvTables.Runs(new ExperimentReport(experiment, Machine.Describe(), results)).Split('\n');
            return
            [
                lines[0],
                .. results.Select(result =>
                    $"{result.Run} {result.Status} {result.Cost} {result.Plan?.Evaluations} {result.Message} {result.Measurement.IsBadInput}"
                ),
            ];
        }

        ImmutableArray<RunResult> remote = await RunAsync(experiment),
            local = new ExperimentRunner(experiment, Folder("local"), Machine.Describe(), []).RunAll(_ => { }, default);

        Assert.Equal(Table(local), Table(remote));
        Assert.Equal(["error", "feasible", "infeasible"], remote.Select(result => result.Status).Distinct().Order());
        Assert.Equal(
            _site.Read($"local/{local[1].Folder}/roster.csv"),
            _site.Read($"remote/{remote[1].Folder}/roster.csv")
        );
        Assert.Empty((await _service.GetAsync("/api/batches"))["items"].AsArray());
        Assert.Equal(0, await _service.Get<RunStore>().CountAsync(RunState.Succeeded));

        RunResult again = (await RunAsync(experiment))[0];
        Assert.Equal((true, remote[0].Measurement), (again.IsResumed, again.Measurement));
        Assert.Equal((string)(await _service.GetAsync("/api/node"))["name"], again.Measurement.Node.Name);
    }

    [Fact]
    public async Task Runs_go_on_without_their_client_unseen_by_planners_and_are_collected_later_or_expire()
    {
        Experiment experiment = Read("problems: [shop.yaml]\nseeds: [1, 2, 3]");
        async Task<JsonNode> LoseClientAsync(string folder)
        {
            await SchedulerAsync(scheduler => scheduler.Standby());
            await Assert.ThrowsAsync<IOException>(() =>
                RunAsync(experiment, (_, _) => throw new IOException(), folder)
            );

            // The batch has filled the queue, but only for batches.
            string upload = await _service.SubmitAsync(Samples.Tiny);
            await SchedulerAsync(scheduler => scheduler.Start());
            await _service.EndAsync(upload);
            return (await _service.UntilAsync("/api/batches", list => IsIdle(list["items"][0])))["items"][0];
        }

        string id = (string)(await LoseClientAsync("remote"))["id"];
        Assert.Equal(["submitted"], (await _service.GetAsync("/api/runs"))["items"].Texts("kind"));
        Assert.Equal(["1", "1", "1"], (await _service.GetAsync($"/api/runs?batch={id}"))["items"].Texts("attempts"));

        // With the queue shut, only runs that were solved before can end.
        await SchedulerAsync(scheduler => scheduler.Standby());
        Assert.Equal([true, true, true], (await RunAsync(experiment)).Select(result => result.IsResumed));

        await LoseClientAsync("abandoned");
        await _service.Get<BatchStore>().RemoveOldAsync(_clock.GetUtcNow().AddMinutes(-10));
        Assert.Single((await _service.GetAsync("/api/batches"))["items"].AsArray());
        _clock.MoveTo(_clock.GetUtcNow().AddDays(BatchStore.KeepDays + 1));
        await _service.UntilAsync("/api/batches", list => list["items"].AsArray().Count == 0);
        Assert.Equal(2, await _service.Get<RunStore>().CountAsync(RunState.Succeeded));
    }

    [Fact]
    public async Task A_run_gives_way_to_a_plan_ignores_a_second_firing_and_is_dropped_by_an_interruption()
    {
        using var stop = new CancellationTokenSource();
        Task<ImmutableArray<RunResult>> running = RunAsync(
            Read("problems: [endless.yaml]\nseeds: [1, 2]\ntimeLimits: [600]"),
            cancellation: stop.Token
        );
        JsonNode list = await _service.UntilAsync("/api/batches", list =>
            list["items"].AsArray() is [var batch] && batch["running"].AsArray().Count > 0
        );
        string id = list["items"][0]["running"].Texts().Single();
        await _service.SolvingAsync(id);
        Assert.False(await _service.Get<Runner>().ExecuteAsync(id, default));

        _site.Write("shop.yaml", Site.Endless);
        string night = await _service.RunPlanAsync();
        await _service.UntilAsync($"/api/runs/{id}", run => (string)run["progress"]["phase"] == "waiting");
        await _service.SolvingAsync(night);
        await _service.CancelAsync(night);
        await _service.UntilAsync($"/api/runs/{id}", run => (string)run["progress"]["phase"] == "searching");

        await stop.CancelAsync();
        Assert.Empty(await running);
        Assert.True(IsIdle((await _service.GetAsync("/api/batches"))["items"][0]));

        // The node's one lane for batches is free again.
        Assert.Single(await RunAsync(Read("problems: [tiny.yaml]")));
    }

    [Fact]
    public async Task A_backtest_gives_the_totals_of_a_local_one_also_after_its_client_was_killed()
    {
        var history = new StringBuilder("date,calls\n");
        for (int day = 0; day < 70; day++)
        {
            history.Append(Core.Text.Message.Of($"{new DateOnly(2026, 1, 5).AddDays(day)},{10 + (day * 37 % 23)}\n"));
        }

        _site.Write("calls.csv", history.ToString());
        string path = _site.Write(
            "desk.yaml",
            """
            calendar: {days: 7}
            tasks: [{name: desk}]
            contracts: [{name: crew, pool: 4, hourlyCost: 11}]
            history: {file: calls.csv, forecast: auto, country: none}
            demand: [{task: desk, amount: {history: calls, scale: 0.1}, shortageCost: 100}]
            scenarios: {count: 30}
            """
        );
        _site.Variables[Secrets.ApiKeyVariable] = Key;
        string[] command =
        [
            Site.Executable,
            .. "backtest desk.yaml --periods 3 --lead 2 --time-limit 900 --set demand[0].shortageCost=271".Split(' '),
            "--server",
            _service.Url,
        ];

        await SchedulerAsync(scheduler => scheduler.Standby());
        using (_site.Start(command))
        {
            await _service.UntilAsync("/api/batches", list =>
                list["items"].AsArray() is [var batch] && batch["queued"].AsArray().Count == 3
            );
        }

        await SchedulerAsync(scheduler => scheduler.Start());
        await _service.UntilAsync("/api/batches", list => IsIdle(list["items"][0]));
        ServiceProcess client = _site.Start(command);
        var dearer = new ReadOptions
        {
            Overrides = new Dictionary<string, string> { ["demand[0].shortageCost"] = "271" },
        };
        var options = new BacktestOptions
        {
            Periods = 3,
            LeadDays = 2,
            Solve = new() { Threads = 1, TimeLimit = TimeSpan.FromMinutes(15) },
        };
        Backtest local = await Plans.Solvers.PlanAsync(planner =>
            planner.Backtest(ProblemFile.Read(path, dearer), options)
        );
        BacktestFiles.Write(_site.PathOf("local"), local);

        Assert.True(await client.ExitAsync() == 0, client.Log);
        Assert.Contains("Reused 3 periods", client.Log, StringComparison.Ordinal);
        Assert.DoesNotContain(Key, client.Log, StringComparison.Ordinal);
        Assert.Equal(_site.Read("local/backtest.json"), _site.Read("out/backtest.json"));
        Assert.Empty((await _service.GetAsync("/api/batches"))["items"].AsArray());
    }

    [Fact]
    public async Task A_wrong_address_key_role_limit_or_release_is_named()
    {
        static void Refused(string words, Action act) =>
            Assert.Contains(words, Assert.Throws<InputException>(act).Message, StringComparison.Ordinal);
        static void Open(string url, string key) => RemoteService.Open([url], key, default).Dispose();
        async Task RunRefusedAsync(string words, string experiment, string key) =>
            Assert.Contains(
                words,
                (await Assert.ThrowsAsync<InputException>(() => RunAsync(Read(experiment), key: key))).Message,
                StringComparison.Ordinal
            );

        Refused("needs a key. Set WORKFORCE_API_KEY", () => Open(_service.Url, null));
        Refused("does not know the key", () => Open(_service.Url, Key + "?"));
        Refused("is not the API", () => Open(_service.Url + "/api", Key));
        Refused("not the address", () => Open(_service.Url["http://".Length..], Key));
        Assert.DoesNotContain(
            "secret",
            Assert
                .Throws<InputException>(() =>
                    Open(_service.Url.Replace("//", "//pat:secret@", StringComparison.Ordinal), Key)
                )
                .Message,
            StringComparison.Ordinal
        );
        Answer viewer = await _service.PostJsonAsync("/api/keys", """{"name": "Pat", "roles": {"*": "view"}}""");
        await RunRefusedAsync("the role plan on *", "problems: [shop.yaml]", (string)viewer.Json["key"]);
        await RunRefusedAsync("allows 600 s", "problems: [shop.yaml]\ntimeLimits: [601]", Key);

        await using WebApplication older = StartOlderRelease();
        Refused("older release", () => Open(older.Urls.Single(), Key));
        Refused("does not answer (status 503", () => Open(older.Urls.Single() + "/down", Key));
    }

    [Fact]
    public async Task Work_that_cannot_be_done_is_refused()
    {
        string none = new('0', 64),
            file = $$"""{"path": "a.yaml", "sha256": "{{none}}"}""";
        Task<Answer> AddAsync(string work) =>
            _service.PostJsonAsync(
                "/api/batches/b/runs",
                $$$"""{"name": "a", "options": {}, "work": { {{{work}}} }}"""
            );
        string whole = $"\"files\": [{file}], \"threads\": 1";

        (await AddAsync("\"files\": [null], \"threads\": 1")).Refused(400, "work.files");
        (await AddAsync($"\"files\": [{file}, {file}], \"threads\": 1")).Refused(400, "work.files");
        (await AddAsync($"\"files\": [{file}]")).Refused(400, "work.threads");
        (await AddAsync(whole + ", \"set\": {\"name\": null}")).Refused(400, "work.set");
        (await AddAsync(whole + ", \"algorithm\": \"exact\", \"exact\": false")).Refused(400, "work.exact");
        (await AddAsync(whole + ", \"iteration\": 5")).Expect(400);
        (await AddAsync(whole)).Refused(404, "no batch");

        (await _service.PostJsonAsync("/api/batches", """{"id": "b", "name": "by hand"}""")).Expect(200);
        (await _service.SendAsync("PUT", $"/api/batches/b/files/{none}", Site.Shop)).Refused(400, "not the hash");
        string failed = (await AddAsync(whole)).Id;
        Assert.Equal("input", (string)(await _service.EndAsync(failed, "failed"))["error"]["reason"]);

        // Only a batch that is begun again has another try at it.
        Assert.Equal(failed, (await AddAsync(whole)).Id);
        (await _service.PostJsonAsync("/api/batches", """{"id": "b", "name": "by hand"}""")).Expect(200);
        Assert.NotEqual(failed, (await AddAsync(whole)).Id);
    }

    private static bool IsIdle(JsonNode batch) =>
        batch["queued"].AsArray().Count + batch["running"].AsArray().Count == 0;

    /// <summary>Has a description without batches, and below <c>/down</c> no database.</summary>
    private static WebApplication StartOlderRelease()
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore();
        builder.Services.AddRouting();
        WebApplication app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        app.MapGet("/openapi.json", () => """{"paths": {"/api/runs": {}}}""");
        app.MapGet("/down/api/node", () => Results.StatusCode(503));
        app.Start();
        return app;
    }

    private Experiment Read(string text)
    {
        _site.Write("tiny.yaml", Samples.Tiny);
        return ExperimentFile.Read(_site.Write("experiment.yaml", text), threads: 1);
    }

    private OutputFolder Folder(string name) => ExperimentFiles.OpenFolder(_site.PathOf(name));

    private async Task SchedulerAsync(Func<IScheduler, ValueTask> act) =>
        await act(await _service.Get<ISchedulerFactory>().GetScheduler());

    // The client blocks, as a command may.
    private Task<ImmutableArray<RunResult>> RunAsync(
        Experiment experiment,
        Action<int, int> whileWaiting = null,
        string folder = "remote",
        string key = Key,
        CancellationToken cancellation = default
    ) =>
        Task
            .Factory.StartNew(
                () =>
                {
                    using var service = RemoteService.Open([_service.Url], key, cancellation);
                    return new RemoteExperiment(
                        experiment,
                        Folder(folder),
                        service,
                        _ => { },
                        whileWaiting ?? ((_, _) => { }),
                        cancellation
                    ).RunAll();
                },
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            )
            .WaitAsync(TimeSpan.FromMinutes(2), CancellationToken.None);
}
