using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Grader.Mechanics;
using HarfBuzzSharp;
using Buffer = HarfBuzzSharp.Buffer;

namespace Grader.Rendering.Graphics;

/// <summary>One font file. It measures and shapes text, in ems, and is safe to share between threads.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Faces are shared, and live as long as the process.")]
internal sealed class FontFace
{
    /// <summary>What the name of each font among the program's resources begins with.</summary>
    public const string ResourcePrefix = "fonts/";

    private const int HashBytesInName = 12;

    private static readonly ConcurrentDictionary<string, Lazy<FontFace?>> Loaded = new();

    private readonly Font font;
    private readonly double unitsPerEm;
    private readonly ConcurrentDictionary<int, (ushort Glyph, double Advance)> nominalGlyphs = new();

    private FontFace(string name, byte[] bytes)
    {
        Name = name;
        Bytes = bytes;

        // HarfBuzz keeps the pointer, so it gets its own copy that the collector cannot move.
        var memory = Marshal.AllocHGlobal(bytes.Length);
        Marshal.Copy(bytes, 0, memory, bytes.Length);
        var face = new HarfBuzzSharp.Face(new Blob(memory, bytes.Length, MemoryMode.ReadOnly), index: 0);
        font = new Font(face);
        unitsPerEm = face.UnitsPerEm;
        font.SetScale(face.UnitsPerEm, face.UnitsPerEm);

        var hasGlyphTable = face.Tables.Contains(HarfBuzzSharp.Tag.Parse("glyf"));
        var hasTrueTypeSignature = bytes is [0, 1, 0, 0, ..];
        IsTrueType = hasGlyphTable && hasTrueTypeSignature;
    }

    public string Name { get; }

    public byte[] Bytes { get; }

    /// <summary>Whether it has TrueType outlines, the only kind that can be embedded.</summary>
    public bool IsTrueType { get; }

    /// <summary>A font that ships in the program, or one already loaded from a file.</summary>
    public static FontFace? Named(string name) => Loaded.GetOrAdd(name, key => new Lazy<FontFace?>(() => FromResource(key))).Value;

    /// <summary>The font in a file's bytes. It is named by their hash, so that it is loaded only once.</summary>
    public static FontFace FromBytes(byte[] bytes)
    {
        var name = Convert.ToHexString(SHA256.HashData(bytes), 0, HashBytesInName);
        return Loaded.GetOrAdd(name, key => new Lazy<FontFace?>(() => new FontFace(key, bytes))).Value!;
    }

    /// <summary>The character's glyph before shaping (0 if the font has none), and that glyph's width in ems.</summary>
    public (ushort Glyph, double Advance) Nominal(int codePoint) =>
        nominalGlyphs.GetOrAdd(codePoint, static (code, face) => face.LookUpGlyph(code), this);

    /// <summary>The text's clusters from left to right, and its width, at a size.</summary>
    public (List<GlyphCluster> Clusters, double Width) Shape(string text, bool rightToLeft, double size)
    {
        var (glyphs, width) = ShapeGlyphs(text, rightToLeft, size);
        var starts = glyphs.Select(glyph => glyph.ClusterStart).Distinct().Order().ToList();
        starts.Add(text.Length);

        var clusters = new List<GlyphCluster>();
        foreach (var cluster in glyphs.GroupBy(glyph => glyph.ClusterStart))
        {
            var start = cluster.Key;
            var end = starts[starts.BinarySearch(start) + 1];
            var letters = text[start..end];

            // PDF viewers reverse right-to-left text as a whole when it is copied, so a ligature's letters are stored in visual order.
            var lettersAsSeen = rightToLeft ? string.Concat(letters.EnumerateRunes().Reverse()) : letters;
            clusters.Add(new GlyphCluster(this, size, lettersAsSeen, [.. cluster.Select(glyph => (glyph.Id, glyph.At))]));
        }

        return (clusters, width);
    }

    private static FontFace? FromResource(string name)
    {
        using var stream = typeof(FontFace).Assembly.GetManifestResourceStream(ResourcePrefix + name);
        if (stream is null)
        {
            return null;
        }

        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new FontFace(name, bytes);
    }

    private (ushort Glyph, double Advance) LookUpGlyph(int codePoint)
    {
        if (!font.TryGetNominalGlyph((uint)codePoint, out var glyph))
        {
            return (Glyph: 0, Advance: 0);
        }

        return ((ushort)glyph, font.GetHorizontalGlyphAdvance(glyph) / unitsPerEm);
    }

    private (List<ShapedGlyph> Glyphs, double Width) ShapeGlyphs(string text, bool rightToLeft, double size)
    {
        using var buffer = new Buffer();
        buffer.AddUtf16(text);
        buffer.Direction = rightToLeft ? Direction.RightToLeft : Direction.LeftToRight;
        buffer.GuessSegmentProperties();
        font.Shape(buffer);

        var scale = size / unitsPerEm;
        var x = 0.0;
        var glyphs = new List<ShapedGlyph>();
        foreach (var (info, position) in buffer.GlyphInfos.Zip(buffer.GlyphPositions))
        {
            var at = new Vec(x + position.XOffset * scale, -position.YOffset * scale);
            glyphs.Add(new ShapedGlyph((int)info.Cluster, (ushort)info.Codepoint, at));
            x += position.XAdvance * scale;
        }

        return (glyphs, x);
    }

    /// <param name="ClusterStart">The index in the text of the first character of the glyph's cluster.</param>
    private readonly record struct ShapedGlyph(int ClusterStart, ushort Id, Vec At);
}
