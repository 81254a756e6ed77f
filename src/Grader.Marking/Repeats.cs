using Grader.Expressions;
using Grader.Problems;

namespace Grader.Marking;

/// <summary>Tells whether an answer has been given before, in whatever spelling or unit. The key's value plays no part in that.</summary>
public static class Repeats
{
    /// <summary>Two formulas that differ by less than this share differ by round-off alone.</summary>
    private const double RoundOff = 1e-9;

    /// <summary>For the student. It says nothing of whether the answer is right.</summary>
    public static Reason Reason { get; } = new("repeated-answer", "This answer was given before, so it used no attempt.");

    /// <summary>Whether two answers to one part were read as the same. Two that are merely close are not.</summary>
    public static bool AreSame(Key key, Mark first, Mark second)
    {
        if (first.ReadAs is null || second.ReadAs is null || first.Direction != second.Direction)
        {
            return false;
        }

        // The class's decimal mark may have been changed between the two.
        var firstText = first.ReadAs.Replace(',', '.');
        var secondText = second.ReadAs.Replace(',', '.');
        if (firstText == secondText)
        {
            return true;
        }

        return key.Kind switch
        {
            PartKind.Formula => AreSameFormula(key, firstText, secondText),
            PartKind.Diagram => firstText.Split("; ").ToHashSet().SetEquals(secondText.Split("; ")),
            _ => false,
        };
    }

    private static bool AreSameFormula(Key key, string firstText, string secondText)
    {
        var form = key.Form with { DecimalMark = DecimalMark.Point };
        if (AnswerReader.Read(firstText, form) is not Reading.Formula first)
        {
            return false;
        }

        return AnswerReader.Read(secondText, form) is Reading.Formula second
            && key.Formula!.Samples.All(sample => AreEqual(first.Evaluate(sample.Symbols), second.Evaluate(sample.Symbols)));
    }

    private static bool AreEqual(double first, double second) =>
        double.IsFinite(first) && Math.Abs(first - second) <= RoundOff * Math.Abs(first);
}
