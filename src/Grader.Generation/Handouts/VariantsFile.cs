using System.Text.Json;
using Grader.Expressions;
using Grader.Generation.Variants;
using Grader.Input;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>
/// Reads and writes variants.json. The file holds every student's variants, with the text of the assignment and its templates, so that
/// nothing else is needed to print or mark the homework again. Every later release must be able to read what this one writes.
/// </summary>
public static class VariantsFile
{
    public const string Name = "variants.json";
    private const int Format = 1;

    /// <summary>Reads the file in a folder that <c>generate</c> wrote.</summary>
    /// <exception cref="InputException">It is missing or damaged.</exception>
    public static Classwork Read(string folder)
    {
        var place = new Place(Path.Combine(folder, Name));
        try
        {
            using var stream = File.OpenRead(place.File);
            var format = JsonSerializer.Deserialize<StoredFormat>(stream, StoredVariant.Options)?.Format;
            if (format != Format)
            {
                throw place.Error($"this program reads format {Format}, not {format}. A later format needs a later release.");
            }

            stream.Position = 0;
            var stored = JsonSerializer.Deserialize<StoredClass>(stream, StoredVariant.Options)!;
            return RestoreClasswork(stored, place);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw place.Error("there is no such file. Name the folder that 'grader generate' wrote.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw place.Error($"the file cannot be read: {error.Message}");
        }
        catch (Exception error) when (error is JsonException or ExpressionException)
        {
            throw DamageError(place, error);
        }
    }

    internal static void Write(Classwork classwork, Stream stream)
    {
        var assignment = classwork.Assignment;
        var templates = TemplatesUsed(classwork);
        var references = assignment
            .Problems.DistinctBy(problem => problem.Reference)
            .ToDictionary(problem => problem.Reference, problem => IndexOf(problem.Template, templates));
        var students = classwork.Homework.Select(homework => StoreStudent(homework, templates));
        var stored = new StoredClass(Format, classwork.Secret, assignment.Source, references, templates, students);
        JsonSerializer.Serialize(stream, stored, StoredVariant.Options);
    }

    private static InputException DamageError(Place file, Exception error)
    {
        var jsonError = error as JsonException;
        var line = jsonError?.LineNumber is { } linesBefore ? (int)(linesBefore + 1) : 0;
        var detail = jsonError?.Path is { } path ? $" at {path}" : $": {error.Message.TrimEnd('.')}";
        var place = file with { Line = line };
        return place.Error($"the file is damaged{detail}. Restore it from a copy: it is the only record of the keys.");
    }

    /// <summary>The assignment's templates, and any earlier versions of them that students' variants were drawn from.</summary>
    private static List<StoredTemplate> TemplatesUsed(Classwork classwork)
    {
        var ofProblems = classwork.Assignment.Problems.Select(problem => problem.Template);
        var ofVariants = classwork.Homework.SelectMany(homework => homework.Variants).Select(variant => variant.Template);
        var templates = ofProblems.Concat(ofVariants).Distinct();
        return [.. templates.Select(template => new StoredTemplate(template.Name, template.Source)).Distinct()];
    }

    private static int IndexOf(Template template, List<StoredTemplate> templates) =>
        templates.FindIndex(stored => stored.Name == template.Name && stored.Source == template.Source);

    private static StoredStudent StoreStudent(Homework homework, List<StoredTemplate> templates)
    {
        var student = homework.Student;
        var variants = homework.Variants.Select(variant => StoredVariant.Of(variant, IndexOf(variant.Template, templates)));
        return new StoredStudent(student.Id, student.Name, student.Email, student.Login, homework.Enrolled, variants);
    }

    private static Classwork RestoreClasswork(StoredClass stored, Place place)
    {
        var templates = stored.Templates.Select(StoredVariant.Required).Select(template => RestoreTemplate(template, place)).ToList();
        Template Referenced(string reference) => TemplateAt(stored.References.GetValueOrDefault(reference, -1), templates);
        var assignment = Assignment.Parse(stored.Assignment, $"{place} (assignment)", (reference, _) => Referenced(reference));
        var homework = stored.Students.Select(StoredVariant.Required).Select(student => RestoreHomework(student, templates)).ToList();
        var areIdsDistinct = homework.DistinctBy(one => one.Student.Id).Count() == homework.Count;
        if (!areIdsDistinct || !homework.TrueForAll(one => HasRightVariantCount(one, assignment)))
        {
            throw new JsonException("a student is there twice, or lacks a variant");
        }

        return new Classwork(assignment, stored.Secret, homework);
    }

    private static Template RestoreTemplate(StoredTemplate stored, Place place) =>
        Template.Parse(stored.Source, stored.Name, $"{place} (template {stored.Name})");

    private static Template TemplateAt(int index, List<Template> templates) => StoredVariant.Required(templates.ElementAtOrDefault(index));

    private static Homework RestoreHomework(StoredStudent stored, List<Template> templates)
    {
        var student = new Student(stored.StudentId, stored.Name, stored.Email, stored.Login);
        var variants = stored
            .Variants.Select(StoredVariant.Required)
            .Select(variant => variant.Restore(TemplateAt(variant.Template, templates)));
        return new Homework(student, [.. variants], stored.Enrolled);
    }

    // A student who has left has no variants of the problems that were added afterwards.
    private static bool HasRightVariantCount(Homework homework, Assignment assignment) =>
        homework.Enrolled ? homework.Variants.Count == assignment.Problems.Count : homework.Variants.Count <= assignment.Problems.Count;

    private sealed record StoredFormat(int Format);

    /// <param name="References">For each name or path in the assignment, an index into the templates.</param>
    private sealed record StoredClass(
        int Format,
        string Secret,
        string Assignment,
        Dictionary<string, int> References,
        List<StoredTemplate> Templates,
        IEnumerable<StoredStudent> Students
    );

    private sealed record StoredTemplate(string Name, string Source);

    private sealed record StoredStudent(
        string StudentId,
        string Name,
        string Email,
        string Login,
        bool Enrolled,
        IEnumerable<StoredVariant> Variants
    );
}
