using Grader.Mechanics;
using static Grader.Tests.Mechanics.Accuracy;
using static Grader.Tests.Mechanics.StructureShorthand;

namespace Grader.Tests.Mechanics;

public class FreeMotionTests
{
    private const double EA = 20e6,
        P = 10e3;
    private static readonly Structure LooseBar = new() { Joints = Along(0, 2), Members = [Bar(A, B, EA)] };

    [Fact]
    public void A_balanced_bar_needs_no_support_and_its_first_joint_stays_still()
    {
        var solution = (LooseBar with { Loads = [Fx(A, -0.3), Fx(B, 0.1), Fx(B, 0.2)] }).Solved();

        Assert.Equal(default, solution.Displacement(A));
        Assert.Equal(default, solution.Reaction(A));
        Near(new Vec(0.3 * 2 / EA, 0), solution.Displacement(B));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void A_line_load_that_balances_itself_needs_no_support(int halfWaves)
    {
        var k = halfWaves * Math.PI / 2;
        var solution = (LooseBar with { Members = [Bar(A, B, EA) with { LineLoad = new Profile(s => P * Math.Cos(k * s)) }] }).Solved();

        Near(-P / k * Math.Sin(k * 0.3), solution.Members[0].Force(0.3));
        Assert.Equal(0, solution.Members[0].Force(2));
    }

    [Fact]
    public void A_beam_hung_on_vertical_rods_does_not_sway()
    {
        var solution = HungBeam(Fy(B, -P)).Solved();

        Near(new Vec(0, -2 * P / (3 * EA)), solution.Displacement(A));
        Near(P / (9 * EA), solution.Rotation(0));
    }

    [Fact]
    public void An_inclined_bar_loaded_along_itself_does_not_swing()
    {
        var solution = (
            LooseBar with
            {
                Joints = Plane((0, 0), (4, 3)),
                Supports = Pins(A),
                Loads = [new(B, new Vec(0.8 * P, 0.6 * P))],
            }
        ).Solved();

        Near(new Vec(4 * P / EA, 3 * P / EA), solution.Displacement(B));
    }

    [Fact]
    public void A_loose_bar_that_is_heated_moves_off_its_place_only_as_far_as_a_wall_pushes_it()
    {
        var solution = (LooseBar with { Members = [Bar(A, B, EA) with { ThermalStrain = 1e-3 }], Gaps = [Wall(B, 1.5e-3)] }).Solved();

        Near(-0.5e-3, solution.Displacement(A).X);
        Assert.Equal(0, solution.Contact(0));
    }

    [Fact]
    public void A_loose_joint_stays_still_when_nothing_reaches_it_in_the_end()
    {
        // Were there no wall at B, C would move right and push D along; with it, C ends up to the left.
        var solution = new Structure
        {
            Joints = Along(0, 1, 2, 3),
            Members = [Spring(A, B, 1), Spring(B, C, 1)],
            Supports = Pins(A),
            Gaps = [Wall(B, 1), Wall(C, 0.1) with { Against = D }],
            Loads = [Fx(B, 20), Fx(C, -3)],
        }.Solved();

        Near(-2, solution.Displacement(C).X);
        Assert.Equal(default, solution.Displacement(D));
        Assert.False(solution.IsClosed(1));
    }

    [Fact]
    public void An_unbalanced_bar_without_support_is_a_mechanism() =>
        AssertMechanism(LooseBar with { Loads = [Fx(A, -P), Fx(B, 1.000001 * P)] }, "B");

    [Fact]
    public void A_load_across_a_bar_is_a_mechanism() => AssertMechanism(LooseBar with { Supports = Pins(A), Loads = [Fy(B, P)] }, "B");

    [Fact]
    public void A_line_load_on_a_loose_bar_is_a_mechanism() =>
        AssertMechanism(LooseBar with { Members = [Bar(A, B, EA) with { LineLoad = P }] }, "A");

    [Fact]
    public void A_sideways_load_on_a_hung_beam_is_a_mechanism() => AssertMechanism(HungBeam(Fx(B, P)), "B");

    [Fact]
    public void A_bar_pulled_away_from_its_only_wall_is_a_mechanism() =>
        AssertMechanism(LooseBar with { Gaps = [Wall(B, 0)], Loads = [Fx(A, -P)] }, "A");

    [Fact]
    public void A_wire_that_is_pushed_is_a_mechanism() =>
        AssertMechanism(
            LooseBar with
            {
                Members = [Bar(A, B, EA) with { Carries = Carries.TensionOnly }],
                Supports = Pins(A),
                Loads = [Fx(B, -P)],
            },
            "B"
        );

    [Fact]
    public void Two_inclined_bars_in_line_are_a_mechanism_under_a_load_across_them() =>
        AssertMechanism(
            new Structure
            {
                Joints = Plane((0, 0), (0.1, 0.3), (0.3, 0.9)),
                Members = [Bar(A, B, EA), Bar(B, C, EA)],
                Supports = Pins(A, C),
                Loads = [Fy(B, -P)],
            },
            "B"
        );

    private static Structure HungBeam(Load load) =>
        new()
        {
            Joints = Plane((0, 0), (1, 0), (3, 0), (0, 1), (3, 1)),
            Bodies = [new("beam", [A, B, C])],
            Members = [Bar(A, D, EA), Bar(C, E, EA)],
            Supports = Pins(D, E),
            Loads = [load],
        };

    private static void AssertMechanism(Structure structure, string joint)
    {
        var error = Assert.Throws<StructureException>(structure.Solved);

        Assert.Contains("mechanism", error.Message);
        Assert.Contains($"joint {joint}", error.Message);
        Assert.Equal(joint, error.Subject);
    }
}
