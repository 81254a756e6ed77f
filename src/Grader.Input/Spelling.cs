using Fastenshtein;

namespace Grader.Input;

/// <summary>Suggests what a misspelt name was meant to be.</summary>
public static class Spelling
{
    private const int MostNamesListed = 24;

    /// <summary>
    /// A sentence to follow "unknown name": the nearest known name, or else the known names if they are few.
    /// It starts with a space, or is empty.
    /// </summary>
    public static string Hint(string word, IEnumerable<string> known)
    {
        var names = known.Distinct().ToList();
        if (Nearest(word, names) is { } nearest)
        {
            return $" Did you mean '{nearest}'?";
        }

        return names.Count is > 0 and <= MostNamesListed ? $" Choose from: {string.Join(", ", names)}." : "";
    }

    /// <summary>The known name that the word is most likely a slip for, if any is close.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        var allowedSlips = word.Length switch
        {
            < 2 => 0,
            < 4 => 1,
            < 9 => 2,
            _ => 3,
        };
        var typed = word.ToLowerInvariant();
        return known
            .Where(name => Math.Abs(name.Length - word.Length) <= allowedSlips)
            .Select(name => (Name: name, Slips: CountSlips(typed, name.ToLowerInvariant())))
            .Where(candidate => candidate.Slips <= allowedSlips)
            .OrderBy(candidate => candidate.Slips)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    // Swapping two letters takes two edits, but is the likeliest kind of slip, so it counts as only half of one.
    private static double CountSlips(string typed, string name)
    {
        var edits = Levenshtein.Distance(typed, name);
        var hasSwappedLetters = edits == 2 && typed.Order().SequenceEqual(name.Order());
        return hasSwappedLetters ? 0.5 : edits;
    }
}
