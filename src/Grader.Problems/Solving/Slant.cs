using Grader.Expressions.Language;
using Grader.Mechanics;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Solving;

/// <summary>How a template's author gave a slanting line: by an angle, by its length, or by neither.</summary>
/// <param name="Angle">The line's acute angle to the horizontal or the vertical, if that angle appears in the line's formulas.</param>
/// <param name="Length">The parameter that is its length, if there is one.</param>
/// <param name="IsRatio">Whether the line's run and rise are both plain multiples of that length.</param>
internal sealed record Slant(Expression? Angle, bool FromVertical, Expression? Length = null, bool IsRatio = false)
{
    /// <summary>The acute angle between a line and the horizontal, in radians.</summary>
    public static double ToHorizontal(Vec line) => Math.Atan2(Math.Abs(line.Y), Math.Abs(line.X));

    /// <summary>The slant of a member, from the differences of its joints' coordinates.</summary>
    public static Slant Of(TemplateInstance instance, LinearForm run, LinearForm rise, Vec line, YamlNode node)
    {
        var atoms = run.Atoms.Concat(rise.Atoms).ToList();
        var names = atoms.SelectMany(atom => atom.All()).OfType<Name>();
        var length = names.FirstOrDefault(name => Approximately.Equal(instance.Value(name, node), line.Length));
        var isRatio = length is not null && atoms.Count == 2 && atoms.TrueForAll(atom => atom.Text == length.Text);

        var inRun = run.TrigonometricCalls.Select(call => new Slant(call.Operands[0], FromVertical: call.Function is "sin" or "tan"));
        var inRise = rise.TrigonometricCalls.Select(call => new Slant(call.Operands[0], FromVertical: call.Function is "cos" or "cot"));
        var slant = FirstThatFits(inRun.Concat(inRise), instance, line, node);
        return slant with { Length = length, IsRatio = isRatio };
    }

    /// <summary>
    /// The slant of a direction. For 180 deg − theta, the student is given theta, measured from whichever axis it is the angle to.
    /// </summary>
    /// <param name="line">Along the direction, or at right angles to it if it is <paramref name="turned"/>.</param>
    public static Slant Of(StudentFormulas forms, TemplateInstance instance, Formula angle, Vec line, bool turned = false)
    {
        var terms = forms.LinearFormOf(angle).Terms;
        var variables = terms.Select(term => term.Atom).Where(atom => atom is not Literal).ToList();
        if (variables is not [var variable] || variable is Call)
        {
            return new Slant(Angle: null, FromVertical: false);
        }

        var constant = terms.Where(term => term.Atom is Literal).Sum(term => term.Factor * ((Literal)term.Atom).Quantity.Si);
        var quarterTurns = Math.Round(constant / (Math.PI / 2));
        var startsVertical = quarterTurns % 2 != 0;
        var candidate = new Slant(variable, FromVertical: startsVertical != turned);
        return FirstThatFits([candidate], instance, line, angle.Node);
    }

    /// <summary>The first candidate whose angle is the line's, from either axis; or else a slant with no angle.</summary>
    /// <param name="candidates">Each has the axis to try first, which matters at 45°.</param>
    private static Slant FirstThatFits(IEnumerable<Slant> candidates, TemplateInstance instance, Vec line, YamlNode node)
    {
        foreach (var candidate in candidates)
        {
            if (candidate.Fits(instance, line, node))
            {
                return candidate;
            }

            var fromOtherAxis = candidate with { FromVertical = !candidate.FromVertical };
            if (fromOtherAxis.Fits(instance, line, node))
            {
                return fromOtherAxis;
            }
        }

        return new Slant(Angle: null, FromVertical: false);
    }

    private bool Fits(TemplateInstance instance, Vec line, YamlNode node)
    {
        var angleOfLine = FromVertical ? Math.PI / 2 - ToHorizontal(line) : ToHorizontal(line);
        return Approximately.Equal(angleOfLine, Math.Abs(instance.Value(Angle!, node)));
    }
}
