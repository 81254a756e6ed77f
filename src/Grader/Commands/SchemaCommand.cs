using System.CommandLine;
using Grader.Problems;

namespace Grader;

internal static class SchemaCommand
{
    public static Command Create(Terminal terminal)
    {
        var format = new Argument<string>("FORMAT") { Description = "template or assignment", DefaultValueFactory = _ => "template" };
        var command = new Command("schema", "Print the JSON Schema with which an editor completes the keys.")
        {
            format.AcceptOnlyFromAmong("template", "assignment"),
        };
        command.SetAction(call => terminal.Output.Write(call.GetValue(format) == "template" ? Schemas.Template : Schemas.Assignment));
        return command;
    }
}
