namespace Grader.Expressions.Answers;

/// <summary>One letter of a two-letter symbol such as EA, which students may also write as two factors, E and A.</summary>
internal readonly record struct SymbolHalf(FormulaSymbol Whole, bool IsFirst)
{
    /// <summary>The second letter is taken for an area, as in EA.</summary>
    public Dimension Dimension => IsFirst ? Whole.Dimension / Dimension.Area : Dimension.Area;

    /// <summary>The halves of all those symbols of a part that may be written apart.</summary>
    public static Dictionary<string, SymbolHalf> ByLetter(AnswerForm form)
    {
        var halves = new Dictionary<string, SymbolHalf>();
        foreach (var symbol in form.Symbols)
        {
            if (IsTwoDifferentCapitals(symbol.Name) && !SharesLetter(symbol, form.Symbols))
            {
                halves.Add(symbol.Name[..1], new SymbolHalf(symbol, IsFirst: true));
                halves.Add(symbol.Name[1..], new SymbolHalf(symbol, IsFirst: false));
            }
        }

        return halves;
    }

    private static bool IsTwoDifferentCapitals(string name) => name.Length == 2 && name.All(char.IsAsciiLetterUpper) && name[0] != name[1];

    private static bool SharesLetter(FormulaSymbol symbol, IEnumerable<FormulaSymbol> symbols) =>
        symbols.Any(other => other != symbol && other.Name.Any(symbol.Name.Contains));
}
