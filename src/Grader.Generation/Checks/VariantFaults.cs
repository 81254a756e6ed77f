using Grader.Expressions;
using Grader.Input;
using Grader.Marking;
using Grader.Problems;
using Grader.Problems.Yaml;
using Grader.Rendering;

namespace Grader.Generation.Checks;

/// <summary>Finds what makes a variant unfit to hand out, such as text that cannot be set or a key that cannot be typed.</summary>
internal static class VariantFaults
{
    /// <summary>The reasons why a variant must not be given to a student; none if it may be.</summary>
    public static List<Fault> Of(Drawn drawn, Typesetter typesetter)
    {
        var template = drawn.Variant.Template;
        var presentation = Presentation.Of(drawn.Variant, DecimalMark.Unstated);
        return
        [
            .. drawn.Faults,
            .. presentation.Faults,
            .. InTexts(template, presentation, typesetter),
            .. InOptions(template, presentation),
            .. InSymbols(template, typesetter),
            .. InKeys(drawn.Variant),
        ];
    }

    /// <summary>What cannot be set in a variant's worked solution.</summary>
    public static IEnumerable<Fault> InWorkedSolution(Variant variant, Typesetter typesetter)
    {
        var place = variant.Template.Explanation?.Node?.Place ?? variant.Template.Place;
        var items = WorkedSolution.Of(variant, DecimalMark.Unstated).Steps.SelectMany(step => step.Items);
        return typesetter.Faults(items.SelectMany(BlocksOf)).Select(cause => new Fault(place, $"in the worked solution, {cause}"));
    }

    private static IEnumerable<Block> BlocksOf(StepItem item) =>
        item switch
        {
            Remark remark => remark.Blocks,
            Equation equation => equation.Pieces.Select(piece => new DisplayMath(piece)),
            _ => [],
        };

    private static List<Fault> InTexts(Template template, Presentation presentation, Typesetter typesetter)
    {
        var faults = new List<Fault>();
        void Check(IEnumerable<Block> text, YamlNode? node) =>
            faults.AddRange(typesetter.Faults(text).Select(cause => FaultAt(template, node, cause)));
        Check(presentation.Statement, template.Statement.Node);
        foreach (var (part, question) in template.Parts.Zip(presentation.Questions))
        {
            Check(question.Ask, part.Ask.Node);
            foreach (var option in question.Options)
            {
                Check(option, part.Value.Node);
            }
        }

        return faults;
    }

    private static IEnumerable<Fault> InOptions(Template template, Presentation presentation)
    {
        foreach (var (part, question) in template.Parts.Zip(presentation.Questions))
        {
            if (question.Options.DistinctBy(Block.PlainText).Count() < question.Options.Count)
            {
                yield return FaultAt(template, part.Value.Node, "two options read the same.");
            }
        }
    }

    private static IEnumerable<Fault> InSymbols(Template template, Typesetter typesetter)
    {
        var ofParameters = template.Parameters.Select(parameter => (parameter.Node, parameter.Symbol));
        var ofUnknowns = template.Unknowns.Select(unknown => (unknown.Node, unknown.Symbol));
        foreach (var (node, symbol) in ofParameters.Concat(ofUnknowns))
        {
            if (symbol is null)
            {
                continue;
            }

            foreach (var cause in typesetter.Faults([new DisplayMath(symbol)]))
            {
                yield return FaultAt(template, node, cause);
            }
        }
    }

    private static IEnumerable<Fault> InKeys(Variant variant)
    {
        foreach (var (part, key) in variant.Template.Parts.Zip(variant.Keys))
        {
            if (Marker.Mark(key, key.Shown, DecimalMark.Unstated).Verdict != Verdict.Correct)
            {
                var cause = $"the key, typed as {key.Shown}, would not be marked correct. Choose another unit.";
                yield return FaultAt(variant.Template, part.Value.Node, cause);
            }
        }
    }

    private static Fault FaultAt(Template template, YamlNode? node, string cause) => node?.Fault(cause) ?? new Fault(template.Place, cause);
}
