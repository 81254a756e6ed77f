using System.CommandLine;
using Grader.Generation;
using Grader.Input;
using Grader.Problems;

namespace Grader;

/// <summary>The options that several commands share.</summary>
internal static class Options
{
    public const string TemplateHelp = "A built-in template's name, or the path of a YAML file";

    public static Option<bool> Json() => new("--json") { Description = "Print JSON instead of a table" };

    public static Option<long> Seed() =>
        new("--seed")
        {
            Description = "Which variant to draw",
            HelpName = "N",
            DefaultValueFactory = _ => 1,
        };

    public static Option<string[]> Set() =>
        Pairs("--set", "NAME=VALUE", "Give a parameter this value, such as \"P=30 kN\", in or out of its range");

    public static Option<string> Fonts() => Path("--fonts", "DIR", "A folder of TrueType fonts, for scripts that the built-in fonts lack");

    public static Option<string> Path(string name, string shape, string description, bool required = false)
    {
        var option = new Option<string>(name)
        {
            Description = description,
            HelpName = shape,
            Required = required,
        };
        option.Validators.Add(result =>
            result
                .Tokens.Where(token => string.IsNullOrWhiteSpace(token.Value))
                .ToList()
                .ForEach(_ => result.AddError($"{name} needs a path."))
        );
        return option;
    }

    /// <summary>An option that is given once for each name, with an = between the name and its text.</summary>
    public static Option<string[]> Pairs(string name, string shape, string description)
    {
        var option = new Option<string[]>(name)
        {
            Description = description,
            HelpName = shape,
            Arity = ArgumentArity.OneOrMore,
        };
        option.Validators.Add(result =>
        {
            string[] texts = [.. result.Tokens.Select(token => token.Value)];
            if (Array.Find(texts, text => text.IndexOf('=', StringComparison.Ordinal) < 1) is { } malformed)
            {
                result.AddError($"{name} takes {shape}, not {Fault.Quote(malformed)}. Put a value that has spaces in quotes.");
            }
            else if (Split(texts).CountBy(pair => pair.Name).FirstOrDefault(count => count.Value > 1).Key is { } twice)
            {
                result.AddError($"{name} names {Fault.Quote(twice)} twice.");
            }
        });
        return option;
    }

    public static IEnumerable<(string Name, string Value)> Split(string[]? pairs) =>
        (pairs ?? []).Select(pair => pair.Split('=', 2)).Select(pair => (pair[0].Trim(), pair[1]));

    public static Template Template(string nameOrPath, Terminal terminal) =>
        Library.Find(nameOrPath, "", terminal.Warn) ?? throw new Place(nameOrPath).Error(Library.NotFound(nameOrPath, ""));

    /// <summary>The variant that a template's name, --seed and --set come to.</summary>
    public static Variant Variant(string nameOrPath, long seed, string[]? set, Terminal terminal)
    {
        var template = Template(nameOrPath, terminal);
        var drawn = Drawer.Draw(template, seed, Settings.Read(template, Split(set), $"{nameOrPath}: --set"), Tolerance.Default);
        drawn.Faults.Concat(drawn.Warnings).ToList().ForEach(terminal.Warn);
        return drawn.Variant;
    }
}
