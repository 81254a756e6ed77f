using Grader.Expressions.Language;
using Grader.Mechanics;
using Grader.Problems.Labels;
using Grader.Problems.Templates;

namespace Grader.Problems.Sketches;

/// <summary>Decides what a figure writes beside one member: its name, its sizes and what acts on it.</summary>
/// <param name="index">The member's index in the model.</param>
internal sealed class MemberLabeller(Captions captions, MaskedValues masked, int index)
{
    private const string LineLoadSymbol = "n";

    /// <summary>The first letters of a symbol that any student reads as a diameter.</summary>
    private const string DiameterLetters = "dDφϕΦ";

    /// <summary>In the inset of a secret section, each size is this many times the next.</summary>
    private const double NeutralProportion = 2.5;

    private readonly Model model = captions.Template.Model;
    private readonly ModelMember member = captions.Template.Model.Members[index];
    private readonly bool showsSizes = captions.Template.Figure!.Sizes;

    public SketchMember Labelled(SketchMember sketch, bool hasSecretSection)
    {
        var sizes = ShownSizes();
        var tapering = sizes.FindAll(size => size.Quantity.End is not null);
        var hasInset = HasInset(sizes);
        var notes = Notes(hasInset ? [] : sizes.FindAll(size => size.Quantity.End is null));
        var intensity = member.LineLoad is null ? [] : masked.SampleAlong(member.LineLoad, index);
        return sketch with
        {
            Notes = notes,
            FallsShort = member is { Carries: Carries.CompressionOnly, Misfit: { } misfit } && masked.Value(misfit) < 0,
            EndNotes = EndNotes(tapering),
            LineLoad = LineLoad(intensity),
            Section = hasInset ? Inset(sizes, hasSecretSection) : null,
        };
    }

    private List<SectionSize> ShownSizes()
    {
        if (!showsSizes || member.Section is not { } section)
        {
            return [];
        }

        var sizes = new List<SectionSize>();
        foreach (var (quantity, symbol, noun) in section.Sizes.Zip(SizeSymbols(section.Shape), Section.Nouns(section.Shape)))
        {
            sizes.Add(new SectionSize(quantity, symbol, noun));
        }

        return sizes;
    }

    private static string[] SizeSymbols(Shape shape) =>
        shape switch
        {
            Shape.Any => ["A"],
            Shape.Circle => ["d"],
            Shape.Tube => ["d_o", "d_i"],
            Shape.Rectangle => ["b", "t"],
            _ => ["b", "h", "t"],
        };

    /// <summary>
    /// Whether the cross-section is drawn separately, in an inset. That is done for shapes that a side view cannot show, unless their sizes
    /// vary along the member.
    /// </summary>
    private bool HasInset(List<SectionSize> sizes) =>
        showsSizes
        && member.Section is { Shape: Shape.Rectangle or Shape.Triangle or Shape.Channel }
        && !sizes.Exists(size => size.Quantity.Varies);

    private SketchSection Inset(List<SectionSize> sizes, bool isSecret)
    {
        var labelled = new List<(double Size, Caption Caption)>();
        foreach (var (i, size) in sizes.Index())
        {
            var drawn = isSecret ? 1 / Math.Pow(NeutralProportion, i) : masked.Value(size.Quantity.Start);
            labelled.Add((drawn, captions.For(size.Quantity.Start)));
        }

        return new SketchSection(member.Section!.Shape, labelled);
    }

    /// <param name="sizes">The section's sizes that are shown neither in an inset nor at the ends of a taper.</param>
    private List<Caption> Notes(List<SectionSize> sizes)
    {
        List<Caption?> notes =
        [
            captions.MemberNames.InFigure(member),
            MaterialNote(),
            .. sizes.ConvertAll(size => SizeNote(size, size.Quantity.Start)),
            showsSizes && member.SpringRate is { } rate ? captions.ForNamed(rate, "k", "stiffness") : null,
            showsSizes && member.Rigidity is { } rigidity ? PropertyNote(rigidity, "EA", "axial rigidity") : null,
            member.Heating is { } heating ? HeatingNote(heating) : null,
            member.Misfit is { } misfit ? captions.ForMisfit(misfit, isShort: masked.Value(misfit) < 0) : null,
            OneWayNote(),
            OriginNote(),
        ];
        return [.. notes.OfType<Caption>()];
    }

    private (IReadOnlyList<Caption> First, IReadOnlyList<Caption> Last) EndNotes(List<SectionSize> tapering)
    {
        var atFirstJoint = tapering.ConvertAll(size => SizeNote(size, size.Quantity.Start));
        var atLastJoint = tapering.ConvertAll(size => SizeNote(size, size.Quantity.End!));
        return (atFirstJoint, atLastJoint);
    }

