using Grader.Mechanics;
using static Grader.Tests.Mechanics.Accuracy;
using static Grader.Tests.Mechanics.StructureShorthand;

namespace Grader.Tests.Mechanics;

public class PlaneStructureTests
{
    private const double EA = 20e6,
        Mm = 1e-3;
    private static readonly double Root2 = Math.Sqrt(2);

    [Fact]
    public void A_two_bar_bracket_moves_down_and_toward_the_wall()
    {
        var solution = new Structure
        {
            Joints = Plane((0, 0), (0, 1.5), (2, 0)),
            Members = [Bar(A, C, 80e6), Bar(B, C, 80e6)],
            Supports = Pins(A, B),
            Loads = [Fy(C, -20e3)],
        }.Solved();

        Near(-80e3 / 3, solution.Members[0].Force(0));
        Near(100e3 / 3, solution.Members[1].Force(0));
        Near(new Vec(-2 * Mm / 3, -2.625 * Mm), solution.Displacement(C));
    }

    [Fact]
    public void A_triangle_on_a_pin_and_a_roller_spreads_by_the_stretch_of_its_tie()
    {
        var solution = Triangle(Vec.UnitY);

        Near(10e3, solution.Members[0].Force(0));
        Near(new Vec(2 * Mm, 0), solution.Displacement(B));
        Near(new Vec(Mm, -(1 + 2 * Root2) * Mm), solution.Displacement(C));
    }

    [Fact]
    public void An_inclined_roller_reacts_along_its_normal() =>
        Near(new Vec(10e3 / Math.Sqrt(3), 10e3), Triangle(Vec.AtAngle(Math.PI / 3)).Reaction(B));

    [Fact]
    public void A_rigid_beam_on_three_bars_tilts()
    {
        var depth = -2 * Math.Sqrt(3);
        var solution = new Structure
        {
            Joints = Plane((0, 0), (2, 0), (1, 0), (-2, depth), (2, depth)),
            Bodies = [new("beam", [A, B, C])],
            Members = [Bar(D, A, EA), Bar(E, A, EA), Bar(E, B, EA)],
            Supports = Pins(D, E),
            Loads = [Fy(C, -40e3)],
        }.Solved();

        Near(-20e3 / Math.Sqrt(3), solution.Members[0].Force(0));
        Near(-20e3, solution.Members[2].Force(0));
        RoundsTo(-3.987e-4, solution.Rotation(0));
    }

    [Fact]
    public void A_pinned_beam_on_two_bars_drops_by_4Fa_over_5EA()
    {
        var solution = new Structure
        {
            Joints = Plane((0, 0), (1.5, 0), (3, 0), (1.5, 1.5), (3, 1.5)),
            Bodies = [new("beam", [A, B, C])],
            Members = [Bar(B, D, EA), Bar(C, E, EA)],
            Supports = Pins(A, D, E),
            Loads = [Fy(C, -10e3)],
        }.Solved();

        Near(new Vec(0, -4 * 10e3 * 1.5 / (5 * EA)), solution.Displacement(C));
        Near(new Vec(0, -2e3), solution.Reaction(A));
        Assert.Equal(1, solution.Indeterminacy);
    }

    [Fact]
    public void A_symmetric_three_bar_truss_is_indeterminate_to_the_first_degree()
    {
        var solution = (ThreeBars(Bar(A, C, 2 * EA)) with { Loads = [Fy(A, -60e3)] }).Solved();
        var drop = 60e3 / (EA + 2 * 0.64 * EA / 2.5);

        Near(new Vec(0, -drop), solution.Displacement(A));
        RoundsTo(12.70e3, solution.Members[0].Force(0));
        RoundsTo(39.68e3, solution.Members[1].Force(0));
        Assert.Equal(1, solution.Indeterminacy);
    }

    [Fact]
    public void A_bar_made_too_short_compresses_its_neighbours()
    {
        var solution = ThreeBars(Bar(A, C, EA) with { Misfit = -2 * Mm }).Solved();

        RoundsTo(-6.324e3, solution.Members[0].Force(0));
        Near(2 * Mm / (2 / EA + 2.5 / (2 * 0.64 * EA)), solution.Members[1].Force(0));
    }

    [Fact]
    public void A_joint_forced_to_move_needs_the_force_that_would_move_it_so()
    {
        var truss = new Structure
        {
            Joints = Plane((0, 0), (-1, 0), (-1, 1), (0, 1)),
            Members = [Bar(A, B, 56e6), Bar(A, C, 56e6), Bar(A, D, 56e6)],
            Supports = Pins(B, C, D),
        };
        var force = new Vec(56e3 + 84e3 / Root2, -112e3 - 84e3 / Root2);

        Near(
            force,
            (truss with { Supports = [.. truss.Supports, new(A, Vec.UnitX, Mm), new(A, Vec.UnitY, -2 * Mm)] }).Solved().Reaction(A)
        );
        Near(new Vec(Mm, -2 * Mm), (truss with { Loads = [new(A, force)] }).Solved().Displacement(A));
    }

    [Fact]
    public void A_cable_over_a_smooth_pin_lowers_its_hook_by_its_stretch_and_the_movement_of_the_pin()
    {
        var solution = new Structure
        {
            Joints = Plane((-2, 0), (-2, -2), (0, 0), (-3, 0), (0, -5)),
            Members = [Bar(A, C, 40e6), Bar(B, C, 40e6), new("cable", [D, C, E]) { Rigidity = 8e6 }],
            Supports = Pins(A, B, D),
            Loads = [Fy(E, -10e3)],
        }.Solved();

        Near(8, solution.Members[2].Length);
        Near(new Vec(0, -Root2 * Mm), solution.Displacement(C));
        Near(new Vec(0, -(10 + Root2) * Mm), solution.Displacement(E));
    }

    [Fact]
    public void Elongation_is_the_relative_displacement_along_the_member()
    {
        var solution = new Structure
        {
            Joints = Plane((0, 0), (4, 3)),
            Members = [Bar(A, B, EA)],
            Supports = [new(A, Vec.UnitX, Mm), new(A, Vec.UnitY, -0.5 * Mm), new(B, Vec.UnitX, 2.5 * Mm), new(B, Vec.UnitY, Mm)],
        }.Solved();

        Near(2.1 * Mm, solution.Members[0].Elongation);
    }

    private static Solution Triangle(Vec rollerNormal) =>
        new Structure
        {
            Joints = Plane((0, 0), (4, 0), (2, 2)),
            Members = [Bar(A, B, EA), Bar(A, C, EA), Bar(B, C, EA)],
            Supports = [.. Pins(A), new(B, rollerNormal)],
            Loads = [Fy(C, -20e3)],
        }.Solved();

    private static Structure ThreeBars(Member middle) =>
        new()
        {
            Joints = Plane((0, 0), (-1.5, 2), (0, 2), (1.5, 2)),
            Members = [Bar(A, B, EA), middle, Bar(A, D, EA)],
            Supports = Pins(B, C, D),
        };
}
