using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using Grader.Mechanics;
using HarfBuzzSharp;
using Buffer = HarfBuzzSharp.Buffer;

namespace Grader.Rendering;

/// <summary>One font file. It measures and shapes text, in ems, and is safe to share between threads.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Faces are shared, and live as long as the process.")]
internal sealed class Face
{
    private static readonly ConcurrentDictionary<string, Lazy<Face?>> Loaded = new();

    private readonly Font font;
    private readonly double unitsPerEm;
    private readonly ConcurrentDictionary<int, (ushort Glyph, double Advance)> glyphs = new();

    private Face(string name, byte[] bytes)
    {
        (Name, Bytes) = (name, bytes);

        // HarfBuzz keeps the pointer, so it gets its own copy that the collector cannot move.
        var memory = System.Runtime.InteropServices.Marshal.AllocHGlobal(bytes.Length);
        System.Runtime.InteropServices.Marshal.Copy(bytes, 0, memory, bytes.Length);
        var face = new HarfBuzzSharp.Face(new Blob(memory, bytes.Length, MemoryMode.ReadOnly), 0);
        (font, unitsPerEm, IsTrueType) = (
            new Font(face),
            face.UnitsPerEm,
            face.Tables.Contains(HarfBuzzSharp.Tag.Parse("glyf")) && bytes is [0, 1, 0, 0, ..]
        );
        font.SetScale(face.UnitsPerEm, face.UnitsPerEm);
    }

    public string Name { get; }

    public byte[] Bytes { get; }

    /// <summary>Whether it has TrueType outlines, the only kind that can be embedded.</summary>
    public bool IsTrueType { get; }

    /// <summary>A font that ships in the program, or one already loaded from a file.</summary>
    public static Face? Named(string name) => Loaded.GetOrAdd(name, key => new Lazy<Face?>(() => Embedded(key))).Value;

    public static Face From(byte[] bytes) =>
        Loaded.GetOrAdd(Convert.ToHexString(SHA256.HashData(bytes), 0, 12), name => new Lazy<Face?>(() => new Face(name, bytes))).Value!;

    /// <summary>The character's own glyph, which is 0 if the font has none.</summary>
    public (ushort Glyph, double Advance) Nominal(int codePoint) =>
        glyphs.GetOrAdd(
            codePoint,
            static (code, self) =>
                self.font.TryGetNominalGlyph((uint)code, out var glyph)
                    ? ((ushort)glyph, self.font.GetHorizontalGlyphAdvance(glyph) / self.unitsPerEm)
                    : default,
            this
        );

    /// <summary>The text's clusters from left to right, and its width, at a size.</summary>
    public (List<Cluster> Clusters, double Width) Shape(string text, bool rightToLeft, double size)
    {
        using var buffer = new Buffer();
        buffer.AddUtf16(text);
        buffer.Direction = rightToLeft ? Direction.RightToLeft : Direction.LeftToRight;
        buffer.GuessSegmentProperties();
        font.Shape(buffer);
        var (scale, x, shaped) = (size / unitsPerEm, 0.0, new List<(int Start, ushort Glyph, Vec At)>());
        foreach (var (info, position) in buffer.GlyphInfos.Zip(buffer.GlyphPositions))
        {
            shaped.Add(((int)info.Cluster, (ushort)info.Codepoint, new Vec(x + position.XOffset * scale, -position.YOffset * scale)));
            x += position.XAdvance * scale;
        }

        List<int> starts = [.. shaped.Select(glyph => glyph.Start).Distinct().Order(), text.Length];
        int End(int start) => starts[starts.BinarySearch(start) + 1];

        // Readers reverse right-to-left text as a whole when they copy it, so a ligature's letters are given as seen.
        string Seen(string letters) => rightToLeft ? string.Concat(letters.EnumerateRunes().Reverse()) : letters;
        return (
            [
                .. shaped
                    .GroupBy(glyph => glyph.Start)
                    .Select(c => new Cluster(this, size, Seen(text[c.Key..End(c.Key)]), [.. c.Select(glyph => (glyph.Glyph, glyph.At))])),
            ],
            x
        );
    }

    private static Face? Embedded(string name)
    {
        using var stream = typeof(Face).Assembly.GetManifestResourceStream("fonts/" + name);
        var bytes = new byte[stream?.Length ?? 0];
        stream?.ReadExactly(bytes);
        return stream is null ? null : new Face(name, bytes);
    }
}
