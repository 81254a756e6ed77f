using System.Globalization;
using System.Text;
using Grader.Input;

namespace Grader.Tables;

internal sealed record Unmatched(string StudentId, string Name);

/// <summary>An LMS's export with an assignment's column filled, and all that the instructor should know before importing it.</summary>
/// <param name="Column">Its heading.</param>
/// <param name="OnlyInExport">Their cells are left as they were.</param>
/// <param name="OnlyInClass">Their grades are not in the file.</param>
internal sealed record FilledExport(
    string Lms,
    string Column,
    bool Added,
    int Filled,
    List<Unmatched> OnlyInExport,
    List<Unmatched> OnlyInClass,
    List<string> Warnings,
    string NextStep,
    byte[] File
);

/// <summary>
/// Hands an LMS its own export back with one column filled. Canvas and Blackboard match rows and columns on ids that only their
/// export holds, so a file of our own making would not import.
/// </summary>
internal sealed class LmsExport
{
    private readonly List<string> warnings = [];
    private readonly Encoding encoding;
    private readonly Grid grid;
    private readonly LmsFormat lms;
    private readonly RosterLayout layout;
    private readonly RawTable raw;
    private readonly List<Row> rows;
    private readonly List<GradeColumn> columns;

    /// <summary>Canvas's row of each column's points.</summary>
    private readonly Row? points;

    private readonly char decimalMark;

    private LmsExport(byte[] bytes, string name, TableOptions options)
    {
        options.Allow(name, [Field.Grade.Name, Field.Id.Name, Field.Email.Name, Field.Login.Name]);
        if (XlsxReader.IsWorkbook(bytes))
        {
            throw new Place(name).Error("this is a workbook, and grades are imported as text. Export the gradebook as CSV or plain text.");
        }

        grid = TableFile.Open(bytes, name, options, Warn).Find(Field.Identity, RosterLayout.Fields, "the one that your LMS exports");
        (var text, encoding) = TextFile.Decode(bytes, name, _ => { }, options.Encoding);
        lms = LmsFormat.Of(grid)
            ?? throw grid.Header.Place.Error(
                "this is not a gradebook as Canvas, Moodle, Blackboard or Brightspace exports it. Export it there, and do not edit it."
            );
        rows = [.. grid.Rows.Take(2 * Roster.MostStudents + 1)];
        if (rows.Count > 2 * Roster.MostStudents)
        {
            throw rows[^1].Place.Error($"there are more than the limit of {2 * Roster.MostStudents} rows.");
        }

        if (rows.Find(row => row.Cells.Count != grid.Header.Cells.Count) is { } ragged)
        {
            throw ragged.Place.Error(
                $"this row has {ragged.Cells.Count} cells, and the header {grid.Header.Cells.Count}. Export the gradebook again, and do not edit it."
            );
        }

        (layout, raw) = (new RosterLayout(grid), new RawTable(text, grid));
        points = lms == LmsFormat.Canvas ? rows.Find(row => row[0] == "Points Possible" && layout.IsFiller(row)) : null;
        columns = GradeColumn.All(grid, lms, points);
        var numbers = columns
            .Select(column => column.Maximum)
            .Concat(
                rows.SelectMany(row => row.Cells.Where((_, i) => lms == LmsFormat.Canvas && i > grid.IndexOf("section") || IsGrade(i)))
            );
        decimalMark = numbers.Select(GradeColumn.Mark).FirstOrDefault(mark => mark == ',') ?? '.';
    }

    /// <exception cref="InputException">It is no system's export, or it is unclear which column to fill.</exception>
    public static FilledExport Fill(byte[] bytes, string name, TableOptions options, GradeSheet sheet) =>
        new LmsExport(bytes, name, options).Fill(sheet, options.Columns.GetValueOrDefault(Field.Grade.Name));

    private bool IsGrade(int column) => grid.Header[column] is [.., ')' or '>'] || columns.Exists(grade => grade.Index == column);

