using System.Globalization;
using Grader.Marking;
using Grader.Problems;

namespace Grader.Courses;

/// <summary>A wrong answer to a numeric part, and the student's other wrong answers that would account for it.</summary>
internal sealed class WrongNumber
{
    /// <summary>A key this near, as a share of the answer, is matched: working rounded to three figures ends about so far out.</summary>
    private const double Nearness = 0.005;

    /// <summary>Two numbers this close may be one number, rounded twice.</summary>
    public const double Alike = 2 * Nearness;

    private readonly double key;

    private WrongNumber(Attempt attempt, int part, double value, double key) =>
        (Attempt, Part, Value, this.key) = (attempt, part, value, key);

    public Attempt Attempt { get; }

    /// <summary>Its place among the problem's parts, from 0.</summary>
    public int Part { get; }

    /// <summary>In the part's unit.</summary>
    public double Value { get; }

    /// <summary>The fresh errors that it follows from. Empty if it is one itself.</summary>
    public IReadOnlyList<WrongNumber> Causes { get; private set; } = [];

    public bool IsFresh => Causes.Count == 0;

    public List<WrongNumber> Followers { get; } = [];

    public double Reach => Nearness * (1 + 1e-6) * Math.Abs(Value);

    /// <summary>Half a unit in its last figure. It is taken to have three figures or four, as a key is shown with no more.</summary>
    public double Rounding
    {
        get
        {
            var third = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(Value))) - 2);
            var hasThree = Math.Abs(Value / third - Math.Round(Value / third)) < 1e-6;
            return Math.Min(Reach, (hasThree ? third : third / 10) * (0.5 + 1e-6));
        }
    }

    private string? Code => Attempt.Mark.Reasons is [var reason] && reason.Code != Reason.Plain.Code ? reason.Code : null;

    /// <summary>A student's different wrong numbers in one problem. A zero is left out, as it tells of no one's key.</summary>
    public static List<WrongNumber> In(Variant variant, IEnumerable<Attempt> attempts)
    {
        var places = variant.Keys.Index().Where(key => key.Item.Kind == PartKind.Number).ToDictionary(key => key.Item.Part);
        var (found, standing) = (new List<WrongNumber>(), new WrongNumber?[variant.Keys.Count]);
        foreach (var attempt in attempts.Where(attempt => places.ContainsKey(attempt.Part)))
        {
            var (part, key) = places[attempt.Part];
            standing[part] = null;
            if (attempt.Mark.Verdict == Verdict.Correct || NumberIn(attempt.Mark) is not { } value || value == 0 || key.Accepts(value))
            {
                continue;
            }

            var wrong = found.Find(old => old.Part == part && (old.Value == value || !old.IsFresh && AreAlike(old.Value, value)));
            if (wrong is null)
            {
                found.Add(wrong = new WrongNumber(attempt, part, value, key.Value.Value));
                wrong.Trace(standing.OfType<WrongNumber>());
            }

            standing[part] = wrong;
        }

        return found;
    }

    private static double? NumberIn(Mark mark) =>
        double.TryParse(mark.ReadAs?.Split(' ')[0].Replace(',', '.'), CultureInfo.InvariantCulture, out var value) && double.IsNormal(value)
            ? value
            : null;

    private static bool AreAlike(double a, double b) => Math.Abs(a / b - 1) <= Alike;

    // It follows from another if it was carried forward, shows the same named mistake, or is out by the same factor.
    private void Trace(IEnumerable<WrongNumber> standing)
    {
        Causes =
        [
            .. standing
                .Where(other =>
                    (Code == Examiner.CarriedForward ? other.Part < Part : Code is not null && Code == other.Code)
                    || AreAlike(Math.Abs(Value / key), Math.Abs(other.Value / other.key))
                )
                .SelectMany(other => other.IsFresh ? [other] : other.Causes)
                .Distinct(),
        ];
        foreach (var cause in Causes)
        {
            cause.Followers.Add(this);
        }
    }
}
