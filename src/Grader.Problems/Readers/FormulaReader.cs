using Grader.Expressions;
using Grader.Input;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Parses a template's formulas and checks them against the names declared so far.</summary>
internal sealed class FormulaReader : Checker
{
    private readonly Dictionary<string, Kind> kinds = [];
    private readonly Dictionary<string, Func<Kind>> later = [];
    private (Reach Reach, bool Along) context;

    /// <summary>The names of the model's joints, members and so on, as far as they are known.</summary>
    public Dictionary<Subject, IReadOnlyList<string>> Subjects { get; } =
        Enum.GetValues<Subject>().ToDictionary(s => s, IReadOnlyList<string> (_) => []);

    public Dictionary<string, MaterialParameter> Materials { get; } = [];

    /// <summary>The names that text shows as a word: materials, cases, and lists whose options have names.</summary>
    public HashSet<string> Words { get; } = [];

    /// <summary>The unknowns, once they have all been read, so that none can ask about its own limits.</summary>
    public IReadOnlyList<Unknown>? Unknowns { get; set; }

    /// <summary>The earlier parts, while a part's value is being read. Text must never show them.</summary>
    public IReadOnlyDictionary<string, Kind> Answers { get; set; } = new Dictionary<string, Kind>();

    protected override IEnumerable<string> KnownNames => kinds.Keys.Concat(later.Keys).Concat(Answers.Keys).Concat(base.KnownNames);

    protected override IEnumerable<string> KnownFunctions => Results.Names.Concat(base.KnownFunctions);

    /// <summary>Reads a number and its unit. A bare zero takes a unit of the kind expected.</summary>
    public static Quantity Constant(Node node, Kind expected = default) => Located(node, () =>
        {
            var quantity = Quantity.Parse(node.Text());
            if (expected.Dimension is not { } dimension)
            {
                return quantity;
            }

            var tree = Parser.Parse(node.Text());
            new Checker().Expect(tree, dimension);
            RefuseBareAngle(tree, expected);
            return tree is Literal { IsBareZero: true } ? new Quantity(0, UnitTable.Suiting(expected, [])) : quantity;
        });

    public static Unit Unit(Node? node) =>
        node is null or Scalar { Value: "" } ? Expressions.Unit.None : Located(node, () => Expressions.Unit.Parse(node.Text()));

    public static T Located<T>(Node node, Func<T> step)
    {
        Effort.Spend(20 + 25 * ((node as Scalar)?.Value.Length ?? 0));
        try
        {
            return step();
        }
        catch (ExpressionException error)
        {
            throw node.Error(error.Message);
        }
    }

    public int IndexOf(Subject subject, Node name) =>
        Subjects[subject] is var names && names.Contains(name.Text())
            ? names.TakeWhile(other => other != name.Text()).Count()
            : throw name.Error(
                $"there is no {subject.ToString().ToLowerInvariant()} called {Fault.Quote(name.Text())}.{Spelling.Hint(name.Text(), names)}"
            );

    public void Declare(string name, Kind kind)
    {
        kinds[name] = kind;
        Forget(name);
    }

    public void Forget(string name) => later.Remove(name);

    /// <summary>Declares a name whose kind is worked out when it is first used.</summary>
    public void Announce(string name, Func<Kind> kind) => later[name] = kind;

    /// <param name="along">Whether s is the distance along a member.</param>
    public Formula Read(Node node, Reach reach, Kind expected = default, bool along = false)
    {
        var outer = context;
        context = (reach, along);
        try
        {
            return Located(node, () =>
            {
                var tree = Parser.Parse(node.Text());
                if (expected.IsTruth)
                {
                    ExpectTruth(tree);
                }
                else if (expected.Dimension is { } dimension)
                {
                    Expect(tree, dimension);
                    RefuseBareAngle(tree, expected);
                }

                return new Formula(tree, KindOf(tree), node);
            });
        }
        finally
        {
            context = outer;
        }
    }

    public Formula Read(Node node, Reach reach, Dimension dimension, bool along = false) => Read(node, reach, new Kind(dimension), along);

