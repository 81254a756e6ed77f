using System.Globalization;
using Grader.Input;
using Npgsql;

namespace Grader.Courses.Data;

/// <summary>Turns the parameters of libpq, PostgreSQL's own client, into Npgsql's settings. Npgsql's keywords are taken too.</summary>
internal sealed class LibpqParameters
{
    private const int UsualPort = 5432;

    /// <summary>The longest connection timeout that Npgsql accepts, in seconds.</summary>
    private const int LongestTimeout = 1024;

    /// <summary>The libpq parameters that Npgsql has under another name, each with that name.</summary>
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["user"] = "Username",
        ["dbname"] = "Database",
        ["application_name"] = "Application Name",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["sslrootcert"] = "Root Certificate",
        ["krbsrvname"] = "Kerberos Service Name",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
    };

    /// <summary>
    /// The libpq parameters that Npgsql has no setting for, and that affect neither safety nor data. The client encoding can be
    /// ignored because text always travels as UTF-8.
    /// </summary>
    private static readonly string[] Ignored =
    [
        "client_encoding",
        "gsslib",
        "keepalives_count",
        "sslcompression",
        "sslsni",
        "tcp_user_timeout",
    ];

    private readonly NpgsqlConnectionStringBuilder settings = [];
    private string hosts = "";
    private string hostAddresses = "";
    private string ports = "";

    /// <returns>Whether there is such a parameter.</returns>
    /// <exception cref="InputException">Its value cannot be used.</exception>
    public bool Set(string name, string value)
    {
        try
        {
            return value.Length == 0 || Ignored.Contains(name) || SetTranslated(name.ToLowerInvariant(), value) || SetAsItIs(name, value);
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            throw PostgresAddress.Error($"the address's parameter {Fault.Quote(name)} has a value that it cannot take.");
        }
    }

    /// <summary>Works out the settings that depend on several parameters, and returns all the settings.</summary>
    public NpgsqlConnectionStringBuilder Finish()
    {
        SetServers();
        if (settings.RootCertificate == "system")
        {
            if (settings.ShouldSerialize("SSL Mode") && settings.SslMode != SslMode.VerifyFull)
            {
                throw PostgresAddress.Error("sslrootcert=system needs sslmode=verify-full.");
            }

            settings.Remove("Root Certificate");
            settings.SslMode = SslMode.VerifyFull;
        }

        // Given a root certificate, libpq verifies the server's certificate even under sslmode=require. Npgsql would verify nothing
        // in that mode, so the mode is raised.
        if (settings is { SslMode: SslMode.Require, RootCertificate: not null })
        {
            settings.SslMode = SslMode.VerifyCA;
        }

        return settings;
    }

    // Hyphens are ignored in the comparison, because Npgsql spells the same choices without them.
    private static string Choice(string name, string value, params string[] choices) =>
        Array.Find(choices, choice => Unhyphenated(choice).Equals(Unhyphenated(value), StringComparison.OrdinalIgnoreCase))
        ?? throw PostgresAddress.Error($"the address's parameter '{name}' must be one of these: {string.Join(", ", choices)}.");

    private static T Choice<T>(string name, string value, params string[] choices)
        where T : struct, Enum => Enum.Parse<T>(Unhyphenated(Choice(name, value, choices)), ignoreCase: true);

    private static string Unhyphenated(string text) => text.Replace("-", "", StringComparison.Ordinal);

    // Translates one method in require_auth to Npgsql's spelling. A leading exclamation mark means that the method is forbidden.
    private static string LoginMethod(string text)
    {
        var method = Choice("require_auth", text.TrimStart('!'), "password", "md5", "gss", "sspi", "scram-sha-256", "none");
        var spelling = method switch
        {
            "password" => "Password",
            "scram-sha-256" => "ScramSHA256",
            "none" => "None",
            _ => method.ToUpperInvariant(),
        };
        return text.StartsWith('!') ? $"!{spelling}" : spelling;
    }

    private static int Port(string text)
    {
        if (text.Length == 0)
        {
            return UsualPort;
        }

        if (!ushort.TryParse(text, CultureInfo.InvariantCulture, out var port) || port == 0)
        {
            throw PostgresAddress.Error("the address's port must be a number from 1 to 65535.");
        }

        return port;
    }

    private bool SetTranslated(string name, string value)
    {
        switch (name)
        {
            case "host":
                hosts = value;
                break;
            case "hostaddr":
                hostAddresses = value;
                break;
            case "port":
                ports = value;
                break;
            case "sslmode":
                settings.SslMode = Choice<SslMode>(name, value, "disable", "allow", "prefer", "require", "verify-ca", "verify-full");
                break;
            case "ssl":
                Choice(name, value, "true");
                settings.SslMode = settings.SslMode > SslMode.Require ? settings.SslMode : SslMode.Require;
                break;
            case "sslnegotiation":
                settings.SslNegotiation = Choice<SslNegotiation>(name, value, "postgres", "direct");
                break;
            case "channel_binding":
                settings.ChannelBinding = Choice<ChannelBinding>(name, value, "disable", "prefer", "require");
                break;
            case "gssencmode":
                settings.GssEncryptionMode = Choice<GssEncryptionMode>(name, value, "disable", "prefer", "require");
                break;
            case "require_auth":
                settings.RequireAuth = string.Join(',', value.Split(',').Select(LoginMethod));
                break;
            case "target_session_attrs":
                string[] targets = ["any", "read-write", "read-only", "primary", "standby", "prefer-standby"];
                settings.TargetSessionAttributes = Choice(name, value, targets);
                break;
            case "load_balance_hosts":
                settings.LoadBalanceHosts = Choice(name, value, "disable", "random") == "random";
                break;
            case "keepalives":
                settings.TcpKeepAlive = Choice(name, value, "0", "1") == "1";
                break;
            case "connect_timeout":
                settings.Timeout = Math.Clamp(int.Parse(value, CultureInfo.InvariantCulture), 0, LongestTimeout);
                break;
            case "fallback_application_name":
                settings.ApplicationName ??= value;
                break;
            default:
                return false;
        }

        return true;
    }

    // Passes the value to Npgsql unchanged. The names password, passfile and options are the same in libpq and Npgsql, so they are
    // not in Keywords.
    private bool SetAsItIs(string name, string value)
    {
        var keyword = Keywords.GetValueOrDefault(name, name);
        if (!settings.ContainsKey(keyword))
        {
            return false;
        }

        settings[keyword] = value;
        return true;
    }

    private void SetServers()
    {
        if (hosts.Length > 0 && hostAddresses.Length > 0)
        {
            throw PostgresAddress.Error("the address has both a host and a hostaddr. Give only one of them.");
        }

        var names = (hosts + hostAddresses).Split(',');
        var numbers = Array.ConvertAll(ports.Split(','), Port);
        if (names.Contains(""))
        {
            throw PostgresAddress.Error("the address names no host. For a socket, add its folder, as in ?host=/var/run/postgresql.");
        }

        if (numbers.Length > 1 && numbers.Length != names.Length)
        {
            throw PostgresAddress.Error("the address must have one port, or one for each host.");
        }

        if (names.Length == 1)
        {
            settings.Host = names[0];
            settings.Port = numbers[0];
            return;
        }

        string Server(string name, int index)
        {
            var port = numbers.Length == 1 ? numbers[0] : numbers[index];
            return name.Contains(':', StringComparison.Ordinal) ? $"[{name}]:{port}" : $"{name}:{port}";
        }

        settings.Host = string.Join(',', names.Select(Server));
    }
}
