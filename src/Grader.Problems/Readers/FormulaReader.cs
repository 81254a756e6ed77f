using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Expressions.Units;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Readers;

/// <summary>Parses a template's formulas and checks them against the names declared so far.</summary>
internal sealed class FormulaReader : DimensionChecker
{
    // The steps of Effort that parsing a value costs: a fixed number, and more for each character.
    private const int EffortPerValue = 20;
    private const int EffortPerCharacter = 25;

    private readonly Dictionary<string, ValueKind> kinds = [];
    private readonly Dictionary<string, Func<ValueKind>> deferredKinds = [];

    // These two say which functions the formula being read may call, and whether it may use s, the distance along a member.
    private FormulaScope currentScope;
    private bool isAlongMember;

    /// <summary>The names of the model's joints, members and so on, as far as they are known.</summary>
    public Dictionary<Subject, IReadOnlyList<string>> ModelNames { get; } =
        Enum.GetValues<Subject>().ToDictionary(subject => subject, IReadOnlyList<string> (_) => []);

    public Dictionary<string, MaterialParameter> Materials { get; } = [];

    /// <summary>The names that text shows as a word: materials, cases, and lists whose options have names.</summary>
    public HashSet<string> ShownAsWords { get; } = [];

    /// <summary>The unknowns, and the parameters computed from them.</summary>
    public HashSet<string> Sought { get; } = [];

    /// <summary>
    /// The unknowns. Null until all have been read, so that an unknown's own conditions cannot call <c>required</c> or <c>governs</c>.
    /// </summary>
    public IReadOnlyList<Unknown>? Unknowns { get; set; }

    /// <summary>
    /// The kinds of the earlier parts, by name. This is filled only while a part's value or its <c>why</c> is being read, because the text
    /// of a question must never show an earlier answer.
    /// </summary>
    public IReadOnlyDictionary<string, ValueKind> EarlierParts { get; set; } = new Dictionary<string, ValueKind>();

    protected override IEnumerable<string> KnownNames =>
        kinds.Keys.Concat(deferredKinds.Keys).Concat(EarlierParts.Keys).Concat(base.KnownNames);

    protected override IEnumerable<string> KnownFunctions => ResultFunctions.Names.Concat(base.KnownFunctions);

    /// <summary>Runs a parser on a node's text, and reports any error in the expression as a fault at that node.</summary>
    public static T WithFaultsAt<T>(YamlNode node, Func<T> parse)
    {
        var characters = (node as YamlScalar)?.Value.Length ?? 0;
        Effort.Spend(EffortPerValue + EffortPerCharacter * characters);
        try
        {
            return parse();
        }
        catch (ExpressionException error)
        {
            throw node.Error(error.Message);
        }
    }

    public static void RefuseBareAngle(Expression tree, ValueKind expected)
    {
        if (expected == ValueKind.Angle && tree is Literal { IsBareZero: false, Quantity.Unit.AnglePower: 0 })
        {
            throw new ExpressionException($"an angle needs its unit: {tree.Text} deg or {tree.Text} rad.");
        }
    }

    /// <summary>Refuses a parameter or an unknown whose name a formula could not use.</summary>
    public static void ExpectUsableName(YamlEntry entry)
    {
        if (!ExpressionParser.IsName(entry.Name) || entry.Name == "pi")
        {
            throw entry.Key.Error(
                $"{Fault.Quote(entry.Name)} cannot be a name. Use letters, digits and _, starting with a letter, and not pi, and, or, not."
            );
        }
    }

    /// <summary>The index of the joint, member or other thing of the model that a node names.</summary>
    public int IndexOf(Subject subject, YamlNode node)
    {
        var name = node.Text();
        var names = ModelNames[subject];
        for (var index = 0; index < names.Count; index++)
        {
            if (names[index] == name)
            {
                return index;
            }
        }

        throw node.Error($"there is no {NounFor(subject)} called {Fault.Quote(name)}.{Spelling.Hint(name, names)}");
    }

