using System.Text;
using System.Text.RegularExpressions;

namespace Grader.Input;

/// <summary>The one place where a person's file becomes text.</summary>
public static partial class TextFile
{
    private const int Kilobyte = 1 << 10;
    private const int Megabyte = 1 << 20;
    private const int BufferSize = 64 * Kilobyte;

    /// <summary>The most files in a folder that are compared with a misspelt file name.</summary>
    private const int MostNeighbours = 2000;

    private const char ByteOrderMark = '\uFEFF';
    private const char DosEndOfFile = '\u001A';
    private const char ReplacementCharacter = '\uFFFD';

    /// <summary>
    /// Reads a file as text with <c>\n</c> line ends. The encoding is taken from a byte-order mark if there is one, or else from
    /// <paramref name="encoding"/>, or else is guessed from the bytes. A file that is not Unicode is read as Windows-1252, with a
    /// warning.
    /// </summary>
    public static string Read(string path, int maxBytes, Action<Fault> warn, string? encoding = null) =>
        Read(ReadBytes(path, maxBytes), path, warn, encoding);

    /// <summary>Reads the bytes of an uploaded file as text, in the same way as a file on disk.</summary>
    /// <param name="name">The name of the file in fault messages.</param>
    public static string Read(byte[] bytes, string name, Action<Fault> warn, string? encoding = null)
    {
        var (text, _) = Decode(bytes, name, warn, encoding);
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        text = text.TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile);

        // Text copied from a chat or a web page may still be in its code fence. The lines keep their numbers.
        text = CodeFence().Replace(text, "$1");
        var zeroAt = text.IndexOf('\0', StringComparison.Ordinal);
        if (zeroAt >= 0)
        {
            throw new Place(name, LineOf(text, zeroAt)).Error("this is not a text file: it holds a zero byte.");
        }

        return text;
    }

    /// <exception cref="InputException">The file is missing, unreadable or too large.</exception>
    public static byte[] ReadBytes(string path, int maxBytes)
    {
        var file = new Place(path);
        if (Directory.Exists(file.File))
        {
            throw file.Error("this is a folder, and a file is needed.");
        }

        try
        {
            return ReadWithinLimit(file, maxBytes);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw file.Error("there is no such file." + Neighbour(file.File));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw file.Error($"the file cannot be read: {error.Message}");
        }
    }

    /// <summary>
    /// A sentence to follow "no such file" that suggests a file with a similar name in the same folder. It starts with a space, or is
    /// empty if there is no such name.
    /// </summary>
    public static string Neighbour(string path)
    {
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        var files = Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions()) : [];
        var names = files.Take(MostNeighbours).Select(file => Path.GetFileName(file));
        var nearest = Spelling.Nearest(Path.GetFileName(path), names);
        return nearest is null ? "" : $" Did you mean '{nearest}'?";
    }

    /// <summary>A file's text with its byte-order mark and line ends untouched, and the encoding that gives the same bytes back.</summary>
    public static (string Text, Encoding Encoding) Decode(byte[] bytes, string name, Action<Fault> warn, string? named)
    {
        var file = new Place(name);
        if (IsZipOrOldWorkbook(bytes))
        {
            throw file.Error("this is a workbook or an archive, not text. Save it as CSV (UTF-8).");
        }

        var known = Encodings.FromByteOrderMark(bytes);
        known ??= named is null ? Encodings.FromZeroBytes(bytes) : Encodings.FromName(named, file);
        var encoding = known ?? Encodings.StrictUtf8;
        try
        {
            return (encoding.GetString(bytes), encoding);
        }
        catch (DecoderFallbackException error)
        {
            var place = file with { Line = LineOf(bytes, error.Index) };
            if (known is not null || IsMostlyUtf8(bytes))
            {
                throw place.Error(
                    $"this line is not valid {encoding.WebName}, as the rest of the file is. "
                        + "Save the file again as UTF-8 or, for a table, name its encoding."
                );
            }

            return DecodeAsWindows1252(bytes, place, warn);
        }
    }

    private static byte[] ReadWithinLimit(Place file, int maxBytes)
    {
        // The file is opened for sharing because a spreadsheet program may still have it open. The limit is checked while reading because
        // a pipe has no length to check beforehand.
        using var stream = new FileStream(file.File, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        using var bytes = new MemoryStream();
        var buffer = new byte[BufferSize];
        var knownLength = stream.CanSeek ? stream.Length : 0;
        while (Math.Max(knownLength, bytes.Length) <= maxBytes)
        {
            var count = stream.Read(buffer);
            if (count == 0)
            {
                return bytes.ToArray();
            }

            bytes.Write(buffer, 0, count);
        }

        var limit = maxBytes >= Megabyte ? $"{maxBytes / Megabyte} MB" : $"{maxBytes / Kilobyte} kB";
        throw file.Error($"the file is larger than the limit of {limit}.");
    }

    // The first bytes of a zip archive, which an xlsx file is, and those of an xls file.
    private static bool IsZipOrOldWorkbook(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    // A non-ASCII character takes at most four bytes in UTF-8, so a UTF-8 file with a few bad bytes usually has more than one valid
    // character for every four non-ASCII bytes. A file in another encoding has hardly any.
    private static bool IsMostlyUtf8(byte[] bytes)
    {
        var validNonAsciiCharacters = Encoding.UTF8.GetString(bytes).Count(c => !char.IsAscii(c) && c != ReplacementCharacter);
        var nonAsciiBytes = bytes.Count(b => !Ascii.IsValid(b));
        return validNonAsciiCharacters > nonAsciiBytes / 4;
    }

    /// <param name="place">The first line that is not UTF-8.</param>
    private static (string Text, Encoding Encoding) DecodeAsWindows1252(byte[] bytes, Place place, Action<Fault> warn)
    {
        var encoding = Encodings.FromName("windows-1252", new Place(place.File));
        var text = encoding.GetString(bytes);
        var sample = text.Split('\n', '\r').First(line => !Ascii.IsValid(line));
        var cause =
            $"the file is not Unicode, so it was read as Windows-1252: {Fault.Quote(sample)}. "
            + "If that looks wrong, save it as UTF-8 or, for a table, name its encoding.";
        warn(new Fault(place, cause));
        return (text, encoding);
    }

    private static int LineOf(string text, int index) => 1 + text.AsSpan(0, index).Count('\n');

    private static int LineOf(byte[] bytes, int index) => 1 + bytes.AsSpan(0, Math.Clamp(index, 0, bytes.Length)).Count((byte)'\n');

    [GeneratedRegex(@"\A```[a-z]*(\n.*\n)```\s*\z", RegexOptions.Singleline)]
    private static partial Regex CodeFence();
}
