using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Grader.Expressions;
using Grader.Problems;

namespace Grader.Generation.Variants;

/// <summary>
/// A variant as JSON, in variants.json and in the service's database. Every later release must read what this one writes.
/// </summary>
/// <param name="Template">The index of the variant's template among the templates that are stored with it.</param>
internal sealed record StoredVariant(
    int Template,
    long Seed,
    OrderedDictionary<string, StoredVariant.StoredQuantity> Givens,
    IReadOnlyDictionary<string, string> Materials,
    OrderedDictionary<string, StoredVariant.StoredQuantity> Withheld,
    IReadOnlyList<StoredVariant.StoredKey> Keys,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyDictionary<string, string>? Cases = null
)
{
    private static readonly ConcurrentDictionary<string, Unit> ParsedUnits = new();

    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
        };

    /// <summary>Refuses a null, which the serializer lets through as an item of a list.</summary>
    public static T Required<T>(T? item) => item ?? throw new JsonException("an entry is missing");

    public static StoredVariant Of(Variant variant, int template)
    {
        var givens = StoreValues(variant.Givens);
        var withheld = StoreValues(variant.Withheld);
        var cases = variant.Template.Cases.Count > 0 ? variant.Template.Cases : null;
        return new StoredVariant(template, variant.Seed, givens, variant.Materials, withheld, [.. variant.Keys.Select(StoreKey)], cases);
    }

    public Variant Restore(Template template)
    {
        var layout = Required(FindLayout(template));
        var keys = Keys.Select(key => RestoreKey(Required(key), template));
        var variant = new Variant(layout, Seed, RestoreValues(Givens), Materials, RestoreValues(Withheld), [.. keys]);
        if (!variant.IsWhole)
        {
            throw new JsonException("a variant does not match its template");
        }

        return variant.WithReadingRules();
    }

    /// <summary>The template's layout that has this variant's cases; null if none has.</summary>
    public Template? FindLayout(Template template) => template.Layouts.FirstOrDefault(HasCasesOf);

    private static OrderedDictionary<string, StoredQuantity> StoreValues(IReadOnlyDictionary<string, Quantity> values)
    {
        var stored = new OrderedDictionary<string, StoredQuantity>();
        foreach (var (name, quantity) in values)
        {
            stored.Add(name, new StoredQuantity(quantity.Value, quantity.Unit.Text));
        }

        return stored;
    }

    private static OrderedDictionary<string, Quantity> RestoreValues(OrderedDictionary<string, StoredQuantity> stored)
    {
        var values = new OrderedDictionary<string, Quantity>();
        foreach (var (name, quantity) in stored)
        {
            values.Add(name, Required(quantity).ToQuantity());
        }

        return values;
    }

    private static StoredKey StoreKey(Key key) =>
        new(
            key.Part,
            key.Value.Value,
            key.Value.Unit.Text,
            key.Low,
            key.High,
            key.Points,
            key.Sense,
            key.Bound,
            key.Choice,
            key.Formula,
            key.Diagram
        );

    private static Key RestoreKey(StoredKey stored, Template template)
    {
        var value = new StoredQuantity(stored.Value, stored.Unit).ToQuantity();
        return new Key(stored.Part, value, stored.Low, stored.High, stored.Points, stored.Sense, stored.Bound)
        {
            Choice = stored.Choice,
            Formula = stored.Formula,
            Diagram = stored.Diagram,
            Symbols = stored.Formula is null ? null : template.FormOf(stored.Part)?.Symbols,
        };
    }

    private bool HasCasesOf(Template layout) => layout.Cases.All(entry => Cases?.GetValueOrDefault(entry.Key) == entry.Value);

    /// <summary>A number, and its unit as text.</summary>
    internal sealed record StoredQuantity(double Value, string Unit)
    {
        public Quantity ToQuantity() => new(Value, ParsedUnits.GetOrAdd(Unit, Expressions.Unit.Parse));
    }

    /// <summary>A part's key, with the band of answers that it accepts.</summary>
    internal sealed record StoredKey(
        string Part,
        double Value,
        string Unit,
        double Low,
        double High,
        double Points,
        Sense Sense,
        Bound Bound,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Choice? Choice = null,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] FormulaKey? Formula = null,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] DiagramKey? Diagram = null
    );
}
