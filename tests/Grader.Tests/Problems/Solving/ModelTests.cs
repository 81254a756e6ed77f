using Grader.Tests.Helpers;

namespace Grader.Tests.Problems.Solving;

/// <summary>Each key of a template's model reaches the solver with its meaning. Expected values are worked by hand.</summary>
public class ModelTests
{
    // k = 20 kN/mm in each half. With the wall away, 30 kN at B moves B and C by 1.5 mm.
    private const string Gapped = """
        model:
          joints: { A: 0, B: 1 m, C: 2 m }
          members:
            AB: { joints: [A, B], EA: 20000 kN }
            BC: { joints: [B, C], EA: 20000 kN, alpha: 1e-5 /K, dT: 20 K }
          supports: { A: fixed }
          gaps: { wall: { at: C, toward: +x, size: 0.7 mm } }
          loads:
            - { at: B, fx: 40 kN, name: push }
            - { at: B, fx: -10 kN }

        """;

    [Theory]
    [InlineData("contact(wall)", "kN", 10)]
    [InlineData("Rx(C)", "kN", -10)]
    [InlineData("closed(wall)", "", 1)]
    [InlineData("indeterminacy()", "", 1)]
    [InlineData("stiffness(C)", "kN/mm", 10)]
    [InlineData("elongation(BC)", "mm", -0.3)]
    [InlineData("strain(BC)", "", -3e-4)]
    [InlineData("u(BC, length(BC)/2)", "mm", 0.85)]
    [InlineData("released(wall, ux(C))", "mm", 1.7)]
    [InlineData("released(C, contact(wall))", "kN", 0)]
    [InlineData("released(A, ux(A))", "mm", 2)]
    [InlineData("alone(BC, ux(C))", "mm", 0.2)]
    [InlineData("alone(push, contact(wall))", "kN", 13)]
    [InlineData("alone(B, released(wall, ux(C)))", "mm", 1.5)]
    [InlineData("ux(C) - released(wall, ux(C))", "mm", -1)]
    public void A_part_can_ask_about_the_model_as_it_is_or_altered(string value, string unit, double expected) =>
        TestTemplates.AssertClose(expected, TestTemplates.ValueOf(Gapped + TestTemplates.Ask(value, unit)));

    [Theory]
    [InlineData("k: 20 kN/mm", 0.5)]
    [InlineData("EA: [10000 kN, 20000 kN]", 0.69314718056)]
    [InlineData("E: 200 GPa, diameter: 10 mm", 2 / Math.PI)]
    [InlineData("E: 200 GPa, diameter: 10 mm, inner_diameter: 6 mm", 3.125 / Math.PI)]
    [InlineData("E: 200 GPa, diameter: [20 mm, 10 mm]", 1 / Math.PI)]
    [InlineData("E: 200 GPa, area: 100 mm^2*exp(s/length(AB))", 0.5 * (1 - 1 / Math.E))]
    [InlineData("E: 200 GPa, width: 20 mm, thickness: 5 mm, misfit: 1 mm", 1.5)]
    [InlineData("EA: 20000 kN, line_load: 6 kN/m^2*s", 0.6)]
    [InlineData("EA: 20000 kN, line_load: 6 kN/m*s/(1 m)", 0.6)]
    [InlineData("E: 200 GPa, area: 100 mm^2, line_load: 'area(AB, s)*40000 kN/m^3'", 0.6)]
    [InlineData("EA: 20000 kN, alpha: 1e-5 /degF, dT: [0, 100 degF]", 1)]
    [InlineData("EA: 20000 kN, only: tension", 0.5)]
    public void Each_way_of_giving_a_member_moves_its_end_as_it_should(string member, double millimetres) =>
        TestTemplates.AssertClose(
            millimetres,
            TestTemplates.ValueOf(
                TestTemplates.Rod.Replace("E: 200 GPa, area: 100 mm^2", member, StringComparison.Ordinal) + TestTemplates.Ask("ux(B)", "mm")
            )
        );

    [Theory]
    [InlineData("B: { ux: 1 mm }", 20)]
    [InlineData("B: { normal: 180 deg, by: 1 mm }", -20)]
    public void A_support_can_be_forced_to_move(string support, double force) =>
        TestTemplates.AssertClose(
            force,
            TestTemplates.ValueOf(
                TestTemplates.Rod.Replace("A: fixed", "A: fixed, " + support, StringComparison.Ordinal)
                    + TestTemplates.Ask("force(AB)", "kN")
            )
        );

    [Fact]
    public void Joints_members_and_parameters_may_share_names_that_YAML_would_take_for_values() =>
        TestTemplates.AssertClose(
            50,
            TestTemplates.ValueOf(
                """
                params: { N: 5 kN, y: 100 mm^2, on: 1 m }
                model:
                  joints: { N: 0, 007: on }
                  members: { y: { joints: [N, 007], E: 200 GPa, area: y } }
                  supports: { N: fixed }
                  loads: [{ at: 007, fx: N }]

                """ + TestTemplates.Ask("stress(y) + 0*ux(007)*1 MPa/(1 m)", "MPa")
            )
        );

    [Fact]
    public void A_material_supplies_what_its_member_leaves_out() =>
        TestTemplates.AssertClose(
            -50,
            TestTemplates.ValueOf(
                """
                materials: { resin: { E: 5 GPa, alpha: 1e-4 /K, yield: 60 MPa } }
                params: { mat: { material: resin } }
                model:
                  joints: { A: 0, B: 1 m }
                  members: { AB: { joints: [A, B], material: mat, area: 1 mm^2, dT: 100 K } }
                  supports: { A: fixed, B: fixed }

                """ + TestTemplates.Ask("stress(AB)", "MPa")
            )
        );
}
