using Grader.Expressions;
using Grader.Problems;

namespace Grader.Courses.Statistics;

/// <summary>One student's wrong answers that match one classmate's keys.</summary>
/// <param name="Student">Whose wrong answers they are, by index in the class.</param>
/// <param name="Classmate">Whose keys they match.</param>
/// <param name="Chance">The probability that an honest class of this size would hold any match as strong.</param>
internal sealed record KeyMatch(int Student, int Classmate, IReadOnlyList<WrongNumber> Answers, double Chance);

/// <summary>
/// Looks for copying: finds students whose wrong answers match one classmate's keys on several parts.
/// Evidence is weighed in bits, where n bits means a chance of 2⁻ⁿ. docs/teaching/statistics.md gives the method.
/// </summary>
internal sealed class KeyMatches
{
    /// <summary>A match is listed only if its chance is less than this.</summary>
    private const double Threshold = 0.04;

    /// <summary>The smallest chance that is reported. The method is not exact enough to claim a smaller one.</summary>
    public const double LeastChance = 1e-4;

    // The weights below only rank the matches. Changing them does not make a reported chance wrong, as it is computed with the same
    // weights.

    /// <summary>A match that is near, but not right to the last figure, is weighed as if it were this much commoner.</summary>
    private const double InexactPenalty = 16;

    /// <summary>Added for each original error that is matched, so that three common values outweigh two rare ones.</summary>
    private const int PartBits = 8;

    /// <summary>
    /// A set of keys counts as often shared if more than this share of all pairs of students have the same values for it.
    /// </summary>
    private const double CommonPairShare = 1e-4;

    private readonly Dictionary<(int Problem, string Parts), bool> oftenSharedCache = [];
    private readonly IReadOnlyList<StudentWork> students;

    /// <summary>By problem and part, both from 0.</summary>
    private readonly KeyColumn[][] columns;
    private readonly Dictionary<(int Problem, int Under, int Over), KeyColumn> ratios = [];

    private KeyMatches(IReadOnlyList<StudentWork> students)
    {
        this.students = students;
        columns = [.. Enumerable.Range(0, students[0].Variants.Count).Select(ColumnsOf)];
    }

    /// <summary>
    /// The matches, least likely by chance first. Each student is listed at most once, with the classmate they match best.
    /// </summary>
    public static List<KeyMatch> Find(IReadOnlyList<StudentWork> students)
    {
        if (students.Count < 2)
        {
            return [];
        }

        var search = new KeyMatches(students);
        var odds = new ChanceMatchOdds(students.Count);
        var best = new List<(int Student, Pairing Pairing)>();
        for (var student = 0; student < students.Count; student++)
        {
            var clues = search.Clues(students[student]);
            var parts = clues.Where(clue => clue.Answer.IsOriginalError).GroupBy(clue => (clue.Problem, clue.Answer.Part)).ToList();

            // A student who is wrong on many parts has many sets of three that could match by chance, so their evidence is reduced.
            var setsOfThree = parts.Count * (parts.Count - 1.0) * (parts.Count - 2) / 6;
            var handicap = (int)Math.Round(Math.Log2(Math.Max(1, setsOfThree)));
            odds.Add(parts.GroupBy(part => part.Key.Problem, ChanceMatchesOf), handicap);
            if (search.Pairings(student, clues).MaxBy(pairing => pairing.Bits) is { } pairing)
            {
                best.Add((student, pairing with { Bits = pairing.Bits - handicap }));
            }
        }

        var matches = new List<KeyMatch>();
        foreach (var (student, pairing) in best.OrderByDescending(found => found.Pairing.Bits))
        {
            var chance = Math.Max(LeastChance, odds.Chance(pairing.Bits));
            if (chance < Threshold)
            {
                matches.Add(new KeyMatch(student, pairing.Classmate, pairing.Answers, chance));
            }
        }

        return matches;
    }

