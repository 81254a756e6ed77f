using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Expressions.Units;
using Grader.Input;
using Grader.Problems.Solving;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Labels;

/// <summary>
/// Writes a variant's values as a student sees them: each as its number, or only as its symbol. It records which givens have been shown.
/// </summary>
internal sealed class Captions
{
    /// <summary>A value that needs more figures than these is taken to have no exact decimal.</summary>
    private const int MostFigures = 9;

    /// <summary>The number of significant figures used for a value that must be shown although it has no exact decimal.</summary>
    private const int InexactFigures = 4;

    /// <summary>A formula with at most this many nodes, such as 2*P, is short enough to be used as the symbol in a label.</summary>
    private const int MostNodesInSymbol = 3;

    private const string EqualsSign = "\u00A0=\u00A0";

    private static readonly Dictionary<Dimension, string> UsualSymbols = new()
    {
        [Dimension.Force] = "F",
        [Dimension.Length] = @"\Delta ",
        [Dimension.Area] = "A",
        [Dimension.Stress] = "p",
        [Dimension.Temperature] = @"\Delta T",
    };

    private readonly Typography typography;
    private readonly VariantQuantities quantities;
    private readonly HashSet<string> shown = [];
    private readonly List<Fault> faults = [];
    private readonly List<Fault> warnings = [];

    public Captions(Variant variant, Typography typography)
    {
        this.typography = typography;
        Variant = variant;
        Instance = variant.ToInstance();
        Symbols = new Symbols(variant.Template, typography);
        Simplifier = new StudentFormulas(Instance);
        Secrets = new SecretValues(variant);
        quantities = new VariantQuantities(variant, Instance);
    }

    public Variant Variant { get; }

    public Template Template => Variant.Template;

    public TemplateInstance Instance { get; }

    public Symbols Symbols { get; }

    public StudentFormulas Simplifier { get; }

    public SecretValues Secrets { get; }

    public TemplateWording Wording => field ??= new TemplateWording(Template);

    public ConversionFormulas Conversions => field ??= new ConversionFormulas(Variant, Wording);

    public MemberNames MemberNames => field ??= new MemberNames(Variant, Wording);

    /// <summary>The values that could be shown only by rounding them.</summary>
    public IReadOnlyList<Fault> Faults => faults;

    /// <summary>Warnings for the template's author about how values were shown or left out.</summary>
    public IReadOnlyList<Fault> Warnings => warnings;

    public static bool HasExactDecimal(Quantity value) => Numerals.Fits(value.Value, MostFigures);

    public static Caption ForJoint(ModelJoint joint) => new(Run.Math(Symbols.Derive(joint.Name)));

    public bool IsSecret(Formula formula) => Secrets.AreUsedBy(formula.Tree);

    public bool IsSecret(Expression expression) => Secrets.AreUsedBy(expression);

    /// <summary>What goes in place of a <c>{{ }}</c> in a problem.</summary>
    public Run FillSlot(Placeholder slot, bool inMath)
    {
        if (slot.Value is not { } formula)
        {
            return WordRun(Variant.WordFor(slot.Text), inMath);
        }

        var usesSecret = formula.Names.Any(name => Template.Sought.Contains(name) || Secrets.Symbolic.Contains(name));
        if (usesSecret || Variant.Withheld.ContainsKey(slot.Text))
        {
            return Run.Math(Symbols.Of(formula.Tree));
        }

        shown.Add(slot.Text);
        var value = Template.Temperatures.Shown(formula.Tree, quantities.ValueOf(formula), slot.Unit);
        return NumberRun(value, FiguresOrFault(value, slot.Text, slot.Node), inMath);
    }

    /// <summary>What goes in place of a <c>{{ }}</c> in a solution, where nothing is secret and a value may be rounded.</summary>
    public Run Reveal(Placeholder slot, bool inMath)
    {
        if (slot.Value is not { } formula || formula.Names.Any(Secrets.Symbolic.Contains))
        {
            return FillSlot(slot, inMath);
        }

        var quantity = quantities.ValueInSolution(slot.Text, formula);
        var value = Template.Temperatures.Shown(formula.Tree, quantity, slot.Unit);
        int? figures = Numerals.Fits(value.Value, Typography.ResultFigures + 1) ? null : Typography.ResultFigures;
        return NumberRun(value, figures, inMath);
    }

    /// <summary>A label for a figure: "P = 30 kN", or the symbols alone where the value is secret or has no exact decimal.</summary>
    /// <param name="symbol">What to call a value that has no name.</param>
    /// <param name="magnitude">Whether to leave out the sign, as where an arrow shows it.</param>
    public Caption For(Formula formula, string? symbol = null, bool magnitude = false)
    {
        var freeSymbol = IsUnusedSymbol(symbol) ? symbol : null;
        var unsigned = magnitude ? Simplifier.LinearFormOf(formula).WithoutSign() : null;
        var tree = unsigned ?? Simplifier.WithoutSigns(formula.Tree);
        if (NumberToShow(tree, formula) is not { } value)
        {
            return WithoutNumber(tree, formula, freeSymbol);
        }

        if (magnitude && value.Value < 0)
        {
            return Equation(freeSymbol, value with { Value = -value.Value });
        }

        shown.Add(tree.Text);
        var isOwnSymbol = tree is Name || (freeSymbol is null && IsShortFormula(tree));
        return Equation(isOwnSymbol ? Symbols.Of(tree) : freeSymbol, value);
    }

