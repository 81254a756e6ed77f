using System.CommandLine;
using Grader.Expressions;
using Grader.Input;
using Grader.Problems;

namespace Grader;

internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var names = new Argument<string[]>("TEMPLATE") { Description = Options.TemplateHelp, Arity = ArgumentArity.OneOrMore };
        var (seed, set, json) = (Options.Seed(), Options.Set(), Options.Json());
        var steps = new Option<bool>("--steps") { Description = "Print the worked solution too" };
        var command = new Command("solve", "Draw a variant, and print its givens and keys.") { names, seed, set, json, steps };
        command.SetAction(call =>
        {
            var code = CommandLine.Success;
            foreach (var name in call.GetRequiredValue(names))
            {
                terminal.Cancellation.ThrowIfCancellationRequested();
                try
                {
                    var variant = Options.Variant(name, call.GetValue(seed), call.GetValue(set), terminal);
                    Action<Variant, List<(string, List<string>)>, Terminal> print = call.GetValue(json) ? PrintJson : Print;
                    print(variant, call.GetValue(steps) ? Steps(variant) : [], terminal);
                }
                catch (InputException error)
                {
                    terminal.Report(error.Faults);
                    code = CommandLine.FaultInInput;
                }
            }

            return code;
        });
        return command;
    }

    // A terminal shows no pictures, so only the words and the lines of working are kept.
    private static List<(string Title, List<string> Lines)> Steps(Variant variant) =>
        [
            .. WorkedSolution
                .Of(variant, DecimalMark.Unstated)
                .Steps.Where(step => step.Items is not [.., Drawing])
                .Select(step =>
                    (
                        step.Title,
                        step.Items.Select(item =>
                                item is Equation line ? "  " + line.Plain
                                : item is Remark remark ? Block.PlainText(remark.Blocks)
                                : null
                            )
                            .OfType<string>()
                            .ToList()
                    )
                ),
        ];

    private static void PrintJson(Variant variant, List<(string Title, List<string> Lines)> steps, Terminal terminal) =>
        terminal.Json(
            new
            {
                Template = variant.Template.Name,
                variant.Seed,
                Givens = variant.Givens.ToDictionary(given => given.Key, given => new { given.Value.Value, Unit = given.Value.Unit.Text }),
                variant.Materials,
                variant.Template.Cases,
                Found = variant
                    .Findings()
                    .ToDictionary(
                        f => f.Name,
                        f => new
                        {
                            f.Value.Value,
                            Unit = f.Value.Unit.Text,
                            Required = f.Required.Value,
                            f.Governs,
                        }
                    ),
                Steps = steps.Select(step => new { step.Title, Lines = step.Lines.Select(line => line.Trim()) }),
                Parts = variant.Keys.ToDictionary(
                    key => key.Part,
                    key => new
                    {
                        key.Value.Value,
                        Unit = key.Value.Unit.Text,
                        key.Shown,
                        key.Kind,
                        Options = OptionsOf(variant, key),
                    }
                ),
            }
        );

    private static Dictionary<string, string> OptionsOf(Variant variant, Key key) =>
        key.Choice is null
            ? []
            : Presentation
                .Of(variant, DecimalMark.Unstated)
                .Questions.First(question => question.Key == key)
                .Options.Index()
                .ToDictionary(option => AnswerForm.Letter(option.Index), option => Block.PlainText(option.Item));

    private static void Print(Variant variant, List<(string Title, List<string> Lines)> steps, Terminal terminal)
    {
        terminal.Line($"{variant.Template.Title} ({variant.Template.Name}, seed {variant.Seed})");
        List<string[]> givens =
        [
            .. variant.Template.Cases.Concat(variant.Materials).Select(word => new[] { word.Key, word.Value }),
            .. variant.Givens.Select(given => new[] { given.Key, given.Value.ToString() }),
        ];
        if (givens.Count > 0)
        {
            terminal.Line("");
            terminal.Table(["Given", "Value"], givens);
        }

        terminal.Line("");
        terminal.Table(["Part", "Key", "Accepted", "Asks for"], Presentation.Of(variant, DecimalMark.Unstated).Questions.SelectMany(Rows));
        foreach (var (name, value, required, limit) in variant.Findings().Where(finding => finding.Governs is not null))
        {
            var rounding = value == required ? "" : $", rounded from {required.ToString(4)}";
            terminal.Line($"{name} = {value.ToString(4)}{rounding}. The limit that governs: {limit}.");
        }

        foreach (var (number, (title, lines)) in steps.Index())
        {
            terminal.Line("");
            terminal.Line($"Step {number + 1}. {title}");
            lines.ForEach(line => terminal.Line("  " + line));
        }

        terminal.Line("");
    }

    private static IEnumerable<string[]> Rows(Question question)
    {
        var key = question.Key;
        var band = $"{Numerals.Rounded(key.ShownBand.Low, key.Figures)} to {Numerals.Rounded(key.ShownBand.High, key.Figures)}";
        return question
            .Options.Select((option, i) => new[] { "", "", "", $"({AnswerForm.Letter(i)}) {Block.PlainText(option)}" })
            .Prepend([key.Part, key.Shown, key.Kind == PartKind.Number ? band : "", Block.PlainText(question.Ask)]);
    }
}
