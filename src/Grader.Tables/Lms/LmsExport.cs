using System.Globalization;
using System.Text;
using Grader.Input;
using Grader.Tables.Grades;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables.Lms;

/// <summary>
/// Fills one column of a gradebook that an LMS exported, so that the file can be imported again.
/// Canvas and Blackboard match rows and columns on ids that only their export holds, so they could not import a file made from scratch.
/// </summary>
internal sealed class LmsExport
{
    private const int MostStudentsListed = 30;

    /// <summary>Grades are written with two decimals, so two maximums that differ by less than this are the same.</summary>
    private const double LeastDifference = 0.005;

    private readonly List<string> warnings = [];
    private readonly List<string> idsWithGradeReplaced = [];
    private readonly List<string> idsLeftExcused = [];
    private readonly ExportedGradebook export;
    private readonly GradeSheet sheet;

    private LmsExport(byte[] bytes, string name, TableOptions options, GradeSheet sheet)
    {
        export = new ExportedGradebook(bytes, name, options, Warn);
        this.sheet = sheet;
    }

    private LmsFormat Lms => export.Lms;

    private TableRow Header => export.Grid.Header;

    private string NewHeading => FormulaEscaping.Protect(sheet.Assignment.Title) + Lms.NewColumnSuffix;

    /// <exception cref="InputException">The file is not the export of a known LMS, or it is unclear which column to fill.</exception>
    public static FilledExport Fill(byte[] bytes, string name, TableOptions options, GradeSheet sheet)
    {
        options.RequireKnownFields(
            name,
            [ColumnHeadings.Grade.Name, ColumnHeadings.Id.Name, ColumnHeadings.Email.Name, ColumnHeadings.Login.Name]
        );
        var namedColumn = options.Columns.GetValueOrDefault(ColumnHeadings.Grade.Name);
        return new LmsExport(bytes, name, options, sheet).Fill(namedColumn);
    }

    private static bool IsUnfinished(Grade grade) => grade.HasTimeLeft && !grade.Excused;

    // A student who has time left and no points yet gets no grade.
    // A zero would tell the student, and the LMS's totals, that they have failed work which is not due yet.
    private static bool IsHeldBack(Grade grade) => IsUnfinished(grade) && grade.Total == 0;

    private static IEnumerable<string> ExportIdsWhere(List<ExportRow> matched, Func<Grade, bool> condition) =>
        matched.Where(row => condition(row.Grade!)).Select(row => row.Listed.Id);

    private FilledExport Fill(string? namedColumn)
    {
        var studentRows = export.Rows.FindAll(row => !export.Layout.IsFiller(row));
        var rows = new LmsMatch(export.Layout, sheet.Grades, Warn).Pair(studentRows);
        var matched = rows.FindAll(row => row.Grade is not null);
        if (matched.Count == 0)
        {
            throw Header.Place.Error(
                "no student in this export is in the class. If it is the right course's, name the id column that has the roster's ids."
            );
        }

        studentRows.ForEach(EscapeFormulasInNames);
        var existing = FindColumn(namedColumn);
        var column = existing?.Index ?? AddColumn();
        var heading = existing is null ? NewHeading : Header[column];
        var scale = ScaleTo(existing?.OutOf);
        var toFill = matched.FindAll(row => !IsHeldBack(row.Grade!));
        foreach (var row in toFill)
        {
            var oldCell = existing is null ? "" : row.Row[column];
            FillCell(row, column, oldCell, scale);
        }

        WarnOfGrades(matched);
        WarnOfIds(rows, matched);
        return new FilledExport(
            Lms.Name,
            heading,
            Added: existing is null,
            Filled: toFill.Count - idsLeftExcused.Count,
            OnlyInExport: [.. rows.Where(row => row.Grade is null).Select(row => new Unmatched(row.Listed.Id, row.Listed.Name))],
            OnlyInClass: StudentsWithoutRow(matched),
            warnings,
            Lms.NextStep,
            Encode(heading)
        );
    }

    // A name may look like a spreadsheet formula, so it is escaped. That does no harm, because no LMS matches students by name.
    private void EscapeFormulasInNames(TableRow row)
    {
        foreach (var column in export.Layout.NameColumns)
        {
            var name = row[column];
            if (name.Length < 2 || name.StartsWith('\''))
            {
                continue;
            }

            var safe = FormulaEscaping.Protect(name);
            if (safe != name)
            {
                export.Text.Set(row, column, safe);
            }
        }
    }

    private GradeColumn? FindColumn(string? named)
    {
        if (named is null)
        {
            return GradeColumn.FindByTitle(export.GradeColumns, sheet.Assignment.Title, export.Grid);
        }

        return GradeColumn.FindNamed(export.GradeColumns, named, export.Grid, Lms);
    }

    /// <returns>The new column's index.</returns>
    private int AddColumn()
    {
        var missing = $"no column is titled {Fault.Quote(sheet.Assignment.Title)}";
        var choices = GradeColumn.ListInSentence(export.GradeColumns);
        if (Lms.NewColumnSuffix is null)
        {
            throw Header.Place.Error(
                $"{missing}, and {Lms.Name} would take a new one for text that is worth nothing.{choices}"
                    + " Name the grade column, or make one there that shows a score and export again."
            );
        }

        if (export.GradeColumns.Count > 0)
        {
            warnings.Add($"As {missing}, one is added.{choices} To fill one of those, name the grade column.");
        }

        var index = Lms == LmsFormat.Brightspace ? export.Grid.IndexOf("endoflineindicator") : Header.Cells.Count;
        foreach (var row in export.Rows.Prepend(Header))
        {
            export.Text.InsertEmpty(row, index);
        }

        export.Text.Set(Header, index, NewHeading);
        if (export.PointsRow is not null)
        {
            export.Text.Set(export.PointsRow, index, FormatPoints(sheet.Possible));
        }

        return index;
    }

