using Grader.Expressions;
using Grader.Problems;

namespace Grader.Rendering.Pages;

/// <summary>The words that tell a student an assignment's rules for signs, rounding, units and attempts.</summary>
internal static class StudentInstructions
{
    public static IReadOnlyList<Run> For(Assignment assignment)
    {
        var rotations = assignment.HasRotations ? ", and rotations counter-clockwise" : "";
        var tolerance = new Typography(assignment.DecimalMark).Text(assignment.Tolerance.Amount);
        var rulesForAnswers =
            $"within {tolerance} earn full marks, unless a part says otherwise. "
            + "Keep at least four figures as you work, and three in the answer. "
            + "A bare number is read in the unit beside its box; you may write any other unit that fits. "
            + DecimalMarkRule(assignment.DecimalMark)
            + AttemptRules(assignment);
        return
        [
            new Run("Signs. ", TextStyles.Bold),
            new Run("Tension and elongation are positive. Loads, reactions and displacements are positive along "),
            Run.Math("x"),
            new Run(" (to the right) and "),
            Run.Math("y"),
            new Run($" (up){rotations}. A magnitude has no sign. Figures are not to scale.\n"),
            new Run("Answers ", TextStyles.Bold),
            new Run(rulesForAnswers),
        ];
    }

    private static string DecimalMarkRule(DecimalMark mark) =>
        mark switch
        {
            DecimalMark.Comma => "Use a decimal comma: 2,500 is two and a half.",
            DecimalMark.Point => "Use a decimal point.",
            _ => "Use a decimal point, and no commas.",
        };

    /// <summary>Up to two sentences, each after a space.</summary>
    private static string AttemptRules(Assignment assignment)
    {
        var rules = "";
        if (assignment.Attempts is { } partAttempts)
        {
            rules += $" You have {CountOfAttempts(partAttempts)} at each part.";
        }

        var choiceAttempts = assignment.ChoiceAttempts ?? assignment.Attempts ?? 1;
        if (assignment.HasChoices && choiceAttempts != assignment.Attempts)
        {
            rules += $" You have {CountOfAttempts(choiceAttempts)} at each choice among options.";
        }

        return rules;
    }

    private static string CountOfAttempts(int count) => count == 1 ? "1 attempt" : $"{count} attempts";
}
