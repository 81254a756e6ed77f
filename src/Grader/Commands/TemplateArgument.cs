using Grader.Input;
using Grader.Output;
using Grader.Problems;

namespace Grader.Commands;

/// <summary>The TEMPLATE argument of <c>check</c>, <c>solve</c> and <c>try</c>.</summary>
internal static class TemplateArgument
{
    public const string Help = "A built-in template's name, or the path of a YAML file";

    public static Template Load(string nameOrPath, Terminal terminal) =>
        Library.Find(nameOrPath, "", terminal.Warn) ?? throw new Place(nameOrPath).Error(Library.NotFound(nameOrPath, ""));
}
