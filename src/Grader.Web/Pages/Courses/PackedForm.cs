using System.Buffers.Text;
using System.IO.Compression;
using System.Text.Json;
using Grader.Courses.Messages;
using Grader.Problems;

namespace Grader.Web.Pages.Courses;

/// <summary>Encodes the builder's form for use in a URL. The form is compressed, so that the longest assignment fits.</summary>
internal static class PackedForm
{
    private const int MostUnpackedBytes = 256 * 1024;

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
        if (!Base64Url.IsValid(packed))
        {
            throw Damaged();
        }

        var json = new byte[MostUnpackedBytes];
        if (!BrotliDecoder.TryDecompress(Base64Url.DecodeFromChars(packed), json, out var length))
        {
            throw Damaged();
        }

        var form = Deserialise(json.AsSpan(0, length));
        if (form is null || !HasValidProblemList(form))
        {
            throw Damaged();
        }

        return form;
    }

    private static AssignmentForm? Deserialise(ReadOnlySpan<byte> json)
    {
        try
        {
            return JsonSerializer.Deserialize<AssignmentForm>(json);
        }
        catch (JsonException)
        {
            throw Damaged();
        }
    }

    // JSON can hold a null where the form's type allows none.
    private static bool HasValidProblemList(AssignmentForm form) =>
        form.Problems is { Count: <= Assignment.MostProblems } && form.Problems.TrueForAll(problem => problem is not null);

    private static Refusal Damaged() =>
        Refusal.Invalid("The draft in this address is damaged. Open the builder again from the course's page.");
}
