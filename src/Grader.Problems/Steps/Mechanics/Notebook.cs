using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Problems.Solving;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>
/// A variant solved a second time, by equilibrium and the force method, as a network of facts. It turns a template's expressions
/// into terms. Of the solver it asks only which gaps close and which members go slack, and its steps then check that.
/// </summary>
internal sealed class Notebook
{
    /// <summary>No one follows a longer solution, so none is made.</summary>
    public const int MostMembers = 40;

    public static readonly Heading Preliminaries = new(0, 0, "Preliminaries");

    private readonly IReadOnlyDictionary<string, Quantity> givens;
    private readonly Dictionary<string, Term> named = [];
    private readonly Dictionary<Quantity, Fact> literals = [];
    private readonly Dictionary<string, Board> boards = [];
    private readonly Dictionary<string, DesignSteps> designs = [];
    private readonly Dictionary<string, Term> answers = [];
    private readonly HashSet<string> taken;
    private readonly Situation situation;
    private int notes;

    /// <param name="givens">With the hidden parameters and the unknowns, in the units that they are shown in.</param>
    /// <param name="situation">Which gaps are closed and which members slack, if not those that really are.</param>
    public Notebook(
        TemplateInstance solved,
        IReadOnlyDictionary<string, Quantity> givens,
        Typography typography,
        Situation? situation = null
    )
    {
        Instance = solved;
        this.givens = givens;
        Forms = new StudentFormulas(solved);
        Symbols = new Symbols(solved.Template, typography);
        Units = new Units([.. Template.Parts.Select(part => part.Unit)], givens.Values.Select(given => given.Unit));
        Geometry = new Geometry(this);
        taken = [.. givens.Keys.Select(Symbols.Of)];
        Laws = [.. Template.Model.Members.Select((_, m) => new MemberLaw(this, m))];
        this.situation = situation ?? Situation.Of(solved);
    }

    public TemplateInstance Instance { get; }

    public Template Template => Instance.Template;

    public StudentFormulas Forms { get; }

    public Symbols Symbols { get; }

    public Units Units { get; }

    public Geometry Geometry { get; }

    public IReadOnlyList<MemberLaw> Laws { get; }

    /// <summary>What the steps found that the solver's state of gaps, slack members or unknowns contradicts.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>The structure as its author wrote it.</summary>
    public Board Main => BoardFor("", () => situation);

    /// <summary>A variant's notebook, with every part worked out. Without one, the cause; both are null if the model is too large.</summary>
    public static (Notebook? Book, string? Cause) Open(Variant variant, Typography typography, Func<Situation, Situation>? suppose = null)
    {
        var solved = variant.ToInstance();
        if (variant.Template.Model.Members.Count > MostMembers || variant.Template.Model.Joints.Count > MostMembers)
        {
            return default;
        }

        try
        {
            var book = new Notebook(
                solved,
                new Dictionary<string, Quantity>(variant.Givens.Concat(variant.Withheld)),
                typography,
                suppose?.Invoke(Situation.Of(solved))
            );
            variant.Template.Unknowns.ToList().ForEach(unknown => book.Design(unknown.Name));
            _ = variant.Template.Parts.SelectMany(part => AnswerSteps.Needs(book, part, variant)).Count();
            return (book, null);
        }
        catch (UnworkableException error)
        {
            return (null, error.Message);
        }
    }

    /// <summary>The same with other values for the unknowns.</summary>
    public Notebook For(TemplateInstance other) => new(other, givens, Symbols.Typography);

    public Note Note(Heading heading, Func<Notation, IEnumerable<StepItem>> write) => new(heading, notes++, write);

    /// <param name="text">With LaTeX between dollar signs.</param>
    public Note Remark(Heading heading, string text) => Note(heading, _ => [Words(text)]);

    public static Remark Words(string text) =>
        new([
            new Paragraph([
                .. text.Split('$').Select((piece, i) => i % 2 == 0 ? new Run(piece) : Run.Math(piece)).Where(run => run.Text.Length > 0),
            ]),
        ]);

