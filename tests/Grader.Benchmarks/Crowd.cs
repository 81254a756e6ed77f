using System.Diagnostics;
using static System.FormattableString;

namespace Grader.Benchmarks;

/// <summary>32 clients on loopback, each sending its next request as soon as it has the reply to the last.</summary>
internal static class Crowd
{
    public const int Clients = 32;

    public static readonly TimeSpan Length = TimeSpan.FromSeconds(15);

    /// <param name="request">Makes the request of a given number.</param>
    /// <returns>How many were acknowledged, and a line of figures.</returns>
    public static async Task<(int Count, string Figures)> Run(HttpClient client, Child server, Func<int, HttpRequestMessage> request)
    {
        var (clock, busy, sent, errors) = (Stopwatch.StartNew(), server.ProcessorTime, 0, 0);
        async Task<List<double>> Client()
        {
            var waits = new List<double>();
            while (clock.Elapsed < Length)
            {
                var start = clock.Elapsed;
                using var message = request(Interlocked.Increment(ref sent));
                using var reply = await client.SendAsync(message);
                Interlocked.Add(ref errors, reply.IsSuccessStatusCode ? 0 : 1);
                waits.Add((clock.Elapsed - start).TotalMilliseconds);
            }

            return waits;
        }

        var all = (await Task.WhenAll(Enumerable.Range(0, Clients).Select(_ => Client()))).SelectMany(waits => waits).Order().ToList();
        return (
            all.Count - errors,
            Invariant(
                $"{all.Count / clock.Elapsed.TotalSeconds:0}/s, median {all[all.Count / 2]:0} ms, 99 % within {all[all.Count * 99 / 100]:0} ms, {errors} errors; server {(server.ProcessorTime - busy).TotalMilliseconds / all.Count:0.00} ms each, {server.Megabytes:0} MB"
            )
        );
    }
}
