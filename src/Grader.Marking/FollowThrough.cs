using Grader.Expressions;
using Grader.Marking.Mistakes;
using Grader.Problems;
using Grader.Problems.Solving;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Steps.Mechanics;
using Grader.Problems.Templates;

namespace Grader.Marking;

/// <summary>
/// Finds whether an answer follows from a student's earlier wrong answers (slips). Each slip replaces the matching <see cref="Fact"/> in
/// the worked solution, or is traced back to the force that it implies, and the later lines are computed again.
/// </summary>
internal sealed class FollowThrough
{
    /// <summary>
    /// An earlier answer that is larger or smaller than its key by more than this factor is not treated as an honest slip.
    /// </summary>
    private const double LargestPlausibleRatio = 20;

    /// <summary>
    /// An answer that is out by this factor, as when newtons are given for kilonewtons, is still treated as an honest slip.
    /// </summary>
    private const double PrefixRatio = 1000;

    /// <summary>How near to <see cref="PrefixRatio"/> such an answer must be, as a difference of natural logarithms.</summary>
    private const double PrefixMargin = 0.02;

    private const int MostForcesTraced = 6;
    private const int MostSecantSteps = 12;
    private const double SecantTolerance = 1e-9;

    private readonly Notebook working;
    private readonly Key key;

    /// <summary>The fact that the part being marked asks for.</summary>
    private readonly Fact target;

    /// <summary>The student's answer to that part, in SI.</summary>
    private readonly double answer;

    private FollowThrough(Notebook working, Key key, Fact target, double answer)
    {
        this.working = working;
        this.key = key;
        this.target = target;
        this.answer = answer;
    }

    /// <param name="answer">In SI.</param>
    /// <param name="slips">In the order of their parts.</param>
    /// <returns>The earlier part that the answer follows from; null if it follows from none.</returns>
    public static Part? FindSource(Diagnosis diagnosis, Part part, double answer, IEnumerable<EarlierSlip> slips)
    {
        var honest = slips.Where(slip => IsPlausible(slip.Answer, diagnosis.KeyOf(slip.Part).Value.Si));
        var latestFirst = honest.Reverse().ToList();
        if (latestFirst.Count == 0 || diagnosis.Book is not { } working)
        {
            return null;
        }

        var followThrough = new FollowThrough(working, diagnosis.KeyOf(part), working.AnswerAsFact(part), answer);
        return followThrough.FindSlip(latestFirst)?.Part;
    }

    private static bool IsPlausible(double answer, double key)
    {
        var ratio = Math.Abs(answer / key);
        var isOutByPrefix = Math.Abs(Math.Abs(Math.Log(ratio)) - Math.Log(PrefixRatio)) < PrefixMargin;
        return isOutByPrefix || ratio is >= 1 / LargestPlausibleRatio and <= LargestPlausibleRatio;
    }

    // A student does not work back to a force from an author's own formula, such as a factor of safety.
    private static bool CanBeTracedBack(Part part) =>
        Diagnosis.ResultAskedBy(part) is { } call && ResultFunctions.ByName.ContainsKey(call.Function);

    /// <summary>A fact, and then the derived facts that it depends on, nearest first.</summary>
    private static List<Fact> WithDependencies(Fact fact)
    {
        List<Fact> found = [fact];
        HashSet<Fact> seen = [fact];
        for (var i = 0; i < found.Count; i++)
        {
            foreach (var dependency in found[i].Definition?.Facts() ?? [])
            {
                if (dependency.Definition is not null && seen.Add(dependency))
                {
                    found.Add(dependency);
                }
            }
        }

        return found;
    }

    private static bool IsNamedForce(Fact fact) => fact.Symbol is not null && fact.Unit.Dimension == Dimension.Force;

    // Twins are facts with the same dimension and magnitude. They are equal by symmetry, or are one quantity found by two routes, so a
    // student would use the same value for both.
    private static bool IsTwin(Fact other, Fact fact) =>
        other.Symbol is not null
        && other.Unit.Dimension == fact.Unit.Dimension
        && Approximately.Equal(Math.Abs(other.Value), Math.Abs(fact.Value));

