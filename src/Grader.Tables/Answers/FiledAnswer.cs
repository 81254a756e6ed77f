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

    /// <summary>The problem and the part together, as in 2.FA.</summary>
    internal string PartCode => $"{Problem}.{Part}";

    /// <summary>Finds the problem's number and the key for this answer. On failure, Key is null and Cause says why.</summary>
    internal (int Problem, Key? Key, string Cause) Locate(Homework homework)
    {
        var isNumber = decimal.TryParse(Problem, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || !decimal.IsInteger(number) || number < 1 || number > homework.Variants.Count)
        {
            return (0, null, $"The problems are numbered from 1 to {homework.Variants.Count}.");
        }

        if (Damage is not null)
        {
            return (0, null, Damage);
        }

        var keys = homework.Variants[(int)number - 1].Keys;
        if (FindKey(keys) is not { } found)
        {
            return (0, null, $"The problem has no such part.{Spelling.Hint(Part, keys.Select(key => key.Part))}");
        }

        return ((int)number, found, "");
    }

    /// <summary>The warning for an answer that earns nothing without having been judged.</summary>
    internal Fault SetAside(string verdict, string reason)
    {
        var answer = Fault.Quote($"{Text} {Unit}".Trim());
        return new Fault(Place, $"{verdict}: student {Fault.Quote(StudentId)}, part {Fault.Quote(PartCode)}, answer {answer}. {reason}");
    }

    /// <summary>
    /// The key whose part name matches exactly. Failing that, the key that matches when case is ignored, if only one does.
    /// </summary>
    private Key? FindKey(IReadOnlyList<Key> keys)
    {
        if (keys.FirstOrDefault(key => key.Part == Part) is { } exact)
        {
            return exact;
        }

        var alike = keys.Where(key => key.Part.Equals(Part, StringComparison.OrdinalIgnoreCase)).ToList();
        return alike.Count == 1 ? alike[0] : null;
    }
}
