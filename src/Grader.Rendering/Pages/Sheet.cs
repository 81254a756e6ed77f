using Grader.Problems;
using Grader.Rendering.Pages;

namespace Grader.Rendering;

/// <summary>Lays out a student's problem sheet and its key.</summary>
public sealed class Sheet
{
    /// <summary>The margin at the sides and the foot of a page.</summary>
    private const double Margin = 52;

    private const double TopMargin = 58;

    /// <summary>In the solutions, a problem's statement and figure stay on one page if they take less than this share of it.</summary>
    private const double LargestShareKeptTogether = 0.7;

    private readonly Assignment assignment;
    private readonly PaperSize paper;
    private readonly HeadingSetter headingSetter;
    private readonly ProblemSetter problemSetter;
    private readonly SolutionSetter solutionSetter;

    /// <param name="link">The assignment's page, to print as a QR code.</param>
    public Sheet(Assignment assignment, Typesetter typesetter, string? link = null)
    {
        this.assignment = assignment;
        paper = assignment.Paper == Paper.Letter ? PaperSize.Letter : PaperSize.A4;
        var bodyWidth = paper.Width - 2 * Margin;
        var typography = new Typography(assignment.DecimalMark);
        headingSetter = new HeadingSetter(assignment, typesetter, typography, bodyWidth, link);
        problemSetter = new ProblemSetter(typesetter, typography, bodyWidth);
        solutionSetter = new SolutionSetter(typesetter, bodyWidth);
    }

    private double BodyHeight => paper.Height - TopMargin - Margin;

    /// <summary>The conventions that every student is told, on paper and on screen.</summary>
    public static IReadOnlyList<Run> Instructions(Assignment assignment) => StudentInstructions.For(assignment);

    /// <summary>A student's problems with a box for each answer, and the same with the keys in the boxes.</summary>
    /// <param name="problems">The student's variant of each of the assignment's problems.</param>
    public (Booklet Sheet, Booklet Key) Lay(string studentId, string name, IReadOnlyList<Presentation> problems)
    {
        var onSheet = new List<List<Strip>>();
        var onKey = new List<List<Strip>>();
        foreach (var (problem, presentation) in assignment.Problems.Zip(problems))
        {
            var strips = problemSetter.Set(problem.Number, problem.Points, presentation);
            onSheet.Add(strips.Sheet);
            onKey.Add(strips.Key);
        }

        var sheet = MakeBooklet(new BookletHeading(assignment.Title, studentId, name), onSheet);
        var key = MakeBooklet(new BookletHeading($"Key: {assignment.Title}", studentId, name), onKey);
        return (sheet, key);
    }

    /// <summary>A student's problems, each with its worked solution.</summary>
    public Booklet LaySolutions(string studentId, string name, IReadOnlyList<Variant> variants)
    {
        var problems = assignment.Problems.Zip(variants, SetWithSolution);
        return MakeBooklet(new BookletHeading($"Solutions: {assignment.Title}", studentId, name), problems);
    }

    private static IReadOnlyList<TaggedInk> PageContents(Strip runningHead, Strip body) =>
        Strip.Overlay(runningHead, body).Moved(Margin, TopMargin).Contents;

    private List<Strip> SetWithSolution(Problem problem, Variant variant)
    {
        var presentation = Presentation.Of(variant, assignment.DecimalMark);
        var statement = problemSetter.SetWithoutParts(problem.Number, problem.Points, presentation);
        if (statement.Sum(strip => strip.Height) < LargestShareKeptTogether * BodyHeight)
        {
            statement = [Strip.Stack(statement)];
        }

        var solution = solutionSetter.Set(WorkedSolution.Of(variant, assignment.DecimalMark));
        return [.. statement, .. solution];
    }

    private Booklet MakeBooklet(BookletHeading heading, IEnumerable<List<Strip>> problems)
    {
        var bodies = Paginator.Paginate(headingSetter.SetHeading(heading), problems, BodyHeight);
        var pages = new List<IReadOnlyList<TaggedInk>>();
        foreach (var (index, body) in bodies.Index())
        {
            // The first page has the full heading, so its running head shows only the page number.
            var repeated = index == 0 ? BookletHeading.Blank : heading;
            var runningHead = headingSetter.SetRunningHead(repeated, $"Page {index + 1} of {bodies.Count}");
            pages.Add(PageContents(runningHead, body));
        }

        var sparePage = PageContents(headingSetter.SetRunningHead(heading, "Space for working"), Strip.Space(0));
        var bookmark = heading.StudentName.Length > 0 ? $"{heading.StudentName} ({heading.StudentId})" : heading.StudentId;
        return new Booklet(bookmark, paper, pages, sparePage);
    }
}
