using Grader.Mechanics;
using static Grader.Tests.Mechanics.Accuracy;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Grader.Tests.Mechanics;

/// <summary>Random trusses and beams, against an equilibrium matrix that is built apart from the solver.</summary>
public class StaticsPropertyTests
{
    public static TheoryData<Family> Families => [Family.Plane, Family.Beams];

    [Theory]
    [MemberData(nameof(Families))]
    public void The_solver_agrees_with_the_force_method(Family family)
    {
        var census = new OutcomeCounts();
        var reactions = 0;
        var displacements = 0;
        RandomStructures.ForEach(family, (structure, _) =>
        {
            var statics = new Statics(structure);
            var expected = ForceMethod.Solve(structure, statics);
            var solution = census.Solve(structure);
            Assert.Equal(expected is null, solution is null);
            if (expected is null || solution is null)
            {
                return;
            }

            var force = ForceSize(solution);
            var move = DisplacementSize(solution);
            Assert.All(solution.Members, (member, m) => Near(expected.Force(statics.Members[m]), member.Force(0), force));
            if (!statics.HasRigidRedundants(expected.Motion))
            {
                Assert.All(structure.Joints, (_, j) => Near(expected.Reaction(j), solution.Reaction(j), force));
                Assert.All(statics.Gaps, (gap, g) => Near(expected.Force(gap), solution.Contact(g), force));
                reactions++;
            }

            // Where a gap or wire with no force in it touches a loose part, only the stretches of what bears are settled.
            var motion = statics.Motion(solution);
            var free = statics.FreeMotions(statics.Bearing(solution));
            Assert.All(statics.Bearing(solution), tie => Near(tie.Column * expected.Motion, tie.Column * motion, move));
            if (free.Length == statics.FreeMotions(statics.Touching(motion)).Length)
            {
                Assert.All(expected.HeldStill(free), (component, i) => Near(component, motion[i], move));
                displacements++;
            }
        });

        census.AssertVariedPlane(family);
        Assert.True(reactions >= 200 && displacements >= 200, $"Compared reactions {reactions} times, displacements {displacements}.");
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void The_degree_of_indeterminacy_is_the_unknown_forces_less_the_rank_of_the_equilibrium_matrix(Family family)
    {
        var census = new OutcomeCounts();
        var degrees = new List<int>();
        RandomStructures.ForEach(family, (drawn, source) =>
        {
            foreach (var solution in new[] { drawn, source.Weakened(drawn) }.Select(census.Solve).OfType<Solution>())
            {
                // A member that is just taut counts, though it carries nothing.
                var statics = new Statics(solution.Structure);
                var taut = statics.Touching(statics.Motion(solution)).Except(statics.Gaps);
                Assert.Equal(statics.Redundants(statics.Bearing(solution).Union(taut)), solution.Indeterminacy);
                degrees.Add(solution.Indeterminacy);
            }
        });

        census.AssertVariedPlane(family);
        Assert.All([0, 1, 2, 3], degree => Assert.True(degrees.Count(found => found == degree) >= 15, $"Few had degree {degree}."));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Exactly_the_mechanisms_are_refused_and_the_joint_named_can_move_the_way_named(Family family)
    {
        var solved = 0;
        var refused = 0;
        var partlyHeld = 0;
        RandomStructures.ForEach(family, (drawn, source) =>
        {
            var structure = source.Weakened(drawn);
            var statics = new Statics(structure);
            var error = Record.Exception(structure.Solved);
            if (error is null)
            {
                Assert.Null(DrivenMotion(statics, statics.Loads));
                solved++;
                return;
            }

            var refusal = Assert.IsType<StructureException>(error);
            if (!refusal.Message.Contains("through its gap"))
            {
                var motion = DrivenMotion(statics, statics.Loads);
                Assert.NotNull(motion);

                // A joint can move a certain way just when a force that way, alone, would drive a motion.
                var joint = structure.Joints.Index().Single(item => item.Item.Name == refusal.Subject).Index;
                (string Name, Vec Direction)[] ways = [("+x", Vec.UnitX), ("-x", -Vec.UnitX), ("+y", Vec.UnitY), ("-y", -Vec.UnitY)];
                var way = Assert.Single(ways, way =>
                    refusal.Message.Contains($"mechanism: the loads move joint {refusal.Subject} toward {way.Name}")
                );
                Assert.NotNull(DrivenMotion(statics, statics.Force(joint, way.Direction)));
                refused++;
                partlyHeld += structure.Loads.Any(load => statics.Displacement(motion, load.Joint).Length < Statics.Negligible) ? 1 : 0;
            }
        });

        Assert.True(
            solved >= 50 && refused >= 50 && partlyHeld >= 15,
            $"Solved {solved} and refused {refused}, of which {partlyHeld} had a loaded joint that stays still."
        );
    }

    // A motion that the loads do work on, and that stretches nothing and closes no gap. If there is any, the loads' projection
    // onto the cone of such motions is one, and that is their unbalanced part in one of the combinations.
    private static Vector? DrivenMotion(Statics statics, Vector loads) =>
        statics.FreeMotions(statics.Ties.Where(tie => tie.Sign == 0)).Length == 0
            ? null
            : statics
                .Combinations()
                .Select(ties => statics.Decompose(ties).Unbalanced(loads))
                .Where(motion => motion.L2Norm() > Statics.Negligible)
                .Select(motion => motion.Normalize(2))
                .FirstOrDefault(motion => statics.Ties.All(tie => tie.Sign * (tie.Column * motion) <= Statics.Negligible));
}
