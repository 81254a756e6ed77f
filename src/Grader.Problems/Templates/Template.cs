using Grader.Expressions;
using Grader.Input;
using Grader.Problems.Readers;
using Grader.Problems.Templates;

namespace Grader.Problems;

/// <summary>A problem as its author describes it, with its names and dimensions already checked.</summary>
public sealed class Template
{
    internal static readonly string[] Difficulties = ["easy", "medium", "hard"];

    internal Template() { }

    public required string Name { get; init; }

    /// <summary>The YAML that it was read from. It is stored with the variants, so a later edit cannot change them.</summary>
    public required string Source { get; init; }

    public required string Title { get; init; }

    public required IReadOnlyList<string> Tags { get; init; }

    /// <summary>easy, medium or hard; null if its author did not say.</summary>
    public string? Difficulty { get; init; }

    /// <summary>The case taken for each entry of <c>vary</c>. A variant's template is the layout that was drawn for it.</summary>
    public IReadOnlyDictionary<string, string> Cases { get; internal init; } = new Dictionary<string, string>();

    public IEnumerable<string> PartNames => Parts.Select(part => part.Name);

    public IEnumerable<(string Name, double Points)> PartPoints => Parts.Select(part => (part.Name, part.Points));

    internal Place Place { get; init; }

    /// <summary>
    /// The template in each combination of its cases, including this one. A gradebook or an answer box cannot tell their parts apart.
    /// </summary>
    internal IReadOnlyList<Template> Layouts { get; init; } = [];

    internal IReadOnlyList<Parameter> Parameters { get; init; } = [];

    internal IReadOnlyList<Unknown> Unknowns { get; init; } = [];

    /// <summary>The unknowns, and the parameters computed from them.</summary>
    internal IReadOnlySet<string> Sought { get; init; } = new HashSet<string>();

    internal Model Model { get; init; } = Model.None;

    internal IReadOnlyList<Formula> Requirements { get; init; } = [];

    internal Prose Statement { get; init; } = Prose.Empty;

    internal IReadOnlyList<Part> Parts { get; init; } = [];

    /// <summary>Its author's words for the worked solution.</summary>
    internal Prose? Explanation { get; init; }

    /// <summary>
    /// The symbols of the formula parts, which students see as letters without numbers. Empty if any part asks for a number or a diagram,
    /// as the numbers are then needed.
    /// </summary>
    internal IReadOnlyList<string> Symbolic
    {
        get
        {
            if (Parts.Any(part => part.Kind is PartKind.Number or PartKind.Diagram))
            {
                return [];
            }

            return [.. Parts.SelectMany(part => part.Symbols).Select(symbol => symbol.Name).Distinct()];
        }
    }

    internal IReadOnlyList<Example> Examples { get; init; } = [];

    /// <summary>Null if it has no figure.</summary>
    internal FigureHints? Figure { get; init; }

    /// <summary>The faults that do not stop the template from loading, but do stop any variant from being generated.</summary>
    internal IReadOnlyList<Fault> Undrawable => field ??= DefinitionChains.Faults(this);

    /// <summary>The statement, and each part's question and options.</summary>
    internal IEnumerable<Prose> Texts => Parts.SelectMany(part => part.Texts).Prepend(Statement);

    internal Temperatures Temperatures => field ??= new Temperatures(this);

    /// <summary>The label that a student sees for a part: "(a)" for the first. Once the letters run out, it is a number.</summary>
    internal string LabelOf(string part)
    {
        var index = PartNames.ToList().IndexOf(part);
        return index < AnswerForm.MostOptions ? $"({AnswerForm.Letter(index)})" : $"({index + 1})";
    }

    /// <summary>
    /// The form by which a part's answers are read when the layout is not known; null if there is no such part. It has the most options of
    /// any layout, and no sign rule if the layouts differ in that.
    /// </summary>
    public AnswerForm? FormOf(string part)
    {
        var forms = Layouts.SelectMany(layout => layout.FormsOfPartsNamed(part)).ToList();
        var withMostOptions = forms.MaxBy(form => form.Options);
        if (withMostOptions is null)
        {
            return null;
        }

        var layoutsDifferInSigns = forms.Exists(form => form.Signs != withMostOptions.Signs);
        return layoutsDifferInSigns ? withMostOptions with { Signs = null } : withMostOptions;
    }

    /// <summary>
    /// A typed formula as LaTeX, to show how it was understood. Null if the text is not a formula, or the part does not ask for one.
    /// </summary>
    public string? Typeset(string part, string typed, DecimalMark mark)
    {
        var form = FormOf(part);
        if (form is null || form.Symbols.Count == 0)
        {
            return null;
        }

        var reading = AnswerReader.Read(typed, form with { DecimalMark = mark });
        if (reading is not Reading.Formula formula)
        {
            return null;
        }

        var writer = new Symbols(this, new Typography(mark)) { StacksFractions = true };
        return writer.Of(formula.Tree);
    }

    /// <summary>The names that a derived parameter is computed from directly; empty for any other name.</summary>
    internal List<string> InputsOf(string name)
    {
        var definition = Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Definition;
        return definition is null ? [] : [.. definition.Names.Where(input => input != "pi")];
    }

    /// <summary>The parameters that are computed from any of these names, directly or indirectly.</summary>
    internal HashSet<string> DerivedFrom(IEnumerable<string> names)
    {
        var affected = names.ToHashSet();
        var derived = new HashSet<string>();
        foreach (var parameter in Parameters)
        {
            var usesAffected = parameter.Definition is { } definition && definition.Names.Any(affected.Contains);
            if (usesAffected && !affected.Contains(parameter.Name))
            {
                affected.Add(parameter.Name);
                derived.Add(parameter.Name);
            }
        }

        return derived;
    }

    /// <summary>Reads a template from its YAML.</summary>
    /// <param name="file">The file name to show in faults.</param>
    /// <exception cref="InputException">The template has faults.</exception>
    public static Template Parse(string source, string name, string file) => TemplateReader.Read(source, name, file);

    private IEnumerable<AnswerForm> FormsOfPartsNamed(string name) =>
        Parts.Where(part => part.Name == name).Select(part => part.Form with { Temperature = Temperatures.Of(part) });
}
