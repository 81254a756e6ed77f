using System.Data.Common;
using Grader.Courses.Data;
using Grader.Input;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Backups;

/// <summary>Makes a database hold what a backup does, in one transaction, while every service on it stands aside.</summary>
internal static class Restore
{
    /// <summary>A service fills these by being started, before anyone has used it.</summary>
    private static readonly string[] MadeAtStart = [nameof(CourseDb.DataProtectionKeys), nameof(CourseDb.JoinLinks)];

    /// <param name="replace">Whether a database that holds data may lose it.</param>
    /// <returns>When the backup was made, and the number of rows in each table.</returns>
    /// <exception cref="InputException">It was refused or failed, and the data are as they were.</exception>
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
            var known = BackupSchema.Migrations(db);
            if (!known.Contains(migration))
            {
                throw file.Later();
            }

            // Asked before anything is migrated or paused, and again when no one else can write.
            var databaseExists = storage.IsShared || File.Exists(db.Database.GetDbConnection().DataSource);
            if (!replace && databaseExists)
            {
                await db.Database.OpenConnectionAsync(cancellation);
                await RequireUnused(db, storage, await BackupSchema.Applied(db, storage));
                await db.Database.CloseConnectionAsync();
            }

            scratch = migration == known[^1] ? null : Directory.CreateTempSubdirectory("grader-restore-");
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
                SqliteConnection.ClearAllPools();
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
            await using var claim = BackupSchema.Command(db, $"LOCK TABLE {tables} IN EXCLUSIVE MODE; {PostgresRestoreLock.NewMark()}");
            await claim.ExecuteNonQueryAsync(cancellation);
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

    // An older backup is loaded into a database of its own day, which the migrations then bring up to date as they would any other.
    private static async Task<BackupFile> Upgrade(BackupFile file, string migration, string folder, CancellationToken cancellation)
    {
        var stage = new Storage(folder, postgres: null);
        var path = Path.Combine(folder, "upgraded");
        await using (var db = new CourseDb(stage))
        {
            await db.Database.MigrateAsync(migration, cancellation);
            await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
            await new BackupLoader(db, BackupSchema.At(db, migration), file, cancellation).Replace();
            await transaction.CommitAsync(cancellation);
        }

        await stage.Prepare();
        await Backup.Write(stage, path, cancellation);
        return new BackupFile(path);
    }
}
