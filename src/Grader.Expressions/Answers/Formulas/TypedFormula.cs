using Grader.Expressions.Answers.Text;
using Grader.Expressions.Language;

namespace Grader.Expressions.Answers.Formulas;

/// <summary>
/// Reads a formula, with any label, working or direction words around it. It is parsed in one way only, and then its dimension is checked.
/// </summary>
internal static class TypedFormula
{
    public static Reading.Formula Read(string text, AnswerForm form)
    {
        var labelEnd = text.IndexOf('=', StringComparison.Ordinal) + 1;
        var label = text[..labelEnd];

        // Only the text after the last = is the formula. A leading apostrophe, which stops a spreadsheet from running it, is dropped.
        var lastStep = text[(text.LastIndexOf('=') + 1)..];
        lastStep = lastStep.Trim().TrimStart('\'').TrimEnd('.', ',', ';', ' ');
        var (words, formula) = SignWordReader.SplitFormula(lastStep, label, form);
        NotationSlips.RefuseInFormula(formula);

        var dimensions = new FormulaDimensions(form);
        var tokens = new FormulaTokeniser(form).Tokenise(formula);
        var tree = FormulaParser.Parse(tokens, form.DecimalMark, dimensions);
        dimensions.ExpectAsked(tree);

        var typedSign = IsNegated(tree) ? -1 : 0;
        if (typedSign < 0 && tree is Operation { IsSum: true } && words.Directions != Directions.None)
        {
            throw UnreadableException.Ambiguous("It is not clear whether the words turn the whole sum round. Give the signs alone.");
        }

        if (SignWordReader.HasLeadingC(label))
        {
            form.SignRule.RefuseUnclearC(words, typedSign);
        }

        if (form.SignRule.Negates(words, typedSign))
        {
            tree = new Operation($"-({tree.Text})", "-", tree);
        }

        return new Reading.Formula(tree, form) { Stated = words.Directions, IsSignOpen = form.SignRule.LeavesSignOpen(words, typedSign) };
    }

    // Whether it is written with a minus sign before it or on a factor.
    private static bool IsNegated(Expression tree) =>
        tree switch
        {
            Operation { Symbol: "-", Operands: [var negated] } => negated is Operation { IsSum: true } || !IsNegated(negated),
            Operation { Symbol: "*" or "/", Operands: [var left, var right] } => IsNegated(left) != IsNegated(right),
            Operation { IsSum: true } => IsNegated(tree.Operands[0]),
            _ => false,
        };
}
