using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;

namespace Grader.Tests.Releases;

/// <summary>What earlier programs wrote still opens. If one of these fails, fix the program and not the file.</summary>
public class ReleasedFormatTests
{
    [Theory]
    [InlineData("initial")]
    [InlineData("corrections")]
    [InlineData("digests")]
    [InlineData("lti")]
    [InlineData("safeguards")]
    public async Task An_earlier_database_opens_with_its_work_and_takes_more(string name)
    {
        var installation = new ReleasedInstallation(name);
        await using var site = await installation.Copied();
        await AssertOpensAndTakesMoreWork(site, installation);
    }

    [SkippableTheory]
    [InlineData("initial", Database.Sqlite)]
    [InlineData("initial", Database.Postgres)]
    [InlineData("digests", Database.Sqlite)]
    [InlineData("corrections", Database.Postgres)]
    [InlineData("lti", Database.Postgres)]
    [InlineData("lti", Database.Sqlite)]
    [InlineData("safeguards", Database.Postgres)]
    public async Task An_earlier_backup_is_restored_through_later_migrations(string name, Database database)
    {
        var installation = new ReleasedInstallation(name);
        await using var site = await installation.Restored(database);
        await AssertOpensAndTakesMoreWork(site, installation);
    }

    [Fact]
    public void An_earlier_record_with_choices_formulas_and_diagrams_still_marks_and_prints()
    {
        using var folder = new TestFolder();
        Directory.CreateDirectory(folder.Out);
        File.Copy(TestFolder.Case("format-1-kinds/variants.json"), folder.Path("out/variants.json"));
        var key = File.ReadAllText(TestFolder.Case("format-1-kinds/key.csv"));
        Assert.Equal(["007,Ada Byron,6,4,5,15,15", "7,Bo Chen,6,4,5,15,15"], folder.Grade(key).Succeeded().Lines[1..]);

        // A wrong choice, formula and diagram, worth a point each.
        var wrong = key.Replace("007,1,governs,a", "007,1,governs,b")
            .Replace("007,2,NBC,F/sin", "007,2,NBC,F/cos")
            .Replace("BC: 28.3000; CD: -59.7000", "BC: 1; CD: 2");
        Assert.Equal("007,Ada Byron,5,3,4,12,15", folder.Grade(wrong).Succeeded().Lines[1]);
        folder
            .Generate(File.ReadAllText(TestFolder.Case("format-1-kinds/homework.yaml")), "student_id\n007\n7\n", "--solutions")
            .Succeeded();
        Assert.Equal(key, folder.Read("out/key.csv"));
    }

    [Fact]
    public async Task The_committed_OpenAPI_document_is_the_one_that_is_served()
    {
        await using var site = await TestService.Start(Database.Sqlite);
        var document = JsonNode.Parse((await site.Visitor().Get("/openapi/v1.json")).Is(200).Text)!.AsObject();

        // That is whatever address it was asked at.
        document.Remove("servers");
        var served =
            document.ToJsonString(
                new()
                {
                    WriteIndented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            ) + "\n";
        if (Environment.GetEnvironmentVariable("GRADER_RENEW") == "1")
        {
            await File.WriteAllTextAsync(Checkout.Path("docs/openapi.json"), served);
        }

        Assert.True(
            served == await File.ReadAllTextAsync(Checkout.Path("docs/openapi.json")),
            "The API differs from docs/openapi.json. Renew it with 'GRADER_RENEW=1 dotnet test --filter committed_OpenAPI', and review the difference."
        );
    }

    private static async Task AssertOpensAndTakesMoreWork(TestService site, ReleasedInstallation installation)
    {
        await site.AddProcess();
        var room = new Classroom(site, await site.As("teacher@example.edu"), installation.Course, installation.Assignment);
        await installation.AssertSameReplies(room.Teacher);
        (await site.Visitor().Form("/signin", ("login", "teacher@example.edu"), ("password", TestService.Password))).Is(302);
        var bo = await site.As("bo@example.edu");
        Assert.Equal("correct", (await room.Submit(bo, (await room.Solve(bo)).FA)).Is(201)["parts.FA.verdict"]);

        // The log's lines are numbered by the database, which must count on from those that it was given.
        (await room.Teacher.Post($"{room.Assignment}/excusals", new { student = "007", reason = "Ill" })).Is(204);
        Assert.Equal("Ill", (await room.Teacher.Get($"{room.Course}/log"))["0.reason"]);
    }
}
