using System.CommandLine;
using System.Text;
using Grader.Generation;
using Grader.Input;
using Grader.Tables;

namespace Grader;

internal static class GradeCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The folder that generate wrote" };
        var answers = Options.Path(
            "--answers",
            "FILE",
            "CSV with the columns student_id,problem,part,answer,unit; or student_id and one for each part, such as 2.FA",
            required: true
        );
        var marks = Options.Path("--marks", "FILE", "Also write a CSV of every answer, with how it was read and marked");
        var encoding = Options.Encoding();
        var command = new Command("grade", "Mark a file of answers, and print the gradebook as CSV.") { folder, answers, marks, encoding };
        command.SetAction(call =>
        {
            var (classwork, file) = (VariantsFile.Read(call.GetRequiredValue(folder)), call.GetRequiredValue(answers));
            var filed = AnswerFile.Read(
                TextFile.Read(file, AnswerFile.LargestFile, terminal.Warn, call.GetValue(encoding)),
                file,
                classwork,
                terminal.Warn
            );
            var gradebook = Gradebook.Mark(classwork, filed, terminal.Warn);
            if (call.GetValue(marks) is { } path)
            {
                WriteMarks(gradebook, path, file, Path.Combine(call.GetRequiredValue(folder), VariantsFile.Name));
            }

            gradebook.Write(terminal.Output);
            terminal.Say(
                $"Marked {Terminal.Count(gradebook.Marked, "answer")}."
                    + (gradebook.SetAside > 0 ? $" The {gradebook.SetAside} listed above earned nothing: look at each." : "")
            );
        });
        return command;
    }

    private static void WriteMarks(Gradebook gradebook, string path, params string[] inputs)
    {
        if (inputs.Any(input => Path.GetFullPath(input).Equals(Path.GetFullPath(path), StringComparison.OrdinalIgnoreCase)))
        {
            throw new Place(path).Error("the marks would overwrite this file, which is being marked from.");
        }

        try
        {
            // The byte-order mark is what makes Excel read the file as UTF-8.
            using var writer = new StreamWriter(path, append: false, Encoding.UTF8);
            gradebook.WriteMarks(writer);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(path).Error($"the file cannot be written: {error.Message}");
        }
    }
}