    public void Declare(string name, ValueKind kind)
    {
        kinds[name] = kind;
        deferredKinds.Remove(name);
    }

    /// <summary>Declares a name whose kind is worked out when it is first used.</summary>
    public void DeclareDeferred(string name, Func<ValueKind> findKind) => deferredKinds[name] = findKind;

    /// <summary>Declares a material parameter. A formula can use its properties, such as <c>mat.E</c>, but not its name alone.</summary>
    public void DeclareMaterial(MaterialParameter material)
    {
        Materials[material.Name] = material;
        deferredKinds.Remove(material.Name);
    }

    /// <param name="alongMember">Whether s is the distance along a member.</param>
    public Formula Read(YamlNode node, FormulaScope scope, ValueKind expected = default, bool alongMember = false)
    {
        // Working out a deferred kind reads other formulas in the middle of this one.
        var outerScope = currentScope;
        var outerIsAlongMember = isAlongMember;
        currentScope = scope;
        isAlongMember = alongMember;
        try
        {
            return WithFaultsAt(node, () => ParseAndCheck(node, expected));
        }
        finally
        {
            currentScope = outerScope;
            isAlongMember = outerIsAlongMember;
        }
    }

    public Formula Read(YamlNode node, FormulaScope scope, Dimension dimension, bool alongMember = false) =>
        Read(node, scope, new ValueKind(dimension), alongMember);

    /// <summary>Reads the values of a range or a list. They must have one dimension, and be known before any unknown is found.</summary>
    public List<Formula> ReadRangeOrList(IReadOnlyList<YamlNode> nodes)
    {
        var values = nodes.Select(node => Read(node, FormulaScope.Parameters)).ToList();
        if (values.Find(DependsOnUnknown) is { } dependent)
        {
            throw dependent.Node.Error("a range or a list cannot depend on an unknown.");
        }

        // The second reading checks each value against the kind that they should share.
        var shared = values.Select(value => value.Kind).OrderBy(Vagueness).FirstOrDefault();
        var expected = shared with { IsTruth = false };
        return [.. nodes.Select(node => Read(node, FormulaScope.Parameters, expected))];
    }

    public bool DependsOnUnknown(Formula formula) => formula.Names.Any(Sought.Contains);

    protected override ValueKind KindOfName(string name)
    {
        if (name == MemberQuantity.Distance && isAlongMember)
        {
            return KindOfDistance();
        }

        if (deferredKinds.Remove(name, out var findKind))
        {
            // The default kind fits any dimension. The name has it while findKind runs, and keeps it if findKind throws.
            kinds[name] = default;
            kinds[name] = findKind();
        }

        if (kinds.TryGetValue(name, out var kind))
        {
            return kind;
        }

        if (name != "pi" && EarlierParts.TryGetValue(name, out var kindOfPart))
        {
            return kindOfPart;
        }

        if (Materials.TryGetValue(name.Split('.')[0], out var material))
        {
            var properties = string.Join(", ", material.Properties.Select(property => $"{material.Name}.{property}"));
            throw new ExpressionException(
                $"{material.Name} is a material. Use one of the properties that all its options have: {properties}."
            );
        }

        if (name == MemberQuantity.Distance)
        {
            throw new ExpressionException("s is the distance along a member, so only that member's properties can use it.");
        }

        return base.KindOfName(name);
    }

    protected override ValueKind KindOfCall(Call call)
    {
        if (call.Function is ResultFunctions.Required or ResultFunctions.Governs)
        {
            return KindOfRequiredOrGoverns(call);
        }

        if (call.Function is ResultFunctions.Released or ResultFunctions.Alone)
        {
            return KindOfReleasedOrAlone(call);
        }

        return ResultFunctions.ByName.TryGetValue(call.Function, out var function) ? KindOfResult(call, function) : base.KindOfCall(call);
    }

    private static string NounFor(Subject subject) => subject.ToString().ToLowerInvariant();

