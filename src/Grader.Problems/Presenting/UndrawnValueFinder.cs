using Grader.Expressions.Language;
using Grader.Mechanics;
using Grader.Problems.Labels;
using Grader.Problems.Sketches;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems.Presenting;

/// <summary>
/// Lists the values of a model that its figure does not show, which is all of them if there is no figure. The private methods return null
/// for a value that the model lacks, or that the student must work out.
/// </summary>
internal sealed class UndrawnValueFinder(Captions captions)
{
    private readonly Template template = captions.Template;
    private readonly Model model = captions.Template.Model;
    private readonly KeyDependence keys = new(captions.Instance);

    private MaskedValues Masked => field ??= new MaskedValues(captions.Instance, captions.Secrets);

    private bool ShowsSizes => template.Figure is { Sizes: true };

    public List<UndrawnValue> FindAll()
    {
        var values = new List<UndrawnValue?>();
        if (template.Figure is null && model.Joints.Count > 0)
        {
            values.AddRange(IsStraightBar() ? model.Members.Select(LengthOf) : [JointCoordinates()]);
        }

        if (!ShowsSizes)
        {
            values.AddRange(model.Members.SelectMany(SizesOf));
        }

        values.AddRange(model.Members.SelectMany(MaterialPropertiesOf));
        values.AddRange(model.Loads.Select(load => ValueAtJoint("inner diameter of the piston at ", load.Joint, load.Hole?.Start)));
        if (template.Figure is null)
        {
            values.AddRange(model.Members.SelectMany(ActionsOn));
            values.AddRange(model.Loads.SelectMany(ValuesOfLoad));
            values.AddRange(model.Supports.SelectMany(ValuesOfSupport));
            values.AddRange(model.Gaps.SelectMany(ValuesOfGap));
        }

        return [.. values.OfType<UndrawnValue>()];
    }

    private bool IsStraightBar()
    {
        var positions = Masked.WithNeutralAngles.Builder.Joints.Select(joint => joint.Position).ToList();
        var isAlongX = positions.TrueForAll(position => position.Y == positions[0].Y);
        var isAlongY = positions.TrueForAll(position => position.X == positions[0].X);
        return (isAlongX || isAlongY) && model.Bodies.Count == 0 && model.Members.All(member => member.Joints.Count == 2);
    }

    /// <param name="member">A member of a straight bar.</param>
    private UndrawnValue? LengthOf(ModelMember member)
    {
        var joints = captions.Instance.Builder.Joints;
        var ends = member.Joints.OrderBy(joint => joints[joint].Position.X + joints[joint].Position.Y).ToList();
        var near = joints[ends[0]].Position;
        var far = joints[ends[1]].Position;
        var along = far - near;
        LinearForm CoordinateOf(ModelJoint joint) => captions.Simplifier.LinearFormOf(along.Y == 0 ? joint.X : joint.Y);

        var nearJoint = model.Joints[ends[0]];
        var farJoint = model.Joints[ends[1]];
        var distance = CoordinateOf(farJoint) - CoordinateOf(nearJoint);
        if (IsLengthAsked(member))
        {
            return null;
        }

        return new UndrawnValue(
            Noun: new Caption("length"),
            Forms: [distance],
            Show: () => captions.ForDistance(distance, along.Length, farJoint.X),
            IsNeeded: () => keys.DependOnLength(near, far)
        )
        {
            Member = member,
        };
    }

    private bool IsLengthAsked(ModelMember member) =>
        template.Parts.Any(part => part.Value.Tree is Call { Function: "length" } call && call.Operands[0].Text == member.Name);

    private UndrawnValue JointCoordinates()
    {
        var coordinates = model.Joints.SelectMany(joint => new[] { joint.X, joint.Y });
        return new UndrawnValue(
            Noun: "coordinates " + new Caption(Run.Math("(x, y)")),
            Forms: [.. coordinates.Select(captions.Simplifier.LinearFormOf)],
            Show: ShowAllCoordinates,
            IsNeeded: () => keys.DependOnModel
        )
        {
            Joints = [.. Enumerable.Range(0, model.Joints.Count)],
        };
    }

