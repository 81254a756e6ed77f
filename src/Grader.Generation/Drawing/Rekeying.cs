using Grader.Expressions;
using Grader.Input;
using Grader.Problems;

namespace Grader.Generation;

/// <summary>Solves a student's variant again under a corrected template or another tolerance. All that they were shown stays.</summary>
internal static class Rekeying
{
    /// <exception cref="InputException">The template does not suit the variant.</exception>
    public static Variant Of(StoredVariant stored, Template template, Tolerance tolerance)
    {
        var layout = template.Layouts.FirstOrDefault(l => l.Cases.All(c => stored.Cases?.GetValueOrDefault(c.Key) == c.Value))
            ?? throw template.Place.Error("the entries and cases of 'vary' must keep their names.");
        var had = stored.Givens.Concat(stored.Withheld).ToDictionary(given => given.Key, given => given.Value.ToQuantity());
        var settings = Settings.Only(layout);
        void Hold(Parameter parameter)
        {
            if (parameter is MaterialParameter material && stored.Materials.TryGetValue(material.Name, out var name))
            {
                settings.Materials[material.Name] = material.Known.FirstOrDefault(known => known.Name == name)
                    ?? throw material.Node.Error($"a student has {name}, which is no longer defined.");
                had.Where(given => given.Key.StartsWith(material.Name + ".", StringComparison.Ordinal))
                    .ToList()
                    .ForEach(property => settings.Values[property.Key] = property.Value);
            }
            else if (had.TryGetValue(parameter.Name, out var value))
            {
                settings.Values[parameter.Name] = parameter.Kind.Fits(value.Unit.Dimension)
                    ? value
                    : throw parameter.Node.Error($"students have {value} for this, so it must stay {value.Unit.Describe()}.");
            }
        }

        // A constant or a derived value may be what is corrected, so it is held only if students see it.
        layout.Parameters.Where(p => p is not ListParameter { Options.Count: 1 }).ToList().ForEach(Hold);
        while (true)
        {
            var variant = Drawer.Draw(layout, stored.Seed, settings, tolerance).Variant;
            var shown = Presentation.Of(variant, DecimalMark.Unstated).Givens;
            var moved = layout.Parameters.FirstOrDefault(p =>
                !settings.Values.ContainsKey(p.Name) && shown.TryGetValue(p.Name, out var now) && had.GetValueOrDefault(p.Name, now) != now
            );
            if (moved is null)
            {
                return variant with { Keys = [.. layout.Parts.Zip(variant.Keys, (part, key) => AsShown(part, key, stored))] };
            }

            Hold(moved);
        }
    }

    /// <exception cref="InputException">The corrected template has lost a given that the student was shown, or draws one that they never had.</exception>
    public static void RequireSameGivens(Variant old, Variant corrected)
    {
        var lost = Presentation.Of(old, DecimalMark.Unstated).Givens.Keys.FirstOrDefault(name => !corrected.Givens.ContainsKey(name));
        var added = corrected.Template.Parameters.FirstOrDefault(p =>
            p is not (ListParameter { Options.Count: 1 } or MaterialParameter { Options.Count: 1 })
            && old.Template.Parameters.All(earlier => earlier.Name != p.Name)
        );
        if (lost is not null || added is not null)
        {
            throw added?.Node.Error("a correction cannot draw a new parameter, nor rename one.")
                ?? corrected.Template.Place.Error($"students were given {Fault.Quote(lost!)}, so it must stay a parameter.");
        }
    }

    // A choice keeps its letters, and a diagram its axes if they still hold it.
    private static Key AsShown(Part part, Key key, StoredVariant stored) =>
        (key, stored.Keys.FirstOrDefault(old => old.Part == key.Part)) switch
        {
            ({ Choice: { } now }, { Choice.Order: var order }) => order.Order().SequenceEqual(now.Order.Order())
                ? (now with { Order = order }).ToKey(part)
                : throw part.Node.Error("the options must keep their names."),
            ({ Diagram: { } now }, { Diagram.Axis: var axis }) when now.Peak <= axis => key with { Diagram = now with { Axis = axis } },
            _ => key,
        };
}
