using System.Text.RegularExpressions;
using Grader.Problems;

namespace Grader.Marking;

/// <summary>
/// The feedback on an answer that follows from a wrong answer to an earlier part. The wording depends on whether that earlier answer is
/// still wrong, has been changed or is now right.
/// </summary>
internal static partial class CarriedFeedback
{
    public static Reason StillWrong(Template template, string source) =>
        From(template, source, part => $"This follows rightly from your answer to part {part}, which is not right. Check that part first.");

    public static Reason Changed(Template template, string source) =>
        From(template, source, part => $"This follows rightly from an earlier answer to part {part}. You have changed that answer since.");

    public static Reason Fixed(Template template, string source) =>
        From(template, source, part => $"This follows from an earlier answer to part {part}. That part is now right: use its new value.");

    /// <summary>The part that an answer was carried forward from; null for any other reason.</summary>
    public static string? SourceOf(Reason reason)
    {
        if (reason.Code != Examiner.CarriedForward)
        {
            return null;
        }

        // Marks stored by the first release name the part only in their text.
        return reason.Part ?? PartInOldText().Match(reason.Text).Groups["part"].Value;
    }

    private static Reason From(Template template, string source, Func<string, string> sentence) =>
        new(Examiner.CarriedForward, sentence(template.LabelOf(source))) { Part = source };

    [GeneratedRegex("your answer to (?<part>[^ ,]+), ")]
    private static partial Regex PartInOldText();
}
