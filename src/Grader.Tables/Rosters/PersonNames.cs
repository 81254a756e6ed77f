namespace Grader.Tables.Rosters;

/// <summary>Compares two spellings of a name, such as "Baker, Bob" and "Robert Baker".</summary>
internal static class PersonNames
{
    /// <summary>Whether the names seem to belong to different people: neither is empty, and they have no word in common.</summary>
    public static bool AreOfTwoPeople(string one, string other)
    {
        var first = Words(one);
        var second = Words(other);
        return first.Length > 0 && second.Length > 0 && !first.Intersect(second, StringComparer.OrdinalIgnoreCase).Any();
    }

    private static string[] Words(string name) => name.Split([' ', ',', '-', '.'], StringSplitOptions.RemoveEmptyEntries);
}
