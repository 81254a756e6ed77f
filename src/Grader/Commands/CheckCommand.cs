using System.CommandLine;
using Grader.Output;
using Grader.Problems;
using Grader.Rendering;

namespace Grader.Commands;

/// <summary><c>grader check</c>: draws many variants of some templates, and reports their faults and their variety.</summary>
internal sealed class CheckCommand(Terminal terminal)
{
    private const int LargestCount = 1_000_000;

    private readonly Argument<string[]> templatesArgument = new("TEMPLATE")
    {
        Description = $"{TemplateArgument.Help}. Left out, all the built-in ones",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<int> variantsOption = CountOption("--variants", "How many variants of each to draw", defaultCount: 50);

    private readonly Option<int> studentsOption = CountOption(
        "--students",
        "Warn if a class of this size would outnumber a template's variants",
        defaultCount: 300
    );

    private readonly Option<string> fontsOption = CommonOptions.Fonts();
    private readonly Option<bool> jsonOption = CommonOptions.Json();

    public Command Create()
    {
        var command = new Command("check", "Draw many variants of templates, hold them to their examples, and report every fault.")
        {
            templatesArgument,
            variantsOption,
            studentsOption,
            fontsOption,
            jsonOption,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult call)
    {
        var names = call.GetValue(templatesArgument) is { Length: > 0 } given ? given : Library.Names;
        var variants = call.GetValue(variantsOption);
        var typesetter = new Typesetter(call.GetValue(fontsOption));
        var checks = ProgressDisplay.Run(terminal, watch => new CheckBatch(names, variants, typesetter, terminal, watch).Run());

        var report = new CheckReport(checks, terminal);
        if (call.GetValue(jsonOption))
        {
            report.PrintJson();
        }
        else
        {
            report.PrintTables();
        }

        report.SayWarnings(call.GetValue(studentsOption));
        var faults = checks.SelectMany(named => named.Check.Faults).ToList();
        terminal.Report(faults);
        return faults.Count > 0 ? ExitCode.FaultInInput : ExitCode.Success;
    }

    private static Option<int> CountOption(string name, string description, int defaultCount)
    {
        var option = new Option<int>(name)
        {
            Description = description,
            HelpName = "N",
            DefaultValueFactory = _ => defaultCount,
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !IsCount(token.Value))
            {
                result.AddError($"{name} takes a whole number from 1 to {LargestCount}.");
            }
        });
        return option;
    }

    private static bool IsCount(string text) => int.TryParse(text, out var count) && count is > 0 and <= LargestCount;
}
