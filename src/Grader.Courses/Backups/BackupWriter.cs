using System.Buffers;
using System.Data.Common;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Grader.Courses.Backups;

/// <summary>Writes the lines of a <see cref="BackupFile"/>, and keeps their checksum. It leaves the file open.</summary>
internal sealed class BackupWriter : IDisposable
{
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly ArrayBufferWriter<byte> line = new();
    private readonly GZipStream compressed;
    private readonly Utf8JsonWriter json;

    public BackupWriter(Stream file)
    {
        compressed = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true);
        json = new Utf8JsonWriter(line, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
    }

    public void WriteHeading(string migration)
    {
        var heading = new
        {
            kind = BackupFile.Kind,
            format = BackupFile.Format,
            migration,
            made_at = DateTime.UtcNow,
        };
        WriteLine(heading);
    }

    public void WriteTableHeading(ITable table) =>
        WriteLine(new { table = table.Name, columns = table.Columns.Select(column => column.Name) });

    public void WriteRow(DbDataReader row, List<BackupValue> cells)
    {
        json.WriteStartArray();
        for (var column = 0; column < cells.Count; column++)
        {
            if (row.IsDBNull(column))
            {
                json.WriteNullValue();
            }
            else
            {
                cells[column].Write(json, row, column);
            }
        }

        json.WriteEndArray();
        EndLine();
    }

    public void WriteChecksum() => WriteLine(new { sha256 = Convert.ToHexStringLower(hash.GetCurrentHash()) });

    public void Dispose()
    {
        json.Dispose();
        hash.Dispose();
        compressed.Dispose();
    }

    private void WriteLine<T>(T value)
    {
        JsonSerializer.Serialize(json, value);
        EndLine();
    }

    private void EndLine()
    {
        json.Flush();
        line.Write("\n"u8);
        hash.AppendData(line.WrittenSpan);
        compressed.Write(line.WrittenSpan);
        line.ResetWrittenCount();
        json.Reset();
    }
}
