using System.Collections.Concurrent;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Grader.Expressions;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>A variant as JSON, in variants.json and in the service's database. Every later release must read what this one writes.</summary>
/// <param name="Template">Which of the templates stored beside it the variant is of.</param>
internal sealed record StoredVariant(
    int Template,
    long Seed,
    OrderedDictionary<string, StoredVariant.Amount> Givens,
    IReadOnlyDictionary<string, string> Materials,
    OrderedDictionary<string, StoredVariant.Amount> Withheld,
    IReadOnlyList<StoredVariant.Band> Keys,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyDictionary<string, string>? Cases = null
)
{
    private static readonly ConcurrentDictionary<string, Unit> Units = new();

    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
        };

    /// <summary>The serializer lets a null through as an item of a list.</summary>
    public static T Sound<T>(T? item) => item ?? throw new JsonException("an entry is missing");

    public static StoredVariant Of(Variant variant, int template)
    {
        static OrderedDictionary<string, Amount> Store(IReadOnlyDictionary<string, Quantity> values) =>
            new(values.Select(value => KeyValuePair.Create(value.Key, new Amount(value.Value.Value, value.Value.Unit.Text))));
        var keys = variant.Keys.Select(key => new Band(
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
        ));
        var cases = variant.Template.Cases.Count > 0 ? variant.Template.Cases : null;
        return new StoredVariant(
            template,
            variant.Seed,
            Store(variant.Givens),
            variant.Materials,
            Store(variant.Withheld),
            [.. keys],
            cases
        );
    }

    public Variant Restore(Template template)
    {
        static OrderedDictionary<string, Quantity> Values(OrderedDictionary<string, Amount> values) =>
            new(values.Select(value => KeyValuePair.Create(value.Key, Sound(value.Value).ToQuantity())));
        var keys = Keys.Select(Sound)
            .Select(k => new Key(k.Part, new Amount(k.Value, k.Unit).ToQuantity(), k.Low, k.High, k.Points, k.Sense, k.Bound)
            {
                Choice = k.Choice,
                Formula = k.Formula,
                Diagram = k.Diagram,
                Symbols = k.Formula is null ? null : template.FormOf(k.Part)?.Symbols,
            });
        var layout = Sound(template.Layouts.FirstOrDefault(l => l.Cases.All(c => Cases?.GetValueOrDefault(c.Key) == c.Value)));
        var variant = new Variant(layout, Seed, Values(Givens), Materials, Values(Withheld), [.. keys]);
        return variant.IsWhole ? variant.WithReadingRules() : throw new JsonException("a variant does not match its template");
    }

    internal sealed record Amount(double Value, string Unit)
    {
        public Quantity ToQuantity() => new(Value, Units.GetOrAdd(Unit, Expressions.Unit.Parse));
    }

    internal sealed record Band(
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
