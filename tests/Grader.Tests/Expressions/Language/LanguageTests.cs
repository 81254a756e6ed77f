using Grader.Expressions;
using Grader.Tests.Helpers;

namespace Grader.Tests.Expressions.Language;

public class LanguageTests
{
    [Theory]
    [InlineData("1 + 2*3", 7)]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2^-1", 0.5)]
    [InlineData("8/4/2", 1)]
    [InlineData("1 - 2 - 3", -4)]
    [InlineData("1 ft + 6 in", 0.4572)]
    [InlineData("sqrt(400 mm^2)", 0.02)]
    [InlineData("(2 m)^2", 4)]
    [InlineData("2 m^2", 2)]
    [InlineData("12e-6 /degC * 50 K", 6e-4)]
    [InlineData("sin(30 deg) + cos(90 deg)", 0.5)]
    [InlineData("atan2(1 m, 1000 mm)/pi", 0.25)]
    [InlineData("max(1 mm, 0, 2 mm) + min(0, 1 m)", 0.002)]
    [InlineData("ceil(0.1 mm + 0.2 mm, 0.1 mm)", 3e-4)]
    [InlineData("round(-2.5)", -3)]
    [InlineData("0.1 mm + 0.2 mm == 0.3 mm", 1)]
    [InlineData("1 < 2 < 2", 0)]
    [InlineData("not 1 > 2 and 2 > 1 or 1 > 2", 1)]
    [InlineData("if(1 > 2, 1/0, 5)", 5)]
    [InlineData("0.1 + 0.2 - 0.3", 0)]
    public void Expressions_have_their_usual_values(string text, double si) => TestTemplates.AssertClose(si, Quantity.Parse(text).Si);

    [Theory]
    [InlineData("2 m", "m", 2)]
    [InlineData("2*m", "kN", 6)]
    [InlineData("1/K", "", 0.25)]
    [InlineData("1 /K", "/degC", 1)]
    [InlineData("20 kN/m", "kN/m", 20)]
    [InlineData("20 kN/L", "kN/m", 10)]
    [InlineData("20 kN / m", "", 20.0 / 3)]
    public void A_unit_follows_a_number_and_anything_else_is_a_parameter(string value, string unit, double expected) =>
        TestTemplates.AssertClose(expected, TestTemplates.ValueOf("params: { m: 3 kN, K: 4, L: 2 m }\n" + TestTemplates.Ask(value, unit)));

    [Theory]
    [InlineData("1 m + 1 kN", "'1 m' is a length and '1 kN' is a force")]
    [InlineData("1 m > 2", "a pure number")]
    [InlineData("sin(1 m)", "sin needs a pure number")]
    [InlineData("2^(1 m)", "a pure number is needed")]
    [InlineData("(1 m)^0.37", "no unit has")]
    [InlineData("3/4 in", "as 0.75 in")]
    [InlineData("2 pi", "A product needs *")]
    [InlineData("20 kn", "Did you mean 'kN'?")]
    [InlineData("1,5 mm", "decimal point")]
    [InlineData("sqr(4)", "Did you mean 'sqrt'?")]
    [InlineData("1 = 1", "write ==")]
    [InlineData("(1 + 2", "ends too soon")]
    [InlineData("1/0", "no finite value")]
    [InlineData("sqrt(-1)", "no finite value")]
    [InlineData("1e999", "not a number")]
    [InlineData("1 and 2", "a condition is needed")]
    [InlineData("min()", "1 or more")]
    public void A_bad_expression_names_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ExpressionException>(() => Quantity.Parse(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("(", 900)]
    [InlineData("-", 900)]
    [InlineData("1+", 900)]
    [InlineData("1^", 900)]
    [InlineData("1", 5000)]
    public void An_oversized_expression_is_refused(string piece, int times) =>
        Assert.Contains(
            "limit",
            Assert.Throws<ExpressionException>(() => Quantity.Parse(string.Concat(Enumerable.Repeat(piece, times)) + "1")).Message,
            StringComparison.Ordinal
        );
}