    /// <summary>The ways in which a stranger's key could match one of a part's wrong answers. Those of equal weight are merged.</summary>
    private static List<ChanceMatch> ChanceMatchesOf(IEnumerable<Clue> part)
    {
        var chanceMatches = new List<ChanceMatch>();
        foreach (var clue in part)
        {
            foreach (var match in new[] { clue.Exact, clue.Near })
            {
                var bits = match.Bits + PartBits;
                chanceMatches.Add(new ChanceMatch(bits, Parts: 1, match.Chance * (1 - clue.Followed.Chance)));
                chanceMatches.Add(new ChanceMatch(bits + clue.Followed.Bits, Parts: 2, match.Chance * clue.Followed.Chance));
            }
        }

        var byWeight = chanceMatches
            .Where(chanceMatch => chanceMatch.Chance > 0)
            .GroupBy(chanceMatch => (chanceMatch.Bits, chanceMatch.Parts), chanceMatch => chanceMatch.Chance);
        return [.. byWeight.Select(chances => new ChanceMatch(chances.Key.Bits, chances.Key.Parts, chances.Sum()))];
    }

    // Twins are variants that differ in at most one given. A student who misreads that given honestly gets all of the twin's keys, so those
    // matches count as one.
    private static bool AreTwins(Variant mine, Variant theirs)
    {
        var differing = mine.Givens.Where(given => theirs.Givens.TryGetValue(given.Key, out var other) && other.Si != given.Value.Si);

        // A material's properties, such as mat.E, count as one given.
        return differing.DistinctBy(given => given.Key.Split('.')[0]).Count() <= 1;
    }

    private static double KeyOf(StudentWork student, int problem, int part) => student.Variants[problem].Keys[part].Value.Value;

    private KeyColumn[] ColumnsOf(int problem)
    {
        var parts = Enumerable.Range(0, students[0].Variants[problem].Keys.Count);
        return [.. parts.Select(part => new KeyColumn(students.Select(student => KeyOf(student, problem, part))))];
    }

    // Whether classmates often have the same keys for all these parts. If so, the keys depend on only a few givens, and one misreading
    // could produce them all.
    private bool OftenShared(int problem, IEnumerable<WrongNumber> answers)
    {
        var parts = answers.Select(answer => answer.Part).Distinct().Order().ToList();
        var set = (problem, string.Join(' ', parts));
        if (!oftenSharedCache.TryGetValue(set, out var often))
        {
            string RoundedKeys(StudentWork student) =>
                string.Join(' ', parts.Select(part => Numerals.Round(KeyOf(student, problem, part), 4)));
            var pairsAlike = students.CountBy(RoundedKeys).Sum(alike => alike.Value * (alike.Value - 1.0));
            often = pairsAlike > CommonPairShare * students.Count * (students.Count - 1);
            oftenSharedCache[set] = often;
        }

        return often;
    }

    private List<Clue> Clues(StudentWork student)
    {
        var attempts = student.Attempts.ToLookup(attempt => attempt.Problem - 1);
        var clues = new List<Clue>();
        for (var problem = 0; problem < columns.Length; problem++)
        {
            var wrongNumbers = WrongNumber.In(student.Variants[problem], attempts[problem]);
            foreach (var ofPart in wrongNumbers.GroupBy(answer => answer.Part))
            {
                var tries = Math.Max(1, ofPart.Count(answer => answer.IsOriginalError));
                foreach (var answer in ofPart)
                {
                    clues.Add(Weigh(problem, answer, tries));
                }
            }
        }

        return clues;
    }

    private Clue Weigh(int problem, WrongNumber answer, int tries)
    {
        var column = columns[problem][answer.Part];
        var exact = column.Chance(answer.Value, answer.Rounding);
        var near = Math.Max(exact, column.Chance(answer.Value, answer.Reach));
        var followed = Math.Min(1, answer.Followers.Sum(follower => ChanceOfFollowing(problem, answer, follower)));
        return new Clue(
            problem,
            answer,
            Exact: Odds.Of(exact, exact * tries),
            Near: Odds.Of(near - exact, near * tries * InexactPenalty),
            Followed: Odds.Of(followed, followed)
        );
    }

    // The chance that a classmate whose key matches an error also matches an answer that follows from it. That happens when the classmate's
    // two keys are in the same ratio as the two answers, as stress and strain are for everyone with the same material. An answer with
    // several causes is assumed to match.
    private double ChanceOfFollowing(int problem, WrongNumber cause, WrongNumber follower)
    {
        if (follower.Causes.Count > 1)
        {
            return 1;
        }

        var pair = (problem, cause.Part, follower.Part);
        if (!ratios.TryGetValue(pair, out var column))
        {
            var classRatios = students.Select(student => KeyOf(student, problem, follower.Part) / KeyOf(student, problem, cause.Part));
            column = new KeyColumn(classRatios.Where(double.IsFinite));
            ratios[pair] = column;
        }

        var ratio = follower.Value / cause.Value;
        return column.Chance(ratio, WrongNumber.Alike * Math.Abs(ratio));
    }

