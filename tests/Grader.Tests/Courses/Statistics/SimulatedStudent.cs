using System.Globalization;
using Grader.Courses.Statistics;
using Grader.Expressions;
using Grader.Marking;
using Grader.Marking.Mistakes;
using Grader.Problems;
using Grader.Problems.Solving;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Tests.Courses.Statistics;

/// <summary>An invented student at work on one variant, whose answers go to the real marker.</summary>
/// <param name="others">Variants of the same template, whose givens are what a given is misread as.</param>
internal sealed class SimulatedStudent(Variant variant, int problem, IReadOnlyList<Variant> others, Random random)
{
    private const int MostAttempts = 4;

    private static readonly double[] Factors = [2, 0.5, 4, 0.25, Math.PI, 4 / Math.PI, Math.Sqrt(2), 1.5, 10, 1000, -1];

    private readonly Examiner examiner = new(variant, DecimalMark.Point);
    private readonly Lazy<Diagnosis> diagnosis = new(() => new Diagnosis(variant));
    private readonly List<Part> parts = [.. variant.Template.Parts.Where(part => part.Kind == PartKind.Number)];
    private readonly int figures = new[] { 3, 3, 3, 4, 4, 5 }[random.Next(6)];
    private Dictionary<string, Mark> latest = [];

    public List<Attempt> Attempts { get; } = [];

    public List<Dictionary<string, string>> Submissions { get; } = [];

    private IEnumerable<Part> Open => parts.Where(part => latest.GetValueOrDefault(part.Name)?.Verdict != Verdict.Correct);

    public static string Typed(double value, int figures) => Numerals.Round(value, figures).ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Tries until all is right, the attempts run out, or they give up.</summary>
    /// <param name="erring">The chance that an attempt holds an error.</param>
    public SimulatedStudent Work(double erring, int attempts = MostAttempts)
    {
        for (var attempt = 0; attempt < attempts && Open.Any() && (attempt == 0 || random.NextDouble() < 0.85); attempt++)
        {
            var outcome = random.NextDouble() < erring ? Error() : Right;
            Submit(Open.ToDictionary(part => part.Name, part => Typed(Or(outcome(part), Right(part)) / part.Unit.Factor, figures)));
        }

        return this;
    }

    public void Submit(Dictionary<string, string> answers)
    {
        var marks = examiner.Mark(answers, latest).Parts;
        latest = Examiner.Latest(latest, marks);
        Submissions.Add(answers);
        Attempts.AddRange(marks.Where(mark => mark.Value.UsesAttempt).Select(mark => new Attempt(problem, mark.Key, mark.Value)));
    }

    private static double Or(double value, double otherwise) => double.IsFinite(value) ? value : otherwise;

    private T AnyOf<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private double Right(Part part) => variant.Keys.First(key => key.Part == part.Name).Value.Si;

    private Outcome Error() =>
        random.NextDouble() switch
        {
            < 0.30 => Named(),
            < 0.60 => Carried(1),
            < 0.70 => Carried(2),
            < 0.85 => Misread(),
            < 0.93 => part => random.Next(2) == 0 ? Slipped(Right(part)) : Right(part),
            _ => part => Right(part) * Math.Exp(2 * random.NextDouble() - 1),
        };

    private Outcome Named() => AnyOf([.. Mistake.All.SelectMany(mistake => mistake.Outcomes(diagnosis.Value)), part => -Right(part)]);

    private double Slipped(double value) => value * (random.Next(2) == 0 ? AnyOf(Factors) : Math.Exp(random.NextDouble() - 0.5));

    // Slips in any lines of the worked solution, with all that comes after them worked rightly.
    private Outcome Carried(int slips)
    {
        var book = diagnosis.Value.Book!;
        var lines = Open.Select(book.AnswerAsFact).ToList();
        lines.AddRange([.. lines.SelectMany(line => line.Definition?.Facts() ?? []).Where(fact => fact.Definition is not null)]);
        var wrong = Enumerable.Range(0, slips).Select(_ => AnyOf(lines)).Distinct().ToDictionary(line => line, line => Slipped(line.Value));
        return part => book.AnswerAsFact(part).Compute(new Scope(wrong));
    }

    // The hardest case: the answers are then the very keys of another variant, which a classmate may hold.
    private Outcome Misread()
    {
        var other = AnyOf(others);
        var differing = variant.Givens.Where(given => other.Givens.TryGetValue(given.Key, out var its) && its != given.Value).ToList();
        if (differing.Count == 0)
        {
            return Right;
        }

        var name = AnyOf(differing).Key;
        var misread = variant with { Givens = new Dictionary<string, Quantity>(variant.Givens) { [name] = other.Givens[name] } };
        return Diagnosis.With(() => UnknownFinder.Solve(misread.ToInstance()));
    }
}
