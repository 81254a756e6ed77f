using System.CommandLine;
using Grader.Output;
using Grader.Problems;

namespace Grader.Commands;

/// <summary><c>grader list</c>: lists the built-in templates.</summary>
internal sealed class ListCommand(Terminal terminal)
{
    private readonly Option<bool> jsonOption = CommonOptions.Json();

    public Command Create()
    {
        var command = new Command("list", "List the built-in templates.") { jsonOption };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult call)
    {
        var templates = Library.All.ToList();
        if (call.GetValue(jsonOption))
        {
            templates.ForEach(PrintJson);
        }
        else
        {
            terminal.PrintTable(["Name", "Title", "Tags", "Difficulty"], templates.Select(TableRow));
        }
    }

    private void PrintJson(Template template) =>
        terminal.PrintJson(
            new
            {
                template.Name,
                template.Title,
                template.Tags,
                template.Difficulty,
            }
        );

    private static string[] TableRow(Template template) =>
        [template.Name, template.Title, string.Join(", ", template.Tags), template.Difficulty ?? ""];
}
