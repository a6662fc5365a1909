using System.Data.Common;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Dapper;
using Workforce.Core;

namespace Workforce.Service.Store;

/// <summary>Copies a SQLite store into an empty PostgreSQL one, in one transaction. Quartz's queue is rebuilt from it at the next start.</summary>
internal static class StoreMove
{
    /// <summary>A table comes after those that it refers to. The schema's own is written by the migrations.</summary>
    public static ImmutableArray<string> Tables { get; } =
    [
        "batches",
        "batch_files",
        "runs",
        "files",
        "plans",
        "days",
        "feeds",
        "revisions",
        "versions",
        "entries",
        "sheets",
        "keys",
        "audit",
    ];

    /// <returns>Each table with its rows, all of which have been read back and compared.</returns>
    /// <exception cref="InputException">There is no store to move, it is in use, or the database is not empty.</exception>
    public static async Task<List<(string Table, int Rows)>> RunAsync(string folder, string connectionString)
    {
        if (!File.Exists(Path.Join(folder, Database.FileName)))
        {
            throw new InputException(
                new Source(folder, 0, null),
                $"There is no {Database.FileName} here.",
                "Name the service's config, or its folder with --data."
            );
        }

        using Database from = Database.Open(folder, null),
            to = Database.Open(folder, connectionString);
        await Schema.MigrateAsync(from, Schema.Migrations);
        await Schema.MigrateAsync(to, Schema.Migrations);
        return await from.ReadAsync(source =>
            to.WriteAsync(async target =>
            {
                List<(string, int)> moved = [];
                foreach (string table in Tables)
                {
                    if (await target.ExecuteScalarAsync<bool>($"SELECT EXISTS (SELECT 1 FROM workforce_{table})"))
                    {
                        throw new InputException(
                            to.Place,
                            $"The database already holds {table}, and nothing was moved.",
                            "Name an empty database."
                        );
                    }

                    moved.Add((table, await CopyAsync(source, target, $"workforce_{table}")));
                }

                string? epoch = await source.ExecuteScalarAsync<string?>("SELECT epoch FROM workforce_store");
                await target.ExecuteAsync(
                    $"UPDATE workforce_store SET epoch = @epoch, mark = ({Restores.PostgresMark})",
                    new { epoch }
                );
                return moved;
            })
        );
    }

    private static async Task<int> CopyAsync(DbConnection source, DbConnection target, string table)
    {
        (string Name, Type Type)[] columns;
        await using (DbDataReader shape = await target.ExecuteReaderAsync($"SELECT * FROM {table}"))
        {
            columns = [.. Enumerable.Range(0, shape.FieldCount).Select(i => (shape.GetName(i), shape.GetFieldType(i)))];
        }

        string names = string.Join(", ", columns.Select(column => column.Name)),
            select = $"SELECT {names} FROM {table}";
        string insert =
            $"INSERT INTO {table} ({names}) OVERRIDING SYSTEM VALUE VALUES ({string.Join(", ", columns.Select(column => $"@{column.Name}"))})";
        List<string> sent = [];
        await foreach (Dictionary<string, object?> row in RowsAsync(source, select, columns))
        {
            await target.ExecuteAsync(insert, new DynamicParameters(row));
            sent.Add(HashOf(row));
        }

        List<string> arrived = await RowsAsync(target, select, columns).Select(HashOf).ToListAsync();
        if (!sent.Order(StringComparer.Ordinal).SequenceEqual(arrived.Order(StringComparer.Ordinal)))
        {
            throw new InternalFaultException($"{table} differs after it was copied, so nothing was moved.");
        }

        if (columns.Any(column => column.Name == "seq"))
        {
            await target.ExecuteAsync(
                $"SELECT setval(pg_get_serial_sequence('{table}', 'seq'), MAX(seq)) FROM {table}"
            );
        }

        return sent.Count;
    }

    // With PostgreSQL's types, since SQLite has one for all whole numbers and truth values.
    private static async IAsyncEnumerable<Dictionary<string, object?>> RowsAsync(
        DbConnection connection,
        string select,
        (string Name, Type Type)[] columns
    )
    {
        await using DbDataReader reader = await connection.ExecuteReaderAsync(select);
        while (await reader.ReadAsync())
        {
            yield return columns
                .Index()
                .ToDictionary(
                    column => column.Item.Name,
                    column =>
                        reader.IsDBNull(column.Index)
                            ? null
                            : Convert.ChangeType(
                                reader.GetValue(column.Index),
                                column.Item.Type,
                                CultureInfo.InvariantCulture
                            )
                );
        }
    }

    private static string HashOf(Dictionary<string, object?> row) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(Json.Write(row))));
}
