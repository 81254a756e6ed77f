using Grader.Expressions;
using Grader.Problems;

namespace Grader.Marking;

/// <summary>
/// Finds whether an answer follows from a student's earlier wrong ones. Each of those takes the place of its fact in the worked
/// solution, or is traced back to the force that it implies, and the lines after it are computed again.
/// </summary>
internal sealed class FollowThrough(Diagnosis diagnosis)
{
    /// <summary>An earlier answer more than this many times its key, or this many times less, is no honest slip.</summary>
    private const double Plausible = 20;

    /// <summary>Unless it is out by a prefix, as newtons for kilonewtons.</summary>
    private const double Prefix = 1000;

    private const int MostCauses = 6;

    /// <param name="slips">The earlier parts that were answered wrongly, with those answers in SI.</param>
    /// <returns>The one of them that the answer follows from; null if it does from none.</returns>
    public Part? Source(Part part, double answer, IEnumerable<(Part Part, double Answer)> slips)
    {
        var honest = slips.Where(slip => IsPlausible(slip.Answer, diagnosis.KeyOf(slip.Part).Value.Si)).Reverse().ToList();
        if (honest.Count == 0 || diagnosis.Book is not { } book)
        {
            return null;
        }

        var (key, target) = (diagnosis.KeyOf(part), book.AnswerAsFact(part));
        var given = honest
            .DistinctBy(slip => book.AnswerAsFact(slip.Part))
            .ToDictionary(slip => book.AnswerAsFact(slip.Part), slip => slip.Answer);
        double Predicted(IEnumerable<KeyValuePair<Fact, double>> assumed) =>
            target.Compute(new Scope(assumed.DistinctBy(item => item.Key)));
        bool Explains((Part Part, double Answer) slip, IEnumerable<KeyValuePair<Fact, double>> others) =>
            Readings(book.AnswerAsFact(slip.Part), slip.Answer, target, IsResult(slip.Part))
                .Any(assumed =>
                    Matches(key, Predicted(assumed.Concat(others)), answer) && !key.Accepts(Predicted(assumed) / key.Value.Unit.Factor)
                );

        // The first slip that is enough by itself is the one to mend. Otherwise the others stand too, unless the last replaces them.
        return honest.FindLast(slip => Explains(slip, [])).Part
            ?? (honest.Count > 1 ? honest.Find(slip => Explains(slip, given.Where(other => other.Key != target))).Part : null);
    }

    // A student does not work back to a force from an author's own formula, such as a factor of safety.
    private static bool IsResult(Part part) => Diagnosis.Asked(part) is { } call && Results.ByName.ContainsKey(call.Function);

    private static bool IsPlausible(double answer, double key) =>
        Math.Abs(answer / key) is var ratio
        && (ratio is >= 1 / Plausible and <= Plausible || Math.Abs(Math.Abs(Math.Log(ratio)) - Math.Log(Prefix)) < 0.02);

    // The key's own band, moved to the value that follows.
    private static bool Matches(Key key, double predicted, double answer) =>
        double.IsFinite(predicted) && predicted != 0 && key.Value.Value != 0 && key.Accepts(answer / predicted * key.Value.Value);

    /// <summary>The facts that one depends on, nearest first, itself among them.</summary>
    private static List<Fact> Behind(Fact fact)
    {
        var (found, seen) = (new List<Fact> { fact }, new HashSet<Fact> { fact });
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(found[i].Definition?.Facts().Where(cause => cause.Definition is not null && seen.Add(cause)).ToList() ?? []);
        }

        return found;
    }

    /// <summary>The ways in which a student may have worked on from a wrong value.</summary>
    private static IEnumerable<List<KeyValuePair<Fact, double>>> Readings(Fact fact, double value, Fact target, bool traced)
    {
        yield return [new(fact, value)];

        // Facts that are equal by symmetry, or are one quantity found by two routes, are one and the same to the student.
        var ahead = Behind(target);
        List<KeyValuePair<Fact, double>> Twins(Fact wrong, double wrongValue) =>
            [
                new(wrong, wrongValue),
                .. ahead
                    .Where(other =>
                        other != target
                        && other.Symbol is not null
                        && other.Unit.Dimension == wrong.Unit.Dimension
                        && Slant.Same(Math.Abs(other.Value), Math.Abs(wrong.Value))
                    )
                    .Select(twin => KeyValuePair.Create(twin, wrongValue * Math.Sign(twin.Value * wrong.Value))),
            ];
        yield return Twins(fact, value);
        foreach (
            var cause in Behind(fact)
                .Skip(1)
                .Where(cause => cause.Symbol is not null && cause.Unit.Dimension == Dimension.Force)
                .Take(traced ? MostCauses : 0)
        )
        {
            if (Implied(cause, fact, value) is { } implied)
            {
                yield return [new(cause, implied)];
                yield return Twins(cause, implied);
            }
        }
    }

    // The value of a cause that would give a result, by the secant method. The relation is nearly always linear.
    private static double? Implied(Fact cause, Fact result, double wanted)
    {
        double Miss(double trial) => result.Compute(new Scope([new(cause, trial)])) - wanted;
        var (a, b) = (cause.Value, cause.Value == 0 ? cause.Unit.Factor : 1.01 * cause.Value);
        for (var step = 0; step < 12 && double.IsFinite(b); step++)
        {
            if (Math.Abs(Miss(b)) <= 1e-9 * Math.Abs(wanted))
            {
                return b;
            }

            (a, b) = (b, b - Miss(b) * (b - a) / (Miss(b) - Miss(a)));
        }

        return null;
    }
}
