using Grader.Expressions.Language;
using Grader.Expressions.Units;

namespace Grader.Expressions.Answers.Formulas;

/// <summary>Finds the dimension of a typed formula from those of the part's symbols.</summary>
internal sealed class FormulaDimensions(AnswerForm form) : DimensionChecker
{
    private readonly Dictionary<string, SymbolHalf> halves = SymbolHalf.ByLetter(form);

    public Dimension Of(Expression tree) => KindOfTyped(tree).Dimension ?? Dimension.None;

    /// <summary>Refuses a formula whose dimension is not the one that the part asks for.</summary>
    public void ExpectAsked(Expression tree)
    {
        var kind = KindOfTyped(tree);
        if (!kind.Fits(form.Unit.Dimension))
        {
            throw UnreadableException.WrongDimension(
                $"This is read as {FormulaText.Of(tree, name => name)}, which is {kind.Dimension}, "
                    + $"but {form.Unit.Describe()} is asked for. "
                    + "Check the powers of the symbols, and put brackets around all that is under the line."
            );
        }
    }

    protected override ValueKind KindOfName(string name)
    {
        if (form.Symbols.FirstOrDefault(symbol => symbol.Name == name) is { } whole)
        {
            return new ValueKind(whole.Dimension);
        }

        if (halves.TryGetValue(name, out var half))
        {
            return new ValueKind(half.Dimension);
        }

        return ValueKind.Number;
    }

    private ValueKind KindOfTyped(Expression tree)
    {
        try
        {
            return KindOf(tree);
        }
        catch (ExpressionException)
        {
            throw UnreadableException.WrongDimension(
                "The dimensions inside this formula do not agree: terms that are added must be of one kind, "
                    + "and an angle or a power must be a pure number."
            );
        }
    }
}
