namespace Grader.Input;

/// <summary>Writes files, on a disk that may have no room for them.</summary>
public static class Disk
{
    /// <summary>Writes a file. If it exceeds the system's limit on file size, this throws an <see cref="IOException"/>.</summary>
    public static void Write(string path, Action<FileStream> write)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Create, FileAccess.Write);
            write(stream);
        }
        catch (ArgumentOutOfRangeException error) when (IsFileTooLarge(error))
        {
            throw new IOException($"The file is larger than the system allows : '{path}'", error);
        }
    }

    /// <summary>Writes a file whole, or leaves what was there.</summary>
    public static void Replace(string path, byte[] content)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is not null)
        {
            file = (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
        }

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

        WriteBesideAndRename(file, content);
    }

    // .NET reports EFBIG as an argument that is out of range, thrown from RandomAccess.
    private static bool IsFileTooLarge(ArgumentOutOfRangeException error) =>
        error.StackTrace?.Contains(nameof(RandomAccess), StringComparison.Ordinal) == true;

    private static void WriteBesideAndRename(FileInfo file, byte[] content)
    {
        var temporaryPath = $"{file.FullName}.{Environment.ProcessId}.part";
        try
        {
            Write(temporaryPath, stream =>
            {
                if (file.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, file.UnixFileMode);
                }

                stream.Write(content);
                stream.Flush(flushToDisk: true);
            });
            File.Move(temporaryPath, file.FullName, overwrite: true);
        }
        catch when (File.Exists(temporaryPath))
        {
            File.Delete(temporaryPath);
            throw;
        }
    }
}
