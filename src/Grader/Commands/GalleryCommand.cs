using System.CommandLine;
using Grader.Generation;
using Grader.Output;
using Grader.Rendering;

namespace Grader.Commands;

/// <summary><c>grader gallery</c>: writes a page that shows every built-in template.</summary>
internal sealed class GalleryCommand(Terminal terminal)
{
    private readonly Option<string> outOption = CommonOptions.Path(
        "--out",
        "DIR",
        "Where gallery.md and its folder of figures go",
        required: true
    );

    public Command Create()
    {
        var command = new Command("gallery", "Write a Markdown page that shows every built-in template.") { outOption };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult call) => terminal.PrintLine(Gallery.Write(call.GetRequiredValue(outOption), new Typesetter()));
}
