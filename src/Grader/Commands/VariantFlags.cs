using System.CommandLine;
using Grader.Generation;
using Grader.Output;
using Grader.Problems;

namespace Grader.Commands;

/// <summary>The options that choose one variant of a template: --seed and --set.</summary>
internal sealed class VariantFlags
{
    public Option<long> Seed { get; } =
        new("--seed")
        {
            Description = "Which variant to draw",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
        };

    public Option<string[]> Set { get; } =
        PairsOption.Create("--set", "NAME=VALUE", "Give a parameter this value, such as \"P=30 kN\", in or out of its range");

    /// <summary>Draws the variant that the options choose. Faults in the drawn variant are reported as warnings, not thrown.</summary>
    public Variant Draw(string nameOrPath, ParseResult call, Terminal terminal)
    {
        var seed = call.GetValue(Seed);
        var setValues = PairsOption.Split(call.GetValue(Set));
        var template = TemplateArgument.Load(nameOrPath, terminal);
        var settings = Settings.Read(template, setValues, $"{nameOrPath}: --set");
        var drawn = Drawer.Draw(template, seed, settings, Tolerance.Default);
        foreach (var fault in drawn.Faults.Concat(drawn.Warnings))
        {
            terminal.Warn(fault);
        }

        return drawn.Variant;
    }
}
