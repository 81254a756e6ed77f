using System.Security.Cryptography;
using Grader.Courses.Data;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Microsoft.Data.Sqlite;
using static Grader.Tests.Faults.Installation;

namespace Grader.Tests.Faults;

/// <summary>A limit on the size of a process's files stands for a full disk, as it needs no privileges.</summary>
public class DiskTests
{
    private const string Full = "its disk is full";

    // Root may write anywhere, unless it gives that up.
    private static string[] Unprivileged =>
        Environment.IsPrivilegedProcess
            ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override", .. ChildProcess.Grader]
            : ChildProcess.Grader;

    [SkippableFact]
    public async Task A_service_whose_SQLite_file_cannot_grow_says_so_keeps_all_it_took_and_resumes()
    {
        await using var service = await Empty(Database.Sqlite);
        var (web, url) = await service.Serve();
        var teacher = await service.Teacher(url);
        var assignment = await Published(teacher, await Course(teacher, 2));
        var student = await service.As(Student(1), url);
        var ids = new List<string>();
        var file = Path.Combine(service.Folder, "grader.db");
        ids.Add((await Submit(student, assignment, 0)).Is(201)["id"]);

        // The limit falls in the middle of a page, so the last write is torn.
        (await ChildProcess.Run("prlimit", $"--pid={web.Id}", $"--fsize={new FileInfo(file + "-wal").Length + 100_001}:")).Succeeded();
        Reply reply;
        while ((reply = await Submit(student, assignment, ids.Count)).Status == 201)
        {
            ids.Add(reply["id"]);
        }

        reply.Is(503, Full);
        Assert.Equal(ids, await History(student, assignment));

        (await ChildProcess.Run("prlimit", $"--pid={web.Id}", "--fsize=unlimited:")).Succeeded();
        ids.Add((await Submit(student, assignment, ids.Count)).Is(201)["id"]);
        Assert.Equal(ids, await History(student, assignment));
        web.Kill();
        await using var connection = new SqliteConnection($"Data Source={file};Pooling=false");
        await connection.OpenAsync();
        await using var check = new SqliteCommand(
            "SELECT integrity_check || (SELECT count(*) FROM Submissions) FROM pragma_integrity_check",
            connection
        );
        Assert.Equal($"ok{ids.Count}", await check.ExecuteScalarAsync());
    }

    [SkippableFact]
    public async Task PostgreSQLs_error_for_a_full_disk_refuses_a_submission_and_fails_a_job_with_that_cause()
    {
        await using var service = await Empty(Database.Postgres);
        var url = (await service.Serve()).Url;
        var teacher = await service.Teacher(url);
        var assignment = await Published(teacher, await Course(teacher, 2));
        var student = await service.As(Student(1), url);
        await service.Cluster.Sql(
            """
            CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
            CREATE TRIGGER no_room BEFORE INSERT ON "Submissions" EXECUTE FUNCTION no_room();
            CREATE TRIGGER no_room BEFORE UPDATE ON "JobData" EXECUTE FUNCTION no_room();
            """
        );
        (await Submit(student, assignment, 0)).Is(503, Full);
        var job = await teacher.Get($"{assignment}/sheets.pdf");
        Assert.Equal("failed", (await teacher.Finish(job)).Is(200, Full)["state"]);

        await service.Cluster.Sql("DROP FUNCTION no_room CASCADE");
        Assert.Equal([(await Submit(student, assignment, 0)).Is(201)["id"]], await History(student, assignment));
        await Done(teacher, await teacher.Post($"jobs/{job["job"]}/retry"));
    }

    [SkippableFact]
    public async Task Commands_that_run_out_of_room_say_so_and_leave_every_file_as_it_was()
    {
        using var folder = new TestFolder();
        var (generate, grade) = Commands(folder);
        var before = Contents(folder);
        Refused(await ChildProcess.Run(["prlimit", "--fsize=30000", .. ChildProcess.Grader, .. generate]), "the output cannot be written");
        Refused(
            await ChildProcess.Run(["prlimit", "--fsize=20", .. ChildProcess.Grader, .. grade, "--out", folder.Path("grades.csv")]),
            "the file cannot be written"
        );
        Refused(
            await ChildProcess.Run(["sh", "-c", "exec \"$@\" >/dev/full", "sh", .. ChildProcess.Grader, .. grade]),
            "No space left on device"
        );
        Assert.Equal(before, Contents(folder));
    }

    [SkippableFact]
    public async Task Commands_say_so_of_a_folder_that_they_cannot_write_to_and_leave_it_as_it_was()
    {
        using var folder = new TestFolder();
        var (generate, grade) = Commands(folder);
        string[] admin = ["admin", "teacher@example.edu", "--data", folder.Path("data")];
        TestFolder.Run(admin).Succeeded();
        Storage.CloseSqliteIn(folder.Path("data"));
        var before = Contents(folder);
        (await ChildProcess.Run("chmod", "-R", "a-w", folder.Path(""))).Succeeded();
        try
        {
            Refused(await ChildProcess.Run([.. Unprivileged, .. generate]), "the output cannot be written");
            Refused(await ChildProcess.Run([.. Unprivileged, .. grade, "--out", folder.Path("grades.csv")]), "the file cannot be written");
            Refused(await ChildProcess.Run([.. Unprivileged, .. admin]), "the database cannot be");
            Refused(
                await ChildProcess.Run([.. Unprivileged, "serve", "--urls", "http://127.0.0.1:0", "--data", folder.Path("new")]),
                "the database cannot be opened"
            );
        }
        finally
        {
            await ChildProcess.Run("chmod", "-R", "u+w", folder.Path(""));
        }

        Assert.Equal(before, Contents(folder));
    }

    // Each would replace files that an earlier run made.
    private static (string[] Generate, string[] Grade) Commands(TestFolder folder)
    {
        folder.Generate().Succeeded();
        folder.Write("grades.csv", "The gradebook of an earlier run.");
        var roster = folder.Write("more.csv", TestFolder.Roster + "s4,Di Evans\n");
        return (
            ["generate", folder.Path("homework.yaml"), "--roster", roster, "--out", folder.Out],
            ["grade", folder.Out, "--answers", folder.Path("out/key.csv")]
        );
    }

    private static List<string> Contents(TestFolder folder) =>
        folder.Files().ConvertAll(name => $"{name} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(folder.Path(name))))}");

    private static void Refused(CommandResult outcome, string cause)
    {
        Assert.True(outcome.Code == 1, outcome.Error);
        outcome.Failed(1, cause);
        Assert.DoesNotContain("   at ", outcome.Error, StringComparison.Ordinal);
    }
}
