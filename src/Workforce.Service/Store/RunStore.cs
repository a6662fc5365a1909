using System.Data.Common;
using Dapper;
using Workforce.Core;

namespace Workforce.Service.Store;

internal enum FileRole
{
    Input,
    Output,
    Checkpoint,
}

internal enum Admission
{
    Added,

    /// <summary>The same request was made before, or a run of the plan is already waiting.</summary>
    Known,

    /// <summary>The idempotency key belongs to another request.</summary>
    KeyTaken,
    QueueFull,

    /// <summary>The batch of the run has been removed.</summary>
    NoBatch,
}

/// <summary>Runs and their files, as clients add and read them. <see cref="AttemptStore"/> has what a node writes while it solves.</summary>
internal sealed class RunStore(Database database, TimeProvider clock)
{
    public const string Active = "state IN ('queued', 'running')";

    public static Task<RunRow?> FindAsync(DbConnection connection, string id) =>
        connection.QuerySingleOrDefaultAsync<RunRow>("SELECT * FROM workforce_runs WHERE id = @id", new { id });

    public static async Task InsertAsync(
        DbConnection connection,
        Run run,
        string? key = null,
        string? fingerprint = null
    ) =>
        await connection.ExecuteAsync(
            """
            INSERT INTO workforce_runs (id, kind, plan, name, state, options, idempotency_key, fingerprint, created_at, batch, work)
            VALUES (@Id, @kind, @Plan, @Name, 'queued', @options, @key, @fingerprint, @createdAt, @Batch, @work)
            """,
            new
            {
                run.Id,
                kind = Json.Name(run.Kind),
                run.Plan,
                run.Name,
                options = Json.Write(run.Options),
                key,
                fingerprint,
                createdAt = run.CreatedAt.ToUnixTimeMilliseconds(),
                run.Batch,
                work = Json.Write(run.Work),
            }
        );

    /// <summary>Replaces all the run's files of this role.</summary>
    public static async Task PutFilesAsync(
        DbConnection connection,
        string id,
        FileRole role,
        IReadOnlyList<StoredFile> files
    )
    {
        await connection.ExecuteAsync(
            "DELETE FROM workforce_files WHERE run_id = @id AND role = @role",
            new { id, role = Json.Name(role) }
        );
        await connection.ExecuteAsync(
            "INSERT INTO workforce_files (run_id, role, name, content) VALUES (@id, @role, @Name, @Content)",
            files.Select(file => new
            {
                id,
                role = Json.Name(role),
                file.Name,
                file.Content,
            })
        );
        if (role != FileRole.Checkpoint)
        {
            await connection.ExecuteAsync(
                $"UPDATE workforce_runs SET {(role == FileRole.Input ? "inputs" : "files")} = @names WHERE id = @id",
                new { id, names = Json.Write(files.Select(file => file.Name)) }
            );
        }
    }

    /// <param name="who">Is put on record. Null for a run on schedule.</param>
    /// <param name="fingerprint">Tells a retry from another request with the same <paramref name="key"/>.</param>
    public Task<(Admission Admission, Run Run)> AddAsync(
        Run run,
        IReadOnlyList<StoredFile> inputs,
        string? key,
        string? fingerprint,
        int mostQueued,
        string? who = null
    ) =>
        database.WriteAsync(async connection =>
        {
            if (await FindByKeyAsync(connection, key) is { } known)
            {
                return (known.Fingerprint == fingerprint ? Admission.Known : Admission.KeyTaken, known.ToRun());
            }

            // A run that has not started will read the latest files anyway.
            const string Waiting =
                "SELECT * FROM workforce_runs WHERE plan = @Plan AND state = 'queued' AND attempts = 0";
            if (
                run.Plan is not null
                && await connection.QueryFirstOrDefaultAsync<RunRow>(Waiting, new { run.Plan }) is { } waiting
            )
            {
                return (Admission.Known, waiting.ToRun());
            }

            if (run.Plan is null && await CountQueuedAsync(connection, run.Batch is not null) >= mostQueued)
            {
                return (Admission.QueueFull, run);
            }

            if (run.Batch is not null && !await BatchStore.TouchAsync(connection, run.Batch, run.CreatedAt))
            {
                return (Admission.NoBatch, run);
            }

            await InsertAsync(connection, run, key, fingerprint);
            await PutFilesAsync(connection, run.Id, FileRole.Input, inputs);
            if (who is not null)
            {
                await AuditStore.RecordAsync(
                    connection,
                    run.Plan,
                    who,
                    $"Asked for run {run.Id}.",
                    run.CreatedAt.ToUnixTimeMilliseconds()
                );
            }

            return (Admission.Added, run);
        });

    public Task<RunRow?> FindByKeyAsync(string? key) =>
        database.ReadAsync(connection => FindByKeyAsync(connection, key));

    public async Task<Run?> FindAsync(string id) =>
        (await database.ReadAsync(connection => FindAsync(connection, id)))?.ToRun();

    /// <summary>The latest first.</summary>
    /// <param name="within">The only plans whose runs may be listed. Null for all, and uploads.</param>
    /// <param name="batch">Null for the runs that are in none.</param>
    public Task<RunRow[]> ListAsync(
        string? plan,
        RunState? state,
        long? before,
        int limit,
        string[]? within = null,
        string? batch = null
    )
    {
        // Dapper passes a list as an array where the database has arrays.
        string?[] conditions =
        [
            "seq < @before",
            batch is null ? "batch IS NULL" : "batch = @batch",
            plan is null ? null : "plan = @plan",
            state is null ? null : "state = @state",
            within is null ? null
            : database.Shared is null ? "plan IN @within"
            : "plan = ANY(@within)",
        ];
        return QueryAsync(
            $"WHERE {string.Join(" AND ", conditions.OfType<string>())} ORDER BY seq DESC LIMIT @limit",
            new
            {
                plan,
                state = state is null ? null : Json.Name(state),
                before = before ?? long.MaxValue,
                limit,
                within,
                batch,
            }
        );
    }

