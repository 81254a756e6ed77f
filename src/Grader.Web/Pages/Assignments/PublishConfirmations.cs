using Grader.Courses.Assignments;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;

namespace Grader.Web.Pages.Assignments;

/// <summary>What an instructor is asked before an assignment or its keys are shown to the class, or hidden from it.</summary>
internal static class PublishConfirmations
{
    public static Confirmation ForPublishing(PublishEffects effects) =>
        new("Publish this assignment?")
        {
            Warnings = [.. PublishingWarnings(effects)],
            Facts = [.. PublishingFacts(effects)],
            Choices = [new ConfirmationChoice("yes", effects.ReleasesAtOnce ? "Publish, and release the keys" : "Publish")],
        };

    public static Confirmation ForUnpublishing(bool keysHaveBeenOut, bool hasSeed)
    {
        var confirmation = new Confirmation("Unpublish this assignment?")
        {
            Facts = ["No one has submitted an answer. It becomes a draft again, which students cannot see and you can change freely."],
            Choices = [new ConfirmationChoice("yes", "Unpublish")],
        };
        if (!keysHaveBeenOut)
        {
            confirmation.Facts.Add(
                "Students keep their numbers for each problem that stays in its place. If you change the problems, print new sheets."
            );
        }
        else if (hasSeed)
        {
            confirmation.Warnings.Add(
                "Students may have seen their keys. The assignment has a fixed seed, so they keep their numbers unless you change it."
            );
        }
        else
        {
            confirmation.Warnings.Add(
                "Students may have seen their keys, so each will get new numbers. Sheets that are already printed will no longer match."
            );
        }

        return confirmation;
    }

    public static Confirmation ForReleasingKeys(KeyHold hold)
    {
        var confirmation = new Confirmation("Release the keys now?")
        {
            Facts = ["Every student will be able to see their keys and worked solutions at once."],
            Choices = [new ConfirmationChoice("yes", "Release the keys")],
        };
        if (hold.DroppedStudents.Count > 0)
        {
            var students = Wording.Some(hold.DroppedStudents);
            confirmation.Warnings.Add($"If these students were dropped by mistake, put them back first: {students}.");
        }

        return confirmation;
    }

    private static IEnumerable<string> PublishingWarnings(PublishEffects effects)
    {
        var due = PageText.Time(effects.DueAt);
        if (effects.Timing == Timing.Closed)
        {
            yield return $"The due time, {due}, has passed. Without an extension, no one can answer online.";
        }
        else if (effects.Timing == Timing.Late)
        {
            yield return $"The due time, {due}, has passed. Without an extension, all work counts as late.";
        }

        if (effects.ReleasesAtOnce)
        {
            yield return "Every student will get their keys and worked solutions at once.";
        }
    }

    private static IEnumerable<string> PublishingFacts(PublishEffects effects)
    {
        if (effects.RunningExtensions > 0)
        {
            yield return $"Extensions still apply, for {PageText.Count(effects.RunningExtensions, "student")}.";
        }

        var students = PageText.Count(effects.Students, "student");
        yield return effects.OpensAt is null
            ? $"The class of {students} will see it now."
            : $"The class of {students} will see it on {PageText.Time(effects.OpensAt)}.";

        if (effects.Timing == Timing.OnTime)
        {
            var due = PageText.Time(effects.DueAt);
            yield return effects.DueAt is null ? "It has no due time, so it never closes." : $"It is due on {due}.";
        }

        if (!effects.ReleasesAtOnce)
        {
            var release = PageText.Time(effects.ReleasesAt);
            yield return effects.ReleasesAt is null ? "Students never get their keys." : $"Students get their keys on {release}.";
        }

        yield return "Its problems are then fixed. You can unpublish it until someone submits an answer.";
    }
}
