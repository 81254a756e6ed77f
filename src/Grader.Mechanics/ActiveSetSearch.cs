namespace Grader.Mechanics;

/// <summary>
/// Finds the state of least potential energy by the primal active-set method. Each step moves toward the linear solution and closes the
/// first gap in the way. If none is in the way, it opens the closed gaps that pull instead of push. To prevent cycling, ties go to the
/// lowest index (Bland's rule).
/// </summary>
internal sealed class ActiveSetSearch
{
    private const int MostStepsPerLimit = 50;

    private readonly Equations equations;

    /// <summary>The limits that are held as equalities: closed gaps and taut one-way members.</summary>
    private readonly List<int> active;

    /// <summary>The sets of active limits that have already been searched for limits that pull.</summary>
    private readonly HashSet<string> visitedSets = [];

    /// <summary>The gaps that have been opened because they dragged a loose part. No gap is opened twice for that reason.</summary>
    private readonly HashSet<int> releasedGaps = [];

    /// <summary>The search starts with every gap open and every one-way member taut.</summary>
    public ActiveSetSearch(Equations equations)
    {
        this.equations = equations;
        var gaps = equations.Structure.Gaps.Count;
        active = [.. Enumerable.Range(gaps, equations.Limits.Count - gaps)];
    }

    private int MostSteps => MostStepsPerLimit * (equations.Limits.Count + 1);

    /// <exception cref="StructureException">The structure is a mechanism, or cannot exist as described.</exception>
    public LinearState Run()
    {
        var position = equations.Structure.Gaps.Count == 0 ? new double[equations.Size] : FindFeasibleStart();
        for (var step = 0; step < MostSteps; step++)
        {
            var state = new LinearState(equations, active);
            var direction = state.Drift ?? [.. state.Displacements.Zip(position, (target, now) => target - now)];
            if (FirstInTheWay(state, position, direction) is { } obstacle)
            {
                position.AddScaled(obstacle.Distance, direction);
                active.Add(obstacle.Limit);
                continue;
            }

            if (state.Drift is { } drift)
            {
                throw MechanismError(equations.Structure, drift);
            }

            position = state.Displacements;
            var hasOpened = OpenPullingLimits(state) || OpenDraggingGap(state);
            if (!hasOpened)
            {
                return state;
            }
        }

        throw UnsettledError();
    }

    // A support's prescribed movement can make the two sides of a gap overlap at the start. Each such gap is closed. If that conflicts
    // with a limit that is already active, that limit is opened.
    private double[] FindFeasibleStart()
    {
        for (var step = 0; step < MostSteps; step++)
        {
            var motions = equations.AllowedMotions(active);
            var allowance = Tolerances.Contact * motions.Origin.LargestMagnitude();
            var overlapping = equations.Limits.FindIndex(limit => limit.Row.Dot(motions.Origin) > limit.Value + allowance);
            if (overlapping < 0)
            {
                return motions.Origin;
            }

            var gap = equations.Limits[overlapping];
            if (!motions.Restrict(gap.Row, gap.Value))
            {
                OpenLimitInConflictWith(gap, motions);
            }

            active.Add(overlapping);
        }

        throw UnsettledError();
    }

    private void OpenLimitInConflictWith(Constraint gap, Motions motions)
    {
        var shares = motions.ExpressInConstraints(gap.Row);
        var conflicting = LowestActiveLimit(activeIndex => shares[equations.Restraints.Count + activeIndex] > Tolerances.Geometry);
        if (conflicting is not { } limit)
        {
            throw new StructureException(
                $"joint {gap.Joint} is forced through its gap by supports and rigid parts that cannot give way.",
                gap.Joint
            );
        }

        active.Remove(limit);
    }

    /// <summary>
    /// The first open limit that is met when moving from the position in the direction, and the distance to it as a multiple of the
    /// direction; null if none is met.
    /// </summary>
    private (int Limit, double Distance)? FirstInTheWay(LinearState state, double[] position, double[] direction)
    {
        (int Limit, double Distance)? first = null;
        for (var i = 0; i < equations.Limits.Count; i++)
        {
            var limit = equations.Limits[i];
            var rate = limit.Row.Dot(direction);
            if (!IsInTheWay(limit, rate, state) || state.ActiveLimits.Contains(i))
            {
                continue;
            }

            var distance = Math.Max(0, (limit.Value - limit.Row.Dot(position)) / rate);
            if (first is null || distance < first.Value.Distance)
            {
                first = (i, distance);
            }
        }

        return first;
    }

