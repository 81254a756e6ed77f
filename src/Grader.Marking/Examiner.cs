using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Input;
using Grader.Marking.Mistakes;
using Grader.Problems;
using Grader.Problems.Templates;

namespace Grader.Marking;

/// <summary>
/// Marks a variant's answers as a teacher would: a wrong number may follow from an earlier slip, or show a known mistake.
/// </summary>
/// <param name="credit">The share of a part's points that each reason earns. If carried-forward is not listed, it earns half.</param>
public sealed class Examiner(Variant variant, DecimalMark decimalMark, IReadOnlyDictionary<string, double>? credit = null)
{
    public const string CarriedForward = "carried-forward";

    public const double UsualCarriedCredit = 0.5;

    private readonly Lazy<Diagnosis> diagnosis = new(() => new Diagnosis(variant));

    public Examiner(Variant variant, Assignment assignment)
        : this(variant, assignment.DecimalMark, assignment.Credit) { }

    /// <summary>The reasons that an assignment may give credit for.</summary>
    public static IReadOnlyList<string> Creditable { get; } = [CarriedForward, .. Mistake.All.Select(mistake => mistake.Code)];

    /// <exception cref="InputException">The assignment gives credit for a reason that does not exist.</exception>
    public static Assignment Vetted(Assignment assignment)
    {
        if (assignment.Credit.Keys.Except(Creditable).FirstOrDefault() is { } unknown)
        {
            var hint = Spelling.Hint(unknown, Creditable);
            throw assignment.CreditPlace.Error($"credit: there is no reason called {Fault.Quote(unknown)}.{hint}");
        }

        return assignment;
    }

    /// <param name="answers">The typed answers, by part name. A part that is left out is blank.</param>
    /// <param name="before">The latest mark of each part that was answered earlier.</param>
    public Marks Mark(IReadOnlyDictionary<string, string> answers, IReadOnlyDictionary<string, Mark>? before = null)
    {
        var byKeyAlone = new Dictionary<string, Mark>();
        foreach (var key in variant.Keys)
        {
            var typed = answers.GetValueOrDefault(key.Part, "");
            byKeyAlone.Add(key.Part, Marker.Mark(key, typed, decimalMark));
        }

        var latest = Latest(before, byKeyAlone);
        var parts = variant.Keys.ToDictionary(key => key.Part, key => Explain(key, byKeyAlone[key.Part], latest));
        return new Marks(Marker.Score(variant.Template, part => parts[part].Score), parts);
    }

    /// <summary>Marks the answer to one part.</summary>
    /// <param name="others">The latest mark of each of the other parts that has one.</param>
    public Mark Mark(Key key, string typed, string unitColumn, IReadOnlyDictionary<string, Mark> others) =>
        Explain(key, Marker.Mark(key, typed, decimalMark, unitColumn), others);

    /// <summary>The latest mark of each part. A newer mark replaces an earlier one only if its answer could be read.</summary>
    public static Dictionary<string, Mark> Latest(IReadOnlyDictionary<string, Mark>? before, IEnumerable<KeyValuePair<string, Mark>> newer)
    {
        var earlier = before?.AsEnumerable() ?? [];
        var latest = new Dictionary<string, Mark>();
        foreach (var (part, mark) in earlier.Concat(newer))
        {
            if (mark.IsJudged)
            {
                latest[part] = mark;
            }
        }

        return latest;
    }

    private static double AnswerInSi(Mark mark) => Quantity.Parse(mark.ReadAs!.Replace(',', '.')).Si;

    private static bool AsksAboutAny(Part choice, IReadOnlyList<string> results)
    {
        var calls = choice.Formulas.SelectMany(condition => condition.Tree.All()).OfType<Call>();
        return calls.Any(call => results.Contains(call.Function));
    }

    /// <summary>The mark with a better reason, where one can be found, and with the credit that its reason earns.</summary>
    /// <param name="latest">The latest mark of each part that has one.</param>
    private Mark Explain(Key key, Mark mark, IReadOnlyDictionary<string, Mark> latest)
    {
        // A better reason is looked for only when the answer is a wrong number and the marker gave just the general reason.
        if (mark.Verdict != Verdict.Incorrect || !mark.Reasons.Contains(Reason.Plain))
        {
            return WithCredit(mark);
        }

        var answer = AnswerInSi(mark);
        var part = variant.Template.Parts.First(candidate => candidate.Name == key.Part);
        var slips = SlipsBefore(part, latest);
        if (slips.Count > 0 && FollowThrough.FindSource(diagnosis.Value, part, answer, slips) is { } source)
        {
            return WithCredit(mark with { Reasons = [CarriedFeedback.StillWrong(variant.Template, source.Name)] });
        }

        var mistake = Mistake.All.FirstOrDefault(known => known.Explains(diagnosis.Value, part, answer));
        if (mistake is null || GivesAwayOpenChoice(mistake, latest))
        {
            return mark;
        }

        return WithCredit(mark with { Reasons = [new Reason(mistake.Code, mistake.Text)] });
    }

    private List<EarlierSlip> SlipsBefore(Part part, IReadOnlyDictionary<string, Mark> latest)
    {
        var slips = new List<EarlierSlip>();
        foreach (var earlier in variant.Template.Parts.TakeWhile(other => other != part))
        {
            var mark = latest.GetValueOrDefault(earlier.Name);
            if (earlier.Kind == PartKind.Number && mark is { IsJudged: true, Verdict: not Verdict.Correct })
            {
                slips.Add(new EarlierSlip(earlier, AnswerInSi(mark)));
            }
        }

        return slips;
    }

    // A hint about a gap or a limit is withheld if it would reveal the answer to a choice that the student has not yet got right.
    private bool GivesAwayOpenChoice(Mistake mistake, IReadOnlyDictionary<string, Mark> latest)
    {
        var choices = variant.Template.Parts.Where(part => part.Kind == PartKind.Choice);
        var openChoices = choices.Where(choice => latest.GetValueOrDefault(choice.Name)?.Verdict != Verdict.Correct);
        return openChoices.Any(choice => AsksAboutAny(choice, mistake.Reveals));
    }

    private Mark WithCredit(Mark mark)
    {
        var code = mark is { Verdict: Verdict.Incorrect, Reasons: [var only] } ? only.Code : "";
        var share = CreditFor(code);
        return share > 0 ? mark with { Verdict = Verdict.Partial, Score = share } : mark;
    }

    private double CreditFor(string reasonCode)
    {
        if (credit is not null && credit.TryGetValue(reasonCode, out var granted))
        {
            return granted;
        }

        return reasonCode == CarriedForward ? UsualCarriedCredit : 0;
    }
}
