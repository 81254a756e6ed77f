using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using Grader.Input;

namespace Grader.Courses.Backups;

/// <summary>
/// Reads a backup: gzipped JSON, a value to a line. A heading comes first. Each table has a line with its name and columns, and then
/// an array for each row. The last line holds the SHA-256 of all before it. Every later release must read this.
/// </summary>
internal sealed class BackupFile(string path) : IDisposable
{
    public const string Kind = "grader-backup";
    public const int Format = 1;

    // Held open, so that every reading is of the same file.
    private readonly FileStream file = File.OpenRead(path);

    public Place Place => new(path);

    /// <summary>Whether the file starts as a backup does, whatever its format number.</summary>
    public static bool IsOne(string path)
    {
        var expected = System.Text.Encoding.UTF8.GetBytes($"{{\"kind\":\"{Kind}\"");
        var start = new byte[expected.Length];
        try
        {
            // A device or a pipe has no length, and reading one might never end.
            var bytes = new FileInfo(path).Length > 0 ? File.OpenRead(path) : Stream.Null;
            using var text = new GZipStream(bytes, CompressionMode.Decompress);
            text.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            return start.SequenceEqual(expected);
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    public InputException Damaged(string how) => Place.Error($"this backup is damaged: {how}. Nothing was changed.");

    /// <summary>Checks the whole file. Returns the database's last migration at the time of the backup, and that time.</summary>
    public async Task<(string Migration, DateTimeOffset MadeAt)> Verify(CancellationToken cancellation)
    {
        (string, DateTimeOffset)? heading = null;
        await foreach (var line in Lines(cancellation))
        {
            heading ??= Parse(() => ReadHeading(line));
        }

        return heading ?? throw Damaged("it has no heading");
    }

    public InputException Later() => Place.Error("this backup was made by a later release. Upgrade the program.");

    /// <summary>Runs code that reads values from a line, and reports a line of the wrong shape as a damaged backup.</summary>
    public T Parse<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw Damaged("a line does not hold what it should");
        }
    }

    /// <summary>Yields every line except the checksum. At the end it throws if the checksum is missing or wrong.</summary>
    public async IAsyncEnumerable<JsonElement> Lines([EnumeratorCancellation] CancellationToken cancellation)
    {
        file.Position = 0;
        await using var text = new GZipStream(file, CompressionMode.Decompress, leaveOpen: true);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        await using var lines = JsonSerializer
            .DeserializeAsyncEnumerable<JsonElement>(text, topLevelValues: true, cancellationToken: cancellation)
            .GetAsyncEnumerator(cancellation);
        while (await Advance(lines))
        {
            var line = lines.Current;
            if (line.ValueKind == JsonValueKind.Object && line.TryGetProperty("sha256", out var sum))
            {
                if (Parse(sum.ToString) != Convert.ToHexStringLower(hash.GetCurrentHash()) || await Advance(lines))
                {
                    throw Damaged("its checksum does not agree with what it holds");
                }

                yield break;
            }

            hash.AppendData(JsonMarshal.GetRawUtf8Value(line));
            hash.AppendData("\n"u8);
            yield return line;
        }

        throw Damaged("it stops before its end");
    }

    public void Dispose() => file.Dispose();

    private (string Migration, DateTimeOffset MadeAt) ReadHeading(JsonElement line)
    {
        if (line.GetProperty("format").GetInt32() != Format)
        {
            throw Later();
        }

        return (line.GetProperty("migration").ToString(), line.GetProperty("made_at").GetDateTimeOffset());
    }

    private async ValueTask<bool> Advance(IAsyncEnumerator<JsonElement> lines)
    {
        try
        {
            return await lines.MoveNextAsync();
        }
        catch (Exception error) when (error is JsonException or InvalidDataException)
        {
            throw Damaged("it is cut short, or part of it cannot be read");
        }
    }
}
