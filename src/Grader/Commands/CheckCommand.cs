using System.CommandLine;
using Grader.Generation;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;

namespace Grader;

internal static class CheckCommand
{
    private const int Most = 1_000_000;

    public static Command Create(Terminal terminal)
    {
        var names = new Argument<string[]>("TEMPLATE")
        {
            Description = $"{Options.TemplateHelp}. Left out, all the built-in ones",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var variants = Count("--variants", "How many variants of each to draw", 50);
        var students = Count("--students", "Warn if a class of this size would outnumber a template's variants", 300);
        var (fonts, json) = (Options.Fonts(), Options.Json());
        var command = new Command("check", "Draw many variants of templates, hold them to their examples, and report every fault.")
        {
            names,
            variants,
            students,
            fonts,
            json,
        };
        command.SetAction(call =>
        {
            var chosen = call.GetValue(names) is { Length: > 0 } given ? given : Library.Names;
            var checks = Run(chosen, call.GetValue(variants), new Typesetter(call.GetValue(fonts)), terminal);
            var report = new CheckReport(checks, terminal);
            report.Print(call.GetValue(json));
            report.Warn(call.GetValue(students));
            terminal.Report(checks.SelectMany(item => item.Check.Faults));
            return checks.Exists(item => item.Check.Faults.Count > 0) ? CommandLine.FaultInInput : CommandLine.Success;
        });
        return command;
    }

    private static Option<int> Count(string name, string description, int usual)
    {
        var option = new Option<int>(name)
        {
            Description = description,
            HelpName = "N",
            DefaultValueFactory = _ => usual,
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !(int.TryParse(token.Value, out var count) && count is > 0 and <= Most))
            {
                result.AddError($"{name} takes a whole number from 1 to {Most}.");
            }
        });
        return option;
    }

    private static List<(string Name, TemplateCheck Check)> Run(
        IReadOnlyList<string> names,
        int variants,
        Typesetter typesetter,
        Terminal terminal
    ) =>
        terminal.Watching(watch =>
        {
            var (done, gate) = (0, new Lock());
            void Tick()
            {
                watch.Cancellation.ThrowIfCancellationRequested();
                watch.Progress("Checking variants", Interlocked.Increment(ref done), names.Count * variants);
            }

            TemplateCheck Check(string name)
            {
                try
                {
                    Template template;
                    lock (gate)
                    {
                        template = Options.Template(name, terminal);
                    }

                    return TemplateCheck.Run(template, variants, typesetter, Tick);
                }
                catch (InputException error)
                {
                    return new TemplateCheck(0, 0, 0, 0, error.Faults);
                }
            }

            var checks = new TemplateCheck[names.Count];
            Parallel.For(
                0,
                names.Count,
                new ParallelOptions { CancellationToken = watch.Cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
                i => checks[i] = Check(names[i])
            );
            return names.Zip(checks).ToList();
        });
}
