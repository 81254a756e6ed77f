using System.Text.RegularExpressions;
using Npgsql;

namespace Grader.Benchmarks;

/// <summary>Measures what the same machine and database do with none of this project's work.</summary>
internal static partial class Baselines
{
    /// <param name="postgres">The connection string of an empty database; null for SQLite.</param>
    public static async Task Run(string? postgres, string folder)
    {
        await MeasureBareService(postgres, folder);
        if (postgres is not null && ChildProcess.FindOnPath("pgbench") is { } pgbench)
        {
            await MeasureInserts(pgbench, new NpgsqlConnectionStringBuilder(postgres), folder);
        }
    }

    private static async Task MeasureBareService(string? postgres, string folder)
    {
        var provider = postgres is null ? "sqlite" : "postgres";
        var connection = postgres ?? $"Data Source={Path.Combine(folder, "bare.db")}";
        using var server = new ChildProcess(Path.Combine(AppContext.BaseDirectory, "Grader.Benchmarks"), "bare", provider, connection);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(await server.Address) };
        static HttpRequestMessage Request(int number) => new(HttpMethod.Post, $"/{number}");

        // The first run only warms the server up.
        await LoadGenerator.Run(client, server, Request);
        var (_, report) = await LoadGenerator.Run(client, server, Request);
        Console.WriteLine($"Bare read and insert: {report}");
    }

    private static async Task MeasureInserts(string pgbench, NpgsqlConnectionStringBuilder connection, string folder)
    {
        var script = Path.Combine(folder, "insert.sql");
        await File.WriteAllTextAsync(script, "INSERT INTO \"Rows\" (\"Text\") VALUES ('27.5 kN');");
        Environment.SetEnvironmentVariable("PGPASSWORD", connection.Password);

        string[] serverFlags = ["-h", connection.Host!, "-p", $"{connection.Port}", "-U", connection.Username!];
        string[] loadFlags = ["-c", $"{LoadGenerator.Clients}", "-T", $"{LoadGenerator.Duration.Seconds}", "-f", script];
        using var run = new ChildProcess(pgbench, ["-n", .. serverFlags, .. loadFlags, connection.Database!]);
        await run.WaitForSuccess();
        Console.WriteLine($"pgbench, single-row inserts: {TransactionsPerSecond().Match(run.Output).Groups[1]}/s");
    }

    [GeneratedRegex(@"tps = (\d+)")]
    private static partial Regex TransactionsPerSecond();
}
