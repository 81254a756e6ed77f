using Grader.Problems;
using Grader.Tables.Grades;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables.Lms;

/// <summary>A student's row in an LMS's export, and the grade that belongs in it.</summary>
/// <param name="Listed">The student as the export has them.</param>
/// <param name="Grade">Null if the row is matched with no one in the class.</param>
internal sealed record ExportRow(TableRow Row, Student Listed, Grade? Grade);
