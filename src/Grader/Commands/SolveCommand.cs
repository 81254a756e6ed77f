using System.CommandLine;
using Grader.Input;
using Grader.Output;

namespace Grader.Commands;

/// <summary><c>grader solve</c>: draws a variant of each template, and prints its givens and keys.</summary>
internal sealed class SolveCommand(Terminal terminal)
{
    private readonly Argument<string[]> templatesArgument = new("TEMPLATE")
    {
        Description = TemplateArgument.Help,
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly VariantFlags variantFlags = new();
    private readonly Option<bool> jsonOption = CommonOptions.Json();
    private readonly Option<bool> stepsOption = new("--steps") { Description = "Print the worked solution too" };

    public Command Create()
    {
        var command = new Command("solve", "Draw a variant, and print its givens and keys.")
        {
            templatesArgument,
            variantFlags.Seed,
            variantFlags.Set,
            jsonOption,
            stepsOption,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult call)
    {
        var exitCode = ExitCode.Success;
        foreach (var name in call.GetRequiredValue(templatesArgument))
        {
            terminal.Cancellation.ThrowIfCancellationRequested();
            try
            {
                Solve(name, call);
            }
            catch (InputException error)
            {
                terminal.Report(error.Faults);
                exitCode = ExitCode.FaultInInput;
            }
        }

        return exitCode;
    }

    private void Solve(string name, ParseResult call)
    {
        var variant = variantFlags.Draw(name, call, terminal);
        var steps = call.GetValue(stepsOption) ? PlainTextStep.AllOf(variant) : [];
        var report = new SolveReport(variant, steps, terminal);
        if (call.GetValue(jsonOption))
        {
            report.PrintJson();
        }
        else
        {
            report.PrintText();
        }
    }
}
