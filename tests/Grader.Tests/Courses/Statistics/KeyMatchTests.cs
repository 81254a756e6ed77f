using Grader.Courses.Statistics;
using Grader.Expressions;
using Grader.Marking;
using Grader.Problems;
using Grader.Tests.Helpers;
using Xunit.Abstractions;

namespace Grader.Tests.Courses.Statistics;

public class KeyMatchTests(ITestOutputHelper output)
{
    private const int ClassSize = 300;

    private static readonly bool Long = Environment.GetEnvironmentVariable("GRADER_TEST_LONG") is { Length: > 0 };

    /// <summary>Three keys that are drawn apart from each other, and two that are multiples of the first.</summary>
    private static readonly Template Numbers = TestTemplates.Write(
        """
        params:
          p: { from: 100, to: 999, step: 0.1 }
          q: { from: 100, to: 999, step: 0.1 }
          r: { from: 100, to: 999, step: 0.1 }
        parts:
          a: { ask: A, value: p }
          b: { ask: B, value: q }
          c: { ask: C, value: r }
          twice: { ask: D, value: 2*p }
          thrice: { ask: E, value: 3*p }
        """
    );

    [Fact]
    public void Honest_classes_are_seldom_listed_and_copiers_mostly_are()
    {
        var draws = Long ? 3000 : Sweep.Size(quick: ClassSize, full: 600);
        var classes = Long ? 400 : Sweep.Size(quick: 5, full: 40);
        var planted = Long ? 300 : Sweep.Size(quick: 6, full: 30);
        var cohort = new SimulatedClass(
            ["two-materials-in-series", "stepped-bar-between-walls", "stock-diameter", "triangle-truss", "beam-with-inclined-tie"],
            draws
        );
        var random = new Random(1);
        var honest = Enumerable.Range(0, classes).Select(_ => KeyMatches.Find(cohort.Deal(ClassSize, random))).ToList();
        var named = honest.Count(found => found.Count > 0);
        var strongly = honest.Count(found => found.Exists(match => match.Chance < 0.01));
        output.WriteLine($"Of {classes} honest classes, {named} name someone, and {strongly} with a chance under 1 in 100.");

        (int Figures, double Drift)[] typing = [(3, 0), (4, 0), (4, 0.002)];
        var copiers = new List<(Copying Kind, int Figures, double Drift, bool Found)>();
        var bystanders = 0;
        for (var i = 0; i < planted; i++)
        {
            // One copier of each kind, each with a source of their own.
            var students = cohort.Deal(ClassSize, random);
            var (figures, drift) = typing[i % typing.Length];
            var kinds = Enum.GetValues<Copying>();
            var sources = new int[kinds.Length];
            foreach (var (copier, kind) in kinds.Index())
            {
                StudentWork? copied;
                do
                {
                    sources[copier] = random.Next(kinds.Length, ClassSize);
                    copied = cohort.Copier(students[copier], students[sources[copier]], kind, figures, drift, random);
                } while (copied is null);
                students[copier] = copied;
            }

            var found = KeyMatches.Find(students);
            copiers.AddRange(
                kinds.Select(
                    (kind, copier) => (kind, figures, drift, found.Exists(m => m.Student == copier && m.Classmate == sources[copier]))
                )
            );
            bystanders += found.Exists(match => match.Student >= kinds.Length) ? 1 : 0;
        }

        output.WriteLine($"Of {planted} classes with copiers, {bystanders} name someone honest too.");
        foreach (var alike in copiers.GroupBy(c => (c.Kind, c.Figures, c.Drift), c => c.Found).OrderBy(alike => alike.Key))
        {
            output.WriteLine($"{alike.Key}: found {alike.Count(found => found)} of {alike.Count()}.");
        }

        double Found(params Copying[] kinds) => copiers.Where(c => c.Drift == 0 && kinds.Contains(c.Kind)).Average(c => c.Found ? 1 : 0);
        Assert.True(named < classes / 20.0, $"{named} of {classes} honest classes name someone.");
        Assert.InRange(Found(Copying.WholeProblem, Copying.TwoProblems), 0.9, 1);
        Assert.InRange(Found(Enum.GetValues<Copying>()), 0.8, 1);
    }

