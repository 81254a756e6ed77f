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
            "CSV, TSV or xlsx with the columns student_id,problem,part,answer,unit; or student_id and one for each part, such as 2.FA",
            required: true
        );
        var marks = Options.Path("--marks", "FILE", "Also write a CSV of every answer, with how it was read and marked");
        var output = Options.Path("--out", "FILE", "Also write the gradebook to a file that ends in .xlsx or .csv");
        var export = Options.Path("--lms", "FILE", "A gradebook as Canvas, Moodle, Blackboard or Brightspace exports it");
        var filled = Options.Path("--lms-out", "FILE", "Where to write that export, with this assignment's column filled");
        var table = new TableFlags("answers", "id, problem, part, answer, unit, or a part such as 2.FA");
        var lmsTable = new TableFlags("LMS's export", "grade, id, email or login", "lms-", hasSheets: false);
        var command = new Command("grade", "Mark a file of answers, and print the gradebook as CSV.") { folder, answers, marks, output };
        table.AddTo(command);
        command.Add(export);
        command.Add(filled);
        lmsTable.AddTo(command);
        command.Validators.Add(call =>
        {
            if (
                lmsTable.All.Concat([export, filled]).Any(o => call.GetResult(o) is not null)
                && (call.GetResult(export) is null || call.GetResult(filled) is null)
            )
            {
                call.AddError("To fill an LMS's export, give both --lms FILE and --lms-out FILE.");
            }

            if (call.GetResult(output)?.Tokens is [var path] && !Ends(path.Value, ".xlsx") && !Ends(path.Value, ".csv"))
            {
                call.AddError("--out takes a file that ends in .xlsx or .csv.");
            }
        });
        command.SetAction(call =>
        {
            var (classwork, file) = (VariantsFile.Read(call.GetRequiredValue(folder)), call.GetRequiredValue(answers));
            var (marksPath, outPath, exportPath, filledPath) = (
                call.GetValue(marks),
                call.GetValue(output),
                call.GetValue(export),
                call.GetValue(filled)
            );
            RefuseOverwriting(
                [file, exportPath, Path.Combine(call.GetRequiredValue(folder), VariantsFile.Name)],
                [marksPath, outPath, filledPath]
            );
            var filed = AnswerFile.Read(
                TableFile.Open(file, AnswerFile.LargestFile, table.Read(call), terminal.Warn),
                classwork,
                terminal.Warn
            );
            var gradebook = Gradebook.Mark(classwork, filed, terminal.Warn);
            var sheet = gradebook.Sheet();
            var lms = exportPath is null
                ? null
                : LmsExport.Fill(TextFile.ReadBytes(exportPath, Roster.LargestFile), exportPath, lmsTable.Read(call), sheet);
            Write(marksPath, () => ForSpreadsheet(gradebook.WriteMarks));
            Write(outPath, () => Ends(outPath!, ".xlsx") ? sheet.Xlsx() : ForSpreadsheet(sheet.WriteCsv));
            Write(filledPath, () => lms!.File);
            sheet.WriteCsv(terminal.Output);
            terminal.Say(
                $"Marked {Terminal.Count(gradebook.Marked, "answer")}."
                    + (gradebook.SetAside > 0 ? $" The {gradebook.SetAside} listed above earned nothing: look at each." : "")
            );
            if (lms is not null)
            {
                Report(lms, filledPath!, terminal);
            }
        });
        return command;
    }

    private static bool Ends(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static void Report(FilledExport lms, string path, Terminal terminal)
    {
        lms.Warnings.ForEach(terminal.Say);
        lms.OnlyInExport.ForEach(s => terminal.Say($"Only in the export, and left as it was: {Fault.Quote(s.StudentId)} {s.Name}"));
        lms.OnlyInClass.ForEach(s => terminal.Say($"Not in the export, so their grade is not either: {Fault.Quote(s.StudentId)} {s.Name}"));
        terminal.Say(
            $"Wrote {Terminal.Count(lms.Filled, "grade")} under {(lms.Added ? "the new column " : "")}{Fault.Quote(lms.Column)} to {path}. {lms.NextStep}"
        );
    }

    private static void RefuseOverwriting(string?[] inputs, string?[] outputs)
    {
        var taken = inputs.OfType<string>().Select(Path.GetFullPath).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (outputs.OfType<string>().FirstOrDefault(path => !taken.Add(Path.GetFullPath(path))) is { } clash)
        {
            throw new Place(clash).Error("this would overwrite a file that is being read or written in the same run. Choose another name.");
        }
    }

    // The byte-order mark is what makes Excel read the file as UTF-8.
    private static byte[] ForSpreadsheet(Action<TextWriter> write)
    {
        using var text = new StringWriter();
        text.Write('\uFEFF');
        write(text);
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static void Write(string? path, Func<byte[]> content)
    {
        try
        {
            if (path is not null)
            {
                Disk.Replace(path, content());
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(path!).Error($"the file cannot be written: {error.Message}");
        }
    }
}
