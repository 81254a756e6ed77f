using System.CommandLine;
using Grader.Generation;
using Grader.Rendering;

namespace Grader;

internal static class GalleryCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = Options.Path("--out", "DIR", "Where gallery.md and its folder of figures go", required: true);
        var command = new Command("gallery", "Write a Markdown page that shows every built-in template.") { folder };
        command.SetAction(call => terminal.Line(Gallery.Write(call.GetRequiredValue(folder), new Typesetter())));
        return command;
    }
}
