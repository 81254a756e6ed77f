using Grader.Input;

namespace Grader.Problems;

/// <summary>Recognises students whose ids a spreadsheet has stripped of their leading zeros, or who have got them back.</summary>
internal static class LeadingZeros
{
    private const int MostNamed = 5;

    /// <summary>Pairs each new id on a roster with a known one that is missing from it, and differs only in its leading zeros.</summary>
    /// <returns>The known id, by the id that the roster has in its place.</returns>
    public static Dictionary<string, string> Match(
        IReadOnlyList<Student> roster,
        IReadOnlyList<Student> known,
        Place file,
        Action<Fault> warn
    )
    {
        var listedIds = roster.Select(student => student.Id).ToHashSet();
        var knownIds = known.Select(student => student.Id).ToHashSet();
        var missing = known.Where(student => !listedIds.Contains(student.Id)).ToLookup(Bare);
        var newcomers = roster.Where(student => !knownIds.Contains(student.Id)).ToLookup(Bare);
        var matches = new Dictionary<string, string>();
        var doubts = new List<string>();
        foreach (var rows in newcomers.Where(rows => missing.Contains(rows.Key)))
        {
            var row = rows.First();
            var earlier = missing[rows.Key].First();
            if (rows.Count() == 1 && missing[rows.Key].Count() == 1 && MayBeOnePerson(row, earlier))
            {
                matches[row.Id] = earlier.Id;
            }
            else
            {
                doubts.Add(Pair(row.Id, earlier.Id));
            }
        }

        if (matches.Count > 0)
        {
            var pairs = matches.Select(match => Pair(match.Key, match.Value)).ToList();
            warn(
                new Fault(
                    file,
                    $"some ids differ from the last roster's only in their leading zeros, which a spreadsheet drops: {Some(pairs)}. "
                        + "Each is taken to be the same student."
                )
            );
        }

        if (doubts.Count > 0)
        {
            warn(
                new Fault(
                    file,
                    $"some new ids differ from the last roster's only in their leading zeros: {Some(doubts)}. "
                        + "They cannot be matched for sure, so each is taken to be a new student. If that is wrong, correct the ids."
                )
            );
        }

        return matches;
    }

    private static string Bare(Student student) => student.Id.TrimStart('0');

    private static bool MayBeOnePerson(Student row, Student earlier)
    {
        var sameAddress = row.Email.Length > 0 && row.Email.Equals(earlier.Email, StringComparison.OrdinalIgnoreCase);
        var otherName = row.Name.Length > 0 && earlier.Name.Length > 0 && !Words(row.Name).SetEquals(Words(earlier.Name));
        return sameAddress || !otherName;
    }

    private static HashSet<string> Words(string name) =>
        [.. name.ToUpperInvariant().Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)];

    private static string Pair(string listed, string known) => $"{Fault.Quote(listed)} for {Fault.Quote(known)}";

    private static string Some(List<string> pairs) =>
        string.Join(", ", pairs.Take(MostNamed)) + (pairs.Count > MostNamed ? $" and {pairs.Count - MostNamed} more" : "");
}
