using System.CommandLine;
using Grader.Expressions;
using Grader.Input;
using Grader.Marking;
using Grader.Output;

namespace Grader.Commands;

/// <summary><c>grader try</c>: marks answers to one variant, as a student's would be marked.</summary>
internal sealed class TryCommand(Terminal terminal)
{
    private readonly Argument<string> templateArgument = new("TEMPLATE") { Description = TemplateArgument.Help };
    private readonly VariantFlags variantFlags = new();

    private readonly Option<string> decimalMarkOption = new("--decimal-mark")
    {
        Description = "Left out, 27,540 is ambiguous and so unreadable",
    };

    private readonly Option<string[]> answerOption = PairsOption.Create(
        "--answer",
        "PART=TEXT",
        "An answer as a student would type it, such as \"FA=27.5 kN\""
    );

    private readonly Option<bool> jsonOption = CommonOptions.Json();

    public Command Create()
    {
        decimalMarkOption.AcceptOnlyFromAmong("point", "comma");
        answerOption.Required = true;
        answerOption.AllowMultipleArgumentsPerToken = true;
        var command = new Command("try", "Mark answers to one variant.")
        {
            templateArgument,
            variantFlags.Seed,
            variantFlags.Set,
            decimalMarkOption,
            answerOption,
            jsonOption,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult call)
    {
        var name = call.GetRequiredValue(templateArgument);
        var variant = variantFlags.Draw(name, call, terminal);
        var answers = PairsOption.Split(call.GetValue(answerOption)).ToDictionary();
        var partNames = variant.Template.PartNames;
        if (answers.Keys.Except(partNames).FirstOrDefault() is { } unknown)
        {
            var cause = $"the template has no part {Fault.Quote(unknown)}.{Spelling.Hint(unknown, partNames)}";
            throw new Place($"{name}: --answer").Error(cause);
        }

        var decimalMark = call.GetValue(decimalMarkOption) switch
        {
            "point" => DecimalMark.Point,
            "comma" => DecimalMark.Comma,
            _ => DecimalMark.Unstated,
        };
        var marks = Marker.Mark(variant, answers, decimalMark);
        if (call.GetValue(jsonOption))
        {
            terminal.PrintJson(marks);
            return;
        }

        terminal.PrintTable(["Part", "Answer", "Read as", "Verdict", "Why"], TableRows(marks, answers));
        terminal.PrintLine($"Score: {100 * marks.Score:0.#} %");
    }

    private static IEnumerable<string[]> TableRows(Marks marks, Dictionary<string, string> answers)
    {
        foreach (var (part, mark) in marks.Parts)
        {
            var verdict = mark.Verdict.ToString().ToLowerInvariant();
            var reasons = string.Join(' ', mark.Reasons.Select(reason => reason.Text));
            yield return [part, answers.GetValueOrDefault(part, ""), mark.ReadAs ?? "", verdict, reasons];
        }
    }
}
