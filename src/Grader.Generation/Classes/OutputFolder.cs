using System.Text.RegularExpressions;
using Grader.Input;

namespace Grader.Generation;

/// <summary>
/// The folder that <c>generate</c> fills. Files are written aside and moved in only when all are whole, and a lock keeps a
/// second run out. If it is disposed of before that, it is left as it was found.
/// </summary>
internal sealed partial class OutputFolder : IDisposable
{
    public const string Sheets = "sheets";

    private readonly string path;
    private readonly string staging;
    private readonly List<string> created = [];
    private readonly FileStream guard;

    public OutputFolder(string path)
    {
        (this.path, staging) = (path, Path.Combine(path, ".grader-staging"));
        if (new[] { path, Path.Combine(path, Sheets) }.FirstOrDefault(File.Exists) is { } file)
        {
            throw new Place(file).Error("this is a file, and a folder is needed.");
        }

        for (var folder = Path.GetFullPath(path); folder is not null && !Directory.Exists(folder); folder = Path.GetDirectoryName(folder))
        {
            created.Add(folder);
        }

        Directory.CreateDirectory(path);
        var lockFile = Path.Combine(path, ".grader-lock");
        try
        {
            guard = new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(lockFile))
        {
            throw new Place(path).Error("another run is writing to this folder.");
        }

        RemoveStaging();
        Directory.CreateDirectory(Path.Combine(staging, Sheets));
    }

    /// <param name="name">Relative to the folder.</param>
    /// <param name="durable">Whether it must be on the disk before anything that follows is.</param>
    public void Write(string name, Action<Stream> write, bool durable = false) => Disk.Write(Path.Combine(staging, name), stream =>
        {
            write(stream);
            stream.Flush(durable);
        });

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

        var volumes = Directory.GetFiles(path).Select(file => Path.GetFileName(file)).Where(name => JointPdf().IsMatch(name));
        var stale = File.Exists(Path.Combine(path, VariantsFile.Name)) ? volumes.Concat(obsolete).Except(names).ToList() : [];
        Directory.CreateDirectory(Path.Combine(path, Sheets));
        names.ForEach(name => File.Move(Path.Combine(staging, name), Path.Combine(path, name), overwrite: true));
        stale.ForEach(name => File.Delete(Path.Combine(path, name)));
    }

    public void Dispose()
    {
        RemoveStaging();
        guard.Dispose();
        foreach (var folder in created.Where(folder => Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            Directory.Delete(folder);
        }
    }

    private void RemoveStaging()
    {
        if (Directory.Exists(staging))
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    [GeneratedRegex(@"^(?:sheets|keys|solutions)(?:-[0-9]{3})?\.pdf$")]
    private static partial Regex JointPdf();
}
