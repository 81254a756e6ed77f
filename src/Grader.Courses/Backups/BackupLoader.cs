using System.Text.Json;
using Grader.Courses.Data;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;

namespace Grader.Courses.Backups;

/// <summary>Replaces a database's rows with a backup's, within the caller's transaction. The two must be at the same migration.</summary>
internal sealed class BackupLoader(CourseDb db, BackupSchema schema, BackupFile file, CancellationToken cancellation)
{
    /// <returns>The number of rows in each table.</returns>
    public async Task<Dictionary<string, long>> Replace()
    {
        foreach (var table in schema.Tables.Reverse())
        {
            await Execute($"DELETE FROM {BackupSchema.Quoted(table.Name)}");
        }

        var counts = new Dictionary<string, long>();
        await using var lines = file.Lines(cancellation).Skip(1).GetAsyncEnumerator(cancellation);
        var hasLine = await lines.MoveNextAsync();

        // A table's rows continue until the next table's heading. When this ends, that heading is the current line.
        async IAsyncEnumerable<object[]> RowsOf(ITable table, List<BackupValue> columnReaders)
        {
            hasLine = await lines.MoveNextAsync();
            while (hasLine && lines.Current.ValueKind == JsonValueKind.Array)
            {
                counts[table.Name]++;
                yield return file.Parse(() => ReadRow(lines.Current, columnReaders));
                hasLine = await lines.MoveNextAsync();
            }
        }

        while (hasLine)
        {
            var (table, columns) = file.Parse(() => ReadHeading(lines.Current));
            counts.TryAdd(table.Name, 0);
            var rows = RowsOf(table, columns.ConvertAll(BackupValue.Of));
            if (db.Database.GetDbConnection() is NpgsqlConnection postgres)
            {
                await CopyIntoPostgres(postgres, table, columns, rows);
                await AdvanceSequences(table, columns);
            }
            else
            {
                await InsertIntoSqlite(table, columns, rows);
            }
        }

        var missing = schema.Tables.FirstOrDefault(table => !counts.ContainsKey(table.Name));
        if (missing is not null)
        {
            throw file.Damaged($"it lacks the table {missing.Name}");
        }

        return counts;
    }

    // SQLite's text can hold a NUL, and PostgreSQL's cannot.
    private static object WithoutNul(object value) => value is string text ? text.Replace('\0', '\uFFFD') : value;

    private (ITable Table, List<IColumn> Columns) ReadHeading(JsonElement line)
    {
        var table = schema.Tables.Single(known => line.GetProperty("table").ValueEquals(known.Name));
        var names = line.GetProperty("columns").EnumerateArray();
        var columns = names.Select(name => table.Columns.Single(known => name.ValueEquals(known.Name))).ToList();
        if (table.Columns.Except(columns).Any())
        {
            throw file.Damaged($"it lacks a column of {table.Name}");
        }

        return (table, columns);
    }

    private object[] ReadRow(JsonElement line, List<BackupValue> columnReaders)
    {
        if (line.GetArrayLength() != columnReaders.Count)
        {
            throw file.Damaged("a row has the wrong number of values");
        }

        var row = new object[columnReaders.Count];
        foreach (var (column, value) in line.EnumerateArray().Index())
        {
            row[column] = value.ValueKind == JsonValueKind.Null ? DBNull.Value : columnReaders[column].Read(value);
        }

        return row;
    }

    // SQLite advances its id counters past the inserted ids by itself, so it needs nothing like AdvanceSequences.
    private async Task InsertIntoSqlite(ITable table, List<IColumn> columns, IAsyncEnumerable<object[]> rows)
    {
        var names = columns.Select((_, i) => $"@p{i}").ToList();
        await using var insert = BackupSchema.Command(
            db,
            $"INSERT INTO {BackupSchema.Quoted(table.Name)} ({BackupSchema.Quoted(columns)}) VALUES ({string.Join(", ", names)})"
        );
        foreach (var name in names)
        {
            insert.Parameters.Add(new SqliteParameter { ParameterName = name });
        }

        await foreach (var row in rows)
        {
            for (var i = 0; i < row.Length; i++)
            {
                insert.Parameters[i].Value = row[i];
            }

            await insert.ExecuteNonQueryAsync(cancellation);
        }
    }

    private async Task CopyIntoPostgres(NpgsqlConnection postgres, ITable table, List<IColumn> columns, IAsyncEnumerable<object[]> rows)
    {
        var sql = $"COPY {BackupSchema.Quoted(table.Name)} ({BackupSchema.Quoted(columns)}) FROM STDIN (FORMAT BINARY)";
        await using var copy = await postgres.BeginBinaryImportAsync(sql, cancellation);
        copy.Timeout = TimeSpan.FromHours(1);
        await foreach (var row in rows)
        {
            await copy.WriteRowAsync(cancellation, Array.ConvertAll(row, WithoutNul));
        }

        await copy.CompleteAsync(cancellation);
    }

    // Moves each id sequence past the largest restored id. A sequence is never moved back, because that would not be undone if the
    // transaction were rolled back.
    private async Task AdvanceSequences(ITable table, List<IColumn> columns)
    {
        var name = BackupSchema.Quoted(table.Name);
        foreach (var column in columns.Where(column => column.StoreType is "integer" or "bigint"))
        {
            await Execute(
                $"SELECT setval(s, greatest(nextval(s), (SELECT max({BackupSchema.Quoted(column.Name)}) FROM {name}))) "
                    + $"FROM pg_get_serial_sequence('{name}', '{column.Name}') AS s WHERE s IS NOT NULL"
            );
        }
    }

    private async Task Execute(string sql)
    {
        await using var command = BackupSchema.Command(db, sql);
        await command.ExecuteNonQueryAsync(cancellation);
    }
}
