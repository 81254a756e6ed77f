using Parlot;

namespace Grader.Expressions.Units;

/// <summary>
/// Moves through the text of a unit or an expression in a template, and limits how long and how deeply nested that may be.
/// </summary>
internal sealed class SourceScanner
{
    private const int LongestText = 2000;
    private const int DeepestNesting = 40;

    private readonly Scanner scanner;
    private int depth;

    public SourceScanner(string text)
    {
        if (text.Length > LongestText)
        {
            throw new ExpressionException($"the expression is longer than the limit of {LongestText} characters.");
        }

        Source = PastedText.ToPlain(text);
        scanner = new Scanner(Source);
    }

    /// <summary>The whole text, with pasted signs made plain.</summary>
    public string Source { get; }

    public Cursor Cursor => scanner.Cursor;

    /// <summary>Moves past a character, if it comes next.</summary>
    public bool ReadChar(char c) => scanner.ReadChar(c);

    /// <summary>Moves past the characters that match. Returns whether there were any.</summary>
    public bool ReadWhile(Func<char, bool> matches) => scanner.ReadWhile(matches);

    /// <summary>Returns the offset of what follows the spaces.</summary>
    public int SkipSpaces()
    {
        scanner.SkipWhiteSpaceOrNewLine();
        return Cursor.Offset;
    }

    /// <summary>What has been read since an offset, without spaces at its end.</summary>
    public string TextFrom(int start) => Source[start..Math.Min(Cursor.Offset, Source.Length)].TrimEnd();

    /// <summary>Parses something that lies one level deeper.</summary>
    public T Nested<T>(Func<T> parse)
    {
        depth++;
        if (depth > DeepestNesting)
        {
            throw new ExpressionException($"the expression is nested deeper than the limit of {DeepestNesting}.");
        }

        var result = parse();
        depth--;
        return result;
    }
}
