using CsvHelper;

namespace Grader.Tables.Spreadsheets;

/// <summary>Escapes text so that a spreadsheet does not run it as a formula, as it does any cell that starts with = + - or @.</summary>
internal static class FormulaEscaping
{
    public static string Protect(string text) => LooksLikeFormula(text.TrimStart('\'')) ? "'" + text : text;

    /// <summary>Undoes <see cref="Protect"/>, and the two ways in which people keep an id's leading zeros: '007 and ="007".</summary>
    public static string Unprotect(string cell) =>
        cell switch
        {
            ['\'', .. var rest] when LooksLikeFormula(rest.TrimStart('\'')) || IsDigits(rest) => rest,
            ['=', '"', .. var text, '"'] when !text.Contains('"', StringComparison.Ordinal) => text,
            _ => cell,
        };

    /// <summary>
    /// Reads an id from a cell. It removes the ".0" that a spreadsheet or a data frame adds when it takes 4217 for a number.
    /// </summary>
    public static string ReadId(string cell)
    {
        var wasTakenForNumber = cell.EndsWith(".0", StringComparison.Ordinal) && IsDigits(cell[..^2]);
        return wasTakenForNumber ? cell[..^2] : Unprotect(cell);
    }

    /// <summary>Writes rows as CSV. The caller must have protected their cells.</summary>
    public static void Write(TextWriter output, IEnumerable<IEnumerable<string>> rows)
    {
        using var writer = CsvWriter.Create(output, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true);
        foreach (var row in rows)
        {
            writer.WriteRecord([.. row]);
        }
    }

    private static bool IsDigits(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);

    private static bool LooksLikeFormula(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..];
}
