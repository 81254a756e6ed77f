namespace Grader.Tables.Spreadsheets;

/// <summary>One sheet of a workbook, with those of its rows that hold anything.</summary>
internal sealed record Worksheet(string Name, bool Hidden, List<TableRow> Rows);
