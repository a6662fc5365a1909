using Dapper;
using Workforce.Core;
using Workforce.Core.Text;

namespace Workforce.Service.Store;

/// <summary>The store's tables. A released migration never changes: a later one is added to the list.</summary>
internal static class Schema
{
    // Times are milliseconds since 1970 in UTC, dates are ISO text, and columns that are only read whole are JSON.
    public static ImmutableArray<string> Migrations { get; } =
    [
        """
            CREATE TABLE workforce_runs (
                seq {serial},
                id TEXT NOT NULL UNIQUE,
                kind TEXT NOT NULL,
                plan TEXT,
                name TEXT NOT NULL,
                state TEXT NOT NULL,
                options TEXT,
                idempotency_key TEXT UNIQUE,
                fingerprint TEXT,
                created_at BIGINT NOT NULL,
                started_at BIGINT,
                finished_at BIGINT,
                attempts INTEGER NOT NULL DEFAULT 0,
                crashes INTEGER NOT NULL DEFAULT 0,
                node TEXT,
                trace_id TEXT,
                cancel_requested BOOLEAN NOT NULL DEFAULT FALSE,
                progress TEXT,
                result TEXT,
                error TEXT,
                published_version INTEGER,
                files TEXT NOT NULL DEFAULT '[]',
                inputs TEXT NOT NULL DEFAULT '[]',
                webhook_tries INTEGER
            );
            CREATE INDEX workforce_runs_by_state ON workforce_runs (state, seq);
            CREATE INDEX workforce_runs_by_plan ON workforce_runs (plan, seq);
            CREATE INDEX workforce_runs_to_report ON workforce_runs (seq) WHERE webhook_tries IS NOT NULL;

            CREATE TABLE workforce_files (
                run_id TEXT NOT NULL REFERENCES workforce_runs (id) ON DELETE CASCADE,
                role TEXT NOT NULL,
                name TEXT NOT NULL,
                content {bytes} NOT NULL,
                PRIMARY KEY (run_id, role, name)
            );

            CREATE TABLE workforce_plans (
                name TEXT NOT NULL PRIMARY KEY,
                version INTEGER NOT NULL,
                run_id TEXT NOT NULL REFERENCES workforce_runs (id),
                published_at BIGINT NOT NULL,
                last_success_at BIGINT,
                first_date TEXT NOT NULL,
                last_date TEXT NOT NULL,
                legend TEXT NOT NULL
            );

            CREATE TABLE workforce_days (
                plan TEXT NOT NULL,
                date TEXT NOT NULL,
                version INTEGER NOT NULL,
                duties TEXT NOT NULL,
                lost TEXT NOT NULL,
                PRIMARY KEY (plan, date)
            );

            CREATE TABLE workforce_feeds (
                id TEXT NOT NULL PRIMARY KEY,
                plan TEXT NOT NULL,
                worker TEXT NOT NULL,
                token_hash TEXT NOT NULL UNIQUE,
                created_at BIGINT NOT NULL
            );
            """,
        """
            ALTER TABLE workforce_plans ADD COLUMN tag TEXT;
            ALTER TABLE workforce_days ADD COLUMN needs TEXT NOT NULL DEFAULT '[]';
            ALTER TABLE workforce_days ADD COLUMN away TEXT NOT NULL DEFAULT '[]';
            ALTER TABLE workforce_feeds ADD COLUMN kind TEXT NOT NULL DEFAULT 'feed';

            CREATE TABLE workforce_store (mark TEXT, epoch TEXT);
            INSERT INTO workforce_store (mark, epoch) VALUES (NULL, NULL);

            CREATE TABLE workforce_revisions (plan TEXT NOT NULL PRIMARY KEY, revision BIGINT NOT NULL, last_version INTEGER NOT NULL DEFAULT 0);
            INSERT INTO workforce_revisions (plan, revision, last_version) SELECT name, 0, version FROM workforce_plans;

            CREATE TABLE workforce_versions (
                plan TEXT NOT NULL,
                version INTEGER NOT NULL,
                state TEXT NOT NULL,
                run_id TEXT NOT NULL REFERENCES workforce_runs (id) ON DELETE CASCADE,
                based_on INTEGER NOT NULL,
                created_at BIGINT NOT NULL,
                published_at BIGINT,
                author TEXT NOT NULL,
                summary TEXT NOT NULL,
                changes INTEGER,
                content TEXT,
                PRIMARY KEY (plan, version)
            );
            CREATE INDEX workforce_versions_by_run ON workforce_versions (run_id);
            INSERT INTO workforce_versions (plan, version, state, run_id, based_on, created_at, published_at, author, summary)
            SELECT plan, published_version, 'published', id, published_version - 1, finished_at, finished_at,
                CASE kind WHEN 'edit' THEN 'administrator' ELSE 'service' END,
                CASE kind WHEN 'edit' THEN 'Uploaded an edited roster.' ELSE 'Planned.' END
            FROM workforce_runs WHERE published_version IS NOT NULL;

            CREATE TABLE workforce_entries (
                seq {serial},
                id TEXT NOT NULL,
                plan TEXT NOT NULL,
                kind TEXT NOT NULL,
                last_date TEXT NOT NULL,
                content TEXT NOT NULL,
                UNIQUE (id, kind)
            );
            CREATE INDEX workforce_entries_by_plan ON workforce_entries (plan, seq);

            CREATE TABLE workforce_sheets (
                plan TEXT NOT NULL,
                name TEXT NOT NULL,
                replaced_hash TEXT NOT NULL,
                content {bytes} NOT NULL,
                PRIMARY KEY (plan, name)
            );

            CREATE TABLE workforce_keys (
                id TEXT NOT NULL PRIMARY KEY,
                name TEXT NOT NULL UNIQUE,
                key_hash TEXT NOT NULL UNIQUE,
                roles TEXT NOT NULL,
                created_at BIGINT NOT NULL
            );

            CREATE TABLE workforce_audit (
                seq {serial},
                plan TEXT NOT NULL,
                made_at BIGINT NOT NULL,
                who TEXT NOT NULL,
                what TEXT NOT NULL
            );
            CREATE INDEX workforce_audit_by_plan ON workforce_audit (plan, seq);
            """,
        """
            CREATE TABLE workforce_batches (id TEXT NOT NULL PRIMARY KEY, name TEXT NOT NULL, used_at BIGINT NOT NULL);

            CREATE TABLE workforce_batch_files (
                batch TEXT NOT NULL REFERENCES workforce_batches (id) ON DELETE CASCADE,
                hash TEXT NOT NULL,
                content {bytes} NOT NULL,
                PRIMARY KEY (batch, hash)
            );

            ALTER TABLE workforce_runs ADD COLUMN batch TEXT REFERENCES workforce_batches (id) ON DELETE CASCADE;
            ALTER TABLE workforce_runs ADD COLUMN work TEXT;
            ALTER TABLE workforce_runs ADD COLUMN beat_at BIGINT NOT NULL DEFAULT 0;
            CREATE INDEX workforce_runs_by_batch ON workforce_runs (batch, seq);
            """,
    ];

