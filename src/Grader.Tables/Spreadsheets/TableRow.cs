using System.Globalization;
using System.Text;
using Grader.Input;

namespace Grader.Tables.Spreadsheets;

/// <summary>A row of a file. Its cells are trimmed, and a cell that it lacks is empty.</summary>
/// <param name="DamageByColumn">Why a workbook's cell no longer holds what was typed in it.</param>
internal sealed record TableRow(Place Place, IReadOnlyList<string> Cells, IReadOnlyDictionary<int, string>? DamageByColumn = null)
{
    private const int LettersInAlphabet = 26;

    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : "";

    public bool IsBlank => Cells.All(cell => cell.Length == 0);

    /// <summary>A column's letters in a spreadsheet: 0 is A, and 26 is AA.</summary>
    public static string ColumnLetters(int column)
    {
        var leading = column < LettersInAlphabet ? "" : ColumnLetters(column / LettersInAlphabet - 1);
        return leading + (char)('A' + column % LettersInAlphabet);
    }

    /// <summary>Undoes <see cref="ColumnLetters"/>; −1 for anything but one to three letters.</summary>
    public static int ColumnIndex(string letters)
    {
        if (letters.Length > 3 || !letters.All(char.IsAsciiLetter))
        {
            return -1;
        }

        var number = 0;
        foreach (var letter in letters)
        {
            number = LettersInAlphabet * number + char.ToUpperInvariant(letter) - 'A' + 1;
        }

        return number - 1;
    }

    /// <summary>A cell without the spaces and other invisible characters at its ends.</summary>
    public static string Trimmed(string cell)
    {
        if (Ascii.IsValid(cell))
        {
            return cell.Trim();
        }

        var leading = cell.TakeWhile(IsInvisible).Count();
        var rest = cell[leading..];
        var trailing = rest.Reverse().TakeWhile(IsInvisible).Count();
        return rest[..^trailing];
    }

    /// <summary>What is wrong with the first damaged cell among some columns, as the end of a sentence; null if none is damaged.</summary>
    public string? FirstDamage(params IEnumerable<int> columns)
    {
        if (DamageByColumn is null)
        {
            return null;
        }

        foreach (var column in columns)
        {
            if (DamageByColumn.TryGetValue(column, out var damage))
            {
                return $"cell {ColumnLetters(column)}{Place.Line} {damage}";
            }
        }

        return null;
    }

    private static bool IsInvisible(char c) => char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format;
}
