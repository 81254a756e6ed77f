using System.Diagnostics;
using System.Text;

namespace Grader.Tests.Helpers;

/// <summary>A process that a test starts. It ends with the test.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();

    public ChildProcess(params string[] command)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The fault tests use Linux's prlimit and setpriv.");
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = "/",
        };
        start
            .Environment.Keys.Where(name => name.StartsWith("GRADER_", StringComparison.Ordinal))
            .ToList()
            .ForEach(name => start.Environment.Remove(name));

        // The runtime would keep its compiled code in a file, which a limit on the size of files stops.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Keep(output, line.Data);
        process.ErrorDataReceived += (_, line) => Keep(error, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>The command that starts the program. Passing a limit on a file's size then fails the write, and sends no signal.</summary>
    public static string[] Grader =>
        [
            "env",
            "--ignore-signal=XFSZ",
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            Path.Combine(AppContext.BaseDirectory, "grader.dll"),
        ];

    public int Id => process.Id;

    public bool IsRunning => !process.HasExited;

    public string Error
    {
        get
        {
            lock (error)
            {
                return error.ToString();
            }
        }
    }

    public static async Task<CommandResult> Run(params string[] command)
    {
        using var child = new ChildProcess(command);
        await child.process.WaitForExitAsync().WaitAsync(Wait.Longest);
        return new CommandResult(child.process.ExitCode, child.output.ToString(), child.Error);
    }

    /// <summary>Waits for a line on standard error, and gives the rest of it.</summary>
    public async Task<string> Says(string start)
    {
        await Wait.Until($"'{start}' is said", () => Task.FromResult(Error.Contains(start, StringComparison.Ordinal) || !IsRunning));
        Assert.True(IsRunning, Error);
        return Error.Split(start)[1].Split('\n')[0];
    }

    /// <summary>With SIGKILL, so that it can tidy nothing up.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private static void Keep(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + "\n");
        }
    }
}
