using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Expressions.Units;
using Grader.Input;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Reads a template's parts, one at a time and in order.</summary>
internal sealed class PartReader(FormulaReader formulas, List<Parameter> parameters, List<Unknown> unknowns)
{
    public const int MostParts = 100;
    private const int LongestName = 40;
    private const double MostPoints = 1e6;
    private const int MostSymbols = 12;
    private const int MostSegments = 12;

    private static readonly string[] CommonKeys = ["ask", "points", "kind", "why"];

    /// <summary>The kind of value that each number part read so far asks for, by the part's name.</summary>
    private readonly Dictionary<string, ValueKind> earlierParts = [];

    private readonly SenseFinder senses = new(unknowns);
    private readonly SignReader signs = new(parameters, unknowns);

    public Part Read(YamlEntry entry)
    {
        var kind = ReadKind(entry.Value);
        ExpectValidName(entry);
        return kind switch
        {
            PartKind.Choice => ReadChoice(entry),
            PartKind.Formula => ReadFormula(entry),
            PartKind.Diagram => ReadDiagram(entry),
            _ => ReadNumber(entry),
        };
    }

    private static PartKind ReadKind(YamlNode part)
    {
        if ((part as YamlMap)?["kind"] is not { } kind)
        {
            return PartKind.Number;
        }

        return kind.OneOf(
            ("number", PartKind.Number),
            ("choice", PartKind.Choice),
            ("formula", PartKind.Formula),
            ("diagram", PartKind.Diagram)
        );
    }

    private static void ExpectValidName(YamlEntry entry)
    {
        var name = entry.Name;
        var hasValidCharacters = name.All(character => char.IsLetterOrDigit(character) || character is '_' or '-');
        if (name.Length is 0 or > LongestName || !hasValidCharacters || name[0] == '-')
        {
            throw entry.Key.Error($"{Fault.Quote(name)} cannot be a part's name. Use up to {LongestName} letters, digits, _ and -.");
        }
    }

    private static Unit ReadUnit(YamlMap map, Formula value)
    {
        var isInRadians = !map.Has("unit") && value.Kind == ValueKind.Angle;
        var unit = isInRadians ? Unit.Parse("rad") : ConstantReader.ReadUnit(map["unit"]);
        if (value.Kind.Fits(unit.Dimension))
        {
            return unit;
        }

        if (unit == Unit.None)
        {
            throw map.Error($"the value is {value.Kind}, so the part needs a unit.");
        }

        throw map.Required("unit").Error($"the value is {value.Kind}, but {unit} is {unit.Describe()}.");
    }

    /// <param name="unit">The part's unit; null where only a percentage makes sense.</param>
    private static Tolerance? ReadTolerance(YamlMap map, Unit? unit) =>
        map["tolerance"] is { } node ? ToleranceReader.Read(node, unit) : null;

    // Expressions have no words for true and false, so each becomes a comparison. An option with no condition is never right.
    private static YamlNode ConditionOf(YamlNode option)
    {
        var when = (option as YamlMap)?["when"] ?? new YamlScalar(option.Place, "false") { Path = option.Path };
        return when switch
        {
            YamlScalar { Value: "true" } flag => flag with { Value = "0 == 0" },
            YamlScalar { Value: "false" } flag => flag with { Value = "0 != 0" },
            _ => when,
        };
    }

    private static FormulaSymbol ReadSymbol(YamlNode node, List<Parameter> usable)
    {
        var name = node.Text();
        var parameter = usable.Find(candidate => candidate.Name == name);
        if (parameter is null)
        {
            var hint = Spelling.Hint(name, usable.Select(candidate => candidate.Name));
            throw node.Error($"{Fault.Quote(name)} is not a parameter with a number.{hint}");
        }

        return new FormulaSymbol(parameter.Name, parameter.Kind.Dimension ?? Dimension.None, Symbols.Spellings(parameter));
    }

    private static Plotted ReadPlotted(YamlNode node) =>
        node.OneOf(
            ("force", Plotted.Force),
            ("stress", Plotted.Stress),
            ("strain", Plotted.Strain),
            ("displacement", Plotted.Displacement)
        );

    /// <summary>The expression for a diagram's quantity in one member.</summary>
    private static string ExpressionFor(Plotted plotted, string member) =>
        plotted switch
        {
            Plotted.Force => $"force({member})",
            Plotted.Stress => $"stress({member})",
            Plotted.Strain => $"strain({member})",
            _ => $"u({member}, 0)",
        };

    /// <summary>Makes a part from the keys that every kind of part has: <c>ask</c>, <c>points</c> and <c>why</c>.</summary>
    private Part ReadCommonKeys(string name, YamlMap map, PartKind kind, Formula value)
    {
        var ask = ProseReader.ReadQuestion(map.Required("ask"), formulas);
        var points = map["points"]?.Number(0, MostPoints) ?? 1;
        var why = map["why"] is { } node ? WithEarlierParts(() => ProseReader.ReadExplanation(node, formulas)) : null;
        return new Part(name, map, kind, ask, value, points) { Why = why };
    }

    private Formula ReadValue(YamlNode node, ValueKind expected = default) =>
        WithEarlierParts(() => formulas.Read(node, FormulaScope.Results, expected));

    // Runs a reader with the names of the earlier parts in scope. A part's value and its 'why' may use those names.
    private T WithEarlierParts<T>(Func<T> read)
    {
        formulas.EarlierParts = earlierParts;
        try
        {
            return read();
        }
        finally
        {
            formulas.EarlierParts = new Dictionary<string, ValueKind>();
        }
    }

