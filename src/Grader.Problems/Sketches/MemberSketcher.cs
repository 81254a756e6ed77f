using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Decides how thick each member is drawn, and what is written beside it.</summary>
internal sealed class MemberSketcher(Variant variant, Captions captions, Masked masked)
{
    private const int Samples = 17;

    private readonly Model model = variant.Template.Model;

    // Known sections, secret ones and bare rigidities cannot be compared, so each group has its own scale.
    public List<SketchMember> Draw()
    {
        var members = model
            .Members.Select(
                (member, m) =>
                {
                    Span[] sizes = [.. member.Section?.Sizes ?? (member.Rigidity is null ? [] : [member.Rigidity])];
                    var secret = sizes.SelectMany(span => span.Formulas).Any(captions.IsSecret);
                    double[][] samples = [.. sizes.Select(span => Sample(span, m))];
                    var silhouette = Enumerable
                        .Range(0, Samples)
                        .Select(i =>
                            sizes.Length == 0
                                ? (Outer: 1.0, Inner: 0.0)
                                : (member.Section ?? new Section(Shape.Any, [])).Silhouette([.. samples.Select(s => Math.Abs(s[i]))])
                        );
                    return (
                        Index: m,
                        Group: member.Section is null ? 2 + sizes.Length
                        : secret ? 1
                        : 0,
                        Silhouette: silhouette.ToList()
                    );
                }
            )
            .ToList();

        // A tube known only by its area is drawn wide enough to hold any of the solid members.
        var core = members
            .Where(m => !model.Members[m.Index].LooksHollow && m.Group == 0)
            .SelectMany(m => m.Silhouette)
            .Select(size => size.Outer)
            .DefaultIfEmpty()
            .Max();
        members = members.ConvertAll(m =>
            model.Members[m.Index] is { LooksHollow: true, Section.Shape: Shape.Any } && m.Group == 0
                ? m with
                {
                    Silhouette = m.Silhouette.ConvertAll(size => (Math.Max(size.Outer, 1.9 * core), 0.0)),
                }
                : m
        );
        var materials = model.Members.Select(member => member.Material ?? member.Modulus?.Start.Tree.Text ?? "").ToList();
        return members.ConvertAll(m =>
        {
            var member = model.Members[m.Index];
            var largest = members.Where(other => other.Group == m.Group).SelectMany(other => other.Silhouette).Max(size => size.Outer);
            var scale = (m.Group == 0 || members.TrueForAll(other => other.Group != 0) ? 1 : 0.7) / (largest > 0 ? largest : 1);
            var bore = m.Silhouette.Select(size =>
                member.IsCasing && m.Group == 0 && core > 0 ? core
                : member.LooksHollow && size.Inner == 0 || size.Inner > 0 && m.Group == 1 ? 0.7 * size.Outer
                : size.Inner
            );
            var look =
                member.SpringRate is not null ? Look.Spring
                : member.Carries == Carries.TensionOnly || member.Joints.Count > 2 ? Look.Wire
                : Look.Bar;
            var sketch = new SketchMember(
                member.Joints,
                look,
                Scaled(m.Silhouette.Select(size => size.Outer), scale),
                Scaled(bore, scale),
                materials.Distinct().ToList().IndexOf(materials[m.Index])
            );
            return Labelled(sketch, member, m.Index, secret: m.Group == 1);
        });
    }

    private double[] Sample(Span span, int member)
    {
        var builder = (span.Formulas.Any(captions.IsSecret) ? masked.Neutral : captions.Instance).Builder;
        var profile = builder.Along(span, member);
        return [.. Enumerable.Range(0, Samples).Select(i => profile.At(builder.Length(member) * i / (Samples - 1)))];
    }

