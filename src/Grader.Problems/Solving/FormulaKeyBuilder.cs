using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Solving;

/// <summary>Makes the key of a part that asks for a formula, by solving the model again at other values of the part's symbols.</summary>
internal sealed class FormulaKeyBuilder(Part part, TemplateInstance solved)
{
    private const int SampleCount = 6;
    private const int SamplesAtRealSizes = 2;

    /// <summary>
    /// How many scattered sets of the symbols' values are tried around the scaled sizes, and again around the real sizes.
    /// </summary>
    private const int TriesAroundCentre = 24;

    /// <summary>The share by which the closed form itself may differ from the model.</summary>
    private const double ClosedFormTolerance = 1e-4;

    /// <summary>A value is too near zero to be a sample if it is at most this share of the quantities that it is computed from.</summary>
    private const double NearZero = 1e-3;

    /// <param name="usual">The tolerance of a part that has none of its own.</param>
    public FormulaKey Build(Tolerance usual)
    {
        var samples = TakeSamples();
        var closedForm = part.ClosedForm is { } written ? AuthorsClosedForm(written) : PowerLawThrough(samples[0]);
        if (closedForm is not null && MatchesAllSamples(closedForm, samples))
        {
            return new FormulaKey(closedForm, samples, (part.Tolerance ?? usual).Amount.Si);
        }

        if (part.ClosedForm is not null)
        {
            throw part.ClosedForm.Node.Error("this does not agree with the model at other values of the symbols.");
        }

        throw part.Node.Error(
            "the value is not a number times powers of the symbols. "
                + "Check that 'symbols' names all that it depends on, or give a 'closed_form'."
        );
    }

    private List<FormulaKey.Sample> TakeSamples()
    {
        // Some samples keep the real sizes, because a force that is scaled to one newton may be negligible beside a force that is not a
        // symbol.
        var atScaledSizes = SamplesAround(WellScaledSizes(), firstTry: 1).Take(SampleCount - SamplesAtRealSizes);
        var atRealSizes = SamplesAround(RealSizes(), firstTry: TriesAroundCentre);
        var samples = atScaledSizes.Concat(atRealSizes).Take(SampleCount).ToList();
        if (samples.Count < SampleCount)
        {
            throw part.Node.Error("the value is zero, or the model cannot be solved in the same way, at values of the symbols near these.");
        }

        return samples;
    }

    private IEnumerable<FormulaKey.Sample> SamplesAround(Dictionary<string, double> centre, int firstTry)
    {
        foreach (var tryNumber in Enumerable.Range(firstTry, TriesAroundCentre))
        {
            if (SampleAt(Scattered(centre, tryNumber)) is { } sample)
            {
                yield return sample;
            }
        }
    }

    // Moves each symbol's value from the centre by up to a fifth. The fractional parts of the multiples of an irrational number (a Weyl
    // sequence) are evenly spread. Each symbol uses a different cube root, so that the symbols do not move together.
    private Dictionary<string, double> Scattered(Dictionary<string, double> centre, int tryNumber)
    {
        var scattered = new Dictionary<string, double>();
        foreach (var (index, symbol) in part.Symbols.Index())
        {
            var fraction = tryNumber * Math.Cbrt(2 + 7 * index) % 1;
            scattered.Add(symbol.Name, centre[symbol.Name] * (0.8 + 0.4 * fraction));
        }

        return scattered;
    }

    /// <summary>
    /// The part's value at these values of its symbols. Null if the model cannot be solved there, if the closed gaps or slack members
    /// differ from the variant's, or if the value is near zero.
    /// </summary>
    private FormulaKey.Sample? SampleAt(IReadOnlyDictionary<string, double> symbols)
    {
        var derived = solved.Template.DerivedFrom(symbols.Keys);
        var unchanged = solved.Values.Where(value => !derived.Contains(value.Key) && !symbols.ContainsKey(value.Key));
        try
        {
            var trial = UnknownFinder.Solve(new TemplateInstance(solved.Template, unchanged.Concat(symbols)));
            var hasSameGaps = ContactState.ClosedGaps(solved).SetEquals(ContactState.ClosedGaps(trial));
            var hasSameSlack = ContactState.SlackMembers(solved).SetEquals(ContactState.SlackMembers(trial));
            var value = trial.Value(part.Value);
            var isUsable = hasSameGaps && hasSameSlack && Math.Abs(value) > NearZero * Magnitudes.Of(trial, part.Value.Tree, part.Node);
            return isUsable ? new FormulaKey.Sample(symbols, value) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private Dictionary<string, double> RealSizes() =>
        part.Symbols.ToDictionary(symbol => symbol.Name, symbol => solved.Values[symbol.Name]);

    // With real sizes F/EA is tiny, so a wrong term of that size in an answer would go unnoticed. A linear model is valid at any sizes, so
    // its symbols are scaled to make forces about one newton.
    private Dictionary<string, double> WellScaledSizes()
    {
        var sizes = RealSizes();
        if (!IsModelLinear())
        {
            return sizes;
        }

        var lengths = part.Symbols.Where(symbol => symbol.Dimension == Dimension.Length);
        var longest = lengths.Select(symbol => Math.Abs(sizes[symbol.Name])).DefaultIfEmpty(1).Max();
        foreach (var symbol in part.Symbols)
        {
            if (ScaledSize(symbol.Dimension, longest) is { } size)
            {
                sizes[symbol.Name] = Math.CopySign(size, sizes[symbol.Name]);
            }
        }

        return sizes;
    }

    private bool IsModelLinear()
    {
        var model = solved.Template.Model;
        return model != Model.None
            && model.Gaps.Count == 0
            && solved.Template.Unknowns.Count == 0
            && model.Members.All(member => member.Carries == Carries.Both);
    }

    /// <summary>
    /// The size that a quantity of this dimension has when it is built from one newton, one degree and the given length. Null if the
    /// quantity should keep its real size.
    /// </summary>
    private static double? ScaledSize(Dimension dimension, double length)
    {
        foreach (var forcePower in new[] { 1, -1 })
        {
            for (var lengthPower = -3; lengthPower <= 3; lengthPower++)
            {
                if (Dimension.Force.Pow(forcePower) * Dimension.Length.Pow(lengthPower) == dimension)
                {
                    return Math.Pow(length, lengthPower);
                }
            }
        }

        if (dimension == Dimension.Area)
        {
            return length * length;
        }

        return dimension.HasTemperature ? 1 : null;
    }

    private string? PowerLawThrough(FormulaKey.Sample sample) => ClosedForms.PowerLaw(sample, symbols => SampleAt(symbols)?.Value);

    /// <summary>The author's formula, with a number in place of each name that is not one of the symbols.</summary>
    private string AuthorsClosedForm(Formula written) =>
        FormulaText.Of(new StudentFormulas(solved).WithoutSigns(written.Tree), name => SymbolOrNumber(name, written.Node));

    private string SymbolOrNumber(string name, YamlNode node)
    {
        if (name == "pi" || part.Symbols.Any(symbol => symbol.Name == name))
        {
            return name;
        }

        var value = solved.Value(new Name(name), node);
        return value < 0 ? $"({Numerals.Exact(value)})" : Numerals.Exact(value);
    }

    private bool MatchesAllSamples(string closedForm, List<FormulaKey.Sample> samples)
    {
        var strictKey = new FormulaKey(closedForm, samples, ClosedFormTolerance);
        return AnswerReader.Read(closedForm, part.Form) is Reading.Formula formula && strictKey.Accepts(formula);
    }
}
