using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using NodaTime;
using Npgsql;

namespace Grader.Courses;

internal sealed class CourseDb(Storage storage) : IdentityUserContext<Account, Guid>(storage.Options), IDataProtectionKeyContext
{
    public DbSet<ApiToken> ApiTokens => Set<ApiToken>();

    public DbSet<JoinLink> JoinLinks => Set<JoinLink>();

    public DbSet<Course> Courses => Set<Course>();

    public DbSet<Member> Members => Set<Member>();

    public DbSet<EarlierSignIn> EarlierSignIns => Set<EarlierSignIn>();

    public DbSet<AssignmentRow> Assignments => Set<AssignmentRow>();

    public DbSet<VariantRow> Variants => Set<VariantRow>();

    public DbSet<Extension> Extensions => Set<Extension>();

    public DbSet<Submission> Submissions => Set<Submission>();

    public DbSet<PaperUpload> PaperUploads => Set<PaperUpload>();

    public DbSet<UploadedAnswer> UploadedAnswers => Set<UploadedAnswer>();

    public DbSet<FormReceipt> FormReceipts => Set<FormReceipt>();

    public DbSet<Adjustment> Adjustments => Set<Adjustment>();

    public DbSet<Change> Changes => Set<Change>();

    public DbSet<TemplateRow> Templates => Set<TemplateRow>();

    public DbSet<Job> Jobs => Set<Job>();

    public DbSet<JobData> JobData => Set<JobData>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    public DbSet<ScoreNews> ScoreNews => Set<ScoreNews>();

    public HotQueries Hot => storage.Hot;

    public override Task<int> SaveChangesAsync(bool acceptAllChangesOnSuccess, CancellationToken cancellationToken = default)
    {
        foreach (var entry in ChangeTracker.Entries<Submission>().ToList())
        {
            entry.Entity.Digested();
        }

        return storage.Write(() => base.SaveChangesAsync(acceptAllChangesOnSuccess, cancellationToken));
    }

    /// <summary>One whose changes are its own.</summary>
    public CourseDb Another() => new(storage);

    /// <summary>Saves, unless another request got there first. Then it drops the changes and returns false.</summary>
    public async Task<bool> TrySave()
    {
        try
        {
            await SaveChangesAsync();
            return true;
        }
        catch (DbUpdateException error) when (error is DbUpdateConcurrencyException || IsDuplicate(error.InnerException))
        {
            ChangeTracker.Clear();
            return false;
        }
    }

