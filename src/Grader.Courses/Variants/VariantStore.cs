using System.Text.Json;
using Grader.Courses.Data;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Generation;
using Grader.Generation.Handouts;
using Grader.Generation.Variants;
using Grader.Problems;
using Grader.Rendering;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Grader.Courses.Variants;

/// <summary>
/// Stores each student's variants. A missing variant is drawn when it is first needed, so a student who enrols late needs no special step.
/// </summary>
internal sealed class VariantStore(CourseDb db, Typesetter typesetter, VariantStore.Recent recent)
{
    private const int StudentsInQuery = 500;
    private const int StudentsInMemory = 20;
    private const int MostRedraws = 20;

    public async Task<Variant> For(AssignmentSeat seat, CourseMember student, Problem problem)
    {
        var cacheKey = (seat.Id, seat.Row.Revision, student.Id, problem.Number);
        if (recent.Get<Variant>(cacheKey) is { } cached)
        {
            return cached;
        }

        var variant = await ReadOrDraw(seat, student, problem);
        return recent.Set(cacheKey, variant, new MemoryCacheEntryOptions { Size = 1, SlidingExpiration = TimeSpan.FromMinutes(30) });
    }

    /// <summary>Each student's variants, in the order of the students. A draft's variants are only a preview, and are not stored.</summary>
    public async Task<List<Homework>> For(AssignmentSeat seat, IEnumerable<CourseMember> students)
    {
        var homework = new List<Homework>();
        foreach (var batch in students.Chunk(StudentsInQuery))
        {
            List<VariantRow> rows;
            do
            {
                rows = await StoredRows(seat, batch);
            } while (!await TryComplete(seat, batch, rows));

            var byStudent = rows.OrderBy(row => row.Problem).ToLookup(row => row.MemberId, row => Restore(seat, row));
            homework.AddRange(batch.Select(student => new Homework(student.ToStudent(), [.. byStudent[student.Id]], !student.Dropped)));
        }

        return homework;
    }

    /// <summary>
    /// Each student's variants, read for a few students at a time, so that the whole class's are never in memory at once.
    /// </summary>
    public async IAsyncEnumerable<(CourseMember Student, Homework Homework)> Each(AssignmentSeat seat, IEnumerable<CourseMember> students)
    {
        foreach (var batch in students.Chunk(StudentsInMemory))
        {
            foreach (var pair in batch.Zip(await For(seat, batch)))
            {
                yield return pair;
            }
        }
    }

    public async Task<Classwork> ForClass(AssignmentSeat seat, IEnumerable<CourseMember> students) =>
        new(seat.Assignment, "", await For(seat, students));

    /// <summary>Gives a student other numbers for a problem. The caller saves.</summary>
    /// <returns>The variant that is replaced, as it was stored.</returns>
    public async Task<string> Redraw(AssignmentSeat seat, CourseMember student, Problem problem)
    {
        var old = await CompleteAndRead(seat, student, problem);
        var oldFingerprint = TemplateCheck.Fingerprint(old);
        var row = (await db.Variants.FindAsync(seat.Id, student.Id, problem.Number))!;
        for (var tries = 0; tries < MostRedraws; tries++)
        {
            var fresh = Draw(seat, ClassDrawer.NewSecret(), student, problem);
            if (TemplateCheck.Fingerprint(fresh) != oldFingerprint)
            {
                var replaced = row.Json;
                row.Json = Json(fresh);
                return replaced;
            }
        }

        throw Refusal.Conflict("This problem has no other numbers to draw.");
    }

    private static string Json(Variant variant) => JsonSerializer.Serialize(StoredVariant.Of(variant, 0), StoredVariant.Options);

    private static StoredVariant Stored(VariantRow row) => JsonSerializer.Deserialize<StoredVariant>(row.Json, StoredVariant.Options)!;

    private static Variant Restore(AssignmentSeat seat, VariantRow row) => Stored(row).Restore(seat.Problem(row.Problem).Template);

