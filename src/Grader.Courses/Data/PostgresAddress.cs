using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Input;
using Npgsql;

namespace Grader.Courses.Data;

/// <summary>
/// Reads the address of a PostgreSQL database: either Npgsql's connection string, or the postgres:// URL that hosting providers give out
/// and Npgsql cannot read. No error message repeats a value, because any part of a badly written address may be the password.
/// </summary>
internal static partial class PostgresAddress
{
    private const string Encoding = "In a password, write / ? & and % as %2F, %3F, %26 and %25.";

    /// <summary>Npgsql's connection string, with the service's own defaults.</summary>
    /// <exception cref="InputException">The text cannot be read.</exception>
    public static string ToConnectionString(string text)
    {
        var address = Address().Match(text.Trim());
        var settings = address.Success ? ReadAddress(address) : ReadConnectionString(text);
        if (string.IsNullOrEmpty(settings.Host))
        {
            throw NotAConnectionString();
        }

        if (settings is { SslNegotiation: SslNegotiation.Direct, SslMode: < SslMode.Require })
        {
            throw Error("sslnegotiation=direct needs an sslmode of require, verify-ca or verify-full.");
        }

        SettleTarget(settings);
        AddDefaults(settings);
        return settings.ConnectionString;
    }

    public static InputException Error(string cause) => new Place("--database").Error(cause);

    private static InputException NotAConnectionString() =>
        Error("this is not a connection string. Write it as Host=db;Database=grader;Username=grader;Password=… or postgres://….");

    private static NpgsqlConnectionStringBuilder ReadConnectionString(string text)
    {
        try
        {
            return new NpgsqlConnectionStringBuilder(text);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            throw NotAConnectionString();
        }
    }

    // As in libpq, each part of the address stands for a parameter, and a parameter in the query overrides that part.
    private static NpgsqlConnectionStringBuilder ReadAddress(Match address)
    {
        string Part(string name) => Uri.UnescapeDataString(address.Groups[name].Value);
        if (!address.Groups["user"].Success && address.Groups["database"].Value.Contains('@', StringComparison.Ordinal))
        {
            throw Error($"the address has an @ after its host. {Encoding}");
        }

        var servers = address.Groups["servers"].Value.Split(',').Select(server => Server().Match(server)).ToList();
        if (!servers.TrueForAll(server => server.Success))
        {
            throw Error($"the address's host or port cannot be read. {Encoding}");
        }

        var hosts = string.Join(',', servers.Select(server => Uri.UnescapeDataString(server.Groups["host"].Value)));
        var ports = string.Join(',', servers.Select(server => server.Groups["port"].Value));
        var parameters = new LibpqParameters();
        parameters.Set("host", hosts);
        parameters.Set("port", ports);
        parameters.Set("user", Part("user"));
        parameters.Set("password", Part("password"));
        parameters.Set("dbname", Part("database"));
        ReadQuery(address.Groups["query"].Value, parameters);
        return parameters.Finish();
    }

    private static void ReadQuery(string query, LibpqParameters parameters)
    {
        // Text before an @, or after a password, may be a piece of a password that was not encoded. An error then gives the
        // parameter's position instead of its name.
        var mayBeSecret = query.Contains('@', StringComparison.Ordinal);
        foreach (var (index, pair) in Separator().Split(query).Where(pair => pair.Length > 0).Index())
        {
            var sides = pair.Split('=', 2);
            var name = Uri.UnescapeDataString(sides[0]).Trim();
            if (sides.Length < 2 || !parameters.Set(name, Uri.UnescapeDataString(sides[1])))
            {
                var position = (index + 1).ToString(CultureInfo.InvariantCulture);
                throw Error(
                    mayBeSecret || sides.Length < 2
                        ? $"parameter {position} of the address is unknown, or has no value. {Encoding}"
                        : $"the address's parameter {Fault.Quote(name)} is unknown or not supported. Check its spelling, or leave it out."
                );
            }

            mayBeSecret |= name.EndsWith("password", StringComparison.OrdinalIgnoreCase);
        }
    }

    // Npgsql refuses target_session_attrs unless there are several hosts to choose from, so it is removed for a single host.
    private static void SettleTarget(NpgsqlConnectionStringBuilder settings)
    {
        if (settings.TargetSessionAttributes is "read-only" or "standby")
        {
            throw Error("target_session_attrs asks for a server that cannot be written to. Use read-write or primary.");
        }

        if (!settings.Host!.Contains(',', StringComparison.Ordinal))
        {
            settings.Remove("Target Session Attributes");
        }
    }

    private static void AddDefaults(NpgsqlConnectionStringBuilder settings)
    {
        void Default(string keyword, object value)
        {
            if (!settings.ShouldSerialize(keyword))
            {
                settings[keyword] = value;
            }
        }

        // PostgreSQL takes 100 connections by default, and several processes share them.
        Default("Maximum Pool Size", 20);

        // Queries are prepared, because planning one costs more than running it. A pooled connection needs no reset, because the
        // service leaves no session state on it.
        Default("Max Auto Prepare", 40);
        Default("No Reset On Close", true);

        // Npgsql would otherwise look for a Kerberos library at each new connection, and .NET's images have none.
        if (string.IsNullOrEmpty(Environment.GetEnvironmentVariable("PGGSSENCMODE")))
        {
            Default("GSS Encryption Mode", GssEncryptionMode.Disable);
        }
    }

    // System.Uri is not used, because it accepts neither a list of hosts nor a socket's folder.
    [GeneratedRegex(
        @"^postgres(ql)?://((?<user>[^:/?]*)(:(?<password>[^/?]*))?@)?(?<servers>[^/?]*)(/(?<database>[^?]*))?(\?(?<query>.*))?$",
        RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Address();

    [GeneratedRegex(@"^(\[(?<host>[^\]]+)\]|(?<host>[^:\[\]]*))(:(?<port>[0-9]*))?$", RegexOptions.ExplicitCapture)]
    private static partial Regex Server();

    // Npgsql's own keywords may be joined with semicolons, as they are in its connection strings.
    [GeneratedRegex(@"&|;(?=[\w %]+=|$)")]
    private static partial Regex Separator();
}
