using Grader.Courses.Data;

namespace Grader.Tests.Helpers.Hosting;

/// <summary>The SQLite database in a data folder.</summary>
internal static class SqliteFile
{
    private static readonly Lazy<Task<byte[]>> Migrated = new(Migrate);

    /// <summary>Puts an empty database in a folder. It is a copy of one that was migrated once for all tests.</summary>
    public static async Task CreateIn(string folder) => await File.WriteAllBytesAsync(PathIn(folder), await Migrated.Value);

    private static string PathIn(string folder) => Path.GetFullPath(Path.Combine(folder, "grader.db"));

    private static async Task<byte[]> Migrate()
    {
        using var folder = new TestFolder();
        await new Storage(folder.Out, null).Prepare();
        Storage.CloseSqliteIn(folder.Out);

        // A log beside it would hold changes that the file lacks.
        Assert.Equal(["grader.db"], folder.Files("out"));
        return await File.ReadAllBytesAsync(PathIn(folder.Out));
    }
}
