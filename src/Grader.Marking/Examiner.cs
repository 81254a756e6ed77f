using Grader.Expressions;
using Grader.Input;
using Grader.Problems;

namespace Grader.Marking;

/// <summary>Marks a variant's answers as a teacher would: a wrong number may follow from an earlier slip, or show a known mistake.</summary>
/// <param name="credit">The share of the points that each reason earns; carried-forward earns half unless it is named.</param>
public sealed class Examiner(Variant variant, DecimalMark decimalMark, IReadOnlyDictionary<string, double>? credit = null)
{
    public const string CarriedForward = "carried-forward";

    public const double UsualCarriedCredit = 0.5;

    private readonly Lazy<Diagnosis> diagnosis = new(() => new Diagnosis(variant));

    public Examiner(Variant variant, Assignment assignment)
        : this(variant, assignment.DecimalMark, assignment.Credit) { }

    /// <summary>The reasons that an assignment may give credit for.</summary>
    public static IReadOnlyList<string> Creditable { get; } = [CarriedForward, .. Mistake.All.Select(mistake => mistake.Code)];

    /// <exception cref="InputException">The assignment gives credit for a reason that there is not.</exception>
    public static Assignment Vetted(Assignment assignment) =>
        assignment.Credit.Keys.Except(Creditable).FirstOrDefault() is { } unknown
            ? throw assignment.CreditPlace.Error(
                $"credit: there is no reason called {Fault.Quote(unknown)}.{Spelling.Hint(unknown, Creditable)}"
            )
            : assignment;

    /// <param name="answers">By part. A part that is left out is blank.</param>
    /// <param name="before">The latest mark of each part that was answered earlier.</param>
    public Marks Mark(IReadOnlyDictionary<string, string> answers, IReadOnlyDictionary<string, Mark>? before = null)
    {
        var plain = variant.Keys.ToDictionary(
            key => key.Part,
            key => Marker.Mark(key, answers.GetValueOrDefault(key.Part, ""), decimalMark)
        );
        var standing = Latest(before, plain);
        var parts = variant.Keys.ToDictionary(key => key.Part, key => Explained(key, plain[key.Part], standing));
        return new Marks(Marker.Score(variant.Template, part => parts[part].Score), parts);
    }

    /// <summary>One answer.</summary>
    /// <param name="others">The latest mark of each of the other parts that has one.</param>
    public Mark Mark(Key key, string typed, string unitColumn, IReadOnlyDictionary<string, Mark> others) =>
        Explained(key, Marker.Mark(key, typed, decimalMark, unitColumn), others);

    /// <summary>Earlier marks, replaced by those of newer answers that could be read.</summary>
    public static Dictionary<string, Mark> Latest(
        IReadOnlyDictionary<string, Mark>? before,
        IEnumerable<KeyValuePair<string, Mark>> newer
    ) =>
        (before?.AsEnumerable() ?? [])
            .Concat(newer)
            .Where(mark => mark.Value.IsJudged)
            .GroupBy(mark => mark.Key)
            .ToDictionary(marks => marks.Key, marks => marks.Last().Value);

    private static double ValueIn(Mark mark) => Quantity.Parse(mark.ReadAs!.Replace(',', '.')).Si;

    private Mark Explained(Key key, Mark mark, IReadOnlyDictionary<string, Mark> standing)
    {
        // Only a wrong number of which the marker knows nothing more is looked into.
        if (mark.Verdict != Verdict.Incorrect || !mark.Reasons.Contains(Reason.Plain))
        {
            return Credited(mark);
        }

        var (parts, answer) = (variant.Template.Parts, ValueIn(mark));
        var part = parts.First(p => p.Name == key.Part);
        List<(Part, double)> slips =
        [
            .. parts
                .TakeWhile(earlier => earlier != part)
                .Where(earlier =>
                    earlier.Kind == PartKind.Number
                    && standing.GetValueOrDefault(earlier.Name) is { IsJudged: true, Verdict: not Verdict.Correct }
                )
                .Select(earlier => (earlier, ValueIn(standing[earlier.Name]))),
        ];
        if (slips.Count > 0 && new FollowThrough(diagnosis.Value).Source(part, answer, slips) is { } source)
        {
            return Credited(mark with { Reasons = [CarriedFeedback.StillWrong(variant.Template, source.Name)] });
        }

        // A hint about a gap or a limit would answer a choice that is still open.
        bool Settles(Mistake mistake) =>
            parts.Any(choice =>
                choice.Kind == PartKind.Choice
                && standing.GetValueOrDefault(choice.Name)?.Verdict != Verdict.Correct
                && choice
                    .Formulas.SelectMany(when => when.Tree.All())
                    .Any(node => node is Call call && mistake.Reveals.Contains(call.Function))
            );
        return Mistake.All.FirstOrDefault(mistake => mistake.Explains(diagnosis.Value, part, answer)) is { } found && !Settles(found)
            ? Credited(mark with { Reasons = [new Reason(found.Code, found.Text)] })
            : mark;
    }

    private Mark Credited(Mark mark)
    {
        var code = mark is { Verdict: Verdict.Incorrect, Reasons: [var only] } ? only.Code : "";
        var share =
            credit is not null && credit.TryGetValue(code, out var granted) ? granted
            : code == CarriedForward ? UsualCarriedCredit
            : 0;
        return share > 0 ? mark with { Verdict = Verdict.Partial, Score = share } : mark;
    }
}
