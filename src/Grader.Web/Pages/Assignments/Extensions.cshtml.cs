using Microsoft.AspNetCore.Mvc;

namespace Grader.Web;

internal sealed class ExtensionsPage(Access access, Extensions extensions, ExtensionEditor editor, CourseBook book) : AssignmentPage(access)
{
    private const string ReleaseKeys = "release";

    [BindProperty(Name = "students")]
    public List<string> Chosen { get; set; } = [];

    public List<ExtensionView> Granted { get; private set; } = [];

    public List<MemberView> Students { get; private set; } = [];

    public bool KeysAreOut { get; private set; }

    [OnlyOnce]
    public Task<IActionResult> OnPost(string? due, string? choice) =>
        Change(due ?? "", choice, "Grant the extension", $"Granted to {Show.Count(Chosen.Count, "student")}.");

    [OnlyOnce]
    public Task<IActionResult> OnPostWithdraw(string? choice) =>
        Change(null, choice, "Withdraw the extension", "The extension is withdrawn.");

    protected override async Task Load()
    {
        (Granted, KeysAreOut) = (await extensions.List(Seat), await extensions.KeysAreOut(Seat));
        Students = (await book.Members(Seat)).FindAll(member => member is { Role: Role.Student, Dropped: false });
    }

    private static Question About(ExtensionEffects effects, string action)
    {
        var question = new Question($"{action}?");
        if (effects.Stopped.Count > 0)
        {
            question.Warnings.Add($"These students can answer now, and would be stopped at once: {Wording.Some(effects.Stopped)}.");
        }

        if (effects.Shortened.Count > 0)
        {
            question.Warnings.Add($"This takes time away from students who have a longer extension: {Wording.Some(effects.Shortened)}.");
        }

        if (effects.Reopened.Count > 0)
        {
            var students = Wording.Some(effects.Reopened);
            question.Warnings.Add($"These students could answer again, although they may have seen their keys: {students}.");
            question.Facts.Add("Everyone's keys are hidden until the extension ends.");
            question.Facts.Add("You can give a student new numbers from the gradebook.");
        }

        if (effects.MadeLate.Count > 0)
        {
            question.Warnings.Add($"Work that these students have handed in would count as late: {Wording.Some(effects.MadeLate)}.");
        }

        if (effects.EndsHoldOnKeys)
        {
            question.Warnings.Add(
                "The keys wait for nothing else. If you release them, every student can see their keys and solutions at once."
            );
            question.Choices.Add(new Choice("hold", $"{action}, and hold the keys"));
            question.Choices.Add(new Choice(ReleaseKeys, $"{action}, and release the keys"));
        }
        else
        {
            question.Choices.Add(new Choice("hold", action));
        }

        return question;
    }

    private async Task<IActionResult> Change(string? due, string? choice, string action, string notice)
    {
        var effects = await editor.Effects(Seat, Chosen, due);
        var question = About(effects, action);
        if (effects.Any && !IsAnswered(question))
        {
            return Ask(question);
        }

        await editor.Grant(Seat, Chosen, due, mayReleaseKeys: choice == ReleaseKeys);
        return Done(notice);
    }
}