    // Its keys hang on the length and the material alone, so a misread length often gives all three of a classmate's.
    [Fact]
    public void A_problem_with_few_different_keys_lists_no_honest_student()
    {
        var cohort = new SimulatedClass(["own-weight"], 600);
        var random = new Random(1);
        var classes = Sweep.Size(quick: 2, full: 10);
        Assert.Empty(Enumerable.Range(0, classes).SelectMany(_ => KeyMatches.Find(cohort.Deal(ClassSize, random))));
    }

    [Theory]
    [InlineData("a b c", true)]
    [InlineData("a b", false)]
    [InlineData("a twice thrice", false)]
    public void It_takes_three_parts_that_do_not_come_down_to_one_number(string parts, bool listed)
    {
        var variants = Variants();
        var copied = variants[1].Keys.Where(key => parts.Split(' ').Contains(key.Part)).Select(key => (key.Part, key.Value.Value));
        Assert.Equal(listed ? [(0, 1)] : [], Find(variants, copied).Select(match => (match.Student, match.Classmate)));
    }

    [Fact]
    public void Answers_that_are_right_are_never_held_against_a_student_who_shares_a_variant()
    {
        var variants = Variants();
        variants[1] = variants[0];
        Assert.Empty(Find(variants, variants[1].Keys.Select(key => (key.Part, key.Value.Value))));
    }

    [Fact]
    public void One_misread_given_that_makes_a_classmates_variant_is_not_listed()
    {
        var template = TestTemplates.Write(
            """
            params:
              p: { from: 100, to: 999, step: 0.1 }
              q: { from: 100, to: 999, step: 0.1 }
            parts:
              a: { ask: A, value: p + q }
              b: { ask: B, value: p*p/q }
              c: { ask: C, value: q*q/p }
            """
        );
        var variants = Variants(template);
        variants[0] = TestTemplates.Draw(template, 1, ("p", "357"), ("q", "412.3")).Variant;
        List<KeyMatch> Against(string q)
        {
            variants[1] = TestTemplates.Draw(template, 1, ("p", "537"), ("q", q)).Variant;
            return Find(variants, variants[1].Keys.Select(key => (key.Part, key.Value.Value)));
        }

        Assert.Empty(Against("412.3"));
        Assert.Single(Against("712.3"));
    }

    // Three parts that each match one time in 100, in three problems, for 11 students with 10 classmates each.
    [Fact]
    public void The_chance_is_that_of_any_pair_in_the_class()
    {
        var odds = new ChanceMatchOdds(11);
        for (var student = 0; student < 11; student++)
        {
            odds.Add(
                Enumerable.Repeat<List<ChanceMatch>[]>(
                    [
                        [new ChanceMatch(7, 1, 0.01)],
                    ],
                    3
                ),
                handicap: 1
            );
        }

        Assert.Equal(1 - Math.Exp(-110e-6), odds.Chance(20), 1e-12);
        Assert.Equal(0, odds.Chance(21));
    }

    private static List<Variant> Variants(Template? template = null) =>
        [.. Enumerable.Range(0, 30).Select(seed => TestTemplates.Draw(template ?? Numbers, seed).Variant)];

    // The first student submits these, with a decimal comma, and no one else submits anything.
    private static List<KeyMatch> Find(List<Variant> variants, IEnumerable<(string Part, double Value)> answers)
    {
        var typed = answers.ToDictionary(answer => answer.Part, answer => SimulatedStudent.Typed(answer.Value, 4).Replace('.', ','));
        var marks = new Examiner(variants[0], DecimalMark.Comma).Mark(typed).Parts.Where(mark => mark.Value.UsesAttempt);
        return KeyMatches.Find([
            .. variants.Select(
                (variant, i) => new StudentWork([variant], i > 0 ? [] : [.. marks.Select(mark => new Attempt(1, mark.Key, mark.Value))])
            ),
        ]);
    }
}
