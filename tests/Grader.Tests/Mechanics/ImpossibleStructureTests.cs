using Grader.Mechanics;
using static Grader.Tests.Mechanics.StructureShorthand;

namespace Grader.Tests.Mechanics;

public class ImpossibleStructureTests
{
    private static readonly Structure Rod = new()
    {
        Joints = Along(0, 2),
        Members = [Bar(A, B, 1e6)],
        Supports = Pins(A),
        Loads = [Fx(B, 1e3)],
    };

    public static TheoryData<double> NotPositive => [0, -1, double.NaN, double.PositiveInfinity];

    [Fact]
    public void Supports_that_move_one_joint_two_ways_are_refused() =>
        AssertRefused(Rod with { Supports = [.. Pins(A), new(A, Vec.UnitX, 1e-3)] }, "A", "contradict");

    [Fact]
    public void Supports_that_would_stretch_a_rigid_body_are_refused() =>
        AssertRefused(Rod with { Bodies = [new("beam", [A, B])], Supports = [.. Pins(A), new(B, Vec.UnitX, 1e-3)] }, "B", "contradict");

    [Fact]
    public void Rigid_supports_that_share_a_load_in_no_definite_way_are_refused() =>
        AssertRefused(Rod with { Bodies = [new("beam", [A, B])], Supports = Pins(A, B) }, "B", "undetermined");

    [Fact]
    public void A_support_that_drives_a_joint_through_a_wall_is_refused() =>
        AssertRefused(Rod with { Supports = [new(A, Vec.UnitX, 2e-3)], Gaps = [Wall(A, 1e-3)] }, "A", "through its gap");

    [Fact]
    public void A_bar_of_no_length_is_refused() => AssertRefused(Rod with { Joints = Along(1, 1) }, "AB", "no length");

    [Fact]
    public void A_spring_of_no_length_is_refused_in_a_plane_where_it_has_no_direction() =>
        AssertRefused(Rod with { Joints = Plane((0, 0), (0, 0), (1, 1)), Members = [Spring(A, B, 1)] }, "AB", "no length");

    [Theory]
    [MemberData(nameof(NotPositive))]
    public void A_stiffness_must_be_a_positive_number(double stiffness)
    {
        AssertRefused(Rod with { Members = [Bar(A, B, stiffness)] }, "AB", "greater than zero");
        AssertRefused(Rod with { Members = [Spring(A, B, stiffness)] }, "AB", "greater than zero");
    }

    [Theory]
    [MemberData(nameof(NotPositive))]
    public void An_area_must_be_a_positive_number_whatever_the_stiffness(double area) =>
        AssertRefused(Rod with { Members = [Bar(A, B, 1e6) with { Area = area }] }, "AB", "area greater than zero");

    [Theory]
    [InlineData(2)]
    [InlineData(1.3)]
    public void A_section_that_tapers_to_nothing_is_refused(double vanishesAt)
    {
        var area = new Profile(s => vanishesAt - s);

        AssertRefused(Rod with { Members = [Bar(A, B, area)] }, "AB", "greater than zero");
        AssertRefused(Rod with { Members = [Bar(A, B, 1e6) with { Area = area }] }, "AB", "area greater than zero");
    }

    [Fact]
    public void A_cone_whose_diameter_passes_through_zero_is_refused() =>
        Assert.Equal(
            "AB",
            Assert.Throws<StructureException>((Rod with { Members = [Bar(A, B, new Profile(s => Circle(0.613 - s)))] }).Solved).Subject
        );

    [Fact]
    public void A_line_load_without_bound_is_refused() =>
        AssertRefused(Rod with { Members = [Bar(A, B, 1e6) with { LineLoad = new Profile(s => 1 / s) }] }, "AB", "too sharply");

    [Fact]
    public void A_line_load_on_a_spring_or_a_wire_is_refused()
    {
        AssertRefused(Rod with { Members = [Spring(A, B, 1) with { LineLoad = 1 }] }, "AB", "line load");
        AssertRefused(Rod with { Members = [Bar(A, B, 1) with { LineLoad = 1, Carries = Carries.TensionOnly }] }, "AB", "line load");
    }

    [Fact]
    public void A_member_has_no_results_beyond_its_ends_and_no_stress_without_a_section()
    {
        var bar = Rod.Solved().Members[0];

        Assert.Contains("no point", Assert.Throws<StructureException>(() => bar.Force(2.001)).Message);
        Assert.Contains("no section", Assert.Throws<StructureException>(() => bar.Stress(0)).Message);
    }

    private static void AssertRefused(Structure structure, string subject, string cause)
    {
        var error = Assert.Throws<StructureException>(structure.Solved);

        Assert.Equal(subject, error.Subject);
        Assert.Contains(subject, error.Message);
        Assert.Contains(cause, error.Message);
    }
}