    // Ranks how little a value tells about the kind of its list. A value with a unit tells most (0), a plain number less (1), and a bare
    // zero nothing (2).
    private static int Vagueness(ValueKind kind)
    {
        if (kind.Dimension is null)
        {
            return 2;
        }

        return kind == ValueKind.Number ? 1 : 0;
    }

    private static ExpressionException ErrorIn(Call call, string cause) => new($"in {Fault.Quote(call.Text)}, {cause}");

    private Formula ParseAndCheck(YamlNode node, ValueKind expected)
    {
        var tree = ExpressionParser.Parse(node.Text());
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
    }

    private ValueKind KindOfDistance()
    {
        if (kinds.ContainsKey(MemberQuantity.Distance))
        {
            throw new ExpressionException("here s is the distance along the member, but it is also a parameter. Rename the parameter.");
        }

        return new ValueKind(Dimension.Length);
    }

    private ValueKind KindOfResult(Call call, ResultFunction function)
    {
        ExpectModel(call, function.Scope);
        ExpectArguments(call, function.FewestArguments, function.MostArguments);
        if (function.Subject is { } subject)
        {
            ExpectModelName(call, call.Operands[0].Text, subject);
        }

        if (call.Operands is [_, var distance])
        {
            Expect(distance, Dimension.Length);
        }

        return function.Kind;
    }

    private ValueKind KindOfReleasedOrAlone(Call call)
    {
        ExpectModel(call, FormulaScope.Results);
        ExpectArguments(call, 2, int.MaxValue);
        foreach (var operand in call.Operands.SkipLast(1))
        {
            ExpectModelName(call, operand.Text, ResultFunctions.AlterableSubjects(call.Function));
        }

        return KindOf(call.Operands[^1]);
    }

    private ValueKind KindOfRequiredOrGoverns(Call call)
    {
        var isGoverns = call.Function == ResultFunctions.Governs;
        ExpectArguments(call, isGoverns ? 2 : 1, 2);
        if (Unknowns is null)
        {
            throw ErrorIn(call, "the limits are not known yet. Use it in require or a part.");
        }

        var name = call.Operands[0].Text;
        var unknown = Unknowns.FirstOrDefault(candidate => candidate.Name == name && candidate.Bound != Bound.None);
        if (unknown is null)
        {
            throw ErrorIn(call, $"{Fault.Quote(name)} is not an unknown with smallest_with or largest_with.");
        }

        var limitNames = unknown.Limits.Select(limit => limit.Name).ToList();
        if (call.Operands is [_, var named] && !limitNames.Contains(named.Text))
        {
            throw ErrorIn(call, $"{name} has no limit {Fault.Quote(named.Text)}.{Spelling.Hint(named.Text, limitNames)}");
        }

        return isGoverns ? ValueKind.Truth : KindOfName(name);
    }

    /// <summary>Refuses a call that reads from the model, if the current scope does not allow it or the template has no model.</summary>
    private void ExpectModel(Call call, FormulaScope needed)
    {
        if (currentScope < needed)
        {
            throw new ExpressionException(
                $"{Fault.Quote(call.Text)} comes from the model, so it cannot be used here to define the model. "
                    + "Use it in find, require or a part."
            );
        }

        if (ModelNames[Subject.Joint].Count == 0)
        {
            throw new ExpressionException($"{Fault.Quote(call.Text)} needs a model, and the template has none.");
        }
    }

    /// <summary>Refuses an argument unless it is a name in exactly one of the allowed subjects, such as the joints or the gaps.</summary>
    private void ExpectModelName(Call call, string name, params Subject[] allowed)
    {
        var matches = allowed.Count(subject => ModelNames[subject].Contains(name));
        if (matches == 1)
        {
            return;
        }

        var sorts = string.Join(" or ", allowed.Select(NounFor));
        if (matches > 1)
        {
            throw ErrorIn(call, $"more than one {sorts} is called {Fault.Quote(name)}. Rename one.");
        }

        var known = allowed.SelectMany(subject => ModelNames[subject]);
        throw ErrorIn(call, $"there is no {sorts} called {Fault.Quote(name)}.{Spelling.Hint(name, known)}");
    }
}
