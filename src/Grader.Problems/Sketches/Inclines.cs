using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>Finds, from how the model is written, the angle or the slope triangle that gives each slanting line.</summary>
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

        // In 180 deg − theta it is theta that a student is given, measured from whichever axis makes it so.
        var named = captions.FormOf(angle).Terms.Where(term => term.Atom is not Literal).ToList();
        var quarterTurns =
            captions.FormOf(angle).Terms.Where(term => term.Atom is Literal).Sum(t => t.Factor * ((Literal)t.Atom).Quantity.Si)
            / (Math.PI / 2);
        var fromVertical = Math.Round(quarterTurns) % 2 != 0 != surface;
        return (named is [var only] ? AngleOf(line, angle with { Tree = only.Atom }, fromVertical, masked.Neutral) : null)
            ?? new Incline.Angle(
                (captions.IsSecret(angle) ? null : captions.ForAngle(ToHorizontal(line))) ?? "direction " + captions.For(angle),
                FromVertical: false
            );
    }

    /// <summary>Adds a member's angle or slope, and its length if that is given, and tells the axes what these fix.</summary>
    /// <param name="wanted">Whether the author asked for a slope triangle.</param>
    public SketchMember Mark(SketchMember member, bool wanted, SketchAxis x, SketchAxis y)
    {
        var (from, to, shape) = (member.Joints[0], member.Joints[1], masked.Shape);
        var line = shape.Builder.Joints[to].Position - shape.Builder.Joints[from].Position;
        if (x[from] == x[to] || y[from] == y[to])
        {
            return member;
        }

        var (run, rise, source) = (x.Between(from, to), y.Between(from, to), shape.Template.Model.Joints[to].X);
        var length = run
            .Atoms.Concat(rise.Atoms)
            .SelectMany(atom => atom.All())
            .FirstOrDefault(node => node is Name && Same(shape.Value(node, source.Node), line.Length));
        var calls = run
            .Atoms.SelectMany(SketchAxis.Angles)
            .Select(call => (call, Vertical: call.Function is "sin" or "tan"))
            .Concat(rise.Atoms.SelectMany(SketchAxis.Angles).Select(call => (call, Vertical: call.Function is "cos" or "cot")));
        var (plainRun, plainRise) = (!run.Atoms.Any(SketchAxis.HasAngle), !rise.Atoms.Any(SketchAxis.HasAngle));
        var isRatio =
            length is not null
            && run.Terms.Count == 1
            && rise.Terms.Count == 1
            && run.Atoms.Concat(rise.Atoms).All(atom => atom.Text == length.Text);
        var incline = calls
            .Select(c => AngleOf(line, source with { Tree = c.call.Operands[0], Kind = Kind.Angle }, c.Vertical, shape))
            .FirstOrDefault(angle => angle is not null)
            ?? (Incline?)(isRatio || wanted && !run.Atoms.Concat(rise.Atoms).Any(captions.IsSecret) ? SlopeOf(line) : null);
        if (incline is null || incline is Incline.Slope && !isRatio)
        {
            return member with { Incline = incline };
        }

        // The angle and one side fix the other.
        var hasLength = length is not null && (isRatio || !plainRun && !plainRise);
        foreach (var axis in new[] { hasLength || plainRise ? x : null, hasLength || plainRun ? y : null }.OfType<SketchAxis>())
        {
            axis.Join(from, to);
        }

        return member with
        {
            Incline = incline,
            Notes = hasLength ? [captions.For(source with { Tree = length! }), .. member.Notes] : member.Notes,
        };
    }

    private static bool Same(double a, double b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(b);

    private static double ToHorizontal(Vec line) => Math.Atan2(Math.Abs(line.Y), Math.Abs(line.X));

    private static Incline.Slope? SlopeOf(Vec line) =>
        Enumerable
            .Range(1, LongestSide)
            .Select(run => (Run: run, Rise: run * Math.Abs(line.Y / line.X)))
            .Where(sides => sides.Rise < LongestSide + 0.5 && Same(Math.Round(sides.Rise), sides.Rise))
            .Select(sides => new Incline.Slope(sides.Run, (int)Math.Round(sides.Rise)))
            .FirstOrDefault();

    /// <param name="fromVertical">The axis to try first, which matters at 45°.</param>
    private Incline.Angle? AngleOf(Vec line, Formula angle, bool fromVertical, Instance instance)
    {
        var size = Math.Abs(instance.Value(angle));
        return new[] { fromVertical, !fromVertical }
            .Where(vertical => Same(vertical ? Math.PI / 2 - ToHorizontal(line) : ToHorizontal(line), size))
            .Select(vertical => new Incline.Angle(captions.For(angle, magnitude: true), vertical))
            .FirstOrDefault();
    }
}
