namespace Grader.Mechanics;

/// <summary>Finds the forces and displacements of a structure, and which of its gaps close.</summary>
public static class Solver
{
    /// <exception cref="StructureException">The structure is a mechanism, or cannot exist as described.</exception>
    public static Solution Solve(Structure structure)
    {
        var equations = new Equations(structure);
        var state = new ActiveSetSearch(equations).Run();
        CheckEquilibrium(equations, state);
        if (structure.Bodies.Count > 0)
        {
            CheckReactionsAreDetermined(equations, state);
        }

        return new Solution(equations, state);
    }

    // Every joint must balance under its loads, members, supports and contacts, with no help from the constraints that the solver adds to
    // hold free motions still.
    private static void CheckEquilibrium(Equations equations, LinearState state)
    {
        var activeLimits = state.ActiveLimits.Select(limit => equations.Limits[limit]);
        var constraints = equations.Restraints.Concat(activeLimits).ToList();
        var residual = equations.UnbalancedForces(state.Forces);
        for (var i = 0; i < constraints.Count; i++)
        {
            constraints[i].Row.AddTo(residual, -state.Multipliers[i]);
        }

        var isBalanced = residual.LargestMagnitude() <= Tolerances.Equilibrium * state.ForceSize;
        var isFinite = double.IsFinite(state.ForceSize + state.DisplacementSize);
        if (!isBalanced || !isFinite)
        {
            throw new StructureException("the solution fails its check of equilibrium: sizes or stiffnesses in the model differ too much.");
        }
    }

    // If rigid supports duplicate each other, nothing determines how they share a force.
    private static void CheckReactionsAreDetermined(Equations equations, LinearState state)
    {
        for (var support = equations.FirstSupport; support < equations.Restraints.Count; support++)
        {
            if (DuplicatesLoadedSupport(equations, state, support))
            {
                var joint = equations.Restraints[support].Joint;
                throw new StructureException(
                    $"the reaction at joint {joint} is undetermined: a rigid body has more rigid supports than it needs.",
                    joint
                );
            }
        }
    }

    /// <param name="support">The support's index among the restraints.</param>
    private static bool DuplicatesLoadedSupport(Equations equations, LinearState state, int support)
    {
        var shares = state.Motions.ExpressInConstraints(equations.Restraints[support].Row);
        for (var other = equations.FirstSupport; other < equations.Restraints.Count; other++)
        {
            var isDuplicated = other != support && Math.Abs(shares[other]) > Tolerances.Geometry;
            if (isDuplicated && Math.Abs(state.Multipliers[other]) > Tolerances.Equilibrium * state.ForceSize)
            {
                return true;
            }
        }

        return false;
    }
}
