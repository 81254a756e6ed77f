using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Decides what a student sees of each value: its number, or only its symbol. It keeps count of the givens shown.</summary>
internal sealed class Captions
{
    /// <summary>A value that needs more figures than these is taken to have no exact decimal.</summary>
    private const int MostFigures = 9;

    private const string EqualsSign = "\u00A0=\u00A0";

    private static readonly Dictionary<Dimension, string> UsualSymbols = new()
    {
        [Dimension.Force] = "F",
        [Dimension.Length] = @"\Delta ",
        [Dimension.Area] = "A",
        [Dimension.Stress] = "p",
        [Dimension.Temperature] = @"\Delta T",
    };

    private readonly Variant variant;
    private readonly Typography typography;
    private readonly HashSet<string> secret;
    private readonly HashSet<string> symbolic;
    private readonly HashSet<string> shown = [];
    private readonly List<Fault> faults = [];
    private readonly List<Fault> warnings = [];

    public Captions(Variant variant, Typography typography)
    {
        (this.variant, this.typography, Instance, Symbols) = (
            variant,
            typography,
            variant.ToInstance(),
            new Symbols(variant.Template, typography)
        );

        (Forms, symbolic) = (new Forms(Instance), [.. Template.Symbolic, .. Template.DerivedFrom(Template.Symbolic)]);

        // A parameter that a part asks for is as secret as an unknown, unless the author prints it.
        var printed = Template.Texts.SelectMany(text => text.Slots).Select(slot => slot.Text).ToHashSet();
        secret =
        [
            .. Template.Sought,
            .. variant.Withheld.Keys,
            .. symbolic,
            .. Template.Parts.Select(part => part.Value.Tree).OfType<Name>().Select(name => name.Text).Except(printed),
            .. Template
                .Model.Members.Where(IsAreaAsked)
                .Select(member => member.Section!.Sizes[0].Start.Tree)
                .OfType<Name>()
                .Select(name => name.Text)
                .Except(printed),
        ];
        foreach (
            var derived in Template.Parameters.OfType<ListParameter>().Where(p => !printed.Contains(p.Name) && p.Options.Any(IsSecret))
        )
        {
            secret.Add(derived.Name);
        }
    }

    public Instance Instance { get; }

    public Symbols Symbols { get; }

    public Forms Forms { get; }

    public IReadOnlyList<Fault> Faults => faults;

    /// <summary>What has been shown, or left out, in a way that its author should hear of.</summary>
    public IReadOnlyList<Fault> Warnings => warnings;

    public Variant Variant => variant;

    public Wording Wording => field ??= new Wording(Template);

    public Conversions Conversions => field ??= new Conversions(variant, Wording);

    public MemberNames MemberNames => field ??= new MemberNames(variant, Wording);

    public IReadOnlySet<string> Secret => secret;

    /// <summary>The secrets that are only the letters of a formula, and so give nothing away if they are drawn to scale.</summary>
    public IReadOnlySet<string> Symbolic => symbolic;

    private Template Template => variant.Template;

    public bool IsSecret(Formula formula) => IsSecret(formula.Tree);

    /// <summary>What goes in place of a <c>{{ }}</c>.</summary>
    public Run Show(Slot slot, bool inMath)
    {
        if (slot.Value is not { } formula)
        {
            var name = variant.Word(slot.Text);
            return inMath && name.All(char.IsAsciiLetterUpper) ? Run.Math(name)
                : inMath ? Run.Math($@"\text{{{string.Concat(name.Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-' or '.'))}}}")
                : new Run(name);
        }

        if (formula.Names.Any(name => Template.Sought.Contains(name) || symbolic.Contains(name)) || variant.Withheld.ContainsKey(slot.Text))
        {
            return Run.Math(Symbols.Of(formula.Tree));
        }

        shown.Add(slot.Text);
        var value = ValueOf(formula.Tree, formula);
        value = Template.Temperatures.Shown(formula.Tree, value, slot.Unit);
        var figures = FiguresFor(value, slot.Text, slot.Node);
        return inMath ? Run.Math(typography.Latex(value, figures)) : new Run(typography.Text(value, figures));
    }

    /// <summary>What goes in place of a <c>{{ }}</c> in a solution, where nothing is secret and a value may be rounded.</summary>
    public Run Reveal(Slot slot, bool inMath)
    {
        if (slot.Value is not { } formula || formula.Names.Any(symbolic.Contains))
        {
            return Show(slot, inMath);
        }

        var value =
            variant.Withheld.TryGetValue(slot.Text, out var withheld) ? withheld
            : !variant.Givens.ContainsKey(slot.Text) && variant.Keys.FirstOrDefault(key => key.Part == slot.Text) is { } earlier
                ? earlier.Value
            : ValueOf(formula.Tree, formula);
        var isResult = Results.UsesModel(formula.Tree) && value.Unit.Dimension == Dimension.Stress;
        var usual = isResult
            ? UsualUnits.ForStress([.. variant.Keys.Select(key => key.Value.Unit)], variant.Givens.Values.Select(q => q.Unit))
            : value.Unit;
        value = Template.Temperatures.Shown(formula.Tree, value.In(usual), slot.Unit);
        int? figures = Numerals.Fits(value.Value, Typography.ResultFigures + 1) ? null : Typography.ResultFigures;
        return inMath ? Run.Math(typography.Latex(value, figures)) : new Run(typography.Text(value, figures));
    }

