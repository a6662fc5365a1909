using System.Text;
using Dapper;
using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Service.Configuration;
using Workforce.Service.Plans;
using Workforce.Service.Store;

namespace Workforce.Service.Tests;

public sealed class StoreTests : IAsyncLifetime, IDisposable
{
    private readonly Site _site = new();
    private readonly MovableClock _clock = new(new DateTimeOffset(2099, 1, 1, 12, 0, 0, TimeSpan.Zero));
    private readonly Database _database;
    private readonly RunStore _runs;
    private readonly AttemptStore _attempts;
    private readonly PlanStore _plans;

    public StoreTests()
    {
        _database = Database.Open(_site.PathOf("data"), null);
        (_runs, _attempts, _plans) = (
            new RunStore(_database, _clock),
            new AttemptStore(_database, _clock),
            new PlanStore(_database)
        );
    }

    public Task InitializeAsync() => Schema.MigrateAsync(_database, Schema.Migrations);

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        _database.Dispose();
        _site.Dispose();
    }

    [Fact]
    public async Task Migrations_apply_once_and_whole_and_a_newer_schema_is_refused()
    {
        Run run = await StartAsync();
        ImmutableArray<string> later = Schema.Migrations.Add(
            "ALTER TABLE workforce_runs ADD COLUMN owner TEXT DEFAULT 'us'"
        );
        await Assert.ThrowsAnyAsync<System.Data.Common.DbException>(() =>
            Schema.MigrateAsync(_database, later.Add("NOT SQL"))
        );
        await Schema.MigrateAsync(_database, Schema.Migrations);
        await Schema.MigrateAsync(_database, later);
        await Schema.MigrateAsync(_database, later);

        Assert.Equal(
            (run.Id, "us"),
            await _database.ReadAsync(connection =>
                connection.QuerySingleAsync<(string, string)>("SELECT id, owner FROM workforce_runs")
            )
        );
        InputException refusal = await Assert.ThrowsAsync<InputException>(() =>
            Schema.MigrateAsync(_database, Schema.Migrations)
        );
        Assert.Contains($"schema version {later.Length}", refusal.Message, StringComparison.Ordinal);
    }

    // With a write-ahead log, only the setting FULL, which is 2, keeps a commit through a power cut.
    [Fact]
    public async Task SQLite_syncs_every_commit() =>
        Assert.Equal(
            2,
            await _database.ReadAsync(connection => connection.ExecuteScalarAsync<int>("PRAGMA synchronous"))
        );

    [Theory]
    [InlineData(Npgsql.PostgresErrorCodes.DiskFull, true)]
    [InlineData(Npgsql.PostgresErrorCodes.AdminShutdown, true)]
    [InlineData(Npgsql.PostgresErrorCodes.CannotConnectNow, true)]
    [InlineData(Npgsql.PostgresErrorCodes.UniqueViolation, false)]
    public void A_full_or_restarting_PostgreSQL_is_waited_for(string code, bool isWaitedFor) =>
        Assert.Equal(isWaitedFor, Database.IsUnavailable(new Npgsql.PostgresException("", "ERROR", "ERROR", code)));

    [Fact]
    public void Two_services_cannot_share_a_folder() =>
        Assert.Contains(
            "Another service",
            Assert.Throws<InputException>(() => Database.Open(_site.PathOf("data"), null)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public async Task Only_the_latest_attempt_can_write_and_a_repeated_commit_publishes_once()
    {
        Run first = await StartAsync(),
            second = (await _attempts.ClaimAsync(first.Id, "b", null)).ToRun();

        Assert.Null(await _attempts.SaveAsync(first, null, new StoredFile("roster.csv", [1])));
        Assert.Empty(await _runs.FilesAsync(first.Id, FileRole.Checkpoint));
        Assert.Equal(Commit.Superseded, await _attempts.FinishAsync(first, Published(1, "first"), false));
        Assert.Equal(Commit.Done, await _attempts.FinishAsync(second, Published(1, "second"), false));
        Assert.Equal(Commit.Done, await _attempts.FinishAsync(second, Published(2, "again"), false));
        Assert.Null(await _attempts.ClaimAsync(first.Id, "c", null));
        Assert.Equal(1, (await _plans.LatestAsync("shop")).Version);
        Assert.Equal("second"u8.ToArray(), await _runs.FileAsync(first.Id, FileRole.Output, "roster.csv"));
    }

    [Fact]
    public async Task A_run_passes_to_another_node_only_once_its_own_has_been_silent()
    {
        TimeSpan lease = TimeSpan.FromHours(2);
        void Pass(double hours) => _clock.MoveTo(_clock.GetUtcNow().AddHours(hours));
        Run run = await StartAsync();

        Pass(1.5);
        Assert.Null(await _attempts.ClaimAsync(run.Id, "b", null, lease));
        await _attempts.SaveAsync(run, null, null);
        Pass(1.5);
        Assert.Null(await _attempts.ClaimAsync(run.Id, "b", null, lease));
        Pass(1);
        Assert.Equal(2, (await _attempts.ClaimAsync(run.Id, "b", null, lease)).Attempts);

        // A node that comes back under its name need not wait for itself.
        Assert.Equal(3, (await _attempts.ClaimAsync(run.Id, "b", null, lease)).Attempts);
    }

    [Fact]
    public async Task A_plan_s_second_run_cannot_start_while_its_first_is_under_way()
    {
        Run first = await StartAsync();
        (_, Run second) = await _runs.AddAsync(
            Run.New(RunKind.Manual, "shop", "shop", new RunOptions(), _clock.GetUtcNow()),
            [],
            null,
            null,
            9
        );

        Assert.Null(await _attempts.ClaimAsync(second.Id, "b", null));
        await _attempts.FinishAsync(first, Published(1, "first"), false);
        Assert.NotNull(await _attempts.ClaimAsync(second.Id, "b", null));
    }

    [Fact]
    public async Task Retention_keeps_the_last_good_roster_and_runs_that_have_not_ended()
    {
        List<Run> runs = [];
        foreach (
            Ending ending in new[]
            {
                Published(1, "old"),
                Published(2, "last good"),
                Ending.Failed(FailureReason.Input, "Bad."),
            }
        )
        {
            runs.Add(await StartAsync());
            await _attempts.FinishAsync(runs[^1], ending, false);
        }

        runs.Add(await StartAsync());
        await _runs.RemoveOldAsync(_clock.GetUtcNow().AddDays(-1));
        Assert.Equal(4, (await _runs.ListAsync(null, null, null, 9)).Length);
        await _runs.RemoveOldAsync(_clock.GetUtcNow().AddDays(1));
        await _plans.RemoveOldAsync("shop", 1);

        Assert.Equal([runs[3].Id, runs[1].Id], (await _runs.ListAsync(null, null, null, 9)).Select(run => run.Id));
        Assert.Empty(await _runs.FilesAsync(runs[0].Id, FileRole.Output));
        Assert.Equal("last good"u8.ToArray(), await _runs.FileAsync(runs[1].Id, FileRole.Output, "roster.csv"));
        Assert.Equal(
            [1, 2],
            (await _plans.DaysAsync("shop", DateOnly.MinValue, DateOnly.MaxValue)).Select(day => day.Version)
        );
    }

    [Fact]
    public async Task Only_a_duty_that_an_absence_took_away_is_remembered_as_lost()
    {
        await PublishAsync(await ReadAsync(Site.Shop), worker: 2);
        await PublishAsync(await ReadAsync(Site.Shop), worker: 0);
        string bothIll = Site
            .Shop.Replace("hourlyCost: 10", "unavailable: [2099-01-05]", StringComparison.Ordinal)
            .Replace("hourlyCost: 12", "unavailable: [2099-01-05]", StringComparison.Ordinal);
        await PublishAsync(await ReadAsync(bothIll), worker: 1);
        await PublishAsync(await ReadAsync(bothIll), worker: 1);

        Published previous = (await ReadAsync(bothIll)).Problem.Published;
        Assert.Equal(
            [0, Roster.Idle, Roster.Idle],
            Enumerable.Range(0, 3).Select(worker => previous.Lost(0, worker, 0))
        );
        Assert.Equal(Roster.Idle, (await ReadAsync(Site.Shop)).Problem.Published.Lost(0, 0, 0));
    }

    [Fact]
    public async Task The_problem_s_own_previous_roster_lies_under_the_published_days()
    {
        _site.Write("before.csv", "worker,date,task\ncy,2099-01-04,till\ncy,2099-01-05,till\n");
        string problem = Site.Shop + "previous: {roster: before.csv, from: 2099-01-01, to: 2099-01-05}";
        Assert.Equal(0, (await ReadAsync(problem)).Problem.Published.Duty(0, 2, 0));
        await PublishAsync(await ReadAsync(problem), worker: 0);

        Published previous = (await ReadAsync(problem)).Problem.Published;
        Assert.Equal((4, 4, 50.0), (previous.PastDays, previous.CoveredDays.Count, previous.ChangeCost));
        Assert.Equal((0, Roster.Idle, 0), (previous.Duty(0, 2, -1), previous.Duty(0, 2, 0), previous.Duty(0, 0, 0)));
    }

    [Fact]
    public async Task Days_that_are_over_stay_frozen_in_a_calendar_that_does_not_roll()
    {
        await PublishAsync(await ReadAsync(Site.Shop), worker: 0);

        // It is already the 7th in Berlin.
        _clock.MoveTo(new DateTimeOffset(2099, 1, 6, 23, 30, 0, TimeSpan.Zero));
        Assert.Equal([0, 1, 2], (await ReadAsync(Site.Shop)).Problem.Published.FrozenDays.Order());
        _clock.MoveTo(new DateTimeOffset(2099, 1, 9, 12, 0, 0, TimeSpan.Zero));
        Assert.Contains(
            "have passed",
            (await Assert.ThrowsAsync<InputException>(() => ReadAsync(Site.Shop))).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("till", "desk", "'till' is no longer listed")]
    [InlineData("2099-01-05", "monday", "needs a calendar with dates")]
    [InlineData("days: 4", "days: -4", "is negative")]
    [InlineData("contracts: [{name: staff, rules: {maxConsecutiveDays: 3}}]", "contracts: []", "contracts")]
    public async Task A_problem_that_no_longer_fits_its_plan_is_explained(string old, string edited, string words)
    {
        await PublishAsync(await ReadAsync(Site.Shop), worker: 0);

        InputException refusal = await Assert.ThrowsAsync<InputException>(() =>
            ReadAsync(Site.Shop.Replace(old, edited, StringComparison.Ordinal))
        );
        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("05/01/2099")]
    [InlineData("01/05/2099")]
    public async Task The_calendar_settles_an_edited_roster_s_dates(string date)
    {
        Problem problem = (await ReadAsync(Site.Shop)).Problem;

        Roster roster = RunFiles.ReadRoster(
            new StoredFile("edited.csv", Encoding.UTF8.GetBytes($"worker,date,task\ncy,{date},till\n")),
            problem
        );

        Assert.Equal([new Duty(0, 2, 0, 0, 0)], roster.Duties);
    }

    [Fact]
    public async Task The_example_config_gives_a_problem_that_rolls()
    {
        ServiceConfig config = ConfigFile.Read(
            Path.Join(Site.Configs, "service", "workforce.yaml"),
            null,
            null,
            hasKey: false
        );

        _clock.MoveTo(new DateTimeOffset(2028, 1, 1, 12, 0, 0, TimeSpan.Zero));

        Assert.Equal(
            new DateOnly(2028, 1, 2),
            (await new PlanReader(_plans, _runs, _clock).ReadAsync(config.Plans.Single())).Problem.Calendar.StartDate
        );
    }

    private static Ending Published(int version, string text) =>
        new(RunState.Succeeded, [new StoredFile("roster.csv", Encoding.UTF8.GetBytes(text))])
        {
            Update = new PlanUpdate("shop", version - 1, "service", text)
            {
                Publication = new Publication(
                    "shop",
                    version,
                    new Legend(null, [], [], []),
                    [new PublishedDay(new DateOnly(2099, 1, version), version, [], [])]
                ),
            },
        };

    private async Task<Run> StartAsync()
    {
        (_, Run run) = await _runs.AddAsync(
            Run.New(RunKind.Manual, "shop", "shop", new RunOptions(), _clock.GetUtcNow()),
            [],
            null,
            null,
            9
        );
        return (await _attempts.ClaimAsync(run.Id, "a", null)).ToRun();
    }

    private Task<PlanProblem> ReadAsync(string problem)
    {
        _site.Write("shop.yaml", problem);
        return new PlanReader(_plans, _runs, _clock).ReadAsync(
            ConfigFile.Read(_site.Write("serve.yaml", Site.Config()), null, null, hasKey: false).Plans[0]
        );
    }

    // One duty, on the first day.
    private async Task PublishAsync(PlanProblem posed, int worker) =>
        Assert.Equal(
            Commit.Done,
            await _attempts.FinishAsync(
                await StartAsync(),
                new Ending(RunState.Succeeded, [])
                {
                    Update = new PlanUpdate("shop", posed.State.Revision, "service", "")
                    {
                        Publication = Publications.Of(posed, Roster.Of(posed.Problem, [new Duty(0, worker, 0, 0, 0)])),
                    },
                },
                false
            )
        );
}
