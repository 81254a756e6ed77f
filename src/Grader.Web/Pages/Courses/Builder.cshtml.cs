using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Courses.Submissions;
using Grader.Courses.Templates;
using Grader.Input;
using Grader.Problems;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Caching.Memory;

namespace Grader.Web.Pages.Courses;

/// <summary>
/// The page where an instructor makes or edits an assignment. The whole draft is held in the form, and between steps in the page's address.
/// So the page works without JavaScript, Back undoes a step, and nothing is stored until the draft is saved.
/// </summary>
internal sealed class BuilderPage(
    Access access,
    AssignmentEditor editor,
    ProblemViews problemViews,
    CourseTemplates courseTemplates,
    IMemoryCache cache
) : CoursePageBase(access)
{
    private const string DefaultPoints = "10";

    /// <summary>Whether the form shows what is saved, with no step taken yet.</summary>
    private bool showsSavedState;

    [BindProperty(Name = "")]
    public AssignmentForm Form { get; set; } = new();

    /// <summary>The assignment that is edited. Null for a new one.</summary>
    public AssignmentSeat? Existing { get; private set; }

    public List<BuilderProblem> Problems { get; } = [];

    /// <summary>The topics of the gallery, each with its index.</summary>
    public List<(int Index, Topic Topic)> Topics { get; private set; } = [];

    public override string HistoryAddress => $"{Request.Path}?draft={PackedForm.Pack(Form)}";

    public bool IsPublished => Existing is { Row.Stage: not Stage.Draft };

    public string Title => Existing is null ? "New assignment" : "Edit the assignment";

    public string SaveLabel => IsPublished ? "Save the changes" : "Save the draft";

    public BuilderOptions Options => new(Form, IsPublished);

    /// <summary>
    /// Autocomplete is off while an existing assignment is edited.
    /// Otherwise, after Back, the browser would restore old values to the fields while the form held the newest version number, and saving
    /// would undo later edits.
    /// </summary>
    public string? Autocomplete => Existing is null ? null : "off";

    /// <summary>Tells the page's script that the form shows what is saved, so that it may offer to restore an unsaved draft.</summary>
    public string? FreshFlag => showsSavedState ? "yes" : null;

    /// <summary>Whether saving was refused with a warning that the instructor may accept.</summary>
    public bool NeedsConfirmation => Response.StatusCode == Refusal.Unconfirmed;

    public string WarningHash => Secrets.Hash(Error!);

    /// <summary>Whether saving was refused because the assignment was changed after the builder was opened.</summary>
    public bool IsOutdated => Response.StatusCode == Refusal.Outdated;

    public string SavedVersion => AssignmentEditor.VersionOf(Existing!.Row);

    /// <summary>A template's card in the gallery. Its sample is the same for everyone, so it is cached.</summary>
    public TemplateCard CardOf(Template template)
    {
        var sample = cache.GetOrCreate(template, entry =>
        {
            entry.SlidingExpiration = TimeSpan.FromDays(1);
            return problemViews.Preview(Seat, template, 1);
        });
        return new TemplateCard(template, sample!);
    }

    public void OnGet(string? draft)
    {
        showsSavedState = draft is null;
        if (draft is not null)
        {
            Form = PackedForm.Unpack(draft);
        }
        else if (Existing is not null)
        {
            Form = AssignmentForm.Of(Existing.Assignment);
            Form.Version = SavedVersion;
        }
    }

    /// <summary>Shows a draft that the browser kept.</summary>
    public IActionResult OnPostRestore() => RedirectToDraft();

    public IActionResult OnPostAdd(string? name)
    {
        if (Form.Problems.Count == Assignment.MostProblems)
        {
            throw Refusal.Invalid($"An assignment has at most {Assignment.MostProblems} problems.");
        }

        Form.Problems.Add(new ProblemField { Template = name, Points = DefaultPoints });
        return RedirectToDraft();
    }

    public IActionResult OnPostRedraw(int index)
    {
        ProblemAt(index).Preview++;
        return RedirectToDraft();
    }

    public IActionResult OnPostRemove(int index)
    {
        Form.Problems.Remove(ProblemAt(index));
        return RedirectToDraft();
    }

    public IActionResult OnPostRaise(int index)
    {
        var raised = ProblemAt(index);
        var lowered = ProblemAt(index - 1);
        Form.Problems[index - 1] = raised;
        Form.Problems[index] = lowered;
        return RedirectToDraft();
    }

    /// <summary>Saves the assignment.</summary>
    /// <param name="confirmed">The hash of the warning that the instructor has been shown and has accepted, if there is one.</param>
    /// <param name="replaces">The version that the instructor has been shown and has chosen to overwrite, if there is one.</param>
    [OnlyOnce]
    public async Task<IActionResult> OnPost(string? confirmed, string? replaces)
    {
        Form.Version = replaces ?? Form.Version;
        try
        {
            var yaml = AssignmentFormYaml.Write(Form, Existing?.Assignment);
            if (Existing is null)
            {
                return await SaveNewDraft(yaml);
            }

            await SaveChanges(Existing, yaml, confirmed);
            return RedirectWithNotice("The changes are saved.", PageLinks.Assignment(Existing.Id));
        }
        catch (InputException error)
        {
            // The faults' line numbers are left out, as they are those of YAML that the instructor never sees.
            var causes = error.Faults.Select(fault => Capitalised(fault.Cause));
            throw Refusal.Invalid(string.Join('\n', causes));
        }
    }

    protected override async Task FindAndAuthorise()
    {
        await base.FindAndAuthorise();
        Seat.Require(Role.Instructor);
        Existing = RouteData.Values["assignment"] is string id ? await Access.Assignment(Guid.Parse(id)) : null;
        var isInAnotherCourse = Existing is not null && Existing.Course.Id != Seat.Course.Id;
        if (isInAnotherCourse || Form.Problems.Count > Assignment.MostProblems)
        {
            throw Refusal.NotFound();
        }
    }

    protected override async Task LoadContent()
    {
        var catalogue = await courseTemplates.Catalogue(Seat);
        Topics = [.. GalleryTopics(catalogue).Index()];
        foreach (var (index, problem) in Form.Problems.Index())
        {
            var template = catalogue.Find(problem.Template ?? "", Existing?.Assignment, IsPublished) ?? throw Refusal.NotFound();
            var preview = problemViews.Preview(Seat, template, problem.Preview);
            Problems.Add(new BuilderProblem(index, problem, preview));
        }
    }

    private static IReadOnlyList<Topic> GalleryTopics(TemplateCatalogue catalogue)
    {
        if (catalogue.Own.Count == 0)
        {
            return Library.Topics;
        }

        var ownTemplates = catalogue.Own.Values.OrderBy(template => template.Name, StringComparer.Ordinal);
        return [new Topic("The course's own", [.. ownTemplates]), .. Library.Topics];
    }

    private static string Capitalised(string text)
    {
        var startsWithSmallLetter = text.Length > 0 && char.IsAsciiLetterLower(text[0]);
        return startsWithSmallLetter ? char.ToUpperInvariant(text[0]) + text[1..] : text;
    }

    private async Task<IActionResult> SaveNewDraft(string yaml)
    {
        var id = await editor.Create(Seat, yaml);
        TempData["Warning"] = await WarningOfDuplicate(id);
        return RedirectWithNotice("The draft is saved. Students see nothing until you publish it.", PageLinks.Assignment(id));
    }

    // A confirmation applies only to the warning that was shown.
    // The instructor may have edited the form again since then, so the change is first tried unconfirmed, and is forced only if it gives
    // the same warning.
    private async Task SaveChanges(AssignmentSeat seat, string yaml, string? confirmed)
    {
        try
        {
            await editor.Change(seat, yaml, EditConfirmation.Everything, Form.Version);
        }
        catch (Refusal warning) when (warning.Status == Refusal.Unconfirmed && Secrets.Hash(warning.Message) == confirmed)
        {
            await editor.Change(seat, yaml, EditConfirmation.None, Form.Version);
        }
    }

    // Going back to the builder after saving, and saving again, makes a second draft.
    // The instructor may want that, so it is allowed with a warning.
    private async Task<string?> WarningOfDuplicate(Guid savedId)
    {
        var assignments = await Access.Assignments(Seat);
        var drafts = assignments.Where(assignment => assignment.Row.Stage == Stage.Draft).ToList();
        var saved = drafts.Find(draft => draft.Id == savedId);
        if (saved is null)
        {
            return null;
        }

        var duplicate = drafts.Find(draft => draft != saved && TemplatesOf(draft).SequenceEqual(TemplatesOf(saved)));
        if (duplicate is null)
        {
            return null;
        }

        return $"This is a new draft. The earlier draft {Fault.Quote(duplicate.Assignment.Title)} has the same problems. "
            + "If you meant to replace it, delete that one.";
    }

    private static IEnumerable<string> TemplatesOf(AssignmentSeat draft) => draft.Assignment.Problems.Select(problem => problem.Reference);

    private LocalRedirectResult RedirectToDraft() => LocalRedirect(HistoryAddress);

    private ProblemField ProblemAt(int index) =>
        Form.Problems.ElementAtOrDefault(index) ?? throw Refusal.Invalid("That problem is no longer in the list.");
}
