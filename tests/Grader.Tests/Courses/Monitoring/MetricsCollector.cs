using System.Collections.Concurrent;
using System.Text;
using Grader.Web.Http;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Grader.Tests.Courses.Monitoring;

/// <summary>As much of an OpenTelemetry collector as keeps what it is sent, on a loopback port.</summary>
internal sealed class MetricsCollector(WebApplication app) : IAsyncDisposable
{
    public ConcurrentQueue<(string Path, byte[] Body)> Requests { get; } = [];

    public string Url => app.Urls.First();

    public string Text => string.Concat(Requests.Select(request => Encoding.UTF8.GetString(request.Body)));

    public static async Task<MetricsCollector> Start()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        var collector = new MetricsCollector(app);
        app.Run(async context => collector.Requests.Enqueue((context.Request.Path, await context.Request.Body.Bytes())));
        await app.StartAsync();
        return collector;
    }

    /// <summary>A counter's latest total, over the points that have a tag with this value. The field numbers are OTLP's.</summary>
    public long Total(string name, string tag) =>
        Fields(Requests.LastOrDefault().Body ?? [], 1, 2, 2)
            .Where(metric => Encoding.UTF8.GetString(Fields(metric, 1).Single()) == name)
            .SelectMany(metric => Fields(metric, 7, 1))
            .Where(point => Fields(point, 7, 2, 1).Any(value => Encoding.UTF8.GetString(value) == tag))
            .Sum(point => BitConverter.ToInt64(Fields(point, 6).Single()));

    public ValueTask DisposeAsync() => app.DisposeAsync();

    // Protocol Buffers: each field starts with its number and, in the low three bits, how its length is found.
    private static List<byte[]> Fields(byte[] message, params int[] path)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        var found = new List<byte[]>();
        while (reader.BaseStream.Position < message.Length)
        {
            var key = reader.Read7BitEncodedInt();
            var value = (key & 7) switch
            {
                0 => BitConverter.GetBytes(reader.Read7BitEncodedInt64()),
                1 => reader.ReadBytes(8),
                2 => reader.ReadBytes(reader.Read7BitEncodedInt()),
                _ => reader.ReadBytes(4),
            };
            if (key >> 3 == path[0])
            {
                found.AddRange(path.Length == 1 ? [value] : Fields(value, path[1..]));
            }
        }

        return found;
    }
}
