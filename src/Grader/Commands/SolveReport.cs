using Grader.Expressions;
using Grader.Output;
using Grader.Problems;

namespace Grader.Commands;

/// <summary>Prints what <c>solve</c> shows of one variant: its givens, its keys, and any steps.</summary>
internal sealed class SolveReport(Variant variant, List<PlainTextStep> steps, Terminal terminal)
{
    private const int FiguresOfFindings = 4;

    public void PrintText()
    {
        terminal.PrintLine($"{variant.Template.Title} ({variant.Template.Name}, seed {variant.Seed})");
        PrintGivens();
        PrintKeys();
        PrintGoverningLimits();
        PrintSteps();
        terminal.PrintLine("");
    }

    public void PrintJson() =>
        terminal.PrintJson(
            new
            {
                Template = variant.Template.Name,
                variant.Seed,
                Givens = variant.Givens.ToDictionary(given => given.Key, given => QuantityJson(given.Value)),
                variant.Materials,
                variant.Template.Cases,
                Found = variant.Findings().ToDictionary(finding => finding.Name, FindingJson),
                Steps = steps.Select(StepJson),
                Parts = variant.Keys.ToDictionary(key => key.Part, KeyJson),
            }
        );

    private void PrintGivens()
    {
        var words = variant.Template.Cases.Concat(variant.Materials);
        List<string[]> rows =
        [
            .. words.Select(word => new[] { word.Key, word.Value }),
            .. variant.Givens.Select(given => new[] { given.Key, given.Value.ToString() }),
        ];
        if (rows.Count > 0)
        {
            terminal.PrintLine("");
            terminal.PrintTable(["Given", "Value"], rows);
        }
    }

    private void PrintKeys()
    {
        terminal.PrintLine("");
        var questions = Presentation.Of(variant, DecimalMark.Unstated).Questions;
        terminal.PrintTable(["Part", "Key", "Accepted", "Asks for"], questions.SelectMany(KeyRows));
    }

    /// <summary>A row for the part, and one more for each option of a choice.</summary>
    private static IEnumerable<string[]> KeyRows(Question question)
    {
        var key = question.Key;
        var band = $"{Numerals.Rounded(key.ShownBand.Low, key.Figures)} to {Numerals.Rounded(key.ShownBand.High, key.Figures)}";
        yield return [key.Part, key.Shown, key.Kind == PartKind.Number ? band : "", Block.PlainText(question.Ask)];

        foreach (var (index, option) in question.Options.Index())
        {
            yield return ["", "", "", $"({AnswerForm.Letter(index)}) {Block.PlainText(option)}"];
        }
    }

    private void PrintGoverningLimits()
    {
        foreach (var finding in variant.Findings().Where(finding => finding.Governs is not null))
        {
            var rounding = finding.Value == finding.Required ? "" : $", rounded from {finding.Required.ToString(FiguresOfFindings)}";
            var value = finding.Value.ToString(FiguresOfFindings);
            terminal.PrintLine($"{finding.Name} = {value}{rounding}. The limit that governs: {finding.Governs}.");
        }
    }

    private void PrintSteps()
    {
        foreach (var (index, step) in steps.Index())
        {
            terminal.PrintLine("");
            terminal.PrintLine($"Step {index + 1}. {step.Title}");
            foreach (var line in step.Lines)
            {
                terminal.PrintLine("  " + line);
            }
        }
    }

    private static object QuantityJson(Quantity quantity) => new { quantity.Value, Unit = quantity.Unit.Text };

    private static object FindingJson(Finding finding) =>
        new
        {
            finding.Value.Value,
            Unit = finding.Value.Unit.Text,
            Required = finding.Required.Value,
            finding.Governs,
        };

    private static object StepJson(PlainTextStep step) => new { step.Title, Lines = step.Lines.Select(line => line.Trim()) };

    private object KeyJson(Key key) =>
        new
        {
            key.Value.Value,
            Unit = key.Value.Unit.Text,
            key.Shown,
            key.Kind,
            Options = OptionsByLetter(key),
        };

    private Dictionary<string, string> OptionsByLetter(Key key)
    {
        if (key.Choice is null)
        {
            return [];
        }

        var questions = Presentation.Of(variant, DecimalMark.Unstated).Questions;
        var options = questions.First(question => question.Key == key).Options;
        return options.Index().ToDictionary(option => AnswerForm.Letter(option.Index), option => Block.PlainText(option.Item));
    }
}
