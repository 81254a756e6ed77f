using Grader.Expressions;
using Grader.Input;
using Grader.Marking;
using Grader.Problems;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Generation.Checks;

/// <summary>Compares a template's keys with the answers in one of its author's worked examples.</summary>
internal static class ExampleCheck
{
    /// <summary>
    /// The smallest error that a number is allowed, as a share of its value. Formulas and diagrams always get this tolerance.
    /// </summary>
    private const double TightestAgreement = 0.002;

    /// <summary>The largest error that a number is allowed, as a share of its value.</summary>
    private const double LoosestAgreement = 0.01;

    /// <summary>A fault for each expected answer that the model does not give.</summary>
    /// <exception cref="InputException">The example cannot be solved.</exception>
    public static List<Fault> Misses(Template template, Example example)
    {
        var keys = Drawer.Draw(template, seed: 1, example.Set, Tolerance.Default).Variant.Keys;
        var misses = new List<Fault>();
        foreach (var (part, node, number) in example.Expect)
        {
            var key = keys.First(candidate => candidate.Part == part);
            var miss = number is { } expected ? CompareNumber(key, expected, node) : CompareText(key, node);
            if (miss is not null)
            {
                misses.Add(miss);
            }
        }

        return misses;
    }

    private static Fault? CompareNumber(Key key, Quantity expected, YamlNode node)
    {
        var found = key.Value.In(expected.Unit);
        var isMiss = expected.Value == 0 ? !key.Accepts(0) : Math.Abs(found.Value - expected.Value) > AllowedError(expected.Value);
        return isMiss ? node.Fault($"the example expects {expected}, but the model gives {found.ToString(6)}.") : null;
    }

    /// <summary>For a choice, a formula or a diagram.</summary>
    private static Fault? CompareText(Key key, YamlNode node)
    {
        var expected = node.Text();
        if (AcceptsText(key, expected))
        {
            return null;
        }

        return node.Fault($"the example expects {expected}, but the model gives {key.Choice?.Right ?? key.Shown}.");
    }

    private static bool AcceptsText(Key key, string expected)
    {
        if (key.Choice is { } choice)
        {
            return choice.Right == expected;
        }

        var tightened = key with
        {
            Formula = key.Formula is { } formula ? formula with { Tolerance = TightestAgreement } : null,
            Diagram = key.Diagram is { } diagram ? diagram with { Band = TightestAgreement * diagram.Peak } : null,
        };
        return Marker.Mark(tightened, expected, DecimalMark.Point).Verdict == Verdict.Correct;
    }

    // A number must agree to the figures that it is written with.
    private static double AllowedError(double expected)
    {
        var size = Math.Abs(expected);
        var lastDigit = Numerals.LastDigitPlace(expected);

        // The zeros that end a whole number, such as 200, count as figures.
        var halfLastDigit = Math.Min(0.5, 0.5 * lastDigit);
        return Math.Clamp(halfLastDigit, TightestAgreement * size, LoosestAgreement * size);
    }
}
