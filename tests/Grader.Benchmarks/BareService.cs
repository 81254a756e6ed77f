using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace Grader.Benchmarks;

/// <summary>The baseline: one read and one insert by EF Core, behind Kestrel, with nothing else.</summary>
internal static class BareService
{
    public static async Task Serve(string provider, string connection)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        builder.Services.AddDbContextPool<Db>(options =>
        {
            if (provider == "postgres")
            {
                options.UseNpgsql(connection);
            }
            else
            {
                options.UseSqlite(connection);
            }
        });
        var app = builder.Build();
        await using (var scope = app.Services.CreateAsyncScope())
        {
            await scope.ServiceProvider.GetRequiredService<Db>().Database.EnsureCreatedAsync();
        }

        app.MapPost("/{id:int}", async (int id, Db db) =>
        {
            var found = await db.Rows.FindAsync(id);
            db.Add(new Row { Text = found?.Text ?? "27.5 kN" });
            return await db.SaveChangesAsync();
        });
        await app.StartAsync();
        Console.WriteLine($"Listening on {app.Urls.First()}");
        await Task.Delay(TimeSpan.FromMinutes(5));
    }

    private sealed class Row
    {
        public int Id { get; init; }

        public required string Text { get; init; }
    }

    private sealed class Db(DbContextOptions<Db> options) : DbContext(options)
    {
        public DbSet<Row> Rows => Set<Row>();
    }
}
