using Grader.Input;
using Grader.Problems;
using Grader.Tests.Helpers;

namespace Grader.Tests.Problems.Readers;

public class TemplateFaultTests
{
    private const string Sound = """
        params:
          P: { from: 10 kN, to: 20 kN, step: 1 kN }
          len: 1 m
        model:
          joints: { A: 0, B: len }
          members:
            AB: { joints: [A, B], E: 200 GPa, diameter: 20 mm }
          supports: { A: fixed }
          loads:
            - { at: B, fx: P }
        require:
          - P > 0
        statement: |
          A rod.
          It carries {{P}}.
        parts:
          a: { ask: Stress, value: stress(AB), unit: MPa }
        """;

    [Theory]
    [InlineData("params:", "parms:", 1, "Did you mean 'params'?")]
    [InlineData("step: 1 kN", "step: 1 mm", 2, "params.P.step: '1 mm' is a length, but a force is needed")]
    [InlineData("step: 1 kN", "step: 0 kN", 2, "greater than zero")]
    [InlineData(", step: 1 kN", "", 2, "'step' is missing")]
    [InlineData("to: 20 kN", "to: 5 kN", 2, "greater than 'to'")]
    [InlineData("len: 1 m", "len: 2*len", 3, "not defined yet")]
    [InlineData("len: 1 m", "P: 1 m", 3, "twice: it is also on line 2")]
    [InlineData("len: 1 m", "len: ux(B)", 3, "cannot be used here")]
    [InlineData("B: len", "B: lne", 5, "Did you mean 'len'?")]
    [InlineData("B: len", "B: 2", 5, "Give it a unit")]
    [InlineData("B: len", "B: 0", 7, "member AB has no length")]
    [InlineData("[A, B]", "[A, b]", 7, "no joint called 'b'. Did you mean 'B'?")]
    [InlineData("diameter", "diamter", 7, "Did you mean 'diameter'?")]
    [InlineData("200 GPa", "200 kN", 7, "model.members.AB.E: '200 kN' is a force, but a stress is needed")]
    [InlineData("200 GPa", "-200 GPa", 7, "greater than zero")]
    [InlineData("20 mm", "-20 mm", 7, "no section can have this diameter")]
    [InlineData("20 mm", "[20 mm, -20 mm]", 7, "no section can have this diameter")]
    [InlineData("20 mm", "20 mm, inner_diameter: 21 mm", 7, "must fit inside")]
    [InlineData("20 mm", "20 mm, area: 1 mm^2", 7, "is not a section")]
    [InlineData("20 mm", "20 mm, dT: 5 K", 7, "dT needs alpha")]
    [InlineData("20 mm", "20 mm, k: 5 kN/m", 7, "only one of")]
    [InlineData("20 mm", "20 mm, yield: 1 MPa", 7, "the member yields")]
    [InlineData("E: 200 GPa", "material: steel", 7, "Declare one under params")]
    [InlineData("A: fixed", "A: { uy: 0 }", 5, "mechanism: the loads move joint B")]
    [InlineData("A: fixed", "A: pinned", 8, "not a support")]
    [InlineData("A: fixed", "A: { normal: 60 }", 8, "needs its unit")]
    [InlineData("P > 0", "P > 30 kN", 12, "'P > 30 kN' does not hold. No variant could be drawn")]
    [InlineData("P > 0", "P", 12, "a condition is needed")]
    [InlineData("{{P}}", "{{Q}}", 15, "unknown name 'Q'")]
    [InlineData("{{P}}", "{{P | mm}}", 15, "is a force, but mm is a length")]
    [InlineData("{{P}}", "{{P}", 13, "has no partner")]
    [InlineData("{{P}}", "$P", 13, "not closed")]
    [InlineData("stress(AB)", "stress(BA)", 17, "no member called 'BA'. Did you mean 'AB'?")]
    [InlineData("stress(AB)", "stres(AB)", 17, "Did you mean 'stress'?")]
    [InlineData("stress(AB)", "stress(AB, 1 mm)", 17, "holds a comma in quotes")]
    [InlineData("stress(AB)", "'stress(AB, 2 m)'", 17, "has no point 2 m")]
    [InlineData("stress(AB)", "stress(AB)/0", 17, "no finite value")]
    [InlineData("unit: MPa", "unit: kN", 17, "the value is a stress, but kN is a force")]
    [InlineData(", unit: MPa", "", 17, "needs a unit")]
    [InlineData("unit: MPa", "unit: MPa, tolerance: 0.01", 17, "a percentage")]
    [InlineData("unit: MPa", "unit: MPa, kind: essay", 17, "is not one of")]
    [InlineData("ask: Stress", "ask: {{P}} stress", 17, "quotes")]
    public void A_fault_names_its_line_and_cause(string sound, string broken, int line, string cause)
    {
        var fault = TestTemplates.FaultsOf(Sound.Replace(sound, broken, StringComparison.Ordinal))[0];
        Assert.Contains(cause, fault.Cause, StringComparison.Ordinal);
        Assert.Equal(new Place("test.yaml", line), fault.Place);
    }

