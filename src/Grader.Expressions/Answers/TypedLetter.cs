using System.Text.RegularExpressions;

namespace Grader.Expressions.Answers;

/// <summary>Reads the letter that answers a choice: b, B, (b), b) or "option b".</summary>
internal static partial class TypedLetter
{
    /// <returns>The option's index, from 0.</returns>
    public static int Read(string text, int options)
    {
        var match = Letter().Match(text);
        if (match.Success)
        {
            var index = char.ToLowerInvariant(match.Groups[1].Value[0]) - 'a';
            if (index >= 0 && index < options)
            {
                return index;
            }
        }

        var lastLetter = AnswerForm.Letter(options - 1);
        throw new UnreadableException("not-an-option", $"Answer with the letter of one option, from a to {lastLetter}.");
    }

    [GeneratedRegex(
        @"^(?:(?:option|answer|choice):? )?[(\[]? ?([a-z]) ?[)\]]?\.?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Letter();
}