    /// <summary>Applies the migrations that are missing, all or none.</summary>
    /// <exception cref="InputException">A later release has written the database.</exception>
    public static async Task MigrateAsync(Database database, ImmutableArray<string> migrations)
    {
        bool isShared = database.Shared is not null;
        await database.WriteAsync(async connection =>
        {
            await connection.ExecuteAsync(
                "CREATE TABLE IF NOT EXISTS workforce_schema (version INTEGER NOT NULL PRIMARY KEY)"
            );
            int version = await connection.ExecuteScalarAsync<int>(
                "SELECT COALESCE(MAX(version), 0) FROM workforce_schema"
            );
            if (version > migrations.Length)
            {
                throw new InputException(
                    database.Place,
                    Message.Of(
                        $"The database has schema version {version}, and this release knows versions up to {migrations.Length}."
                    ),
                    "Use the later release that wrote it, or restore a backup."
                );
            }

            foreach (string migration in migrations[version..])
            {
                await connection.ExecuteAsync(
                    migration
                        .Replace(
                            "{serial}",
                            isShared
                                ? "BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY"
                                : "INTEGER PRIMARY KEY AUTOINCREMENT",
                            StringComparison.Ordinal
                        )
                        .Replace("{bytes}", isShared ? "BYTEA" : "BLOB", StringComparison.Ordinal)
                );
                await connection.ExecuteAsync(
                    "INSERT INTO workforce_schema (version) VALUES (@version)",
                    new { version = ++version }
                );
            }

            return version;
        });
    }
}
