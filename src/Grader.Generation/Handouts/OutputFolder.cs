using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Generation.Handouts;

/// <summary>
/// The folder that <c>generate</c> fills. Files are written to a staging folder, and <see cref="Commit"/> moves them in when all are
/// complete. A lock keeps a second run out. Disposing without committing leaves the folder as it was found.
/// </summary>
internal sealed partial class OutputFolder : IDisposable
{
    public const string Sheets = "sheets";

    private readonly string path;
    private readonly string staging;

    /// <summary>The folders that were made for this run, the deepest first.</summary>
    private readonly List<string> createdFolders;

    private readonly FileStream lockFile;

    public OutputFolder(string path)
    {
        this.path = path;
        staging = Path.Combine(path, ".grader-staging");
        RequireNoFileAt(path);
        RequireNoFileAt(Path.Combine(path, Sheets));
        createdFolders = MissingFolders(path);
        Directory.CreateDirectory(path);
        lockFile = TakeLock(path);
        RemoveStaging();
        Directory.CreateDirectory(Path.Combine(staging, Sheets));
    }

    /// <param name="name">Relative to the folder.</param>
    /// <param name="durable">Whether to flush the file to the disk, so that it is stored before any file that is written later.</param>
    public void Write(string name, Action<Stream> write, bool durable = false)
    {
        Disk.Write(Path.Combine(staging, name), stream =>
        {
            write(stream);
            stream.Flush(durable);
        });
    }

    /// <summary>Moves the files in, the variants first: a sheet must never exist without the record of its keys.</summary>
    /// <param name="obsolete">Files from an earlier run that these do not replace, relative to the folder.</param>
    public void Commit(IEnumerable<string> obsolete)
    {
        var names = Directory
            .GetFiles(staging, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(staging, file))
            .OrderBy(name => name != VariantsFile.Name)
            .ToList();
        if (names.Select(name => Path.Combine(path, name)).FirstOrDefault(Directory.Exists) is { } inTheWay)
        {
            throw new Place(inTheWay).Error("a folder is in the way of this file.");
        }

        var oldVolumes = Directory.GetFiles(path).Select(file => Path.GetFileName(file)).Where(name => VolumeName().IsMatch(name));
        var holdsEarlierRun = File.Exists(Path.Combine(path, VariantsFile.Name));
        var stale = holdsEarlierRun ? oldVolumes.Concat(obsolete).Except(names).ToList() : [];
        Directory.CreateDirectory(Path.Combine(path, Sheets));
        foreach (var name in names)
        {
            File.Move(Path.Combine(staging, name), Path.Combine(path, name), overwrite: true);
        }

        foreach (var name in stale)
        {
            File.Delete(Path.Combine(path, name));
        }
    }

    public void Dispose()
    {
        RemoveStaging();
        lockFile.Dispose();
        foreach (var folder in createdFolders)
        {
            if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            {
                Directory.Delete(folder);
            }
        }
    }

    private static void RequireNoFileAt(string folder)
    {
        if (File.Exists(folder))
        {
            throw new Place(folder).Error("this is a file, and a folder is needed.");
        }
    }

    private static List<string> MissingFolders(string path)
    {
        var missing = new List<string>();
        var folder = Path.GetFullPath(path);
        while (folder is not null && !Directory.Exists(folder))
        {
            missing.Add(folder);
            folder = Path.GetDirectoryName(folder);
        }

        return missing;
    }

    private static FileStream TakeLock(string folder)
    {
        var file = Path.Combine(folder, ".grader-lock");
        try
        {
            return new FileStream(file, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 1, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(file))
        {
            throw new Place(folder).Error("another run is writing to this folder.");
        }
    }

    private void RemoveStaging()
    {
        if (Directory.Exists(staging))
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    // A volume is one PDF for many students.
    [GeneratedRegex(@"^(?:sheets|keys|solutions)(?:-[0-9]{3})?\.pdf$")]
    private static partial Regex VolumeName();
}
