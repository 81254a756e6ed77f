using System.Globalization;
using System.Text;
using Grader.Input;

namespace Grader.Tables;

/// <summary>A row of a file. Its cells are trimmed, and a cell that it lacks is empty.</summary>
/// <param name="Spoilt">Why a workbook's cell no longer holds what was typed in it, by its column.</param>
internal sealed record Row(Place Place, IReadOnlyList<string> Cells, IReadOnlyDictionary<int, string>? Spoilt = null)
{
    public string this[int column] => column >= 0 && column < Cells.Count ? Cells[column] : "";

    public bool IsBlank => Cells.All(cell => cell.Length == 0);

    /// <summary>A column's letters in a spreadsheet: 0 is A, and 26 is AA.</summary>
    public static string Letters(int column) => (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);

    /// <summary>Undoes <see cref="Letters"/>; −1 for anything but one to three letters.</summary>
    public static int ColumnOf(string letters) =>
        letters.Length <= 3 && letters.All(char.IsAsciiLetter)
            ? letters.Aggregate(0, (column, letter) => 26 * column + char.ToUpperInvariant(letter) - 'A' + 1) - 1
            : -1;

    public static string Trimmed(string cell)
    {
        static bool Invisible(char c) => char.IsWhiteSpace(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format;
        return Ascii.IsValid(cell) ? cell.Trim()
            : cell[cell.TakeWhile(Invisible).Count()..] is var rest ? rest[..^rest.Reverse().TakeWhile(Invisible).Count()]
            : cell;
    }

    /// <summary>What is wrong with the first spoilt cell among some columns, as the end of a sentence; null if none is.</summary>
    public string? Damage(params IEnumerable<int> columns) =>
        Spoilt is null
            ? null
            : columns.Where(Spoilt.ContainsKey).Select(column => $"cell {Letters(column)}{Place.Line} {Spoilt[column]}").FirstOrDefault();
}
