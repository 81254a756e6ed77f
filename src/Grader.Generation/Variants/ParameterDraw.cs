using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Expressions.Units;
using Grader.Input;
using Grader.Problems;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Generation.Variants;

/// <summary>One random draw of a value for each of a template's parameters, apart from those that are set by hand.</summary>
internal sealed class ParameterDraw
{
    private const double MostSteps = 1e12;

    private readonly OrderedDictionary<string, Quantity> values = [];
    private readonly OrderedDictionary<string, string> materials = [];

    public ParameterDraw(Template template, SeededRandom random, Settings settings)
    {
        if (template.Undrawable.Count > 0)
        {
            throw new InputException(template.Undrawable);
        }

        Template = template;
        foreach (var parameter in template.Parameters.Where(parameter => !template.Sought.Contains(parameter.Name)))
        {
            if (parameter is MaterialParameter material)
            {
                DrawMaterial(material, random, settings);
            }
            else
            {
                values[parameter.Name] = DrawValue(parameter, random, settings);
            }
        }
    }

    public Template Template { get; }

    /// <summary>Whether another draw could give other numbers.</summary>
    public bool HadChoice => Possibilities > 1;

    /// <summary>
    /// The reciprocal of the probability of this draw: the product of the numbers of options that each value was picked from.
    /// </summary>
    public double Possibilities { get; private set; } = 1;

    public IReadOnlyDictionary<string, Quantity> Values => values;

    public TemplateInstance ToInstance() => new(Template, values.Select(value => KeyValuePair.Create(value.Key, value.Value.Si)));

    /// <param name="random">The source of the random choices in the keys, such as the order of a choice's options.</param>
    public Variant ToVariant(long seed, TemplateInstance solved, Tolerance tolerance, SeededRandom random)
    {
        var hidden = Template.Parameters.Where(parameter => parameter.Hidden).Select(parameter => parameter.Name).ToHashSet();
        var givens = new OrderedDictionary<string, Quantity>(values.Where(value => !hidden.Contains(value.Key)));
        var withheld = new OrderedDictionary<string, Quantity>(values.Where(value => hidden.Contains(value.Key)));
        foreach (var unknown in Template.Unknowns)
        {
            withheld.Add(unknown.Name, Quantity.FromSi(solved.Values[unknown.Name], unknown.Unit));
        }

        var keys = Template.Parts.Select(part => KeyFor(part, solved, tolerance, random));
        return new Variant(Template, seed, givens, materials, withheld, [.. keys]).WithReadingRules();
    }

    /// <summary>A sum rounded to 13 figures to remove binary round-off, so that the value is exactly the number that is printed.</summary>
    private static double DecimalSum(double from, double offset)
    {
        var cancelsOut = Math.Abs(from + offset) <= 1e-13 * Math.Abs(from);
        return cancelsOut ? 0 : Numerals.Round(from + offset, 13);
    }

    /// <summary>
    /// How many whole steps fit in a range. The quotient is rounded and raised slightly, so that binary round-off does not lose the last
    /// step.
    /// </summary>
    private static double CountSteps(double from, double to, double step) => Math.Floor(Numerals.Round((to - from) / step, 13) + 1e-9);

    private Key KeyFor(Part part, TemplateInstance solved, Tolerance tolerance, SeededRandom random)
    {
        int Below(int count) => (int)random.Below(count);
        return part.Kind switch
        {
            PartKind.Choice => Choice.Of(part, solved, Below).ToKey(part),
            PartKind.Diagram => DiagramKey.Of(part, solved, Below),
            PartKind.Formula => FormulaKey.Of(part, solved, Key.Of(part, solved, tolerance, values.Values), tolerance),
            _ => Key.Of(part, solved, tolerance, values.Values),
        };
    }

