using Grader.Courses.Messages;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using NodaTime;
using Npgsql;

namespace Grader.Courses.Data;

/// <summary>The service's database, as EF Core sees it.</summary>
internal sealed class CourseDb(Storage storage) : IdentityUserContext<Account, Guid>(storage.Options), IDataProtectionKeyContext
{
    public DbSet<ApiToken> ApiTokens => Set<ApiToken>();

    public DbSet<JoinLink> JoinLinks => Set<JoinLink>();

    public DbSet<Course> Courses => Set<Course>();

    public DbSet<CourseMember> Members => Set<CourseMember>();

    public DbSet<EarlierSignIn> EarlierSignIns => Set<EarlierSignIn>();

    public DbSet<AssignmentRow> Assignments => Set<AssignmentRow>();

    public DbSet<VariantRow> Variants => Set<VariantRow>();

    public DbSet<Extension> Extensions => Set<Extension>();

    public DbSet<Submission> Submissions => Set<Submission>();

    public DbSet<PaperUpload> PaperUploads => Set<PaperUpload>();

    public DbSet<UploadedAnswer> UploadedAnswers => Set<UploadedAnswer>();

    public DbSet<FormReceipt> FormReceipts => Set<FormReceipt>();

    public DbSet<Adjustment> Adjustments => Set<Adjustment>();

    public DbSet<ChangeLogEntry> Changes => Set<ChangeLogEntry>();

    public DbSet<TemplateRow> Templates => Set<TemplateRow>();

    public DbSet<Job> Jobs => Set<Job>();

    public DbSet<JobData> JobData => Set<JobData>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    public DbSet<ScoreNews> ScoreNews => Set<ScoreNews>();

    public CompiledQueries Compiled => storage.Compiled;

    public override Task<int> SaveChangesAsync(bool acceptAllChangesOnSuccess, CancellationToken cancellationToken = default)
    {
        foreach (var entry in ChangeTracker.Entries<Submission>().ToList())
        {
            entry.Entity.Digested();
        }

        return storage.Write(() => base.SaveChangesAsync(acceptAllChangesOnSuccess, cancellationToken));
    }

    /// <summary>A new context on the same database, which tracks and saves its changes separately.</summary>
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
        CourseTables.Describe(builder, Database.IsSqlite());

        // A feature with tables of its own configures them in its own folder, and reaches them through Set<T>().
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
