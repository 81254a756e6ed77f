using Microsoft.EntityFrameworkCore;

namespace Grader.Courses.Data;

/// <summary>The keys, indexes and references of the tables that <see cref="CourseDb"/> lists.</summary>
internal static class CourseTables
{
    public static void Describe(ModelBuilder builder, bool isSqlite)
    {
        DescribeAccounts(builder);
        DescribeMembers(builder);
        DescribeAssignments(builder);
        DescribeSubmissions(builder, isSqlite);
        DescribeUploads(builder);
        DescribeChanges(builder);
        DescribeTemplates(builder);
        DescribeJobs(builder);
        builder.Entity<FormReceipt>().HasKey(receipt => receipt.Hash);
    }

    private static void DescribeAccounts(ModelBuilder builder)
    {
        builder.Entity<ApiToken>().HasIndex(token => token.Hash).IsUnique();
        builder.Refers<ApiToken, Account>(nameof(ApiToken.AccountId));

        builder.Entity<JoinLink>().HasKey(link => link.Hash);
        builder.Refers<JoinLink, Account>(nameof(JoinLink.AccountId));
    }

    private static void DescribeMembers(ModelBuilder builder)
    {
        builder.Entity<CourseMember>().HasIndex(member => new { member.CourseId, member.AccountId }).IsUnique();
        builder.Entity<CourseMember>().HasIndex(member => new { member.CourseId, member.StudentId }).IsUnique();
        builder.Entity<CourseMember>().HasOne(member => member.Account).WithMany().OnDelete(DeleteBehavior.Restrict);
        builder.Refers<CourseMember, Course>(nameof(CourseMember.CourseId));

        builder.Entity<EarlierSignIn>().HasKey(nameof(EarlierSignIn.AccountId), nameof(EarlierSignIn.MemberId));
        builder.Refers<EarlierSignIn, Account>(nameof(EarlierSignIn.AccountId));
        builder.Refers<EarlierSignIn, CourseMember>(nameof(EarlierSignIn.MemberId));
    }

    private static void DescribeAssignments(ModelBuilder builder)
    {
        builder.Entity<AssignmentRow>().Property(assignment => assignment.Revision).IsConcurrencyToken();
        builder.Refers<AssignmentRow, Course>(nameof(AssignmentRow.CourseId));

        builder
            .Entity<VariantRow>()
            .HasKey(variant => new
            {
                variant.AssignmentId,
                variant.MemberId,
                variant.Problem,
            });
        builder.Refers<VariantRow, AssignmentRow>(nameof(VariantRow.AssignmentId));
        builder.Refers<VariantRow, CourseMember>(nameof(VariantRow.MemberId));

        builder.Entity<Extension>().HasKey(extension => new { extension.AssignmentId, extension.MemberId });
        builder.Refers<Extension, AssignmentRow>(nameof(Extension.AssignmentId));
        builder.Refers<Extension, CourseMember>(nameof(Extension.MemberId));
    }

    private static void DescribeSubmissions(ModelBuilder builder, bool isSqlite)
    {
        builder
            .Entity<Submission>()
            .HasIndex(s => new
            {
                s.AssignmentId,
                s.MemberId,
                s.Problem,
                s.Number,
            })
            .IsUnique();
        // With this index, SQLite reads a class's digests without reading the submissions' rows. PostgreSQL does not get the index:
        // it is quick without it, and it limits the size of an index entry.
        if (isSqlite)
        {
            builder
                .Entity<Submission>()
                .HasIndex(
                    nameof(Submission.AssignmentId),
                    nameof(Submission.MemberId),
                    nameof(Submission.Problem),
                    nameof(Submission.Digest)
                );
        }

        builder.Refers<Submission, AssignmentRow>(nameof(Submission.AssignmentId));
        builder.Refers<Submission, CourseMember>(nameof(Submission.MemberId));

        // If two processes apply regrades to the same row at once, the one with the older regrade must not overwrite the other's result.
        builder.Entity<Submission>().Property(submission => submission.Marking).IsConcurrencyToken();
        builder.Entity<Submission>().Property(submission => submission.Digest).IsConcurrencyToken();
        builder.Entity<VariantRow>().Property(variant => variant.Marking).IsConcurrencyToken();
    }

    private static void DescribeUploads(ModelBuilder builder)
    {
        builder.Entity<PaperUpload>().Property(upload => upload.IsTakenBack).IsConcurrencyToken();
        builder.Entity<PaperUpload>().HasOne<AssignmentRow>().WithMany().HasForeignKey(upload => upload.AssignmentId);
        builder.Refers<PaperUpload, CourseMember>(nameof(PaperUpload.MemberId));
        builder.Entity<UploadedAnswer>().HasKey(nameof(UploadedAnswer.UploadId), nameof(UploadedAnswer.SubmissionId));
        builder.Refers<UploadedAnswer, PaperUpload>(nameof(UploadedAnswer.UploadId));
        builder.Refers<UploadedAnswer, Submission>(nameof(UploadedAnswer.SubmissionId));
    }

    private static void DescribeChanges(ModelBuilder builder)
    {
        builder.Entity<Adjustment>().HasKey(nameof(Adjustment.AssignmentId), nameof(Adjustment.MemberId), nameof(Adjustment.Problem));
        builder.Refers<Adjustment, AssignmentRow>(nameof(Adjustment.AssignmentId));
        builder.Refers<Adjustment, CourseMember>(nameof(Adjustment.MemberId));
        builder.Refers<ChangeLogEntry, Course>(nameof(ChangeLogEntry.CourseId));
        builder.Refers<ChangeLogEntry, CourseMember>(nameof(ChangeLogEntry.MemberId));

        // ScoreNews has no foreign key, so that a submission does not fail if its course is unlinked from the LMS at that moment.
        builder.Entity<ScoreNews>().HasIndex(news => news.CourseId);
    }

    private static void DescribeTemplates(ModelBuilder builder)
    {
        builder.Entity<TemplateRow>().HasIndex(template => new { template.CourseId, template.Name }).IsUnique();
        builder.Entity<TemplateRow>().Property(template => template.Revision).IsConcurrencyToken();
        builder.Refers<TemplateRow, Course>(nameof(TemplateRow.CourseId));
    }

    private static void DescribeJobs(ModelBuilder builder)
    {
        builder.Entity<Job>().HasIndex(job => job.Fingerprint).IsUnique();
        builder.Entity<Job>().HasIndex(job => job.State);
        builder.Refers<Job, Course>(nameof(Job.CourseId));
        builder.Refers<Job, AssignmentRow>(nameof(Job.AssignmentId));
        builder.Entity<JobData>().HasKey(data => data.JobId);
        builder.Entity<JobData>().HasOne<Job>().WithOne().HasForeignKey<JobData>(data => data.JobId);
    }

    /// <summary>A foreign key that keeps the parent from being deleted.</summary>
    private static void Refers<TChild, TParent>(this ModelBuilder builder, string column)
        where TChild : class
        where TParent : class =>
        builder.Entity<TChild>().HasOne<TParent>().WithMany().HasForeignKey(column).OnDelete(DeleteBehavior.Restrict);
}
