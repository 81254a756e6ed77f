using Grader.Mechanics;
using static Grader.Tests.Mechanics.Accuracy;

namespace Grader.Tests.Mechanics;

/// <summary>Random trusses and beams, against the symmetries that any elastic structure has.</summary>
public class SymmetryPropertyTests
{
    public static TheoryData<Family> Families => [Family.Plane, Family.Beams];

    [Theory]
    [MemberData(nameof(Families))]
    public void Each_of_two_loadings_does_the_same_work_on_the_displacements_of_the_other(Family family)
    {
        var census = new OutcomeCounts();
        var working = 0;
        RandomStructures.ForEach(family, (drawn, source) =>
        {
            Structure Loading() => WithoutLoadsAlongCables(source.Loaded(drawn.Linear()));
            if (census.Solve(Loading()) is { } first && census.Solve(Loading()) is { } second)
            {
                var size = ForceSize(first) * DisplacementSize(second) + ForceSize(second) * DisplacementSize(first);
                var work = Work(first, second);
                Near(work, Work(second, first), size);
                working += Math.Abs(work) > 1e-3 * size ? 1 : 0;
            }
        });

        census.AssertVariedLayouts(family);
        Assert.True(working >= 150, $"Only {working} pairs of loadings did work on each other.");
    }

    // The rule for a free motion names a joint and the way it would move, not an axis, so displacements turn even where one is left.
    // It does not say which of several forceless wires and gaps a loose part rests on; no case drawn here turns on that.
    [Theory]
    [MemberData(nameof(Families))]
    public void Turning_and_shifting_the_whole_problem_turns_its_results_and_changes_nothing_else(Family family)
    {
        var census = new OutcomeCounts();
        RandomStructures.ForEach(family, (structure, source) =>
        {
            var (sin, cos) = Math.SinCos(source.Between(0, 2 * Math.PI));
            Vec Turn(Vec v) => new(cos * v.X - sin * v.Y, sin * v.X + cos * v.Y);
            var shift = new Vec(source.Between(-20, 20), source.Between(-20, 20));
            var plain = census.Solve(structure);
            var moved = new OutcomeCounts().Solve(Moved(structure, Turn, shift));
            Assert.Equal(plain is null, moved is null);
            if (plain is null || moved is null)
            {
                return;
            }

            var force = ForceSize(plain);
            var move = DisplacementSize(plain);
            Assert.Equal(plain.Indeterminacy, moved.Indeterminacy);
            Assert.All(moved.Members, (member, m) => Near(plain.Members[m].Force(0), member.Force(0), force));
            Assert.All(moved.Members, (member, m) => Near(plain.Members[m].Elongation, member.Elongation, move));
            Assert.All(structure.Joints, (_, j) => Near(Turn(plain.Displacement(j)), moved.Displacement(j), move));
            Assert.All(structure.Joints, (_, j) => Near(Turn(plain.Reaction(j)), moved.Reaction(j), force));
            Assert.All(structure.Bodies, (_, b) => Near(plain.Rotation(b), moved.Rotation(b), move));
            Assert.All(structure.Gaps, (_, g) => Near(plain.Contact(g), moved.Contact(g), force));
            Assert.All(structure.Gaps, (_, g) => Assert.Equal(plain.IsClosed(g), moved.IsClosed(g)));
        });

        census.AssertVariedPlane(family);
    }

    // Maxwell–Betti in full: the work of loads, reactions and line loads, less that of member forces on temperature and misfit.
    private static double Work(Solution forces, Solution motion)
    {
        double Along(Member loaded, int m)
        {
            var strained = motion.Structure.Members[m];
            var length = motion.Members[m].Length;
            double FreeStrain(double s) => strained.ThermalStrain.At(s) + strained.Misfit / length;
            return (loaded.LineLoad.IsZero ? 0 : Romberg.Integral(s => loaded.LineLoad.At(s) * motion.Members[m].Displacement(s), length))
                - Romberg.Integral(s => forces.Members[m].Force(s) * FreeStrain(s), length);
        }

        var structure = forces.Structure;
        return structure.Loads.Sum(load => load.Force.Dot(motion.Displacement(load.Joint)))
            + structure.Joints.Select((_, j) => forces.Reaction(j).Dot(motion.Displacement(j))).Sum()
            + structure.Members.Select(Along).Sum();
    }

    // A cable slides over its pins, so its displacement along itself is not what a line load would work on.
    private static Structure WithoutLoadsAlongCables(Structure structure) =>
        structure with
        {
            Members = [.. structure.Members.Select(member => member.Joints.Count > 2 ? member with { LineLoad = 0 } : member)],
        };

    private static Structure Moved(Structure structure, Func<Vec, Vec> turn, Vec shift) =>
        structure with
        {
            Joints = [.. structure.Joints.Select(joint => joint with { Position = turn(joint.Position) + shift })],
            Supports = [.. structure.Supports.Select(support => support with { Direction = turn(support.Direction) })],
            Gaps = [.. structure.Gaps.Select(gap => gap with { Toward = turn(gap.Toward) })],
            Loads = [.. structure.Loads.Select(load => load with { Force = turn(load.Force) })],
        };
}
