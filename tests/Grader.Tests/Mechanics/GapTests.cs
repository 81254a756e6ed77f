using Grader.Mechanics;
using static Grader.Tests.Mechanics.Accuracy;
using static Grader.Tests.Mechanics.StructureShorthand;

namespace Grader.Tests.Mechanics;

public class GapTests
{
    private const double K = 1e6,
        Mm = 1e-3;

    [Theory]
    [InlineData(30e3, true)]
    [InlineData(22.62e3, true)]
    [InlineData(22.61e3, false)]
    [InlineData(-30e3, false)]
    public void A_wall_bears_only_once_the_rod_reaches_it(double load, bool closes)
    {
        var rigidity = 200e9 * Circle(0.012);
        var solution = new Structure
        {
            Joints = Along(0, 0.3, 0.9),
            Members = [Bar(A, B, rigidity), Bar(B, C, rigidity)],
            Supports = Pins(A),
            Gaps = [Wall(C, 0.3 * Mm)],
            Loads = [Fx(B, load)],
        }.Solved();
        var contact = closes ? (load * 0.3 - 0.3 * Mm * rigidity) / 0.9 : 0;

        Assert.Equal(closes, solution.IsClosed(0));
        Assert.Equal(closes ? 1 : 0, solution.Indeterminacy);
        Near(contact, solution.Contact(0));
        Near(-contact, solution.Reaction(C).X);
        Near(contact - load, solution.Reaction(A).X);
    }

    [Fact]
    public void A_gap_that_only_just_closes_is_closed_and_bears_nothing()
    {
        var solution = (TwoSprings() with { Gaps = [Wall(C, 0.6 * Mm)], Loads = [Fx(C, 300)] }).Solved();

        Assert.True(solution.IsClosed(0));
        Assert.Equal(0, solution.Contact(0));
    }

    [Theory]
    [InlineData(500, 0, 0)]
    [InlineData(1500, 500, 0)]
    [InlineData(5000, 1000, 3000)]
    public void Gaps_close_one_after_another_as_the_load_grows(double load, double atB, double atC)
    {
        var solution = (TwoSprings() with { Gaps = [Wall(B, Mm), Wall(C, 3 * Mm)], Loads = [Fx(C, load)] }).Solved();

        Near(atB, solution.Contact(0));
        Near(atC, solution.Contact(1));
    }

    [Fact]
    public void A_gap_that_closes_first_opens_again_when_another_takes_the_load()
    {
        var solution = (TwoSprings() with { Gaps = [Wall(B, Mm), Wall(C, 4 * Mm)], Loads = [Fx(B, -3e3), Fx(C, 20e3)] }).Solved();

        Assert.False(solution.IsClosed(0));
        Near(0.5 * Mm, solution.Displacement(B).X);
        Near(16.5e3, solution.Contact(1));
    }

    [Fact]
    public void A_heated_bar_closes_the_gap_to_another_and_compresses_both()
    {
        var solution = new Structure
        {
            Joints = Along(0, 1, 1, 3),
            Members = [Bar(A, B, K) with { ThermalStrain = 2e-3 }, Bar(C, D, K)],
            Supports = Pins(A, D),
            Gaps = [Wall(B, 0.5 * Mm) with { Against = C }],
        }.Solved();

        Near(500, solution.Contact(0));
        Near(Mm, solution.Displacement(C).X);
        Assert.Equal(default, solution.Reaction(B));
    }

    [Fact]
    public void A_support_that_moves_pushes_a_joint_across_a_gap()
    {
        var solution = (
            TwoSprings() with
            {
                Members = [Spring(B, C, K)],
                Supports = [new(A, Vec.UnitX, 3 * Mm), .. Pins(C)],
                Gaps = [Wall(A, Mm) with { Against = B }],
            }
        ).Solved();

        Near(2e3, solution.Contact(0));
        Near(2e3, solution.Reaction(A).X);
    }

    [Fact]
    public void A_loose_bar_slides_until_a_wall_stops_it()
    {
        var solution = (TwoSprings() with { Supports = [], Gaps = [LeftWall(A, Mm), Wall(C, 2 * Mm)], Loads = [Fx(A, 1e3)] }).Solved();

        Near(1e3, solution.Contact(1));
        Near(4 * Mm, solution.Displacement(A).X);
    }

    [Theory]
    [InlineData(1e3, 1500, 500)]
    [InlineData(3e3, 3000, 0)]
    public void A_pretensioned_wire_goes_slack_when_the_load_outgrows_it(double load, double left, double right)
    {
        var solution = (
            TwoSprings() with
            {
                Members = [.. TwoSprings().Members.Select(wire => wire with { Carries = Carries.TensionOnly, Misfit = -Mm })],
                Supports = Pins(A, C),
                Loads = [Fx(B, load)],
            }
        ).Solved();

        Near(left, solution.Members[0].Force(0));
        Near(right, solution.Members[1].Force(0));
        Near(left / K - Mm, solution.Displacement(B).X);
    }

    [Theory]
    [InlineData(-500, 0)]
    [InlineData(-3000, -1000)]
    public void A_short_post_bears_only_once_the_plate_comes_down_to_it(double load, double inShortPost)
    {
        var solution = new Structure
        {
            Joints = Plane((0, 0), (0, 1)),
            Members = [Bar(A, B, K), Bar(A, B, K) with { Carries = Carries.CompressionOnly, Misfit = -Mm }],
            Supports = Pins(A),
            Loads = [Fy(B, load)],
        }.Solved();

        Near(inShortPost, solution.Members[1].Force(0));
        Near(load - inShortPost, solution.Members[0].Force(0));
    }

    [Theory]
    [InlineData(1e4)]
    [InlineData(1e10)]
    public void A_stiff_bar_bears_on_its_wall_however_far_a_soft_spring_moves(double ratio)
    {
        var solution = new Structure
        {
            Joints = Along(0, 1, -1),
            Members = [Spring(A, B, ratio * K), Spring(C, A, K)],
            Supports = Pins(A),
            Gaps = [Wall(B, 0)],
            Loads = [Fx(B, 50), Fx(C, -1e3)],
        }.Solved();

        Near(50, solution.Contact(0));
    }

    private static Structure TwoSprings() =>
        new()
        {
            Joints = Along(0, 1, 2),
            Members = [Spring(A, B, K), Spring(B, C, K)],
            Supports = Pins(A),
        };
}
