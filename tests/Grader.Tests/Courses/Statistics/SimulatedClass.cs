using Grader.Courses.Statistics;
using Grader.Problems;
using Grader.Tests.Helpers;

namespace Grader.Tests.Courses.Statistics;

public enum Copying
{
    WholeProblem,
    TwoProblems,
    ThreePartsOfOneProblem,
    ThreePartsAcrossProblems,
}

/// <summary>Real variants of some built-in templates with honest work on each, drawn once, from which classes are dealt.</summary>
internal sealed class SimulatedClass
{
    /// <summary>The chance of an error in each attempt, for strong, middling and weak students.</summary>
    private static readonly double[] Erring = [0.2, 0.45, 0.75];

    private readonly List<Variant[]> variants;
    private readonly List<List<Attempt>[]> work;

    public SimulatedClass(IEnumerable<string> templates, int size)
    {
        variants =
        [
            .. templates
                .Select(name => Library.Find(name, "", _ => { })!)
                .Select(
                    (template, problem) =>
                        Enumerable
                            .Range(0, size)
                            .AsParallel()
                            .AsOrdered()
                            .Select(i => TestTemplates.Draw(template, problem * size + i).Variant)
                            .ToArray()
                ),
        ];
        List<Attempt> Honest(int problem, int i) =>
            new SimulatedStudent(variants[problem][i], problem + 1, variants[problem], new Random(problem * size + i))
                .Work(Erring[i % Erring.Length])
                .Attempts;
        work =
        [
            .. variants.Select(
                (_, problem) => Enumerable.Range(0, size).AsParallel().AsOrdered().Select(i => Honest(problem, i)).ToArray()
            ),
        ];
    }

    /// <summary>No draw is dealt twice, and each student is as strong on one problem as on another.</summary>
    public List<StudentWork> Deal(int students, Random random)
    {
        var hands = variants.ConvertAll(pool => Enumerable.Range(0, pool.Length / Erring.Length).OrderBy(_ => random.Next()).ToArray());
        return
        [
            .. from student in Enumerable.Range(0, students)
            let draws = hands.ConvertAll(hand => hand[student / Erring.Length] * Erring.Length + student % Erring.Length)
            select new StudentWork(
                [.. draws.Select((draw, problem) => variants[problem][draw])],
                [.. draws.SelectMany((draw, problem) => work[problem][draw])]
            ),
        ];
    }

    /// <summary>
    /// A student who submits a classmate's keys, one time in three after an honest wrong attempt, and goes on honestly when
    /// they are marked wrong. Null if fewer than three of those keys are wrong for them.
    /// </summary>
    /// <param name="drift">How far, as a share, the classmate's own rounded working may have left each answer from its key.</param>
    public StudentWork? Copier(StudentWork student, StudentWork source, Copying kind, int figures, double drift, Random random)
    {
        var problems = source
            .Variants.Select(
                (variant, problem) =>
                    variant
                        .Keys.Where(key => key.Kind == PartKind.Number)
                        .Select(key => (Problem: problem, Key: key))
                        .OrderBy(_ => random.Next())
                        .ToList()
            )
            .OrderBy(_ => random.Next())
            .ToList();
        var copied = (
            kind switch
            {
                Copying.WholeProblem => problems[0],
                Copying.TwoProblems => problems[0].Concat(problems[1]),
                Copying.ThreePartsOfOneProblem => problems[0].Take(3),
                _ => problems.Take(3).Select(keys => keys[0]),
            }
        ).ToList();
        if (
            copied.Count(part => !student.Variants[part.Problem].Keys.First(key => key.Part == part.Key.Part).Accepts(part.Key.Value.Value))
            < 3
        )
        {
            return null;
        }

        var attempts = student.Attempts.ToList();
        foreach (var keys in copied.GroupBy(part => part.Problem, part => part.Key))
        {
            var copier = new SimulatedStudent(student.Variants[keys.Key], keys.Key + 1, variants[keys.Key], random).Work(
                1,
                random.Next(3) == 0 ? 1 : 0
            );
            copier.Submit(
                keys.ToDictionary(
                    key => key.Part,
                    key => SimulatedStudent.Typed(key.Value.Value * (1 + drift * (2 * random.NextDouble() - 1)), figures)
                )
            );
            attempts.RemoveAll(attempt => attempt.Problem == keys.Key + 1);
            attempts.AddRange(copier.Work(Erring[random.Next(Erring.Length)], 2).Attempts);
        }

        return student with
        {
            Attempts = attempts,
        };
    }
}
