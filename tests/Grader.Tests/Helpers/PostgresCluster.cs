using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Grader.Tests.Helpers;

/// <summary>A PostgreSQL server of one test's own, on loopback, which the test may stop.</summary>
internal sealed class PostgresCluster(string programs) : IAsyncDisposable
{
    private const string Debian = "/usr/lib/postgresql";

    private readonly string folder = Path.Combine("/tmp", $"grader-cluster-{Guid.NewGuid():N}");
    private readonly int port = FreePort();

    public string Connection => $"Host=127.0.0.1;Port={port};Username=grader;Database=postgres";

    public int Port => port;

    /// <summary>It holds the server's data and its socket.</summary>
    public string Folder => folder;

    public static async Task<PostgresCluster> Create()
    {
        Sweep.SkipUnlessFull("It starts a PostgreSQL server of its own.");
        var programs = (Directory.Exists(Debian) ? Directory.GetDirectories(Debian) : [])
            .Select(version => Path.Combine(version, "bin"))
            .Where(bin => File.Exists(Path.Combine(bin, "initdb")))
            .Max();
        Skip.If(programs is null, $"PostgreSQL's server is not installed under {Debian}.");
        var cluster = new PostgresCluster(programs);
        (await cluster.Run("initdb", "-U", "grader", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync")).Succeeded();
        await cluster.Start();
        return cluster;
    }

    public async Task Start() =>
        (
            await Run("pg_ctl", "start", "-t", "240", "-l", Path.Combine(folder, "log"), "-o", $"-h 127.0.0.1 -p {port} -k {folder}")
        ).Succeeded();

    /// <summary>Replaces some files of its folder, which only the server may then read, and starts it again.</summary>
    public async Task Reconfigure(params (string Name, string Text)[] files)
    {
        (await Run("pg_ctl", "stop", "-m", "fast")).Succeeded();
        foreach (var (name, text) in files)
        {
            var path = Path.Combine(folder, name);
            await File.WriteAllTextAsync(path, text);
            (await ChildProcess.Run("chown", $"--reference={folder}", path)).Succeeded();
            (await ChildProcess.Run("chmod", "600", path)).Succeeded();
        }

        await Start();
    }

    /// <summary>With no checkpoint, so that the next start must recover from the log.</summary>
    public Task<CommandResult> Crash() => Run("pg_ctl", "stop", "-m", "immediate");

    public async Task<NpgsqlConnection> Open()
    {
        var connection = new NpgsqlConnection(Connection + ";Pooling=false");
        await connection.OpenAsync();
        return connection;
    }

    /// <summary>Runs some SQL, and gives its first value as a number.</summary>
    public async Task<long> Sql(string sql)
    {
        await using var connection = await Open();
        await using var command = new NpgsqlCommand(sql, connection);
        return Convert.ToInt64(await command.ExecuteScalarAsync(), CultureInfo.InvariantCulture);
    }

    public async ValueTask DisposeAsync()
    {
        await Crash();
        Directory.Delete(folder, recursive: true);
    }

    // Below the range from which the system hands out ports, so that no connection takes it while the server is stopped.
    private static int FreePort()
    {
        while (true)
        {
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, Random.Shared.Next(20_000, 32_000));
                listener.Start();
                return ((IPEndPoint)listener.LocalEndpoint).Port;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // Another is tried.
            }
        }
    }

    // PostgreSQL refuses to run as root.
    private Task<CommandResult> Run(string program, params string[] arguments) =>
        ChildProcess.Run([
            .. Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--"] : Array.Empty<string>(),
            Path.Combine(programs, program),
            "-D",
            folder,
            .. arguments,
        ]);
}