    private Part ReadNumber(YamlEntry entry)
    {
        if (entry.Value is YamlMap written && written["options"] is { } options)
        {
            throw options.Error("a part with options needs 'kind: choice'.");
        }

        var map = entry.Value.AllowKeys([.. CommonKeys, "value", "unit", "tolerance", "signed", "positive", "reading"]);
        var value = ReadValueForLaterParts(entry.Name, map);
        var unit = ReadUnit(map, value);
        var unknown = senses.UnknownAskedBy(value.Tree);
        var part = ReadCommonKeys(entry.Name, map, PartKind.Number, value) with
        {
            Unit = unit,
            Tolerance = ReadTolerance(map, unit),
            Sense = senses.SenseOf(value.Tree, map["signed"]?.Flag()),
            Bound = unknown?.Bound ?? Bound.None,
            IsStockSize = value.Tree is Name && unknown is { IsRounded: true },
        };
        return signs.WithSignRule(part, map, part.Sense);
    }

    /// <summary>Reads a part's value, and lets the parts after it use its name.</summary>
    private Formula ReadValueForLaterParts(string name, YamlMap map)
    {
        try
        {
            var value = ReadValue(map.Required("value"));
            earlierParts[name] = value.Kind;
            return value;
        }
        catch (InputException)
        {
            // The faulty part is still declared, with any dimension, so that later parts that use it raise no further faults.
            earlierParts[name] = default;
            throw;
        }
    }

    private Part ReadChoice(YamlEntry entry)
    {
        var map = entry.Value.AllowKeys([.. CommonKeys, "options", "shuffle"]);
        var optionsNode = map.Required("options");
        if (optionsNode is not YamlMap)
        {
            throw optionsNode.Error("give each option a name, as in closes: { text: It closes, when: closed(wall) }.");
        }

        var options = optionsNode.NamedEntries(AnswerForm.MostOptions).Select(ReadOption).ToList();
        if (options.Count < 2)
        {
            throw optionsNode.Error("at least two options are needed.");
        }

        var value = options[0].When with { Node = optionsNode };
        var part = ReadCommonKeys(entry.Name, map, PartKind.Choice, value);
        return part with { Options = options, Shuffles = map["shuffle"]?.Flag() ?? true };
    }

    // An option is its text alone, or a map with its text and its condition.
    private Option ReadOption(YamlEntry entry)
    {
        var node = entry.Value;
        var textNode = node is YamlMap ? node.AllowKeys("text", "when").Required("text") : node;
        var text = ProseReader.ReadQuestion(textNode, formulas);
        var when = ReadValue(ConditionOf(node), ValueKind.Truth);
        return new Option(entry.Name, text, when);
    }

    private Part ReadFormula(YamlEntry entry)
    {
        var map = entry.Value.AllowKeys([.. CommonKeys, "value", "symbols", "closed_form", "unit", "tolerance", "positive"]);
        var value = ReadValue(map.Required("value"));
        var symbolNames = map.Required("symbols").Items(MostSymbols);
        var closedFormKind = value.Kind with { AnglePower = 0 };
        var closedForm = map["closed_form"] is { } form ? formulas.Read(form, FormulaScope.Parameters, closedFormKind) : null;
        var part = ReadCommonKeys(entry.Name, map, PartKind.Formula, value) with
        {
            Unit = map.Has("unit") ? ReadUnit(map, value) : UnitTable.Suiting(value.Kind, [Unit.Parse("rad")]),
            Tolerance = ReadTolerance(map, unit: null),
            Symbols = ReadSymbols(symbolNames, map),
            ClosedForm = closedForm,
        };
        return signs.WithSignRule(part, map, senses.SenseOf(value.Tree, signed: null));
    }

    private List<FormulaSymbol> ReadSymbols(IReadOnlyList<YamlNode> names, YamlMap map)
    {
        if (names.Count == 0)
        {
            throw map.Required("symbols").Error("at least one symbol is needed.");
        }

        var usable = parameters.FindAll(parameter => parameter is not MaterialParameter && !formulas.Sought.Contains(parameter.Name));
        return [.. names.Select(name => ReadSymbol(name, usable)).DistinctBy(symbol => symbol.Name)];
    }

    private Part ReadDiagram(YamlEntry entry)
    {
        var map = entry.Value.AllowKeys([.. CommonKeys, "of", "unit", "members", "tolerance"]);
        var plotted = ReadPlotted(map.Required("of"));
        var segments = ReadSegments(map);
        var segmentNames = segments.ConvertAll(member => formulas.ModelNames[Subject.Member][member]);
        var inFirstSegment = new YamlScalar(map.Place, ExpressionFor(plotted, segmentNames[0])) { Path = map.Path };
        var value = formulas.Read(inFirstSegment, FormulaScope.Results);
        var unit = ReadUnit(map, value);
        return ReadCommonKeys(entry.Name, map, PartKind.Diagram, value) with
        {
            Unit = unit,
            Tolerance = ReadTolerance(map, unit),
            Sense = plotted == Plotted.Displacement ? Sense.AlongAxis : Sense.Tension,
            Plotted = plotted,
            Segments = segments,
            SegmentNames = segmentNames,
        };
    }

    /// <summary>The indices of the members that a diagram runs along: those named, or else all.</summary>
    private List<int> ReadSegments(YamlMap map)
    {
        var named = map["members"]?.Items().Select(member => formulas.IndexOf(Subject.Member, member));
        var all = Enumerable.Range(0, formulas.ModelNames[Subject.Member].Count);
        var segments = (named ?? all).Distinct().ToList();
        if (segments.Count is 0 or > MostSegments)
        {
            throw map.Error($"a diagram needs a model, and from 1 to {MostSegments} members.");
        }

        return segments;
    }
}
