using System.Buffers;
using System.Data;
using System.Data.Common;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Json;
using Grader.Input;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

/// <summary>Writes a <see cref="BackupFile"/> from one snapshot, a row at a time. It holds up no writer, and migrates nothing.</summary>
internal static class Backup
{
    /// <returns>The number of rows in each table.</returns>
    /// <exception cref="InputException">The database cannot be read, or the file written. Any earlier file is as it was.</exception>
    public static async Task<Dictionary<string, long>> Write(Storage storage, string path, CancellationToken cancellation)
    {
        var draft = $"{path}.{Guid.NewGuid():N}.partial";
        try
        {
            if (Directory.Exists(path) || File.Exists(path) && !BackupFile.IsOne(path))
            {
                throw new Place(path).Error("this exists and is not a backup, so it is left alone. Name a new file.");
            }

            await using var db = new CourseDb(storage);
            if (!storage.IsShared && !File.Exists(db.Database.GetDbConnection().DataSource))
            {
                throw Missing(storage);
            }

            await db.Database.OpenConnectionAsync(cancellation);
            await using var snapshot = db.Database.GetDbConnection() is SqliteConnection sqlite
                ? sqlite.BeginTransaction(deferred: true)
                : await db.Database.GetDbConnection().BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
            await db.Database.UseTransactionAsync(snapshot, cancellation);
            var schema = await Schema.Applied(db, storage) ?? throw Missing(storage);
            Dictionary<string, long> counts;
            await using (var file = CreatePrivate(draft))
            {
                counts = await Copy(db, schema, file, cancellation);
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

    private static InputException Missing(Storage storage) =>
        storage.Place.Error("there is no installation here to back up. Give the --data or --database that the service uses.");

    private static FileStream CreatePrivate(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(path, options);
    }

    private static async Task<Dictionary<string, long>> Copy(CourseDb db, Schema schema, Stream file, CancellationToken cancellation)
    {
        await using var text = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var (line, counts) = (new ArrayBufferWriter<byte>(), new Dictionary<string, long>());
        await using var json = new Utf8JsonWriter(line, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        void EndLine()
        {
            json.Flush();
            line.Write("\n"u8);
            hash.AppendData(line.WrittenSpan);
            text.Write(line.WrittenSpan);
            line.ResetWrittenCount();
            json.Reset();
        }

        void Line<T>(T value)
        {
            JsonSerializer.Serialize(json, value);
            EndLine();
        }

        Line(
            new
            {
                kind = BackupFile.Kind,
                format = BackupFile.Format,
                migration = schema.Migration,
                made_at = DateTime.UtcNow,
            }
        );
        foreach (var table in schema.Tables)
        {
            var cells = table.Columns.Select(Cell.Of).ToList();
            Line(new { table = table.Name, columns = table.Columns.Select(column => column.Name) });
            await using var select = Schema.Command(db, $"SELECT {Schema.Quoted(table.Columns)} FROM {Schema.Quoted(table.Name)}");
            await using var row = await select.ExecuteReaderAsync(cancellation);
            for (counts[table.Name] = 0; await row.ReadAsync(cancellation); counts[table.Name]++)
            {
                json.WriteStartArray();
                for (var i = 0; i < cells.Count; i++)
                {
                    if (row.IsDBNull(i))
                    {
                        json.WriteNullValue();
                    }
                    else
                    {
                        cells[i].Write(json, row, i);
                    }
                }

                json.WriteEndArray();
                EndLine();
            }
        }

        Line(new { sha256 = Convert.ToHexStringLower(hash.GetCurrentHash()) });
        return counts;
    }
}
