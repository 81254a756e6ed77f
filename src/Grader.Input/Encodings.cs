using System.Text;

namespace Grader.Input;

/// <summary>Finds the encoding of a file. Every encoding returned throws on bytes that it cannot decode.</summary>
internal static class Encodings
{
    public static readonly Encoding StrictUtf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);

    private static readonly Encoding Utf32LittleEndian = Utf32(bigEndian: false);
    private static readonly Encoding Utf32BigEndian = Utf32(bigEndian: true);
    private static readonly Encoding Utf16LittleEndian = Utf16(bigEndian: false);
    private static readonly Encoding Utf16BigEndian = Utf16(bigEndian: true);

    // UTF-32 comes before UTF-16, as its little-endian mark starts with UTF-16's.
    private static readonly Encoding[] WithByteOrderMark =
    [
        StrictUtf8,
        Utf32LittleEndian,
        Utf32BigEndian,
        Utf16LittleEndian,
        Utf16BigEndian,
    ];

    /// <summary>Null if the bytes start with no such mark.</summary>
    public static Encoding? FromByteOrderMark(byte[] bytes) =>
        WithByteOrderMark.FirstOrDefault(encoding => bytes.AsSpan().StartsWith(encoding.Preamble));

    /// <summary>
    /// Recognises UTF-16 that has no mark: text that starts in ASCII, as headers and keys do, has a zero in every other byte.
    /// Null for any other bytes.
    /// </summary>
    public static Encoding? FromZeroBytes(byte[] bytes) =>
        bytes switch
        {
            [not 0, 0, not 0, 0, ..] => Utf16LittleEndian,
            [0, not 0, 0, not 0, ..] => Utf16BigEndian,
            _ => null,
        };

    /// <exception cref="InputException">No encoding has this name.</exception>
    public static Encoding FromName(string name, Place file) =>
        CodePage(name)
        ?? FromLooseName(name)
        ?? throw file.Error($"unknown encoding {Fault.Quote(name)}. Name one such as utf-8, windows-1250 or shift_jis.");

    // Case and punctuation do not count here, and a code page may be given by its number: 1250 or cp1250.
    private static Encoding? FromLooseName(string name)
    {
        var key = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
        return key switch
        {
            "utf8" or "utf8sig" => StrictUtf8,
            "utf32" or "utf32le" => Utf32LittleEndian,
            "utf32be" => Utf32BigEndian,
            "utf16" or "utf16le" => Utf16LittleEndian,
            "utf16be" => Utf16BigEndian,
            "latin1" or "iso88591" => Latin1(),
            "macroman" => CodePage("macintosh"),
            _ => NumberedCodePage(key),
        };
    }

    private static Encoding? CodePage(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    private static Encoding? NumberedCodePage(string key)
    {
        var digits = key.StartsWith("cp", StringComparison.Ordinal) ? key[2..] : key;
        if (!ushort.TryParse(digits, out var number) || number == 0)
        {
            return null;
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(number, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
    }

    private static Encoding Latin1() =>
        Encoding.GetEncoding(Encoding.Latin1.CodePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    private static UTF32Encoding Utf32(bool bigEndian) => new(bigEndian, byteOrderMark: true, throwOnInvalidCharacters: true);

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, byteOrderMark: true, throwOnInvalidBytes: true);
}
