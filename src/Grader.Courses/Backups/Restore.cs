using System.Data.Common;
using Grader.Courses.Data;
using Grader.Input;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Backups;

/// <summary>Replaces a database's data with a backup's, in one transaction, while every service that uses it is paused.</summary>
internal static class Restore
{
    /// <summary>The tables that a service fills merely by starting. Rows in them do not mean that the database has been used.</summary>
    private static readonly string[] MadeAtStart = [nameof(CourseDb.DataProtectionKeys), nameof(CourseDb.JoinLinks)];

    /// <param name="replace">Whether a database that holds data may lose it.</param>
    /// <returns>When the backup was made, and the number of rows in each table.</returns>
    /// <exception cref="InputException">The restore was refused or failed, and the data are unchanged.</exception>
    public static async Task<(DateTimeOffset MadeAt, Dictionary<string, long> Counts)> Run(
        Storage storage,
        string path,
        bool replace,
        Action<string> say,
        CancellationToken cancellation
    )
    {
        DirectoryInfo? scratch = null;
        try
        {
            using var file = Open(path);
            var (migration, madeAt) = await file.Verify(cancellation);
            await using var db = new CourseDb(storage);
            var migrations = BackupSchema.Migrations(db);
            if (!migrations.Contains(migration))
            {
                throw file.Later();
            }

            // Whether the database is unused is checked here, before anything is migrated or paused. It is checked again in the
            // transaction, when no one else can write.
            var databaseExists = storage.IsShared || File.Exists(db.Database.GetDbConnection().DataSource);
            if (!replace && databaseExists)
            {
                await db.Database.OpenConnectionAsync(cancellation);
                await RequireUnused(db, storage, await BackupSchema.Applied(db, storage));
                await db.Database.CloseConnectionAsync();
            }

            scratch = migration == migrations[^1] ? null : Directory.CreateTempSubdirectory("grader-restore-");
            using var upgraded = scratch is null ? null : await Upgrade(file, migration, scratch.FullName, cancellation);
            await storage.Prepare();
            await using var restoreLock = RestoreLock.Of(storage);
            await restoreLock.Evict(say, cancellation);
            var counts = await LoadInOneTransaction(db, storage, upgraded ?? file, replace, cancellation);
            return (madeAt, counts);
        }
        catch (Exception error) when ((error as DbException ?? error.InnerException as DbException) is { } cause)
        {
            throw storage.Place.Error($"the backup was not restored: {cause.Message}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or System.Net.Sockets.SocketException)
        {
            throw new Place(path).Error($"the backup was not restored: {error.Message}");
        }
        finally
        {
            if (scratch is not null)
            {
                Storage.CloseSqliteIn(scratch.FullName);
                scratch.Delete(recursive: true);
            }
        }
    }

    private static BackupFile Open(string path)
    {
        if (!File.Exists(path))
        {
            throw new Place(path).Error("there is no such file.");
        }

        if (!BackupFile.IsOne(path))
        {
            throw new Place(path).Error("this is not a file that 'grader backup' wrote, or its start is damaged. Nothing was changed.");
        }

        return new BackupFile(path);
    }

    private static async Task<Dictionary<string, long>> LoadInOneTransaction(
        CourseDb db,
        Storage storage,
        BackupFile file,
        bool replace,
        CancellationToken cancellation
    )
    {
        var schema = BackupSchema.At(db, BackupSchema.Migrations(db)[^1]);
        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
        if (storage.IsShared)
        {
            var tables = string.Join(", ", schema.Tables.Select(table => BackupSchema.Quoted(table.Name)));
            await using var lockAndMark = BackupSchema.Command(
                db,
                $"LOCK TABLE {tables} IN EXCLUSIVE MODE; {PostgresRestoreLock.NewMark()}"
            );
            await lockAndMark.ExecuteNonQueryAsync(cancellation);
        }

        if (!replace)
        {
            await RequireUnused(db, storage, schema);
        }

        var counts = await new BackupLoader(db, schema, file, cancellation).Replace();
        await transaction.CommitAsync(CancellationToken.None);
        return counts;
    }

    /// <param name="schema">Null for a database with no tables.</param>
    private static async Task RequireUnused(CourseDb db, Storage storage, BackupSchema? schema)
    {
        foreach (var table in schema?.Tables.ExceptBy(MadeAtStart, table => table.Name) ?? [])
        {
            await using var any = BackupSchema.Command(db, $"SELECT 1 FROM {BackupSchema.Quoted(table.Name)} LIMIT 1");
            if (await any.ExecuteScalarAsync() is not null)
            {
                throw storage.Place.Error(
                    "this database holds data, so nothing was changed. To lose all of it for the backup's, add --replace."
                );
            }
        }
    }

    // An older backup is loaded into a temporary SQLite database at the backup's own migration. That database is then migrated in
    // the usual way, and written out as a new backup.
    private static async Task<BackupFile> Upgrade(BackupFile file, string migration, string folder, CancellationToken cancellation)
    {
        var temporary = new Storage(folder, postgres: null);
        var path = Path.Combine(folder, "upgraded");
        await using (var db = new CourseDb(temporary))
        {
            await db.Database.MigrateAsync(migration, cancellation);
            await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
            await new BackupLoader(db, BackupSchema.At(db, migration), file, cancellation).Replace();
            await transaction.CommitAsync(cancellation);
        }

        await temporary.Prepare();
        await Backup.Write(temporary, path, cancellation);
        return new BackupFile(path);
    }
}
