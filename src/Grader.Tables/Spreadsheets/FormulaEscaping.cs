using CsvHelper;

namespace Grader.Tables.Spreadsheets;

/// <summary>Keeps people's text as text on its way through a spreadsheet, which runs a cell that starts with = + - or @.</summary>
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

    /// <summary>An id as it was before a spreadsheet or a data frame took it for a number and wrote 4217.0.</summary>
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