    private Caption? MaterialNote()
    {
        if (!showsSizes || member.Material is not { } material)
        {
            return null;
        }

        var areMaterialsMixed = model.Members.Any(other => other.Material != material);
        return areMaterialsMixed ? new Caption(captions.Variant.Materials[material]) : null;
    }

    /// <param name="value">The size at one end of the member, or all along it.</param>
    private Caption SizeNote(SectionSize size, Formula value)
    {
        if (captions.Secrets.IsAreaAsked(member) && value.Names.Any())
        {
            return "area " + captions.InSymbols(value.Tree);
        }

        // A size that is shown only as symbols is named by a word, such as "area". A lone A could be taken for a joint, and "A = 2A" is
        // nonsense.
        var unnamed = captions.For(value);
        if (unnamed.Runs is [{ IsMath: true }])
        {
            var symbols = captions.Conversions.Includes(value) ? captions.For(value, size.Symbol) : unnamed;
            return $"{size.Noun} " + symbols;
        }

        // A diameter with an unusual symbol is named by a word too, because "a = 30 mm" beside a bar would be read as its length.
        var isDiameter = member.Section!.Shape is Shape.Circle or Shape.Tube;
        if (isDiameter && value.Tree is Name && !DiameterLetters.Contains(unnamed.Plain[0], StringComparison.Ordinal))
        {
            return $"{size.Noun} " + unnamed;
        }

        return captions.ForNamed(value, size.Symbol, size.Noun);
    }

    private Caption HeatingNote(MemberQuantity heating)
    {
        var isWrittenWithMinus = !heating.Varies && captions.Simplifier.LinearFormOf(heating.Start).Terms is [(not Literal, < 0)];
        if (isWrittenWithMinus && masked.Value(heating.Start) < 0)
        {
            return "cooled by " + captions.For(heating.Start, magnitude: true);
        }

        return PropertyNote(heating, @"\Delta T", "temperature change");
    }

    private Caption PropertyNote(MemberQuantity quantity, string symbol, string noun) =>
        quantity.End is null ? captions.ForNamed(quantity.Start, symbol, noun) : FromTo(symbol, quantity.Start, quantity.End);

    private Caption FromTo(string symbol, Formula start, Formula end, bool magnitude = false)
    {
        var first = captions.For(start, magnitude: magnitude);
        var last = captions.For(end, magnitude: magnitude);
        return new Caption(Run.Math(symbol)) + " from " + first + " to " + last;
    }

    private Caption? OneWayNote()
    {
        if (member.Carries == Carries.Both || member.Joints.Count > 2)
        {
            return null;
        }

        return new Caption(member.Carries == Carries.TensionOnly ? "tension only" : "compression only");
    }

    /// <summary>Says where s is measured from, if a formula uses it as the distance along the member.</summary>
    private Caption? OriginNote()
    {
        var namesDistance = member.Formulas.Any(formula => formula.Names.Contains(MemberQuantity.Distance));
        if (!namesDistance || captions.Variant.Givens.ContainsKey(MemberQuantity.Distance))
        {
            return null;
        }

        return new Caption(Run.Math(MemberQuantity.Distance)) + " from " + Captions.ForJoint(model.Joints[member.Joints[0]]);
    }

    private (IReadOnlyList<double> Intensity, Caption Caption)? LineLoad(double[] intensity)
    {
        if (member.LineLoad is not { } load || intensity.All(value => value == 0))
        {
            return null;
        }

        var scale = 1 / intensity.Max(Math.Abs);
        return (Array.ConvertAll(intensity, value => value * scale), LineLoadCaption(load, intensity));
    }

    private Caption LineLoadCaption(MemberQuantity load, double[] intensity)
    {
        if (!load.Varies)
        {
            return captions.For(load.Start, LineLoadSymbol, magnitude: true);
        }

        if (load.End is not null && intensity.Max() <= 0)
        {
            return FromTo(LineLoadSymbol, load.Start, load.End, magnitude: true);
        }

        var signed = load.End is null ? captions.For(load.Start, LineLoadSymbol) : FromTo(LineLoadSymbol, load.Start, load.End);
        var lastJoint = Captions.ForJoint(model.Joints[member.Joints[^1]]);
        return intensity.Min() < 0 ? signed + ", positive toward " + lastJoint : signed;
    }

    /// <summary>One size of the member's section, with its usual symbol and what a student calls it.</summary>
    private sealed record SectionSize(MemberQuantity Quantity, string Symbol, string Noun);
}