    [Fact]
    public void Separate_faults_are_reported_together_and_each_once()
    {
        var broken = Sound
            .Replace("len: 1 m", "len: 1 mtr", StringComparison.Ordinal)
            .Replace("at: B", "at: Z", StringComparison.Ordinal)
            .Replace("unit: MPa", "unit: mm", StringComparison.Ordinal);
        Assert.Equal([3, 10, 17], TestTemplates.FaultsOf(broken).Select(fault => fault.Place.Line));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("- 1", "keys and values")]
    [InlineData("title: x", "'format' is missing")]
    [InlineData("format: 2", "a later release")]
    [InlineData("format: 1\ntitle: [x", "not valid YAML")]
    [InlineData("format: 1\n---\nformat: 1", "second document")]
    [InlineData("format: 1\ntitle: !!python/object x", "tags are not read")]
    [InlineData("format: 1\ntitle: &a [*a]", "no anchor")]
    public void A_file_that_is_no_template_is_refused(string source, string cause) => AssertRefused(source, cause);

    [Fact]
    public void Oversized_templates_are_refused_with_their_limit()
    {
        static string Repeat(int count, Func<int, string> piece) => string.Concat(Enumerable.Range(1, count).Select(piece));
        AssertRefused("format: 1\n#" + new string('x', 300_000), "limit of 256 kB");
        AssertRefused("format: 1\ntitle: " + new string('[', 100_000), "limit of 32 levels");
        AssertRefused("format: 1\ntitle:\n" + Repeat(60, i => new string(' ', i) + "a:\n"), "limit of 32 levels");
        AssertRefused("format: 1\na0: &a0 [x, x]\n" + Repeat(25, i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}, *a{i - 1}]\n"), "aliases");
        AssertRefused("format: 1\nmodel:\n  joints:\n" + Repeat(301, i => $"    J{i}: {i} m\n"), "the limit is 300");
        AssertRefused(
            "format: 1\nmodel:\n  joints: { A: 0 }\n  gaps:\n" + Repeat(101, i => $"    g{i}: {{ at: A, toward: +x, size: 1 mm }}\n"),
            "the limit is 100"
        );
    }

    [Theory]
    [InlineData("due: next week", "not a date")]
    [InlineData("due: 2027-02-30 10:00", "not a date")]
    [InlineData("due: 9999-12-31", "not a date")]
    [InlineData("late: { days: 2, credit: 50% }", "needs a due time")]
    [InlineData("late: { days: 2, credit: 0.5 }", "a percentage")]
    [InlineData("release: 2027-01-01", "only if there is a due time")]
    [InlineData("opens: 2027-02-01\ndue: 2027-01-01", "open after it is due")]
    [InlineData("attempts: 0", "from 1")]
    [InlineData("attempts: 1.5", "whole number")]
    [InlineData("decimal_mark: dot", "point, comma")]
    [InlineData("tolerance: 1 mm", "percentage")]
    [InlineData("sead: 4", "Did you mean 'seed'?")]
    public void A_fault_in_an_assignment_names_its_line_and_cause(string line, string cause)
    {
        var error = Assert.Throws<InputException>(() =>
            Assignment.Parse($"format: 1\ntitle: T\n{line}\nproblems: [rod-with-gap]", "a.yaml", (name, _) => Library.BuiltIn(name)!)
        );
        Assert.StartsWith("a.yaml:3: ", error.Message, StringComparison.Ordinal);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    private static void AssertRefused(string source, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Template.Parse(source, "t", "t.yaml")).Message,
            StringComparison.Ordinal
        );
}
