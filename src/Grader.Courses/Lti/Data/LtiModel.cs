using Microsoft.EntityFrameworkCore;

namespace Grader.Courses;

/// <summary>The tables of LTI. All that hangs on a course's link goes when the link does.</summary>
internal static class LtiModel
{
    public static void Describe(ModelBuilder builder)
    {
        builder.Entity<Platform>().Property(platform => platform.InvitationHash).IsConcurrencyToken();
        builder.Entity<ToolKey>().HasKey(key => key.Number);
        builder.Entity<ToolKey>().Property(key => key.Number).ValueGeneratedNever();
        builder.Entity<LaunchRow>().HasKey(launch => launch.NonceHash);

        var member = builder.Entity<Member>();
        member.HasIndex(nameof(Member.LmsAccountId), nameof(Member.CourseId)).IsUnique();
        member.Property(m => m.LmsAccountId).IsConcurrencyToken();

        var link = builder.Entity<LmsCourse>();
        link.HasKey(course => course.CourseId);
        link.HasIndex(nameof(LmsCourse.PlatformId), nameof(LmsCourse.ContextId)).IsUnique();
        link.HasOne<Course>().WithOne().HasForeignKey<LmsCourse>(course => course.CourseId).OnDelete(DeleteBehavior.Restrict);
        link.HasOne(course => course.Platform).WithMany().OnDelete(DeleteBehavior.Restrict);

        builder.Entity<Newcomer>().HasKey(nameof(Newcomer.CourseId), nameof(Newcomer.User));
        builder.Entity<Newcomer>().HasOne<LmsCourse>().WithMany().HasForeignKey(person => person.CourseId);

        var column = builder.Entity<LmsColumn>();
        column.HasIndex(nameof(LmsColumn.CourseId), nameof(LmsColumn.Url)).IsUnique();
        column.HasIndex(c => c.ReviewAt);
        column.HasOne<LmsCourse>().WithMany().HasForeignKey(c => c.CourseId);
        column.HasOne<AssignmentRow>().WithMany().HasForeignKey(c => c.AssignmentId);

        builder.Entity<Delivery>().HasKey(nameof(Delivery.ColumnId), nameof(Delivery.User));
        builder.Entity<Delivery>().HasIndex(delivery => delivery.DueAt);
        builder.Entity<Delivery>().HasOne<LmsColumn>().WithMany().HasForeignKey(delivery => delivery.ColumnId);

        // News has no foreign key, as a submission must not fail because its course was unlinked at that moment.
        builder.Entity<ScoreNews>().HasIndex(news => news.CourseId);
    }
}
