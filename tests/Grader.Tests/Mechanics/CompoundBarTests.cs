using Grader.Mechanics;
using static Grader.Tests.Mechanics.Accuracy;
using static Grader.Tests.Mechanics.StructureShorthand;

namespace Grader.Tests.Mechanics;

public class CompoundBarTests
{
    private const double EA = 100e6,
        P = 80e3;

    public static TheoryData<double> StiffnessRatios => [1, 1e4, 1e8, 1e10];

    [Fact]
    public void A_stepped_bar_adds_up_the_elongations_of_its_segments()
    {
        var solution = new Structure
        {
            Joints = Along(0, 1, 2.2),
            Members = [Bar(A, B, 30e9, 600e-6), Bar(B, C, 15e9, 900e-6)],
            Supports = Pins(C),
            Loads = [Fx(A, -35e3), Fx(B, 100e3)],
        }.Solved();

        Near(35e3, solution.Members[0].Force(0));
        Near(-65e3, solution.Members[1].Force(0));
        Near(65e3 * 1.2 / 13.5e6 - 35e3 / 18e6, solution.Displacement(A).X);
    }

    [Fact]
    public void Two_walls_share_a_load_by_the_lever_rule()
    {
        var solution = new Structure
        {
            Joints = Along(0, 0.5, 2),
            Members = [Bar(A, B, EA), Bar(C, B, EA)],
            Supports = Pins(A, C),
            Loads = [Fx(B, P)],
        }.Solved();

        Near(-0.75 * P, solution.Reaction(A).X);
        Near(-0.25 * P, solution.Reaction(C).X);
        Near(P * 0.5 * 1.5 / (2 * EA), solution.Displacement(B).X);
        Assert.Equal(1, solution.Indeterminacy);
    }

    [Fact]
    public void Two_walls_share_a_rising_line_load_one_to_two()
    {
        var solution = BetweenWalls(Bar(A, B, EA) with { LineLoad = new Profile(s => 15e3 * s) });

        Near(-10e3, solution.Reaction(A).X);
        Near(-20e3, solution.Reaction(B).X);
        Near(30e3 * 4 / (16 * EA), solution.Members[0].Displacement(1));
    }

    [Fact]
    public void A_heated_cone_between_walls_is_compressed()
    {
        var solution = BetweenWalls(Bar(A, B, 200e9, new Profile(s => Circle(0.05 - 0.015 * s))) with { ThermalStrain = 6e-4 });

        Near(-6e-4 * 200e9 * Math.PI * 0.05 * 0.02 / 4, solution.Members[0].Force(1));
        Near(0, solution.Members[0].Elongation, 6e-4 * 2);
    }

    [Fact]
    public void A_support_that_moves_stretches_the_bar_by_as_much() =>
        Near(EA * 1e-3 / 2, BetweenWalls(Bar(A, B, EA), settlement: 1e-3).Reaction(B).X);

    [Fact]
    public void Unloading_takes_away_every_action()
    {
        var loaded = BetweenWalls(Bar(A, B, EA) with { LineLoad = 5, ThermalStrain = 1e-4, Misfit = 1e-4 }, settlement: 1e-3).Structure;

        Assert.Equal(default, (loaded with { Loads = [Fx(B, P)] }).Unloaded().Solved().Reaction(B));
    }

    [Fact]
    public void A_bolt_tightened_through_a_sleeve_pulls_as_hard_as_the_sleeve_pushes()
    {
        var solution = new Structure
        {
            Joints = Along(0, 0.5),
            Members = [Bar(A, B, EA) with { Misfit = -1e-3 }, Bar(A, B, 3 * EA)],
        }.Solved();
        var force = 1e-3 / (0.5 / EA + 0.5 / (3 * EA));

        Near(force, solution.Members[0].Force(0));
        Near(-force, solution.Members[1].Force(0));
        Near(0.75e-3, solution.Members[0].Elongation);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void Springs_of_any_length_add_rates_in_parallel_and_flexibilities_in_series(double length)
    {
        var solution = new Structure
        {
            Joints = Along(0, length, 2 * length),
            Members = [Spring(A, B, 2e3), Spring(A, B, 3e3), Spring(B, C, 7e3)],
            Supports = Pins(A),
            Loads = [Fx(C, 100)],
        }.Solved();

        Near(100 / 5e3 + 100 / 7e3, solution.Displacement(C).X);
        Near(40, solution.Members[0].Force(0));
        Near(100 / 7e3, solution.Members[2].Elongation);
    }

    [Theory]
    [MemberData(nameof(StiffnessRatios))]
    public void A_stiff_member_carried_by_a_soft_one_keeps_its_force_and_elongation(double ratio)
    {
        var solution = new Structure
        {
            Joints = Along(0, 1, 2, 3),
            Members = [Bar(A, B, EA), Bar(B, C, ratio * EA), Bar(C, D, 2 * EA)],
            Supports = Pins(A, D),
            Loads = [Fx(B, P)],
        }.Solved();
        var force = -P / (1.5 + 1 / ratio);

        Near(force, solution.Members[1].Force(0));
        Near(force / (ratio * EA), solution.Members[1].Elongation);
        Near(force, solution.Reaction(D).X);
    }

    [Theory]
    [MemberData(nameof(StiffnessRatios))]
    public void Stiff_members_on_a_support_that_moves_share_a_load_by_their_stiffnesses(double ratio)
    {
        var solution = new Structure
        {
            Joints = Along(0, 1.3, 2.3),
            Members = [Bar(A, B, 0.7 * ratio * EA), Bar(A, B, 2.3 * ratio * EA), Bar(B, C, EA)],
            Supports = [new(A, Vec.UnitX, 3.7e-3)],
            Loads = [Fx(C, P)],
        }.Solved();

        Near(P * 0.7 / 3, solution.Members[0].Force(0));
        Near(P * 2.3 / 3, solution.Members[1].Force(0));
    }

    [Theory]
    [MemberData(nameof(StiffnessRatios))]
    public void The_prestress_in_a_stiff_part_does_not_load_the_soft_spring_that_carries_it(double ratio)
    {
        var solution = new Structure
        {
            Joints = Along(0, 1, 2, 3),
            Members =
            [
                Spring(A, B, 1),
                Spring(B, C, 1.3 * ratio),
                Spring(C, D, 0.7 * ratio),
                Spring(B, D, 1.9 * ratio) with
                {
                    Misfit = 0.9,
                },
            ],
            Supports = Pins(A),
            Loads = [Fx(D, 0.37)],
        }.Solved();

        Near(0.37, solution.Displacement(B).X);
    }

    private static Solution BetweenWalls(Member member, double settlement = 0) =>
        new Structure
        {
            Joints = Along(0, 2),
            Members = [member],
            Supports = [.. Pins(A), new(B, Vec.UnitX, settlement)],
        }.Solved();
}
