using Grader.Courses.Accounts;
using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Deadlines;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Courses.Templates;
using Grader.Generation.Handouts;
using Grader.Input;
using Grader.Problems;
using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Assignments;

/// <summary>Which effects of an edit must be confirmed before it is saved.</summary>
internal enum EditConfirmation
{
    /// <summary>Nothing needs confirming, because the instructor has confirmed the edit already.</summary>
    None,

    /// <summary>Only effects on keys and scores need confirming. The API uses this.</summary>
    KeysAndScores,
    Everything,
}

/// <summary>Makes, changes and deletes assignments.</summary>
internal sealed class AssignmentEditor(
    CourseDb db,
    EditEffects effects,
    DeadlineExtensions extensions,
    CourseTemplates courseTemplates,
    ChangeLog log
)
{
    /// <summary>A hash of the assignment's text, by which an edit says which text it began from.</summary>
    public static string VersionOf(AssignmentRow row) => Secrets.Hash(row.Source);

    public async Task<Guid> Create(Seat seat, string source)
    {
        var catalogue = await courseTemplates.Catalogue(seat);
        var id = Add(seat, source, catalogue);
        await db.SaveChangesAsync();
        return id;
    }

    /// <summary>Makes a draft. The caller saves.</summary>
    public Guid Add(Seat seat, string source, TemplateCatalogue catalogue, Guid? copyOf = null)
    {
        seat.Require(Role.Instructor);
        var row = new AssignmentRow
        {
            CourseId = seat.Course.Id,
            Source = source,
            Templates = AssignmentTexts.TemplatesOf(catalogue.ReadAssignment(source)),
            Secret = ClassDrawer.NewSecret(),
            CopyOf = copyOf,
        };
        db.Add(row);
        return row.Id;
    }

    /// <summary>
    /// Replaces an assignment's text. Once the assignment is published, the settings that decide variants and marks cannot change.
    /// </summary>
    /// <param name="version">The <see cref="VersionOf"/> of the text that was edited, or null to overwrite any version.</param>
    public async Task Change(AssignmentSeat seat, string source, EditConfirmation confirmation, string? version)
    {
        seat.Require(Role.Instructor);
        var isFixed = await IsFixed(seat);
        var catalogue = await courseTemplates.Catalogue(seat);
        var after = catalogue.ReadAssignment(source, seat.Assignment, isFixed);
        var differences = AssignmentDifferences.Between(seat.Assignment, after);
        if (version is not null && version != VersionOf(seat.Row) && differences.Count > 0)
        {
            throw Outdated(differences);
        }

        if (isFixed)
        {
            RequireSameMarking(seat.Assignment, after);
        }

        var consequences = await effects.OnKeysAndScores(seat, after);
        var affectsKeysOrScores = consequences.Count > 0;
        consequences.AddRange(effects.OnAccess(seat, after));
        var mustAsk = confirmation switch
        {
            EditConfirmation.None => false,
            EditConfirmation.KeysAndScores => affectsKeysOrScores,
            _ => consequences.Count > 0,
        };
        if (mustAsk)
        {
            throw new Refusal(Refusal.Unconfirmed, $"{string.Join(' ', consequences)} Nothing was saved: confirm it if you mean it.");
        }

        if (differences.Count > 0)
        {
            var heading = seat.Row.Stage == Stage.Draft ? "Edited the draft." : "Edited the published assignment.";
            string[] lines = [heading, .. differences.Select(difference => difference.ToString()), .. consequences];
            log.RecordAndNoteScores(seat, string.Join('\n', lines), replaced: seat.Row.Source);
        }

        await extensions.RememberRelease(seat);
        await RescaleOverrides(seat, after);
        seat.Row.Source = source;
        seat.Row.Templates = AssignmentTexts.TemplatesOf(after);
        seat.Row.Revision++;
        await db.SaveOrRefuse();
    }

    public async Task Delete(AssignmentSeat seat)
    {
        seat.Require(Role.Instructor);
        if (await IsFixed(seat))
        {
            throw Refusal.Conflict("Only a draft can be deleted.");
        }

        // A draft has these rows if it has been published before, or if publishing it failed.
        db.RemoveRange(await db.Jobs.Where(job => job.AssignmentId == seat.Id).ToListAsync());
        db.RemoveRange(await db.Variants.Where(variant => variant.AssignmentId == seat.Id).ToListAsync());
        db.RemoveRange(await db.Extensions.Where(extension => extension.AssignmentId == seat.Id).ToListAsync());
        db.RemoveRange(await db.Adjustments.Where(adjustment => adjustment.AssignmentId == seat.Id).ToListAsync());
        db.Remove(seat.Row);
        log.Record(
            new Seat(seat.Course, seat.Member),
            $"Deleted the draft {Fault.Quote(seat.Assignment.Title)}.",
            replaced: seat.Row.Source
        );
        await db.SaveOrRefuse();
    }

    private static Refusal Outdated(List<SettingDifference> differences)
    {
        var lines = differences.Select(difference => $"{difference.Setting} is now {difference.Before}, and you have {difference.After}.");
        return new Refusal(
            Refusal.Outdated,
            $"Someone has changed this assignment since you opened it, so nothing was saved.\n{string.Join('\n', lines)}"
        );
    }

    private static void RequireSameMarking(Assignment before, Assignment after)
    {
        var sameProblems = after.Problems.Select(p => p.Reference).SequenceEqual(before.Problems.Select(p => p.Reference));
        if (!sameProblems || after.Seed != before.Seed || after.Tolerance != before.Tolerance || after.DecimalMark != before.DecimalMark)
        {
            throw Refusal.Conflict(
                "The problems, seed, tolerance and decimal mark cannot change once the assignment is published. A regrade can change a tolerance or correct a template."
            );
        }

        var sameCredit = after.Credit.OrderBy(share => share.Key).SequenceEqual(before.Credit.OrderBy(share => share.Key));
        var wasWithheld = before.Feedback == Feedback.None;
        var isWithheld = after.Feedback == Feedback.None;
        if (!sameCredit || wasWithheld != isWithheld)
        {
            throw Refusal.Conflict(
                "The credit for mistakes, and whether marks are withheld, cannot change once the assignment is published."
            );
        }
    }

    // Published assignments are fixed, and so are drafts with submissions. A draft has a submission only if an answer arrived at
    // the moment when the assignment was unpublished.
    private async Task<bool> IsFixed(AssignmentSeat seat) => seat.Row.Stage != Stage.Draft || await db.HasWork(seat.Id);

    /// <summary>When a problem's points change, scales each overridden score in proportion, as every other score is scaled.</summary>
    private async Task RescaleOverrides(AssignmentSeat seat, Assignment after)
    {
        var overrides = await db.Adjustments.Where(a => a.AssignmentId == seat.Id && a.Problem != Adjustment.Excusal).ToListAsync();
        foreach (var adjustment in overrides)
        {
            var oldPoints = seat.Problem(adjustment.Problem).Points;
            var newPoints = after.Problems[adjustment.Problem - 1].Points;
            if (newPoints != oldPoints)
            {
                adjustment.Points = oldPoints > 0 ? adjustment.Points * newPoints / oldPoints : 0;
            }
        }
    }
}
