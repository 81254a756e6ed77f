using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Chooses the angle or the slope triangle that a figure shows for each slanting line.</summary>
internal sealed class Inclines(Captions captions, Masked masked)
{
    private const int LongestSide = 24;

    /// <summary>For a load; or for a roller or a gap, of the surface at right angles to the direction.</summary>
    public Incline? Of(Direction direction, bool surface)
    {
        var toward = masked.Toward(direction);
        var line = surface ? new Vec(-toward.Y, toward.X) : toward;
        if (direction.Angle is not { } angle || line.X == 0 || line.Y == 0)
        {
            return null;
        }

        if (
            !captions.IsSecret(angle)
            && angle.Tree.All().Any(node => node is Call { Function: "atan" or "atan2" })
            && SlopeOf(line) is { } slope
        )
        {
            captions.CountAsShown(angle);
            return slope;
        }

        return AngleOf(Slant.Of(captions.Forms, masked.Neutral, angle, line, turned: surface), angle)
            ?? new Incline.Angle(
                (captions.IsSecret(angle) ? null : captions.ForAngle(Slant.ToHorizontal(line))) ?? "direction " + captions.For(angle),
                FromVertical: false
            );
    }

    /// <summary>Adds a member's angle or slope, and its length if that is given, and tells the axes what these fix.</summary>
    /// <param name="wanted">Whether the author asked for a slope triangle.</param>
    public SketchMember Mark(SketchMember member, bool wanted, SketchAxis x, SketchAxis y)
    {
        var (from, to, shape) = (member.Joints[0], member.Joints[1], masked.Shape);
        if (x[from] == x[to] || y[from] == y[to])
        {
            return member;
        }

        var (run, rise, source) = (x.Between(from, to), y.Between(from, to), shape.Template.Model.Joints[to].X);
        var line = shape.Builder.Joints[to].Position - shape.Builder.Joints[from].Position;
        var slant = Slant.Of(shape, run, rise, line, source.Node);
        var incline = AngleOf(slant, source)
            ?? (Incline?)(slant.IsRatio || wanted && !run.Atoms.Concat(rise.Atoms).Any(captions.IsSecret) ? SlopeOf(line) : null);
        if (incline is null && HasRoot(run) != HasRoot(rise) && (slant.Length ?? WrittenLength(run, rise, line, source)) is { } hypotenuse)
        {
            // The length and one side fix the other, which its author found by Pythagoras.
            (HasRoot(run) ? x : y).Join(from, to);
            return member with { Notes = [Length(hypotenuse, source), .. member.Notes] };
        }

        if (incline is null || incline is Incline.Slope && !slant.IsRatio)
        {
            return member with { Incline = incline };
        }

        // The angle and one side fix the other.
        var isPolar = run.HasAngle && rise.HasAngle;
        var length = slant.Length ?? (isPolar ? WrittenLength(run, rise, line, source) ?? RoundLength(run, rise, line) : null);
        var hasLength = length is not null && (slant.IsRatio || isPolar);
        foreach (var axis in new[] { hasLength || !rise.HasAngle ? x : null, hasLength || !run.HasAngle ? y : null }.OfType<SketchAxis>())
        {
            axis.Join(from, to);
        }

        return member with
        {
            Incline = incline,
            Notes = hasLength ? [Length(length!, source), .. member.Notes] : member.Notes,
        };
    }

    private static bool HasRoot(LinearForm side) => side.Atoms.Any(atom => atom is Call { Function: "sqrt" });

    private Caption Length(Expression length, Formula source)
    {
        var formula = source with { Tree = length, Kind = new Kind(Dimension.Length) };
        return length is Name ? captions.For(formula) : "length " + captions.For(formula, magnitude: true);
    }

    // The part of the coordinates, such as 1 m, -2*L or a + b, that is as long as the member.
    private Expression? WrittenLength(LinearForm run, LinearForm rise, Vec line, Formula source)
    {
        static bool MayBeLength(Expression part) =>
            part is Literal literal
                ? literal.Quantity.Unit.Dimension == Dimension.Length
                : part is Operation && FormulaShape.IsLinear(part) && Results.NamesIn(part).Any();
        var parts = run.Atoms.Concat(rise.Atoms).SelectMany(atom => atom.All()).Where(MayBeLength);
        return parts.FirstOrDefault(part => Slant.Same(Math.Abs(masked.Shape.Value(part, source.Node)), line.Length));
    }

    // For a length that is written nowhere whole, as in L*cos(theta)/2.
    private Literal? RoundLength(LinearForm run, LinearForm rise, Vec line)
    {
        var atoms = run.Atoms.Concat(rise.Atoms).ToList();
        var units = atoms.SelectMany(atom => Results.UnitsIn(atom, captions.Variant.Givens));
        var length = Quantity.FromSi(line.Length, UnitTable.Suiting(new Kind(Dimension.Length), units));
        return Captions.IsExact(length) && !atoms.Exists(captions.IsSecret) ? new Literal(length.ToString(), length) : null;
    }

    private static Incline.Slope? SlopeOf(Vec line) =>
        Enumerable
            .Range(1, LongestSide)
            .Select(run => (Run: run, Rise: run * Math.Abs(line.Y / line.X)))
            .Where(sides => sides.Rise < LongestSide + 0.5 && Slant.Same(Math.Round(sides.Rise), sides.Rise))
            .Select(sides => new Incline.Slope(sides.Run, (int)Math.Round(sides.Rise)))
            .FirstOrDefault();

    private Incline.Angle? AngleOf(Slant slant, Formula source) =>
        slant.Angle is null
            ? null
            : new(captions.For(source with { Tree = slant.Angle, Kind = Kind.Angle }, magnitude: true), slant.FromVertical);
}