    /// <summary>The plan's run that is under way or else waiting, and the latest that has ended. Edits are not runs in this sense.</summary>
    public async Task<(Run? Active, Run? Last)> LatestAsync(string plan) =>
        (
            (await QueryAsync($"WHERE plan = @plan AND {Active} ORDER BY seq LIMIT 1", new { plan }))
                .FirstOrDefault()
                ?.ToRun(),
            (
                await QueryAsync(
                    $"WHERE plan = @plan AND kind <> 'edit' AND NOT {Active} ORDER BY seq DESC LIMIT 1",
                    new { plan }
                )
            )
                .FirstOrDefault()
                ?.ToRun()
        );

    public Task<RunRow[]> ActiveAsync() => QueryAsync($"WHERE {Active} ORDER BY seq", new { });

    public Task<RunRow[]> UnreportedAsync() => QueryAsync("WHERE webhook_tries IS NOT NULL ORDER BY seq", new { });

    /// <param name="tries">Null once no further try is owed.</param>
    public Task NoteWebhookAsync(string id, int? tries) =>
        database.ExecuteAsync("UPDATE workforce_runs SET webhook_tries = @tries WHERE id = @id", new { id, tries });

    public Task<int> CountAsync(RunState state) =>
        database.ReadAsync(connection =>
            connection.ExecuteScalarAsync<int>(
                "SELECT COUNT(*) FROM workforce_runs WHERE state = @state",
                new { state = Json.Name(state) }
            )
        );

    /// <summary>Those of batches aside.</summary>
    public Task<int> CountQueuedAsync() =>
        database.ReadAsync(connection => CountQueuedAsync(connection, inBatches: false));

    public Task<byte[]?> FileAsync(string id, FileRole role, string name) =>
        database.ReadAsync(connection =>
            connection.ExecuteScalarAsync<byte[]>(
                "SELECT content FROM workforce_files WHERE run_id = @id AND role = @role AND name = @name",
                new
                {
                    id,
                    role = Json.Name(role),
                    name,
                }
            )
        );

    public Task<StoredFile[]> FilesAsync(string id, FileRole role) =>
        database.ReadAsync<StoredFile[]>(async connection =>
            [
                .. (
                    await connection.QueryAsync<(string Name, byte[] Content)>(
                        "SELECT name, content FROM workforce_files WHERE run_id = @id AND role = @role",
                        new { id, role = Json.Name(role) }
                    )
                ).Select(file => new StoredFile(file.Name, file.Content)),
            ]
        );

    /// <summary>Ends a run that never started. One that did may hold a roster, so it is left to a node to end.</summary>
    /// <returns>The run as it was before.</returns>
    public Task<Run?> CancelAsync(string id, string who) =>
        database.WriteAsync(async connection =>
        {
            RunRow? before = await FindAsync(connection, id);
            await connection.ExecuteAsync(
                $"UPDATE workforce_runs SET cancel_requested = TRUE WHERE id = @id AND {Active}",
                new { id }
            );
            await connection.ExecuteAsync(
                "UPDATE workforce_runs SET state = 'cancelled', finished_at = @now WHERE id = @id AND state = 'queued' AND attempts = 0",
                new { id, now = clock.GetUtcNow().ToUnixTimeMilliseconds() }
            );
            if (before is { State: RunState.Queued or RunState.Running, CancelRequested: false })
            {
                await AuditStore.RecordAsync(
                    connection,
                    before.Plan,
                    who,
                    $"Cancelled run {id}.",
                    clock.GetUtcNow().ToUnixTimeMilliseconds()
                );
            }

            return before?.ToRun();
        });

    /// <summary>Removes runs that ended before this time, a few at once, except those that hold a plan's roster or a waiting one.</summary>
    public async Task RemoveOldAsync(DateTimeOffset before)
    {
        const string Some = $"""
            DELETE FROM workforce_runs WHERE seq IN (
                SELECT seq FROM workforce_runs WHERE finished_at < @before AND id NOT IN (SELECT run_id FROM workforce_plans)
                    AND id NOT IN (SELECT run_id FROM workforce_versions WHERE {PlanUpdates.Waiting}) LIMIT 50)
            """;
        int removed;
        do
        {
            removed = await database.ExecuteAsync(Some, new { before = before.ToUnixTimeMilliseconds() });
        } while (removed > 0);
    }

    // Batches are counted apart, so that a large experiment cannot have an upload turned away.
    private static Task<int> CountQueuedAsync(DbConnection connection, bool inBatches) =>
        connection.ExecuteScalarAsync<int>(
            $"SELECT COUNT(*) FROM workforce_runs WHERE state = 'queued' AND batch IS {(inBatches ? "NOT NULL" : "NULL")}"
        );

    private static async Task<RunRow?> FindByKeyAsync(DbConnection connection, string? key) =>
        key is null
            ? null
            : await connection.QuerySingleOrDefaultAsync<RunRow>(
                "SELECT * FROM workforce_runs WHERE idempotency_key = @key",
                new { key }
            );

    private Task<RunRow[]> QueryAsync(string clauses, object parameters) =>
        database.ReadAsync<RunRow[]>(async connection =>
            [.. await connection.QueryAsync<RunRow>($"SELECT * FROM workforce_runs {clauses}", parameters)]
        );
}
