using Grader.Input;

namespace Grader.Problems.Assignments;

/// <summary>Recognises students whose ids a spreadsheet has stripped of their leading zeros, or who have got them back.</summary>
internal static class LeadingZeros
{
    private const int MostNamed = 5;

    /// <summary>Pairs each new id on a roster with a known one that is missing from it, and differs only in its leading zeros.</summary>
    /// <returns>A map from the id on the roster to the known id.</returns>
    public static Dictionary<string, string> Match(
        IReadOnlyList<Student> roster,
        IReadOnlyList<Student> known,
        Place file,
        Action<Fault> warn
    )
    {
        var listedIds = roster.Select(student => student.Id).ToHashSet();
        var knownIds = known.Select(student => student.Id).ToHashSet();
        var missing = known.Where(student => !listedIds.Contains(student.Id)).ToLookup(IdWithoutZeros);
        var newcomers = roster.Where(student => !knownIds.Contains(student.Id)).ToLookup(IdWithoutZeros);
        var matches = new Dictionary<string, string>();
        var doubtfulPairs = new List<string>();
        foreach (var listedAlike in newcomers.Where(group => missing.Contains(group.Key)))
        {
            var missingAlike = missing[listedAlike.Key];
            var listed = listedAlike.First();
            var earlier = missingAlike.First();
            var isOnlyPair = listedAlike.Count() == 1 && missingAlike.Count() == 1;
            if (isOnlyPair && MayBeOnePerson(listed, earlier))
            {
                matches[listed.Id] = earlier.Id;
            }
            else
            {
                doubtfulPairs.Add(DescribePair(listed.Id, earlier.Id));
            }
        }

        if (matches.Count > 0)
        {
            warn(new Fault(file, MatchedWarning(matches)));
        }

        if (doubtfulPairs.Count > 0)
        {
            warn(new Fault(file, DoubtfulWarning(doubtfulPairs)));
        }

        return matches;
    }

    private static string IdWithoutZeros(Student student) => student.Id.TrimStart('0');

    private static bool MayBeOnePerson(Student listed, Student earlier)
    {
        var hasSameAddress = listed.Email.Length > 0 && listed.Email.Equals(earlier.Email, StringComparison.OrdinalIgnoreCase);
        var bothHaveNames = listed.Name.Length > 0 && earlier.Name.Length > 0;
        var namesDiffer = bothHaveNames && !WordsIn(listed.Name).SetEquals(WordsIn(earlier.Name));
        return hasSameAddress || !namesDiffer;
    }

    private static HashSet<string> WordsIn(string name) =>
        [.. name.ToUpperInvariant().Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)];

    private static string MatchedWarning(Dictionary<string, string> matches)
    {
        var pairs = matches.Select(match => DescribePair(match.Key, match.Value)).ToList();
        return $"some ids differ from the last roster's only in their leading zeros, which a spreadsheet drops: {ListFirstFew(pairs)}. "
            + "Each is taken to be the same student.";
    }

    private static string DoubtfulWarning(List<string> pairs) =>
        $"some new ids differ from the last roster's only in their leading zeros: {ListFirstFew(pairs)}. "
        + "They cannot be matched for sure, so each is taken to be a new student. If that is wrong, correct the ids.";

    private static string DescribePair(string listedId, string knownId) => $"{Fault.Quote(listedId)} for {Fault.Quote(knownId)}";

    private static string ListFirstFew(List<string> pairs)
    {
        var named = string.Join(", ", pairs.Take(MostNamed));
        return pairs.Count > MostNamed ? $"{named} and {pairs.Count - MostNamed} more" : named;
    }
}
