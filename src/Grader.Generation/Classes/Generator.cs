using Grader.Input;
using Grader.Marking;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tables;

namespace Grader.Generation;

/// <summary>The main job: an assignment and a roster in, a folder of sheets and keys out.</summary>
public static class Generator
{
    private const int StudentsInVolume = 500;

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
            var stored = File.Exists(Path.Combine(folder, VariantsFile.Name)) ? VariantsFile.Read(folder) : null;
            if (stored is null && !redraw && File.Exists(Path.Combine(folder, "key.csv")))
            {
                throw new Place(folder).Error(
                    $"this folder has a key.csv but no {VariantsFile.Name}. Restore that file, or give --redraw to replace the sheets and keys."
                );
            }

            var earlier = redraw && stored is not null ? stored with { Homework = [] } : stored;
            var classwork = ClassDrawer.Draw(assignment, roster, earlier, typesetter, watch);
            var (names, oldNames) = (NamesOf(classwork), NamesOf(stored));
            WarnOfMissingGlyphs(classwork, names, folder, typesetter, watch.Warn);
            output.Write(VariantsFile.Name, stream => VariantsFile.Write(classwork, stream), durable: true);
            output.Write("key.csv", stream =>
            {
                using var writer = new StreamWriter(stream, leaveOpen: true);
                KeyFile.Write(classwork, writer);
            });
            Print(classwork, names, output, new Sheet(assignment, typesetter), watch);
            if (solutions)
            {
                PrintSolutions(classwork, output, new Sheet(assignment, typesetter), watch);
            }

            output.Commit(oldNames.Values.Except(names.Values));
            return (
                classwork,
                earlier?.Homework.Select(homework => homework.Student.Id).Intersect(roster.Select(student => student.Id)).Count() ?? 0
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(folder).Error($"the output cannot be written: {error.Message}");
        }
    }

    private static Dictionary<string, string> NamesOf(Classwork? classwork) =>
        SheetNames
            .For(classwork?.Homework.Select(homework => homework.Student.Id) ?? [])
            .ToDictionary(name => name.Key, name => Path.Combine(OutputFolder.Sheets, name.Value));

    private static void WarnOfMissingGlyphs(
        Classwork classwork,
        Dictionary<string, string> names,
        string folder,
        Typesetter typesetter,
        Action<Fault> warn
    )
    {
        var texts = classwork
            .Enrolled.Select(h =>
                (
                    File: names[h.Student.Id],
                    Text: h.Student.Name + h.Student.Id,
                    Owner: $"student {Fault.Quote(h.Student.Id)} ({Fault.Quote(h.Student.Name)})"
                )
            )
            .Concat(
                classwork
                    .Assignment.Problems.Select(problem => problem.Template.Title)
                    .Prepend(classwork.Assignment.Title)
                    .Distinct()
                    .Select(title => (File: OutputFolder.Sheets, Text: title, Owner: $"the title {Fault.Quote(title)}"))
            );
        foreach (var (file, text, owner) in texts)
        {
            if (typesetter.Missing(text) is { } missing)
            {
                warn(
                    new Fault(
                        new Place(Path.Combine(folder, file)),
                        $"{owner} will not print whole, as no font has {missing}. Name a folder of fonts with --fonts."
                    )
                );
            }
        }
    }

    // Solutions are long, so they are laid out a few students at a time.
    private static void PrintSolutions(Classwork classwork, OutputFolder output, Sheet sheet, Watch watch)
    {
        var volumes = classwork.Enrolled.Chunk(StudentsInVolume).ToList();
        var (done, total) = (0, volumes.Sum(volume => volume.Length));
        foreach (var (index, volume) in volumes.Index())
        {
            using var writer = new PdfWriter($"Solutions: {classwork.Assignment.Title}");
            foreach (var batch in volume.Chunk(16))
            {
                var booklets = watch.Each("Setting solutions", batch, done, total, h =>
                    sheet.LaySolutions(h.Student.Id, h.Student.Name, h.Variants)
                );
                Array.ForEach(booklets, booklet => writer.Add(booklet, bookmark: true));
                done += batch.Length;
            }

            output.Write("solutions" + Suffix(index, volumes.Count), writer.Save);
        }
    }

    private static string Suffix(int volume, int volumes) => volumes > 1 ? $"-{volume + 1:000}.pdf" : ".pdf";

    private static void Print(Classwork classwork, Dictionary<string, string> names, OutputFolder output, Sheet sheet, Watch watch)
    {
        var (title, volumes) = (classwork.Assignment.Title, classwork.Enrolled.Chunk(StudentsInVolume).ToList());
        var (done, total) = (0, volumes.Sum(volume => volume.Length));
        void Bind(string name, string heading, Action<PdfWriter> fill)
        {
            using var writer = new PdfWriter(heading);
            fill(writer);
            output.Write(name, writer.Save);
        }

        foreach (var (index, volume) in volumes.Index())
        {
            var booklets = watch.Each("Setting sheets", volume, done, total, homework =>
            {
                var student = homework.Student;
                var laid = sheet.Lay(
                    student.Id,
                    student.Name,
                    [.. homework.Variants.Select(variant => Presentation.Of(variant, classwork.Assignment.DecimalMark))]
                );
                Bind(names[student.Id], $"{title}: {student.Name} {student.Id}", writer => writer.Add(laid.Sheet));
                return laid;
            });
            done += volume.Length;
            var suffix = Suffix(index, volumes.Count);
            watch.Each("Binding the class's files", ["sheets", "keys"], 2 * index, 2 * volumes.Count, name =>
            {
                var isKey = name == "keys";
                Bind(name + suffix, isKey ? $"Keys: {title}" : title, writer =>
                    Array.ForEach(booklets, laid => writer.Add(isKey ? laid.Key : laid.Sheet, bookmark: true, wholeLeaves: !isKey))
                );
                return name;
            });
        }
    }
}
