namespace Grader.Mechanics;

/// <summary>
/// Finds the state of least potential energy by the primal active-set method: move toward the linear solution, close the
/// first gap in the way, and open those that pull. Against cycling, ties go to the lowest index (Bland's rule).
/// </summary>
public static class Solver
{
    /// <exception cref="StructureException">The structure is a mechanism, or cannot exist as described.</exception>
    public static Solution Solve(Structure structure)
    {
        var equations = new Equations(structure);
        var gaps = structure.Gaps.Count;
        var active = Enumerable.Range(gaps, equations.Limits.Count - gaps).ToList();
        var position = gaps == 0 ? new double[equations.Size] : FeasibleStart(equations, active);
        var released = new HashSet<int>();
        var tried = new HashSet<string>();
        for (var step = 0; step < MostSteps(equations); step++)
        {
            var state = new LinearState(equations, active);
            var direction = state.Drift ?? [.. state.Displacements.Zip(position, (target, now) => target - now)];
            if (FirstInTheWay(equations, state, position, direction) is var (limit, distance))
            {
                position.Add(distance, direction);
                active.Add(limit);
            }
            else if (state.Drift is { } drift)
            {
                throw Mechanism(structure, drift);
            }
            else if (ToOpen(equations, state, firstTime: tried.Add(string.Join(',', active.Order()))) is [_, ..] pulling)
            {
                position = state.Displacements;
                active.RemoveAll(pulling.Contains);
            }
            else if (Lowest(active, i => !released.Contains(active[i]) && Drags(equations, state, i)) is { } dragging)
            {
                position = state.Displacements;
                active.Remove(dragging);
                released.Add(dragging);
            }
            else
            {
                Verify(equations, state);
                return new Solution(equations, state);
            }
        }

        throw Unsettled();
    }

    private static int MostSteps(Equations equations) => 50 * (equations.Limits.Count + 1);

    private static StructureException Unsettled() => new("the search for which gaps close did not settle.");

    private static int? Lowest(List<int> active, Func<int, bool> atPosition) =>
        active.Where((_, i) => atPosition(i)).Min(limit => (int?)limit);

    // Opening all that pull saves a solve for each. If that has led back to the same state, only the lowest is opened, and a faint
    // pull is let be: it is round-off, which a gap that closes at a glancing angle magnifies.
    private static int[] ToOpen(Equations equations, LinearState state, bool firstTime)
    {
        var allowed = (firstTime ? Tolerances.Contact : Tolerances.Equilibrium) * state.ForceSize;
        var pulling = state.Active.Where((_, i) => state.Multipliers[equations.Restraints.Count + i] < -allowed);
        return [.. firstTime ? pulling : pulling.Order().Take(1)];
    }

    // A loose part takes no force to move, so a gap that closed on it along the way can drag it back without pulling.
    private static bool Drags(Equations equations, LinearState state, int atPosition)
    {
        var limit = state.Active[atPosition];
        if (
            limit >= equations.Structure.Gaps.Count
            || state.Multipliers[equations.Restraints.Count + atPosition] > Tolerances.Equilibrium * state.ForceSize
        )
        {
            return false;
        }

        var opened = new LinearState(equations, [.. state.Active.Where(other => other != limit)]);
        var (row, value, _) = equations.Limits[limit];
        return opened.Drift is null && row.Dot(opened.Displacements) < value - Tolerances.Geometry * state.DisplacementSize;
    }

    // A support that moves can start a gap overlapping. Close it, trading it for another where the two conflict.
    private static double[] FeasibleStart(Equations equations, List<int> active)
    {
        for (var step = 0; step < MostSteps(equations); step++)
        {
            var motions = equations.Allow(active);
            var slack = Tolerances.Contact * motions.Origin.Largest();
            var overlap = equations.Limits.FindIndex(limit => limit.Row.Dot(motions.Origin) > limit.Value + slack);
            if (overlap < 0)
            {
                return motions.Origin;
            }

            var (row, value, joint) = equations.Limits[overlap];
            if (!motions.Restrict(row, value))
            {
                var shares = motions.Express(row);
                active.Remove(
                    Lowest(active, i => shares[equations.Restraints.Count + i] > Tolerances.Geometry)
                        ?? throw new StructureException(
                            $"joint {joint} is forced through its gap by supports and rigid parts that cannot give way.",
                            joint
                        )
                );
            }

            active.Add(overlap);
        }

        throw Unsettled();
    }

    private static (int Limit, double Distance)? FirstInTheWay(
        Equations equations,
        LinearState state,
        double[] position,
        double[] direction
    )
    {
        (int Limit, double Distance)? first = null;
        for (var i = 0; i < equations.Limits.Count; i++)
        {
            var (row, value, _) = equations.Limits[i];
            var rate = row.Dot(direction);
            var blocks = state.Drift is null
                ? rate > 0 && row.Dot(state.Displacements) > value + Tolerances.Contact * state.DisplacementSize
                : rate > Tolerances.Geometry * direction.Largest();
            if (blocks && !state.Active.Contains(i))
            {
                var distance = Math.Max(0, (value - row.Dot(position)) / rate);
                first = first is null || distance < first.Value.Distance ? (i, distance) : first;
            }
        }

        return first;
    }

    private static StructureException Mechanism(Structure structure, double[] drift)
    {
        // Of the joints that move, a loaded one tells the author most.
        var joint = structure
            .Loads.Where(load => load.Force.Dot(drift.AtJoint(load.Joint)) > Tolerances.Geometry * load.Force.Length * drift.Largest())
            .Select(load => load.Joint)
            .Append(Enumerable.Range(0, structure.Joints.Count).MaxBy(j => drift.AtJoint(j).Length))
            .First();
        var (name, move) = (structure.Joints[joint].Name, drift.AtJoint(joint));
        var way = Math.Abs(move.X) >= Math.Abs(move.Y) ? (move.X > 0 ? "+x" : "-x") : (move.Y > 0 ? "+y" : "-y");
        return new StructureException($"the model is a mechanism: the loads move joint {name} toward {way} and nothing holds it.", name);
    }

    // Every joint must balance under the members, supports and contacts alone, without the holds on free motions.
    private static void Verify(Equations equations, LinearState state)
    {
        var constraints = equations.Restraints.Concat(state.Active.Select(i => equations.Limits[i])).ToList();
        var residual = equations.Unbalanced(state.Forces);
        for (var i = 0; i < constraints.Count; i++)
        {
            constraints[i].Row.AddTo(residual, -state.Multipliers[i]);
        }

        if (!(residual.Largest() <= Tolerances.Equilibrium * state.ForceSize && double.IsFinite(state.ForceSize + state.DisplacementSize)))
        {
            throw new StructureException("the solution fails its check of equilibrium: sizes or stiffnesses in the model differ too much.");
        }

        // Rigid supports that duplicate each other share a force in no definite way.
        foreach (var support in equations.Structure.Bodies.Count == 0 ? [] : equations.Restraints.Skip(equations.FirstSupport))
        {
            var shares = state.Motions.Express(support.Row);
            var others = Enumerable
                .Range(equations.FirstSupport, equations.Structure.Supports.Count)
                .Where(i => Math.Abs(shares[i]) > Tolerances.Geometry)
                .ToList();
            if (
                others.Any(i =>
                    !ReferenceEquals(constraints[i], support) && Math.Abs(state.Multipliers[i]) > Tolerances.Equilibrium * state.ForceSize
                )
            )
            {
                throw new StructureException(
                    $"the reaction at joint {support.Joint} is undetermined: a rigid body has more rigid supports than it needs.",
                    support.Joint
                );
            }
        }
    }
}
