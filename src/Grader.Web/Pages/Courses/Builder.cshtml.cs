using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Problems;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Caching.Memory;

namespace Grader.Web;

/// <summary>
/// The whole draft travels in the form, and between steps in the page's address. So it works without script, Back undoes a step,
/// and nothing is stored until it is saved.
/// </summary>
internal sealed partial class BuilderPage(
    Access access,
    AssignmentEditor editor,
    Workbook workbook,
    TemplateShelf shelf,
    IMemoryCache cache
) : CoursePageBase(access)
{
    [BindProperty(Name = "")]
    public AssignmentForm Form { get; set; } = new();

    public AssignmentSeat? Existing { get; private set; }

    public bool IsPublished => Existing is { Row.Stage: not Stage.Draft };

    public List<ProblemView> Previews { get; private set; } = [];

    public IReadOnlyList<Topic> Topics { get; private set; } = [];

    /// <summary>A template's card in the gallery is the same for everyone, so it is kept.</summary>
    public ProblemView Sample(Template template) => cache.GetOrCreate(template, entry =>
        {
            entry.SlidingExpiration = TimeSpan.FromDays(1);
            return workbook.Preview(Seat, template, 1);
        })!;

    /// <summary>Whether the form shows what is saved, with no step taken yet.</summary>
    public bool IsFresh { get; private set; }

    public override string Address => $"{Request.Path}?draft={PackedForm.Pack(Form)}";

    public void OnGet(string? draft)
    {
        IsFresh = draft is null;
        if (draft is not null)
        {
            Form = PackedForm.Unpack(draft);
        }
        else if (Existing is not null)
        {
            Form = AssignmentForm.Of(Existing.Assignment);
            Form.Version = AssignmentEditor.VersionOf(Existing.Row);
        }
    }

    /// <summary>Shows a draft that the browser kept.</summary>
    public IActionResult OnPostRestore() => LocalRedirect(Address);

    public IActionResult OnPostAdd(string? name)
    {
        if (Form.Problems.Count == Assignment.MostProblems)
        {
            throw Refusal.Invalid($"An assignment has at most {Assignment.MostProblems} problems.");
        }

        Form.Problems.Add(new ProblemField { Template = name, Points = "10" });
        return LocalRedirect(Address);
    }

    public IActionResult OnPostRedraw(int index)
    {
        At(index).Preview++;
        return LocalRedirect(Address);
    }

    public IActionResult OnPostRemove(int index)
    {
        Form.Problems.Remove(At(index));
        return LocalRedirect(Address);
    }

    public IActionResult OnPostRaise(int index)
    {
        var raised = At(index);
        Form.Problems[index] = At(index - 1);
        Form.Problems[index - 1] = raised;
        return LocalRedirect(Address);
    }

    /// <param name="confirmed">The hash of the warning that the instructor has been shown and has accepted, if there is one.</param>
    /// <param name="replaces">The version that the instructor has been shown and has chosen to overwrite, if there is one.</param>
    [OnlyOnce]
    public async Task<IActionResult> OnPost(string? confirmed, string? replaces)
    {
        Form.Version = replaces ?? Form.Version;
        try
        {
            var yaml = Form.ToYaml(Existing?.Assignment);
            if (Existing is null)
            {
                var id = await editor.Create(Seat, yaml);
                TempData["Warning"] = await WarningOfTwin(id);
                return Done("The draft is saved. Students see nothing until you publish it.", $"/assignments/{id}");
            }

            await Change(Existing, yaml, confirmed);
            return Done("The changes are saved.", $"/assignments/{Existing.Id}");
        }
        catch (InputException error)
        {
            // The lines are those of YAML that the instructor never sees.
            throw Refusal.Invalid(
                string.Join(
                    '\n',
                    error.Faults.Select(fault => FirstLetter().Replace(fault.Cause, letter => letter.Value.ToUpperInvariant()))
                )
            );
        }
    }

    protected override async Task Enter()
    {
        await base.Enter();
        Seat.Require(Role.Instructor);
        Existing = RouteData.Values["assignment"] is string id ? await Access.Assignment(Guid.Parse(id)) : null;
        if (Existing is not null && Existing.Course.Id != Seat.Course.Id || Form.Problems.Count > Assignment.MostProblems)
        {
            throw Refusal.NotFound();
        }
    }

    protected override async Task Load()
    {
        var catalogue = await shelf.Catalogue(Seat);
        Topics =
        [
            .. catalogue.Own.Count > 0
                ? [new Topic("The course's own", [.. catalogue.Own.Values.OrderBy(t => t.Name, StringComparer.Ordinal)])]
                : Array.Empty<Topic>(),
            .. Library.Topics,
        ];
        Previews = Form.Problems.ConvertAll(problem =>
            workbook.Preview(
                Seat,
                catalogue.Find(problem.Template ?? "", Existing?.Assignment, IsPublished) ?? throw Refusal.NotFound(),
                problem.Preview
            )
        );
    }

    [GeneratedRegex("^[a-z]")]
    private static partial Regex FirstLetter();

    // A confirmation holds only for the warning that was shown. The form may have been edited further under it.
    private async Task Change(AssignmentSeat seat, string yaml, string? confirmed)
    {
        try
        {
            await editor.Change(seat, yaml, Caution.Everything, Form.Version);
        }
        catch (Refusal warning) when (warning.Status == Refusal.Unconfirmed && Secrets.Hash(warning.Message) == confirmed)
        {
            await editor.Change(seat, yaml, Caution.None, Form.Version);
        }
    }

    // Going back to the builder after saving, and saving again, makes a second draft. That may be meant, so it is only pointed out.
    private async Task<string?> WarningOfTwin(Guid id)
    {
        static IEnumerable<string> Problems(AssignmentSeat draft) => draft.Assignment.Problems.Select(problem => problem.Reference);
        var drafts = (await Access.Assignments(Seat)).Where(other => other.Row.Stage == Stage.Draft).ToList();
        var saved = drafts.Find(draft => draft.Id == id);
        var twin = drafts.Find(draft => saved is not null && draft != saved && Problems(draft).SequenceEqual(Problems(saved)));
        return twin is null
            ? null
            : $"This is a new draft. The earlier draft {Fault.Quote(twin.Assignment.Title)} has the same problems. "
                + "If you meant to replace it, delete that one.";
    }

    private ProblemField At(int index) =>
        Form.Problems.ElementAtOrDefault(index) ?? throw Refusal.Invalid("That problem is no longer in the list.");
}
