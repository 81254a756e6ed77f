namespace Grader.Tables.Spreadsheets;

/// <summary>A cell to be written: a number if it has one, or else text.</summary>
internal readonly record struct XlsxCell(string Text, double? Number);
