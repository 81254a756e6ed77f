using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Courses.Variants;
using Grader.Expressions;
using Grader.Generation;
using Grader.Marking;
using Grader.Problems;
using Grader.Rendering;
using NodaTime;

namespace Grader.Courses.Submissions;

/// <summary>Builds problems as people see them on screen. A key gets into a page or an API reply only through this class.</summary>
internal sealed class ProblemViews(
    CourseDb db,
    VariantStore variants,
    Scores scores,
    DeadlineExtensions extensions,
    Html html,
    PreviewThrottle throttle,
    IClock clock
)
{
    /// <summary>What the student sees. Staff see the same, and the keys.</summary>
    public async Task<ProblemView> Problem(AssignmentSeat seat, CourseMember student, int number)
    {
        var problem = seat.Problem(number);
        var history = await db.History(seat.Id, student, number);
        var score = await scores.OnProblem(seat, student, number, history);
        var showsKeys = await extensions.MaySeeKeys(seat);
        var isWithheld = await extensions.FeedbackFor(seat) == Feedback.None;
        var variant = await variants.For(seat, student, problem);
        var view = ViewOf(seat, problem, variant, showsKeys);

        var parts = new Dictionary<string, PartView>();
        foreach (var (name, part) in view.Parts)
        {
            var counted = score.CountedSubmission(name, isWithheld);
            parts[name] = part with
            {
                Best = isWithheld ? null : score.Best(name),
                AttemptsLeft = score.AttemptsLeft(name),
                CountedSubmission = history.Find(submission => submission.Number == counted)?.Id,
                Note = NoteOn(name, part.Note, score, isWithheld),
            };
        }

        return view with
        {
            Override = isWithheld ? null : score.Override,
            Parts = parts,
        };
    }

    public async Task<Deadline> DeadlineOf(AssignmentSeat seat, CourseMember student)
    {
        var extension = await extensions.Of(seat, student);
        return Deadline.Of(seat, extension, clock.GetCurrentInstant());
    }

    /// <summary>
    /// Shows how a typed answer would be read. The reading does not use the student's variant, so it reveals nothing about a key.
    /// </summary>
    public ReadingView Read(AssignmentSeat seat, int number, string part, string text)
    {
        var template = seat.Problem(number).Template;
        var form = template.FormOf(part) ?? throw Refusal.NotFound();
        var (readAs, cause) = Marker.Preview(form with { DecimalMark = seat.Assignment.DecimalMark }, text);
        var latex = template.Typeset(part, text, seat.Assignment.DecimalMark);
        return new ReadingView(readAs, cause, latex is null ? null : html.Formula(latex));
    }

    /// <summary>Draws a practice variant, which earns no credit.</summary>
    /// <param name="revealed">Whether to give its keys and solution.</param>
    public Task<ProblemView> Practice(AssignmentSeat seat, int number, int seed, bool revealed = true) =>
        Practise(seat, number, seed, variant => ViewOf(seat, seat.Problem(number), variant, revealed));

    public Task<Marks> MarkPractice(AssignmentSeat seat, int number, int seed, IReadOnlyDictionary<string, string> answers) =>
        Practise(seat, number, seed, variant =>
        {
            Submitter.Validate(seat.Problem(number), answers);
            return new Examiner(variant, seat.Assignment).Mark(answers);
        });

    /// <summary>Draws a sample variant of a template, for an instructor who is choosing problems.</summary>
    public ProblemView Preview(Seat seat, Template template, int seed)
    {
        seat.Require(Role.Instructor);
        return WorkBudget.For(template, () => Sample(template, seed, withSolution: false));
    }

    /// <summary>
    /// Draws a variant and shows it with its keys. The caller must check the user's role, and apply a <see cref="WorkBudget"/>.
    /// </summary>
    public ProblemView Sample(Template template, int seed, bool withSolution)
    {
        var variant = Drawer.Draw(template, seed, Settings.None, Tolerance.Default).Variant;
        var points = variant.Keys.Sum(key => key.Points);
        var builder = new ProblemViewBuilder(html, variant, points, DecimalMark.Unstated)
        {
            ShowsKeys = true,
            ShowsSolution = withSolution,
        };
        return builder.Build(number: 0);
    }

    private static string NoteOn(string part, string usualNote, ProblemScore score, bool isWithheld)
    {
        if (score.IsCredited(part))
        {
            return "Everyone has been given these points.";
        }

        if (score.IsKept(part) && !isWithheld)
        {
            return $"Points from your earlier numbers are kept. {usualNote}".TrimEnd();
        }

        return usualNote;
    }

    /// <param name="showsKeys">Whether to give its keys and solution.</param>
    private ProblemView ViewOf(AssignmentSeat seat, Problem problem, Variant variant, bool showsKeys)
    {
        var builder = new ProblemViewBuilder(html, variant, problem.Points, seat.Assignment.DecimalMark)
        {
            ShowsKeys = showsKeys,
            ShowsSolution = showsKeys,
        };
        return builder.Build(problem.Number);
    }

    private async Task<T> Practise<T>(AssignmentSeat seat, int number, int seed, Func<Variant, T> use)
    {
        if (!await extensions.MaySeeKeys(seat))
        {
            throw Refusal.Forbidden("Practice opens when the keys are released.");
        }

        var template = seat.Problem(number).Template;
        T DrawAndUse()
        {
            var drawn = Drawer.Draw(template, seed, Settings.None, seat.Assignment.Tolerance);
            return use(drawn.Variant);
        }

        return await throttle.Take(seat, () => WorkBudget.For(template, DrawAndUse));
    }
}
