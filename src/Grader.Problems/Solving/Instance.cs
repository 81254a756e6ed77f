using Grader.Expressions;
using Grader.Input;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>A small change made on purpose, to see how much the keys move: to some operands, or to the structure.</summary>
internal sealed record Nudge(double Factor, Expression[]? Operands = null, Func<Structure, Structure>? Change = null);

/// <summary>A template with a number for each parameter and unknown. It builds and solves the model when a formula first needs it.</summary>
internal sealed class Instance : Evaluator
{
    private readonly Dictionary<string, double> values;
    private readonly Dictionary<string, double> computed = [];
    private readonly Dictionary<string, Instance> altered = [];
    private readonly Dictionary<string, Sizing> sizings = [];
    private Structure? structure;
    private Solution? solution;
    private double? distance;

    /// <param name="values">In SI. A derived parameter that is left out is computed.</param>
    public Instance(Template template, IEnumerable<KeyValuePair<string, double>> values, Nudge? nudge = null)
        : this(template, new Dictionary<string, double>(values), nudge, Alteration.None) { }

    private Instance(Template template, Dictionary<string, double> values, Nudge? nudge, Alteration alteration)
    {
        Effort.Spend(10 + values.Count + template.Sought.Count * template.Parameters.Count / 4);
        (Template, Nudge, this.values, Alteration) = (template, nudge, values, alteration);
        Builder = new StructureBuilder(this);
    }

    public Template Template { get; }

    public Nudge? Nudge { get; }

    public Alteration Alteration { get; }

    public IReadOnlyDictionary<string, double> Values => values;

    public StructureBuilder Builder { get; }

    public Structure Structure =>
        structure ??= Builder.Build(Alteration) is var built && Nudge?.Change is { } change ? change(built) : built;

    public Solution Solution => solution ??= Guarded(null, () => Solver.Solve(Structure));

    public Instance With(string name, double value) =>
        new(Template, new Dictionary<string, double>(values) { [name] = value }, Nudge, Alteration);

    /// <exception cref="InputException">The formula or the model has no value for these numbers.</exception>
    public double Value(Formula formula) => Value(formula.Tree, formula.Node);

    public double Value(Expression expression, Node node) => Guarded(node, () => Evaluate(expression));

    /// <summary>The value of a formula in s.</summary>
    public double ValueAt(Formula formula, double s)
    {
        var outer = distance;
        distance = s;
        try
        {
            return Value(formula);
        }
        finally
        {
            distance = outer;
        }
    }

    /// <summary>Where a gap of the model is in <see cref="Structure"/>; null if it is released.</summary>
    public int? GapIndex(int gap) =>
        Structure.Gaps.Index().Where(g => g.Item.Name == Template.Model.Gaps[gap].Name).Select(g => (int?)g.Index).FirstOrDefault();

    /// <summary>The instance that a call of released or alone asks about.</summary>
    public Instance Altered(Call call)
    {
        string[] names = [.. call.Operands.SkipLast(1).Select(operand => operand.Text)];
        var key = $"{call.Function} {string.Join(' ', names)}";
        return altered[key] = altered.GetValueOrDefault(key)
            ?? new Instance(
                Template,
                values,
                Nudge,
                call.Function == Results.Released ? Alteration.Releasing(names) : Alteration.Keeping(names)
            );
    }

    public Sizing Sizing(string unknown) =>
        sizings[unknown] = sizings.GetValueOrDefault(unknown) ?? new Sizing(this, Template.Unknowns.First(u => u.Name == unknown));

    public override double Evaluate(Expression expression)
    {
        Effort.Spend(1);
        return base.Evaluate(expression) * (Nudge?.Operands?.Contains(expression) == true ? Nudge.Factor : 1);
    }

    protected override double ValueOfName(string name) =>
        name == Span.Distance && distance is { } s && !values.ContainsKey(name) ? s
        : values.TryGetValue(name, out var value) || computed.TryGetValue(name, out value) ? value
        : Template.Parameters.FirstOrDefault(p => p.Name == name) is ListParameter derived ? computed[name] = Value(derived.Options[0])
        : name != "pi" && Template.Parts.FirstOrDefault(p => p.Name == name) is { } part ? computed[name] = Value(part.Value)
        : base.ValueOfName(name);

    protected override double ValueOfCall(Call call)
    {
        if (!Results.ByName.TryGetValue(call.Function, out var result))
        {
            return call.Function switch
            {
                Results.Released or Results.Alone => Altered(call).Evaluate(call.Operands[^1]),
                Results.Required or Results.Governs => Sizing(call.Operands[0].Text).Answer(call),
                _ => base.ValueOfCall(call),
            };
        }

        var index = result.Subject is { } subject ? Template.Model.IndexOf(subject, call.Operands[0].Text) : 0;
        return ResultValues.Compute(this, call.Function, index, call.Operands.Count == 2 ? Evaluate(call.Operands[1]) : 0);
    }

    // A fault of the whole model is reported at the member or joint that it names, and any other at the formula being computed.
    public T Guarded<T>(Node? node, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (ExpressionException error) when (node is not null)
        {
            throw node.Error(error.Message);
        }
        catch (StructureException error) when (node is not null || Alteration == Alteration.None)
        {
            var model = Template.Model;
            var member = error.Message.StartsWith("member", StringComparison.Ordinal)
                ? model.Members.FirstOrDefault(m => m.Name == error.Subject)
                : null;
            throw (node ?? member?.Node ?? model.Joints.FirstOrDefault(j => j.Name == error.Subject)?.X.Node ?? model.Node!).Error(
                error.Message
            );
        }
    }
}
