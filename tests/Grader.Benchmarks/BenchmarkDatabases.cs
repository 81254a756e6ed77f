using Npgsql;

namespace Grader.Benchmarks;

/// <summary>The two PostgreSQL databases of one run: the service's, and the baseline's. On SQLite there are none.</summary>
/// <param name="server">The connection string of a server where databases may be made; null for SQLite.</param>
internal sealed class BenchmarkDatabases(string? server)
{
    private readonly string serviceName = $"benchmark_{Guid.NewGuid():N}";

    public string? ServiceConnection => ConnectionTo(serviceName);

    public string? BaselineConnection => ConnectionTo(BaselineName);

    private string BaselineName => serviceName + "_bare";

    public async Task Create()
    {
        await Execute($"CREATE DATABASE {serviceName}");
        await Execute($"CREATE DATABASE {BaselineName}");
    }

    public async Task Drop()
    {
        await Execute($"DROP DATABASE {serviceName} WITH (FORCE)");
        await Execute($"DROP DATABASE {BaselineName} WITH (FORCE)");
    }

    private string? ConnectionTo(string name) =>
        server is null ? null : new NpgsqlConnectionStringBuilder(server) { Database = name }.ConnectionString;

    private async Task Execute(string sql)
    {
        if (server is not null)
        {
            await using var source = NpgsqlDataSource.Create(server);
            await source.CreateCommand(sql).ExecuteNonQueryAsync();
        }
    }
}