    /// <summary>A, B and C.</summary>
    public static string Listed(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    /// <summary>A fact yet to be found. It gets a prime if the author has used its symbol.</summary>
    public Fact Name(string symbol, Unit unit) => new(taken.Contains(symbol) ? $"{{{symbol}}}'" : symbol, unit);

    /// <summary>Gives a fact its value, on a line of its own.</summary>
    public Fact Define(Fact fact, Term definition, Heading heading, string? lead = null)
    {
        fact.Define(definition).Notes.Add(Note(heading, n => [new Equation(n.Line(fact, lead))]) with { Result = fact });
        return fact;
    }

    public Fact Define(string symbol, Unit unit, Term definition, Heading heading, string? lead = null) =>
        Define(Name(symbol, unit), definition, heading, lead);

    public DesignSteps Design(string unknown) =>
        designs[unknown] = designs.GetValueOrDefault(unknown) ?? new DesignSteps(this, Template.Unknowns.First(u => u.Name == unknown));

    /// <summary>The value of a number or a formula.</summary>
    public Term Answer(Part part) => answers[part.Name] = answers.GetValueOrDefault(part.Name) ?? Of(part.Value);

    public Term Of(Formula? formula, Term? distance = null) =>
        formula is null ? Term.Zero : Of(Forms.WithoutSigns(formula.Tree), null, distance);

    /// <param name="board">Null for <see cref="Main"/>.</param>
    /// <param name="distance">What s stands for.</param>
    public Term Of(Expression expression, Board? board = null, Term? distance = null)
    {
        Term Operand(int i) => Of(expression.Operands[i], board, distance);
        return expression switch
        {
            Literal { Quantity: var quantity } => Of(quantity),
            Expressions.Language.Name { Text: MemberQuantity.Distance }
                when distance is not null && !givens.ContainsKey(MemberQuantity.Distance) => distance,
            Expressions.Language.Name => Parameter(expression.Text),
            Operation { Symbol: "-", Operands.Count: 1 } => -Operand(0),
            Operation { Symbol: "+" } => Operand(0) + Operand(1),
            Operation { Symbol: "-" } => Operand(0) - Operand(1),
            Operation { Symbol: "*" } => Operand(0) * Operand(1),
            Operation { Symbol: "/" } => Operand(0) / Operand(1),
            Operation { Symbol: "^" } => Applied.Raised(Operand(0), Operand(1)),
            Operation or Call { Function: "closed" or ResultFunctions.Governs } when distance is null => Holds(expression, board) ? 1 : 0,
            Operation { Symbol: var symbol } => new Applied("condition", [.. expression.Operands.Select((_, i) => Operand(i))], x =>
                Evaluator.Apply(symbol, x)
            ),
            Call { Function: Functions.If } when distance is null => Operand(Holds(expression.Operands[0], board) ? 1 : 2),
            Call { Function: Functions.If } => new Applied(Functions.If, [Operand(0), Operand(1), Operand(2)], x => x[x[0] != 0 ? 1 : 2]),
            Call { Function: ResultFunctions.Released or ResultFunctions.Alone } call => Of(
                call.Operands[^1],
                Altered(board ?? Main, call),
                distance
            ),
            Call { Function: ResultFunctions.Required } call => Design(call.Operands[0].Text)
                .Required(call.Operands.ElementAtOrDefault(1)?.Text),
            Call call when ResultFunctions.ByName.TryGetValue(call.Function, out var result) => Result(
                call,
                result,
                board,
                call.Operands.Count == 2 ? Operand(1) : null
            ),
            _ => Term.Call(((Call)expression).Function, [.. expression.Operands.Select((_, i) => Operand(i))]),
        };
    }

    public Term Of(Quantity number) =>
        number.Unit == Unit.None || number.Value == 0 ? number.Value
        : number.Value < 0 ? -Of(number with { Value = -number.Value })
        : literals[number] = literals.GetValueOrDefault(number) ?? new Fact(null, number.Unit, number.Si);

    public bool Holds(Expression condition, Board? board = null) =>
        condition switch
        {
            Operation { Symbol: "and" or "or" or "not" } logic => Evaluator.Apply(
                logic.Symbol,
                [.. logic.Operands.Select(o => Holds(o, board) ? 1 : 0)]
            ) != 0,
            Operation { IsComparison: true } comparison => Evaluator.Apply(
                comparison.Symbol,
                [.. comparison.Operands.Select(o => Of(o, board).Value)]
            ) != 0,
            Call { Function: "closed", Operands: [var gap] } => (board ?? Main).Touches(Template.Model.IndexOf(Subject.Gap, gap.Text)),
            Call { Function: ResultFunctions.Governs, Operands: [var unknown, var limit] } => Design(unknown.Text).Governing.Name
                == limit.Text,
            _ => Of(condition, board).Value != 0,
        };

    /// <summary>A given, an unknown, a derived parameter with the line that derives it, or an earlier part.</summary>
    public Term Parameter(string name)
    {
        if (named.TryGetValue(name, out var known) || name == "pi")
        {
            return known ?? Fact.Pi;
        }

        var parameter = Template.Parameters.FirstOrDefault(p => p.Name == name) as ListParameter;
        if (parameter is null && !givens.ContainsKey(name))
        {
            return AnswerAsFact(Template.Parts.First(part => part.Name == name));
        }

        // A value that was rounded, or set by hand, is taken as given.
        var value = Instance.Value(new Expressions.Language.Name(name), parameter?.Node ?? Template.Parts[0].Node);
        var fact = new Fact(
            Symbols.Of(name),
            givens.TryGetValue(name, out var given) ? given.Unit : parameter!.Unit ?? Units.For(parameter.Kind.Dimension ?? Dimension.None),
            value
        );
        var derivation = parameter is { Options: [{ Tree: not (Literal or Call { Function: "round" or "floor" or "ceil" }) } only] }
            ? Of(only)
            : null;
        // A size that only a word names, given its sign, is just written down.
        if (
            derivation?.Summands is [{ Factor: 1 or -1, Powers: [(Fact { Symbol: { } word } size, 1)] } signed]
            && word.StartsWith(@"\mathrm", StringComparison.Ordinal)
        )
        {
            derivation = signed.Factor * new Fact(null, size.Unit, size.Value);
        }

        return named[name] =
            parameter is { IsSign: true } ? value
            : derivation is not null && Math.Abs(derivation.Value - value) <= 1e-9 * Math.Abs(value)
                ? Define(fact, derivation, Preliminaries)
            : fact;
    }

    /// <summary>A part's value as one fact, in the part's unit, so that a student's answer can stand in for it.</summary>
    public Fact AnswerAsFact(Part part)
    {
        var fact = Answer(part) is Fact { Symbol: not null, IsLetter: false } own
            ? own
            : Name(Symbols.Derive(part.Name.Replace('-', '_')), part.Unit).Define(Answer(part));
        fact.Unit = fact.Definition is null || part.Kind == PartKind.Formula ? fact.Unit : part.Unit;
        answers[part.Name] = fact;
        return fact;
    }

    public Board BoardFor(string key, Func<Situation> situation) =>
        boards[key] = boards.GetValueOrDefault(key) ?? new Board(this, situation());

    private Board Altered(Board board, Call call)
    {
        var names = Listed([
            .. call
                .Operands.SkipLast(1)
                .Select(operand =>
                    Template.Model.Gaps.FirstOrDefault(gap => gap.Name == operand.Text) is { } gap
                        ? Template.Model.Joints[gap.Joint].Name
                        : operand.Text
                ),
        ]);
        var title = call.Function == ResultFunctions.Released ? $"with {names} free to move" : $"under the action at {names} alone";
        return BoardFor($"{board.Situation.Title} {title}", () => Aside(Situation.Of(board.Situation.Instance.Altered(call)), title));
    }

    private Situation Aside(Situation other, string title) =>
        other with
        {
            Title = title,
            Mark = $"({boards.Values.Count(b => b.Situation.Group is > 1 and < Situation.MainGroup) + 1})",
            Group = 2 + boards.Count,
        };

    private Term Result(Call call, ResultFunction result, Board? chosen, Term? distance)
    {
        var index = result.Subject is { } subject ? Template.Model.IndexOf(subject, call.Operands[0].Text) : 0;
        var at = new Station(distance ?? Term.Zero, call.Operands.Count == 2 ? Symbols.Of(call.Operands[1]) : null);
        if (call.Function is "length" or "area")
        {
            return call.Function == "length" ? Laws[index].Length : Laws[index].Area(at.Distance);
        }

        var board = chosen ?? Main;
        return call.Function switch
        {
            "force" => board.Members[index].Force(at),
            "stress" => board.Members[index].Stress(at),
            "strain" => board.Members[index].Strain(at),
            "u" => board.Members[index].Displacement(at),
            "max_stress" => Term.Call("abs", board.Members[index].PeakStress()),
            "elongation" => board.Members[index].Elongation,
            "ux" or "uy" => board.Kinematics.Displacement(index, call.Function == "ux" ? 0 : 1),
            "Rx" or "Ry" => board.Reaction(index, call.Function == "Rx" ? 0 : 1),
            "rotation" => board.Kinematics.Rotation(index),
            "contact" => board.Contact(index),
            "indeterminacy" => board.Degree,
            _ when board.Probes(index) => board.Stiffness(index),
            _ => BoardFor($"{board.Situation.Title} {call.Text}", () => Aside(board.Situation.Probed(index), "a trial load alone"))
                .Stiffness(index),
        };
    }
}