    /// <summary>
    /// A label that says what a value is. It uses the usual symbol, or the noun if that symbol already stands for something else.
    /// </summary>
    public Caption ForNamed(Formula formula, string symbol, string noun)
    {
        var caption = For(formula, symbol);
        var hasSymbol = caption.Plain.Contains(Run.Math(symbol).Plain, StringComparison.Ordinal);
        return hasSymbol || Simplifier.WithoutSigns(formula.Tree) is Name ? caption : $"{noun} " + caption;
    }

    public Caption ForMisfit(Formula misfit, bool isShort)
    {
        var words = isShort ? "too short" : "too long";
        return Conversions.Includes(misfit) ? new Caption($"made {words}") : For(misfit, magnitude: true) + $" {words}";
    }

    /// <summary>A label with just the number, or with just the symbols if the number is not to be shown.</summary>
    public Caption ForValueAlone(Formula formula)
    {
        var tree = Simplifier.WithoutSigns(formula.Tree);
        return NumberToShow(tree, formula) is { } value ? Equation(symbol: null, value) : InSymbols(tree);
    }

    /// <summary>
    /// An entry in the problem's list of givens. A constant with no exact decimal, such as pi*(10 mm)^2, is shown as its author wrote it.
    /// </summary>
    public Caption ForGiven(string name, Quantity value)
    {
        shown.Add(name);

        // A material's property, such as steel.E, belongs to the parameter before the dot.
        var parameterName = name.Split('.')[0];
        var parameter = Template.Parameters.First(candidate => candidate.Name == parameterName);
        if (parameter.Definition is { } definition && !HasExactDecimal(value))
        {
            return new Caption(Run.Math($"{Symbols.Of(name)} = {Symbols.Of(definition.Tree)}"));
        }

        return Equation(Symbols.Of(name), value, FiguresOrFault(value, name, parameter.Node));
    }

    /// <summary>A label for a distance, from the difference of two coordinates.</summary>
    /// <param name="source">The formula of either coordinate. Faults and warnings are reported at its place in the template.</param>
    public Caption ForDistance(LinearForm form, double distance, Formula source)
    {
        if (form.Terms is [(Name only, 1 or -1)])
        {
            return For(source with { Tree = only }, magnitude: true);
        }

        var value = Quantity.FromSi(distance, quantities.UnitFor(new ValueKind(Dimension.Length), form.Atoms));
        var isSecret = form.Atoms.Any(IsSecret);
        if (isSecret || !HasExactDecimal(value))
        {
            if (!isSecret && form.Atoms.SelectMany(atom => atom.All()).OfType<Call>().Any())
            {
                Warn(source.Node, "a distance to this joint has no exact decimal, so students are given its formula.");
            }

            return new Caption(Run.Math(form.ToLatex(Symbols)));
        }

        // A label for a simple multiple of a parameter, such as a/2 or 2a, tells the student its value, so the parameter counts as shown.
        if (form.Terms is [(Name name, var factor)] && IsSimpleMultiple(factor))
        {
            shown.Add(name.Text);
            return Equation(form.ToLatex(Symbols), value);
        }

        return Equation(symbol: null, value);
    }

    /// <summary>A label for an angle that has no name; null if it is no round number of degrees.</summary>
    public Caption? ForAngle(double radians)
    {
        var angle = Quantity.FromSi(radians, Unit.Parse("deg"));
        return HasExactDecimal(angle) ? Equation(symbol: null, angle) : null;
    }

    /// <summary>An expression as its author wrote it, with no numbers put in.</summary>
    public Caption InSymbols(Expression tree) => new(Run.Math(Symbols.Of(tree)));

    public string ValueText(Formula formula) => typography.Text(quantities.ValueOf(formula));

    /// <summary>
    /// Records a formula's names as shown when the figure gives its value in another form, as a slope triangle gives an angle.
    /// </summary>
    public void CountAsShown(Formula formula) => shown.UnionWith(formula.Names);

    public bool HasShown(string name) => shown.Contains(name);

    public OrderedDictionary<string, Quantity> ShownGivens() => new(Variant.Givens.Where(given => shown.Contains(given.Key)));

    public void Warn(YamlNode node, string cause) => warnings.Add(node.Fault(cause));

    public void WarnUnlessTold(YamlNode node, Quantity quantity)
    {
        if (!StatedNumbers.IsTold(quantity, Template, Wording))
        {
            warnings.Add(StatedNumbers.NotToldWarning(node, quantity));
        }
    }

