using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Expressions.Units;
using Grader.Mechanics;
using Grader.Problems.Labels;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems.Sketches;

/// <summary>Chooses the angle or the slope triangle that a figure shows for each slanting line.</summary>
internal sealed class InclineSketcher(Captions captions, MaskedValues masked, SketchAxis xAxis, SketchAxis yAxis)
{
    /// <summary>The sides of a slope triangle are whole numbers up to this.</summary>
    private const int LongestSide = 24;

    /// <summary>The incline of a load's arrow; null if it lies along an axis.</summary>
    public Incline? OfLoad(Direction direction) => OfDirection(direction, isSurface: false);

    /// <summary>
    /// For a roller or a gap, the incline of the surface at right angles to its direction; null if that lies along an axis.
    /// </summary>
    public Incline? OfSurface(Direction direction) => OfDirection(direction, isSurface: true);

    /// <summary>
    /// Adds a member's angle or slope, and its length if that is given. The distances along x and y that follow from these are marked as
    /// known, so that they get no dimension.
    /// </summary>
    /// <param name="wantsSlope">Whether the author asked for a slope triangle.</param>
    public SketchMember WithIncline(SketchMember member, bool wantsSlope)
    {
        var from = member.Joints[0];
        var to = member.Joints[1];
        if (xAxis[from] == xAxis[to] || yAxis[from] == yAxis[to])
        {
            return member;
        }

        var line = LineBetween(from, to);
        var slant = Slant.Of(masked.WithNeutralAngles, line.Run, line.Rise, line.Vector, line.Source.Node);
        var incline = InclineOf(line, slant, wantsSlope);
        if (incline is null)
        {
            return WithHypotenuse(member, line, slant);
        }

        if (incline is Incline.Slope && !slant.IsRatio)
        {
            return member with { Incline = incline };
        }

        // The sides are the member's run along x and its rise along y. The incline and the length fix both sides. Without the length, the
        // incline and one side fix the other.
        var length = LengthBesideIncline(line, slant);
        if (length is not null || !line.Rise.HasAngle)
        {
            xAxis.MarkDistanceKnown(from, to);
        }

        if (length is not null || !line.Run.HasAngle)
        {
            yAxis.MarkDistanceKnown(from, to);
        }

        var inclined = member with { Incline = incline };
        return length is null ? inclined : WithLengthNote(inclined, length, line.Source);
    }

    private Incline? OfDirection(Direction direction, bool isSurface)
    {
        var toward = masked.Toward(direction);
        var line = isSurface ? new Vec(-toward.Y, toward.X) : toward;
        if (direction.Angle is not { } angle || line.X == 0 || line.Y == 0)
        {
            return null;
        }

        var isSecret = captions.IsSecret(angle);
        var isWrittenAsSlope = angle.Tree.All().Any(node => node is Call { Function: "atan" or "atan2" });
        if (!isSecret && isWrittenAsSlope && SlopeOf(line) is { } slope)
        {
            captions.CountAsShown(angle);
            return slope;
        }

        var slant = Slant.Of(captions.Simplifier, masked.Neutral, angle, line, turned: isSurface);
        if (WrittenAngle(slant, angle) is { } written)
        {
            return written;
        }

        var inDegrees = isSecret ? null : captions.ForAngle(Slant.ToHorizontal(line));
        return new Incline.Angle(inDegrees ?? ("direction " + captions.For(angle)), FromVertical: false);
    }

    private MemberLine LineBetween(int from, int to)
    {
        var joints = masked.WithNeutralAngles.Builder.Joints;
        var vector = joints[to].Position - joints[from].Position;
        return new MemberLine(xAxis.Between(from, to), yAxis.Between(from, to), vector, captions.Template.Model.Joints[to].X);
    }

    private Incline? InclineOf(MemberLine line, Slant slant, bool wantsSlope)
    {
        if (WrittenAngle(slant, line.Source) is { } angle)
        {
            return angle;
        }

        var showsSlope = slant.IsRatio || (wantsSlope && !line.Atoms.Any(captions.IsSecret));
        return showsSlope ? SlopeOf(line.Vector) : null;
    }

    private Incline.Angle? WrittenAngle(Slant slant, Formula source)
    {
        if (slant.Angle is null)
        {
            return null;
        }

        var angle = source with { Tree = slant.Angle, Kind = ValueKind.Angle };
        return new Incline.Angle(captions.For(angle, magnitude: true), slant.FromVertical);
    }

