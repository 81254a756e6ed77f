namespace Grader.Tests.Commands;

/// <summary>The files under docs/examples do what the docs say.</summary>
public sealed class ExampleTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    // The second student has a wrong sign and an ambiguous comma, and the third has left problem 3 blank.
    [Fact]
    public void The_example_class_is_set_and_marked()
    {
        Desk.Run("generate", Example("homework.yaml"), "--roster", Example("roster.csv"), "--out", desk.Out).Succeeded();
        var graded = Desk.Run("grade", desk.Out, "--answers", Example("answers.csv")).Succeeded();
        Assert.Equal(["30", "21.6667", "20", "0", "0", "0"], graded.Lines.Skip(1).Select(line => line.Split(',')[^2]));
        Assert.Contains("answers.csv:3: warning: unreadable", graded.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_first_template_passes_its_check() =>
        Assert.Matches(" ok +50 ", Desk.Run("check", Example("heated-bar.yaml")).Succeeded().Output);

    private static string Example(string name) => Path.Combine(AppContext.BaseDirectory, "examples", name);
}
