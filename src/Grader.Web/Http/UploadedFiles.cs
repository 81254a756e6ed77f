namespace Grader.Web.Http;

/// <summary>Reads the files that people send, and says how large a request may be.</summary>
internal static class UploadedFiles
{
    public const int LimitInMegabytes = 16;
    public const int LimitInBytes = LimitInMegabytes * 1024 * 1024;

    public static async Task<byte[]> Bytes(this Stream body)
    {
        using var bytes = new MemoryStream();
        await body.CopyToAsync(bytes);
        return bytes.ToArray();
    }
}
