using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Problems.Solving;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>
/// Finds an unknown as a person would: carries it through the working as a letter, and rearranges each condition for it.
/// Where a condition will not rearrange, the value is one found by trial, and the steps check it.
/// </summary>
internal sealed class DesignSteps
{
    private const double Agreement = 1e-7;

    private readonly Notebook book;
    private readonly Unknown unknown;
    private readonly Sizing sizing;
    private readonly Heading heading;
    private readonly List<(Limit Limit, Operation Tree, Term Left, Term Right)> conditions;
    private readonly List<(Limit Limit, Fact Demand)> demands = [];
    private readonly Dictionary<string, Term> required = [];

    public DesignSteps(Notebook book, Unknown unknown)
    {
        (this.book, this.unknown, sizing, Fact) = (book, unknown, book.Instance.Sizing(unknown.Name), (Fact)book.Parameter(unknown.Name));
        (heading, Carried) = (new Heading(Situation.MainGroup + 1, 0, $"Finding {Run.Math(Fact.Symbol!).Plain}"), new Expansion([Fact]));
        conditions =
        [
            .. from limit in unknown.Limits
            from tree in limit.Conditions.SelectMany(condition => Comparisons(condition.Tree))
            select (limit, tree, book.Of(tree.Operands[0]), book.Of(tree.Operands[1])),
        ];
        IsRearranged = TryRearrange();
        if (!IsRearranged)
        {
            ByTrial();
        }
    }

    public Fact Fact { get; }

    public Expansion Carried { get; }

    public bool IsRearranged { get; }

    /// <summary>What it says of the conditions, in order.</summary>
    public List<Note> Notes { get; } = [];

    public IEnumerable<Term> Sides => conditions.SelectMany(condition => new[] { condition.Left, condition.Right });

    public Limit Governing => IsRearranged ? demands.MaxBy(demand => sizing.Safer * demand.Demand.Value).Limit : sizing.Governing;

    private string Rounding =>
        unknown.IsRounded ? $"Round it {(sizing.Safer > 0 ? "up" : "down")} to the next size that is to be had. " : "";

    /// <summary>The comparisons that a condition joins with "and".</summary>
    public static IEnumerable<Operation> Comparisons(Expression condition) =>
        condition switch
        {
            Operation { Symbol: "and" } => condition.Operands.SelectMany(Comparisons),
            Operation { IsComparison: true } comparison => [comparison],
            _ => [],
        };

    /// <param name="limit">Null for all of them.</param>
    public Term Required(string? limit)
    {
        if (!required.TryGetValue(limit ?? "", out var term))
        {
            var own = demands.FindAll(demand => limit is null || demand.Limit.Name == limit).ConvertAll(demand => demand.Demand);
            term = required[limit ?? ""] = own.Count > 0 ? Safest(own) : Tried(unknown.Limits.FirstOrDefault(l => l.Name == limit));
        }

        return term;
    }

    private Term Safest(List<Fact> values) => values is [var only] ? only : Term.Call(sizing.Safer > 0 ? "max" : "min", [.. values]);

    private bool TryRearrange()
    {
        var later = new Expansion([
            .. book.Template.Unknowns.SkipWhile(u => u != unknown).Skip(1).Select(u => (Fact)book.Parameter(u.Name)),
        ]);
        var lines = Note.Behind(Sides, [Fact], note => !note.IsCheck).Select(note => note.Result).OfType<Fact>();
        if (
            Sides.Any(later.Involves)
            || Sides.Concat(lines).Any(term => Carried.Of(term) is null)
            || unknown
                .Conditions.SelectMany(condition => condition.Tree.All())
                .Any(node => node is Operation { Symbol: "or" or "not" } or Call { Function: "closed" })
        )
        {
            return false;
        }

        var roots = conditions.ConvertAll(condition => (Condition: condition, Root: Root(condition.Left, condition.Right)));
        var binding = roots.FindAll(item =>
            item.Root is { } root && IsEdge(item.Condition.Tree.Symbol, item.Condition.Left, item.Condition.Right, root.Value)
        );
        if (
            binding.Count == 0
            || !Approximately.Equal(
                Numerals.Round(binding.Max(item => sizing.Safer * item.Root!.Value) / (sizing.Safer * sizing.Required), 7),
                1
            )
        )
        {
            return false;
        }

        var alone = binding.Count == 1 && !unknown.IsRounded;
        foreach (var ((limit, tree, left, right), root) in roots)
        {
            var demand =
                !binding.Exists(item => item.Root == root) ? null
                : alone ? Fact
                : book.Name($"{{{Fact.Symbol}}}^{{({demands.Count + 1})}}", Fact.Unit);
            demands.AddRange(demand is null ? [] : [(limit, demand.Define(root!))]);
            Notes.Add(book.Note(heading, n => Rearranged(n, limit, tree, left, right, demand)));
        }

        if (!alone)
        {
            Conclude();
        }

        return true;
    }

