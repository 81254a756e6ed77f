using System.Diagnostics;

namespace Grader.Benchmarks;

/// <summary>A process that is being measured. Disposing ends it.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process process;
    private readonly TaskCompletionSource<string> address = new();
    private readonly List<string> output = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public Child(string program, params string[] arguments)
    {
        process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardError = true, RedirectStandardOutput = true })!;
        process.ErrorDataReceived += (_, line) => Heard(line.Data);
        process.OutputDataReceived += (_, line) => Heard(line.Data);
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
    }

    public TimeSpan Age => clock.Elapsed;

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

    public double Megabytes => Fresh.WorkingSet64 / 1e6;

    public TimeSpan ProcessorTime => Fresh.TotalProcessorTime;

    private Process Fresh
    {
        get
        {
            process.Refresh();
            return process;
        }
    }

    public static Child Grader(params string[] arguments) => new(Path.Combine(AppContext.BaseDirectory, "grader"), arguments);

    /// <summary>Where a program is on the PATH; null if it is not.</summary>
    public static string? Installed(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    /// <returns>Its wall time, and its peak memory in MB.</returns>
    public async Task<(TimeSpan Time, double Peak)> Finish()
    {
        var (peak, exit) = (0.0, process.WaitForExitAsync());
        while (await Task.WhenAny(exit, Task.Delay(100)) != exit)
        {
            try
            {
                peak = Math.Max(peak, Fresh.PeakWorkingSet64 / 1e6);
            }
            catch (InvalidOperationException)
            {
                // It ended as it was asked.
            }
        }

        return process.ExitCode == 0 ? (Age, peak) : throw new InvalidOperationException(Output);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private void Heard(string? line)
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
