using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Problems;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Caching.Memory;

namespace Grader.Web;

/// <summary>The whole draft travels in the form, so it works without script and nothing is stored until it is saved.</summary>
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

    public void OnGet() => Form = Existing is null ? new() : AssignmentForm.Of(Existing.Assignment);

    /// <summary>Shows a draft that the browser kept.</summary>
    public IActionResult OnPostRestore() => Page();

    public void OnPostAdd(string? name) => Form.Problems.Add(new ProblemField { Template = name, Points = "10" });

    public void OnPostRedraw(int index) => At(index).Preview++;

    public void OnPostRemove(int index) => Form.Problems.Remove(At(index));

    public void OnPostRaise(int index) => (Form.Problems[index - 1], Form.Problems[index]) = (At(index), At(index - 1));

    public async Task<IActionResult> OnPost(bool confirmed)
    {
        try
        {
            var yaml = Form.ToYaml(Existing?.Assignment);
            if (Existing is null)
            {
                return Done(
                    "The draft is saved. Students see nothing until you publish it.",
                    $"/assignments/{await editor.Create(Seat, yaml)}"
                );
            }

            await editor.Change(Existing, yaml, careful: !confirmed);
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

    private ProblemField At(int index) =>
        Form.Problems.ElementAtOrDefault(index) ?? throw Refusal.Invalid("That problem is no longer in the list.");
}
