using Grader.Expressions;
using Grader.Problems;

namespace Grader.Courses;

/// <param name="Student">Whose wrong answers they are, by place in the class.</param>
/// <param name="Classmate">Whose keys they match.</param>
/// <param name="Chance">That an honest class of this size would hold any match as strong.</param>
internal sealed record KeyMatch(int Student, int Classmate, IReadOnlyList<WrongNumber> Answers, double Chance);

/// <summary>Finds wrong answers that match one classmate's keys on several parts. docs/insight.md gives the method.</summary>
internal sealed class KeyMatches
{
    /// <summary>A match is listed only if its chance is less.</summary>
    private const double Threshold = 0.04;

    /// <summary>The method is not exact enough to claim less.</summary>
    public const double LeastChance = 1e-4;

    // The weights of the evidence only rank the matches: a chance is worked out for the same weights, whatever they are.

    /// <summary>A match that is near, but not right to the last figure, is weighed as if it were this much commoner.</summary>
    private const double InexactPenalty = 16;

    /// <summary>For each fresh error that is matched, beside its rarity, so that three common values outweigh two rare ones.</summary>
    private const int PartBits = 8;

    /// <summary>As a share of the pairs in the class.</summary>
    private const double Often = 1e-4;

    private readonly Dictionary<(int Problem, string Parts), bool> shared = [];
    private readonly IReadOnlyList<StudentWork> students;
    private readonly KeyColumn[][] columns;
    private readonly Dictionary<(int Problem, int Under, int Over), KeyColumn> ratios = [];

    private KeyMatches(IReadOnlyList<StudentWork> students)
    {
        this.students = students;
        columns =
        [
            .. students[0]
                .Variants.Select(
                    (variant, problem) =>
                        variant
                            .Keys.Select((_, part) => new KeyColumn(students.Select(s => s.Variants[problem].Keys[part].Value.Value)))
                            .ToArray()
                ),
        ];
    }

    /// <summary>The least likely first. Each student comes once at most, with the classmate whom they match best.</summary>
    public static List<KeyMatch> Find(IReadOnlyList<StudentWork> students)
    {
        if (students.Count < 2)
        {
            return [];
        }

        var (search, coincidences) = (new KeyMatches(students), new Coincidences(students.Count));
        var best = new List<(int Student, Pairing Pairing)>();
        for (var student = 0; student < students.Count; student++)
        {
            var clues = search.Clues(students[student]);
            var parts = clues.Where(clue => clue.Answer.IsFresh).GroupBy(clue => (clue.Problem, clue.Answer.Part)).ToList();

            // Someone who is wrong on many parts has many sets of three that could match.
            var handicap = (int)Math.Round(Math.Log2(Math.Max(1, parts.Count * (parts.Count - 1.0) * (parts.Count - 2) / 6)));
            coincidences.Add(parts.GroupBy(part => part.Key.Problem, Flukes), handicap);
            if (search.Pairings(student, clues).MaxBy(pairing => pairing.Bits) is { } pairing)
            {
                best.Add((student, pairing with { Bits = pairing.Bits - handicap }));
            }
        }

        return
        [
            .. from found in best
            let chance = Math.Max(LeastChance, coincidences.Chance(found.Pairing.Bits))
            where chance < Threshold
            orderby found.Pairing.Bits descending
            select new KeyMatch(found.Student, found.Pairing.Classmate, found.Pairing.Answers, chance),
        ];
    }

    private static List<Fluke> Flukes(IEnumerable<Clue> part) =>
        [
            .. from clue in part
            from match in new[] { clue.Exact, clue.Near }
            from fluke in new Fluke[]
            {
                new(match.Bits + PartBits, 1, match.Chance * (1 - clue.Followed.Chance)),
                new(match.Bits + PartBits + clue.Followed.Bits, 2, match.Chance * clue.Followed.Chance),
            }
            where fluke.Chance > 0
            group fluke.Chance by (fluke.Bits, fluke.Parts) into alike
            select new Fluke(alike.Key.Bits, alike.Key.Parts, alike.Sum()),
        ];

    // If two variants differ in one given at most, one misreading gives all the other's keys honestly, so they count as one match.
    private static bool AreTwins(Variant mine, Variant theirs) =>
        mine.Givens.Where(given => theirs.Givens.TryGetValue(given.Key, out var other) && other.Si != given.Value.Si)
            .DistinctBy(given => given.Key.Split('.')[0])
            .Count() <= 1;

    // Where classmates often have all these keys in common, the keys hang on a few givens, and one misreading reaches them all.
    private bool OftenShared(int problem, IEnumerable<WrongNumber> answers)
    {
        var parts = answers.Select(answer => answer.Part).Distinct().Order().ToList();
        var set = (problem, string.Join(' ', parts));
        if (!shared.TryGetValue(set, out var often))
        {
            var pairs = students
                .CountBy(s => string.Join(' ', parts.Select(part => Numerals.Round(s.Variants[problem].Keys[part].Value.Value, 4))))
                .Sum(alike => alike.Value * (alike.Value - 1.0));
            shared[set] = often = pairs > Often * students.Count * (students.Count - 1);
        }

        return often;
    }

