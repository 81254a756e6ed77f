using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Grader.Courses.Data;

/// <summary>Recognises database failures that are temporary or that the operator must fix, as opposed to bugs in the program.</summary>
internal static class DatabaseOutages
{
    public const string Unwritable = "The database cannot be written to, as its disk is full or read-only. Tell whoever runs this service.";

    // SQLite's result codes.
    private const int Busy = 5;
    private const int ReadOnly = 8;
    private const int InputOutput = 10;
    private const int Full = 13;
    private const int CannotOpen = 14;

    /// <summary>Whether the database is temporarily unavailable, so that the same work may well succeed later.</summary>
    public static bool IsAway(Exception? error) => !IsUnwritable(error) && Causes(error).Any(MeansAway);

    public static bool IsUnwritable(Exception? error) => Causes(error).Any(MeansUnwritable);

    private static bool MeansAway(Exception cause) =>
        cause is DbException { IsTransient: true } or SqliteException { SqliteErrorCode: Busy };

    private static bool MeansUnwritable(Exception cause) =>
        cause switch
        {
            SqliteException sqlite => sqlite.SqliteErrorCode is ReadOnly or InputOutput or Full or CannotOpen,
            PostgresException postgres => postgres.SqlState is PostgresErrorCodes.DiskFull or PostgresErrorCodes.ReadOnlySqlTransaction,
            _ => false,
        };

    private static IEnumerable<Exception> Causes(Exception? error) => error is null ? [] : Causes(error.InnerException).Prepend(error);
}