    /// <param name="rate">How fast the move closes the limit.</param>
    private static bool IsInTheWay(Constraint limit, double rate, LinearState state)
    {
        // A drift is a motion that nothing resists, so it goes on until it meets any limit that it approaches.
        if (state.Drift is { } drift)
        {
            return rate > Tolerances.Geometry * drift.LargestMagnitude();
        }

        return rate > 0 && limit.Row.Dot(state.Displacements) > limit.Value + Tolerances.Contact * state.DisplacementSize;
    }

    // All the limits that pull are opened at once, which saves a solve for each. If the search has come back to the same set of active
    // limits, only the one with the lowest index is opened, and a very small pull is ignored. Such a pull is round-off, magnified by a
    // gap that closes at a glancing angle.
    private bool OpenPullingLimits(LinearState state)
    {
        var isFirstVisit = visitedSets.Add(string.Join(',', active.Order()));
        var tolerance = isFirstVisit ? Tolerances.Contact : Tolerances.Equilibrium;
        var allowedPull = tolerance * state.ForceSize;
        var pulling = state.ActiveLimits.Where((_, activeIndex) => state.ForceOnActiveLimit(activeIndex) < -allowedPull).ToList();
        if (pulling.Count == 0)
        {
            return false;
        }

        if (isFirstVisit)
        {
            active.RemoveAll(pulling.Contains);
        }
        else
        {
            var lowest = pulling.Min();
            active.RemoveAll(limit => limit == lowest);
        }

        return true;
    }

    private bool OpenDraggingGap(LinearState state)
    {
        var dragging = LowestActiveLimit(activeIndex => !releasedGaps.Contains(active[activeIndex]) && DragsLoosePart(state, activeIndex));
        if (dragging is not { } gap)
        {
            return false;
        }

        active.Remove(gap);
        releasedGaps.Add(gap);
        return true;
    }

    // A loose part needs no force to move it. So a gap that closed on it earlier in the search can drag it back without showing any pull.
    // This is detected by solving again with that gap open.
    private bool DragsLoosePart(LinearState state, int activeIndex)
    {
        var limit = state.ActiveLimits[activeIndex];
        if (!equations.IsGap(limit) || state.ForceOnActiveLimit(activeIndex) > Tolerances.Equilibrium * state.ForceSize)
        {
            return false;
        }

        var opened = new LinearState(equations, [.. state.ActiveLimits.Where(other => other != limit)]);
        var (row, value, _) = equations.Limits[limit];
        return opened.Drift is null && row.Dot(opened.Displacements) < value - Tolerances.Geometry * state.DisplacementSize;
    }

    /// <summary>The lowest of the active limits that pass a test; null if none does.</summary>
    /// <param name="passes">The test. Its argument is an index into <see cref="active"/>.</param>
    private int? LowestActiveLimit(Func<int, bool> passes) =>
        active.Where((_, activeIndex) => passes(activeIndex)).Min(limit => (int?)limit);

    private static StructureException UnsettledError() => new("the search for which gaps close did not settle.");

    private static StructureException MechanismError(Structure structure, double[] drift)
    {
        var joint = JointToReport(structure, drift);
        var name = structure.Joints[joint].Name;
        var way = NearestAxis(drift.AtJoint(joint));
        return new StructureException($"the model is a mechanism: the loads move joint {name} toward {way} and nothing holds it.", name);
    }

    // A loaded joint that moves is the most useful one to name to the author. If there is none, the joint that moves furthest is named.
    private static int JointToReport(Structure structure, double[] drift)
    {
        foreach (var load in structure.Loads)
        {
            var work = load.Force.Dot(drift.AtJoint(load.Joint));
            if (work > Tolerances.Geometry * load.Force.Length * drift.LargestMagnitude())
            {
                return load.Joint;
            }
        }

        return Enumerable.Range(0, structure.Joints.Count).MaxBy(joint => drift.AtJoint(joint).Length);
    }

    private static string NearestAxis(Vec move)
    {
        if (Math.Abs(move.X) >= Math.Abs(move.Y))
        {
            return move.X > 0 ? "+x" : "-x";
        }

        return move.Y > 0 ? "+y" : "-y";
    }
}