    private Caption ShowAllCoordinates()
    {
        var list = ShowCoordinates(model.Joints[0]);
        foreach (var joint in model.Joints.Skip(1))
        {
            list = list + ", " + ShowCoordinates(joint);
        }

        return list;
    }

    private Caption ShowCoordinates(ModelJoint joint)
    {
        var x = captions.ForValueAlone(joint.X);
        var y = joint.Y is null ? new Caption("0") : captions.ForValueAlone(joint.Y);
        return Captions.ForJoint(joint) + " (" + x + ", " + y + ")";
    }

    private IEnumerable<UndrawnValue?> SizesOf(ModelMember member)
    {
        yield return ValueOfMember("stiffness", member, member.SpringRate is null ? null : new MemberQuantity(member.SpringRate));
        yield return ValueOfMember("axial rigidity", member, member.Rigidity);
        if (member.Section is not { } section)
        {
            yield break;
        }

        foreach (var (size, noun) in section.Sizes.Zip(Section.Nouns(section.Shape)))
        {
            yield return SectionSize(noun, member, size);
        }
    }

    private UndrawnValue? SectionSize(string noun, ModelMember member, MemberQuantity size)
    {
        var value = ValueOfMember(noun, member, size);
        if (value is null || !captions.Secrets.IsAreaAsked(member))
        {
            return value;
        }

        // An area that a part asks for is given only as a formula, such as 2A.
        var area = size.Start.Tree;
        return area is Name or Literal ? null : value with { Show = () => captions.InSymbols(area) };
    }

    private IEnumerable<UndrawnValue?> MaterialPropertiesOf(ModelMember member) =>
        [MaterialProperty("E", member, member.Modulus), MaterialProperty(@"\alpha", member, member.Alpha)];

    // E and alpha belong in any full description of a member. They count as needed even if no key depends on them, unless the figure is
    // absent or its author has hidden the sizes.
    private UndrawnValue? MaterialProperty(string symbol, ModelMember member, MemberQuantity? quantity)
    {
        if (ValueOfMember(symbol, member, quantity) is not { } value)
        {
            return null;
        }

        return value with
        {
            Noun = new Caption(Run.Math(symbol)),
            IsSymbol = true,
            IsNeeded = () => ShowsSizes || value.IsNeeded(),
        };
    }

    private IEnumerable<UndrawnValue?> ActionsOn(ModelMember member) =>
        [ValueOfMember("temperature change", member, member.Heating), LineLoadOn(member), MisfitOf(member)];

    private UndrawnValue? LineLoadOn(ModelMember member)
    {
        var load = ValueOfMember("line load", member, member.LineLoad);
        return load is null ? null : load with { Show = () => load.Show() + ", positive toward " + JointName(member.Joints[^1]) };
    }

    private UndrawnValue? MisfitOf(ModelMember member)
    {
        if (member.Misfit is not { } misfit)
        {
            return null;
        }

        var value = ValueOfMember("misfit", member, new MemberQuantity(misfit));
        return value is null ? null : value with { Show = () => captions.ForMisfit(misfit, isShort: Masked.Value(misfit) < 0) };
    }

    private IEnumerable<UndrawnValue?> ValuesOfLoad(ModelLoad load)
    {
        if (load.To is { } to)
        {
            return [SpreadLoad(load, to)];
        }

        return
        [
            DirectedValue(load.Face is null ? "force at " : "pressure at ", load.Joint, load.Size, load.Direction),
            ValueAtJoint("diameter of the piston at ", load.Joint, load.Face?.Start),
            AngleAtJoint("direction of the load at ", load.Joint, load.Direction),
        ];
    }

    private UndrawnValue? SpreadLoad(ModelLoad load, int to)
    {
        var quantity = new MemberQuantity(load.Size, load.EndSize);
        var noun = "load spread from " + JointName(load.Joint) + " to " + JointName(to);
        var value = ValueOf(noun, quantity, () =>
            ShowAlong(quantity, load.Joint, to) + ", positive toward " + AxisName(load.Direction.Axis)
        );
        return value is null ? null : value with { Joints = [load.Joint, to] };
    }

