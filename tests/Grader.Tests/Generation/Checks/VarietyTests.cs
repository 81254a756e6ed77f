using Grader.Generation;
using Grader.Rendering;
using Grader.Tests.Helpers;

namespace Grader.Tests.Generation.Checks;

public class VarietyTests
{
    [Fact]
    public void Ten_keys_far_apart_are_copied_one_time_in_ten()
    {
        var variety = Of("params: { n: { from: 1, to: 10, step: 1 } }\n" + TestTemplates.Ask("n"));
        Assert.Equal(10, variety.Possible);
        Assert.InRange(variety.Copying!.Value, 0.095, 0.105);
        Assert.Equal((1, 10), (variety.Parts[0].Range!.Value.Least.Value, variety.Parts[0].Range!.Value.Greatest.Value));
    }

    [Fact]
    public void Many_variants_whose_keys_are_all_within_the_tolerance_are_copied_every_time()
    {
        var variety = Of("params: { n: { from: 1000, to: 1005, step: 0.001 } }\n" + TestTemplates.Ask("n"));
        Assert.Equal((5000, 1), (variety.Possible, variety.Copying));
    }

    // Of 1,000 × 1,000 pairs, a quarter meet the requirement.
    [Fact]
    public void Variants_that_are_never_kept_are_not_counted() =>
        Assert.InRange(
            Of(
                "params: { m: { from: 1, to: 1000, step: 1 }, n: { from: 1, to: 1000, step: 1 } }\nrequire: m <= 250\n"
                    + TestTemplates.Ask("m*n")
            ).Possible,
            220_000,
            280_000
        );

    [Theory]
    [InlineData("300", false)]
    [InlineData("5000", true)]
    public void Check_warns_when_a_class_would_outnumber_the_variants(string students, bool warns)
    {
        // The template draws from 46 × 25 × 3 = 3,450.
        var run = TestFolder.Run("check", "own-weight", "--students", students).Succeeded();
        Assert.Equal(
            warns,
            run.Error.Contains("a class of 5000 would outnumber its distinct variants (about 3,400)", StringComparison.Ordinal)
        );
    }

    private static Variety Of(string body) => TemplateCheck.Run(TestTemplates.Write(body), 1000, new Typesetter()).Variety;
}
