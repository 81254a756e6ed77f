using Grader.Courses.Data;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Grader.Courses.Lti.Data;

/// <summary>Configures the LTI tables. Deleting a course's link to an LMS also deletes every row that depends on the link.</summary>
internal sealed class LtiTables
    : IEntityTypeConfiguration<Platform>,
        IEntityTypeConfiguration<ToolKey>,
        IEntityTypeConfiguration<LaunchRow>,
        IEntityTypeConfiguration<CourseMember>,
        IEntityTypeConfiguration<LmsCourse>,
        IEntityTypeConfiguration<UnmatchedLmsPerson>,
        IEntityTypeConfiguration<LmsColumn>,
        IEntityTypeConfiguration<ScoreDelivery>
{
    public void Configure(EntityTypeBuilder<Platform> builder)
    {
        builder.ToTable("Platforms");
        builder.Property(platform => platform.InvitationHash).IsConcurrencyToken();
    }

    public void Configure(EntityTypeBuilder<ToolKey> builder)
    {
        builder.ToTable("ToolKeys");
        builder.HasKey(key => key.Number);
        builder.Property(key => key.Number).ValueGeneratedNever();
    }

    public void Configure(EntityTypeBuilder<LaunchRow> builder)
    {
        builder.ToTable("Launches");
        builder.HasKey(launch => launch.NonceHash);
    }

    public void Configure(EntityTypeBuilder<CourseMember> builder)
    {
        builder.HasIndex(nameof(CourseMember.LmsAccountId), nameof(CourseMember.CourseId)).IsUnique();
        builder.Property(member => member.LmsAccountId).IsConcurrencyToken();
    }

    public void Configure(EntityTypeBuilder<LmsCourse> builder)
    {
        builder.ToTable("LmsCourses");
        builder.HasKey(link => link.CourseId);
        builder.HasIndex(nameof(LmsCourse.PlatformId), nameof(LmsCourse.ContextId)).IsUnique();
        builder.HasOne<Course>().WithOne().HasForeignKey<LmsCourse>(link => link.CourseId).OnDelete(DeleteBehavior.Restrict);
        builder.HasOne(link => link.Platform).WithMany().OnDelete(DeleteBehavior.Restrict);
    }

    public void Configure(EntityTypeBuilder<UnmatchedLmsPerson> builder)
    {
        builder.ToTable("Newcomers");
        builder.HasKey(nameof(UnmatchedLmsPerson.CourseId), nameof(UnmatchedLmsPerson.User));
        builder.HasOne<LmsCourse>().WithMany().HasForeignKey(person => person.CourseId);
    }

    public void Configure(EntityTypeBuilder<LmsColumn> builder)
    {
        builder.ToTable("LmsColumns");
        builder.HasIndex(nameof(LmsColumn.CourseId), nameof(LmsColumn.Url)).IsUnique();
        builder.HasIndex(column => column.ReviewAt);
        builder.HasOne<LmsCourse>().WithMany().HasForeignKey(column => column.CourseId);
        builder.HasOne<AssignmentRow>().WithMany().HasForeignKey(column => column.AssignmentId);
    }

    public void Configure(EntityTypeBuilder<ScoreDelivery> builder)
    {
        builder.ToTable("Deliveries");
        builder.HasKey(nameof(ScoreDelivery.ColumnId), nameof(ScoreDelivery.User));
        builder.HasIndex(delivery => delivery.DueAt);
        builder.HasOne<LmsColumn>().WithMany().HasForeignKey(delivery => delivery.ColumnId);
    }
}
