namespace Grader.Input;

/// <summary>Writing files where there may be no room for them.</summary>
public static class Disk
{
    /// <summary>Fills a file. Passing the largest size that the system allows is an <see cref="IOException"/> like any other.</summary>
    public static void Write(string path, Action<FileStream> write)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Create, FileAccess.Write);
            write(stream);
        }
        catch (ArgumentOutOfRangeException error) when (error.StackTrace?.Contains(nameof(RandomAccess), StringComparison.Ordinal) == true)
        {
            // This is how .NET reports EFBIG.
            throw new IOException($"The file is larger than the system allows : '{path}'", error);
        }
    }

    /// <summary>Writes a file whole, or leaves what was there.</summary>
    public static void Replace(string path, byte[] content)
    {
        var file = new FileInfo(path);
        file = file.LinkTarget is null ? file : (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;

        // A device or a pipe has no length, and must be written to, not replaced.
        if (File.Exists(path) && file is not { Exists: true, Length: > 0 })
        {
            Write(path, stream => stream.Write(content));
            return;
        }

        if (file is { Exists: true, IsReadOnly: true })
        {
            throw new UnauthorizedAccessException("It is read-only.");
        }

        var aside = $"{file.FullName}.{Environment.ProcessId}.part";
        try
        {
            Write(aside, stream =>
            {
                if (file.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, file.UnixFileMode);
                }

                stream.Write(content);
                stream.Flush(flushToDisk: true);
            });
            File.Move(aside, file.FullName, overwrite: true);
        }
        catch when (File.Exists(aside))
        {
            File.Delete(aside);
            throw;
        }
    }
}
