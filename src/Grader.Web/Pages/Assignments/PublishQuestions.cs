namespace Grader.Web;

/// <summary>What an instructor is asked before an assignment or its keys are shown to the class, or hidden from it.</summary>
internal static class PublishQuestions
{
    public static Question Publish(PublishOutlook outlook)
    {
        var question = new Question("Publish this assignment?");
        if (outlook.Timing == Timing.Closed)
        {
            question.Warnings.Add($"The due time, {Show.Time(outlook.DueAt)}, has passed. Without an extension, no one can answer online.");
        }
        else if (outlook.Timing == Timing.Late)
        {
            question.Warnings.Add($"The due time, {Show.Time(outlook.DueAt)}, has passed. Without an extension, all work counts as late.");
        }

        if (outlook.RunningExtensions > 0)
        {
            question.Facts.Add($"Extensions still apply, for {Show.Count(outlook.RunningExtensions, "student")}.");
        }

        if (outlook.ReleasesAtOnce)
        {
            question.Warnings.Add("Every student will get their keys and worked solutions at once.");
        }

        var students = Show.Count(outlook.Students, "student");
        question.Facts.Add(
            outlook.OpensAt is null
                ? $"The class of {students} will see it now."
                : $"The class of {students} will see it on {Show.Time(outlook.OpensAt)}."
        );
        if (outlook.Timing == Timing.OnTime)
        {
            question.Facts.Add(
                outlook.DueAt is null ? "It has no due time, so it never closes." : $"It is due on {Show.Time(outlook.DueAt)}."
            );
        }

        if (!outlook.ReleasesAtOnce)
        {
            question.Facts.Add(
                outlook.ReleasesAt is null
                    ? "Students never get their keys."
                    : $"Students get their keys on {Show.Time(outlook.ReleasesAt)}."
            );
        }

        question.Facts.Add("Its problems are then fixed. You can unpublish it until someone hands in an answer.");
        question.Choices.Add(new Choice("yes", outlook.ReleasesAtOnce ? "Publish, and release the keys" : "Publish"));
        return question;
    }

    public static Question Unpublish(bool keysHaveBeenOut, bool hasSeed)
    {
        var question = new Question("Unpublish this assignment?")
        {
            Facts = ["No one has handed in an answer. It becomes a draft again, which students cannot see and you can change freely."],
            Choices = [new Choice("yes", "Unpublish")],
        };
        if (!keysHaveBeenOut)
        {
            question.Facts.Add(
                "Students keep their numbers for each problem that stays in its place. If you change the problems, print new sheets."
            );
        }
        else if (hasSeed)
        {
            question.Warnings.Add(
                "Students may have seen their keys. The assignment has a fixed seed, so they keep their numbers unless you change it."
            );
        }
        else
        {
            question.Warnings.Add(
                "Students may have seen their keys, so each will get new numbers. Sheets that are already printed will no longer match."
            );
        }

        return question;
    }

    public static Question Release(KeyHold hold)
    {
        var question = new Question("Release the keys now?")
        {
            Facts = ["Every student will be able to see their keys and worked solutions at once."],
            Choices = [new Choice("yes", "Release the keys")],
        };
        if (hold.DroppedStudents.Count > 0)
        {
            question.Warnings.Add($"If these students were dropped by mistake, put them back first: {Wording.Some(hold.DroppedStudents)}.");
        }

        return question;
    }

    public static string WhyHeld(KeyHold hold)
    {
        var held = $"No one in the class can answer any more, but the keys are held until {Show.Time(hold.Until)}.";
        return hold.DroppedStudents.Count == 0
            ? $"{held} They were waiting for an extension that has been withdrawn."
            : $"{held} They wait for the extensions of these dropped students: {Wording.Some(hold.DroppedStudents)}.";
    }
}
