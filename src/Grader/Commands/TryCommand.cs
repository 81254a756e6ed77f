using System.CommandLine;
using Grader.Expressions;
using Grader.Input;
using Grader.Marking;

namespace Grader;

internal static class TryCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("TEMPLATE") { Description = Options.TemplateHelp };
        var (seed, set, json) = (Options.Seed(), Options.Set(), Options.Json());
        var decimalMark = new Option<string>("--decimal-mark")
        {
            Description = "Left out, 27,540 is ambiguous and so unreadable",
        }.AcceptOnlyFromAmong("point", "comma");
        var answers = Options.Pairs("--answer", "PART=TEXT", "An answer as a student would type it, such as \"FA=27.5 kN\"");
        (answers.Required, answers.AllowMultipleArgumentsPerToken) = (true, true);
        var command = new Command("try", "Mark answers to one variant.") { name, seed, set, decimalMark, answers, json };
        command.SetAction(call =>
        {
            var variant = Options.Variant(call.GetRequiredValue(name), call.GetValue(seed), call.GetValue(set), terminal);
            var typed = Options.Split(call.GetValue(answers)).ToDictionary();
            if (typed.Keys.Except(variant.Template.PartNames).FirstOrDefault() is { } unknown)
            {
                throw new Place($"{call.GetValue(name)}: --answer").Error(
                    $"the template has no part {Fault.Quote(unknown)}.{Spelling.Hint(unknown, variant.Template.PartNames)}"
                );
            }

            var mark = call.GetValue(decimalMark) switch
            {
                "point" => DecimalMark.Point,
                "comma" => DecimalMark.Comma,
                _ => DecimalMark.Unstated,
            };
            var marks = Marker.Mark(variant, typed, mark);
            if (call.GetValue(json))
            {
                terminal.Json(marks);
                return;
            }

            terminal.Table(
                ["Part", "Answer", "Read as", "Verdict", "Why"],
                marks.Parts.Select(part =>
                    new[]
                    {
                        part.Key,
                        typed.GetValueOrDefault(part.Key, ""),
                        part.Value.ReadAs ?? "",
                        part.Value.Verdict.ToString().ToLowerInvariant(),
                        string.Join(' ', part.Value.Reasons.Select(r => r.Text)),
                    }
                )
            );
            terminal.Line($"Score: {100 * marks.Score:0.#} %");
        });
        return command;
    }
}
