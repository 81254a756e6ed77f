using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Decides what a student sees of each value: its number, or only its symbol. It keeps count of the givens shown.</summary>
internal sealed class Captions
{
    /// <summary>A value that needs more figures than these is taken to have no exact decimal.</summary>
    private const int MostFigures = 9;

    private const string EqualsSign = "\u00A0=\u00A0";

    private readonly Variant variant;
    private readonly Typography typography;
    private readonly HashSet<string> secret;
    private readonly HashSet<string> symbolic;
    private readonly HashSet<string> shown = [];
    private readonly List<Fault> faults = [];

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
            ? new Units([.. variant.Keys.Select(key => key.Value.Unit)], variant.Givens.Values.Select(q => q.Unit)).Stress
            : value.Unit;
        value = Template.Temperatures.Shown(formula.Tree, value.In(usual), slot.Unit);
        int? figures = Numerals.Fits(value.Value, Notation.Figures + 1) ? null : Notation.Figures;
        return inMath ? Run.Math(typography.Latex(value, figures)) : new Run(typography.Text(value, figures));
    }

    /// <summary>A label for a figure: "P = 30 kN", or the symbols alone where the value is secret or has no exact decimal.</summary>
    /// <param name="symbol">What to call a value that has no name.</param>
    /// <param name="magnitude">Whether an arrow shows the sign.</param>
    public Caption For(Formula formula, string? symbol = null, bool magnitude = false)
    {
        // The usual symbol is not used if the author has given that name to something else.
        symbol = variant.Givens.Keys.Concat(secret).Any(name => Symbols.Of(name) == symbol) ? null : symbol;
        var tree = (magnitude ? Forms.Of(formula).Unsigned() : null) ?? Forms.WithoutSigns(formula.Tree);
        if (
            IsSecret(tree)
            || formula.Names.Contains(Span.Distance) && !variant.Givens.ContainsKey(Span.Distance)
            || ValueOf(tree, formula) is var value && !IsExact(value)
        )
        {
            return new Caption(Run.Math((tree is Name || symbol is null ? "" : symbol + " = ") + Symbols.Of(tree)));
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

    /// <summary>The values that solving needs and that nothing has shown so far.</summary>
    public List<Caption> Remaining(string statement)
    {
        var needed = new List<string>();
        void Need(string name)
        {
            if (shown.Contains(name) || needed.Contains(name))
            {
                return;
            }

            // A derived value is left for the student to work out from what it is made of.
            needed.Add(name);
            Inputs(name).ForEach(Need);
        }

        var formulas = Template
            .Model.Formulas.Concat(Template.Unknowns.SelectMany(u => u.Conditions))
            .Concat(Template.Parts.SelectMany(part => part.Formulas));
        formulas.SelectMany(formula => formula.Names).ToList().ForEach(Need);
        var givens = variant
            .Givens.Where(given =>
                needed.Contains(given.Key) && !secret.Contains(given.Key) && Inputs(given.Key).Count == 0 && Forms.SignOf(given.Key) is null
            )
            .ToList();
        shown.UnionWith(givens.Select(given => given.Key));

        // So are the constants written straight into the members, unless the statement spells them out.
        var constants = Template
            .Model.Members.SelectMany(m =>
                new[] { ("E", m.Modulus), (@"\alpha", m.Alpha) }.Select(p =>
                    (Name: Called(m), Symbol: p.Item1, Value: (p.Item2 is { End: null } span ? span.Start.Tree : null) as Literal)
                )
            )
            .Where(c => c.Value is not null && !Mentions(c.Value))
            .GroupBy(c => (c.Symbol, c.Value!.Quantity))
            .Select(g =>
                Equation(g.Key.Symbol, g.Key.Quantity)
                + (g.Count() == Template.Model.Members.Count ? "" : $" ({string.Join(", ", g.Select(c => c.Name))})")
            );

        // And so are the limits written straight into the conditions of an unknown.
        var limits = Template
            .Unknowns.SelectMany(unknown => unknown.Conditions)
            .Select(condition => condition.Tree)
            .Where(tree =>
                Results.UsesModel(tree) && tree.All().OfType<Literal>().Any(limit => limit.Quantity.Value != 0 && !Mentions(limit))
            )
            .Select(tree => new Caption(Run.Math(Symbols.Of(tree))));
        return
        [
            .. givens.Select(given => Datum(given.Key, given.Value)),
            .. constants,
            .. limits,
            .. Template.Unknowns.Where(u => u.IsRounded).Select(Sizes),
        ];

        bool Mentions(Literal literal) =>
            Regex.IsMatch(statement, $@"(?<![0-9.,]){Regex.Escape(new Run(typography.Text(literal.Quantity)).Plain)}(?![0-9])");
    }

    public OrderedDictionary<string, Quantity> ShownGivens() => new(variant.Givens.Where(given => shown.Contains(given.Key)));

    /// <summary>Whether a part asks for the very area that the member is defined by.</summary>
    public bool IsAreaAsked(ModelMember member) =>
        member.Section is { Shape: Shape.Any }
        && Template.Parts.Any(part => part.Value.Tree is Call { Function: "area" } call && call.Operands[0].Text == member.Name);

    private static bool IsExact(Quantity value) => Numerals.Fits(value.Value, MostFigures);

    private Caption Sizes(Unknown unknown)
    {
        string Size(Formula size) => typography.Text(ValueOf(size.Tree, size));
        return new Caption(Run.Math(Symbols.Of(unknown.Name)))
            + (
                unknown.Step is { } step
                    ? $" comes in steps of {Size(step)}"
                    : $" is one of {string.Join(", ", unknown.Stock.Select(Size))}"
            );
    }

    // A constant with no exact decimal, such as pi*(10 mm)^2, is given as its author wrote it.
    private Caption Datum(string name, Quantity value) =>
        Template.Parameters.First(p => p.Name == name.Split('.')[0]) switch
        {
            ListParameter { Options: [var only] } when !IsExact(value) => new Caption(
                Run.Math($"{Symbols.Of(name)} = {Symbols.Of(only.Tree)}")
            ),
            var parameter => Equation(Symbols.Of(name), value, FiguresFor(value, name, parameter.Node)),
        };

    // A figure shows joints, so a member goes by its joints' names unless another has the same.
    private string Called(ModelMember member) =>
        Template.Model.Members.Count(other => other.Joints.Order().SequenceEqual(member.Joints.Order())) > 1
            ? member.Name
            : string.Concat(member.Joints.Select(joint => Template.Model.Joints[joint].Name));

    private List<string> Inputs(string name) =>
        Template.Parameters.FirstOrDefault(p => p.Name == name) is ListParameter { Options: [var only] }
            ? [.. only.Names.Where(input => input != "pi")]
            : [];

    public bool IsSecret(Expression expression) =>
        Results.NamesIn(expression).Any(secret.Contains) || secret.Count > 0 && Results.UsesModel(expression);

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
