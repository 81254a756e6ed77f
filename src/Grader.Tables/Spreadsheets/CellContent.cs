namespace Grader.Tables.Spreadsheets;

/// <summary>What a workbook's cell holds, as text.</summary>
/// <param name="Damage">Why it no longer holds what was typed in it, as the end of a sentence; null if it does.</param>
internal readonly record struct CellContent(string Text, string? Damage = null);
