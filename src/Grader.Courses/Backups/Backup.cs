using System.Data;
using System.Data.Common;
using Grader.Courses.Data;
using Grader.Input;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Backups;

/// <summary>
/// Writes a <see cref="BackupFile"/> from one snapshot of the database, a row at a time. It does not block writes to the database, and
/// applies no migrations.
/// </summary>
internal static class Backup
{
    /// <returns>The number of rows in each table.</returns>
    /// <exception cref="InputException">
    /// The database cannot be read, or the file cannot be written. Any existing file is left unchanged.
    /// </exception>
    public static async Task<Dictionary<string, long>> Write(Storage storage, string path, CancellationToken cancellation)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.partial";
        try
        {
            var isAnotherFile = File.Exists(path) && !BackupFile.IsOne(path);
            if (Directory.Exists(path) || isAnotherFile)
            {
                throw new Place(path).Error("this exists and is not a backup, so it is left alone. Name a new file.");
            }

            await using var db = new CourseDb(storage);
            if (!storage.IsShared && !File.Exists(db.Database.GetDbConnection().DataSource))
            {
                throw NothingToBackUp(storage);
            }

            await using var snapshot = await BeginSnapshot(db, cancellation);
            var schema = await BackupSchema.Applied(db, storage) ?? throw NothingToBackUp(storage);
            Dictionary<string, long> counts;
            await using (var file = CreateForOwnerOnly(draft))
            {
                counts = await WriteTables(db, schema, file, cancellation);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
            return counts;
        }
        catch (Exception error) when (error is DbException or System.Net.Sockets.SocketException)
        {
            throw storage.Place.Error($"the database cannot be read: {error.Message}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(path).Error($"the backup cannot be written: {error.Message.Replace(draft, path, StringComparison.Ordinal)}");
        }
        catch (ArgumentOutOfRangeException error) when (error.TargetSite?.DeclaringType == typeof(RandomAccess))
        {
            // This is how .NET reports EFBIG.
            throw new Place(path).Error("the backup cannot be written: it is larger than a file may be there.");
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    private static InputException NothingToBackUp(Storage storage) =>
        storage.Place.Error("there is no installation here to back up. Give the --data or --database that the service uses.");

    private static FileStream CreateForOwnerOnly(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(path, options);
    }

    private static async Task<DbTransaction> BeginSnapshot(CourseDb db, CancellationToken cancellation)
    {
        await db.Database.OpenConnectionAsync(cancellation);
        var connection = db.Database.GetDbConnection();
        var snapshot = connection is SqliteConnection sqlite
            ? sqlite.BeginTransaction(deferred: true)
            : await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        await db.Database.UseTransactionAsync(snapshot, cancellation);
        return snapshot;
    }

    private static async Task<Dictionary<string, long>> WriteTables(
        CourseDb db,
        BackupSchema schema,
        Stream file,
        CancellationToken cancellation
    )
    {
        using var writer = new BackupWriter(file);
        writer.WriteHeading(schema.Migration);
        var counts = new Dictionary<string, long>();
        foreach (var table in schema.Tables)
        {
            var cells = table.Columns.Select(BackupValue.Of).ToList();
            writer.WriteTableHeading(table);
            await using var select = BackupSchema.Command(
                db,
                $"SELECT {BackupSchema.Quoted(table.Columns)} FROM {BackupSchema.Quoted(table.Name)}"
            );
            await using var rows = await select.ExecuteReaderAsync(cancellation);
            counts[table.Name] = 0;
            while (await rows.ReadAsync(cancellation))
            {
                writer.WriteRow(rows, cells);
                counts[table.Name]++;
            }
        }

        writer.WriteChecksum();
        return counts;
    }
}
