using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Grader.Courses.Data;

/// <summary>The state of an assignment, and the place in its course of whoever asks.</summary>
internal sealed record AssignmentAccessRow(
    int Revision,
    Stage Stage,
    Course Course,
    CourseMember Member,
    Account Account,
    Instant? Extension
);

/// <summary>The queries of every submission, compiled once. A compiled query belongs to one kind of database, so each storage has its own.</summary>
internal sealed class CompiledQueries
{
    public Func<CourseDb, string, Task<Guid?>> TokenOwner { get; } =
        EF.CompileAsyncQuery(
            (CourseDb db, string hash) =>
                db.ApiTokens.Where(token => token.Hash == hash).Select(token => (Guid?)token.AccountId).FirstOrDefault()
        );

    /// <summary>By the assignment and the account.</summary>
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

    /// <summary>By the assignment, the member and the problem.</summary>
    public Func<CourseDb, Guid, Guid, int, Task<VariantRow?>> Variant { get; } =
        EF.CompileAsyncQuery(
            (CourseDb db, Guid assignment, Guid member, int problem) =>
                db.Variants.AsNoTracking().FirstOrDefault(v => v.AssignmentId == assignment && v.MemberId == member && v.Problem == problem)
        );

    /// <summary>By the same, oldest first.</summary>
    public Func<CourseDb, Guid, Guid, int, IAsyncEnumerable<Submission>> History { get; } =
        EF.CompileAsyncQuery(
            (CourseDb db, Guid assignment, Guid member, int problem) =>
                db
                    .Submissions.AsNoTracking()
                    .Where(s => s.AssignmentId == assignment && s.MemberId == member && s.Problem == problem)
                    .OrderBy(s => s.Number)
                    .AsQueryable()
        );

    /// <summary>An assignment's row, if it is no longer at a revision.</summary>
    public Func<CourseDb, Guid, int, Task<AssignmentRow?>> ChangedSince { get; } =
        EF.CompileAsyncQuery(
            (CourseDb db, Guid assignment, int revision) =>
                db.Assignments.AsNoTracking().FirstOrDefault(row => row.Id == assignment && row.Revision != revision)
        );
}
