using Grader.Courses.Data;
using Grader.Input;
using Grader.Tests.Helpers;
using Npgsql;

namespace Grader.Tests.Courses.Data;

/// <summary>What the parameters mean is from PostgreSQL's manual, “Database Connection Control Functions”.</summary>
public class DatabaseAddressTests
{
    private const string Address = "postgres://grader:hunter2@db.example.edu/homework";

    [Theory]
    [InlineData(Address, "Host=db.example.edu;Port=5432;Username=grader;Password=hunter2;Database=homework")]
    [InlineData("postgresql://a%40b:p%2F%3B%26@x#y@db:6543/my%20db", "Username=a@b;Password='p/;&@x#y';Port=6543;Database=my db")]
    [InlineData("postgres://[::1]:5433/d", "Host=::1;Port=5433")]
    [InlineData("postgres:///d?host=/cloudsql/a:b:c&user=u&password=p%26q", "Host=/cloudsql/a:b:c;Username=u;Password=p&q")]
    [InlineData("postgres://%2Fvar%2Frun%2Fpostgresql/d?port=5433&dbname=e", "Host=/var/run/postgresql;Port=5433;Database=e")]
    [InlineData("postgres:///d?hostaddr=192.0.2.1", "Host=192.0.2.1")]
    [InlineData(
        "postgres://a:1,[::1]/d?target_session_attrs=read-write&load_balance_hosts=random",
        "Host=a:1,[::1]:5432;Target Session Attributes=read-write;Load Balance Hosts=true"
    )]
    [InlineData(Address + "?sslmode=verify-full&sslrootcert=/a%20b.pem", "SSL Mode=VerifyFull;Root Certificate=/a b.pem")]
    [InlineData(Address + "?sslcert=c&sslkey=k&sslpassword=s", "SSL Certificate=c;SSL Key=k;SSL Password=s")]
    [InlineData(Address + "?sslrootcert=ca.pem&sslmode=require", "SSL Mode=VerifyCA")]
    [InlineData(Address + "?sslrootcert=system", "SSL Mode=VerifyFull;Root Certificate=")]
    [InlineData(Address + "?ssl=true&sslnegotiation=direct", "SSL Mode=Require;SSL Negotiation=Direct")]
    [InlineData(Address + "?channel_binding=require&connect_timeout=10", "Channel Binding=Require;Timeout=10")]
    [InlineData(Address + "?application_name=a%3Bb+c&fallback_application_name=d", "Application Name='a;b+c'")]
    [InlineData(Address + "?options=-c%20search_path%3Dx&client_encoding=utf8&passfile=f", "Options='-c search_path=x';Passfile=f")]
    [InlineData(Address + "?keepalives=1&keepalives_idle=30&keepalives_count=5", "TCP Keepalive=true;TCP Keepalive Time=30")]
    [InlineData(Address + "?Maximum%20Pool%20Size=5;Timeout=3&SslMode=VerifyFull", "Maximum Pool Size=5;Timeout=3;SSL Mode=VerifyFull")]
    [InlineData(Address, "GSS Encryption Mode=Disable;Maximum Pool Size=20;Max Auto Prepare=40;No Reset On Close=true")]
    [InlineData(Address + "?require_auth=!password,!md5,!none", "Require Auth=!Password,!MD5,!None")]
    [InlineData(Address + "?gssencmode=prefer", "GSS Encryption Mode=Prefer")]
    [InlineData("Host=db", "GSS Encryption Mode=Disable")]
    [InlineData("Host=db;GssEncryptionMode=Prefer;No Reset On Close=false", "GSS Encryption Mode=Prefer;No Reset On Close=false")]
    public void An_address_means_what_it_does_to_PostgreSQLs_own_client(string address, string meaning)
    {
        var read = new NpgsqlConnectionStringBuilder(new Storage(null, address).Postgres);
        var expected = new NpgsqlConnectionStringBuilder(meaning);
        var keywords = new System.Data.Common.DbConnectionStringBuilder { ConnectionString = meaning }.Keys.Cast<string>();
        Assert.All(keywords, keyword => Assert.Equal(expected[keyword], read[keyword]));
        Assert.NotEqual("system", read.RootCertificate);
    }

