using Grader.Expressions;
using Grader.Input;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>One throw of the dice for each of a template's parameters.</summary>
internal sealed class Draw
{
    private const double MostSteps = 1e12;

    private readonly Template template;
    private readonly OrderedDictionary<string, Quantity> values = [];
    private readonly OrderedDictionary<string, string> materials = [];

    public Draw(Template template, Dice dice, Settings settings)
    {
        this.template = template.Undrawable.Count == 0 ? template : throw new InputException(template.Undrawable);
        foreach (var parameter in template.Parameters.Where(p => !template.Sought.Contains(p.Name)))
        {
            if (parameter is MaterialParameter choice)
            {
                var material = settings.Materials.GetValueOrDefault(choice.Name) ?? choice.Options[(int)Pick(dice, choice.Options.Count)];
                materials[choice.Name] = material.Name;
                foreach (var (property, name) in choice.Properties.Select(property => (property, $"{choice.Name}.{property}")))
                {
                    values[name] =
                        settings.Values.TryGetValue(name, out var set) || material.Properties.TryGetValue(property, out set)
                            ? set
                            : throw choice.Node.Error($"{material.Name} has no {property}.");
                }
            }
            else
            {
                values[parameter.Name] =
                    settings.Values.TryGetValue(parameter.Name, out var set) ? set
                    : parameter is RangeParameter range ? FromRange(range, dice)
                    : FromList((ListParameter)parameter, dice);
            }
        }
    }

    /// <summary>Whether another throw could give other numbers.</summary>
    public bool HadChoice => Outcomes > 1;

    /// <summary>One over the chance of this very throw.</summary>
    public double Outcomes { get; private set; } = 1;

    public IReadOnlyDictionary<string, Quantity> Values => values;

    public Instance ToInstance() => new(template, values.Select(value => KeyValuePair.Create(value.Key, value.Value.Si)));

    public Variant ToVariant(long seed, Instance solved, Tolerance tolerance, Dice dice)
    {
        int Below(int count) => (int)dice.Below(count);
        var hidden = template.Parameters.Where(p => p.Hidden).Select(p => p.Name).ToHashSet();
        var unknowns = template.Unknowns.Select(u => KeyValuePair.Create(u.Name, Quantity.FromSi(solved.Values[u.Name], u.Unit)));
        return new Variant(
            template,
            seed,
            new OrderedDictionary<string, Quantity>(values.Where(value => !hidden.Contains(value.Key))),
            materials,
            new OrderedDictionary<string, Quantity>(values.Where(value => hidden.Contains(value.Key)).Concat(unknowns)),
            [
                .. template.Parts.Select(part =>
                    part.Kind switch
                    {
                        PartKind.Choice => Choice.Of(part, solved, Below).ToKey(part),
                        PartKind.Diagram => DiagramKey.Of(part, solved, Below),
                        PartKind.Formula => FormulaKey.Of(part, solved, Key.Of(part, solved, tolerance, values.Values), tolerance),
                        _ => Key.Of(part, solved, tolerance, values.Values),
                    }
                ),
            ]
        ).WithReadingRules();
    }

    private long Pick(Dice dice, long count)
    {
        Outcomes *= count;
        return count > 1 ? dice.Below(count) : 0;
    }

    private Quantity FromList(ListParameter list, Dice dice)
    {
        var option = list.Options[(int)Pick(dice, list.Options.Count)];
        return Compute(option, list.Unit ?? UnitFor(list.Kind, list.Options.Prepend(option)));
    }

    // Steps are counted and added in decimal, so that a value is exactly the number printed.
    private Quantity FromRange(RangeParameter range, Dice dice)
    {
        var unit = UnitFor(range.Kind, [range.From, range.To, range.Step]);

        // Feet in steps of 2 in have no exact decimals, so they are counted in inches.
        unit = Numerals.Fits(Compute(range.Step, unit).Value, 9) ? unit : UnitFor(range.Kind, [range.Step]);
        var (from, to, step) = (Compute(range.From, unit).Value, Compute(range.To, unit).Value, Compute(range.Step, unit).Value);
        var steps = Math.Floor(Numerals.Round((to - from) / step, 13) + 1e-9);
        return step <= 0 ? throw range.Step.Node.Error("the step must be greater than zero.")
            : steps < 0 ? throw range.Node.Error($"'from' ({new Quantity(from, unit)}) is greater than 'to' ({new Quantity(to, unit)}).")
            : steps > MostSteps ? throw range.Step.Node.Error("the step is too small: the range would have more than 1e12 values.")
            : new Quantity(Sum(from, step * Pick(dice, (long)steps + 1)), unit);
    }

    private static double Sum(double from, double offset) =>
        Math.Abs(from + offset) <= 1e-13 * Math.Abs(from) ? 0 : Numerals.Round(from + offset, 13);

    // Only the round-off of converting to SI and back is removed: 0.1 mm + 0.2 mm is 0.3 mm.
    private Quantity Compute(Formula formula, Unit unit)
    {
        var value = formula.Tree is Literal literal ? literal.Quantity.In(unit) : Quantity.FromSi(ToInstance().Value(formula), unit);
        var tidy = Numerals.Round(value.Value, 12);
        return formula.Tree is not Literal && Math.Abs(tidy - value.Value) <= 2e-15 * Math.Abs(tidy) ? value with { Value = tidy } : value;
    }

    private Unit UnitFor(Kind kind, IEnumerable<Formula> formulas) =>
        formulas.Select(f => f.Tree).FirstOrDefault(tree => tree is not Literal { IsBareZero: true })
            is Literal { Quantity.Unit: var written }
        && kind.Fits(written.Dimension)
            ? written
            : UnitTable.Suiting(
                kind,
                formulas.SelectMany(f => Results.UnitsIn(f.Tree, values)).Concat(values.Values.Select(value => value.Unit))
            );
}
