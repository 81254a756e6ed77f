using Grader.Input;

namespace Grader.Courses;

/// <summary>On SQLite, the latches are locks on two empty files beside the database.</summary>
internal sealed class FolderTenancy(string folder) : Tenancy(new Place(folder))
{
    private readonly Stack<FileStream> held = [];

    public override async ValueTask DisposeAsync()
    {
        while (held.TryPop(out var file))
        {
            await file.DisposeAsync();
        }
    }

    protected override Task<bool> TryHold(Latch latch, bool alone)
    {
        var file = TryOpen(latch, alone);
        if (file is not null)
        {
            held.Push(file);
        }

        return Task.FromResult(file is not null);
    }

    protected override Task<bool> IsRestoring()
    {
        using var file = TryOpen(Latch.Restore, alone: false);
        return Task.FromResult(file is null);
    }

    private FileStream? TryOpen(Latch latch, bool alone)
    {
        // Windows reports a sharing violation, and the others EWOULDBLOCK.
        var taken =
            OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
            : OperatingSystem.IsLinux() ? 11
            : 35;
        try
        {
            var path = Path.Combine(folder, latch == Latch.Use ? "use.lock" : "restore.lock");
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, alone ? FileShare.None : FileShare.Read);
        }
        catch (IOException error) when (error.HResult == taken)
        {
            return null;
        }
    }
}
