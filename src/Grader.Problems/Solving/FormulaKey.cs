using Grader.Expressions;
using Grader.Input;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>The right formula: the model's answer at several values of the symbols, and a closed form that gives them all.</summary>
/// <param name="ClosedForm">As a student could type it.</param>
/// <param name="Tolerance">The share by which a formula may be off at each sample.</param>
public sealed record FormulaKey(string ClosedForm, IReadOnlyList<FormulaKey.Sample> Samples, double Tolerance)
{
    private const int Wanted = 6;
    private const int AtRealSizes = 2;
    private const int Tries = 24;

    /// <summary>Whether a formula, times a factor, gives every sample.</summary>
    public bool Accepts(Reading.Formula formula, double factor = 1) =>
        Samples.All(sample =>
            Math.Abs(factor * formula.Evaluate(sample.Symbols) - sample.Value) <= Tolerance * (1 + 1e-9) * Math.Abs(sample.Value)
        );

    internal static Key Of(Part part, Instance solved, Key number, Tolerance usual)
    {
        IEnumerable<Sample> Around(Dictionary<string, double> centre, int first) =>
            Enumerable.Range(first, Tries).Select(i => Take(part, solved, Scattered(part, centre, i))).OfType<Sample>();

        // Scaled symbols can be lost beside a force that is not a symbol, so some samples keep the real sizes.
        var samples = Around(WellScaled(part, solved), 1)
            .Take(Wanted - AtRealSizes)
            .Concat(Around(part.Symbols.ToDictionary(s => s.Name, s => solved.Values[s.Name]), Tries))
            .Take(Wanted)
            .ToList();
        if (samples.Count < Wanted)
        {
            throw part.Node.Error("the value is zero, or the model cannot be solved in the same way, at values of the symbols near these.");
        }

        var text = part.ClosedForm is { } written
            ? FormulaText.Of(new Forms(solved).WithoutSigns(written.Tree), name =>
                name == "pi" || part.Symbols.Any(symbol => symbol.Name == name) ? name : Number(solved.Value(new Name(name), written.Node))
            )
            : ClosedForms.PowerLaw(samples[0], symbols => Take(part, solved, symbols)?.Value);
        var key = new FormulaKey(text ?? "", samples, (part.Tolerance ?? usual).Amount.Si);
        return
            text is not null
            && AnswerReader.Read(text, part.Form) is Reading.Formula formula
            && (key with { Tolerance = 1e-4 }).Accepts(formula)
            ? number with
            {
                Formula = key,
                Symbols = part.Symbols,
            }
            : throw (
                part.ClosedForm?.Node.Error("this does not agree with the model at other values of the symbols.")
                ?? part.Node.Error(
                    "the value is not a number times powers of the symbols. Check that 'symbols' names all that it depends on, or give a 'closed_form'."
                )
            );
    }

    private static string Number(double value) => value < 0 ? $"({Numerals.Exact(value)})" : Numerals.Exact(value);

    // With real sizes F/EA is tiny, and a wrong term in it would go unseen. A linear model takes any sizes, so forces are made one newton.
    private static Dictionary<string, double> WellScaled(Part part, Instance solved)
    {
        var model = solved.Template.Model;
        var isLinear =
            model != Model.None
            && model.Gaps.Count == 0
            && solved.Template.Unknowns.Count == 0
            && model.Members.All(member => member.Carries == Carries.Both);
        var length = part
            .Symbols.Where(s => s.Dimension == Dimension.Length)
            .Select(s => Math.Abs(solved.Values[s.Name]))
            .DefaultIfEmpty(1)
            .Max();
        double? Scale(Dimension dimension) =>
            (
                from force in new[] { 1, -1 }
                from power in Enumerable.Range(-3, 7)
                where Dimension.Force.Pow(force) * Dimension.Length.Pow(power) == dimension
                select (double?)Math.Pow(length, power)
            ).FirstOrDefault()
            ?? (
                dimension == Dimension.Area ? length * length
                : dimension.HasTemperature ? 1
                : null
            );
        return part.Symbols.ToDictionary(
            s => s.Name,
            s => solved.Values[s.Name] is var real && isLinear && Scale(s.Dimension) is { } scale ? Math.CopySign(scale, real) : real
        );
    }

    // Weyl's sequences scatter each symbol evenly and independently, by up to a fifth.
    private static Dictionary<string, double> Scattered(Part part, Dictionary<string, double> centre, int number) =>
        part
            .Symbols.Index()
            .ToDictionary(s => s.Item.Name, s => centre[s.Item.Name] * (0.8 + 0.4 * (number * Math.Cbrt(2 + 7 * s.Index) % 1)));

    private static Sample? Take(Part part, Instance solved, IReadOnlyDictionary<string, double> symbols)
    {
        var derived = solved.Template.DerivedFrom(symbols.Keys);
        try
        {
            var values = solved.Values.Where(value => !derived.Contains(value.Key) && !symbols.ContainsKey(value.Key)).Concat(symbols);
            var other = Finder.Solve(new Instance(solved.Template, values));
            var hasSameGaps = ContactState.ClosedGaps(solved).SetEquals(ContactState.ClosedGaps(other));
            var hasSameSlack = ContactState.SlackMembers(solved).SetEquals(ContactState.SlackMembers(other));
            var value = other.Value(part.Value);
            return hasSameGaps && hasSameSlack && Math.Abs(value) > 1e-3 * Magnitudes.Of(other, part.Value.Tree, part.Node)
                ? new Sample(symbols, value)
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>All in SI.</summary>
    public sealed record Sample(IReadOnlyDictionary<string, double> Symbols, double Value);
}