    private List<Clue> Clues(StudentWork student)
    {
        var attempts = student.Attempts.ToLookup(attempt => attempt.Problem - 1);
        return
        [
            .. from problem in Enumerable.Range(0, columns.Length)
            from answer in WrongNumber.In(student.Variants[problem], attempts[problem])
            group answer by (Problem: problem, answer.Part) into part
            let tries = Math.Max(1, part.Count(answer => answer.IsFresh))
            from answer in part
            select Weighed(part.Key.Problem, answer, tries),
        ];
    }

    private Clue Weighed(int problem, WrongNumber answer, int tries)
    {
        var column = columns[problem][answer.Part];
        var exact = column.Chance(answer.Value, answer.Rounding);
        var near = Math.Max(exact, column.Chance(answer.Value, answer.Reach));
        var followed = Math.Min(1, answer.Followers.Sum(follower => Following(problem, answer, follower)));
        return new Clue(
            problem,
            answer,
            Odds.Of(exact, exact * tries),
            Odds.Of(near - exact, near * tries * InexactPenalty),
            Odds.Of(followed, followed)
        );
    }

    // The chance that a classmate who matches an error also matches what follows from it: that their two keys are in the same ratio,
    // as a stress and a strain are for all who have one material. What follows from several errors is taken to be sure to.
    private double Following(int problem, WrongNumber cause, WrongNumber follower)
    {
        var (pair, ratio) = ((problem, cause.Part, follower.Part), follower.Value / cause.Value);
        if (!ratios.TryGetValue(pair, out var column))
        {
            ratios[pair] = column = new KeyColumn(
                students
                    .Select(s => s.Variants[problem].Keys)
                    .Select(keys => keys[follower.Part].Value.Value / keys[cause.Part].Value.Value)
                    .Where(double.IsFinite)
            );
        }

        return follower.Causes.Count > 1 ? 1 : column.Chance(ratio, WrongNumber.Alike * Math.Abs(ratio));
    }

    private IEnumerable<Pairing> Pairings(int student, List<Clue> clues)
    {
        var hits = new List<Hit>?[students.Count];
        foreach (var clue in clues)
        {
            var (answer, rounding) = (clue.Answer, clue.Answer.Rounding);
            foreach (var (owner, key) in columns[clue.Problem][answer.Part].Near(answer.Value, answer.Reach))
            {
                (hits[owner] ??= []).Add(new(clue, (Math.Abs(key - answer.Value) <= rounding ? clue.Exact : clue.Near).Bits));
            }
        }

        return Enumerable
            .Range(0, students.Count)
            .Where(classmate => classmate != student && hits[classmate]?.Count >= Coincidences.FewestParts)
            .Select(classmate => Paired(student, classmate, hits[classmate]!))
            .OfType<Pairing>();
    }

    private Pairing? Paired(int student, int classmate, List<Hit> hits)
    {
        var (answers, bits, fresh) = (new List<WrongNumber>(), 0, 0);
        foreach (var problem in hits.GroupBy(hit => hit.Clue.Problem))
        {
            var errors = problem
                .Where(hit => hit.Answer.IsFresh)
                .OrderByDescending(hit => hit.Bits)
                .DistinctBy(hit => hit.Answer.Part)
                .ToList();
            var followers = problem
                .Select(hit => hit.Answer)
                .Where(answer =>
                    !errors.Exists(error => error.Answer.Part == answer.Part)
                    && errors.Exists(error => answer.Causes.Contains(error.Answer))
                )
                .ToList();
            answers.AddRange(
                errors.Select(hit => hit.Answer).Concat(followers).DistinctBy(answer => answer.Part).OrderBy(answer => answer.Part)
            );
            var (mine, theirs) = (students[student].Variants[problem.Key], students[classmate].Variants[problem.Key]);
            if (
                errors.Count > 1
                && (AreTwins(mine, theirs) || OftenShared(problem.Key, errors.Select(hit => hit.Answer).Concat(followers)))
            )
            {
                errors = errors[..1];
            }

            bits += errors.Sum(hit => hit.Bits + PartBits + (followers.Exists(hit.Answer.Followers.Contains) ? hit.Clue.Followed.Bits : 0));
            bits += Coincidences.SameProblemBits * Math.Max(0, errors.Count - 1);
            fresh += errors.Count;
        }

        return fresh > 1 && answers.Count >= Coincidences.FewestParts ? new Pairing(classmate, answers, bits) : null;
    }

    /// <summary>How likely something is for a stranger's keys, and how much evidence it is.</summary>
    private readonly record struct Odds(double Chance, int Bits)
    {
        public static Odds Of(double chance, double rarity) =>
            new(chance, (int)Math.Clamp(Math.Round(-Math.Log2(rarity)), 0, Coincidences.MostBits));
    }

    /// <summary>A wrong answer. A key may match it to its last figure or only nearly, and another key may then match one that follows from it.</summary>
    private sealed record Clue(int Problem, WrongNumber Answer, Odds Exact, Odds Near, Odds Followed);

    private readonly record struct Hit(Clue Clue, int Bits)
    {
        public WrongNumber Answer => Clue.Answer;
    }

    private sealed record Pairing(int Classmate, List<WrongNumber> Answers, int Bits);
}
