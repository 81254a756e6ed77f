using System.CommandLine;

namespace Grader.Commands;

/// <summary>Makes the options that several commands share.</summary>
internal static class CommonOptions
{
    public static Option<bool> Json() => new("--json") { Description = "Print JSON instead of a table" };

    public static Option<string> Fonts() => Path("--fonts", "DIR", "A folder of TrueType fonts, for scripts that the built-in fonts lack");

    /// <summary>An option that takes a path or an address, and refuses a blank one.</summary>
    /// <param name="helpName">What the help calls its value, such as FILE.</param>
    public static Option<string> Path(string name, string helpName, string description, bool required = false)
    {
        var option = new Option<string>(name)
        {
            Description = description,
            HelpName = helpName,
            Required = required,
        };
        option.Validators.Add(result =>
        {
            foreach (var token in result.Tokens)
            {
                if (string.IsNullOrWhiteSpace(token.Value))
                {
                    result.AddError($"{name} needs a path.");
                }
            }
        });
        return option;
    }
}
