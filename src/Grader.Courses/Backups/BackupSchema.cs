using System.Data.Common;
using Grader.Courses.Data;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;

namespace Grader.Courses.Backups;

/// <summary>
/// The database's tables as they are after one migration. They come from the model that EF Core stores with the migration, so no table can
/// be forgotten.
/// </summary>
/// <param name="Migration">The migration's name without its date. That name is the same on SQLite and PostgreSQL.</param>
/// <param name="Tables">Ordered so that each table comes after the tables that it refers to.</param>
internal sealed record BackupSchema(string Migration, IReadOnlyList<ITable> Tables)
{
    /// <summary>Oldest first.</summary>
    public static List<string> Migrations(CourseDb db) => [.. db.Database.GetMigrations().Select(NameOf)];

    public static BackupSchema At(CourseDb db, string migration)
    {
        var assembly = db.GetService<IMigrationsAssembly>();
        var type = assembly.Migrations.Single(known => NameOf(known.Key) == migration).Value;
        var stored = assembly.CreateMigration(type, db.Database.ProviderName!).TargetModel;
        var model = db.GetService<IModelRuntimeInitializer>().Initialize(stored);
        var left = model.GetRelationalModel().Tables.ToList();
        var tables = new List<ITable>();
        while (left.Count > 0)
        {
            var next = left.First(table => table.ForeignKeyConstraints.All(key => tables.Contains(key.PrincipalTable)));
            tables.Add(next);
            left.Remove(next);
        }

        return new BackupSchema(migration, tables);
    }

    /// <summary>What the database has now, without migrating it; null if it has no tables.</summary>
    public static async Task<BackupSchema?> Applied(CourseDb db, Storage storage)
    {
        var applied = (await db.Database.GetAppliedMigrationsAsync()).ToList();
        if (applied.Except(db.Database.GetMigrations()).Any())
        {
            throw storage.Place.Error("this database was written by a later release. Upgrade the program.");
        }

        return applied.Count == 0 ? null : At(db, NameOf(applied[^1]));
    }

    // No escaping is needed, as names come from the model and never from a file. Both databases quote names the same way.
    public static string Quoted(string name) => $"\"{name}\"";

    public static string Quoted(IEnumerable<IColumn> columns) => string.Join(", ", columns.Select(column => Quoted(column.Name)));

    /// <summary>A command in the context's transaction that may take as long as a large table needs.</summary>
    public static DbCommand Command(CourseDb db, string sql)
    {
        var command = db.Database.GetDbConnection().CreateCommand();
        command.Transaction = db.Database.CurrentTransaction?.GetDbTransaction();
        command.CommandText = sql;
        command.CommandTimeout = 0;
        return command;
    }

    private static string NameOf(string id) => id[(id.IndexOf('_', StringComparison.Ordinal) + 1)..];
}
