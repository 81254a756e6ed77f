namespace Grader.Tables.Spreadsheets;

/// <summary>What a workbook's cell holds, as text.</summary>
/// <param name="Damage">Why the cell no longer holds what was typed in it, worded to follow "cell B2"; null if it is undamaged.</param>
internal readonly record struct CellContent(string Text, string? Damage = null);
