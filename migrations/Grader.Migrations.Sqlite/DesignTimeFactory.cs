using Microsoft.EntityFrameworkCore.Design;

namespace Grader.Migrations.Sqlite;

/// <summary>Lets dotnet-ef see the model. It opens no database.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<CourseDb>
{
    public CourseDb CreateDbContext(string[] args) => new(new Storage(".", null));
}
