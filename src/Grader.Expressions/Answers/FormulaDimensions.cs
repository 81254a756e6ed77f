namespace Grader.Expressions;

/// <summary>Finds the dimension of a typed formula from those of the part's symbols.</summary>
internal sealed class FormulaDimensions(AnswerForm form) : Checker
{
    private readonly Dictionary<string, (FormulaSymbol Whole, bool IsFirst)> halves = TypedFormula.Halves(form);

    public Dimension Of(Expression tree) => Checked(tree).Dimension ?? Dimension.None;

    public void ExpectAsked(Expression tree)
    {
        var kind = Checked(tree);
        if (!kind.Fits(form.Unit.Dimension))
        {
            throw new UnreadableException(
                "wrong-dimension",
                $"This is read as {FormulaText.Of(tree, name => name)}, which is {kind.Dimension}, "
                    + $"but {form.Unit.Describe()} is asked for. "
                    + "Check the powers of the symbols, and put brackets around all that is under the line."
            );
        }
    }

    protected override Kind KindOfName(string name)
    {
        if (form.Symbols.FirstOrDefault(symbol => symbol.Name == name) is { } whole)
        {
            return new Kind(whole.Dimension);
        }

        if (halves.TryGetValue(name, out var half))
        {
            return new Kind(half.IsFirst ? half.Whole.Dimension / Dimension.Area : Dimension.Area);
        }

        return Kind.Number;
    }

    private Kind Checked(Expression tree)
    {
        try
        {
            return KindOf(tree);
        }
        catch (ExpressionException)
        {
            throw new UnreadableException(
                "wrong-dimension",
                "The dimensions inside this formula do not agree: terms that are added must be of one kind, "
                    + "and an angle or a power must be a pure number."
            );
        }
    }
}
