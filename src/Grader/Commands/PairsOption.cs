using System.CommandLine;
using System.CommandLine.Parsing;
using Grader.Input;

namespace Grader.Commands;

/// <summary>Makes and reads an option that takes NAME=VALUE pairs. It may be repeated, but each name may appear only once.</summary>
internal static class PairsOption
{
    /// <param name="helpName">What the help calls one pair, such as NAME=VALUE.</param>
    public static Option<string[]> Create(string name, string helpName, string description)
    {
        var option = new Option<string[]>(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = ArgumentArity.OneOrMore,
        };
        option.Validators.Add(result => Validate(result, name, helpName));
        return option;
    }

    /// <param name="pairs">The option's value, which is null if it was left out.</param>
    public static IEnumerable<(string Name, string Value)> Split(string[]? pairs)
    {
        foreach (var pair in pairs ?? [])
        {
            var sides = pair.Split('=', 2);
            yield return (sides[0].Trim(), sides[1]);
        }
    }

    private static void Validate(OptionResult result, string optionName, string helpName)
    {
        string[] pairs = [.. result.Tokens.Select(token => token.Value)];
        var malformed = Array.Find(pairs, pair => pair.IndexOf('=', StringComparison.Ordinal) < 1);
        if (malformed is not null)
        {
            result.AddError($"{optionName} takes {helpName}, not {Fault.Quote(malformed)}. Put a value that has spaces in quotes.");
            return;
        }

        var repeated = Split(pairs).GroupBy(pair => pair.Name).FirstOrDefault(group => group.Count() > 1);
        if (repeated is not null)
        {
            result.AddError($"{optionName} names {Fault.Quote(repeated.Key)} twice.");
        }
    }
}
