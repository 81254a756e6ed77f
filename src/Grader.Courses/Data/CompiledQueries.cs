using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Data;

/// <summary>An assignment's state, with the caller's membership of its course.</summary>
internal sealed record AssignmentAccessRow(
    int Revision,
    Stage Stage,
    Course Course,
    CourseMember Member,
    Account Account,
    Instant? Extension
);

/// <summary>
/// The queries that run for every submission, compiled once. A compiled query works on only one kind of database, so each
/// <see cref="Storage"/> has its own set.
/// </summary>
internal sealed class CompiledQueries
{
    public Func<CourseDb, string, Task<Guid?>> TokenOwner { get; } =
        EF.CompileAsyncQuery(
            (CourseDb db, string hash) =>
                db.ApiTokens.Where(token => token.Hash == hash).Select(token => (Guid?)token.AccountId).FirstOrDefault()
        );

    /// <summary>Takes the ids of the assignment and the account.</summary>
    public Func<CourseDb, Guid, Guid, Task<AssignmentAccessRow?>> AssignmentAccess { get; } =
        EF.CompileAsyncQuery(
            (CourseDb db, Guid assignment, Guid account) =>
                (
                    from row in db.Assignments
                    join course in db.Courses on row.CourseId equals course.Id
                    join member in db.Members on row.CourseId equals member.CourseId
                    where row.Id == assignment && (member.AccountId == account || member.LmsAccountId == account) && !member.Dropped
                    select new AssignmentAccessRow(
                        row.Revision,
                        row.Stage,
                        course,
                        member,
                        member.Account,
                        db.Extensions.Where(e => e.AssignmentId == row.Id && e.MemberId == member.Id)
                            .Select(e => (Instant?)e.DueAt)
                            .FirstOrDefault()
                    )
                )
                    .AsNoTracking()
                    .FirstOrDefault()
        );

    /// <summary>Takes the ids of the assignment and the member, and the problem's number.</summary>
    public Func<CourseDb, Guid, Guid, int, Task<VariantRow?>> Variant { get; } =
        EF.CompileAsyncQuery(
            (CourseDb db, Guid assignment, Guid member, int problem) =>
                db.Variants.AsNoTracking().FirstOrDefault(v => v.AssignmentId == assignment && v.MemberId == member && v.Problem == problem)
        );

    /// <summary>A student's submissions to one problem, oldest first. It takes the same arguments as <see cref="Variant"/>.</summary>
    public Func<CourseDb, Guid, Guid, int, IAsyncEnumerable<Submission>> History { get; } =
        EF.CompileAsyncQuery(
            (CourseDb db, Guid assignment, Guid member, int problem) =>
                db
                    .Submissions.AsNoTracking()
                    .Where(s => s.AssignmentId == assignment && s.MemberId == member && s.Problem == problem)
                    .OrderBy(s => s.Number)
                    .AsQueryable()
        );

    /// <summary>An assignment's row if its revision differs from the given one; otherwise null.</summary>
    public Func<CourseDb, Guid, int, Task<AssignmentRow?>> ChangedSince { get; } =
        EF.CompileAsyncQuery(
            (CourseDb db, Guid assignment, int revision) =>
                db.Assignments.AsNoTracking().FirstOrDefault(row => row.Id == assignment && row.Revision != revision)
        );
}
