using Grader.Mechanics;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;
using Vector = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace Grader.Tests.Mechanics;

/// <summary>
/// Solves a plane structure by the force method: of all forces in equilibrium, those of least complementary energy. It tries every
/// combination of gaps open or closed and members slack or taut, and keeps the first in which nothing pulls or overlaps.
/// </summary>
internal sealed class ForceMethod
{
    private readonly Structure structure;
    private readonly Statics statics;
    private readonly Dictionary<Tie, double> forces = [];

    private ForceMethod(Structure structure, Statics statics, Tie[] ties, Vector forces, Vector motion)
    {
        this.structure = structure;
        this.statics = statics;
        Motion = motion;
        foreach (var (tie, force) in ties.Zip(forces))
        {
            this.forces[tie] = force;
        }
    }

    /// <summary>One motion that fits the forces. Any free motion is left in it by chance.</summary>
    public Vector Motion { get; }

    /// <summary>Null if no combination will do.</summary>
    public static ForceMethod? Solve(Structure structure, Statics statics) =>
        statics.Combinations().Select(ties => Try(structure, statics, ties)).FirstOrDefault(found => found is not null);

    public double Force(Tie tie) => forces.GetValueOrDefault(tie);

    public Vec Reaction(int joint)
    {
        var supports = structure.Supports.Select((s, i) => s.Joint == joint ? Force(statics.Supports[i]) * s.Direction : default);
        var walls = structure.Gaps.Select((g, i) => g.Joint == joint && g.Against is null ? Force(statics.Gaps[i]) * g.Toward : default);
        return supports.Concat(walls).Aggregate(default(Vec), (sum, push) => sum - push);
    }

    /// <summary>The motion in which the first joint that each free motion would move stays still in that direction.</summary>
    public Vector HeldStill(Vector[] freeMotions)
    {
        var motion = Motion;
        for (var joint = 0; joint < structure.Joints.Count && freeMotions.Length > 0; joint++)
        {
            Vector At(Vector u) => Vector.Build.Dense([statics.Displacement(u, joint).X, statics.Displacement(u, joint).Y]);
            var modes = Matrix.Build.DenseOfColumnVectors(freeMotions);
            var moves = new Decomposition(2, [.. freeMotions.Select(At)]);
            motion -= modes * moves.Forces(At(motion));
            freeMotions = [.. moves.SelfStresses.Select(amounts => modes * amounts)];
        }

        return motion;
    }

    private static ForceMethod? Try(Structure structure, Statics statics, Tie[] ties)
    {
        var equilibrium = statics.Decompose(ties);
        if (equilibrium.Unbalanced(statics.Loads).InfinityNorm() > Statics.Negligible)
        {
            return null;
        }

        var flexibility = Matrix.Build.DenseOfDiagonalArray([.. ties.Select(tie => tie.Flexibility)]);
        var free = Vector.Build.Dense([.. ties.Select(tie => tie.Free)]);
        var forces = equilibrium.Forces(statics.Loads);
        if (equilibrium.SelfStresses.Length > 0)
        {
            // Compatibility: no self-stress does work on the stretches. One that runs through rigid ties alone cannot be found so,
            // but another combination has one of those ties released.
            var redundants = Matrix.Build.DenseOfRowVectors(equilibrium.SelfStresses);
            var influence = (redundants * flexibility * redundants.Transpose()).Svd();
            if (influence.S.Minimum() < 1e-13)
            {
                return null;
            }

            forces -= influence.Solve(redundants * (flexibility * forces + free)) * redundants;
        }

        var motion = equilibrium.Motion(flexibility * forces + free);
        var pulls = ties.Zip(forces).Any(pair => pair.First.Sign * pair.Second < -Statics.Negligible);
        var overlaps = statics.Ties.Except(ties).Any(tie => tie.Sign * (tie.Column * motion - tie.Free) > Statics.Negligible);
        return pulls || overlaps ? null : new ForceMethod(structure, statics, ties, forces, motion);
    }
}