    /// <summary>One pairing for each classmate whose keys match enough of the student's wrong answers.</summary>
    private IEnumerable<Pairing> Pairings(int student, List<Clue> clues)
    {
        var hitsByClassmate = new List<Hit>?[students.Count];
        foreach (var clue in clues)
        {
            var answer = clue.Answer;
            var rounding = answer.Rounding;
            foreach (var (owner, key) in columns[clue.Problem][answer.Part].Near(answer.Value, answer.Reach))
            {
                var odds = Math.Abs(key - answer.Value) <= rounding ? clue.Exact : clue.Near;
                hitsByClassmate[owner] ??= [];
                hitsByClassmate[owner]!.Add(new Hit(clue, odds.Bits));
            }
        }

        for (var classmate = 0; classmate < students.Count; classmate++)
        {
            var hits = hitsByClassmate[classmate];
            if (classmate != student && hits?.Count >= ChanceMatchOdds.FewestParts && Pair(student, classmate, hits) is { } pairing)
            {
                yield return pairing;
            }
        }
    }

    private Pairing? Pair(int student, int classmate, List<Hit> hits)
    {
        var answers = new List<WrongNumber>();
        var bits = 0;
        var originalErrors = 0;
        foreach (var ofProblem in hits.GroupBy(hit => hit.Clue.Problem))
        {
            var problem = ofProblem.Key;
            var errors = StrongestErrorOfEachPart(ofProblem);
            var followers = ofProblem.Select(hit => hit.Answer).Where(answer => FollowsFromAnotherPart(answer, errors)).ToList();
            var matched = errors.Select(hit => hit.Answer).Concat(followers).ToList();
            answers.AddRange(matched.DistinctBy(answer => answer.Part).OrderBy(answer => answer.Part));

            var mine = students[student].Variants[problem];
            var theirs = students[classmate].Variants[problem];
            var countsAsOne = errors.Count > 1 && (AreTwins(mine, theirs) || OftenShared(problem, matched));
            if (countsAsOne)
            {
                errors = errors[..1];
            }

            foreach (var error in errors)
            {
                var isFollowed = followers.Exists(error.Answer.Followers.Contains);
                bits += error.Bits + PartBits + (isFollowed ? error.Clue.Followed.Bits : 0);
            }

            bits += ChanceMatchOdds.SameProblemBits * Math.Max(0, errors.Count - 1);
            originalErrors += errors.Count;
        }

        return originalErrors > 1 && answers.Count >= ChanceMatchOdds.FewestParts ? new Pairing(classmate, answers, bits) : null;
    }

    private static List<Hit> StrongestErrorOfEachPart(IEnumerable<Hit> hits) =>
        [.. hits.Where(hit => hit.Answer.IsOriginalError).OrderByDescending(hit => hit.Bits).DistinctBy(hit => hit.Answer.Part)];

    private static bool FollowsFromAnotherPart(WrongNumber answer, List<Hit> errors) =>
        !errors.Exists(error => error.Answer.Part == answer.Part) && errors.Exists(error => answer.Causes.Contains(error.Answer));

    /// <summary>The chance that an unrelated student's key gives a match, and the weight of that match as evidence.</summary>
    private readonly record struct Odds(double Chance, int Bits)
    {
        /// <param name="adjustedChance">The chance after any penalties. It sets the weight.</param>
        public static Odds Of(double chance, double adjustedChance) =>
            new(chance, (int)Math.Clamp(Math.Round(-Math.Log2(adjustedChance)), 0, ChanceMatchOdds.MostBits));
    }

    /// <summary>
    /// A wrong answer, with the odds of three events: a key matches it to its last figure, a key matches it only nearly, and another key
    /// then matches an answer that follows from it.
    /// </summary>
    private sealed record Clue(int Problem, WrongNumber Answer, Odds Exact, Odds Near, Odds Followed);

    /// <summary>A wrong answer that one classmate's key matches.</summary>
    private readonly record struct Hit(Clue Clue, int Bits)
    {
        public WrongNumber Answer => Clue.Answer;
    }

    private sealed record Pairing(int Classmate, List<WrongNumber> Answers, int Bits);
}
