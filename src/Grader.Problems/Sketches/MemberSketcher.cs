using Grader.Mechanics;
using Grader.Problems.Labels;
using Grader.Problems.Templates;

namespace Grader.Problems.Sketches;

/// <summary>Decides how each member looks in a figure, and how thick it is drawn.</summary>
internal sealed class MemberSketcher(Captions captions, MaskedValues masked)
{
    /// <summary>A tube known only by its area is drawn at least this many times as wide as the thickest solid member.</summary>
    private const double TubeToSolidRatio = 1.9;

    /// <summary>A bore that is unknown or secret is drawn as this share of the thickness.</summary>
    private const double NeutralBore = 0.7;

    /// <summary>
    /// If the figure has known sections, the thickest member of each other group is drawn at this share of the thickest known one.
    /// </summary>
    private const double NeutralThickness = 0.7;

    private readonly Model model = captions.Template.Model;

    /// <summary>The sizes of one group cannot be compared with those of another, so each group has its own scale.</summary>
    private enum ScaleGroup
    {
        KnownSection,
        SecretSection,
        RigidityOnly,
        NoSize,
    }

    public List<SketchMember> SketchAll()
    {
        var outlines = model.Members.Select(OutlineOf).ToList();
        var thickestSolid = ThickestSolid(outlines);
        outlines = outlines.ConvertAll(outline => WidenedToHold(thickestSolid, outline));

        var materials = model.Members.Select(MaterialOf).Distinct().ToList();
        var sketches = new List<SketchMember>();
        foreach (var (index, outline) in outlines.Index())
        {
            var member = outline.Member;
            var scale = ScaleOf(outline.Group, outlines);
            double[] outer = [.. outline.Widths.Select(width => width.Outer * scale)];
            double[] inner = [.. outline.Widths.Select(width => BoreOf(outline, width, thickestSolid) * scale)];
            var sketch = new SketchMember(member.Joints, LookOf(member), outer, inner, materials.IndexOf(MaterialOf(member)));
            var labeller = new MemberLabeller(captions, masked, index);
            sketches.Add(labeller.Labelled(sketch, hasSecretSection: outline.Group == ScaleGroup.SecretSection));
        }

        return sketches;
    }

    private Outline OutlineOf(ModelMember member, int index)
    {
        if (member.Section is { } section)
        {
            var isSecret = section.Sizes.SelectMany(size => size.Formulas).Any(captions.IsSecret);
            return new Outline(member, isSecret ? ScaleGroup.SecretSection : ScaleGroup.KnownSection, WidthsOf(section, index));
        }

        if (member.Rigidity is { } rigidity)
        {
            // A rigidity is drawn as if it were an area.
            return new Outline(member, ScaleGroup.RigidityOnly, WidthsOf(new Section(Shape.Any, [rigidity]), index));
        }

        return new Outline(member, ScaleGroup.NoSize, [.. Enumerable.Repeat((Outer: 1.0, Inner: 0.0), MaskedValues.SampleCount)]);
    }

    private List<(double Outer, double Inner)> WidthsOf(Section section, int member)
    {
        var samplesOfEachSize = section.Sizes.Select(size => masked.SampleAlong(size, member)).ToList();
        var widths = new List<(double Outer, double Inner)>();
        for (var i = 0; i < MaskedValues.SampleCount; i++)
        {
            double[] sizes = [.. samplesOfEachSize.Select(samples => Math.Abs(samples[i]))];
            widths.Add(section.Silhouette(sizes));
        }

        return widths;
    }

    /// <summary>The greatest width of the solid members with known sections, which a tube must hold; zero if there are none.</summary>
    private static double ThickestSolid(List<Outline> outlines)
    {
        var solids = outlines.Where(outline => !outline.Member.LooksHollow && outline.Group == ScaleGroup.KnownSection);
        return solids.SelectMany(outline => outline.Widths).Select(width => width.Outer).DefaultIfEmpty().Max();
    }

    // A tube known only by its area is drawn wide enough to hold any of the solid members.
    private static Outline WidenedToHold(double thickestSolid, Outline outline)
    {
        var isTubeByArea = outline.Member is { LooksHollow: true, Section.Shape: Shape.Any };
        if (!isTubeByArea || outline.Group != ScaleGroup.KnownSection)
        {
            return outline;
        }

        var widths = outline.Widths.ConvertAll(width => (Outer: Math.Max(width.Outer, TubeToSolidRatio * thickestSolid), Inner: 0.0));
        return outline with { Widths = widths };
    }

    /// <summary>What a group's widths are multiplied by.</summary>
    private static double ScaleOf(ScaleGroup group, List<Outline> outlines)
    {
        var largest = outlines.Where(outline => outline.Group == group).SelectMany(outline => outline.Widths).Max(width => width.Outer);
        var isBesideKnown = group != ScaleGroup.KnownSection && outlines.Exists(outline => outline.Group == ScaleGroup.KnownSection);
        var thickest = isBesideKnown ? NeutralThickness : 1;
        return largest > 0 ? thickest / largest : thickest;
    }

    private static double BoreOf(Outline outline, (double Outer, double Inner) width, double thickestSolid)
    {
        if (outline.Member.IsCasing && outline.Group == ScaleGroup.KnownSection && thickestSolid > 0)
        {
            return thickestSolid;
        }

        var isUnknown = outline.Member.LooksHollow && width.Inner == 0;
        var isSecret = outline.Group == ScaleGroup.SecretSection && width.Inner > 0;
        return isUnknown || isSecret ? NeutralBore * width.Outer : width.Inner;
    }

    private static Look LookOf(ModelMember member)
    {
        if (member.SpringRate is not null)
        {
            return Look.Spring;
        }

        return member.Carries == Carries.TensionOnly || member.Joints.Count > 2 ? Look.Wire : Look.Bar;
    }

    /// <summary>A text that is the same for members of the same material: its name, or else the formula for E.</summary>
    private static string MaterialOf(ModelMember member) => member.Material ?? member.Modulus?.Start.Tree.Text ?? "";

    /// <summary>A member seen from the side, before it is scaled.</summary>
    /// <param name="Widths">Its thickness and its bore, sampled evenly from its first joint to its last.</param>
    private sealed record Outline(ModelMember Member, ScaleGroup Group, List<(double Outer, double Inner)> Widths);
}
