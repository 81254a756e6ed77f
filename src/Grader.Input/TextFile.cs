using System.Text;
using System.Text.RegularExpressions;

namespace Grader.Input;

/// <summary>The one place where a person's file becomes text.</summary>
public static partial class TextFile
{
    private static readonly Encoding StrictUtf8 = new UTF8Encoding(true, true);

    // UTF-32 comes before UTF-16, as its little-endian mark starts with UTF-16's.
    private static readonly Encoding[] Marked =
    [
        StrictUtf8,
        new UTF32Encoding(false, true, true),
        new UTF32Encoding(true, true, true),
        new UnicodeEncoding(false, true, true),
        new UnicodeEncoding(true, true, true),
    ];

    /// <summary>
    /// Reads a file as text with <c>\n</c> line ends. A byte-order mark decides the encoding, then
    /// <paramref name="encoding"/>, then the bytes. What is not Unicode is taken as Windows-1252, with a warning.
    /// </summary>
    public static string Read(string path, int maxBytes, Action<Fault> warn, string? encoding = null) =>
        Read(ReadBytes(path, maxBytes), path, warn, encoding);

    /// <summary>The same for a file that was uploaded.</summary>
    /// <param name="name">What faults call it.</param>
    public static string Read(byte[] bytes, string name, Action<Fault> warn, string? encoding = null)
    {
        var text = Decode(bytes, name, warn, encoding)
            .Text.Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n')
            .TrimStart('\uFEFF')
            .TrimEnd('\u001A');

        // Text copied from a chat or a web page may still be in its code fence. The lines keep their numbers.
        text = Fenced().Replace(text, "$1");
        var zero = text.IndexOf('\0', StringComparison.Ordinal);
        return zero < 0 ? text : throw new Place(name, LineOf(text, zero)).Error("this is not a text file: it holds a zero byte.");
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
            // A spreadsheet program keeps its file open, and a pipe has no length to check beforehand.
            using var stream = new FileStream(file.File, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var bytes = new MemoryStream();
            var buffer = new byte[1 << 16];
            var known = stream.CanSeek ? stream.Length : 0;
            for (int read; Math.Max(known, bytes.Length) <= maxBytes && (read = stream.Read(buffer)) > 0; )
            {
                bytes.Write(buffer, 0, read);
            }

            var limit = maxBytes >= 1 << 20 ? $"{maxBytes >> 20} MB" : $"{maxBytes >> 10} kB";
            return Math.Max(known, bytes.Length) <= maxBytes
                ? bytes.ToArray()
                : throw file.Error($"the file is larger than the limit of {limit}.");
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

    /// <summary>A sentence to follow "no such file" that names a file it may be a slip for. It starts with a space, or is empty.</summary>
    public static string Neighbour(string path)
    {
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        var names = Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(2000).Select(f => Path.GetFileName(f))
            : [];
        return Spelling.Nearest(Path.GetFileName(path), names) is { } name ? $" Did you mean '{name}'?" : "";
    }

    /// <summary>A file's text with its byte-order mark and line ends untouched, and the encoding that gives the same bytes back.</summary>
    public static (string Text, Encoding Encoding) Decode(byte[] bytes, string name, Action<Fault> warn, string? named)
    {
        var file = new Place(name);
        if (bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw file.Error("this is a workbook or an archive, not text. Save it as CSV (UTF-8).");
        }

        var encoding = Marked.FirstOrDefault(e => bytes.AsSpan().StartsWith(e.Preamble))
            ?? (named is null ? UnmarkedUtf16(bytes) : Named(named, file));
        try
        {
            return ((encoding ?? StrictUtf8).GetString(bytes), encoding ?? StrictUtf8);
        }
        catch (DecoderFallbackException error)
        {
            var place = file with { Line = 1 + bytes.AsSpan(0, Math.Clamp(error.Index, 0, bytes.Length)).Count((byte)'\n') };
            if (
                encoding is not null
                || Encoding.UTF8.GetString(bytes).Count(c => c is > '\u007F' and not '\uFFFD') > bytes.Count(b => b > 127) / 4
            )
            {
                throw place.Error(
                    $"this line is not valid {(encoding ?? StrictUtf8).WebName}, as the rest of the file is. Save the file again as UTF-8 or, for a table, name its encoding."
                );
            }

            var western = Named("windows-1252", file);
            var text = western.GetString(bytes);
            var sample = text.Split('\n', '\r').First(line => !Ascii.IsValid(line));
            warn(
                new Fault(
                    place,
                    $"the file is not Unicode, so it was read as Windows-1252: {Fault.Quote(sample)}. If that looks wrong, save it as UTF-8 or, for a table, name its encoding."
                )
            );
            return (text, western);
        }
    }

    private static Encoding Named(string name, Place file)
    {
        var (pages, encoder, decoder) = (
            CodePagesEncodingProvider.Instance,
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback
        );
        var key = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        var number = key.StartsWith("cp", StringComparison.Ordinal) ? key[2..] : key;
        return pages.GetEncoding(name, encoder, decoder)
            ?? key switch
            {
                "utf8" or "utf8sig" => StrictUtf8,
                "utf32" or "utf32le" => Marked[1],
                "utf32be" => Marked[2],
                "utf16" or "utf16le" => Marked[3],
                "utf16be" => Marked[4],
                "latin1" or "iso88591" => Encoding.GetEncoding(Encoding.Latin1.CodePage, encoder, decoder),
                "macroman" => pages.GetEncoding("macintosh", encoder, decoder),
                _ => ushort.TryParse(number, out var page) && page > 0 ? pages.GetEncoding(page, encoder, decoder) : null,
            }
            ?? throw file.Error($"unknown encoding {Fault.Quote(name)}. Name one such as utf-8, windows-1250 or shift_jis.");
    }

    // Text that starts in ASCII, as headers and keys do, has a zero in every other byte of its UTF-16.
    private static Encoding? UnmarkedUtf16(byte[] bytes) =>
        bytes switch
        {
            [not 0, 0, not 0, 0, ..] => Marked[3],
            [0, not 0, 0, not 0, ..] => Marked[4],
            _ => null,
        };

    [GeneratedRegex(@"\A```[a-z]*(\n.*\n)```\s*\z", RegexOptions.Singleline)]
    private static partial Regex Fenced();

    private static int LineOf(string text, int index) => 1 + text.AsSpan(0, index).Count('\n');
}
