using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

/// <summary>A template's text beside its preview. Without script, a button brings the preview up to date.</summary>
internal sealed class EditorPage(Access access, TemplateShelf shelf, TemplateTrials trials) : CoursePageBase(access)
{
    private const string Starter = """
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

    /// <summary>Null for one that has not been saved.</summary>
    public OwnTemplate? Stored { get; private set; }

    public string Source { get; private set; } = "";

    public int Seed { get; private set; } = 1;

    public TemplatePreview Preview { get; private set; } = null!;

    public IActionResult OnGetCheck() => Partial("_Check", Stored ?? throw Refusal.NotFound());

    public IActionResult OnPostPreview() => Page();

    public void OnPostRedraw() => Seed++;

    public async Task<IActionResult> OnPostLive() => Partial("_Preview", await trials.Preview(Seat, Source, Seed));

    [OnlyOnce]
    public async Task<IActionResult> OnPost(string? name, int revision)
    {
        name = Stored?.Name ?? name?.Trim();
        await shelf.Save(Seat, name, Source, revision);
        return Done("It is saved.", $"/courses/{Seat.Course.Id}/templates/{name}/edit");
    }

    protected override async Task Enter()
    {
        await base.Enter();
        Seat.Require(Role.Instructor);
        Stored = RouteData.Values["name"] is string name ? await shelf.Get(Seat, name) : null;
        Source = Typed("source")?.ReplaceLineEndings("\n")
            ?? Stored?.Source
            ?? (Request.Query["from"].FirstOrDefault() is { Length: > 0 } from ? await shelf.Source(Seat, from) : Starter);
        Seed = int.TryParse(Typed("seed"), out var seed) ? seed : 1;
    }

    protected override async Task Load() => Preview = await trials.Preview(Seat, Source, Seed);
}