    private IEnumerable<UndrawnValue?> ValuesOfSupport(ModelSupport support) =>
        [
            DirectedValue("movement of the support at ", support.Joint, support.Movement, support.Direction),
            AngleAtJoint("direction held by the support at ", support.Joint, support.Direction),
        ];

    private IEnumerable<UndrawnValue?> ValuesOfGap(ModelGap gap) =>
        [ValueAtJoint("gap at ", gap.Joint, gap.Size), AngleAtJoint("direction of the gap at ", gap.Joint, gap.Toward)];

    /// <summary>
    /// A force, pressure or movement at a joint. If it acts along an axis, it is shown as a magnitude and a direction, such as "toward −y".
    /// </summary>
    private UndrawnValue? DirectedValue(string noun, int joint, Formula? size, Direction direction)
    {
        var value = ValueAtJoint(noun, joint, size);
        if (value is null || size is null || direction.Angle is not null)
        {
            return value;
        }

        var sign = Masked.Value(size) < 0 ? -1 : 1;
        return value with { Show = () => captions.For(size, magnitude: true) + " toward " + AxisName(sign * direction.Axis) };
    }

    private UndrawnValue? AngleAtJoint(string noun, int joint, Direction direction)
    {
        var angle = ValueAtJoint(noun, joint, direction.Angle);
        return angle is null ? null : angle with { Show = () => angle.Show() + " counter-clockwise from +x" };
    }

    private UndrawnValue? ValueAtJoint(string noun, int joint, Formula? formula)
    {
        if (formula is null)
        {
            return null;
        }

        var value = ValueOf(noun + JointName(joint), new MemberQuantity(formula), () => captions.For(formula));
        return value is null ? null : value with { Joints = [joint] };
    }

    private UndrawnValue? ValueOfMember(string noun, ModelMember member, MemberQuantity? quantity)
    {
        if (quantity is null)
        {
            return null;
        }

        var value = ValueOf(new Caption(noun), quantity, () => ShowAlong(quantity, member.Joints[0], member.Joints[^1]));
        return value is null ? null : value with { Member = member };
    }

    private UndrawnValue? ValueOf(Caption noun, MemberQuantity quantity, Func<Caption> show)
    {
        if (quantity.Formulas.Any(captions.Conversions.Includes))
        {
            return null;
        }

        // Dependence is tested by scaling a value, which would miss a key that depends only on the shape of a formula in s. Such a formula
        // is therefore needed whenever any key depends on the model.
        var isFormulaInDistance = quantity.Varies && quantity.End is null;
        bool IsNeeded() => isFormulaInDistance ? keys.DependOnModel : quantity.Formulas.Any(keys.DependOn);
        return new UndrawnValue(noun, [.. quantity.Formulas.Select(captions.Simplifier.LinearFormOf)], show, IsNeeded);
    }

    private Caption ShowAlong(MemberQuantity quantity, int firstJoint, int lastJoint)
    {
        var start = captions.For(quantity.Start);
        if (quantity.End is not null)
        {
            var end = captions.For(quantity.End);
            return start + " at " + JointName(firstJoint) + ", changing evenly to " + end + " at " + JointName(lastJoint);
        }

        var usesDistance = quantity.Varies && !captions.Instance.Values.ContainsKey(MemberQuantity.Distance);
        return usesDistance ? start + ", with " + new Caption(Run.Math(MemberQuantity.Distance)) + " from " + JointName(firstJoint) : start;
    }

    private Caption JointName(int joint) => Captions.ForJoint(model.Joints[joint]);

    /// <summary>+x, −x, +y or −y.</summary>
    private static string AxisName(Vec axis)
    {
        var sign = axis.X + axis.Y > 0 ? "+" : "−";
        return sign + (axis.Y == 0 ? "x" : "y");
    }
}