    /// <summary>The smallest triangle with whole sides that has a line's slope; null if there is none.</summary>
    private static Incline.Slope? SlopeOf(Vec line)
    {
        for (var run = 1; run <= LongestSide; run++)
        {
            var rise = run * Math.Abs(line.Y / line.X);
            if (rise < LongestSide + 0.5 && Approximately.Equal(Math.Round(rise), rise))
            {
                return new Incline.Slope(run, (int)Math.Round(rise));
            }
        }

        return null;
    }

    /// <summary>
    /// Adds a member's length if its author computed exactly one side, the run or the rise, by Pythagoras. That side then needs no
    /// dimension, as it follows from the length and the other side.
    /// </summary>
    private SketchMember WithHypotenuse(SketchMember member, MemberLine line, Slant slant)
    {
        if (HasSquareRoot(line.Run) == HasSquareRoot(line.Rise))
        {
            return member;
        }

        var hypotenuse = slant.Length ?? WrittenLength(line);
        if (hypotenuse is null)
        {
            return member;
        }

        var axisWithRoot = HasSquareRoot(line.Run) ? xAxis : yAxis;
        axisWithRoot.MarkDistanceKnown(member.Joints[0], member.Joints[1]);
        return WithLengthNote(member, hypotenuse, line.Source);
    }

    private static bool HasSquareRoot(LinearForm side) => side.Atoms.Any(atom => atom is Call { Function: "sqrt" });

    /// <summary>
    /// The member's length, if its run and its rise are both computed from it. Null if they are not, or if the length cannot be shown.
    /// </summary>
    private Expression? LengthBesideIncline(MemberLine line, Slant slant)
    {
        var isPolar = line.Run.HasAngle && line.Rise.HasAngle;
        if (isPolar)
        {
            return slant.Length ?? WrittenLength(line) ?? LengthAsNumber(line);
        }

        return slant.IsRatio ? slant.Length : null;
    }

    /// <summary>
    /// The piece of the coordinates' formulas, such as 1 m, -2*L or a + b, whose magnitude is the member's length; null if there is none.
    /// </summary>
    private Expression? WrittenLength(MemberLine line)
    {
        foreach (var part in line.Atoms.SelectMany(atom => atom.All()).Where(MayBeLength))
        {
            var size = Math.Abs(masked.WithNeutralAngles.Value(part, line.Source.Node));
            if (Approximately.Equal(size, line.Vector.Length))
            {
                return part;
            }
        }

        return null;
    }

    private static bool MayBeLength(Expression part) =>
        part switch
        {
            Literal literal => literal.Quantity.Unit.Dimension == Dimension.Length,
            Operation => FormulaShape.IsLinear(part) && ResultFunctions.NamesIn(part).Any(),
            _ => false,
        };

    /// <summary>
    /// The member's length as a number, for when no piece of the coordinates equals it, as in L*cos(theta)/2. Null if the length has no
    /// exact decimal or depends on a secret.
    /// </summary>
    private Literal? LengthAsNumber(MemberLine line)
    {
        var units = line.Atoms.SelectMany(atom => ResultFunctions.UnitsIn(atom, captions.Variant.Givens));
        var length = Quantity.FromSi(line.Vector.Length, UnitTable.Suiting(new ValueKind(Dimension.Length), units));
        var mayBeShown = Captions.HasExactDecimal(length) && !line.Atoms.Any(captions.IsSecret);
        return mayBeShown ? new Literal(length.ToString(), length) : null;
    }

    private SketchMember WithLengthNote(SketchMember member, Expression length, Formula source)
    {
        var formula = source with { Tree = length, Kind = new ValueKind(Dimension.Length) };
        var note = length is Name ? captions.For(formula) : "length " + captions.For(formula, magnitude: true);
        return member with { Notes = [note, .. member.Notes] };
    }

    /// <summary>
    /// The line from a member's first joint to its second: its run and rise as their author wrote them, and as a vector of numbers.
    /// </summary>
    /// <param name="Source">The second joint's x coordinate, where any fault is reported.</param>
    private sealed record MemberLine(LinearForm Run, LinearForm Rise, Vec Vector, Formula Source)
    {
        public IEnumerable<Expression> Atoms => Run.Atoms.Concat(Rise.Atoms);
    }
}
