using System.Xml.Linq;
using Grader.Expressions;
using Grader.Generation;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tests.Generation.Textbook;
using Grader.Tests.Helpers;
using Xunit.Abstractions;

namespace Grader.Tests.Generation;

/// <summary>Every built-in template is found and checked, so a new one needs no registering, only its textbook working.</summary>
public class LibraryTests(ITestOutputHelper output)
{
    public static TheoryData<string> Names => [.. Library.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_template_passes_its_check_with_an_example_and_numbers_that_resist_copying(string name)
    {
        var template = Library.BuiltIn(name)!;
        var check = TemplateCheck.Run(template, Sweep.Size(quick: 30, full: 60), new Typesetter());
        Assert.Empty(check.Faults);
        Assert.Empty(check.Warnings);
        Assert.True(check.Examples > 0);
        Assert.NotEmpty(template.Tags);
        Assert.NotNull(template.Difficulty);
        if (check.Variety.Copying is { } copying)
        {
            Assert.InRange(check.Variety.Possible, 3000, double.MaxValue);
            Assert.InRange(copying, 0, 0.06);
        }

        // No option is right so often that it is worth guessing, unless it is the only one that ever is.
        Assert.All(check.Variety.Parts.Where(part => part.Shares.Count > 1), part => Assert.InRange(part.Shares.Values.Max(), 0, 0.75));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Its_keys_agree_with_the_textbook_s_formulas(string name)
    {
        foreach (var variant in SharedVariants.Of(name, Sweep.Size(quick: 12, full: 60)))
        {
            var expected = Working.Of(variant, step => step);
            Assert.Equal(expected.Select(answer => answer.Option), variant.Keys.Select(key => key.Choice?.Right));
            Assert.All(expected.Zip(variant.Keys).Where(pair => pair.First.Option is null), pair =>
                TestTemplates.AssertClose(pair.First.Number, pair.Second.Value.Si, 1e-9)
            );
            foreach (var (worked, key) in expected.Zip(variant.Keys).Where(pair => pair.Second.Diagram is not null))
            {
                var values = key.Diagram!.Segments.SelectMany(s => new[] { s.Values[0], s.Values[s.Values.Count / 2], s.Values[^1] });
                Assert.Equal(worked.Diagram!, values.Select(value => value * key.Value.Unit.Factor), (a, b) =>
                    Math.Abs(a - b) <= 1e-9 * worked.Number
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Working_that_rounds_each_step_to_three_figures_earns_the_marks(string name)
    {
        const int AllVariants = 300;
        var count = Sweep.Size(quick: 12, full: AllVariants);

        // A careful student rounds a size to the safe side, so only the tolerance is held against those.
        var errors = SharedVariants
            .Of(name, count)
            .SelectMany(variant => Working.Of(variant, step => Numerals.Round(step, 3)).Zip(variant.Keys, ErrorOf))
            .ToList();
        var misses = errors.Count(error => error > 0.01);
        output.WriteLine($"{name}: {misses} of {errors.Count} answers miss; the worst error is {errors.Max():P2}.");

        // Misses come in clusters, so a quick run cannot judge their rate. It fails if it alone has more than all the variants may.
        var answersOfAllVariants = errors.Count * AllVariants / count;
        Assert.InRange(misses, 0, answersOfAllVariants / 200);
    }

    [Fact]
    public void Every_template_is_in_a_topic_and_six_are_in_US_units()
    {
        Assert.Equal(Library.Names, Library.Topics.SelectMany(topic => topic.Templates).Select(t => t.Name).Order(StringComparer.Ordinal));
        var customary = Library
            .All.Where(t => TestTemplates.Draw(t).Variant.Givens.Values.Any(given => given.Unit.Text is "in" or "ft"))
            .ToList();
        Assert.Equal(customary, Library.All.Where(template => template.Tags.Contains("us-units")));
        Assert.InRange(customary.Count, 6, int.MaxValue);
    }

    [Fact]
    public void The_gallery_in_the_docs_is_what_the_command_makes()
    {
        using var folder = new TestFolder();
        TestFolder.Run("gallery", "--out", folder.Out).Succeeded();
        Assert.Equal(File.ReadAllText(TestFolder.Case("gallery.md")).ReplaceLineEndings("\n"), folder.Read("out/gallery.md"));
        Assert.All(Directory.GetFiles(folder.Path("out/gallery")), file => Assert.Equal("svg", XDocument.Load(file).Root!.Name.LocalName));
    }

    [Fact]
    public void The_gap_closes_in_some_variants_only() =>
        Assert.InRange(SharedVariants.Of("does-the-gap-close", 100).Count(variant => variant.Keys[1].Value.Value > 0), 25, 75);

    [Fact]
    public void Either_limit_may_govern_the_design() =>
        Assert.InRange(
            SharedVariants
                .Of("design-for-area", 100)
                .Count(v =>
                    v.Keys[1].Value.Si > 1.000001 * Math.Max(v.Keys[0].Value.Si / 2, v.Givens["P2"].Si) / v.Givens["sigma_allow"].Si
                ),
            25,
            75
        );

    private static double ErrorOf(Worked worked, Key key)
    {
        if (key.Choice is { } choice)
        {
            return choice.Right == worked.Option ? 0 : 1;
        }

        return key.Value.Si == 0 ? Math.Abs(worked.Number) : Math.Abs(Numerals.Round(worked.Number, 3) / key.Value.Si - 1);
    }
}
