using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using Grader.Courses.Logging;
using Grader.Input;
using Hangfire;
using Hangfire.InMemory;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Grader.Courses.Data;

/// <summary>Where the data and the queue live: SQLite in a folder with the queue in memory, or both in PostgreSQL.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore's wait handle is never made, so there is nothing to release.")]
internal sealed class Storage
{
    /// <summary>The key of PostgreSQL's advisory lock for start-up. It is "grader" in ASCII.</summary>
    private const long StartUpLock = 0x677261646572;

    private readonly string? folder;
    private readonly string? postgres;

    // SQLite allows one writer at a time, and makes the others sleep and retry. Queueing here is fair, and far quicker under load.
    private readonly SemaphoreSlim writer = new(1);

    static Storage() => GlobalConfiguration.Configuration.UseLogProvider(LogSetup.ForHangfire).UseTypeResolver(QueuedTypes.Find);

    /// <exception cref="InputException">The connection string cannot be read.</exception>
    public Storage(string? folder, string? postgres)
    {
        this.folder = folder;
        this.postgres = postgres is null ? null : PostgresAddress.ToConnectionString(postgres);
        var options = new DbContextOptionsBuilder<CourseDb>();
        if (this.postgres is null)
        {
            options.UseSqlite(SqliteConnectionString(folder!), sqlite => sqlite.MigrationsAssembly("Grader.Migrations.Sqlite"));
        }
        else
        {
            options.UseNpgsql(this.postgres, npgsql => npgsql.MigrationsAssembly("Grader.Migrations.Postgres"));
        }

        Options = options.Options;
    }

    public DbContextOptions<CourseDb> Options { get; }

    public CompiledQueries Compiled { get; } = new();

    /// <summary>Whether it is PostgreSQL, which several processes can share.</summary>
    public bool IsShared => postgres is not null;

    public string? Postgres => postgres;

    /// <summary>
    /// The place that an error message names: the folder, or "--database". It is never the connection string, which may hold a password.
    /// </summary>
    public Place Place => new(folder is null || IsShared ? "--database" : folder);

    /// <summary>Closes this process's pooled connections to the SQLite database in a folder, and leaves any others open.</summary>
    public static void CloseSqliteIn(string folder)
    {
        using var connection = new SqliteConnection(SqliteConnectionString(folder));
        SqliteConnection.ClearPool(connection);
    }

    /// <summary>Makes the database if need be, and brings it up to this release. Any number of processes may do so at once.</summary>
    /// <exception cref="InputException">It cannot be opened, or is from a later release.</exception>
    public async Task Prepare()
    {
        var place = Place;
        try
        {
            await using var lockConnection = IsShared ? await Lock() : null;
            if (!IsShared)
            {
                CreateFolderForOwnerOnly(folder!);
            }

            await using var db = new CourseDb(this);
            var applied = await db.Database.GetAppliedMigrationsAsync();
            if (applied.Except(db.Database.GetMigrations()).Any())
            {
                throw place.Error("this database was written by a later release. Upgrade the program.");
            }

            var pending = await db.Database.GetPendingMigrationsAsync();
            if (pending.Any())
            {
                await db.Database.MigrateAsync();
            }

            if (lockConnection is not null)
            {
                PostgreSqlObjectsInstaller.Install(lockConnection);
            }
        }
        catch (Exception error)
            when (error is DbException or IOException or UnauthorizedAccessException or System.Net.Sockets.SocketException)
        {
            // Npgsql says only that the TLS handshake failed, and leaves the reason to the error within.
            var reason = error is NpgsqlException { InnerException: { } inner } ? $"{error.Message}: {inner.Message}" : error.Message;
            throw place.Error($"the database cannot be opened: {reason}");
        }
    }

    /// <summary>Runs a write. On SQLite, it first waits for the writes that were asked for before it.</summary>
    public async Task<T> Write<T>(Func<Task<T>> write)
    {
        if (IsShared)
        {
            return await write();
        }

        await writer.WaitAsync();
        try
        {
            return await write();
        }
        finally
        {
            writer.Release();
        }
    }

    // If a worker dies, JobQueue.Sweep enqueues its job again well before the invisibility timeout below runs out.
    public JobStorage OpenQueue()
    {
        var options = new PostgreSqlStorageOptions
        {
            PrepareSchemaIfNecessary = false,
            QueuePollInterval = TimeSpan.FromSeconds(0.5),
            InvisibilityTimeout = TimeSpan.FromMinutes(2),
            UseSlidingInvisibilityTimeout = true,
        };
        return IsShared ? new PostgreSqlStorage(new NpgsqlConnectionFactory(postgres, options), options) : new InMemoryStorage();
    }

    // Takes the start-up lock, which lasts until the returned connection is disposed. The lock belongs to the connection, which is
    // unpooled so that disposing of it really closes it.
    public async Task<NpgsqlConnection> Lock()
    {
        var settings = new NpgsqlConnectionStringBuilder(postgres) { Pooling = false, CommandTimeout = 600 };
        var connection = new NpgsqlConnection(settings.ConnectionString);
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand($"SELECT pg_advisory_lock({StartUpLock})", connection);
        await command.ExecuteNonQueryAsync();
        return connection;
    }

    private static string SqliteConnectionString(string folder)
    {
        var path = Path.GetFullPath(Path.Combine(folder, "grader.db"));
        return new SqliteConnectionStringBuilder { DataSource = path }.ConnectionString;
    }

    private static void CreateFolderForOwnerOnly(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(path);
        }
        else
        {
            Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }
}
