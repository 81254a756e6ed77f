using System.Diagnostics;
using static System.FormattableString;

namespace Grader.Benchmarks;

/// <summary>32 clients on loopback, each sending its next request as soon as it has the reply to the last.</summary>
internal sealed class LoadGenerator
{
    public const int Clients = 32;

    public static readonly TimeSpan Duration = TimeSpan.FromSeconds(15);

    private readonly HttpClient client;
    private readonly Func<int, HttpRequestMessage> makeRequest;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private int sent;
    private int errors;

    private LoadGenerator(HttpClient client, Func<int, HttpRequestMessage> makeRequest)
    {
        this.client = client;
        this.makeRequest = makeRequest;
    }

    /// <param name="makeRequest">Makes the request of a given number, counting from 1.</param>
    /// <returns>How many requests were acknowledged, and a line of measurements.</returns>
    public static Task<(int Acknowledged, string Report)> Run(
        HttpClient client,
        ChildProcess server,
        Func<int, HttpRequestMessage> makeRequest
    ) => new LoadGenerator(client, makeRequest).Measure(server);

    private async Task<(int Acknowledged, string Report)> Measure(ChildProcess server)
    {
        var processorTimeBefore = server.ProcessorTime;
        var waitsByClient = await Task.WhenAll(Enumerable.Range(0, Clients).Select(_ => RunClient()));
        var waits = waitsByClient.SelectMany(clientWaits => clientWaits).Order().ToList();

        var perSecond = waits.Count / clock.Elapsed.TotalSeconds;
        var median = waits[waits.Count / 2];
        var percentile99 = waits[waits.Count * 99 / 100];
        var processorMilliseconds = (server.ProcessorTime - processorTimeBefore).TotalMilliseconds / waits.Count;
        var report =
            Invariant($"{perSecond:0}/s, median {median:0} ms, 99 % within {percentile99:0} ms, {errors} errors; ")
            + Invariant($"server {processorMilliseconds:0.00} ms each, {server.Megabytes:0} MB");
        return (waits.Count - errors, report);
    }

    /// <returns>How long each reply took, in milliseconds.</returns>
    private async Task<List<double>> RunClient()
    {
        var waits = new List<double>();
        while (clock.Elapsed < Duration)
        {
            var start = clock.Elapsed;
            using var request = makeRequest(Interlocked.Increment(ref sent));
            using var reply = await client.SendAsync(request);
            if (!reply.IsSuccessStatusCode)
            {
                Interlocked.Increment(ref errors);
            }

            waits.Add((clock.Elapsed - start).TotalMilliseconds);
        }

        return waits;
    }
}
