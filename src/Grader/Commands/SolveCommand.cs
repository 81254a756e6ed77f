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
        var command = new Command("solve", "Draw a variant, and print its givens and keys.") { names, seed, set, json };
        command.SetAction(call =>
        {
            var code = CommandLine.Success;
            foreach (var name in call.GetRequiredValue(names))
            {
                terminal.Cancellation.ThrowIfCancellationRequested();
                try
                {
                    Print(Options.Variant(name, call.GetValue(seed), call.GetValue(set), terminal), call.GetValue(json), terminal);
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

    private static void Print(Variant variant, bool json, Terminal terminal)
    {
        if (json)
        {
            terminal.Json(
                new
                {
                    Template = variant.Template.Name,
                    variant.Seed,
                    Givens = variant.Givens.ToDictionary(
                        given => given.Key,
                        given => new { given.Value.Value, Unit = given.Value.Unit.Text }
                    ),
                    variant.Materials,
                    Parts = variant.Keys.ToDictionary(
                        key => key.Part,
                        key => new
                        {
                            key.Value.Value,
                            Unit = key.Value.Unit.Text,
                            key.Shown,
                        }
                    ),
                }
            );
            return;
        }

        terminal.Line($"{variant.Template.Title} ({variant.Template.Name}, seed {variant.Seed})");
        if (variant.Givens.Count > 0)
        {
            terminal.Line("");
            terminal.Table(
                ["Given", "Value"],
                variant
                    .Materials.Select(m => new[] { m.Key, m.Value })
                    .Concat(variant.Givens.Select(given => new[] { given.Key, given.Value.ToString() }))
            );
        }

        terminal.Line("");
        terminal.Table(
            ["Part", "Key", "Accepted", "Asks for"],
            Presentation
                .Of(variant, DecimalMark.Unstated)
                .Questions.Select(question =>
                    new[]
                    {
                        question.Key.Part,
                        question.Key.Shown,
                        $"{Numerals.Rounded(question.Key.ShownBand.Low, question.Key.Figures)} to {Numerals.Rounded(question.Key.ShownBand.High, question.Key.Figures)}",
                        string.Join(' ', question.Ask.OfType<Paragraph>().Select(paragraph => Run.PlainText(paragraph.Runs))),
                    }
                )
        );
        terminal.Line("");
    }
}
