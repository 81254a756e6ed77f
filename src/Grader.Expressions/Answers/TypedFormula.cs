namespace Grader.Expressions;

/// <summary>Reads a formula with all that may stand round it. It is parsed in one way only, and then its dimension is checked.</summary>
internal static class TypedFormula
{
    public static Reading.Formula Read(string text, AnswerForm form)
    {
        var label = text[..(text.IndexOf('=', StringComparison.Ordinal) + 1)];

        // Labels and working are no part of it, nor is the mark that keeps a spreadsheet from running it.
        text = text[(text.LastIndexOf('=') + 1)..].Trim().TrimStart('\'').TrimEnd('.', ',', ';', ' ');
        var words = TypedSense.TakeFromFormula(ref text, label, form);
        NotationSlips.RefuseInFormula(text);

        var dimensions = new FormulaDimensions(form);
        var tree = FormulaParser.Parse(FormulaTokens.Of(text, form), form.DecimalMark, dimensions);
        dimensions.ExpectAsked(tree);

        var typedSign = SignOf(tree);
        if (typedSign < 0 && tree is Operation { IsSum: true } && words.Directions != Directions.None)
        {
            throw UnreadableException.Ambiguous("It is not clear whether the words turn the whole sum round. Give the signs alone.");
        }

        if (TypedSense.HasLeadingC(label))
        {
            form.SignRule.RefuseUnclearC(words, typedSign);
        }

        if (form.SignRule.Negates(words, typedSign))
        {
            tree = new Operation($"-({tree.Text})", "-", tree);
        }

        return new Reading.Formula(tree, form) { Stated = words.Directions, IsSignOpen = form.SignRule.LeavesSignOpen(words, typedSign) };
    }

    /// <summary>The letters of a symbol such as EA, which students also write apart, each with that symbol and whether it is the first.</summary>
    public static Dictionary<string, (FormulaSymbol Whole, bool IsFirst)> Halves(AnswerForm form) =>
        form
            .Symbols.Where(symbol => symbol.Name.Length == 2 && symbol.Name.All(char.IsAsciiLetterUpper))
            .Where(symbol =>
                symbol.Name[0] != symbol.Name[1] && !form.Symbols.Any(other => other != symbol && other.Name.Any(symbol.Name.Contains))
            )
            .SelectMany(symbol => symbol.Name.Select((letter, i) => ($"{letter}", (symbol, i == 0))))
            .ToDictionary();

    // −1 if it is written with a minus sign before it or on a factor, and otherwise 0.
    private static int SignOf(Expression tree) => IsNegated(tree) ? -1 : 0;

    private static bool IsNegated(Expression tree) =>
        tree switch
        {
            Operation { Symbol: "-", Operands: [var negated] } => negated is Operation { IsSum: true } || !IsNegated(negated),
            Operation { Symbol: "*" or "/", Operands: [var left, var right] } => IsNegated(left) != IsNegated(right),
            Operation { IsSum: true } => IsNegated(tree.Operands[0]),
            _ => false,
        };
}