    [Theory]
    [InlineData(Address + "?sslmod=require", "'sslmod' is unknown")]
    [InlineData(Address + "?sslcrl=list.pem", "'sslcrl' is unknown or not supported")]
    [InlineData(Address + "?sslmode=hunter2", "verify-ca, verify-full")]
    [InlineData(Address + "?connect_timeout=hunter2", "'connect_timeout' has a value")]
    [InlineData(Address + "?Pooling=hunter2", "'Pooling' has a value")]
    [InlineData(Address + "?sslrootcert=system&sslmode=require", "needs sslmode=verify-full")]
    [InlineData(Address + "?sslnegotiation=direct", "needs an sslmode")]
    [InlineData(Address + "?target_session_attrs=standby", "cannot be written to")]
    [InlineData(Address + "?port=99999", "from 1 to 65535")]
    [InlineData("postgres:///homework", "names no host")]
    [InlineData("postgres://db/homework?password=a&hunter2=b", "parameter 2")]
    [InlineData("postgres://grader:12?hunter2=b@db/homework", "parameter 1")]
    [InlineData("postgres://grader:12/hunter2@db/homework", "%2F")]
    [InlineData("postgres://grader:hunter2?x@db/homework", "%3F")]
    public void A_bad_address_is_refused_with_its_cause_and_without_the_password(string address, string cause)
    {
        var message = Assert.Throws<InputException>(() => new Storage(null, address)).Message;
        Assert.Contains(cause, message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", message, StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task A_hosted_databases_address_works_and_its_certificate_is_really_checked()
    {
        using var authority = new PrivateAuthority();
        using var stranger = new PrivateAuthority();
        await using var cluster = await PostgresCluster.Create();
        await cluster.Sql("ALTER ROLE grader PASSWORD 'hunter2'; CREATE ROLE certified SUPERUSER LOGIN");
        var server = authority.Issue("localhost");
        await cluster.Reconfigure(
            ("server.crt", server.Certificate),
            ("server.key", server.Key),
            ("root.crt", await File.ReadAllTextAsync(authority.RootFile)),
            ("postgresql.auto.conf", "ssl = on\nssl_ca_file = 'root.crt'\n"),
            ("pg_hba.conf", "local all all trust\nhostssl all certified 127.0.0.1/32 cert\nhostssl all all 127.0.0.1/32 scram-sha-256\n")
        );
        string At(string host, string query) => $"postgres://grader:hunter2@{host}:{cluster.Port}/postgres?{query}";
        Task<CommandResult> Use(string address) =>
            ChildProcess.Run([.. ChildProcess.Grader, "admin", "root@example.edu", "--database", address]);
        var trusted = $"sslrootcert={authority.RootFile}";
        var socket = $"postgres:///postgres?host={cluster.Folder}&port={cluster.Port}&user=grader";

        // The service and its queue run on it, and neither loads a Kerberos library.
        var hosted = At(
            "localhost",
            $"sslmode=verify-full&{trusted}&channel_binding=require&connect_timeout=30&application_name=homework"
                + "&target_session_attrs=read-write&options=-c%20work_mem%3D5MB&require_auth=scram-sha-256"
        );
        using (var service = new ChildProcess([.. ChildProcess.Grader, "serve", "--urls", "http://127.0.0.1:0", "--database", hosted]))
        {
            await service.Says("Listening on");
            await using var source = NpgsqlDataSource.Create(new Storage(null, socket).Postgres!);
            async Task<bool> Holds(string sql)
            {
                await using var command = source.CreateCommand(sql);
                return await command.ExecuteScalarAsync() is true;
            }

            await Wait.Until("the queue has a server", () => Holds("SELECT count(*) > 0 FROM hangfire.server"));
            const string Connections = "pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE application_name = 'homework'";
            Assert.True(await Holds($"SELECT bool_and(ssl) FROM {Connections}"));
            Assert.DoesNotContain("libgssapi", await File.ReadAllTextAsync($"/proc/{service.Id}/maps"), StringComparison.Ordinal);
        }

        var client = authority.Issue("certified");
        var files = $"sslcert={authority.Save("client.crt", client.Certificate)}&sslkey={authority.Save("client.key", client.Key)}";
        (await Use(At("localhost", $"user=certified&sslmode=verify-full&{trusted}&{files}"))).Succeeded();
        (await Use(At("127.0.0.1", $"sslmode=verify-ca&{trusted}"))).Succeeded();
        (await Use(At($"127.0.0.1:{cluster.Port},localhost", "target_session_attrs=read-write"))).Succeeded();
        string[] refused =
        [
            At("127.0.0.1", $"sslmode=verify-full&{trusted}"),
            At("localhost", $"sslmode=verify-full&sslrootcert={stranger.RootFile}"),
            At("localhost", $"sslmode=require&sslrootcert={stranger.RootFile}"),
            At("localhost", "sslrootcert=system"),
        ];
        foreach (var address in refused)
        {
            var outcome = await Use(address);
            outcome.Failed(1, "certificate");
            Assert.DoesNotContain("hunter2", outcome.Error, StringComparison.Ordinal);
        }

        (await Use(At("localhost", $"sslmode=verify-full&sslrootcert={cluster.Folder}/missing.pem"))).Failed(1, "missing.pem");
    }
}
