using System.Text.RegularExpressions;
using Npgsql;

namespace Grader.Benchmarks;

/// <summary>What the same machine and database do with none of this project's work.</summary>
internal static partial class Baselines
{
    /// <param name="postgres">An empty database; null for SQLite.</param>
    public static async Task Run(string? postgres, string folder)
    {
        using (
            var bare = new Child(
                Path.Combine(AppContext.BaseDirectory, "Grader.Benchmarks"),
                "bare",
                postgres is null ? "sqlite" : "postgres",
                postgres ?? $"Data Source={Path.Combine(folder, "bare.db")}"
            )
        )
        {
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(await bare.Address) };
            await Crowd.Run(client, bare, n => new(HttpMethod.Post, $"/{n}"));
            Console.WriteLine($"Bare read and insert: {(await Crowd.Run(client, bare, n => new(HttpMethod.Post, $"/{n}"))).Figures}");
        }

        if (postgres is not null && Child.Installed("pgbench") is { } pgbench)
        {
            var (place, script) = (new NpgsqlConnectionStringBuilder(postgres), Path.Combine(folder, "insert.sql"));
            await File.WriteAllTextAsync(script, "INSERT INTO \"Rows\" (\"Text\") VALUES ('27.5 kN');");
            Environment.SetEnvironmentVariable("PGPASSWORD", place.Password);
            using var run = new Child(
                pgbench,
                "-n",
                "-h",
                place.Host!,
                "-p",
                $"{place.Port}",
                "-U",
                place.Username!,
                "-c",
                $"{Crowd.Clients}",
                "-T",
                $"{Crowd.Length.Seconds}",
                "-f",
                script,
                place.Database!
            );
            await run.Finish();
            Console.WriteLine($"pgbench, single-row inserts: {Rate().Match(run.Output).Groups[1]}/s");
        }
    }

    [GeneratedRegex(@"tps = (\d+)")]
    private static partial Regex Rate();
}