    // A condition with two terms in different powers of one letter: a·m = b·n, so m/n = b/a.
    private Term? Root(Term left, Term right)
    {
        if (Carried.Of(left - right) is not [var first, var second])
        {
            return null;
        }

        var ratio = (first.Letters / second.Letters).Summands[0].Powers.OrderBy(p => p.Root is Applied { Function: "cos" }).ToList();
        (first, second) = ratio[0].Power > 0 ? (first, second) : (second, first);
        var unit = book.Units.Of(left, right);
        Term Part(Term side, Monomial like) =>
            Term.Add(Carried.Of(side)!.Where(m => Term.Same(m.Letters, like.Letters)).Select(m => book.Units.Written(m, unit)));
        var value = (Part(right, second) - Part(left, second)) / (Part(left, first) - Part(right, first));
        var root = Math.Abs(ratio[0].Power) switch
        {
            1 => value,
            2 => Term.Call("sqrt", value),
            3 => Term.Call("cbrt", value),
            var power => Applied.Raised(value, 1.0 / power),
        };
        return ratio switch
        {
            [(Algebra.Fact, _)] => root,
            [(Applied call, _)] => Term.Call("a" + call.Function, root),
            [(Applied { Function: "sin" }, var p), (Applied { Function: "cos" }, var q)] when p == -q => Term.Call("atan", root),
            _ => null,
        };
    }

    // Whether the condition holds just on the safe side of a value, and fails just on the other.
    private bool IsEdge(string symbol, Term left, Term right, double value)
    {
        bool Holds(int side) =>
            new Scope([new(Fact, value + side * sizing.Safer * 1e-5 * Math.Abs(value))]) is var scope
            && Evaluator.Apply(symbol, [left.Compute(scope), right.Compute(scope)]) != 0;
        return double.IsFinite(value) && (unknown.Bound == Bound.None || Holds(1) && !Holds(-1));
    }

    private IEnumerable<StepItem> Rearranged(Notation notation, Limit limit, Operation tree, Term left, Term right, Fact? demand)
    {
        var (sign, unit) = (Symbols.Relation(tree.Symbol), book.Units.Of(left, right));
        var (stated, multiplied) = (
            notation.Relation(left, sign, right),
            notation.Relation(notation.Multiplied(left, unit), sign, notation.Multiplied(right, unit))
        );
        List<string> label = limit.Name.All(char.IsAsciiDigit) ? [] : [$@"\text{{{Symbols.Escaped(limit.Name)}}}\!:\quad"];
        var bound =
            unknown.Bound == Bound.None ? "="
            : sizing.Safer > 0 ? @"\ge"
            : @"\le";
        var solved = demand is null
            ? null
            : (notation with { Carried = new Expansion([]) }).Line(demand, sign: demand == Fact ? bound : "=");
        solved?.InsertRange(0, demand == Fact ? [] : [$"{Fact.Symbol} {bound} {{}}"]);
        yield return new Equation([
            .. label,
            .. stated,
            Notation.Implies,
            .. multiplied,
            .. solved is null ? [] : solved.Prepend(Notation.Implies),
        ]);
        if (demand is null)
        {
            yield return Notebook.Words($"This sets no limit on ${Fact.Symbol}$ here.");
        }
    }

    private void Conclude()
    {
        var (strictest, governing) = (Required(null), demands.MaxBy(demand => sizing.Safer * demand.Demand.Value));
        var name = governing.Limit.Name.All(char.IsAsciiDigit) ? "" : $" ({governing.Limit.Name.Replace('_', ' ')})";
        var verdict =
            demands.Count > 1
                ? $"The {(sizing.Safer > 0 ? "largest" : "smallest")} of these, ${governing.Demand.Symbol}${name}, governs. "
                : "";
        Fact.Define(Rounded(strictest));
        Notes.Add(book.Note(heading, n => [Notebook.Words(verdict + Rounding), Chosen(n)]));
    }