    private static Run WordRun(string word, bool inMath)
    {
        if (!inMath)
        {
            return new Run(word);
        }

        if (word.All(char.IsAsciiLetterUpper))
        {
            return Run.Math(word);
        }

        var safeInLatex = string.Concat(word.Where(character => char.IsLetterOrDigit(character) || character is ' ' or '-' or '.'));
        return Run.Math($@"\text{{{safeInLatex}}}");
    }

    private Run NumberRun(Quantity value, int? figures, bool inMath) =>
        inMath ? Run.Math(typography.Latex(value, figures)) : new Run(typography.Text(value, figures));

    private static bool IsShortFormula(Expression tree) =>
        tree is Operation && tree.All().Count() <= MostNodesInSymbol && tree.All().OfType<Name>().Any();

    /// <summary>Whether a factor is a number of one figure, such as 2, or one over such a number.</summary>
    private static bool IsSimpleMultiple(double factor) =>
        factor switch
        {
            > 1 => Numerals.Fits(factor, 1),
            > 0 and <= 0.5 => Numerals.Fits(1 / factor, 1),
            _ => false,
        };

    // The usual symbol is not used if the author has given that name to something else.
    private bool IsUnusedSymbol(string? symbol) => !Variant.Givens.Keys.Concat(Secrets.Names).Any(name => Symbols.Of(name) == symbol);

    private bool VariesAlongMember(Formula formula) =>
        formula.Names.Contains(MemberQuantity.Distance) && !Variant.Givens.ContainsKey(MemberQuantity.Distance);

    // The student is to work out the weight of a mass that the text gives, so its label is only mg.
    private bool IsWeight(Expression tree) => tree is Operation { Symbol: "*", Operands: [Name, Name] } && tree.Operands.Any(IsPrintedMass);

    private bool IsPrintedMass(Expression name) =>
        Variant.Givens.TryGetValue(name.Text, out var given) && given.Unit.Dimension == Dimension.Mass && Wording.Prints(name.Text);

    /// <summary>The number for a label; null if the student is to see only symbols.</summary>
    private Quantity? NumberToShow(Expression tree, Formula formula)
    {
        if (IsSecret(tree) || VariesAlongMember(formula) || IsWeight(tree))
        {
            return null;
        }

        // A load written as sy*A, or a temperature change as T1 - T0, may be the very thing that a part asks for.
        var value = quantities.ValueOf(tree, formula);
        var combinesNames = ResultFunctions.NamesIn(tree).Distinct().Count() > 1;
        if (!HasExactDecimal(value) || (combinesNames && quantities.EqualsAKey(value)))
        {
            return null;
        }

        // The value of a derived parameter is shown even if it equals a key, because only the text could tell students how to derive it.
        // The author is warned instead.
        var isDerivedFromText = tree is Name && !Wording.Prints(tree.Text) && Template.InputsOf(tree.Text).Exists(Wording.Prints);
        if (isDerivedFromText && quantities.EqualsAKey(value))
        {
            Warn(
                formula.Node,
                $"students are shown the value of {Fault.Quote(tree.Text)}, which is also a key. "
                    + "To leave it to them, write its formula here in place of its name."
            );
        }

        return value;
    }

    private Caption WithoutNumber(Expression tree, Formula formula, string? symbol)
    {
        if (Conversions.Includes(formula))
        {
            return new Caption(Run.Math(symbol ?? FreeSymbolFor(formula.Kind)));
        }

        if (!FormulaShape.IsPlain(tree) && !VariesAlongMember(formula) && !formula.Names.Any(Secrets.Symbolic.Contains))
        {
            Warn(
                formula.Node,
                "students are shown this formula, which may give the method away. To show only a symbol, make it a parameter, "
                    + "and say in the statement what it follows from."
            );
        }

        return tree is Name || symbol is null ? InSymbols(tree) : new Caption(Run.Math($"{symbol} = {Symbols.Of(tree)}"));
    }

    private string FreeSymbolFor(ValueKind kind)
    {
        var symbol = UsualSymbols.GetValueOrDefault(kind.Dimension ?? Dimension.None, "q");
        while (!IsUnusedSymbol(symbol))
        {
            symbol += "'";
        }

        return symbol;
    }

    /// <summary>
    /// The number of figures to round a value to; null if it can be shown exactly. Having to round it is recorded as a fault.
    /// </summary>
    private int? FiguresOrFault(Quantity value, string source, YamlNode node)
    {
        if (HasExactDecimal(value))
        {
            return null;
        }

        var cause =
            $"{Fault.Quote(source)} would be shown rounded, as {value.ToString(InexactFigures)}, but solved with all its figures. "
            + "Show what it is computed from, or define it with round(value, step).";
        faults.Add(node.Fault(cause));
        return InexactFigures;
    }

    private Caption Equation(string? symbol, Quantity value, int? figures = null)
    {
        var number = typography.Text(value, figures);
        return symbol is null ? new Caption(number) : new Caption(Run.Math(symbol), new Run(EqualsSign + number));
    }
}