    private FilledExport Fill(GradeSheet sheet, string? named)
    {
        var pairs = LmsMatch.Pair(rows.FindAll(row => !layout.IsFiller(row)), layout, sheet.Grades, Warn);
        var matched = pairs.FindAll(pair => pair.Grade is not null);
        if (matched.Count == 0)
        {
            throw grid.Header.Place.Error(
                "no student in this export is in the class. If it is the right course's, name the id column that has the roster's ids."
            );
        }

        // A name may be anything, and no system matches on it.
        foreach (var (row, column) in pairs.SelectMany(_ => layout.NameColumns, (pair, column) => (pair.Row, column)))
        {
            if (row[column] is [not '\'', _, ..] cell && Spreadsheet.Protect(cell) is var safe && safe != cell)
            {
                raw.Set(row, column, safe);
            }
        }

        var found = named is null
            ? GradeColumn.Titled(columns, sheet.Assignment.Title, grid)
            : GradeColumn.Named(columns, named, grid, lms);
        var (index, heading) = found is null ? Add(sheet) : (found.Index, grid.Header[found.Index]);
        var scale = Scale(found?.OutOf, sheet.Possible);
        var (changed, kept) = (new List<string>(), new List<string>());

        // A zero would tell the student, and the LMS's totals, that they have failed work which is not due yet.
        var unfinished = matched.FindAll(pair => pair.Grade is { HasTimeLeft: true, Excused: false });
        var waiting = unfinished.FindAll(pair => pair.Grade!.Total == 0);
        foreach (var (row, listed, grade) in matched.Except(waiting))
        {
            var (old, cell) = (found is null ? "" : row[index], grade!.Excused ? lms.Excused : Number(grade.Total * scale));
            if (lms == LmsFormat.Canvas && !grade.Excused && old.Equals(lms.Excused, StringComparison.OrdinalIgnoreCase))
            {
                kept.Add(listed.Id);
                continue;
            }

            raw.Set(row, index, cell);
            changed.AddRange(old is "" or "-" || Bare(old) == Bare(cell) ? [] : [listed.Id]);
        }

        Note(
            [.. waiting.Select(pair => pair.Listed.Id)],
            "These students have an extension that is still running, and no points yet, so their cells are left as they were:"
        );
        Note(
            [.. unfinished.Except(waiting).Select(pair => pair.Listed.Id)],
            "These students have an extension that is still running, so their grades may still change:"
        );
        Note(changed, "The column already held another grade, now replaced, for");
        Note(kept, "Canvas has these students as excused, and they stay so:");
        Note(
            [.. matched.Where(pair => pair.Grade!.Excused && lms != LmsFormat.Canvas).Select(pair => pair.Listed.Id)],
            $"A file cannot excuse anyone in {lms.Name}, so these students get no grade. Excuse them there:",
            most: int.MaxValue
        );
        Note(
            [.. matched.Where(pair => pair.Listed.Id != pair.Grade!.Student.Id).Select(pair => pair.Grade!.Student.Id)],
            "The export has another id for these students, so they were matched by e-mail address or login:"
        );
        Note(
            [.. pairs.Where(pair => lms == LmsFormat.Moodle && !layout.HasOwnId(pair.Row)).Select(pair => pair.Listed.Name)],
            "Tell Moodle to match by e-mail address, as these students have no ID number:"
        );
        var placed = matched.Select(pair => pair.Grade!.Student.Id).ToHashSet();
        return new FilledExport(
            lms.Name,
            heading,
            found is null,
            matched.Count - kept.Count - waiting.Count,
            [.. pairs.Where(pair => pair.Grade is null).Select(pair => new Unmatched(pair.Listed.Id, pair.Listed.Name))],
            [.. sheet.Grades.Select(grade => grade.Student).Where(s => !placed.Contains(s.Id)).Select(s => new Unmatched(s.Id, s.Name))],
            warnings,
            lms.Import,
            Encoded(heading)
        );
    }

    private (int Index, string Heading) Add(GradeSheet sheet)
    {
        var missing = $"no column is titled {Fault.Quote(sheet.Assignment.Title)}";
        if (lms.NewSuffix is null)
        {
            throw grid.Header.Place.Error(
                $"{missing}, and {lms.Name} would take a new one for text that is worth nothing.{GradeColumn.Choices(columns)}"
                    + " Name the grade column, or make one there that shows a score and export again."
            );
        }

        if (columns.Count > 0)
        {
            warnings.Add($"As {missing}, one is added.{GradeColumn.Choices(columns)} To fill one of those, name the grade column.");
        }

        var heading = Spreadsheet.Protect(sheet.Assignment.Title) + lms.NewSuffix;
        var index = lms == LmsFormat.Brightspace ? grid.IndexOf("endoflineindicator") : grid.Header.Cells.Count;
        rows.Prepend(grid.Header).ToList().ForEach(row => raw.Insert(row, index));
        raw.Set(grid.Header, index, heading);
        if (points is not null)
        {
            raw.Set(points, index, Number(sheet.Possible));
        }

        return (index, heading);
    }

    /// <summary>What turns our points into the column's.</summary>
    private double Scale(double? outOf, double possible)
    {
        if (outOf is > 0 && possible > 0 && Math.Abs(outOf.Value - possible) >= 0.005)
        {
            warnings.Add(
                $"The column is out of {Number(outOf.Value)} and the assignment out of {Number(possible)}, so the grades are scaled to the column."
            );
            return outOf.Value / possible;
        }

        if (outOf is 0 && possible > 0 || outOf is null && points is null)
        {
            warnings.Add($"The grades are points out of {Number(possible)}. See that the column has that maximum in {lms.Name}.");
        }

        return 1;
    }

    private byte[] Encoded(string heading)
    {
        try
        {
            return encoding.GetBytes(raw.ToString());
        }
        catch (EncoderFallbackException)
        {
            throw grid.Header.Place.Error(
                $"the heading {Fault.Quote(heading)} cannot be written in {encoding.WebName}, as this file is. Make the column in {lms.Name}, and export again."
            );
        }
    }

    private string Number(double value) =>
        Math.Round((decimal)value, 2, MidpointRounding.AwayFromZero)
            .ToString("0.##", CultureInfo.InvariantCulture)
            .Replace('.', decimalMark);

    // 24.50 is the same grade as 24.5.
    private string Bare(string cell) =>
        cell.Contains(decimalMark, StringComparison.Ordinal) ? cell.TrimEnd('0').TrimEnd(decimalMark) : cell;

    private void Warn(Fault fault) => warnings.Add(fault.ToString());

    private void Note(List<string> students, string opening, int most = 30)
    {
        if (students.Count > 0)
        {
            var rest = students.Count > most ? $" and {students.Count - most} more" : "";
            warnings.Add($"{opening} {string.Join(", ", students.Take(most).Select(Fault.Quote))}{rest}.");
        }
    }
}
