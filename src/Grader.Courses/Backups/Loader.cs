using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;

namespace Grader.Courses;

/// <summary>Puts a backup's rows in place of a database's, within the caller's transaction. Both are at the same migration.</summary>
internal sealed class Loader(CourseDb db, Schema schema, BackupFile file, CancellationToken cancellation)
{
    /// <returns>The number of rows in each table.</returns>
    public async Task<Dictionary<string, long>> Replace()
    {
        foreach (var table in schema.Tables.Reverse())
        {
            await Execute($"DELETE FROM {Schema.Quoted(table.Name)}");
        }

        var counts = new Dictionary<string, long>();
        await using var lines = file.Lines(cancellation).Skip(1).GetAsyncEnumerator(cancellation);
        var more = await lines.MoveNextAsync();
        while (more)
        {
            var (table, columns) = file.Parse(() => Heading(lines.Current));
            var cells = columns.ConvertAll(Cell.Of);
            async IAsyncEnumerable<object[]> Rows()
            {
                while ((more = await lines.MoveNextAsync()) && lines.Current.ValueKind == JsonValueKind.Array)
                {
                    counts[table.Name]++;
                    yield return file.Parse(() => Row(lines.Current, cells));
                }
            }

            counts.TryAdd(table.Name, 0);
            await (
                db.Database.GetDbConnection() is NpgsqlConnection postgres
                    ? Copy(postgres, table, columns, Rows())
                    : Insert(table, columns, Rows())
            );
        }

        return schema.Tables.FirstOrDefault(table => !counts.ContainsKey(table.Name)) is { } missing
            ? throw file.Damaged($"it lacks the table {missing.Name}")
            : counts;
    }

    private (ITable Table, List<IColumn> Columns) Heading(JsonElement line)
    {
        var table = schema.Tables.Single(known => line.GetProperty("table").ValueEquals(known.Name));
        var columns = line.GetProperty("columns")
            .EnumerateArray()
            .Select(name => table.Columns.Single(known => name.ValueEquals(known.Name)))
            .ToList();
        return table.Columns.Except(columns).Any() ? throw file.Damaged($"it lacks a column of {table.Name}") : (table, columns);
    }

    private object[] Row(JsonElement line, List<Cell> cells) =>
        line.GetArrayLength() == cells.Count
            ?
            [
                .. line.EnumerateArray()
                    .Zip(cells, (value, cell) => value.ValueKind == JsonValueKind.Null ? DBNull.Value : cell.Read(value)),
            ]
            : throw file.Damaged("a row has the wrong number of values");

    // SQLite moves its own counters past the ids that it is given.
    private async Task Insert(ITable table, List<IColumn> columns, IAsyncEnumerable<object[]> rows)
    {
        var names = columns.Select((_, i) => $"@p{i}").ToList();
        await using var insert = Schema.Command(
            db,
            $"INSERT INTO {Schema.Quoted(table.Name)} ({Schema.Quoted(columns)}) VALUES ({string.Join(", ", names)})"
        );
        names.ForEach(name => insert.Parameters.Add(new Microsoft.Data.Sqlite.SqliteParameter { ParameterName = name }));
        await foreach (var row in rows)
        {
            for (var i = 0; i < row.Length; i++)
            {
                insert.Parameters[i].Value = row[i];
            }

            await insert.ExecuteNonQueryAsync(cancellation);
        }
    }

    private async Task Copy(NpgsqlConnection postgres, ITable table, List<IColumn> columns, IAsyncEnumerable<object[]> rows)
    {
        var name = Schema.Quoted(table.Name);
        await using (
            var copy = await postgres.BeginBinaryImportAsync(
                $"COPY {name} ({Schema.Quoted(columns)}) FROM STDIN (FORMAT BINARY)",
                cancellation
            )
        )
        {
            copy.Timeout = TimeSpan.FromHours(1);
            await foreach (var row in rows)
            {
                // SQLite's text can hold a NUL, and PostgreSQL's cannot.
                await copy.WriteRowAsync(
                    cancellation,
                    Array.ConvertAll(row, value => value is string text ? text.Replace('\0', '\uFFFD') : value)
                );
            }

            await copy.CompleteAsync(cancellation);
        }

        // A sequence is not rolled back with its transaction, so it only ever moves forward.
        foreach (var column in columns.Where(column => column.StoreType is "integer" or "bigint"))
        {
            await Execute(
                $"SELECT setval(s, greatest(nextval(s), (SELECT max({Schema.Quoted(column.Name)}) FROM {name}))) "
                    + $"FROM pg_get_serial_sequence('{name}', '{column.Name}') AS s WHERE s IS NOT NULL"
            );
        }
    }

    private async Task Execute(string sql)
    {
        await using var command = Schema.Command(db, sql);
        await command.ExecuteNonQueryAsync(cancellation);
    }
}