    /// <summary>
    /// Pairs a fact with a wrong value, and pairs each of its twins among the other facts with that value too. The sign is reversed for a
    /// twin whose sign is opposite to the fact's.
    /// </summary>
    private static List<KeyValuePair<Fact, double>> WithTwins(Fact fact, double wrongValue, List<Fact> others)
    {
        List<KeyValuePair<Fact, double>> assumed = [new(fact, wrongValue)];
        foreach (var twin in others.Where(other => IsTwin(other, fact)))
        {
            assumed.Add(new(twin, wrongValue * Math.Sign(twin.Value * fact.Value)));
        }

        return assumed;
    }

    // Finds by the secant method the value of a force that would give a result its wanted value. The relation is nearly always linear.
    // The second starting point is 1 % from the true force, or one unit if that force is zero.
    private static double? ImpliedForce(Fact force, Fact result, double wanted)
    {
        double Miss(double trial) => result.Compute(new Scope([new(force, trial)])) - wanted;
        var previous = force.Value;
        var current = force.Value == 0 ? force.Unit.Factor : 1.01 * force.Value;
        for (var step = 0; step < MostSecantSteps && double.IsFinite(current); step++)
        {
            var miss = Miss(current);
            if (Math.Abs(miss) <= SecantTolerance * Math.Abs(wanted))
            {
                return current;
            }

            var next = current - miss * (current - previous) / (miss - Miss(previous));
            previous = current;
            current = next;
        }

        return null;
    }

    private EarlierSlip? FindSlip(List<EarlierSlip> latestFirst)
    {
        // Where two parts ask for the same fact, the later answer stands.
        var wrongValues = new Dictionary<Fact, double>();
        foreach (var slip in latestFirst)
        {
            wrongValues.TryAdd(working.AnswerAsFact(slip.Part), slip.Answer);
        }

        // The earliest slip that explains the answer by itself is the one that the student should fix.
        var enoughAlone = latestFirst.FindLast(slip => FollowsFrom(slip, alsoAssumed: []));
        if (enoughAlone is not null || latestFirst.Count == 1)
        {
            return enoughAlone;
        }

        // Otherwise each slip is tried again, the latest first, together with the student's other wrong values. Where both give a value
        // for the same fact, the value from the slip being tried is used.
        var others = wrongValues.Where(wrong => wrong.Key != target);
        return latestFirst.Find(slip => FollowsFrom(slip, others));
    }

    private bool FollowsFrom(EarlierSlip slip, IEnumerable<KeyValuePair<Fact, double>> alsoAssumed)
    {
        foreach (var assumed in WaysToContinueFrom(slip))
        {
            // A slip that would by itself still lead to the right answer is not the cause of a wrong one.
            if (AnswerMatches(Predict(assumed.Concat(alsoAssumed))) && !key.Accepts(Predict(assumed) / key.Value.Unit.Factor))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The target's value, in SI, when some facts have other values. The first value given for a fact counts.</summary>
    private double Predict(IEnumerable<KeyValuePair<Fact, double>> assumed) =>
        target.Compute(new Scope(assumed.DistinctBy(item => item.Key)));

    // Whether the student's answer matches a predicted value, within the same relative tolerance as the key has.
    private bool AnswerMatches(double predicted) =>
        double.IsFinite(predicted) && predicted != 0 && key.Value.Value != 0 && key.Accepts(answer / predicted * key.Value.Value);

    /// <summary>
    /// The ways in which a student may have continued from a slip. Each way is a list of the wrong values that they would then have used.
    /// </summary>
    private IEnumerable<List<KeyValuePair<Fact, double>>> WaysToContinueFrom(EarlierSlip slip)
    {
        var fact = working.AnswerAsFact(slip.Part);
        yield return [new(fact, slip.Answer)];

        var usedByTarget = WithDependencies(target).FindAll(other => other != target);
        yield return WithTwins(fact, slip.Answer, usedByTarget);

        var forces = WithDependencies(fact).Skip(1).Where(IsNamedForce);
        var forcesToTry = CanBeTracedBack(slip.Part) ? MostForcesTraced : 0;
        foreach (var force in forces.Take(forcesToTry))
        {
            if (ImpliedForce(force, fact, slip.Answer) is { } implied)
            {
                yield return [new(force, implied)];
                yield return WithTwins(force, implied, usedByTarget);
            }
        }
    }
}
