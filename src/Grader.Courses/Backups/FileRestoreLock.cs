using Grader.Input;

namespace Grader.Courses.Backups;

/// <summary>On SQLite, the locks are on two empty files beside the database.</summary>
internal sealed class FileRestoreLock(string folder) : RestoreLock(new Place(folder))
{
    private readonly Stack<FileStream> held = [];

    public override async ValueTask DisposeAsync()
    {
        while (held.TryPop(out var file))
        {
            await file.DisposeAsync();
        }
    }

    protected override Task<bool> TryHold(RestoreLockKind kind, bool alone)
    {
        var file = TryOpen(kind, alone);
        if (file is not null)
        {
            held.Push(file);
        }

        return Task.FromResult(file is not null);
    }

    protected override Task<bool> IsRestoring()
    {
        using var file = TryOpen(RestoreLockKind.Restore, alone: false);
        return Task.FromResult(file is null);
    }

    /// <summary>
    /// The error code for a file that is already locked: a sharing violation on Windows, and EWOULDBLOCK on Linux and macOS.
    /// </summary>
    private static int HeldByAnother()
    {
        if (OperatingSystem.IsWindows())
        {
            return unchecked((int)0x80070020);
        }

        return OperatingSystem.IsLinux() ? 11 : 35;
    }

    private FileStream? TryOpen(RestoreLockKind kind, bool alone)
    {
        try
        {
            var path = Path.Combine(folder, kind == RestoreLockKind.Use ? "use.lock" : "restore.lock");
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, alone ? FileShare.None : FileShare.Read);
        }
        catch (IOException error) when (error.HResult == HeldByAnother())
        {
            return null;
        }
    }
}
