using Grader.Expressions;
using Grader.Input;
using Grader.Problems;
using Grader.Problems.Templates;

namespace Grader.Generation.Variants;

/// <summary>
/// Solves a student's variant again under a corrected template or another tolerance. Everything that the student was shown stays the
/// same.
/// </summary>
internal sealed class KeyRecomputation
{
    private readonly StoredVariant stored;
    private readonly Template layout;
    private readonly Dictionary<string, Quantity> oldValues;

    /// <summary>The student's old values that must not be drawn or computed anew.</summary>
    private readonly Settings held;

    private KeyRecomputation(StoredVariant stored, Template layout)
    {
        this.stored = stored;
        this.layout = layout;
        oldValues = stored.Givens.Concat(stored.Withheld).ToDictionary(given => given.Key, given => given.Value.ToQuantity());
        held = Settings.Only(layout);
    }

    /// <exception cref="InputException">The template does not suit the variant.</exception>
    public static Variant Of(StoredVariant stored, Template template, Tolerance tolerance)
    {
        var layout = stored.FindLayout(template) ?? throw template.Place.Error("the entries and cases of 'vary' must keep their names.");
        return new KeyRecomputation(stored, layout).Solve(tolerance);
    }

    /// <exception cref="InputException">
    /// The corrected template has lost a given that the student was shown, or draws one that they never had.
    /// </exception>
    public static void RequireSameGivens(Variant old, Variant corrected)
    {
        var shown = Presentation.Of(old, DecimalMark.Unstated).Givens.Keys;
        var oldNames = old.Template.Parameters.Select(parameter => parameter.Name);
        var added = corrected.Template.Parameters.FirstOrDefault(parameter => IsDrawn(parameter) && !oldNames.Contains(parameter.Name));
        if (added is not null)
        {
            throw added.Node.Error("a correction cannot draw a new parameter, nor rename one.");
        }

        if (shown.FirstOrDefault(name => !corrected.Givens.ContainsKey(name)) is { } lost)
        {
            throw corrected.Template.Place.Error($"students were given {Fault.Quote(lost)}, so it must stay a parameter.");
        }
    }

    private static bool IsConstantOrDerived(Parameter parameter) => parameter is ListParameter { Options.Count: 1 };

    private static bool IsDrawn(Parameter parameter) =>
        !IsConstantOrDerived(parameter) && parameter is not MaterialParameter { Options.Count: 1 };

    private Variant Solve(Tolerance tolerance)
    {
        // The correction may be to a constant or a derived value, so those are not held here. The loop below holds one only if the
        // student would see it change.
        foreach (var parameter in layout.Parameters.Where(parameter => !IsConstantOrDerived(parameter)))
        {
            Hold(parameter);
        }

        while (true)
        {
            var variant = Drawer.Draw(layout, stored.Seed, held, tolerance).Variant;
            if (FirstVisiblyChanged(variant) is not { } changed)
            {
                return variant with { Keys = [.. layout.Parts.Zip(variant.Keys, AsFirstShown)] };
            }

            Hold(changed);
        }
    }

    /// <summary>The first parameter that is not yet held, and that the student would now see with another value.</summary>
    private Parameter? FirstVisiblyChanged(Variant variant)
    {
        var shown = Presentation.Of(variant, DecimalMark.Unstated).Givens;
        bool HasChanged(string name) => shown.TryGetValue(name, out var now) && oldValues.GetValueOrDefault(name, now) != now;
        return layout.Parameters.FirstOrDefault(parameter => !held.Values.ContainsKey(parameter.Name) && HasChanged(parameter.Name));
    }

    private void Hold(Parameter parameter)
    {
        if (parameter is MaterialParameter material && stored.Materials.TryGetValue(material.Name, out var materialName))
        {
            HoldMaterial(material, materialName);
        }
        else if (oldValues.TryGetValue(parameter.Name, out var value))
        {
            if (!parameter.Kind.Fits(value.Unit.Dimension))
            {
                throw parameter.Node.Error($"students have {value} for this, so it must stay {value.Unit.Describe()}.");
            }

            held.Values[parameter.Name] = value;
        }
    }

    private void HoldMaterial(MaterialParameter parameter, string materialName)
    {
        var material = parameter.Known.FirstOrDefault(known => known.Name == materialName);
        held.Materials[parameter.Name] = material
            ?? throw parameter.Node.Error($"a student has {materialName}, which is no longer defined.");
        foreach (var (name, value) in oldValues)
        {
            var isProperty = name.StartsWith(parameter.Name + ".", StringComparison.Ordinal);
            if (isProperty)
            {
                held.Values[name] = value;
            }
        }
    }

    // Keeps a key as the student first saw it. A choice keeps the order of its options, and a diagram keeps its axes if the new diagram
    // still fits on them.
    private Key AsFirstShown(Part part, Key key)
    {
        var old = stored.Keys.FirstOrDefault(storedKey => storedKey.Part == key.Part);
        if (key.Choice is { } choice && old?.Choice is { } oldChoice)
        {
            if (!oldChoice.Order.Order().SequenceEqual(choice.Order.Order()))
            {
                throw part.Node.Error("the options must keep their names.");
            }

            var reordered = choice with { Order = oldChoice.Order };
            return reordered.ToKey(part);
        }

        if (key.Diagram is { } diagram && old?.Diagram is { } oldDiagram && diagram.Peak <= oldDiagram.Axis)
        {
            return key with { Diagram = diagram with { Axis = oldDiagram.Axis } };
        }

        return key;
    }
}
