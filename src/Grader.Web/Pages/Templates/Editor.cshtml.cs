using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Templates;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Templates;

/// <summary>
/// Where an instructor edits a template's text beside its preview. Without script, a button brings the preview up to date.
/// </summary>
internal sealed class EditorPage(Access access, CourseTemplates courseTemplates, TemplateChecker checker) : CoursePageBase(access)
{
    private const string StarterSource = """
        format: 1
        title: Rod in tension

        params:
          P: { from: 10 kN, to: 40 kN, step: 0.5 kN }
          L: { from: 0.8 m, to: 2 m, step: 0.05 m }
          d: { from: 16 mm, to: 30 mm, step: 1 mm }
          mat: { material: [steel, aluminium] }

        model:
          joints: { A: 0, B: L }
          members:
            AB: { joints: [A, B], material: mat, diameter: d }
          supports: { A: fixed }
          loads:
            - { at: B, fx: P }

        statement: |
          A rod of {{mat}} ($E$ = {{mat.E}}) is fixed at $A$ and pulled at $B$.

        parts:
          stress: { ask: Normal stress, value: stress(AB), unit: MPa }
          delta: { ask: Elongation, value: elongation(AB), unit: mm }

        """;

    private const int FirstSeed = 1;

    /// <summary>Null for one that has not been saved.</summary>
    private OwnTemplate? stored;

    public string Source { get; private set; } = "";

    /// <summary>Which variant the preview shows.</summary>
    public int Seed { get; private set; } = FirstSeed;

    public TemplatePreview Preview { get; private set; } = null!;

    public bool IsNew => stored is null;

    public string Title => stored?.Name ?? "New template";

    /// <summary>The revision on which the text in the editor is based.</summary>
    public string Revision => Typed("revision") ?? $"{stored?.Revision ?? CourseTemplates.UnsavedRevision}";

    public string NewName => Typed("name") ?? SuggestedName;

    /// <summary>Null for a template that has not been saved.</summary>
    public TemplateCheckPanel? CheckPanel => stored is null ? null : new TemplateCheckPanel(stored);

    /// <summary>The name of the template from which a new one starts, if there is one.</summary>
    private string? OriginalName => Request.Query["from"].FirstOrDefault();

    private string SuggestedName => string.IsNullOrEmpty(OriginalName) ? "" : $"my-{OriginalName}";

    public IActionResult OnGetCheck() => Partial("_Check", CheckPanel ?? throw Refusal.NotFound());

    public IActionResult OnPostPreview() => Page();

    public void OnPostRedraw() => Seed++;

    /// <summary>The preview alone, which the script asks for as the author types.</summary>
    public async Task<IActionResult> OnPostLive() => Partial("_Preview", await checker.Preview(Seat, Source, Seed));

    [OnlyOnce]
    public async Task<IActionResult> OnPost(string? name, int revision)
    {
        var savedName = stored?.Name ?? name?.Trim();
        await courseTemplates.Save(Seat, savedName, Source, revision);
        return RedirectWithNotice("It is saved.", $"{CoursePath}/templates/{savedName}/edit");
    }

    protected override async Task FindAndAuthorise()
    {
        await base.FindAndAuthorise();
        Seat.Require(Role.Instructor);
        stored = RouteData.Values["name"] is string name ? await courseTemplates.Get(Seat, name) : null;
        Source = await SourceToEdit();
        Seed = int.TryParse(Typed("seed"), out var seed) ? seed : FirstSeed;
    }

    protected override async Task LoadContent() => Preview = await checker.Preview(Seat, Source, Seed);

    private async Task<string> SourceToEdit()
    {
        if (Typed("source") is { } typed)
        {
            return typed.ReplaceLineEndings("\n");
        }

        if (stored is not null)
        {
            return stored.Source;
        }

        return string.IsNullOrEmpty(OriginalName) ? StarterSource : await courseTemplates.Source(Seat, OriginalName);
    }
}
