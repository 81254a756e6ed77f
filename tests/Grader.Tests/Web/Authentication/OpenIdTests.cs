using System.Diagnostics;
using Grader.Courses.Accounts;
using Grader.Courses.Data;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Grader.Web.Http;

namespace Grader.Tests.Web.Authentication;

/// <summary>Signs in, in Chromium, at a real OpenID provider on loopback.</summary>
public class OpenIdTests
{
    private const string People = """
        {
          "ada": { "email": "Ada@example.edu", "email_verified": true },
          "entra": { "email": "ta@example.edu", "xms_edov": true },
          "unverified": { "email": "bo@example.edu", "email_verified": false },
          "silent": { "email": "bo@example.edu" },
          "heir": { "email": "ada@example.edu", "email_verified": true },
          "stranger": { "email": "x@example.org", "email_verified": true }
        }
        """;

    [SkippableTheory]
    [InlineData(Database.Sqlite, true)]
    [InlineData(Database.Postgres, false)]
    public async Task A_verified_address_or_a_join_link_connects_a_sign_in_to_an_account(Database database, bool passwords)
    {
        await using var browser = await Browser.Open();
        await using var site = await TestService.Empty(database);
        using var provider = await Provider.Start(addressInToken: passwords);
        await site.AddProcess(options =>
            options with
            {
                OpenId = new OpenIdSettings(provider.Url, "grader", "secret", "Example ID"),
                Passwords = passwords,
            }
        );
        await provider.Trust(site);
        var room = await Classroom.Open(site);
        async Task<BrowserTab> SignIn(string who, string sees)
        {
            var tab = await BrowserTab.Open(browser, $"{site.Url}/{room.Assignment}");
            await tab.Press("Sign in with Example ID", who);
            await tab.Sees(sees);
            return tab;
        }

        async Task<BrowserTab> Join(string email, string who, string sees)
        {
            var account = await site.Inside<AccountDirectory, Account?>(accounts => accounts.Find(email));
            var tab = await BrowserTab.Open(
                browser,
                (await site.Inside<JoinLinks, Invitation>(links => links.Saved(links.Add(account, site.Url)))).Link
            );
            await tab.Inspect($"openid-join-{passwords}");
            await tab.Press(passwords ? "Use Example ID instead" : "Use Example ID", who);
            await tab.Sees(sees);
            return tab;
        }

        var door = await BrowserTab.Open(browser, $"{site.Url}/signin");
        await door.Inspect($"openid-signin-{passwords}");
        Assert.Equal(passwords ? 1 : 0, await door.Page.GetByLabel("Password").CountAsync());

        // A link that staff made earlier must not open the account once its owner has come.
        var early = (await room.Teacher.Post($"{room.Course}/members/{await room.MemberId("ada@example.edu")}/link")).Is(200)["link"];
        await SignIn("ada", "Homework 3");
        (await site.Visitor().Get(early)).Is(404);
        await SignIn("unverified", "did not come with a verified e-mail address");
        await SignIn("silent", "did not come with a verified e-mail address");
        await SignIn("heir", "belongs to another sign-in");
        await (await SignIn("stranger", "No course here has")).Inspect("openid-refused");
        await SignIn("Cancel", "did not work");
        await SignIn("entra", passwords ? "Gradebook" : "did not come with a verified");

        await Join("bo@example.edu", "ada", "already opens another account");
        await Join("bo@example.edu", "stranger", "Statics");
        var bo = await SignIn("stranger", "Homework 3");
        await bo.Press("Account");
        await bo.Sees("bo@example.edu");
        await Join("ada@example.edu", "heir", "Statics");
        await SignIn("ada", "belongs to another sign-in");

        (await site.Visitor().Get("/signin-oidc?code=guess&state=guess")).Is(400, "did not work");
        var link = (await room.Teacher.Post($"{room.Course}/members/{await room.MemberId("bo@example.edu")}/link")).Is(200)["link"];
        (await site.Visitor().Form(link, ("password", TestService.Password))).Is(passwords ? 302 : 403);
        provider.Stop();
        var later = await site.AddProcess(options =>
            options with
            {
                OpenId = new OpenIdSettings(provider.Url, "grader", "secret", "Example ID"),
                Passwords = passwords,
            }
        );
        (await site.Visitor(url: later).Get("/signin?handler=OpenId")).Is(400, "provider is away");
        (
            await site.Visitor()
                .FormFrom(passwords ? "/signin" : link, "/signin", ("login", "bo@example.edu"), ("password", TestService.Password))
        ).Is(passwords ? 302 : 403);
    }

    [SkippableTheory]
    [InlineData("GRADER_PASSWORDS=off", "no administrator could sign in")]
    [InlineData("GRADER_PASSWORDS=no", "on or off")]
    [InlineData("GRADER_OIDC_CLIENT_ID=grader", "GRADER_OIDC_AUTHORITY: this is not set")]
    [InlineData("GRADER_OIDC_AUTHORITY=example.edu", "provider's issuer")]
    public async Task A_bad_setting_is_named(string setting, string cause)
    {
        using var folder = new TestFolder();
        var outcome = await ChildProcess.Run([
            "env",
            setting,
            .. ChildProcess.Grader,
            "serve",
            "--urls",
            "http://127.0.0.1:0",
            "--data",
            folder.Out,
        ]);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }

    private sealed class Provider(Process process, Uri url) : IDisposable
    {
        public Uri Url => url;

        public static async Task<Provider> Start(bool addressInToken)
        {
            var folder = Checkout.Path("tests/openid-provider");
            Skip.IfNot(
                Directory.Exists(Path.Combine(folder, "node_modules")),
                "Install Node.js, and run 'npm ci' in tests/openid-provider."
            );
            var process = Process.Start(
                new ProcessStartInfo("node", ["--no-warnings", "provider.js", People, addressInToken ? "in-token" : "standard"])
                {
                    WorkingDirectory = folder,
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            process.BeginErrorReadLine();
            return new Provider(process, new Uri(await Says(process, "Listening on ")));
        }

        public async Task Trust(TestService site)
        {
            await process.StandardInput.WriteLineAsync($"{site.Url}/signin-oidc");
            await Says(process, "Ready");
        }

        public void Stop()
        {
            process.Kill();
            process.WaitForExit();
        }

        public void Dispose()
        {
            Stop();
            process.Dispose();
        }

        private static async Task<string> Says(Process process, string start)
        {
            while (await process.StandardOutput.ReadLineAsync() is { } line)
            {
                if (line.StartsWith(start, StringComparison.Ordinal))
                {
                    return line[start.Length..];
                }
            }

            throw new InvalidOperationException("The provider has stopped.");
        }
    }
}
