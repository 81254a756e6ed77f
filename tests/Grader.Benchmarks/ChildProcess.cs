using System.Diagnostics;

namespace Grader.Benchmarks;

/// <summary>A process that is being measured. Disposing ends it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private const double BytesPerMegabyte = 1e6;

    private static readonly TimeSpan MemorySampleInterval = TimeSpan.FromMilliseconds(100);

    private readonly Process process;
    private readonly TaskCompletionSource<string> address = new();
    private readonly List<string> output = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public ChildProcess(string program, params string[] arguments)
    {
        process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardError = true, RedirectStandardOutput = true })!;
        process.ErrorDataReceived += (_, line) => RecordLine(line.Data);
        process.OutputDataReceived += (_, line) => RecordLine(line.Data);
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
    }

    public TimeSpan Age => clock.Elapsed;

    /// <summary>All that it has written so far, to standard output and standard error.</summary>
    public string Output
    {
        get
        {
            lock (output)
            {
                return string.Join('\n', output);
            }
        }
    }

    /// <summary>Where a server says that it is listening.</summary>
    public Task<string> Address => address.Task.WaitAsync(TimeSpan.FromMinutes(1));

    public double Megabytes => Refreshed().WorkingSet64 / BytesPerMegabyte;

    public TimeSpan ProcessorTime => Refreshed().TotalProcessorTime;

    public static ChildProcess StartGrader(params string[] arguments) => new(Path.Combine(AppContext.BaseDirectory, "grader"), arguments);

    /// <summary>Where a program is on the PATH; null if it is not.</summary>
    public static string? FindOnPath(string name)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
    }

    /// <summary>Waits for it to end, and throws if it has failed.</summary>
    public async Task<(TimeSpan WallTime, double PeakMegabytes)> WaitForSuccess()
    {
        var peakMegabytes = 0.0;
        var exit = process.WaitForExitAsync();
        while (await Task.WhenAny(exit, Task.Delay(MemorySampleInterval)) != exit)
        {
            try
            {
                peakMegabytes = Math.Max(peakMegabytes, Refreshed().PeakWorkingSet64 / BytesPerMegabyte);
            }
            catch (InvalidOperationException)
            {
                // It ended just as its memory was being read.
            }
        }

        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(Output);
        }

        return (Age, peakMegabytes);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private Process Refreshed()
    {
        process.Refresh();
        return process;
    }

    private void RecordLine(string? line)
    {
        lock (output)
        {
            output.Add(line ?? "");
        }

        if (line?.Split(' ') is ["Listening", "on", var url, ..])
        {
            address.TrySetResult(url.TrimEnd('.'));
        }
    }
}