    /// <summary>A label for a figure: "P = 30 kN", or the symbols alone where the value is secret or has no exact decimal.</summary>
    /// <param name="symbol">What to call a value that has no name.</param>
    /// <param name="magnitude">Whether an arrow shows the sign.</param>
    public Caption For(Formula formula, string? symbol = null, bool magnitude = false)
    {
        symbol = IsFree(symbol) ? symbol : null;
        var tree = (magnitude ? Forms.Of(formula).Unsigned() : null) ?? Forms.WithoutSigns(formula.Tree);
        if (NumberFor(tree, formula) is not { } value)
        {
            return InSymbols(tree, formula, symbol);
        }

        if (magnitude && value.Value < 0)
        {
            return Equation(symbol, value with { Value = -value.Value });
        }

        shown.Add(tree.Text);
        return Equation(
            tree is Name || tree is Operation && symbol is null && tree.All().Count() <= 3 && tree.All().OfType<Name>().Any()
                ? Symbols.Of(tree)
                : symbol,
            value
        );
    }

    /// <summary>A label that says what a value is: by its usual symbol, or in words if that stands for something else.</summary>
    public Caption ForNamed(Formula formula, string symbol, string noun, bool magnitude = false)
    {
        var caption = For(formula, symbol, magnitude);
        var hasSymbol = caption.Plain.Contains(Run.Math(symbol).Plain, StringComparison.Ordinal);
        return hasSymbol || Forms.WithoutSigns(formula.Tree) is Name ? caption : $"{noun} " + caption;
    }

    public Caption ForMisfit(Formula misfit, bool isShort)
    {
        var fault = isShort ? "too short" : "too long";
        return Conversions.Includes(misfit) ? new Caption($"made {fault}") : For(misfit, magnitude: true) + $" {fault}";
    }

    /// <summary>A number with no symbol before it, or else the symbols alone.</summary>
    public Caption ForValueAlone(Formula formula)
    {
        var tree = Forms.WithoutSigns(formula.Tree);
        return NumberFor(tree, formula) is { } value ? Equation(null, value) : new Caption(Run.Math(Symbols.Of(tree)));
    }

    /// <summary>An entry of the data. A constant with no exact decimal, such as pi*(10 mm)^2, is given as its author wrote it.</summary>
    public Caption ForGiven(string name, Quantity value)
    {
        shown.Add(name);
        var parameter = Template.Parameters.First(p => p.Name == name.Split('.')[0]);
        return parameter is ListParameter { Options: [var only] } && !IsExact(value)
            ? new Caption(Run.Math($"{Symbols.Of(name)} = {Symbols.Of(only.Tree)}"))
            : Equation(Symbols.Of(name), value, FiguresFor(value, name, parameter.Node));
    }

    public string ValueText(Formula formula) => typography.Text(ValueOf(formula.Tree, formula));

    /// <summary>A label for a distance, from the difference of two coordinates.</summary>
    /// <param name="source">Either coordinate, for faults.</param>
    public Caption ForDistance(LinearForm form, double distance, Formula source)
    {
        if (form.Terms is [(Name only, 1 or -1)])
        {
            return For(source with { Tree = only }, magnitude: true);
        }

        var value = Quantity.FromSi(distance, UnitFor(new Kind(Dimension.Length), form.Atoms));
        if (form.Atoms.Any(IsSecret) || !IsExact(value))
        {
            if (!form.Atoms.Any(IsSecret) && form.Atoms.Any(atom => atom.All().Any(node => node is Call)))
            {
                Warn(source.Node, "a distance to this joint has no exact decimal, so students are given its formula.");
            }

            return new Caption(Run.Math(form.ToLatex(Symbols)));
        }

        // Half of a, or twice it, tells what a is.
        var multiple =
            form.Terms is [(Name, > 0 and var factor)]
            && (Numerals.Fits(factor, 1) && factor > 1 || factor <= 0.5 && Numerals.Fits(1 / factor, 1));
        shown.UnionWith(multiple ? [form.Terms[0].Atom.Text] : []);
        return Equation(multiple ? form.ToLatex(Symbols) : null, value);
    }

    /// <summary>For a value that the figure gives in another form, as a slope triangle does an angle.</summary>
    public void CountAsShown(Formula formula) => shown.UnionWith(formula.Names);

    /// <summary>A label for an angle that has no name; null if it is no round number of degrees.</summary>
    public Caption? ForAngle(double radians) =>
        Quantity.FromSi(radians, Unit.Parse("deg")) is var angle && IsExact(angle) ? Equation(null, angle) : null;

    public bool HasShown(string name) => shown.Contains(name);

    public void Warn(Node node, string cause) => warnings.Add(node.Fault(cause));

