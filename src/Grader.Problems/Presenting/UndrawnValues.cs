using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Goes through a model for the values that its figure leaves out: all of them, if it has no figure.</summary>
internal sealed class UndrawnValues(Captions captions)
{
    private readonly Template template = captions.Instance.Template;
    private readonly Model model = captions.Instance.Template.Model;
    private readonly KeyDependence keys = new(captions.Instance);

    private Masked Masked => field ??= new Masked(captions);

    private bool ShowsSizes => template.Figure is { Sizes: true };

    public List<UndrawnValue> All()
    {
        var values = new List<UndrawnValue?>();
        if (template.Figure is null && model.Joints.Count > 0)
        {
            values.AddRange(IsStraightBar() ? model.Members.Select(Length) : [Coordinates()]);
        }

        if (!ShowsSizes)
        {
            values.AddRange(model.Members.SelectMany(Sizes));
        }

        values.AddRange(model.Members.SelectMany(MaterialProperties));
        values.AddRange(model.Loads.Select(load => AtJoint("inner diameter of the piston at ", load.Joint, load.Hole?.Start)));
        if (template.Figure is null)
        {
            values.AddRange(model.Members.SelectMany(Actions));
            values.AddRange(model.Loads.SelectMany(Load));
            values.AddRange(model.Supports.SelectMany(Support));
            values.AddRange(model.Gaps.SelectMany(Gap));
        }

        return [.. values.OfType<UndrawnValue>()];
    }

    private Caption JointName(int joint) => new(Run.Math(Symbols.Derive(model.Joints[joint].Name)));

    private bool IsStraightBar()
    {
        var places = Masked.Shape.Builder.Joints.Select(joint => joint.Position).ToList();
        var isInLine = places.TrueForAll(place => place.Y == places[0].Y) || places.TrueForAll(place => place.X == places[0].X);
        return isInLine && model.Bodies.Count == 0 && model.Members.All(member => member.Joints.Count == 2);
    }

    private bool IsAsked(string function, ModelMember member) =>
        template.Parts.Any(part => part.Value.Tree is Call call && call.Function == function && call.Operands[0].Text == member.Name);

    private UndrawnValue? Length(ModelMember member)
    {
        Vec Place(int joint) => captions.Instance.Builder.Joints[joint].Position;
        var ends = member.Joints.OrderBy(joint => Place(joint).X + Place(joint).Y).ToList();
        var along = Place(ends[1]) - Place(ends[0]);
        LinearForm Coordinate(int joint) => captions.Forms.Of(along.Y == 0 ? model.Joints[joint].X : model.Joints[joint].Y);
        var form = Coordinate(ends[1]) - Coordinate(ends[0]);
        var length = new UndrawnValue(
            new Caption("length"),
            [form],
            () => captions.ForDistance(form, along.Length, model.Joints[ends[1]].X),
            () => keys.OnLength(Place(ends[0]), Place(ends[1]))
        );
        return IsAsked("length", member) ? null : length with { Member = member };
    }

    private UndrawnValue Coordinates()
    {
        Caption Coordinate(Formula? formula) => formula is null ? new Caption("0") : captions.ForValueAlone(formula);
        Caption Place(ModelJoint joint, int index) => JointName(index) + " (" + Coordinate(joint.X) + ", " + Coordinate(joint.Y) + ")";
        return new UndrawnValue(
            "coordinates " + new Caption(Run.Math("(x, y)")),
            [.. model.Joints.SelectMany(joint => new[] { joint.X, joint.Y }).Select(captions.Forms.Of)],
            () => model.Joints.Select(Place).Aggregate((list, place) => list + ", " + place),
            () => keys.OnModel
        )
        {
            Joints = [.. Enumerable.Range(0, model.Joints.Count)],
        };
    }

    private IEnumerable<UndrawnValue?> Sizes(ModelMember member)
    {
        yield return OfMember("stiffness", member, member.SpringRate is null ? null : new Span(member.SpringRate));
        yield return OfMember("axial rigidity", member, member.Rigidity);
        if (member.Section is not { } section)
        {
            yield break;
        }

        foreach (var (size, noun) in section.Sizes.Zip(Section.Nouns(section.Shape)))
        {
            var value = OfMember(noun, member, size);
            if (!captions.IsAreaAsked(member))
            {
                yield return value;
            }
            else if (value is not null && size.Start.Tree is not (Name or Literal))
            {
                yield return value with
                {
                    Show = () => new Caption(Run.Math(captions.Symbols.Of(size.Start.Tree))),
                };
            }
        }
    }

