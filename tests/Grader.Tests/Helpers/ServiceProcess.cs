using System.Diagnostics;

namespace Grader.Tests.Helpers;

/// <summary>The program as a process of its own, with variables of its own, and all that it prints.</summary>
internal sealed class ServiceProcess : IDisposable
{
    private readonly Process process;
    private readonly List<string> lines = [];

    public ServiceProcess(string[] arguments, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "grader"), arguments)
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        };
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToList())
        {
            start.Environment.Remove(name);
        }

        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        process = Process.Start(start)!;
        process.ErrorDataReceived += Keep;
        process.OutputDataReceived += Keep;
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
    }

    public List<string> Lines
    {
        get
        {
            lock (lines)
            {
                return [.. lines];
            }
        }
    }

    public static ServiceProcess Serve(string[] arguments, params (string, string)[] variables) =>
        new(["serve", "--urls", "http://127.0.0.1:0", .. arguments], variables);

    public static async Task Until(Func<bool> isSo, Func<string> otherwise)
    {
        for (var wait = 0; !isSo(); wait++)
        {
            Assert.True(wait < 2400, otherwise());
            await Task.Delay(50);
        }
    }

    /// <summary>Waits for it to print a text so many times, and gives that line.</summary>
    public async Task<string> Says(string text, int times = 1)
    {
        string? Line() => Lines.Where(line => line.Contains(text, StringComparison.Ordinal)).ElementAtOrDefault(times - 1);
        await Until(() => Line() is not null, () => $"It never said {text}:\n{string.Join('\n', Lines)}");
        return Line()!;
    }

    /// <summary>Where it listens after so many starts.</summary>
    public async Task<string> Url(int starts = 1) => (await Says("Listening on", starts)).Split(' ')[2].TrimEnd('.');

    public async Task<CommandResult> End()
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        return new CommandResult(process.ExitCode, "", string.Join('\n', Lines));
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private static bool IsSetting(string name) =>
        name.StartsWith("GRADER_", StringComparison.Ordinal)
        || name.StartsWith("OTEL_", StringComparison.Ordinal)
        || name.EndsWith("_proxy", StringComparison.OrdinalIgnoreCase);

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        lock (lines)
        {
            lines.AddRange(line.Data is null ? [] : [line.Data]);
        }
    }
}