    public void WarnUnlessGiven(Node node, Quantity quantity)
    {
        if (!StatedNumbers.IsTold(quantity, Template, Wording))
        {
            warnings.Add(StatedNumbers.NotGiven(node, quantity));
        }
    }

    public OrderedDictionary<string, Quantity> ShownGivens() => new(variant.Givens.Where(given => shown.Contains(given.Key)));

    /// <summary>Whether a part asks for the very area that the member is defined by.</summary>
    public bool IsAreaAsked(ModelMember member) =>
        member.Section is { Shape: Shape.Any }
        && Template.Parts.Any(part => part.Value.Tree is Call { Function: "area" } call && call.Operands[0].Text == member.Name);

    public static bool IsExact(Quantity value) => Numerals.Fits(value.Value, MostFigures);

    public bool IsSecret(Expression expression) =>
        Results.NamesIn(expression).Any(secret.Contains) || secret.Count > 0 && Results.UsesModel(expression);

    // The usual symbol is not used if the author has given that name to something else.
    private bool IsFree(string? symbol) => !variant.Givens.Keys.Concat(secret).Any(name => Symbols.Of(name) == symbol);

    private bool Varies(Formula formula) => formula.Names.Contains(Span.Distance) && !variant.Givens.ContainsKey(Span.Distance);

    // The student is to work out the weight of a mass that the text gives, so its label is only mg.
    private bool IsWeight(Expression tree) =>
        tree is Operation { Symbol: "*", Operands: [Name, Name] }
        && tree.Operands.Any(factor =>
            variant.Givens.TryGetValue(factor.Text, out var given) && given.Unit.Dimension == Dimension.Mass && Wording.Prints(factor.Text)
        );

    private Quantity? NumberFor(Expression tree, Formula formula)
    {
        if (IsSecret(tree) || Varies(formula) || IsWeight(tree))
        {
            return null;
        }

        var value = ValueOf(tree, formula);

        // A load written as sy*A, or a temperature change as T1 - T0, may be the very thing that a part asks for.
        if (!IsExact(value) || Results.NamesIn(tree).Distinct().Count() > 1 && EqualsAKey(value))
        {
            return null;
        }

        // A derived parameter is not withheld, as nothing but the text could tell students how it is derived.
        if (tree is Name && !Wording.Prints(tree.Text) && Template.InputsOf(tree.Text).Exists(Wording.Prints) && EqualsAKey(value))
        {
            Warn(
                formula.Node,
                $"students are shown the value of {Fault.Quote(tree.Text)}, which is also a key. "
                    + "To leave it to them, write its formula here in place of its name."
            );
        }

        return value;
    }

    private bool EqualsAKey(Quantity value)
    {
        var size = Math.Abs(value.Si);
        var likeKeys = variant.Keys.Where(key => key.Value.Unit.Dimension == value.Unit.Dimension);
        return likeKeys.Any(key => Math.Abs(Math.Abs(key.Value.Si) - size) < 1e-9 * size);
    }

    private Caption InSymbols(Expression tree, Formula formula, string? symbol)
    {
        if (Conversions.Includes(formula))
        {
            return new Caption(Run.Math(symbol ?? FreeSymbolFor(formula.Kind)));
        }

        if (!FormulaShape.IsPlain(tree) && !Varies(formula) && !formula.Names.Any(symbolic.Contains))
        {
            Warn(
                formula.Node,
                "students are shown this formula, which may give the method away. To show only a symbol, make it a parameter, "
                    + "and say in the statement what it follows from."
            );
        }

        return new Caption(Run.Math((tree is Name || symbol is null ? "" : symbol + " = ") + Symbols.Of(tree)));
    }

    private string FreeSymbolFor(Kind kind)
    {
        var symbol = UsualSymbols.GetValueOrDefault(kind.Dimension ?? Dimension.None, "q");
        while (!IsFree(symbol))
        {
            symbol += "'";
        }

        return symbol;
    }

    private int? FiguresFor(Quantity value, string source, Node node)
    {
        if (IsExact(value))
        {
            return null;
        }

        faults.Add(
            node.Fault(
                $"{Fault.Quote(source)} would be shown rounded, as {value.ToString(4)}, but solved with all its figures. "
                    + "Show what it is computed from, or define it with round(value, step)."
            )
        );
        return 4;
    }

    private Quantity ValueOf(Expression tree, Formula formula) =>
        tree is Literal literal ? literal.Quantity
        : variant.Givens.TryGetValue(tree.Text, out var given) ? given
        : Quantity.FromSi(Instance.Value(tree, formula.Node), UnitFor(formula.Kind, [tree]));

    private Unit UnitFor(Kind kind, IEnumerable<Expression> trees) =>
        UnitTable.Suiting(
            kind,
            trees.SelectMany(tree => Results.UnitsIn(tree, variant.Givens)).Concat(variant.Givens.Values.Select(q => q.Unit))
        );

    private Caption Equation(string? symbol, Quantity value, int? figures = null) =>
        symbol is null
            ? new Caption(typography.Text(value, figures))
            : new Caption(Run.Math(symbol), new Run(EqualsSign + typography.Text(value, figures)));
}
