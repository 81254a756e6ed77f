using Grader.Generation.Handouts;
using Grader.Input;
using Grader.Marking;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tables;

namespace Grader.Generation;

/// <summary>The main job: an assignment and a roster in, a folder of sheets and keys out.</summary>
public static class Generator
{
    private const string KeyFileName = "key.csv";

    /// <param name="redraw">Whether to discard the variants that the folder already holds.</param>
    /// <returns>The class, and how many of the students on its roster already had variants.</returns>
    /// <exception cref="InputException">Something is at fault, and the folder is as it was.</exception>
    public static (Classwork Classwork, int Kept) Generate(
        Assignment assignment,
        IReadOnlyList<Student> roster,
        string folder,
        bool redraw,
        Typesetter typesetter,
        Watch watch
    ) => Generate(assignment, roster, folder, redraw, solutions: false, typesetter, watch);

    /// <inheritdoc cref="Generate(Assignment, IReadOnlyList{Student}, string, bool, Typesetter, Watch)"/>
    /// <param name="solutions">Whether to write everyone's worked solutions too.</param>
    public static (Classwork Classwork, int Kept) Generate(
        Assignment assignment,
        IReadOnlyList<Student> roster,
        string folder,
        bool redraw,
        bool solutions,
        Typesetter typesetter,
        Watch watch
    )
    {
        Examiner.Vetted(assignment);
        try
        {
            using var output = new OutputFolder(folder);
            var stored = ReadEarlierRun(folder, redraw);
            var earlier = redraw && stored is not null ? stored with { Homework = [] } : stored;
            var classwork = ClassDrawer.Draw(assignment, roster, earlier, typesetter, watch);
            var sheetFiles = SheetFilesOf(classwork);
            var oldSheetFiles = SheetFilesOf(stored);
            WarnOfMissingGlyphs(classwork, sheetFiles, folder, typesetter, watch.Warn);

            output.Write(VariantsFile.Name, stream => VariantsFile.Write(classwork, stream), durable: true);
            output.Write(KeyFileName, stream => WriteKeyFile(classwork, stream));
            var printer = new ClassPrinter(classwork, output, typesetter, watch);
            printer.PrintSheetsAndKeys(sheetFiles);
            if (solutions)
            {
                printer.PrintSolutions();
            }

            output.Commit(obsolete: oldSheetFiles.Values.Except(sheetFiles.Values));
            var kept = StudentIdsOf(earlier).Intersect(roster.Select(student => student.Id));
            return (classwork, kept.Count());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(folder).Error($"the output cannot be written: {error.Message}");
        }
    }

    /// <summary>What the folder already holds; null if it holds no variants.</summary>
    private static Classwork? ReadEarlierRun(string folder, bool redraw)
    {
        if (File.Exists(Path.Combine(folder, VariantsFile.Name)))
        {
            return VariantsFile.Read(folder);
        }

        if (!redraw && File.Exists(Path.Combine(folder, KeyFileName)))
        {
            throw new Place(folder).Error(
                $"this folder has a {KeyFileName} but no {VariantsFile.Name}. "
                    + "Restore that file, or give --redraw to replace the sheets and keys."
            );
        }

        return null;
    }

    private static IEnumerable<string> StudentIdsOf(Classwork? classwork) =>
        classwork?.Homework.Select(homework => homework.Student.Id) ?? [];

    /// <summary>The path of each student's sheet within the folder, by id.</summary>
    private static Dictionary<string, string> SheetFilesOf(Classwork? classwork) =>
        SheetNames.For(StudentIdsOf(classwork)).ToDictionary(name => name.Key, name => Path.Combine(OutputFolder.Sheets, name.Value));

    private static void WriteKeyFile(Classwork classwork, Stream stream)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        KeyFile.Write(classwork, writer);
    }

    private static void WarnOfMissingGlyphs(
        Classwork classwork,
        Dictionary<string, string> sheetFiles,
        string folder,
        Typesetter typesetter,
        Action<Fault> warn
    )
    {
        void Check(string text, string owner, string file)
        {
            if (typesetter.Missing(text) is { } missing)
            {
                var cause = $"{owner} will not print whole, as no font has {missing}. Name a folder of fonts with --fonts.";
                warn(new Fault(new Place(Path.Combine(folder, file)), cause));
            }
        }

        foreach (var student in classwork.Enrolled.Select(homework => homework.Student))
        {
            Check(student.Name + student.Id, $"student {Fault.Quote(student.Id)} ({Fault.Quote(student.Name)})", sheetFiles[student.Id]);
        }

        var problemTitles = classwork.Assignment.Problems.Select(problem => problem.Template.Title);
        foreach (var title in problemTitles.Prepend(classwork.Assignment.Title).Distinct())
        {
            Check(title, $"the title {Fault.Quote(title)}", OutputFolder.Sheets);
        }
    }
}
