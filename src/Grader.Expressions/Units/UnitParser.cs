using System.Globalization;
using Grader.Input;
using Parlot;

namespace Grader.Expressions.Units;

/// <summary>Reads a unit as templates write it: <c>kN/mm</c>, <c>mm^2</c>, <c>kN/(m*K)</c>.</summary>
internal sealed class UnitParser
{
    private readonly SourceScanner scanner;
    private readonly bool isInExpression;

    private UnitParser(SourceScanner scanner, bool isInExpression)
    {
        this.scanner = scanner;
        this.isInExpression = isInExpression;
    }

    private Cursor Cursor => scanner.Cursor;

    /// <summary>Reads a text that is a unit and nothing more. The empty text is a pure number.</summary>
    /// <exception cref="ExpressionException">It is not a unit.</exception>
    public static Unit Parse(string text)
    {
        text = text.Trim();
        var scanner = new SourceScanner(text.StartsWith("1/", StringComparison.Ordinal) ? text[1..] : text);
        var unit = new UnitParser(scanner, isInExpression: false).ReadProduct();
        if (!scanner.Cursor.Eof)
        {
            var unread = scanner.Source[scanner.Cursor.Offset..];
            throw new ExpressionException($"{Fault.Quote(text)} is not a unit.{HintAbout(unread)}");
        }

        return unit ?? Unit.None;
    }

    /// <summary>Reads the unit that follows a number in an expression. Null if none does.</summary>
    public static Unit? ReadAfterNumber(SourceScanner scanner) => new UnitParser(scanner, isInExpression: true).ReadProduct();

    public static bool IsUnitLetter(char c) => char.IsLetterOrDigit(c) || c is '_' or '%' or '°';

    private static string HintAbout(string unread)
    {
        var word = new string([.. unread.SkipWhile(c => !IsUnitLetter(c)).TakeWhile(IsUnitLetter)]);
        if (word.Length == 0 || UnitTable.Symbols.ContainsKey(word))
        {
            return " Write it without spaces, like kN/mm, mm^2 or kN*m.";
        }

        return Spelling.Hint(word, UnitTable.Symbols.Keys);
    }

    // Reads factors until it meets one that is not a unit: in 20 kN/L the unit is kN.
    private Unit? ReadProduct()
    {
        var start = Cursor.Offset;
        var unit = Unit.None;
        while (!Cursor.Eof)
        {
            var before = Cursor.Position;
            var isFirst = before.Offset == start;
            var divides = scanner.ReadChar('/');
            var factor = divides || isFirst ? ReadFactor() : ReadMultiplier();
            if (factor is null)
            {
                Cursor.ResetPosition(before);
                break;
            }

            var power = ReadPower();
            unit = unit.Times(factor, divides ? -power : power);
        }

        return Cursor.Offset > start ? unit with { Text = scanner.TextFrom(start) } : null;
    }

    // Reads a multiplication sign and the unit after it. In an expression, an s after that sign is the distance along a member, not
    // seconds, so it is not read as a unit.
    private Unit? ReadMultiplier()
    {
        if (!scanner.ReadChar('*') && !scanner.ReadChar('·'))
        {
            return null;
        }

        var factor = ReadFactor();
        var isDistance = isInExpression && factor?.Text == "s";
        return isDistance ? null : factor;
    }

    private Unit? ReadFactor()
    {
        var start = Cursor.Offset;
        var isDivisor = start > 0 && scanner.Source[start - 1] == '/';
        if (isDivisor && scanner.ReadChar('('))
        {
            var inner = scanner.Nested(ReadProduct);
            return inner is not null && scanner.ReadChar(')') ? inner : null;
        }

        // A word before a bracket names a function, and one before a dot names a material.
        if (!scanner.ReadWhile(IsUnitLetter) || Cursor.Current is '(' or '.')
        {
            return null;
        }

        return UnitTable.Symbols.GetValueOrDefault(scanner.TextFrom(start));
    }

    private int ReadPower()
    {
        if (scanner.ReadChar('²'))
        {
            return 2;
        }

        if (scanner.ReadChar('³'))
        {
            return 3;
        }

        if (!scanner.ReadChar('^'))
        {
            return 1;
        }

        var isBracketed = scanner.ReadChar('(');
        var start = Cursor.Offset;
        scanner.ReadChar('-');
        scanner.ReadWhile(c => char.IsAsciiDigit(c) || c == '.');
        var isSmallAndWhole = sbyte.TryParse(scanner.TextFrom(start), CultureInfo.InvariantCulture, out var power);
        if (!isSmallAndWhole || (isBracketed && !scanner.ReadChar(')')))
        {
            throw new ExpressionException($"in {Fault.Quote(scanner.Source)}, the power of a unit must be a small whole number.");
        }

        return power;
    }
}
