using Grader.Expressions;
using Grader.Problems;
using NodaTime.Text;

namespace Grader.Rendering;

/// <summary>Lays out a student's problem sheet and its key.</summary>
public sealed class Sheet
{
    private const double Margin = 52;
    private const double Top = 58;
    private const double ProblemGap = 14;
    private const double CodeSize = 62;

    private static readonly LocalDateTimePattern DuePattern = LocalDateTimePattern.CreateWithInvariantCulture("dddd d MMMM uuuu, HH:mm");

    private readonly Assignment assignment;
    private readonly Typesetter typesetter;
    private readonly Typography typography;
    private readonly Flow flow;
    private readonly Box? code;
    private readonly (double Width, double Height) size;

    /// <param name="link">The assignment's page, to print as a QR code.</param>
    public Sheet(Assignment assignment, Typesetter typesetter, string? link = null)
    {
        code = link is null ? null : QrCode.Draw(link, CodeSize);
        (this.assignment, this.typesetter, typography, flow) = (
            assignment,
            typesetter,
            new Typography(assignment.DecimalMark),
            new Flow(typesetter)
        );
        size = assignment.Paper == Paper.Letter ? (612, 792) : (595.276, 841.89);
    }

    private double Width => size.Width - 2 * Margin;

    private double Room => size.Height - Top - Margin;

    /// <param name="problems">The student's variant of each of the assignment's problems.</param>
    public (Booklet Sheet, Booklet Key) Lay(string studentId, string name, IReadOnlyList<Presentation> problems)
    {
        var setter = new ProblemSetter(typesetter, typography, Width);
        var set = assignment
            .Problems.Zip(problems, (problem, presentation) => setter.Set(problem.Number, problem.Points, presentation))
            .ToList();
        return (
            Bind(assignment.Title, studentId, name, set.Select(problem => problem.Sheet)),
            Bind($"Key: {assignment.Title}", studentId, name, set.Select(problem => problem.Key))
        );
    }

    /// <summary>A student's problems, each with its worked solution.</summary>
    public Booklet LaySolutions(string studentId, string name, IReadOnlyList<Variant> variants)
    {
        var (setter, steps, mark) = (
            new ProblemSetter(typesetter, typography, Width),
            new SolutionSetter(typesetter, Width),
            assignment.DecimalMark
        );
        var sections = assignment.Problems.Zip(variants, List<Strip> (problem, variant) =>
            [
                .. Together(setter.Top(problem.Number, problem.Points, Presentation.Of(variant, mark))),
                .. steps.Set(WorkedSolution.Of(variant, mark)),
            ]
        );
        return Bind($"Solutions: {assignment.Title}", studentId, name, sections);
    }

    private List<Strip> Together(List<Strip> strips) => strips.Sum(strip => strip.Height) < 0.7 * Room ? [Strip.Join(strips)] : strips;

    private Booklet Bind(string title, string studentId, string name, IEnumerable<List<Strip>> sections)
    {
        var pages = Paginate([Heading(title, studentId, name), .. sections]);
        IReadOnlyList<Content> Page(Strip body, string number, bool headed) =>
            Strip.Overlay(RunningHead(headed ? (title, studentId, name) : ("", "", ""), number), body).Moved(Margin, Top).Contents;
        return new Booklet(
            name.Length > 0 ? $"{name} ({studentId})" : studentId,
            size,
            [.. pages.Select((page, i) => Page(page, $"Page {i + 1} of {pages.Count}", headed: i > 0))],
            Page(Strip.Space(0), "Space for working", headed: true)
        );
    }

    // A problem starts a new page rather than be split, unless no page could hold it.
    private List<Strip> Paginate(List<List<Strip>> sections)
    {
        var (pages, page, used) = (new List<Strip>(), new List<Strip>(), 0.0);
        void Turn()
        {
            pages.Add(Strip.Join(page));
            (page, used) = ([], 0);
        }

        foreach (var (index, section) in sections.Index())
        {
            var height = section.Sum(strip => strip.Height);
            if (index > 1 && used + (height <= Room ? height : Room / 3) > Room)
            {
                Turn();
            }

            foreach (var strip in section)
            {
                if (used + strip.Height > Room && strip.Contents.Count > 0 && page.Count > 0)
                {
                    Turn();
                }

                page.Add(strip);
                used += strip.Height;
            }

            page.Add(Strip.Space(ProblemGap));
            used += ProblemGap;
        }

        Turn();
        return pages;
    }

