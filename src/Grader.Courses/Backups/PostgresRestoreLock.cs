using System.Data;
using Grader.Input;
using Npgsql;

namespace Grader.Courses.Backups;

/// <summary>On PostgreSQL, these are advisory locks, on a connection of their own.</summary>
internal sealed class PostgresRestoreLock(string connectionString, Place place) : RestoreLock(place)
{
    private const long FirstKey = 0x67726164657200;
    private const string MarkedTable = "\"__EFMigrationsHistory\"";

    private readonly NpgsqlConnection connection = new(
        new NpgsqlConnectionStringBuilder(connectionString)
        {
            Pooling = false,
            Timeout = 5,
            CommandTimeout = 5,
        }.ConnectionString
    );

    /// <summary>The restore mark (see <see cref="NewMark"/>) as it was when this object first took a lock; null until then.</summary>
    private string? mark;

    /// <summary>
    /// SQL that a restore runs to leave a unique mark in the database. A process that was disconnected during the restore, and so held no
    /// lock, learns of the restore from the changed mark.
    /// </summary>
    public static string NewMark() => $"COMMENT ON TABLE {MarkedTable} IS 'Restore {Guid.NewGuid()}'";

    public override ValueTask DisposeAsync() => connection.DisposeAsync();

    protected override async Task<bool> TryHold(RestoreLockKind kind, bool alone)
    {
        var function = alone ? "pg_try_advisory_lock" : "pg_try_advisory_lock_shared";
        var isHeld = await Select<bool>($"{function}({FirstKey + (int)kind})");
        if (isHeld)
        {
            mark ??= await ReadMark();
        }

        return isHeld;
    }

    protected override async Task<bool> IsRestoring()
    {
        // A lock is lost with its connection, so after an outage it is taken again.
        var hasLostLock = mark is not null && connection.State != ConnectionState.Open;
        if (hasLostLock && !await TryHold(RestoreLockKind.Use, alone: false))
        {
            return true;
        }

        var isRestoreLockFree = await Select<bool>($"pg_try_advisory_xact_lock_shared({FirstKey + (int)RestoreLockKind.Restore})");
        if (!isRestoreLockFree)
        {
            return true;
        }

        return mark is not null && mark != await ReadMark();
    }

    private Task<string> ReadMark() => Select<string>($"coalesce(obj_description(to_regclass('{MarkedTable}'), 'pg_class'), '')");

    private async Task<T> Select<T>(string expression)
    {
        try
        {
            if (connection.State != ConnectionState.Open)
            {
                await connection.OpenAsync();
            }

            await using var command = new NpgsqlCommand($"SELECT {expression}", connection);
            return (T)(await command.ExecuteScalarAsync())!;
        }
        catch (NpgsqlException)
        {
            await connection.CloseAsync();
            throw;
        }
    }
}
