using System.Text.Json;
using Grader.Generation;
using Grader.Problems;
using Grader.Rendering;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Grader.Courses;

/// <summary>Each student's variants. One that is missing is drawn when it is first needed, which is all that a late enrolment takes.</summary>
internal sealed class VariantStore(CourseDb db, Typesetter typesetter, VariantStore.Recent recent)
{
    private const int StudentsInQuery = 500;
    private const int MostRedraws = 20;

    public async Task<Variant> For(AssignmentSeat seat, Member student, Problem problem) =>
        (await recent.GetOrCreateAsync((seat.Id, seat.Row.Revision, student.Id, problem.Number), async entry =>
            {
                (entry.Size, entry.SlidingExpiration) = (1, TimeSpan.FromMinutes(30));
                var row = seat.Row.Stage == Stage.Draft ? null : await db.Hot.Variant(db, seat.Id, student.Id, problem.Number);
                return row is not null && !IsBehind(seat, row)
                    ? Restore(seat, row)
                    : (await For(seat, [student]))[0].Variants[problem.Number - 1];
            }))!;

    /// <summary>In the students' order. A draft's variants are only a preview, and are not kept.</summary>
    public async Task<List<Homework>> For(AssignmentSeat seat, IEnumerable<Member> students)
    {
        var homework = new List<Homework>();
        foreach (var batch in students.Chunk(StudentsInQuery))
        {
            var ids = batch.Select(student => student.Id).ToList();
            List<VariantRow> rows;
            do
            {
                // What is stored for a draft is from before it was unpublished, and may be of other problems.
                rows =
                    seat.Row.Stage == Stage.Draft
                        ? []
                        : await db.Variants.AsNoTracking().Where(v => v.AssignmentId == seat.Id && ids.Contains(v.MemberId)).ToListAsync();
            } while (!await Complete(seat, batch, rows));

            var byStudent = rows.OrderBy(row => row.Problem).ToLookup(row => row.MemberId, row => Restore(seat, row));
            homework.AddRange(batch.Select(student => new Homework(student.ToStudent(), [.. byStudent[student.Id]], !student.Dropped)));
        }

        return homework;
    }

    /// <summary>The same a few at a time, so that the class's are never all in memory.</summary>
    public async IAsyncEnumerable<(Member Student, Homework Homework)> Each(AssignmentSeat seat, IEnumerable<Member> students)
    {
        foreach (var batch in students.Chunk(20))
        {
            foreach (var pair in batch.Zip(await For(seat, batch)))
            {
                yield return pair;
            }
        }
    }

    public async Task<Classwork> ForClass(AssignmentSeat seat, IEnumerable<Member> students) =>
        new(seat.Assignment, "", await For(seat, students));

    /// <summary>Gives a student other numbers for a problem. The caller saves.</summary>
    /// <returns>The variant that is replaced, as it was stored.</returns>
    public async Task<string> Redraw(AssignmentSeat seat, Member student, Problem problem)
    {
        var old = TemplateCheck.Fingerprint((await For(seat, [student]))[0].Variants[problem.Number - 1]);
        var row = (await db.Variants.FindAsync(seat.Id, student.Id, problem.Number))!;
        var (replaced, fresh) = (
            row.Json,
            Enumerable
                .Range(0, MostRedraws)
                .Select(_ => Draw(seat, ClassDrawer.NewSecret(), student, problem))
                .FirstOrDefault(variant => TemplateCheck.Fingerprint(variant) != old)
        );
        row.Json = Json(fresh ?? throw Refusal.Conflict("This problem has no other numbers to draw."));
        return replaced;
    }

    private static string Json(Variant variant) => JsonSerializer.Serialize(StoredVariant.Of(variant, 0), StoredVariant.Options);

    private static StoredVariant Stored(VariantRow row) => JsonSerializer.Deserialize<StoredVariant>(row.Json, StoredVariant.Options)!;

    private static Variant Restore(AssignmentSeat seat, VariantRow row) => Stored(row).Restore(seat.Problem(row.Problem).Template);

    private static bool IsBehind(AssignmentSeat seat, VariantRow row) => row.Marking < seat.Row.Regrade(row.Problem).Marking;

    private Variant Draw(AssignmentSeat seat, string secret, Member student, Problem problem) =>
        Budget.For(problem.Template, () => ClassDrawer.DrawOne(seat.Assignment, secret, student.StudentId!, problem, typesetter));

    /// <summary>
    /// Adds the rows that are missing, and finds the keys again of those that a regrade has not reached.
    /// False if someone else stored some first, and theirs must be read.
    /// </summary>
    private async Task<bool> Complete(AssignmentSeat seat, Member[] students, List<VariantRow> rows)
    {
        var (assignment, stored) = (seat.Assignment, rows.Select(row => (row.MemberId, row.Problem)).ToHashSet());
        List<VariantRow> drawn =
        [
            .. from student in students
            from problem in assignment.Problems
            where !stored.Contains((student.Id, problem.Number))
            let variant = Draw(seat, assignment.Seed ?? seat.Row.Secret, student, problem)
            select new VariantRow
            {
                AssignmentId = seat.Id,
                MemberId = student.Id,
                Problem = problem.Number,
                Json = Json(variant),
                Marking = seat.Row.Regrade(problem.Number).Marking,
            },
        ];
        var behind = rows.FindAll(row => IsBehind(seat, row));
        rows.AddRange(drawn);
        if (drawn.Count + behind.Count == 0 || seat.Row.Stage == Stage.Draft)
        {
            return true;
        }

        db.AddRange(drawn);
        db.AttachRange(behind);
        foreach (var row in behind)
        {
            row.Json = Json(Rekeying.Of(Stored(row), seat.Problem(row.Problem).Template, assignment.Tolerance));
            row.Marking = seat.Row.Regrade(row.Problem).Marking;
        }

        var saved = await db.TrySave();
        drawn.Concat(behind).ToList().ForEach(row => db.Entry(row).State = EntityState.Detached);
        return saved;
    }

    /// <summary>The variants that students are working on. Whatever changes one changes its assignment's revision, so none is ever stale.</summary>
    internal sealed class Recent() : MemoryCache(new MemoryCacheOptions { SizeLimit = 10_000 });
}