    /// <summary>The factor that turns our points into the column's.</summary>
    /// <param name="outOf">The column's maximum; null if it is new, or the file does not say.</param>
    private double ScaleTo(double? outOf)
    {
        var possible = sheet.Possible;
        if (outOf is > 0 && possible > 0 && Math.Abs(outOf.Value - possible) >= LeastDifference)
        {
            warnings.Add(
                $"The column is out of {FormatPoints(outOf.Value)} and the assignment out of {FormatPoints(possible)}, "
                    + "so the grades are scaled to the column."
            );
            return outOf.Value / possible;
        }

        var isWorthNothing = outOf is 0 && possible > 0;
        var isMaximumUnknown = outOf is null && export.PointsRow is null;
        if (isWorthNothing || isMaximumUnknown)
        {
            warnings.Add($"The grades are points out of {FormatPoints(possible)}. See that the column has that maximum in {Lms.Name}.");
        }

        return 1;
    }

    private void FillCell(ExportRow row, int column, string oldCell, double scale)
    {
        var grade = row.Grade!;
        var newCell = grade.Excused ? Lms.ExcusedCell : FormatPoints(grade.Total * scale);
        var isExcusedInCanvas = Lms == LmsFormat.Canvas && oldCell.Equals(Lms.ExcusedCell, StringComparison.OrdinalIgnoreCase);
        if (isExcusedInCanvas && !grade.Excused)
        {
            idsLeftExcused.Add(row.Listed.Id);
            return;
        }

        export.Text.Set(row.Row, column, newCell);
        var hadGrade = oldCell is not ("" or "-");
        if (hadGrade && WithoutTrailingZeros(oldCell) != WithoutTrailingZeros(newCell))
        {
            idsWithGradeReplaced.Add(row.Listed.Id);
        }
    }

    private void WarnOfGrades(List<ExportRow> matched)
    {
        WarnOfStudents(
            "These students have an extension that is still running, and no points yet, so their cells are left as they were:",
            ExportIdsWhere(matched, IsHeldBack)
        );
        WarnOfStudents(
            "These students have an extension that is still running, so their grades may still change:",
            ExportIdsWhere(matched, grade => IsUnfinished(grade) && !IsHeldBack(grade))
        );
        WarnOfStudents("The column already held another grade, now replaced, for", idsWithGradeReplaced);
        WarnOfStudents("Canvas has these students as excused, and they stay so:", idsLeftExcused);
        if (Lms != LmsFormat.Canvas)
        {
            WarnOfStudents(
                $"A file cannot excuse anyone in {Lms.Name}, so these students get no grade. Excuse them there:",
                ExportIdsWhere(matched, grade => grade.Excused),
                mostListed: int.MaxValue
            );
        }
    }

    private void WarnOfIds(List<ExportRow> rows, List<ExportRow> matched)
    {
        WarnOfStudents(
            "The export has another id for these students, so they were matched by e-mail address or login:",
            matched.Where(row => row.Listed.Id != row.Grade!.Student.Id).Select(row => row.Grade!.Student.Id)
        );
        if (Lms == LmsFormat.Moodle)
        {
            WarnOfStudents(
                "Tell Moodle to match by e-mail address, as these students have no ID number:",
                rows.Where(row => !export.Layout.HasOwnId(row.Row)).Select(row => row.Listed.Name)
            );
        }
    }

    private void WarnOfStudents(string opening, IEnumerable<string> students, int mostListed = MostStudentsListed)
    {
        var all = students.ToList();
        if (all.Count > 0)
        {
            var listed = string.Join(", ", all.Take(mostListed).Select(Fault.Quote));
            var rest = all.Count > mostListed ? $" and {all.Count - mostListed} more" : "";
            warnings.Add($"{opening} {listed}{rest}.");
        }
    }

    private void Warn(Fault fault) => warnings.Add(fault.ToString());

    private List<Unmatched> StudentsWithoutRow(List<ExportRow> matched)
    {
        var matchedIds = matched.Select(row => row.Grade!.Student.Id).ToHashSet();
        var absent = sheet.Grades.Select(grade => grade.Student).Where(student => !matchedIds.Contains(student.Id));
        return [.. absent.Select(student => new Unmatched(student.Id, student.Name))];
    }

    private byte[] Encode(string heading)
    {
        try
        {
            return export.Encoding.GetBytes(export.Text.ToString());
        }
        catch (EncoderFallbackException)
        {
            throw Header.Place.Error(
                $"the heading {Fault.Quote(heading)} cannot be written in {export.Encoding.WebName}, as this file is. "
                    + $"Make the column in {Lms.Name}, and export again."
            );
        }
    }

    private string FormatPoints(double points)
    {
        var rounded = Math.Round((decimal)points, 2, MidpointRounding.AwayFromZero);
        return rounded.ToString("0.##", CultureInfo.InvariantCulture).Replace('.', export.DecimalMark);
    }

    // 24.50 is the same grade as 24.5.
    private string WithoutTrailingZeros(string cell) =>
        cell.Contains(export.DecimalMark, StringComparison.Ordinal) ? cell.TrimEnd('0').TrimEnd(export.DecimalMark) : cell;
}
