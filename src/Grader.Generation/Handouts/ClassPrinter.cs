using Grader.Problems;
using Grader.Rendering;

namespace Grader.Generation.Handouts;

/// <summary>Writes a class's PDFs: a sheet for each student, and volumes that hold many students' sheets, keys or solutions.</summary>
internal sealed class ClassPrinter(Classwork classwork, OutputFolder output, Typesetter typesetter, Watch watch)
{
    private const int StudentsInVolume = 500;

    /// <summary>Solutions are long, so they are laid out a few students at a time.</summary>
    private const int SolutionsAtATime = 16;

    private readonly List<Homework[]> volumes = [.. classwork.Enrolled.Chunk(StudentsInVolume)];

    private string Title => classwork.Assignment.Title;

    private int StudentCount => volumes.Sum(volume => volume.Length);

    /// <param name="sheetFiles">The file for each student's own sheet, by id.</param>
    public void PrintSheetsAndKeys(Dictionary<string, string> sheetFiles)
    {
        var sheet = new Sheet(classwork.Assignment, typesetter);
        var done = 0;
        foreach (var (index, volume) in volumes.Index())
        {
            var booklets = watch.RunInParallel("Setting sheets", volume, done, StudentCount, homework =>
                PrintOwnSheet(sheet, homework, sheetFiles[homework.Student.Id])
            );
            done += volume.Length;
            BindVolume(index, booklets);
        }
    }

    public void PrintSolutions()
    {
        var sheet = new Sheet(classwork.Assignment, typesetter);
        var done = 0;
        foreach (var (index, volume) in volumes.Index())
        {
            using var writer = new PdfWriter($"Solutions: {Title}");
            foreach (var batch in volume.Chunk(SolutionsAtATime))
            {
                var booklets = watch.RunInParallel("Setting solutions", batch, done, StudentCount, homework =>
                    sheet.LaySolutions(homework.Student.Id, homework.Student.Name, homework.Variants)
                );
                foreach (var booklet in booklets)
                {
                    writer.Add(booklet, bookmark: true);
                }

                done += batch.Length;
            }

            output.Write(VolumeFile("solutions", index), writer.Save);
        }
    }

    /// <returns>The student's sheet and key as they were laid out, for the volumes.</returns>
    private (Booklet Sheet, Booklet Key) PrintOwnSheet(Sheet sheet, Homework homework, string file)
    {
        var student = homework.Student;
        var problems = homework.Variants.Select(variant => Presentation.Of(variant, classwork.Assignment.DecimalMark));
        var laidOut = sheet.Lay(student.Id, student.Name, [.. problems]);
        using var writer = new PdfWriter($"{Title}: {student.Name} {student.Id}");
        writer.Add(laidOut.Sheet);
        output.Write(file, writer.Save);
        return laidOut;
    }

    /// <summary>Writes a volume's file of sheets and its file of keys, both at once.</summary>
    private void BindVolume(int index, (Booklet Sheet, Booklet Key)[] booklets)
    {
        string[] kinds = ["sheets", "keys"];
        watch.RunInParallel("Binding the class's files", kinds, kinds.Length * index, kinds.Length * volumes.Count, kind =>
        {
            var isKeys = kind == "keys";
            using var writer = new PdfWriter(isKeys ? $"Keys: {Title}" : Title);
            foreach (var (sheet, key) in booklets)
            {
                writer.Add(isKeys ? key : sheet, bookmark: true, wholeLeaves: !isKeys);
            }

            var file = VolumeFile(kind, index);
            output.Write(file, writer.Save);
            return file;
        });
    }

    private string VolumeFile(string kind, int index) => volumes.Count > 1 ? $"{kind}-{index + 1:000}.pdf" : $"{kind}.pdf";
}
