using System.Buffers.Text;
using System.IO.Compression;
using System.Text.Json;
using Grader.Problems;

namespace Grader.Web;

/// <summary>The builder's form as a piece of an address. It is compressed, so that the longest assignment fits.</summary>
internal static class PackedForm
{
    private const int LargestUnpacked = 256 << 10;

    public static string Pack(AssignmentForm form)
    {
        using var packed = new MemoryStream();
        using (var compressor = new BrotliStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            JsonSerializer.Serialize(compressor, form);
        }

        return Base64Url.EncodeToString(packed.ToArray());
    }

    public static AssignmentForm Unpack(string packed)
    {
        var json = new byte[LargestUnpacked];
        if (!Base64Url.IsValid(packed) || !BrotliDecoder.TryDecompress(Base64Url.DecodeFromChars(packed), json, out var length))
        {
            throw Damaged();
        }

        try
        {
            var form = JsonSerializer.Deserialize<AssignmentForm>(json.AsSpan(0, length));
            var isWhole =
                form?.Problems is { Count: <= Assignment.MostProblems } problems && problems.TrueForAll(problem => problem is not null);
            return isWhole ? form! : throw Damaged();
        }
        catch (JsonException)
        {
            throw Damaged();
        }
    }

    private static Refusal Damaged() =>
        Refusal.Invalid("The draft in this address is damaged. Open the builder again from the course's page.");
}
