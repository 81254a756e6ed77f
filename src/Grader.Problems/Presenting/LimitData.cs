using Grader.Expressions;
using Grader.Input;

namespace Grader.Problems;

/// <summary>Lists the limits written straight into the conditions of an unknown, without the working around them.</summary>
internal sealed class LimitData(Captions captions)
{
    public List<Caption> List()
    {
        var data = new List<Caption>();
        foreach (var condition in captions.Instance.Template.Unknowns.SelectMany(unknown => unknown.Conditions))
        {
            data.AddRange(Clauses(condition.Tree).Select(clause => Datum(clause, condition)).OfType<Caption>());
        }

        return [.. data.DistinctBy(datum => datum.Plain)];
    }

    private static IEnumerable<Expression> Clauses(Expression tree) =>
        tree is Operation { Symbol: "and" } ? tree.Operands.SelectMany(Clauses) : [tree];

    // stress(AB) <= 150 MPa states a limit, while force(AB)/(pi*d^2/4) <= 150 MPa shows how to meet it.
    private static bool StatesLimit(Expression tree) =>
        tree switch
        {
            Operation { Symbol: "or" or "and" or "not" } or Operation { IsComparison: true } => tree.Operands.All(StatesLimit),
            _ when Results.UsesModel(tree) => LinearForm.Of(tree).Atoms.All(IsResult),
            _ => FormulaShape.IsPlain(tree),
        };

    private static bool IsResult(Expression atom) =>
        atom switch
        {
            Call { Function: "abs" or "max" or "min" } => atom.Operands.All(StatesLimit),
            Call call => Results.Names.Contains(call.Function),
            _ => FormulaShape.IsPlain(atom) && atom.All().All(node => node is not Call call || call.Function == "length"),
        };

    private Caption? Datum(Expression clause, Formula condition)
    {
        if (Results.UsesModel(clause) && StatesLimit(clause))
        {
            return HasUnsaidNumber(clause) ? new Caption(Run.Math(captions.Symbols.Of(clause))) : null;
        }

        var limit = LimitIn(clause);
        var inLimit = limit is null ? [] : FormulaShape.Quantities(limit).ToList();
        foreach (var quantity in FormulaShape.Quantities(clause).Where(quantity => !inLimit.Contains(quantity)))
        {
            captions.WarnUnlessGiven(condition.Node, quantity);
        }

        if (limit is null || !HasUnsaidNumber(limit))
        {
            return null;
        }

        var noun = NounFor(clause, limit);
        captions.Warn(
            condition.Node,
            $"the text does not give {Fault.Quote(limit.Text)}, so it is listed as data, with only the words '{noun}'. "
                + "Say in the statement what it applies to."
        );
        return $"{noun} = " + new Caption(Run.Math(captions.Symbols.Of(limit)));
    }

    // The side of a comparison that is known from the start.
    private Expression? LimitIn(Expression clause)
    {
        bool IsKnown(Expression side) => !Results.UsesModel(side) && !captions.IsSecret(side) && FormulaShape.IsPlain(side);
        return clause is Operation { IsComparison: true } ? clause.Operands.LastOrDefault(IsKnown) : null;
    }

    private string NounFor(Expression clause, Expression limit)
    {
        if (clause is Operation { Symbol: "==" })
        {
            return "required value";
        }

        var units = Results.UnitsIn(limit, captions.Variant.Givens).Where(unit => unit.Dimension != Dimension.None).ToList();
        return units is [var only] && only.Dimension == Dimension.Stress ? "allowable stress" : "limit";
    }

    private bool HasUnsaidNumber(Expression tree) =>
        tree is Literal literal
            ? literal.Quantity.Value != 0 && !captions.Wording.Gives(literal.Quantity)
            : Results.ValueOperands(tree).Any(HasUnsaidNumber);
}
