using Grader.Courses.Accounts;
using Grader.Courses.Assignments;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;
using Grader.Courses.People;
using Microsoft.AspNetCore.Mvc;

namespace Grader.Web.Pages.Assignments;

/// <summary>Lists an assignment's extensions, and lets an instructor grant and withdraw them.</summary>
internal sealed class ExtensionsPage(Access access, DeadlineExtensions extensions, ExtensionEditor editor, CourseEditor courses)
    : AssignmentPageBase(access)
{
    private const string HoldKeys = "hold";
    private const string ReleaseKeys = "release";

    private static readonly ActionWords Granting = new(
        Question: "Grant the extension?",
        Button: "Grant the extension",
        HoldingKeys: "Grant the extension, and hold the keys",
        ReleasingKeys: "Grant the extension, and release the keys"
    );

    private static readonly ActionWords Withdrawing = new(
        Question: "Withdraw the extension?",
        Button: "Withdraw the extension",
        HoldingKeys: "Withdraw the extension, and hold the keys",
        ReleasingKeys: "Withdraw the extension, and release the keys"
    );

    [BindProperty(Name = "students")]
    public List<string> ChosenIds { get; set; } = [];

    public List<ExtensionView> Granted { get; private set; } = [];

    public List<MemberView> Students { get; private set; } = [];

    public bool KeysAreOut { get; private set; }

    public string GrantedNote =>
        Granted.Count == 0 ? "No one has an extension." : "No one gets the keys until the last extension has run out.";

    public static string NoteOn(ExtensionView extension)
    {
        var time = PageText.Time(extension.DueAt);
        return extension.Dropped ? $"Due {time}. This student has been dropped." : $"Due {time}";
    }

    public bool IsChosen(MemberView student) => ChosenIds.Contains(student.StudentId!);

    [OnlyOnce]
    public Task<IActionResult> OnPost(string? due, string? choice) =>
        SetDueTime(due ?? "", choice, Granting, $"Granted to {PageText.Count(ChosenIds.Count, "student")}.");

    [OnlyOnce]
    public Task<IActionResult> OnPostWithdraw(string? choice) => SetDueTime(due: null, choice, Withdrawing, "The extension is withdrawn.");

    protected override async Task LoadContent()
    {
        Granted = await extensions.List(Seat);
        KeysAreOut = await extensions.KeysAreOut(Seat);
        var members = await courses.Members(Seat);
        Students = members.FindAll(member => member is { Role: Role.Student, Dropped: false });
    }

    /// <summary>Gives the chosen students a due time of their own, or withdraws it if <paramref name="due"/> is null.</summary>
    private async Task<IActionResult> SetDueTime(string? due, string? choice, ActionWords words, string notice)
    {
        var effects = await editor.Effects(Seat, ChosenIds, due);
        var confirmation = ConfirmationOf(effects, words);
        if (effects.Any && !IsAnswered(confirmation))
        {
            return Ask(confirmation);
        }

        await editor.Grant(Seat, ChosenIds, due, mayReleaseKeys: choice == ReleaseKeys);
        return RedirectWithNotice(notice);
    }

    private static Confirmation ConfirmationOf(ExtensionEffects effects, ActionWords words)
    {
        var confirmation = new Confirmation(words.Question);
        var warnings = confirmation.Warnings;
        if (effects.Stopped.Count > 0)
        {
            warnings.Add($"These students can answer now, and would be stopped at once: {Wording.Some(effects.Stopped)}.");
        }

        if (effects.Shortened.Count > 0)
        {
            warnings.Add($"This takes time away from students who have a longer extension: {Wording.Some(effects.Shortened)}.");
        }

        if (effects.Reopened.Count > 0)
        {
            warnings.Add($"These students could answer again, although they may have seen their keys: {Wording.Some(effects.Reopened)}.");
            confirmation.Facts.Add("Everyone's keys are hidden until the extension ends.");
            confirmation.Facts.Add("You can give a student new numbers from the gradebook.");
        }

        if (effects.MadeLate.Count > 0)
        {
            warnings.Add($"Work that these students have submitted would count as late: {Wording.Some(effects.MadeLate)}.");
        }

        if (effects.EndsHoldOnKeys)
        {
            warnings.Add("The keys wait for nothing else. If you release them, every student can see their keys and solutions at once.");
            confirmation.Choices.Add(new ConfirmationChoice(HoldKeys, words.HoldingKeys));
            confirmation.Choices.Add(new ConfirmationChoice(ReleaseKeys, words.ReleasingKeys));
        }
        else
        {
            confirmation.Choices.Add(new ConfirmationChoice(HoldKeys, words.Button));
        }

        return confirmation;
    }

    /// <summary>A confirmation's heading and the labels of its buttons.</summary>
    private sealed record ActionWords(string Question, string Button, string HoldingKeys, string ReleasingKeys);
}