    private SketchMember Labelled(SketchMember sketch, ModelMember member, int index, bool secret)
    {
        var (section, sized) = (variant.Template.Figure!.Sizes ? member.Section : null, variant.Template.Figure.Sizes);
        var sizes = section is null
            ? []
            : section
                .Sizes.Zip(SizeSymbols(section.Shape), Section.Nouns(section.Shape))
                .Select(z => (Span: z.First, Symbol: z.Second, Noun: z.Third))
                .ToList();
        var inset = section is { Shape: Shape.Rectangle or Shape.Triangle or Shape.Channel } && !sizes.Exists(size => size.Span.Varies);
        Caption Along(Span span, string symbol, bool magnitude = false) =>
            span.End is null
                ? captions.For(span.Start, symbol)
                : new Caption(Run.Math(symbol))
                    + " from "
                    + captions.For(span.Start, null, magnitude)
                    + " to "
                    + captions.For(span.End, null, magnitude);

        Caption Property(Span span, string symbol, string noun) =>
            span.End is null ? captions.ForNamed(span.Start, symbol, noun) : Along(span, symbol);
        Caption Size(Formula size, string symbol, string noun) => SizeLabel(member, size, symbol, noun);
        var (first, last) = (Symbols.Derive(model.Joints[member.Joints[0]].Name), Symbols.Derive(model.Joints[member.Joints[^1]].Name));
        List<Caption?> notes =
        [
            captions.MemberNames.InFigure(member),
            sized && member.Material is { } material && model.Members.Any(other => other.Material != material)
                ? new Caption(variant.Materials[material])
                : null,
            .. sizes.Where(size => size.Span.End is null && !inset).Select(size => Size(size.Span.Start, size.Symbol, size.Noun)),
            sized && member.SpringRate is { } rate ? captions.ForNamed(rate, "k", "stiffness") : null,
            sized && member.Rigidity is { } rigidity ? Property(rigidity, "EA", "axial rigidity") : null,
            member.Heating is not { } heating ? null
            : !heating.Varies && captions.Forms.Of(heating.Start).Terms is [(not Literal, < 0)] && masked.Value(heating.Start) < 0
                ? "cooled by " + captions.For(heating.Start, magnitude: true)
            : Property(heating, @"\Delta T", "temperature change"),
            member.Misfit is { } misfit ? captions.ForMisfit(misfit, isShort: masked.Value(misfit) < 0) : null,
            member.Carries == Carries.Both || member.Joints.Count > 2
                ? null
                : new Caption(member.Carries == Carries.TensionOnly ? "tension only" : "compression only"),
            member.Formulas.Any(formula => formula.Names.Contains(Span.Distance)) && !variant.Givens.ContainsKey(Span.Distance)
                ? new Caption(Run.Math(Span.Distance), new Run(" from "), Run.Math(first))
                : null,
        ];
        var tapers = sizes.Where(size => size.Span.End is not null).ToList();
        var intensity = member.LineLoad is null ? [] : Sample(member.LineLoad, index);
        return sketch with
        {
            Notes = [.. notes.OfType<Caption>()],
            FallsShort = member is { Carries: Carries.CompressionOnly, Misfit: { } lack } && masked.Value(lack) < 0,
            EndNotes = (
                [.. tapers.Select(t => Size(t.Span.Start, t.Symbol, t.Noun))],
                [.. tapers.Select(t => Size(t.Span.End!, t.Symbol, t.Noun))]
            ),
            LineLoad = intensity.Any(value => value != 0)
                ? (
                    Scaled(intensity, 1 / intensity.Max(Math.Abs)),
                    member.LineLoad!.End is not null && intensity.Max() <= 0 ? Along(member.LineLoad, "n", magnitude: true)
                    : member.LineLoad.Varies
                        ? Along(member.LineLoad, "n")
                            + (intensity.Min() < 0 ? ", positive toward " + new Caption(Run.Math(last)) : new Caption())
                    : captions.For(member.LineLoad.Start, "n", magnitude: true)
                )
                : null,
            Section = inset
                ? new SketchSection(
                    section!.Shape,
                    [
                        .. sizes.Select(
                            (size, i) => (secret ? 1 / Math.Pow(2.5, i) : masked.Value(size.Span.Start), captions.For(size.Span.Start))
                        ),
                    ]
                )
                : null,
        };
    }

    private Caption SizeLabel(ModelMember member, Formula size, string symbol, string noun)
    {
        if (captions.IsAreaAsked(member) && size.Names.Any())
        {
            return "area " + new Caption(Run.Math(captions.Symbols.Of(size.Tree)));
        }

        // A size with no number is named in words: a lone A could be a joint, and "A = 2A" is nonsense.
        var unnamed = captions.For(size);
        if (unnamed.Runs is [{ IsMath: true }])
        {
            return $"{noun} " + (captions.Conversions.Includes(size) ? captions.For(size, symbol) : unnamed);
        }

        // Beside a bar, "a = 30 mm" would be read as its length.
        var isDiameter = member.Section!.Shape is Shape.Circle or Shape.Tube;
        if (isDiameter && size.Tree is Name && !"dDφϕΦ".Contains(unnamed.Plain[0], StringComparison.Ordinal))
        {
            return $"{noun} " + unnamed;
        }

        return captions.ForNamed(size, symbol, noun);
    }

    private static double[] Scaled(IEnumerable<double> values, double factor) => [.. values.Select(value => value * factor)];

    private static string[] SizeSymbols(Shape shape) =>
        shape switch
        {
            Shape.Any => ["A"],
            Shape.Circle => ["d"],
            Shape.Tube => ["d_o", "d_i"],
            Shape.Rectangle => ["b", "t"],
            _ => ["b", "h", "t"],
        };
}
