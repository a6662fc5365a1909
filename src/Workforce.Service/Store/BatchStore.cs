using System.Data.Common;
using Dapper;

namespace Workforce.Service.Store;

/// <summary>Batches and their files. Their runs are in <see cref="RunStore"/>, like any others.</summary>
internal sealed class BatchStore(Database database, TimeProvider clock)
{
    /// <summary>A batch that its client has not come back for is kept so long at most.</summary>
    public const int KeepDays = 7;

    /// <returns>Whether there is such a batch.</returns>
    public static async Task<bool> TouchAsync(DbConnection connection, string id, DateTimeOffset now) =>
        await connection.ExecuteAsync(
            "UPDATE workforce_batches SET used_at = @now WHERE id = @id",
            new { id, now = now.ToUnixTimeMilliseconds() }
        ) > 0;

    /// <summary>
    /// Of a batch that is there already, only results and runs under way are kept. Its client may no longer want what waits, and
    /// wants another try at what ended in an error.
    /// </summary>
    /// <returns>The ids of the runs that were dropped.</returns>
    public Task<string[]> BeginAsync(string id, string name, string who) =>
        database.WriteAsync(async connection =>
        {
            long now = clock.GetUtcNow().ToUnixTimeMilliseconds();
            await connection.ExecuteAsync(
                "INSERT INTO workforce_batches (id, name, used_at) VALUES (@id, @name, @now) ON CONFLICT (id) DO UPDATE SET name = @name, used_at = @now",
                new
                {
                    id,
                    name,
                    now,
                }
            );
            await AuditStore.RecordAsync(connection, null, who, $"Began batch {id} ({name}).", now);
            return await DropRunsAsync(connection, id, "state <> 'running' AND files = '[]'");
        });

    /// <summary>Drops the runs that have not ended. A node that solves one learns of it with its next heartbeat.</summary>
    /// <param name="remove">Then removes the batch, with its files and results.</param>
    /// <returns>Their ids, or null where there is no such batch.</returns>
    public Task<string[]?> StopAsync(string id, bool remove, string who) =>
        database.WriteAsync(async connection =>
        {
            DateTimeOffset now = clock.GetUtcNow();
            if (!await TouchAsync(connection, id, now))
            {
                return null;
            }

            string[] dropped = await DropRunsAsync(connection, id, RunStore.Active);
            if (remove)
            {
                await connection.ExecuteAsync("DELETE FROM workforce_batches WHERE id = @id", new { id });
            }

            string what = $"{(remove ? "Removed" : "Cancelled")} batch {id}.";
            await AuditStore.RecordAsync(connection, null, who, what, now.ToUnixTimeMilliseconds());
            return dropped;
        });

    /// <param name="id">Null for all, the latest first.</param>
    public async Task<Batch[]> ListAsync(string? id)
    {
        (string Id, string Name, long UsedAt)[] batches = await database.QueryAsync<(string, string, long)>(
            $"SELECT id, name, used_at FROM workforce_batches {(id is null ? "" : "WHERE id = @id")} ORDER BY used_at DESC",
            new { id }
        );
        ILookup<(string, string), string> active = (
            await database.QueryAsync<(string Batch, string State, string Id)>(
                $"SELECT batch, state, id FROM workforce_runs WHERE {RunStore.Active} AND batch IS NOT NULL ORDER BY seq",
                new { }
            )
        ).ToLookup(run => (run.Batch, run.State), run => run.Id);
        return Array.ConvertAll(batches, batch => new Batch(
            batch.Id,
            batch.Name,
            DateTimeOffset.FromUnixTimeMilliseconds(batch.UsedAt),
            [.. active[(batch.Id, Json.Name(RunState.Queued))]],
            [.. active[(batch.Id, Json.Name(RunState.Running))]]
        ));
    }

    /// <returns>Whether there is such a batch.</returns>
    public Task<bool> PutFileAsync(string id, string hash, byte[] content) =>
        database.WriteAsync(async connection =>
        {
            if (!await TouchAsync(connection, id, clock.GetUtcNow()))
            {
                return false;
            }

            await connection.ExecuteAsync(
                "INSERT INTO workforce_batch_files (batch, hash, content) VALUES (@id, @hash, @content) ON CONFLICT DO NOTHING",
                new
                {
                    id,
                    hash,
                    content,
                }
            );
            return true;
        });

    public Task<byte[]?> FileAsync(string id, string hash) =>
        database.ReadAsync(connection =>
            connection.ExecuteScalarAsync<byte[]>(
                "SELECT content FROM workforce_batch_files WHERE batch = @id AND hash = @hash",
                new { id, hash }
            )
        );

    /// <summary>Removes the batches in which nothing has happened since this time.</summary>
    public Task RemoveOldAsync(DateTimeOffset before) =>
        database.ExecuteAsync(
            $"""
            DELETE FROM workforce_batches WHERE used_at < @before AND NOT EXISTS (
                SELECT 1 FROM workforce_runs WHERE batch = workforce_batches.id AND ({RunStore.Active} OR finished_at >= @before))
            """,
            new { before = before.ToUnixTimeMilliseconds() }
        );

    private static async Task<string[]> DropRunsAsync(DbConnection connection, string id, string condition) =>
        [
            .. await connection.QueryAsync<string>(
                $"DELETE FROM workforce_runs WHERE batch = @id AND {condition} RETURNING id",
                new { id }
            ),
        ];
}
