using System.Globalization;
using Grader.Marking;
using Grader.Problems;

namespace Grader.Courses.Statistics;

/// <summary>A wrong answer to a numeric part, and the student's other wrong answers that would account for it.</summary>
internal sealed class WrongNumber
{
    /// <summary>
    /// A key matches if it is within this share of the answer. Working that is rounded to three figures is off by about this much.
    /// </summary>
    private const double Nearness = 0.005;

    /// <summary>Two numbers within this share of each other may be the same value, rounded in different ways.</summary>
    public const double Alike = 2 * Nearness;

    private readonly double key;

    private WrongNumber(Attempt attempt, int part, double value, double key)
    {
        Attempt = attempt;
        Part = part;
        Value = value;
        this.key = key;
    }

    public Attempt Attempt { get; }

    /// <summary>Its index among the problem's parts, from 0.</summary>
    public int Part { get; }

    /// <summary>In the part's unit.</summary>
    public double Value { get; }

    /// <summary>The original errors that it follows from. Empty if it is one itself.</summary>
    public IReadOnlyList<WrongNumber> Causes { get; private set; } = [];

    public bool IsOriginalError => Causes.Count == 0;

    public List<WrongNumber> Followers { get; } = [];

    /// <summary>How far a key may lie from it, and still match.</summary>
    public double Reach => Nearness * (1 + 1e-6) * Math.Abs(Value);

    /// <summary>
    /// Half a unit in the answer's last significant figure, but no more than <see cref="Reach"/>. The answer is taken to have three or four
    /// figures, as keys are shown with no more.
    /// </summary>
    public double Rounding
    {
        get
        {
            var third = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(Value))) - 2);
            var hasThree = Math.Abs(Value / third - Math.Round(Value / third)) < 1e-6;
            return Math.Min(Reach, (hasThree ? third : third / 10) * (0.5 + 1e-6));
        }
    }

    /// <summary>The code of the reason given for the answer, such as a named mistake; null if there is no specific reason.</summary>
    private string? Code => Attempt.Mark.Reasons is [var reason] && reason.Code != Reason.Plain.Code ? reason.Code : null;

    /// <summary>A student's distinct wrong numbers in one problem. Zeros are left out, as a zero does not point to anyone's key.</summary>
    public static List<WrongNumber> In(Variant variant, IEnumerable<Attempt> attempts)
    {
        var places = variant.Keys.Index().Where(key => key.Item.Kind == PartKind.Number).ToDictionary(key => key.Item.Part);
        var found = new List<WrongNumber>();

        // For each part, its latest answer if that is wrong.
        var standing = new WrongNumber?[variant.Keys.Count];
        foreach (var attempt in attempts.Where(attempt => places.ContainsKey(attempt.Part)))
        {
            var (part, key) = places[attempt.Part];
            standing[part] = null;
            if (attempt.Mark.Verdict == Verdict.Correct || NumberIn(attempt.Mark) is not { } value || value == 0 || key.Accepts(value))
            {
                continue;
            }

            var wrong = found.Find(old => old.Part == part && old.IsSameAs(value));
            if (wrong is null)
            {
                wrong = new WrongNumber(attempt, part, value, key.Value.Value);
                found.Add(wrong);
                wrong.FindCauses(standing.OfType<WrongNumber>());
            }

            standing[part] = wrong;
        }

        return found;
    }

    private static double? NumberIn(Mark mark)
    {
        var numeral = mark.ReadAs?.Split(' ')[0].Replace(',', '.');
        var isNumber = double.TryParse(numeral, CultureInfo.InvariantCulture, out var value);
        return isNumber && double.IsNormal(value) ? value : null;
    }

    private static bool AreAlike(double a, double b) => Math.Abs(a / b - 1) <= Alike;

    // An answer that follows from another error may differ a little each time it is worked out, so it need only be close.
    private bool IsSameAs(double value) => Value == value || (!IsOriginalError && AreAlike(Value, value));

    private bool FollowsFrom(WrongNumber other)
    {
        var isCarriedForward = Code == Examiner.CarriedForward && other.Part < Part;
        var isSameMistake = Code is not (null or Examiner.CarriedForward) && Code == other.Code;
        var isOutBySameFactor = AreAlike(Math.Abs(Value / key), Math.Abs(other.Value / other.key));
        return isCarriedForward || isSameMistake || isOutBySameFactor;
    }

    private void FindCauses(IEnumerable<WrongNumber> standing)
    {
        var originalErrors = standing.Where(FollowsFrom).SelectMany(other => other.IsOriginalError ? [other] : other.Causes);
        Causes = [.. originalErrors.Distinct()];
        foreach (var cause in Causes)
        {
            cause.Followers.Add(this);
        }
    }
}
