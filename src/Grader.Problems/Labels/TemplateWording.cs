using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems.Labels;

/// <summary>
/// The wording that a template's statement, questions and options have in every variant. Drawn values are left out, so that a drawn
/// value which happens to equal a constant is not mistaken for that constant.
/// </summary>
internal sealed partial class TemplateWording
{
    private readonly HashSet<string> printedNames;
    private readonly HashSet<string> inlineFormulas;
    private readonly HashSet<string> jointSequences;
    private readonly string searchableText;

    /// <summary>For each number in the text, the ways to read it.</summary>
    private readonly Lazy<List<Quantity[]>> quantities;

    public TemplateWording(Template template)
    {
        var blocks = template.Texts.SelectMany(prose => prose.Fill(ConstantOrEllipsis)).ToList();
        var slots = template.Texts.SelectMany(prose => prose.Slots);
        printedNames = [.. slots.SelectMany(slot => slot.Value?.Names ?? [])];

        var runs = blocks.OfType<Paragraph>().SelectMany(paragraph => paragraph.Runs);
        inlineFormulas = [.. runs.Where(run => run.IsMath).Select(run => WithoutUnderscores(run.Plain))];

        var text = Block.PlainText(blocks);
        searchableText = Searchable(text);
        jointSequences = [.. JointSequence().Matches(text).Select(match => match.Value)];
        quantities = new(() => WrittenQuantities.In(text));
    }

    /// <summary>Whether a <c>{{ }}</c> uses a parameter.</summary>
    public bool Prints(string parameter) => printedNames.Contains(parameter);

    /// <summary>Whether a quantity is written out, in any unit and with either sign.</summary>
    public bool Gives(Quantity quantity) => TimesGiven(quantity) > 0;

    public int TimesGiven(Quantity quantity)
    {
        bool IsTheQuantity(Quantity reading) => HaveSameSize(reading, quantity);
        return quantities.Value.Count(readings => readings.Any(IsTheQuantity));
    }

    /// <summary>Whether a name stands alone between dollar signs.</summary>
    public bool HasSymbol(string name) => inlineFormulas.Contains(WithoutUnderscores(name));

    /// <summary>Whether a joint is named, alone or among others as in <c>$ABC$</c>.</summary>
    public bool HasJoint(string name) => HasSymbol(name) || jointSequences.Any(joints => joints.Contains(name, StringComparison.Ordinal));

    /// <summary>Whether some words occur whole, in any case. The text may have outer_rod2 as "outer rod 2".</summary>
    public bool HasWords(string phrase) => searchableText.Contains(Searchable(phrase), StringComparison.Ordinal);

    /// <summary>Whether two quantities are equal but for their units and signs.</summary>
    public static bool HaveSameSize(Quantity first, Quantity second) =>
        first.Unit.Dimension == second.Unit.Dimension && Approximately.Equal(Math.Abs(first.Si), Math.Abs(second.Si));

    /// <summary>The text in capitals, with one space before and after each word, number and mark.</summary>
    private static string Searchable(string text)
    {
        var tokens = WordNumberOrMark().Matches(text).Select(token => token.Value.ToUpperInvariant());
        return $" {string.Join(' ', tokens)} ";
    }

    private static string WithoutUnderscores(string name) => name.Replace("_", "", StringComparison.Ordinal);

    private static Run ConstantOrEllipsis(Placeholder slot, bool inMath) => new(slot.Value?.Tree is Literal literal ? literal.Text : "…");

    [GeneratedRegex(@"\p{L}+|[0-9]+|[^\s_]")]
    private static partial Regex WordNumberOrMark();

    [GeneratedRegex(@"\b[A-Z][A-Z0-9]+\b")]
    private static partial Regex JointSequence();
}
