using Grader.Generation;
using Grader.Input;
using Grader.Problems;

namespace Grader.Tests.Helpers;

/// <summary>Writes small templates, and solves them.</summary>
internal static class TestTemplates
{
    /// <summary>A rod of 100 mm² and 200 GPa, fixed at A and pulled at B with 10 kN: 100 MPa and 0.5 mm.</summary>
    public const string Rod = """
        model:
          joints: { A: 0, B: 1 m }
          members:
            AB: { joints: [A, B], E: 200 GPa, area: 100 mm^2 }
          supports: { A: fixed }
          loads: [{ at: B, fx: 10 kN }]

        """;

    /// <summary>The body's first line is line 1 of the file.</summary>
    public static string Source(string body) =>
        $"{body}\nformat: 1\ntitle: Test\n" + (body.Contains("statement:", StringComparison.Ordinal) ? "" : "statement: Solve it.\n");

    public static Template Write(string body) => Template.Parse(Source(body), "test", "test.yaml");

    public static string Ask(string value, string unit = "", string more = "") =>
        $"parts:\n  a: {{ ask: It, value: '{value}', unit: '{unit}'{more} }}";

    public static Drawn Draw(Template template, long seed = 1, params (string Name, string Value)[] set) =>
        Drawer.Draw(template, seed, Settings.Read(template, set, "--set"), Tolerance.Default);

    public static Key KeyOf(string body) => Draw(Write(body)).Variant.Keys[0];

    public static double ValueOf(string body) => KeyOf(body).Value.Value;

    public static IReadOnlyList<Fault> FaultsOf(string body) => Assert.Throws<InputException>(() => Draw(Write(body))).Faults;

    public static void AssertClose(double expected, double actual, double relative = 1e-9) =>
        Assert.True(Math.Abs(actual - expected) <= relative * Math.Abs(expected), $"Expected {expected:R}, but found {actual:R}.");
}