    private Equation Chosen(Notation notation) =>
        new([Fact.Symbol!, $"{{}}= {notation.Number(Fact.Value, Fact.Unit, exact: unknown.IsRounded)}"]);

    private Term Rounded(Term exact) => !unknown.IsRounded ? exact : new Applied("stock", [exact], x => !double.IsFinite(x[0]) ? double.NaN
                : Approximately.Equal(Numerals.Round(x[0] / sizing.Required, 7), 1) ? book.Instance.Values[unknown.Name]
                : sizing.From(x[0]).FirstOrDefault(double.MaxValue));

    private void ByTrial()
    {
        var first = new Heading(-1, 0, heading.Title);
        var lead = book.Remark(
            first,
            $"The condition{(conditions.Count > 1 ? "s do" : " does")} not rearrange for ${Fact.Symbol}$, so work through the steps below with trial values of it."
        );
        var exact = Required(null);
        Fact.Define(Rounded(exact)).Notes.Add(lead);
        Fact.Notes.AddRange(unknown.IsRounded ? [book.Note(first, n => [Notebook.Words(Rounding), Chosen(n)])] : []);
        foreach (var (_, tree, left, right) in conditions)
        {
            var unit = book.Units.Of(left, right);
            var note = book.Note(heading with { Title = $"Checking {Run.Math(Fact.Symbol!).Plain}" }, n =>
                [n.Comparison(left, Symbols.Relation(tree.Symbol), right, unit)]
            ) with
            {
                IsCheck = true,
            };
            note.Needs.AddRange([left, right]);
            Fact.Notes.Add(note);
        }
    }

    // The solver's value, which the steps must find to be on the edge of a condition.
    private Fact Tried(Limit? limit)
    {
        var value = limit is null ? sizing.Required : sizing.RequiredBy(limit);
        var instance = book.Instance.With(unknown.Name, value);
        var other = value == book.Instance.Values[unknown.Name] ? book : book.For(instance);
        var own = conditions.FindAll(c => limit is null || c.Limit == limit);
        var edge = own.FindIndex(c =>
            Math.Abs(other.Of(c.Tree.Operands[0]).Value - other.Of(c.Tree.Operands[1]).Value)
            <= 10 * Agreement * c.Tree.Operands.Max(side => Magnitudes.Of(instance, side, unknown.Node))
        );
        var onlyCompares = unknown.Conditions.All(condition =>
            condition.Tree.All().All(node => node is not (Operation { Symbol: "or" or "not" } or Call { Function: "closed" }))
        );
        book.Doubts.AddRange(onlyCompares && edge < 0 ? [$"{unknown.Name} meets no condition exactly"] : []);
        bool Test(Scope scope) =>
            own.TrueForAll(c =>
                Evaluator.Apply(unknown.Bound == Bound.None ? ">" : c.Tree.Symbol, [c.Left.Compute(scope), c.Right.Compute(scope)]) != 0
            );
        var symbol =
            limit is null && !unknown.IsRounded
                ? Fact.Symbol
                : $"{{{Fact.Symbol}}}^{{\\text{{{Symbols.Escaped(limit?.Name ?? "needed")}}}}}";
        var fact = new Fact(symbol, Fact.Unit).Define(onlyCompares ? new Trial(Fact, value, Test) : new Fact(null, Fact.Unit, value));
        string Outcome(Notation n) =>
            edge < 0
                ? "the condition is just met."
                : $"they give ${n.Symbols(own[edge].Left)} = {n.Number(other.Of(own[edge].Tree.Operands[0]).Value, book.Units.Of(own[edge].Left, own[edge].Right))}$, which just meets "
                    + (limit is null && unknown.Limits.Count > 1 ? "the limit that governs." : "the condition.");
        fact.Notes.Add(
            book.Note(new Heading(-1, 0, heading.Title), n =>
                [Notebook.Words($"With ${fact.Symbol} = {n.Number(value, Fact.Unit)}$ {Outcome(n)}")]
            )
        );
        return fact;
    }
}
