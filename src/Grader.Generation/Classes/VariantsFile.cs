using System.Text.Json;
using Grader.Expressions;
using Grader.Input;
using Grader.Problems;
using static Grader.Generation.StoredVariant;

namespace Grader.Generation;

/// <summary>
/// variants.json: all that was set, with the text of the assignment and its templates, so that nothing else is needed to
/// print or mark it again. Every later release must read what this one writes.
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
            if (JsonSerializer.Deserialize<StoredFormat>(stream, Options)?.Format is var format and not Format)
            {
                throw place.Error($"this program reads format {Format}, not {format}. A later format needs a later release.");
            }

            stream.Position = 0;
            return Restore(JsonSerializer.Deserialize<StoredClass>(stream, Options)!, place);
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
            throw (place with { Line = (int)((error as JsonException)?.LineNumber + 1 ?? 0) }).Error(
                $"the file is damaged{(error is JsonException { Path: { } path } ? $" at {path}" : $": {error.Message.TrimEnd('.')}")}. Restore it from a copy: it is the only record of the keys."
            );
        }
    }

    internal static void Write(Classwork classwork, Stream stream)
    {
        var problems = classwork.Assignment.Problems;
        var templates = problems
            .Select(problem => problem.Template)
            .Concat(classwork.Homework.SelectMany(h => h.Variants).Select(variant => variant.Template))
            .Distinct()
            .Select(template => new StoredTemplate(template.Name, template.Source))
            .Distinct()
            .ToList();
        int IndexOf(Template template) => templates.FindIndex(stored => stored.Name == template.Name && stored.Source == template.Source);
        var students = classwork.Homework.Select(h => new StoredStudent(
            h.Student.Id,
            h.Student.Name,
            h.Student.Email,
            h.Student.Login,
            h.Enrolled,
            h.Variants.Select(variant => StoredVariant.Of(variant, IndexOf(variant.Template)))
        ));
        var references = problems
            .DistinctBy(problem => problem.Reference)
            .ToDictionary(problem => problem.Reference, problem => IndexOf(problem.Template));
        JsonSerializer.Serialize(
            stream,
            new StoredClass(Format, classwork.Secret, classwork.Assignment.Source, references, templates, students),
            Options
        );
    }

    private static Classwork Restore(StoredClass stored, Place place)
    {
        var templates = stored
            .Templates.Select(Sound)
            .Select(template => Template.Parse(template.Source, template.Name, $"{place} (template {template.Name})"))
            .ToList();
        Variant VariantOf(StoredVariant variant) => variant.Restore(Sound(templates.ElementAtOrDefault(variant.Template)));
        var assignment = Assignment.Parse(stored.Assignment, $"{place} (assignment)", (name, _) =>
            Sound(templates.ElementAtOrDefault(stored.References.GetValueOrDefault(name, -1)))
        );
        List<Homework> homework =
        [
            .. stored
                .Students.Select(Sound)
                .Select(s => new Homework(
                    new Student(s.StudentId, s.Name, s.Email, s.Login),
                    [.. s.Variants.Select(Sound).Select(VariantOf)],
                    s.Enrolled
                )),
        ];
        return
            homework.DistinctBy(h => h.Student.Id).Count() == homework.Count
            && homework.TrueForAll(h =>
                h.Enrolled ? h.Variants.Count == assignment.Problems.Count : h.Variants.Count <= assignment.Problems.Count
            )
            ? new Classwork(assignment, stored.Secret, homework)
            : throw new JsonException("a student is there twice, or lacks a variant");
    }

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
