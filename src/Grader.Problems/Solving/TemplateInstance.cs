using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Input;
using Grader.Mechanics;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Solving;

/// <summary>
/// A template with a number for each parameter and unknown. It builds and solves the model when a formula first needs it.
/// </summary>
internal sealed class TemplateInstance : Evaluator
{
    private readonly Dictionary<string, double> values;
    private readonly Nudge? perturbation;
    private readonly Dictionary<string, double> computedValues = [];
    private readonly Dictionary<string, TemplateInstance> alteredInstances = [];
    private readonly Dictionary<string, Sizing> sizings = [];
    private Structure? structure;
    private Solution? solution;

    /// <summary>The value of s during a call of <see cref="ValueAt"/>; otherwise null.</summary>
    private double? distance;

    /// <param name="values">In SI. A derived parameter that is left out is computed.</param>
    public TemplateInstance(Template template, IEnumerable<KeyValuePair<string, double>> values, Nudge? perturbation = null)
        : this(template, new Dictionary<string, double>(values), perturbation, Alteration.None) { }

    private TemplateInstance(Template template, Dictionary<string, double> values, Nudge? perturbation, Alteration alteration)
    {
        // An instance costs a fixed amount, plus copying its values, plus searching the parameters for each sought name.
        Effort.Spend(10 + values.Count + template.Sought.Count * template.Parameters.Count / 4);
        Template = template;
        this.values = values;
        this.perturbation = perturbation;
        Alteration = alteration;
        Builder = new StructureBuilder(this);
    }

    public Template Template { get; }

    public Alteration Alteration { get; }

    public IReadOnlyDictionary<string, double> Values => values;

    public StructureBuilder Builder { get; }

    public Structure Structure => structure ??= BuildStructure();

    public Solution Solution => solution ??= ReportingFaultsAt(node: null, () => Solver.Solve(Structure));

    public TemplateInstance With(string name, double value) =>
        new(Template, new Dictionary<string, double>(values) { [name] = value }, perturbation, Alteration);

    /// <exception cref="InputException">The formula or the model has no value for these numbers.</exception>
    public double Value(Formula formula) => Value(formula.Tree, formula.Node);

    public double Value(Expression expression, YamlNode node) => ReportingFaultsAt(node, () => Evaluate(expression));

    /// <summary>The value of a formula in s, the distance along a member.</summary>
    public double ValueAt(Formula formula, double s)
    {
        var outerDistance = distance;
        distance = s;
        try
        {
            return Value(formula);
        }
        finally
        {
            distance = outerDistance;
        }
    }

    /// <summary>The values of an unknown's <c>between</c>.</summary>
    public (double Low, double High) RangeOf(Unknown unknown)
    {
        var low = Value(unknown.Low);
        var high = Value(unknown.High);
        if (low < high)
        {
            return (low, high);
        }

        throw unknown.Low.Node.Error("the first bound must be less than the second.");
    }

    /// <summary>The index in <see cref="Structure"/> of the gap that has this index in the model; null if the gap is released.</summary>
    public int? GapIndex(int gap)
    {
        foreach (var (index, built) in Structure.Gaps.Index())
        {
            if (built.Name == Template.Model.Gaps[gap].Name)
            {
                return index;
            }
        }

        return null;
    }

    /// <summary>The instance that a call of <c>released</c> or <c>alone</c> asks about.</summary>
    public TemplateInstance Altered(Call call)
    {
        string[] names = [.. call.Operands.SkipLast(1).Select(operand => operand.Text)];
        var cacheKey = $"{call.Function} {string.Join(' ', names)}";
        if (!alteredInstances.TryGetValue(cacheKey, out var altered))
        {
            var alteration = call.Function == ResultFunctions.Released ? Alteration.Releasing(names) : Alteration.Keeping(names);
            altered = new TemplateInstance(Template, values, perturbation, alteration);
            alteredInstances[cacheKey] = altered;
        }

        return altered;
    }

    public Sizing Sizing(string unknownName)
    {
        if (!sizings.TryGetValue(unknownName, out var sizing))
        {
            sizing = new Sizing(this, Template.Unknowns.First(unknown => unknown.Name == unknownName));
            sizings[unknownName] = sizing;
        }

        return sizing;
    }

    /// <summary>Computes something, and reports an error in it as a fault of the template.</summary>
    /// <param name="node">
    /// The node of the formula being computed. Null when the whole model is being solved: a fault is then reported at the member or joint
    /// that the error names.
    /// </param>
    public T ReportingFaultsAt<T>(YamlNode? node, Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (ExpressionException error) when (node is not null)
        {
            throw node.Error(error.Message);
        }
        catch (StructureException error) when (node is not null || Alteration == Alteration.None)
        {
            // An error in solving an altered model is not caught here. It is reported at the formula that called released or alone.
            throw (node ?? NodeNamedBy(error)).Error(error.Message);
        }
    }

    public override double Evaluate(Expression expression)
    {
        Effort.Spend(1);
        var value = base.Evaluate(expression);
        return perturbation is null ? value : value * perturbation.FactorFor(expression);
    }

    protected override double ValueOfName(string name)
    {
        if (values.TryGetValue(name, out var value))
        {
            return value;
        }

        if (name == MemberQuantity.Distance && distance is { } s)
        {
            return s;
        }

        if (computedValues.TryGetValue(name, out value))
        {
            return value;
        }

        if (DefinitionOf(name) is not { } definition)
        {
            return base.ValueOfName(name);
        }

        value = Value(definition);
        computedValues[name] = value;
        return value;
    }

    protected override double ValueOfCall(Call call)
    {
        if (ResultFunctions.ByName.TryGetValue(call.Function, out var result))
        {
            var index = result.Subject is { } subject ? Template.Model.IndexOf(subject, call.Operands[0].Text) : 0;
            var distanceAlong = call.Operands.Count == 2 ? Evaluate(call.Operands[1]) : 0;
            return ResultValues.Compute(this, call.Function, index, distanceAlong);
        }

        return call.Function switch
        {
            ResultFunctions.Released or ResultFunctions.Alone => Altered(call).Evaluate(call.Operands[^1]),
            ResultFunctions.Required or ResultFunctions.Governs => Sizing(call.Operands[0].Text).ValueOfCall(call),
            _ => base.ValueOfCall(call),
        };
    }

    private Structure BuildStructure()
    {
        var built = Builder.Build(Alteration);
        return perturbation?.Change is null ? built : perturbation.Change(built);
    }

    /// <summary>The formula of a derived parameter or of a part; null for any other name.</summary>
    private Formula? DefinitionOf(string name)
    {
        if (Template.Parameters.FirstOrDefault(parameter => parameter.Name == name) is ListParameter derived)
        {
            return derived.Options[0];
        }

        return name == "pi" ? null : Template.Parts.FirstOrDefault(part => part.Name == name)?.Value;
    }

    /// <summary>Where the member or the joint that an error names was written, or else the whole model.</summary>
    private YamlNode NodeNamedBy(StructureException error)
    {
        var model = Template.Model;
        var isOfMember = error.Message.StartsWith("member", StringComparison.Ordinal);
        var namedMember = isOfMember ? model.Members.FirstOrDefault(member => member.Name == error.Subject) : null;
        var namedJoint = model.Joints.FirstOrDefault(joint => joint.Name == error.Subject);
        return namedMember?.Node ?? namedJoint?.X.Node ?? model.Node!;
    }
}
