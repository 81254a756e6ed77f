using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using Grader.Generation;
using Grader.Input;
using Grader.Output;
using Grader.Tables;
using Grader.Tables.Lms;
using Grader.Tables.Spreadsheets;

namespace Grader.Commands;

/// <summary><c>grader grade</c>: marks a file of answers, prints the gradebook, and writes the files that were asked for.</summary>
internal sealed class GradeCommand(Terminal terminal)
{
    private const char ByteOrderMark = '\uFEFF';

    private readonly Argument<string> folderArgument = new("DIR") { Description = "The folder that generate wrote" };

    private readonly Option<string> answersOption = CommonOptions.Path(
        "--answers",
        "FILE",
        "CSV, TSV or xlsx with the columns student_id,problem,part,answer,unit; or student_id and one for each part, such as 2.FA",
        required: true
    );

    private readonly Option<string> marksOption = CommonOptions.Path(
        "--marks",
        "FILE",
        "Also write a CSV of every answer, with how it was read and marked"
    );

    private readonly Option<string> outOption = CommonOptions.Path(
        "--out",
        "FILE",
        "Also write the gradebook to a file that ends in .xlsx or .csv"
    );

    private readonly Option<string> lmsOption = CommonOptions.Path(
        "--lms",
        "FILE",
        "A gradebook as Canvas, Moodle, Blackboard or Brightspace exports it"
    );

    private readonly Option<string> lmsOutOption = CommonOptions.Path(
        "--lms-out",
        "FILE",
        "Where to write that export, with this assignment's column filled"
    );

    private readonly TableFlags answersFlags = new("answers", "id, problem, part, answer, unit, or a part such as 2.FA");
    private readonly TableFlags lmsFlags = new("LMS's export", "grade, id, email or login", prefix: "lms-", hasSheets: false);

    public Command Create()
    {
        var command = new Command("grade", "Mark a file of answers, and print the gradebook as CSV.")
        {
            folderArgument,
            answersOption,
            marksOption,
            outOption,
        };
        answersFlags.AddTo(command);
        command.Add(lmsOption);
        command.Add(lmsOutOption);
        lmsFlags.AddTo(command);
        command.Validators.Add(Validate);
        command.SetAction(Run);
        return command;
    }

    private void Validate(CommandResult result)
    {
        bool IsGiven(Option option) => result.GetResult(option) is not null;

        var hasAnyLmsOption = lmsFlags.All.Any(IsGiven) || IsGiven(lmsOption) || IsGiven(lmsOutOption);
        var hasBothLmsFiles = IsGiven(lmsOption) && IsGiven(lmsOutOption);
        if (hasAnyLmsOption && !hasBothLmsFiles)
        {
            result.AddError("To fill an LMS's export, give both --lms FILE and --lms-out FILE.");
        }

        if (result.GetResult(outOption)?.Tokens is [var path] && !IsXlsx(path.Value) && !IsCsv(path.Value))
        {
            result.AddError("--out takes a file that ends in .xlsx or .csv.");
        }
    }

    private void Run(ParseResult call)
    {
        var classwork = VariantsFile.Read(call.GetRequiredValue(folderArgument));
        RefuseOverwriting(call);

        var answersPath = call.GetRequiredValue(answersOption);
        var answersFile = TableFile.Open(answersPath, AnswerFile.LargestFile, answersFlags.Read(call), terminal.Warn);
        var answers = AnswerFile.Read(answersFile, classwork, terminal.Warn);
        var gradebook = Gradebook.Mark(classwork, answers, terminal.Warn);
        var sheet = gradebook.Sheet();

        FilledExport? export = null;
        if (call.GetValue(lmsOption) is { } lmsPath)
        {
            var exportBytes = TextFile.ReadBytes(lmsPath, Roster.LargestFile);
            export = LmsExport.Fill(exportBytes, lmsPath, lmsFlags.Read(call), sheet);
        }

        if (call.GetValue(marksOption) is { } marksPath)
        {
            WriteFile(marksPath, () => CsvForSpreadsheet(gradebook.WriteMarks));
        }

        if (call.GetValue(outOption) is { } outPath)
        {
            WriteFile(outPath, () => IsXlsx(outPath) ? sheet.Xlsx() : CsvForSpreadsheet(sheet.WriteCsv));
        }

        if (export is not null)
        {
            WriteFile(call.GetRequiredValue(lmsOutOption), () => export.File);
        }

        sheet.WriteCsv(terminal.Output);
        var setAsideNote = gradebook.SetAside > 0 ? $" The {gradebook.SetAside} listed above earned nothing: look at each." : "";
        terminal.Say($"Marked {Plural.Count(gradebook.Marked, "answer")}.{setAsideNote}");
        if (export is not null)
        {
            ReportExport(export, call.GetRequiredValue(lmsOutOption));
        }
    }

    private void RefuseOverwriting(ParseResult call)
    {
        var variantsPath = Path.Combine(call.GetRequiredValue(folderArgument), VariantsFile.Name);
        string?[] inputs = [call.GetRequiredValue(answersOption), call.GetValue(lmsOption), variantsPath];
        string?[] outputs = [call.GetValue(marksOption), call.GetValue(outOption), call.GetValue(lmsOutOption)];

        var pathsInUse = inputs.OfType<string>().Select(Path.GetFullPath).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var output in outputs.OfType<string>())
        {
            if (!pathsInUse.Add(Path.GetFullPath(output)))
            {
                throw new Place(output).Error(
                    "this would overwrite a file that is being read or written in the same run. Choose another name."
                );
            }
        }
    }

    private void ReportExport(FilledExport export, string path)
    {
        export.Warnings.ForEach(terminal.Say);
        foreach (var student in export.OnlyInExport)
        {
            terminal.Say($"Only in the export, and left as it was: {Fault.Quote(student.StudentId)} {student.Name}");
        }

        foreach (var student in export.OnlyInClass)
        {
            terminal.Say($"Not in the export, so their grade is not either: {Fault.Quote(student.StudentId)} {student.Name}");
        }

        var column = export.Added ? $"the new column {Fault.Quote(export.Column)}" : Fault.Quote(export.Column);
        terminal.Say($"Wrote {Plural.Count(export.Filled, "grade")} under {column} to {path}. {export.NextStep}");
    }

    private static bool IsXlsx(string path) => path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);

    private static bool IsCsv(string path) => path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);

    // The byte-order mark is what makes Excel read the file as UTF-8.
    private static byte[] CsvForSpreadsheet(Action<TextWriter> writeCsv)
    {
        using var text = new StringWriter();
        text.Write(ByteOrderMark);
        writeCsv(text);
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static void WriteFile(string path, Func<byte[]> makeContent)
    {
        try
        {
            Disk.Replace(path, makeContent());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(path).Error($"the file cannot be written: {error.Message}");
        }
    }
}
