using Grader.Expressions;
using Grader.Expressions.Units;
using Grader.Problems.Text;

namespace Grader.Problems.Steps.Algebra;

/// <summary>The units that a variant's working is written in: those of its answers and givens, as far as they go.</summary>
internal sealed class Units
{
    private readonly List<Unit> nearby;

    /// <param name="asked">The parts' units.</param>
    public Units(IReadOnlyList<Unit> asked, IEnumerable<Unit> given)
    {
        nearby = [.. asked, .. given];
        Force = UnitTable.Suiting(new ValueKind(Dimension.Force), nearby);
        Stress = UsualUnits.ForStress(asked, nearby.Skip(asked.Count));
        Movement = UnitTable.Symbols[UsualUnits.AreCustomary(nearby) ? "in" : "mm"];
    }

    public static Unit Degree => UnitTable.Symbols["deg"];

    public static Unit Radian => UnitTable.Symbols["rad"];

    public Unit Force { get; }

    public Unit Stress { get; }

    /// <summary>For elongations, displacements and the sizes of sections.</summary>
    public Unit Movement { get; }

    /// <summary>The unit to compare two sides in: that of one that is a single fact, or else the usual one.</summary>
    public Unit Of(Term left, Term right) =>
        new[] { right, left }.OfType<Fact>().FirstOrDefault()?.Unit ?? For(DimensionOf(left.IsZero ? right : left));

    /// <summary>A coefficient as a number with its unit, and the sign outside it.</summary>
    /// <param name="unit">Of the whole monomial.</param>
    public Term Written(Monomial part, Unit unit)
    {
        var sign = Math.Sign(part.Coefficient.Value);
        return sign
            * new Fact(null, part.Dimension == Dimension.None ? unit : For(unit.Dimension / part.Dimension)).Define(
                sign * part.Coefficient
            );
    }

    /// <summary>A unit made of those for force and movement, such as mm/kN.</summary>
    public Unit For(Dimension dimension)
    {
        static string Factor(Unit unit, int power) => Math.Abs(power) == 1 ? unit.Text : $"{unit.Text}^{Math.Abs(power)}";
        var made =
            from force in Enumerable.Range(-2, 5)
            from length in Enumerable.Range(-4, 11)
            where dimension != Dimension.None && Dimension.Force.Pow(force) * Dimension.Length.Pow(length) == dimension
            let factors = new[] { (Unit: Force, Power: force), (Unit: Movement, Power: length) }
            select Unit.None.Times(Force, force).Times(Movement, length) with
            {
                Text =
                    string.Join('*', factors.Where(f => f.Power > 0).Select(f => Factor(f.Unit, f.Power)))
                    + string.Concat(factors.Where(f => f.Power < 0).Select(f => "/" + Factor(f.Unit, f.Power))),
            };
        Unit? PerDegree() =>
            nearby.Find(unit => unit.Dimension == Dimension.Temperature) is { } degree
            && !nearby.Exists(unit => unit.Dimension == dimension)
            && dimension.HasTemperature
            && !(dimension * Dimension.Temperature).HasTemperature
            && For(dimension * Dimension.Temperature) is var top
                ? top.Times(degree, -1) with
                {
                    Text = $"{top.Text}/{degree.Text}",
                }
                : null;
        return dimension == Dimension.Stress
            ? Stress
            : made.FirstOrDefault() ?? PerDegree() ?? UnitTable.Suiting(new ValueKind(dimension), nearby);
    }

    private static Dimension DimensionOf(Term term) =>
        term switch
        {
            Fact fact => fact.Unit.Dimension,
            Product product => product.Powers.Aggregate(Dimension.None, (all, p) => all * (DimensionOf(p.Root).Pow(p.Power) ?? default)),
            Integral integral => DimensionOf(integral.Integrand) * Dimension.Length,
            Applied { Function: "sqrt" or "cbrt" } root => DimensionOf(root.Arguments[0]).Pow(root.Function == "sqrt" ? 0.5 : 1.0 / 3)
                ?? default,
            Sum or Applied { Function: "abs" or "min" or "max" or "hypot" or "round" or "floor" or "ceil" } => DimensionOf(
                term.Parts.First()
            ),
            _ => Dimension.None,
        };
}