    private List<Strip> Heading(string title, string studentId, string name)
    {
        var total = ProblemSetter.Points(assignment.Problems.Sum(problem => problem.Points), typography);
        var facts = typesetter.Line(assignment.Due is { } due ? $"Due {DuePattern.Format(due)}  ·  {total}" : total, 9);
        var width = Width - (code is null ? 0 : CodeSize + 14);
        var who = Identity(new Tag(Role.P) { Text = $"{name} {studentId}".Trim() }, studentId, name, 12, width - facts.Width - 16);
        var corner = code is null
            ? Strip.Space(0)
            : Strip.Of(new Tag(Role.Figure) { Description = "A QR code that opens this assignment." }, code, Width - CodeSize);
        return
        [
            corner with
            {
                Height = 0,
            },
            .. flow.Text(new Tag(Role.H1), [new Run(title, TextStyles.Bold)], 16, width),
            Strip.Overlay(who, Strip.Of(new Tag(Role.P), facts, width - facts.Width).Moved(0, 2.4)),
            Strip.Space(8),
            .. flow.Text(new Tag(Role.P), Instructions(assignment), 8, width),
            Strip.Space(-8),
        ];
    }

    /// <summary>The conventions that every student is told, on paper and on screen.</summary>
    public static IReadOnlyList<Run> Instructions(Assignment assignment)
    {
        var typography = new Typography(assignment.DecimalMark);
        static string Attempts(int count, string at) => $" You have {count} attempt{(count == 1 ? "" : "s")} at each {at}.";
        var atChoice = assignment.ChoiceAttempts ?? assignment.Attempts ?? 1;
        var attempts =
            (assignment.Attempts is { } count ? Attempts(count, "part") : "")
            + (assignment.HasChoices && atChoice != assignment.Attempts ? Attempts(atChoice, "choice among options") : "");
        var mark = assignment.DecimalMark switch
        {
            DecimalMark.Comma => "Use a decimal comma: 2,500 is two and a half.",
            DecimalMark.Point => "Use a decimal point.",
            _ => "Use a decimal point, and no commas.",
        };
        return
        [
            new("Signs. ", TextStyles.Bold),
            new("Tension and elongation are positive. Loads, reactions and displacements are positive along "),
            Run.Math("x"),
            new(" (to the right) and "),
            Run.Math("y"),
            new(
                $" (up){(assignment.HasRotations ? ", and rotations counter-clockwise" : "")}. A magnitude has no sign. Figures are not to scale.\n"
            ),
            new("Answers ", TextStyles.Bold),
            new(
                $"within {typography.Text(assignment.Tolerance.Amount)} earn full marks, unless a part says otherwise. "
                    + "Keep at least four figures as you work, and three in the answer. "
                    + $"A bare number is read in the unit beside its box; you may write any other unit that fits. {mark}{attempts}"
            ),
        ];
    }

    // The name and the id are set apart, so that a name that runs right to left cannot reorder the id.
    private Strip Identity(Tag? tag, string studentId, string name, double fontSize, double room)
    {
        var id = typesetter.Line(studentId, fontSize).Within(name.Length > 0 ? room / 2 : room);
        var named = typesetter.Line(name, fontSize).Within(room - id.Width - fontSize);
        var baseline = 0.8 * fontSize;
        return new Strip(
            1.2 * fontSize,
            [new Content(tag, named.At(0, baseline)), new Content(tag, id.At(name.Length > 0 ? named.Width + fontSize : 0, baseline))]
        );
    }

    private Strip RunningHead((string Title, string StudentId, string Name) head, string page)
    {
        var (number, subject) = (typesetter.Line(page, 8), typesetter.Line(head.Title, 8).Within(0.36 * Width));
        var line = Strip.Overlay(
            Identity(null, head.StudentId, head.Name, 8, 0.42 * Width),
            Strip.Of(null, subject, Width - number.Width - subject.Width - 14),
            Strip.Of(null, number, Width - number.Width)
        );
        return line.Moved(0, -28);
    }
}
