using System.CommandLine;
using Grader.Generation;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;

namespace Grader;

internal static class CheckCommand
{
    private const int MostVariants = 1_000_000;

    public static Command Create(Terminal terminal)
    {
        var names = new Argument<string[]>("TEMPLATE")
        {
            Description = $"{Options.TemplateHelp}. Left out, all the built-in ones",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var variants = new Option<int>("--variants")
        {
            Description = "How many variants of each to draw",
            HelpName = "N",
            DefaultValueFactory = _ => 50,
        };
        variants.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !(int.TryParse(token.Value, out var count) && count is > 0 and <= MostVariants))
            {
                result.AddError($"--variants takes a whole number from 1 to {MostVariants}.");
            }
        });
        var fonts = Options.Fonts();
        var command = new Command("check", "Draw many variants of templates, hold them to their examples, and report every fault.")
        {
            names,
            variants,
            fonts,
        };
        command.SetAction(call =>
            Run(
                call.GetValue(names) is { Length: > 0 } given ? given : Library.Names,
                call.GetValue(variants),
                new Typesetter(call.GetValue(fonts)),
                terminal
            )
        );
        return command;
    }

    private static int Run(IReadOnlyList<string> names, int variants, Typesetter typesetter, Terminal terminal)
    {
        var checks = terminal.Watching(watch =>
            names
                .Select(
                    (name, index) =>
                    {
                        var done = index * variants;
                        try
                        {
                            return TemplateCheck.Run(Options.Template(name, terminal), variants, typesetter, () =>
                            {
                                watch.Cancellation.ThrowIfCancellationRequested();
                                watch.Progress("Checking variants", ++done, names.Count * variants);
                            });
                        }
                        catch (InputException error)
                        {
                            return new TemplateCheck(0, 0, 0, 0, error.Faults);
                        }
                    }
                )
                .ToList()
        );
        terminal.Table(
            ["Template", "Result", "Variants", "Distinct", "Draws kept", "Examples"],
            names.Zip(checks, (name, check) =>
                new[]
                {
                    name,
                    check.Faults.Count == 0 ? "ok" : Terminal.Count(check.Faults.Count, "fault"),
                    $"{check.Variants}",
                    $"{check.Distinct}",
                    check.Draws == 0 ? "" : $"{100.0 * check.Variants / check.Draws:0} %",
                    $"{check.Examples}",
                }
            )
        );
        terminal.Report(checks.SelectMany(check => check.Faults));
        return checks.Exists(check => check.Faults.Count > 0) ? CommandLine.FaultInInput : CommandLine.Success;
    }
}
