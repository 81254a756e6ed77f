using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>How its author gave a slanting line.</summary>
/// <param name="Angle">Its acute angle to the horizontal or the vertical, if that is written anywhere in it.</param>
/// <param name="Length">The parameter that is its length, if there is one.</param>
/// <param name="IsRatio">Whether both its sides are plain multiples of that length.</param>
internal sealed record Slant(Expression? Angle, bool FromVertical, Expression? Length = null, bool IsRatio = false)
{
    public static double ToHorizontal(Vec line) => Math.Atan2(Math.Abs(line.Y), Math.Abs(line.X));

    /// <summary>A member's, from the differences of its joints' coordinates.</summary>
    public static Slant Of(Instance instance, LinearForm run, LinearForm rise, Vec line, Node node)
    {
        var atoms = run.Atoms.Concat(rise.Atoms).ToList();
        var length = atoms
            .SelectMany(atom => atom.All())
            .FirstOrDefault(part => part is Name && Same(instance.Value(part, node), line.Length));
        var angles = run
            .Angles.Select(call => (call.Operands[0], call.Function is "sin" or "tan"))
            .Concat(rise.Angles.Select(call => (call.Operands[0], call.Function is "cos" or "cot")));
        return First(instance, angles, line, node) with
        {
            Length = length,
            IsRatio = length is not null && atoms.Count == 2 && atoms.TrueForAll(atom => atom.Text == length.Text),
        };
    }

    /// <summary>A direction's. In 180 deg − theta it is theta that a student is given, measured from whichever axis makes it so.</summary>
    /// <param name="line">Along the direction, or at right angles to it if it is <paramref name="turned"/>.</param>
    public static Slant Of(Forms forms, Instance instance, Formula angle, Vec line, bool turned = false)
    {
        var terms = forms.Of(angle).Terms.ToLookup(term => term.Atom is Literal);
        var quarterTurns = terms[true].Sum(term => term.Factor * ((Literal)term.Atom).Quantity.Si) / (Math.PI / 2);
        var named = terms[false]
            .Where(term => term.Atom is not Call)
            .Select(term => (term.Atom, Math.Round(quarterTurns) % 2 != 0 != turned));
        return First(instance, terms[false].Count() == 1 ? named : [], line, angle.Node);
    }

    public static bool Same(double a, double b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(b);

    // Each angle comes with the axis to try first, which matters at 45°.
    private static Slant First(Instance instance, IEnumerable<(Expression Angle, bool FromVertical)> angles, Vec line, Node node) =>
        angles
            .SelectMany(angle => new Slant[] { new(angle.Angle, angle.FromVertical), new(angle.Angle, !angle.FromVertical) })
            .FirstOrDefault(slant =>
                Same(
                    slant.FromVertical ? Math.PI / 2 - ToHorizontal(line) : ToHorizontal(line),
                    Math.Abs(instance.Value(slant.Angle!, node))
                )
            )
        ?? new Slant(null, false);
}
