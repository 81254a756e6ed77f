using Grader.Tests.Helpers;

namespace Grader.Tests.Commands;

/// <summary>The files under docs/examples do what the docs say.</summary>
public sealed class ExampleTests : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    // The second student has a wrong sign and an ambiguous comma, and the third has left problem 3 blank.
    [Fact]
    public void The_example_class_is_set_and_marked()
    {
        TestFolder.Run("generate", Example("homework.yaml"), "--roster", Example("roster.csv"), "--out", folder.Out).Succeeded();
        var graded = TestFolder.Run("grade", folder.Out, "--answers", Example("answers.csv")).Succeeded();
        Assert.Equal(["30", "21.6667", "20", "0", "0", "0"], graded.Lines.Skip(1).Select(line => line.Split(',')[^2]));
        Assert.Contains("answers.csv:3: warning: unreadable", graded.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_first_template_passes_its_check() =>
        Assert.Matches(" ok +50 ", TestFolder.Run("check", Example("heated-bar.yaml")).Succeeded().Output);

    private static string Example(string name) => Path.Combine(AppContext.BaseDirectory, "examples", name);
}