    public async Task SaveOrRefuse()
    {
        if (!await TrySave())
        {
            throw Refusal.Conflict("Someone changed this at the same moment, so nothing was saved. Reload, and try again.");
        }
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<Instant>().HaveConversion<InstantConverter>();

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        void Refers<TChild, TParent>(string column)
            where TChild : class
            where TParent : class =>
            builder.Entity<TChild>().HasOne<TParent>().WithMany().HasForeignKey(column).OnDelete(DeleteBehavior.Restrict);

        builder.Entity<ApiToken>().HasIndex(token => token.Hash).IsUnique();
        Refers<ApiToken, Account>(nameof(ApiToken.AccountId));

        builder.Entity<JoinLink>().HasKey(link => link.Hash);
        Refers<JoinLink, Account>(nameof(JoinLink.AccountId));

        builder.Entity<Member>().HasIndex(member => new { member.CourseId, member.AccountId }).IsUnique();
        builder.Entity<Member>().HasIndex(member => new { member.CourseId, member.StudentId }).IsUnique();
        builder.Entity<Member>().HasOne(member => member.Account).WithMany().OnDelete(DeleteBehavior.Restrict);
        Refers<Member, Course>(nameof(Member.CourseId));

        builder.Entity<EarlierSignIn>().HasKey(nameof(EarlierSignIn.AccountId), nameof(EarlierSignIn.MemberId));
        Refers<EarlierSignIn, Account>(nameof(EarlierSignIn.AccountId));
        Refers<EarlierSignIn, Member>(nameof(EarlierSignIn.MemberId));

        builder.Entity<AssignmentRow>().Property(assignment => assignment.Revision).IsConcurrencyToken();
        Refers<AssignmentRow, Course>(nameof(AssignmentRow.CourseId));

        builder
            .Entity<VariantRow>()
            .HasKey(variant => new
            {
                variant.AssignmentId,
                variant.MemberId,
                variant.Problem,
            });
        Refers<VariantRow, AssignmentRow>(nameof(VariantRow.AssignmentId));
        Refers<VariantRow, Member>(nameof(VariantRow.MemberId));

        builder.Entity<Extension>().HasKey(extension => new { extension.AssignmentId, extension.MemberId });
        Refers<Extension, AssignmentRow>(nameof(Extension.AssignmentId));
        Refers<Extension, Member>(nameof(Extension.MemberId));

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
        // SQLite then reads a class's digests without its rows. PostgreSQL is quick without, and limits the size of an index's entry.
        if (Database.IsSqlite())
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

        Refers<Submission, AssignmentRow>(nameof(Submission.AssignmentId));
        Refers<Submission, Member>(nameof(Submission.MemberId));

        // Of two processes that catch up with regrades at once, the one that is behind must not overwrite the other.
        builder.Entity<Submission>().Property(submission => submission.Marking).IsConcurrencyToken();
        builder.Entity<Submission>().Property(submission => submission.Digest).IsConcurrencyToken();
        builder.Entity<VariantRow>().Property(variant => variant.Marking).IsConcurrencyToken();

        builder.Entity<PaperUpload>().Property(upload => upload.IsTakenBack).IsConcurrencyToken();
        builder.Entity<PaperUpload>().HasOne<AssignmentRow>().WithMany().HasForeignKey(upload => upload.AssignmentId);
        Refers<PaperUpload, Member>(nameof(PaperUpload.MemberId));
        builder.Entity<UploadedAnswer>().HasKey(nameof(UploadedAnswer.UploadId), nameof(UploadedAnswer.SubmissionId));
        Refers<UploadedAnswer, PaperUpload>(nameof(UploadedAnswer.UploadId));
        Refers<UploadedAnswer, Submission>(nameof(UploadedAnswer.SubmissionId));

        builder.Entity<FormReceipt>().HasKey(receipt => receipt.Hash);

        builder.Entity<Adjustment>().HasKey(nameof(Adjustment.AssignmentId), nameof(Adjustment.MemberId), nameof(Adjustment.Problem));
        Refers<Adjustment, AssignmentRow>(nameof(Adjustment.AssignmentId));
        Refers<Adjustment, Member>(nameof(Adjustment.MemberId));
        Refers<Change, Course>(nameof(Change.CourseId));
        Refers<Change, Member>(nameof(Change.MemberId));

        builder.Entity<TemplateRow>().HasIndex(template => new { template.CourseId, template.Name }).IsUnique();
        builder.Entity<TemplateRow>().Property(template => template.Revision).IsConcurrencyToken();
        Refers<TemplateRow, Course>(nameof(TemplateRow.CourseId));

        builder.Entity<Job>().HasIndex(job => job.Fingerprint).IsUnique();
        builder.Entity<Job>().HasIndex(job => job.State);
        Refers<Job, Course>(nameof(Job.CourseId));
        Refers<Job, AssignmentRow>(nameof(Job.AssignmentId));
        builder.Entity<JobData>().HasKey(data => data.JobId);
        builder.Entity<JobData>().HasOne<Job>().WithOne().HasForeignKey<JobData>(data => data.JobId);

        // News has no foreign key, as a submission must not fail because its course was unlinked at that moment.
        builder.Entity<ScoreNews>().HasIndex(news => news.CourseId);

        // A feature whose tables no other uses describes them itself, and reaches them through Set<T>().
        builder.ApplyConfigurationsFromAssembly(typeof(CourseDb).Assembly);
    }

    // SQLite's codes are SQLITE_CONSTRAINT_PRIMARYKEY and SQLITE_CONSTRAINT_UNIQUE.
    private static bool IsDuplicate(Exception? error) =>
        error
            is PostgresException { SqlState: PostgresErrorCodes.UniqueViolation or PostgresErrorCodes.DeadlockDetected }
                or SqliteException { SqliteExtendedErrorCode: 1555 or 2067 };

    private sealed class InstantConverter()
        : ValueConverter<Instant, DateTime>(
            instant => instant.ToDateTimeUtc(),
            time => Instant.FromDateTimeUtc(DateTime.SpecifyKind(time, DateTimeKind.Utc))
        );
}