    // These are part of any full description of a member, so they are left out only where its author has hidden its sizes.
    private IEnumerable<UndrawnValue> MaterialProperties(ModelMember member)
    {
        foreach (var (symbol, span) in new[] { ("E", member.Modulus), (@"\alpha", member.Alpha) })
        {
            if (OfMember(symbol, member, span) is { } value)
            {
                yield return value with
                {
                    Noun = new Caption(Run.Math(symbol)),
                    IsSymbol = true,
                    IsNeeded = () => ShowsSizes || value.IsNeeded(),
                };
            }
        }
    }

    private IEnumerable<UndrawnValue?> Actions(ModelMember member)
    {
        yield return OfMember("temperature change", member, member.Heating);
        if (OfMember("line load", member, member.LineLoad) is { } load)
        {
            yield return load with
            {
                Show = () => load.Show() + ", positive toward " + JointName(member.Joints[^1]),
            };
        }

        if (member.Misfit is { } misfit && OfMember("misfit", member, new Span(misfit)) is { } value)
        {
            yield return value with
            {
                Show = () => captions.ForMisfit(misfit, isShort: Masked.Value(misfit) < 0),
            };
        }
    }

    private IEnumerable<UndrawnValue?> Load(ModelLoad load)
    {
        if (load.To is { } to)
        {
            var span = new Span(load.Size, load.EndSize);
            var noun = "load spread from " + JointName(load.Joint) + " to " + JointName(to);
            Caption Show() => Along(span, load.Joint, to) + ", positive toward " + Way(load.Direction.Axis);
            return [Of(noun, span, Show) is { } spread ? spread with { Joints = [load.Joint, to] } : null];
        }

        return
        [
            Directed(load.Face is null ? "force at " : "pressure at ", load.Joint, load.Size, load.Direction),
            AtJoint("diameter of the piston at ", load.Joint, load.Face?.Start),
            Angle("direction of the load at ", load.Joint, load.Direction),
        ];
    }

    private IEnumerable<UndrawnValue?> Support(ModelSupport support) =>
        [
            Directed("movement of the support at ", support.Joint, support.Movement, support.Direction),
            Angle("direction held by the support at ", support.Joint, support.Direction),
        ];

    private IEnumerable<UndrawnValue?> Gap(ModelGap gap) =>
        [AtJoint("gap at ", gap.Joint, gap.Size), Angle("direction of the gap at ", gap.Joint, gap.Toward)];

    private static string Way(Vec axis)
    {
        var sign = axis.X + axis.Y > 0 ? "+" : "−";
        return sign + (axis.Y == 0 ? "x" : "y");
    }

    private UndrawnValue? Directed(string noun, int joint, Formula? size, Direction direction)
    {
        var value = AtJoint(noun, joint, size);
        if (value is null || direction.Angle is not null)
        {
            return value;
        }

        var sense = Masked.Value(size!) < 0 ? -1 : 1;
        return value with { Show = () => captions.For(size!, magnitude: true) + " toward " + Way(sense * direction.Axis) };
    }

    private UndrawnValue? Angle(string noun, int joint, Direction direction) =>
        AtJoint(noun, joint, direction.Angle) is { } angle ? angle with { Show = () => angle.Show() + " counter-clockwise from +x" } : null;

    private UndrawnValue? AtJoint(string noun, int joint, Formula? formula)
    {
        var value = formula is null ? null : Of(noun + JointName(joint), new Span(formula), () => captions.For(formula));
        return value is null ? null : value with { Joints = [joint] };
    }

    private UndrawnValue? OfMember(string noun, ModelMember member, Span? span)
    {
        var value = span is null ? null : Of(new Caption(noun), span, () => Along(span, member.Joints[0], member.Joints[^1]));
        return value is null ? null : value with { Member = member };
    }

    private UndrawnValue? Of(Caption noun, Span span, Func<Caption> show)
    {
        if (span.Formulas.Any(captions.Conversions.Includes))
        {
            return null;
        }

        // A change of scale would not show that a key depends on the shape of a formula in s.
        var isShaped = span.Varies && span.End is null;
        bool IsNeeded() => isShaped ? keys.OnModel : span.Formulas.Any(keys.On);
        return new UndrawnValue(noun, [.. span.Formulas.Select(captions.Forms.Of)], show, IsNeeded);
    }

    private Caption Along(Span span, int first, int last)
    {
        if (span.End is not null)
        {
            var start = captions.For(span.Start) + " at " + JointName(first);
            return start + ", changing evenly to " + captions.For(span.End) + " at " + JointName(last);
        }

        var value = captions.For(span.Start);
        var usesDistance = span.Varies && !captions.Instance.Values.ContainsKey(Span.Distance);
        return usesDistance ? value + ", with " + new Caption(Run.Math(Span.Distance)) + " from " + JointName(first) : value;
    }
}
