using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>
/// What a template's statement, questions and options say in every variant. Drawn values are left out, so that one which
/// happens to equal a constant is not taken for it.
/// </summary>
internal sealed partial class Wording
{
    private readonly HashSet<string> printed;
    private readonly HashSet<string> formulas;
    private readonly HashSet<string> jointRuns;
    private readonly string words;
    private readonly Lazy<List<Quantity[]>> quantities;

    public Wording(Template template)
    {
        var blocks = template.Texts.SelectMany(prose => prose.Fill(ConstantOnly)).ToList();
        var runs = blocks.OfType<Paragraph>().SelectMany(paragraph => paragraph.Runs);
        printed = [.. template.Texts.SelectMany(prose => prose.Slots).SelectMany(slot => slot.Value?.Names ?? [])];
        formulas = [.. runs.Where(run => run.IsMath).Select(run => WithoutUnderscores(run.Plain))];
        var text = Block.PlainText(blocks);
        words = Spaced(text);
        jointRuns = [.. JointNames().Matches(text).Select(run => run.Value)];
        quantities = new(() => [.. NumberWithUnit().Matches(text).Select(Readings)]);
    }

    /// <summary>Whether a <c>{{ }}</c> uses a parameter.</summary>
    public bool Prints(string parameter) => printed.Contains(parameter);

    /// <summary>Whether a quantity is written out, in any unit and with either sign.</summary>
    public bool Gives(Quantity quantity) => TimesGiven(quantity) > 0;

    public int TimesGiven(Quantity quantity) => quantities.Value.Count(readings => readings.Any(read => AreAlike(read, quantity)));

    /// <summary>Whether a name stands alone between dollar signs.</summary>
    public bool HasSymbol(string name) => formulas.Contains(WithoutUnderscores(name));

    /// <summary>Whether a joint is named, alone or among others as in <c>$ABC$</c>.</summary>
    public bool HasJoint(string name) => HasSymbol(name) || jointRuns.Any(run => run.Contains(name, StringComparison.Ordinal));

    /// <summary>Whether some words occur whole, in any case. The text may have outer_rod2 as "outer rod 2".</summary>
    public bool HasWords(string phrase) => words.Contains(Spaced(phrase), StringComparison.Ordinal);

    public static bool AreAlike(Quantity first, Quantity second) =>
        first.Unit.Dimension == second.Unit.Dimension && Slant.Same(Math.Abs(first.Si), Math.Abs(second.Si));

    private static string Spaced(string text) => $" {string.Join(' ', Token().Matches(text).Select(t => t.Value.ToUpperInvariant()))} ";

    private static string WithoutUnderscores(string name) => name.Replace("_", "", StringComparison.Ordinal);

    private static Run ConstantOnly(Slot slot, bool inMath) => new(slot.Value?.Tree is Literal literal ? literal.Text : "…");

    // 1,200 may be 1200 or 1.2, as the text does not say which decimal mark it uses.
    private static Quantity[] Readings(Match match)
    {
        Effort.Spend(100);
        var digits = match.Groups["digits"].Value.Replace(" ", "", StringComparison.Ordinal);
        var power = match.Groups["power"].Value.Normalize(NormalizationForm.FormKC).Replace('−', '-');
        var exponent = power.Length == 0 ? "" : "e" + power;
        var unit = UnitOf(match.Groups["unit"].Value);
        var readings = new List<Quantity>();
        foreach (var number in new[] { digits.Replace(",", "", StringComparison.Ordinal), digits.Replace(',', '.') })
        {
            if (double.TryParse(number + exponent, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
            {
                readings.Add(new Quantity(value, unit));
            }
        }

        return [.. readings];
    }

    private static Unit UnitOf(string written)
    {
        var spelt = written
            .Replace("degrees", "deg", StringComparison.Ordinal)
            .Replace("°", "deg", StringComparison.Ordinal)
            .Replace("²", "^2", StringComparison.Ordinal)
            .Replace("³", "^3", StringComparison.Ordinal)
            .Replace('·', '*');
        try
        {
            return Unit.Parse(spelt);
        }
        catch (ExpressionException)
        {
            // It is only the next word of the sentence.
            return Unit.None;
        }
    }

    [GeneratedRegex(
        @"(?<![0-9A-Za-z_.,^])(?<digits>[0-9]+(?: [0-9]{3}(?![0-9]))*(?:[.,][0-9]+)*)"
            + @"(?:(?: ?× ?10\^?|e)(?<power>[-−⁻]?[0-9⁰¹²³⁴-⁹]{1,3}))?[ -]?(?<unit>[%°µ/A-Za-z][°/^·²³A-Za-z0-9]*)?"
    )]
    private static partial Regex NumberWithUnit();

    [GeneratedRegex(@"\p{L}+|[0-9]+|[^\s_]")]
    private static partial Regex Token();

    [GeneratedRegex(@"\b[A-Z][A-Z0-9]+\b")]
    private static partial Regex JointNames();
}
