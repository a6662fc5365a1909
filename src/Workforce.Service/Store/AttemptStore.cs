using System.Data.Common;
using Dapper;

namespace Workforce.Service.Store;

/// <summary>How a run ends.</summary>
internal sealed record Ending(RunState State, IReadOnlyList<StoredFile> Files)
{
    public RunResult? Result { get; init; }

    public RunError? Error { get; init; }

    public RunProgress? Progress { get; init; }

    /// <summary>What a plan's run does to its plan.</summary>
    public PlanUpdate? Update { get; init; }

    public static Ending Failed(FailureReason reason, string message) =>
        new(RunState.Failed, []) { Error = new RunError(reason, message) };
}

internal enum Commit
{
    Done,

    /// <summary>A later attempt has taken over the run, or its batch has dropped it.</summary>
    Superseded,

    /// <summary>The plan was changed meanwhile.</summary>
    Outdated,
}

/// <summary>
/// What a node writes while it solves. Each start of a run raises its count of attempts, and every write names the attempt that
/// makes it. So a node that was taken for dead, and is not, can change nothing.
/// </summary>
internal sealed class AttemptStore(Database database, TimeProvider clock)
{
    private const string Owned = "id = @Id AND attempts = @Attempts AND state = 'running'";

    private long Now => clock.GetUtcNow().ToUnixTimeMilliseconds();

    /// <summary>Null where the run has ended, or where a takeover has let Quartz overlook another run of its plan. It is then queued again.</summary>
    /// <param name="lease">Another node's attempt keeps the run for so long after its last sign of life, and the result is null too.</param>
    public Task<RunRow?> ClaimAsync(string id, string node, string? traceId, TimeSpan? lease = null) =>
        database.WriteAsync(async connection =>
            await connection.ExecuteAsync(
                $"""
                UPDATE workforce_runs SET state = 'running', attempts = attempts + 1, crashes = crashes + CASE state WHEN 'running' THEN 1 ELSE 0 END,
                    node = @node, trace_id = @traceId, started_at = COALESCE(started_at, @Now), beat_at = @Now
                WHERE id = @id AND {RunStore.Active}
                    AND NOT (state = 'running' AND node <> @node AND beat_at > @silentSince)
                    AND NOT EXISTS (SELECT 1 FROM workforce_runs other WHERE other.plan = workforce_runs.plan AND other.state = 'running' AND other.id <> @id)
                """,
                new
                {
                    id,
                    node,
                    traceId,
                    Now,
                    silentSince = Now - (long?)lease?.TotalMilliseconds ?? long.MaxValue,
                }
            ) == 0
                ? null
                : await RunStore.FindAsync(connection, id)
        );

    public Task KeepInputsAsync(Run run, IReadOnlyList<StoredFile> inputs) =>
        database.WriteAsync(async connection =>
        {
            bool isOwned =
                await connection.ExecuteScalarAsync<int>(
                    $"SELECT COUNT(*) FROM workforce_runs WHERE {Owned}",
                    new { run.Id, run.Attempts }
                ) > 0;
            await (isOwned ? RunStore.PutFilesAsync(connection, run.Id, FileRole.Input, inputs) : Task.CompletedTask);
            return isOwned;
        });

    /// <param name="release">Puts the run back in the queue.</param>
    /// <returns>Whether the run is to be cancelled, or null where the attempt is superseded.</returns>
    public Task<bool?> SaveAsync(Run run, RunProgress? progress, StoredFile? checkpoint, bool release = false) =>
        database.WriteAsync(async connection =>
        {
            bool? isCancelled = await connection.ExecuteScalarAsync<bool?>(
                $"UPDATE workforce_runs SET progress = COALESCE(@progress, progress), state = @state, beat_at = @Now WHERE {Owned} RETURNING cancel_requested",
                new
                {
                    run.Id,
                    run.Attempts,
                    progress = Json.Write(progress),
                    state = Json.Name(release ? RunState.Queued : RunState.Running),
                    Now,
                }
            );
            if (isCancelled is not null && checkpoint is not null)
            {
                await RunStore.PutFilesAsync(connection, run.Id, FileRole.Checkpoint, [checkpoint]);
            }

            return isCancelled;
        });

    /// <summary>Stores the state, the files and the published days together. It may be repeated where the answer was lost.</summary>
    public Task<Commit> FinishAsync(Run run, Ending ending, bool owesWebhook) =>
        database.WriteAsync(async connection =>
        {
            RunRow? row = await RunStore.FindAsync(connection, run.Id);
            return row?.Attempts != run.Attempts ? Commit.Superseded
                : row.State != RunState.Running ? Commit.Done
                : await PlanUpdates.IsOutdatedAsync(connection, ending.Update) ? Commit.Outdated
                : await EndAsync(connection, run, ending, owesWebhook);
        });

    /// <summary>Stores an edit as a run that has already ended.</summary>
    public Task<Commit> AddEditAsync(Run run, IReadOnlyList<StoredFile> inputs, Ending ending) =>
        database.WriteAsync(async connection =>
        {
            if (await PlanUpdates.IsOutdatedAsync(connection, ending.Update))
            {
                return Commit.Outdated;
            }

            await RunStore.InsertAsync(connection, run);
            await RunStore.PutFilesAsync(connection, run.Id, FileRole.Input, inputs);
            return await EndAsync(connection, run, ending, owesWebhook: false);
        });

    /// <summary>Commits an update that needs no run, as it makes no new version.</summary>
    public Task<Commit> ApplyAsync(PlanUpdate update) =>
        database.WriteAsync(async connection =>
        {
            if (await PlanUpdates.IsOutdatedAsync(connection, update))
            {
                return Commit.Outdated;
            }

            await PlanUpdates.ApplyAsync(connection, update, run: null, Now);
            return Commit.Done;
        });

    private async Task<Commit> EndAsync(DbConnection connection, Run run, Ending ending, bool owesWebhook)
    {
        long now = Now;
        await connection.ExecuteAsync(
            """
            UPDATE workforce_runs SET state = @state, finished_at = @now, progress = COALESCE(@progress, progress), result = @result, error = @error,
                published_version = @version, webhook_tries = @tries
            WHERE id = @Id
            """,
            new
            {
                run.Id,
                state = Json.Name(ending.State),
                now,
                progress = Json.Write(ending.Progress),
                result = Json.Write(ending.Result),
                error = Json.Write(ending.Error),
                version = ending.Update is { Publishes: true } ? ending.Update.Publication!.Version : (int?)null,
                tries = owesWebhook ? 0 : (int?)null,
            }
        );
        await RunStore.PutFilesAsync(connection, run.Id, FileRole.Checkpoint, []);
        await RunStore.PutFilesAsync(connection, run.Id, FileRole.Output, ending.Files);
        if (ending.Update is { } update)
        {
            await PlanUpdates.ApplyAsync(connection, update, run, now);
        }

        return Commit.Done;
    }
}
