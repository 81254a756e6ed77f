using Grader.Expressions;
using Grader.Generation;
using Grader.Marking;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tests.Helpers;

namespace Grader.Tests.Marking;

public class ChoiceTests
{
    // The rod's end would move 0.5 mm.
    private static readonly string Gap =
        "params: { g: { from: 0.4 mm, to: 0.6 mm, step: 0.001 mm } }\n"
        + TestTemplates.Rod
        + """
              gaps: { wall: { at: B, toward: +x, size: g } }
            parts:
              a:
                kind: choice
                ask: Does it close?
                options:
                  shut: { text: It closes, when: closed(wall) }
                  open: { text: It stays open, when: not closed(wall) }
                  away: It widens

            """;

    private static readonly List<Variant> Variants =
    [
        .. Enumerable.Range(1, 300).Select(seed => TestTemplates.Draw(TestTemplates.Write(Gap), seed).Variant),
    ];

    [Fact]
    public void The_key_is_the_letter_at_which_the_right_option_is_shown() => Assert.All(Variants, variant =>
        {
            var options = Presentation.Of(variant, DecimalMark.Unstated).Questions[0].Options.Select(Block.PlainText).ToList();
            var right = variant.Givens["g"].Value < 0.5 ? "It closes" : "It stays open";
            Assert.Equal($"{"abc"[options.IndexOf(right)]}", variant.Keys[0].Shown);
        });

    [Fact]
    public void Every_order_is_about_as_common_as_another()
    {
        var orders = Variants.CountBy(variant => string.Concat(variant.Keys[0].Choice!.Order)).ToList();
        Assert.Equal(6, orders.Count);
        Assert.All(orders, order => Assert.InRange(order.Value, 30, 70));
    }

    [Fact]
    public void No_variant_is_too_close_to_call() =>
        Assert.All(Variants, variant => Assert.NotInRange(variant.Givens["g"].Value, 0.487, 0.514));

    [Theory]
    [InlineData("b", Verdict.Correct)]
    [InlineData(" (B) ", Verdict.Correct)]
    [InlineData("b)", Verdict.Correct)]
    [InlineData("Option b.", Verdict.Correct)]
    [InlineData("ｂ", Verdict.Correct)]
    [InlineData("a", Verdict.Incorrect)]
    [InlineData("d", Verdict.Unreadable)]
    [InlineData("2", Verdict.Unreadable)]
    [InlineData("a or b", Verdict.Unreadable)]
    [InlineData("It stays open", Verdict.Unreadable)]
    [InlineData(" ", Verdict.Blank)]
    public void A_choice_is_answered_by_its_letter(string typed, Verdict verdict)
    {
        var variant = TestTemplates.Draw(TestTemplates.Write(Gap + "    shuffle: false"), 1, ("g", "0.6 mm")).Variant;
        Assert.Equal(verdict, Marker.Mark(variant.Keys[0], typed, DecimalMark.Unstated).Verdict);
    }

    [Theory]
    [InlineData("away: It widens", "away: { text: It widens, when: true }", "more than one option is right")]
    [InlineData("when: not closed(wall)", "when: false", "no option is right")]
    [InlineData("It widens", "It closes", "two options read the same")]
    [InlineData("It widens", "It widens\nexamples: [{ set: { g: 1 mm }, expect: { a: shut } }]", "expects shut, but the model gives open")]
    public void Check_finds_a_choice_that_is_not_one(string sound, string broken, string cause) =>
        Assert.Contains(
            TemplateCheck.Run(TestTemplates.Write(Gap.Replace(sound, broken, StringComparison.Ordinal)), 20, new Typesetter()).Faults,
            fault => fault.Cause.Contains(cause, StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("", 1, false)]
    [InlineData("attempts: 2", 2, false)]
    [InlineData("attempts: 3", 3, true)]
    [InlineData("attempts: 3\nchoice_attempts: 1", 1, false)]
    public void A_choice_has_one_attempt_unless_the_assignment_says_otherwise(string rules, int attempts, bool guessable)
    {
        var template = TestTemplates.Write(Gap);
        var assignment = Assignment.Parse($"format: 1\ntitle: T\n{rules}\nproblems: [gap]", "a.yaml", (_, _) => template);
        Assert.Equal((attempts, guessable), (assignment.AttemptsAt(template, "a"), assignment.Guessable() is not null));
    }
}
