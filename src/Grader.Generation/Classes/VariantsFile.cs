using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Grader.Expressions;
using Grader.Input;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>
/// variants.json: all that was set, with the text of the assignment and its templates, so that nothing else is needed to
/// print or mark it again. Every later release must read what this one writes.
/// </summary>
public static class VariantsFile
{
    public const string Name = "variants.json";
    private const int Format = 1;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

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
        static OrderedDictionary<string, StoredQuantity> Store(IReadOnlyDictionary<string, Quantity> values) =>
            new(values.Select(value => KeyValuePair.Create(value.Key, new StoredQuantity(value.Value.Value, value.Value.Unit.Text))));
        var students = classwork.Homework.Select(h => new StoredStudent(
            h.Student.Id,
            h.Student.Name,
            h.Student.Email,
            h.Student.Login,
            h.Enrolled,
            h.Variants.Select(v => new StoredVariant(
                IndexOf(v.Template),
                v.Seed,
                Store(v.Givens),
                v.Materials,
                Store(v.Withheld),
                v.Keys.Select(key => new StoredKey(
                    key.Part,
                    key.Value.Value,
                    key.Value.Unit.Text,
                    key.Low,
                    key.High,
                    key.Points,
                    key.HasSign,
                    key.Bound
                ))
            ))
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
        static T Sound<T>(T? item) => item ?? throw new JsonException("an entry is missing");
        var templates = stored
            .Templates.Select(Sound)
            .Select(template => Template.Parse(template.Source, template.Name, $"{place} (template {template.Name})"))
            .ToList();
        var units = new Dictionary<string, Unit>();
        Quantity QuantityOf(double value, string unit) => new(value, units[unit] = units.GetValueOrDefault(unit) ?? Unit.Parse(unit));
        OrderedDictionary<string, Quantity> Values(OrderedDictionary<string, StoredQuantity> values) =>
            new(values.Select(value => KeyValuePair.Create(value.Key, QuantityOf(Sound(value.Value).Value, value.Value.Unit))));
        Variant VariantOf(StoredVariant v)
        {
            var variant = new Variant(
                Sound(templates.ElementAtOrDefault(v.Template)),
                v.Seed,
                Values(v.Givens),
                v.Materials,
                Values(v.Withheld),
                [
                    .. v
                        .Keys.Select(Sound)
                        .Select(k => new Key(k.Part, QuantityOf(k.Value, k.Unit), k.Low, k.High, k.Points, k.HasSign, k.Bound)),
                ]
            );
            return variant.IsWhole ? variant : throw new JsonException("a variant does not match its template");
        }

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

    private sealed record StoredVariant(
        int Template,
        long Seed,
        OrderedDictionary<string, StoredQuantity> Givens,
        IReadOnlyDictionary<string, string> Materials,
        OrderedDictionary<string, StoredQuantity> Withheld,
        IEnumerable<StoredKey> Keys
    );

    private sealed record StoredQuantity(double Value, string Unit);

    private sealed record StoredKey(
        string Part,
        double Value,
        string Unit,
        double Low,
        double High,
        double Points,
        bool HasSign,
        Bound Bound
    );
}
