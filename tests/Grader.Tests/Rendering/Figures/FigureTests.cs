using Grader.Expressions;
using Grader.Problems;
using Grader.Rendering;
using Grader.Rendering.Figures;
using Grader.Rendering.Graphics;
using Grader.Tests.Helpers;

namespace Grader.Tests.Rendering.Figures;

public class FigureTests
{
    private const double PageWidth = 490;
    private static readonly Typesetter Typesetter = new();

    /// <summary>The built-in templates, and models with every feature that those lack.</summary>
    public static TheoryData<string> Names =>
        [.. Library.Names, .. Directory.GetFiles(TestFolder.Case("figures")).Select(file => "figures/" + Path.GetFileName(file))];

    [Theory]
    [MemberData(nameof(Names))]
    public void No_label_meets_another_or_a_line_or_leaves_the_picture(string name)
    {
        var count = name.StartsWith("figures", StringComparison.Ordinal) ? 6 : Sweep.Size(quick: 6, full: 60);
        foreach (var variant in SharedVariants.Of(name, count))
        {
            var picture = FigureOf(variant)?.Picture;
            if (picture is null)
            {
                Assert.Contains("concept", Library.BuiltIn(name)!.Tags);
                continue;
            }

            Assert.Empty(LabelOverlaps.In(picture).Select(fault => $"{fault} (seed {variant.Seed})"));
            Assert.True(picture.Width < 1.15 * PageWidth, $"The picture is {picture.Width:0} points wide (seed {variant.Seed}).");
        }
    }

    [Theory]
    [InlineData("angle-with-literal-length")]
    [InlineData("literal-diameter")]
    [InlineData("members-placed-by-length")]
    [InlineData("numbered-members")]
    [InlineData("preload-as-misfit")]
    public void Labels_in_words_and_members_numbers_are_clear_of_the_rest(string name) =>
        Assert.All(Enumerable.Range(1, 6), seed => Assert.Empty(LabelOverlaps.In(Draw($"sheets/{name}.yaml", seed)!.Picture)));

    [Fact]
    public void Bars_are_drawn_to_their_relative_thickness()
    {
        var figure = Draw("two-materials-in-series", 1, ("d1", "20 mm"), ("d2", "40 mm"), ("L1", "600 mm"), ("L2", "1200 mm"));
        var bars = LabelOverlaps
            .Flatten(figure!.Picture)
            .Select(ink => ink.Ink)
            .OfType<Stroke>()
            .Where(stroke => stroke.Fill is > 0 and < 1)
            .Select(stroke => Area.Around(stroke.Points))
            .OrderBy(area => area.Left)
            .ToList();
        TestTemplates.AssertClose(2, bars[1].Height / bars[0].Height);
        TestTemplates.AssertClose(2, bars[1].Width / bars[0].Width, 1e-3);
    }

    [Fact]
    public void The_description_says_what_the_picture_shows() =>
        Assert.Equal(
            "Bar from A to D, d = 12 mm. Bar from D to B, d = 12 mm. Along +x from A to D: a = 300 mm. Along +x from D to B: b = 600 mm. A is fixed. "
                + "A gap, Δ = 0.3 mm, lies between B and a wall toward +x. A load P = 30 kN acts at D toward +x.",
            Draw("rod-with-gap", 1, ("P", "30 kN"), ("d", "12 mm"), ("a", "300 mm"), ("b", "600 mm"), ("gap", "0.3 mm"))!.Description
        );

    private static Figure? Draw(string name, int seed, params (string, string)[] set) =>
        FigureOf(TestTemplates.Draw(Library.Find(name, TestFolder.Case(""), _ => { })!, seed, set).Variant);

    private static Figure? FigureOf(Variant variant)
    {
        var sketch = Presentation.Of(variant, DecimalMark.Unstated).Sketch;
        return sketch is null ? null : Figure.Of(sketch, Typesetter, PageWidth);
    }
}
