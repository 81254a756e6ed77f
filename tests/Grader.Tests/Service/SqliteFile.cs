using Grader.Courses;
using Microsoft.Data.Sqlite;

namespace Grader.Tests.Service;

/// <summary>The SQLite database in a data folder.</summary>
internal static class SqliteFile
{
    private static readonly Lazy<Task<byte[]>> Migrated = new(Migrate);

    /// <summary>Puts an empty database in a folder. It is a copy of one that was migrated once for all tests.</summary>
    public static async Task CreateIn(string folder) => await File.WriteAllBytesAsync(PathIn(folder), await Migrated.Value);

    /// <summary>Closes this process's pooled connections to it, and leaves those of other tests open.</summary>
    public static void CloseIn(string folder)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = PathIn(folder) };
        using var connection = new SqliteConnection(settings.ConnectionString);
        SqliteConnection.ClearPool(connection);
    }

    private static string PathIn(string folder) => Path.GetFullPath(Path.Combine(folder, "grader.db"));

    private static async Task<byte[]> Migrate()
    {
        using var desk = new Desk();
        await new Storage(desk.Out, null).Prepare();
        CloseIn(desk.Out);

        // A log beside it would hold changes that the file lacks.
        Assert.Equal(["grader.db"], desk.Files("out"));
        return await File.ReadAllBytesAsync(PathIn(desk.Out));
    }
}