    private static bool AwaitsRegrade(AssignmentSeat seat, VariantRow row) => row.Marking < seat.Row.Regrade(row.Problem).Marking;

    private async Task<Variant> ReadOrDraw(AssignmentSeat seat, CourseMember student, Problem problem)
    {
        if (seat.Row.Stage != Stage.Draft)
        {
            var row = await db.Compiled.Variant(db, seat.Id, student.Id, problem.Number);
            if (row is not null && !AwaitsRegrade(seat, row))
            {
                return Restore(seat, row);
            }
        }

        return await CompleteAndRead(seat, student, problem);
    }

    /// <summary>Brings all of a student's variants up to date, and returns one of them.</summary>
    private async Task<Variant> CompleteAndRead(AssignmentSeat seat, CourseMember student, Problem problem)
    {
        var homework = await For(seat, [student]);
        return homework[0].Variants[problem.Number - 1];
    }

    private async Task<List<VariantRow>> StoredRows(AssignmentSeat seat, CourseMember[] students)
    {
        // A draft's stored variants date from before it was unpublished, and may belong to other problems.
        if (seat.Row.Stage == Stage.Draft)
        {
            return [];
        }

        var ids = students.Select(student => student.Id).ToList();
        return await db.Variants.AsNoTracking().Where(v => v.AssignmentId == seat.Id && ids.Contains(v.MemberId)).ToListAsync();
    }

    private List<VariantRow> DrawMissing(AssignmentSeat seat, CourseMember[] students, List<VariantRow> rows)
    {
        var secret = seat.Assignment.Seed ?? seat.Row.Secret;
        var stored = rows.Select(row => (row.MemberId, row.Problem)).ToHashSet();
        var drawn = new List<VariantRow>();
        foreach (var student in students)
        {
            var missing = seat.Assignment.Problems.Where(problem => !stored.Contains((student.Id, problem.Number)));
            foreach (var problem in missing)
            {
                var row = new VariantRow
                {
                    AssignmentId = seat.Id,
                    MemberId = student.Id,
                    Problem = problem.Number,
                    Json = Json(Draw(seat, secret, student, problem)),
                    Marking = seat.Row.Regrade(problem.Number).Marking,
                };
                drawn.Add(row);
            }
        }

        return drawn;
    }

    private Variant Draw(AssignmentSeat seat, string secret, CourseMember student, Problem problem) =>
        WorkBudget.For(problem.Template, () => ClassDrawer.DrawOne(seat.Assignment, secret, student.StudentId!, problem, typesetter));

    /// <summary>
    /// Draws the variants that are missing, and recomputes the keys of those that a regrade has not been applied to yet. Returns
    /// false if another request stored some of the rows first, so that they must be read again.
    /// </summary>
    private async Task<bool> TryComplete(AssignmentSeat seat, CourseMember[] students, List<VariantRow> rows)
    {
        var drawn = DrawMissing(seat, students, rows);
        var awaitingRegrade = rows.FindAll(row => AwaitsRegrade(seat, row));
        rows.AddRange(drawn);
        if (drawn.Count + awaitingRegrade.Count == 0 || seat.Row.Stage == Stage.Draft)
        {
            return true;
        }

        db.AddRange(drawn);
        db.AttachRange(awaitingRegrade);
        foreach (var row in awaitingRegrade)
        {
            var rekeyed = KeyRecomputation.Of(Stored(row), seat.Problem(row.Problem).Template, seat.Assignment.Tolerance);
            row.Json = Json(rekeyed);
            row.Marking = seat.Row.Regrade(row.Problem).Marking;
        }

        var saved = await db.TrySave();
        foreach (var row in drawn.Concat(awaitingRegrade))
        {
            db.Entry(row).State = EntityState.Detached;
        }

        return saved;
    }

    /// <summary>
    /// A cache of the variants that students are working on. Its key includes the assignment's revision, which changes whenever a
    /// variant does, so no entry is ever stale.
    /// </summary>
    internal sealed class Recent() : MemoryCache(new MemoryCacheOptions { SizeLimit = 10_000 });
}