    protected override Kind KindOfName(string name)
    {
        if (name == Span.Distance && context.Along)
        {
            return kinds.ContainsKey(name)
                ? throw new ExpressionException(
                    "here s is the distance along the member, but it is also a parameter. Rename the parameter."
                )
                : new Kind(Dimension.Length);
        }

        if (later.Remove(name, out var find))
        {
            kinds[name] = default;
            kinds[name] = find();
        }

        return kinds.TryGetValue(name, out var kind) || name != "pi" && Answers.TryGetValue(name, out kind) ? kind
            : Materials.TryGetValue(name.Split('.')[0], out var material)
                ? throw new ExpressionException(
                    $"{material.Name} is a material. Use one of the properties that all its options have: {string.Join(", ", material.Properties.Select(p => $"{material.Name}.{p}"))}."
                )
            : name == Span.Distance
                ? throw new ExpressionException("s is the distance along a member, so only that member's properties can use it.")
            : base.KindOfName(name);
    }

    protected override Kind KindOfCall(Call call)
    {
        if (!Results.Names.Contains(call.Function))
        {
            return base.KindOfCall(call);
        }

        if (call.Function is Results.Required or Results.Governs)
        {
            return KindOfSizing(call);
        }

        var result = Results.ByName.GetValueOrDefault(call.Function);
        if (context.Reach < (result?.Reach ?? Reach.Results))
        {
            throw new ExpressionException(
                $"{Fault.Quote(call.Text)} comes from the model, so it cannot be used here to define the model. Use it in find, require or a part."
            );
        }

        if (Subjects[Subject.Joint].Count == 0)
        {
            throw new ExpressionException($"{Fault.Quote(call.Text)} needs a model, and the template has none.");
        }

        if (result is null)
        {
            return KindOfAltered(call);
        }

        var named = result.Subject is null ? 0 : 1;
        ExpectArguments(
            call,
            named + (result.Distance == DistanceArgument.Required ? 1 : 0),
            named + (result.Distance == DistanceArgument.None ? 0 : 1)
        );
        if (result.Subject is { } subject)
        {
            ExpectSubject(call, call.Operands[0], subject);
        }

        if (call.Operands.Count == 2)
        {
            Expect(call.Operands[1], Dimension.Length);
        }

        return result.Kind;
    }

    private static void RefuseBareAngle(Expression tree, Kind expected)
    {
        if (expected == Kind.Angle && tree is Literal { IsBareZero: false, Quantity.Unit.AnglePower: 0 })
        {
            throw new ExpressionException($"an angle needs its unit: {tree.Text} deg or {tree.Text} rad.");
        }
    }

    private Kind KindOfSizing(Call call)
    {
        ExpectArguments(call, call.Function == Results.Governs ? 2 : 1, 2);
        var (name, limit) = (call.Operands[0].Text, call.Operands.ElementAtOrDefault(1)?.Text);
        var limits = Unknowns?.FirstOrDefault(u => u.Name == name && u.Bound != Bound.None)?.Limits.Select(l => l.Name).ToList();
        var cause =
            Unknowns is null ? "the limits are not known yet. Use it in require or a part."
            : limits is null ? $"{Fault.Quote(name)} is not an unknown with smallest_with or largest_with."
            : limit is not null && !limits.Contains(limit) ? $"{name} has no limit {Fault.Quote(limit)}.{Spelling.Hint(limit, limits)}"
            : null;
        return cause is not null ? throw new ExpressionException($"in {Fault.Quote(call.Text)}, {cause}")
            : call.Function == Results.Governs ? Kind.Truth
            : KindOfName(name);
    }

    private Kind KindOfAltered(Call call)
    {
        ExpectArguments(call, 2, int.MaxValue);
        foreach (var operand in call.Operands.SkipLast(1))
        {
            ExpectSubject(call, operand, Results.Alterable(call.Function));
        }

        return KindOf(call.Operands[^1]);
    }

    private void ExpectSubject(Call call, Expression operand, params Subject[] allowed)
    {
        var sorts = string.Join(" or ", allowed.Select(subject => subject.ToString().ToLowerInvariant()));
        var cause = allowed.Count(subject => Subjects[subject].Contains(operand.Text)) switch
        {
            0 =>
                $"there is no {sorts} called {Fault.Quote(operand.Text)}.{Spelling.Hint(operand.Text, allowed.SelectMany(subject => Subjects[subject]))}",
            1 => null,
            _ => $"more than one {sorts} is called {Fault.Quote(operand.Text)}. Rename one.",
        };
        if (cause is not null)
        {
            throw new ExpressionException($"in {Fault.Quote(call.Text)}, {cause}");
        }
    }
}
