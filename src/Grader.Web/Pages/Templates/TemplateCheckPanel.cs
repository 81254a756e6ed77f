using Grader.Courses.Data;
using Grader.Courses.Templates;

namespace Grader.Web.Pages.Templates;

/// <summary>What the editor shows of the check of a template's saved text.</summary>
internal sealed class TemplateCheckPanel(OwnTemplate template)
{
    /// <summary>With fewer different variants than this, the author is told that students may share one.</summary>
    private const int EnoughVariants = 300;

    /// <summary>Null until the check has a result.</summary>
    public CheckView? Check => template.Check;

    /// <summary>Whether the job that checks the template failed, as against finding faults in it.</summary>
    public bool JobFailed => template.Job is { State: JobState.Failed };

    public string JobLink => $"/jobs/{template.Job!.Id}";

    public Badge Status => JobFailed ? Badge.Of(JobState.Failed) : Badge.Of(Check);

    /// <summary>Set while the check is unfinished, to make the editor's script fetch this panel again.</summary>
    public string? WaitingFlag => Check is null && !JobFailed ? "yes" : null;

    public int ProgressDone => template.Job?.Done ?? 0;

    public int ProgressTotal => Math.Max(1, template.Job?.Total ?? 1);

    public bool HasCheckedVariants => Check is { Variants: > 0 };

    public bool HasFewVariants => Check is { Possible: < EnoughVariants };

    public string PossibleVariants => PageText.Count((int)Check!.Possible, "different variant");
}
