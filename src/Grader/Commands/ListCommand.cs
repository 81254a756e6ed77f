using System.CommandLine;
using Grader.Problems;

namespace Grader;

internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        var json = Options.Json();
        var command = new Command("list", "List the built-in templates.") { json };
        command.SetAction(call =>
        {
            var templates = Library.All.ToList();
            if (call.GetValue(json))
            {
                templates.ForEach(template =>
                    terminal.Json(
                        new
                        {
                            template.Name,
                            template.Title,
                            template.Tags,
                            template.Difficulty,
                        }
                    )
                );
            }
            else
            {
                terminal.Table(
                    ["Name", "Title", "Tags", "Difficulty"],
                    templates.Select(template =>
                        new[] { template.Name, template.Title, string.Join(", ", template.Tags), template.Difficulty ?? "" }
                    )
                );
            }
        });
        return command;
    }
}
