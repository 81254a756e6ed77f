using System.CommandLine;
using Grader.Output;
using Grader.Problems;

namespace Grader.Commands;

/// <summary><c>grader schema</c>: prints the JSON Schema of a template's or an assignment's YAML.</summary>
internal sealed class SchemaCommand(Terminal terminal)
{
    private readonly Argument<string> formatArgument = new("FORMAT")
    {
        Description = "template or assignment",
        DefaultValueFactory = _ => "template",
    };

    public Command Create()
    {
        formatArgument.AcceptOnlyFromAmong("template", "assignment");
        var command = new Command("schema", "Print the JSON Schema with which an editor completes the keys.") { formatArgument };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult call)
    {
        var schema = call.GetValue(formatArgument) == "template" ? Schemas.Template : Schemas.Assignment;
        terminal.Output.Write(schema);
    }
}
