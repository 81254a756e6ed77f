using Grader.Mechanics;
using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>A known way of going wrong. A new one is a new subclass, which is found by reflection.</summary>
internal abstract class Mistake
{
    /// <summary>
    /// How near an answer must be to a mistake's value, as a share of that value. This allows for three-figure working, but makes a match
    /// by chance unlikely.
    /// </summary>
    private const double Nearness = 0.006;

    /// <summary>In the order in which they are tried.</summary>
    public static IReadOnlyList<Mistake> All { get; } = CreateAll();

    public abstract string Code { get; }

    /// <summary>A few words for staff. Students never see it, so it may say how a gap turns out.</summary>
    public abstract string Title { get; }

    /// <summary>What to look at again. It holds no number, and does not say how a gap or a limit turns out.</summary>
    public abstract string Text { get; }

    /// <summary>Lower ranks are tried first: a misconception says more than a slip that happens to give the same value.</summary>
    public virtual int Rank => 0;

    /// <summary>The result functions, such as <c>closed</c>, whose values a student could infer from being told of this mistake.</summary>
    public virtual IReadOnlyList<string> Reveals => [];

    /// <summary>Whether an answer of either sign matches, because students who make this mistake are as likely to give either.</summary>
    protected virtual bool IgnoresSign => false;

    /// <summary>The ways in which it can play out in a variant; none where it does not arise.</summary>
    public virtual IEnumerable<Outcome> Outcomes(Diagnosis diagnosis) => [];

    /// <summary>Whether this mistake would lead to an answer.</summary>
    /// <param name="answer">The student's wrong answer, in SI.</param>
    public virtual bool Explains(Diagnosis diagnosis, Part part, double answer)
    {
        var key = diagnosis.KeyOf(part);
        foreach (var value in diagnosis.WrongValues(this, part))
        {
            // A value of the right size is skipped. If only its sign is wrong, SignMistake explains it.
            var hasRightSize = key.Accepts(-value / key.Value.Unit.Factor) || key.Accepts(value / key.Value.Unit.Factor);
            var expected = IgnoresSign ? Math.CopySign(value, answer) : value;
            if (!hasRightSize && IsNear(expected, answer))
            {
                return true;
            }
        }

        return false;
    }

    protected static bool IsNear(double value, double answer) => value != 0 && Math.Abs(answer - value) <= Nearness * Math.Abs(value);

    protected static Vec Resultant(IEnumerable<Load> loads)
    {
        var sum = default(Vec);
        foreach (var load in loads)
        {
            sum += load.Force;
        }

        return sum;
    }

    protected static Structure WithEachMember(Structure structure, Func<Member, Member> change) =>
        structure with
        {
            Members = [.. structure.Members.Select(change)],
        };

    private static IReadOnlyList<Mistake> CreateAll()
    {
        var types = typeof(Mistake).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Mistake)) && !type.IsAbstract);
        var mistakes = types.Select(type => (Mistake)Activator.CreateInstance(type)!);
        return [.. mistakes.OrderBy(mistake => mistake.Rank).ThenBy(mistake => mistake.Code, StringComparer.Ordinal)];
    }
}
