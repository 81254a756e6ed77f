using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Input;
using Grader.Problems.Labels;
using Grader.Problems.Solving;
using Grader.Problems.Templates;
using Grader.Problems.Yaml;

namespace Grader.Problems.Presenting;

/// <summary>
/// Lists the limits, such as 150 MPa, that are written directly in an unknown's conditions. Any working in a condition is left out.
/// </summary>
internal sealed class LimitData(Captions captions)
{
    public List<Caption> Entries()
    {
        var entries = new List<Caption>();
        foreach (var condition in captions.Template.Unknowns.SelectMany(unknown => unknown.Conditions))
        {
            foreach (var clause in Clauses(condition.Tree))
            {
                if (EntryFor(clause, condition.Node) is { } entry)
                {
                    entries.Add(entry);
                }
            }
        }

        return [.. entries.DistinctBy(entry => entry.Plain)];
    }

    private static IEnumerable<Expression> Clauses(Expression tree) =>
        tree is Operation { Symbol: "and" } ? tree.Operands.SelectMany(Clauses) : [tree];

    // stress(AB) <= 150 MPa states a limit, while force(AB)/(pi*d^2/4) <= 150 MPa shows how to meet it.
    private static bool StatesLimit(Expression tree) =>
        tree switch
        {
            Operation { Symbol: "or" or "and" or "not" } or Operation { IsComparison: true } => tree.Operands.All(StatesLimit),
            _ when ResultFunctions.UsesModel(tree) => LinearForm.Of(tree).Atoms.All(IsBareResult),
            _ => FormulaShape.IsPlain(tree),
        };

    /// <summary>Whether a term is a result of the model with no working, or a plain value that uses no function but length.</summary>
    private static bool IsBareResult(Expression atom) =>
        atom switch
        {
            Call { Function: "abs" or "max" or "min" } => atom.Operands.All(StatesLimit),
            Call call => ResultFunctions.Names.Contains(call.Function),
            _ => FormulaShape.IsPlain(atom) && atom.All().OfType<Call>().All(call => call.Function == "length"),
        };

    /// <summary>The whole clause if it shows no working, or else its limit alone. Null if there is no number to tell.</summary>
    private Caption? EntryFor(Expression clause, YamlNode node)
    {
        if (ResultFunctions.UsesModel(clause) && StatesLimit(clause))
        {
            return HasUntoldNumber(clause) ? captions.InSymbols(clause) : null;
        }

        var limit = LimitIn(clause);
        WarnOfNumbersInWorking(clause, limit, node);
        if (limit is null || !HasUntoldNumber(limit))
        {
            return null;
        }

        var noun = NounFor(clause, limit);
        captions.Warn(
            node,
            $"the text does not give {Fault.Quote(limit.Text)}, so it is listed as data, with only the words '{noun}'. "
                + "Say in the statement what it applies to."
        );
        return $"{noun} = " + captions.InSymbols(limit);
    }

    /// <summary>Only the limit can be listed, so students must be told the clause's other numbers in some other way.</summary>
    private void WarnOfNumbersInWorking(Expression clause, Expression? limit, YamlNode node)
    {
        var inLimit = limit is null ? [] : FormulaShape.Quantities(limit).ToList();
        foreach (var quantity in FormulaShape.Quantities(clause).Where(quantity => !inLimit.Contains(quantity)))
        {
            captions.WarnUnlessTold(node, quantity);
        }
    }

    /// <summary>The side of a comparison that is a plain value and uses no result or secret; null if there is none.</summary>
    private Expression? LimitIn(Expression clause)
    {
        bool IsKnown(Expression side) => !ResultFunctions.UsesModel(side) && !captions.IsSecret(side) && FormulaShape.IsPlain(side);
        return clause is Operation { IsComparison: true } ? clause.Operands.LastOrDefault(IsKnown) : null;
    }

    private string NounFor(Expression clause, Expression limit)
    {
        if (clause is Operation { Symbol: "==" })
        {
            return "required value";
        }

        var units = ResultFunctions.UnitsIn(limit, captions.Variant.Givens).Where(unit => unit.Dimension != Dimension.None).ToList();
        return units is [var only] && only.Dimension == Dimension.Stress ? "allowable stress" : "limit";
    }

    private bool HasUntoldNumber(Expression tree)
    {
        if (tree is Literal literal)
        {
            return literal.Quantity.Value != 0 && !captions.Wording.Gives(literal.Quantity);
        }

        return ResultFunctions.ValueOperands(tree).Any(HasUntoldNumber);
    }
}
