using Grader.Output;

namespace Grader.Tests.Helpers;

/// <summary>A folder of one test's own, and the program to run on it.</summary>
internal sealed class TestFolder : IDisposable
{
    public const string Homework = """
        format: 1
        title: Homework 3
        seed: 7
        problems:
          - { template: stepped-bar, points: 10 }
          - { template: rod-with-gap, points: 10 }
          - { template: design-for-area, points: 10 }

        """;

    public const string Roster = "student_id,name\n007,Ada Byron\n7,Bo Chen\ns3,Cy Diaz\n";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("grader-test-");

    public string Out => Path("out");

    public static string Case(string name) => System.IO.Path.Combine(AppContext.BaseDirectory, "Cases", name);

    public static CommandResult Run(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        var code = CommandLine.Run(arguments, new Terminal(output, error));
        return new CommandResult(code, output.ToString().ReplaceLineEndings("\n"), error.ToString());
    }

    public string Path(string name) => System.IO.Path.Combine(folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(Path(name), text);
        return Path(name);
    }

    public string Read(string name) => File.ReadAllText(Path(name));

    public CommandResult Generate(string assignment = Homework, string roster = Roster, params string[] more) =>
        Run(["generate", Write("homework.yaml", assignment), "--roster", Write("roster.csv", roster), "--out", Out, .. more]);

    public CommandResult Grade(string answers, params string[] more) =>
        Run(["grade", Out, "--answers", Write("answers.csv", answers), .. more]);

    /// <summary>Every file under the folder, with forward slashes.</summary>
    public List<string> Files(string name = "") =>
        [
            .. Directory
                .GetFiles(Path(name), "*", SearchOption.AllDirectories)
                .Select(file => System.IO.Path.GetRelativePath(Path(name), file).Replace('\\', '/'))
                .Order(StringComparer.Ordinal),
        ];

    public void Dispose() => folder.Delete(recursive: true);
}

internal sealed record CommandResult(int Code, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public CommandResult Succeeded()
    {
        Assert.True(Code == 0, Error);
        return this;
    }

    public void Failed(int code, string cause)
    {
        Assert.Contains(cause, Error, StringComparison.Ordinal);
        Assert.Equal(code, Code);
    }
}
