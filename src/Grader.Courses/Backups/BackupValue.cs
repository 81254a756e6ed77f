using System.Data.Common;
using System.Text.Json;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Grader.Courses.Backups;

/// <summary>How the values of one type go from a database into a backup, and back.</summary>
internal sealed record BackupValue(Action<Utf8JsonWriter, DbDataReader, int> Write, Func<JsonElement, object> Read)
{
    private static readonly Dictionary<Type, BackupValue> ByType = new()
    {
        [typeof(string)] = new((json, row, i) => json.WriteStringValue(row.GetString(i)), value => value.GetString()!),
        [typeof(bool)] = new((json, row, i) => json.WriteBooleanValue(row.GetBoolean(i)), value => value.GetBoolean()),
        [typeof(int)] = new((json, row, i) => json.WriteNumberValue(row.GetInt32(i)), value => value.GetInt32()),
        [typeof(long)] = new((json, row, i) => json.WriteNumberValue(row.GetInt64(i)), value => value.GetInt64()),
        [typeof(double)] = new((json, row, i) => json.WriteNumberValue(row.GetDouble(i)), value => value.GetDouble()),
        [typeof(Guid)] = new((json, row, i) => json.WriteStringValue(row.GetGuid(i)), value => value.GetGuid()),
        [typeof(byte[])] = new(
            (json, row, i) => json.WriteBase64StringValue(row.GetFieldValue<byte[]>(i)),
            value => value.GetBytesFromBase64()
        ),

        // SQLite does not record that an instant is in UTC.
        [typeof(DateTime)] = new(
            (json, row, i) => json.WriteStringValue(DateTime.SpecifyKind(row.GetDateTime(i), DateTimeKind.Utc)),
            value => value.GetDateTimeOffset().UtcDateTime
        ),
        [typeof(DateTimeOffset)] = new(
            (json, row, i) => json.WriteStringValue(row.GetFieldValue<DateTimeOffset>(i).UtcDateTime),
            value => value.GetDateTimeOffset().ToUniversalTime()
        ),
    };

    /// <summary>
    /// Finds the conversion for a column. It throws for an unsupported type even if the table is empty, so any test that takes a backup
    /// catches such a column.
    /// </summary>
    public static BackupValue Of(IColumn column)
    {
        var type = Nullable.GetUnderlyingType(column.ProviderClrType) ?? column.ProviderClrType;
        return ByType.GetValueOrDefault(type)
            ?? throw new NotSupportedException($"A backup cannot hold {column.Table.Name}.{column.Name}, a {column.ProviderClrType}.");
    }
}