    private void DrawMaterial(MaterialParameter parameter, SeededRandom random, Settings settings)
    {
        var material = settings.Materials.GetValueOrDefault(parameter.Name) ?? PickOne(parameter.Options, random);
        materials[parameter.Name] = material.Name;
        foreach (var property in parameter.Properties)
        {
            var name = $"{parameter.Name}.{property}";
            var isFound = settings.Values.TryGetValue(name, out var value) || material.Properties.TryGetValue(property, out value);
            if (!isFound)
            {
                throw parameter.Node.Error($"{material.Name} has no {property}.");
            }

            values[name] = value;
        }
    }

    private Quantity DrawValue(Parameter parameter, SeededRandom random, Settings settings)
    {
        if (settings.Values.TryGetValue(parameter.Name, out var setByHand))
        {
            return setByHand;
        }

        return parameter is RangeParameter range ? DrawFromRange(range, random) : DrawFromList((ListParameter)parameter, random);
    }

    private Quantity DrawFromList(ListParameter list, SeededRandom random)
    {
        var option = PickOne(list.Options, random);
        var unit = list.Unit ?? UnitFor(list.Kind, list.Options.Prepend(option));
        return Compute(option, unit);
    }

    private Quantity DrawFromRange(RangeParameter range, SeededRandom random)
    {
        var unit = UnitForRange(range);
        var from = Compute(range.From, unit).Value;
        var to = Compute(range.To, unit).Value;
        var step = Compute(range.Step, unit).Value;
        var steps = CountSteps(from, to, step);
        if (step <= 0)
        {
            throw range.Step.Node.Error("the step must be greater than zero.");
        }

        if (steps < 0)
        {
            throw range.Node.Error($"'from' ({new Quantity(from, unit)}) is greater than 'to' ({new Quantity(to, unit)}).");
        }

        if (steps > MostSteps)
        {
            throw range.Step.Node.Error("the step is too small: the range would have more than 1e12 values.");
        }

        var stepsTaken = PickBelow((long)steps + 1, random);
        return new Quantity(DecimalSum(from, step * stepsTaken), unit);
    }

    private T PickOne<T>(IReadOnlyList<T> options, SeededRandom random) => options[(int)PickBelow(options.Count, random)];

    private long PickBelow(long count, SeededRandom random)
    {
        Possibilities *= count;
        return count > 1 ? random.Below(count) : 0;
    }

    private Quantity Compute(Formula formula, Unit unit)
    {
        if (formula.Tree is Literal literal)
        {
            return literal.Quantity.In(unit);
        }

        // Only the round-off of converting to SI and back is removed: 0.1 mm + 0.2 mm is 0.3 mm.
        var computed = Quantity.FromSi(ToInstance().Value(formula), unit);
        var rounded = Numerals.Round(computed.Value, 12);
        var differsByRoundOff = Math.Abs(rounded - computed.Value) <= 2e-15 * Math.Abs(rounded);
        return differsByRoundOff ? computed with { Value = rounded } : computed;
    }

    // If the step has no exact decimal in the range's unit, the step's own unit is used. So a range in feet with a step of 2 in is
    // counted in inches.
    private Unit UnitForRange(RangeParameter range)
    {
        var unit = UnitFor(range.Kind, [range.From, range.To, range.Step]);
        var isStepExact = Numerals.Fits(Compute(range.Step, unit).Value, 9);
        return isStepExact ? unit : UnitFor(range.Kind, [range.Step]);
    }

    /// <summary>
    /// The unit of the first formula that is not a bare zero, if that formula is a literal of the right dimension. Otherwise, a unit that
    /// suits those used in the formulas and in the values drawn so far.
    /// </summary>
    private Unit UnitFor(ValueKind kind, IEnumerable<Formula> formulas)
    {
        var first = formulas.Select(formula => formula.Tree).FirstOrDefault(tree => tree is not Literal { IsBareZero: true });
        if (first is Literal literal && kind.Fits(literal.Quantity.Unit.Dimension))
        {
            return literal.Quantity.Unit;
        }

        var inFormulas = formulas.SelectMany(formula => ResultFunctions.UnitsIn(formula.Tree, values));
        var inEarlierValues = values.Values.Select(value => value.Unit);
        return UnitTable.Suiting(kind, inFormulas.Concat(inEarlierValues));
    }
}
