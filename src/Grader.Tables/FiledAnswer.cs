using System.Globalization;
using Grader.Input;
using Grader.Problems;

namespace Grader.Tables;

/// <summary>One answer in a file, with every field as it was typed.</summary>
/// <param name="Damage">Why the row cannot be trusted, if it cannot.</param>
public sealed record FiledAnswer(Place Place, string StudentId, string Problem, string Part, string Text, string Unit, string? Damage)
{
    /// <summary>What the row's name columns hold. It only serves to check the id.</summary>
    internal string StudentName { get; init; } = "";

    /// <summary>The problem's number and the key that it answers; or no key, and why.</summary>
    internal (int Problem, Key? Key, string Cause) Locate(Homework homework)
    {
        var isNumber = decimal.TryParse(Problem, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || !decimal.IsInteger(number) || number < 1 || number > homework.Variants.Count)
        {
            return (0, null, $"The problems are numbered from 1 to {homework.Variants.Count}.");
        }

        var keys = homework.Variants[(int)number - 1].Keys;
        var key = keys.FirstOrDefault(k => k.Part == Part)
            ?? (keys.Where(k => k.Part.Equals(Part, StringComparison.OrdinalIgnoreCase)).ToList() is [var only] ? only : null);
        return key is null || Damage is not null
            ? (0, null, Damage ?? $"The problem has no such part.{Spelling.Hint(Part, keys.Select(k => k.Part))}")
            : ((int)number, key, "");
    }

    /// <summary>The warning for an answer that earns nothing without having been judged.</summary>
    internal Fault SetAside(string verdict, string reason) =>
        new(
            Place,
            $"{verdict}: student {Fault.Quote(StudentId)}, part {Fault.Quote($"{Problem}.{Part}")}, answer {Fault.Quote($"{Text} {Unit}".Trim())}. {reason}"
        );
}
