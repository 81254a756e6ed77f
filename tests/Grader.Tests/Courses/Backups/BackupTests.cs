using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Grader.Courses.Accounts;
using Grader.Courses.Backups;
using Grader.Courses.Data;
using Grader.Tests.Courses.Corrections;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Grader.Tests.Releases;
using Microsoft.EntityFrameworkCore;

namespace Grader.Tests.Courses.Backups;

public sealed class BackupTests : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory, OnBothDatabases]
    public async Task An_installation_moves_to_the_other_database_with_every_row_and_its_sign_ins(Database database)
    {
        await using var target = await TestService.Empty(database == Database.Sqlite ? Database.Postgres : Database.Sqlite);
        await using var room = await Classroom.Open(database);
        var ada = await room.Site.SignedIn("ada@example.edu");
        var first = (await room.Submit(ada, "\"'; -- ½ 陈 😀\n", null, ("Idempotency-Key", "once"))).Is(201);
        (
            await room.Teacher.Post(
                $"{room.Problem}/override",
                new
                {
                    student = "7",
                    points = 10 / 3.0,
                    reason = "Seen",
                }
            )
        ).Is(204);
        var printing = Guid.Parse((await room.Teacher.Finish(await room.Teacher.Get($"{room.Assignment}/keys.pdf")))["id"]);
        var pdf = (await room.Teacher.Get($"{room.Assignment}/keys.pdf")).Is(200).Bytes;
        var locked = new DateTimeOffset(2099, 1, 2, 3, 4, 5, TimeSpan.Zero);
        await room.Site.Inside<CourseDb, int>(db =>
            db.Users.Where(a => a.Email == "bo@example.edu").ExecuteUpdateAsync(set => set.SetProperty(a => a.LockoutEnd, locked))
        );

        var file = RunBackup(room.Site, "first");
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(file) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
        TestFolder.Run(["restore", file, .. target.Arguments]).Failed(0, "4 accounts, 1 course, 1 assignment and 1 submission.");
        Assert.Equal(Contents(file), Contents(RunBackup(target, "second")));

        // The model as the service has it, which a backup does not use.
        await using var model = new CourseDb(ReleasedInstallation.StorageOf(target));
        Assert.Equal(
            model
                .Model.GetRelationalModel()
                .Tables.SelectMany(table => table.Columns.Select(column => $"{table.Name}.{column.Name}"))
                .Order(),
            Lines(file)
                .Select(line => JsonNode.Parse(line))
                .OfType<JsonObject>()
                .SelectMany(line => line["columns"]?.AsArray().Select(column => $"{line["table"]}.{column}") ?? [])
                .Order()
        );

        await target.AddProcess();
        var moved = room with { Site = target, Teacher = target.Visitor(room.Teacher.Token) };
        Assert.Equal(await room.Totals(), await moved.Totals());
        Assert.Equal(pdf, (await model.JobData.SingleAsync(data => data.JobId == printing)).Output);
        Assert.Equal(
            first["id"],
            (await moved.Submit(target.Visitor(ada.Token), "\"'; -- ½ 陈 😀\n", null, ("Idempotency-Key", "once")))["id"]
        );
        Assert.Equal(locked, (await target.Inside<AccountDirectory, Account?>(accounts => accounts.Find("bo@example.edu")))!.LockoutEnd);
        (await ada.Get($"{target.Url}/{room.Problem}")).Is(200);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_backup_is_of_one_moment_though_writes_go_on(Database database)
    {
        await using var site = await ReleasedInstallation.Corrections.Restored(database);
        var storage = ReleasedInstallation.StorageOf(site);
        using var stop = new CancellationTokenSource();
        var writing = Task.Run(async () =>
        {
            while (!stop.IsCancellationRequested)
            {
                await using var db = new CourseDb(storage);
                var course = new Course
                {
                    Name = "More",
                    TimeZone = "UTC",
                    FounderId = Guid.Empty,
                };
                db.AddRange(
                    course,
                    new TemplateRow
                    {
                        CourseId = course.Id,
                        Name = "ours",
                        Source = "",
                    }
                );
                await db.SaveChangesAsync();
            }
        });
        var sizes = new HashSet<long>();
        try
        {
            while (sizes.Count < 12 && !writing.IsCompleted)
            {
                var counts = await Backup.Write(storage, folder.Path("backup"), CancellationToken.None);
                Assert.Equal(counts["Courses"], counts["Templates"]);
                sizes.Add(counts["Courses"]);
            }
        }
        finally
        {
            await stop.CancelAsync();
            await writing;
        }

        Assert.Equal(["backup"], folder.Files());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_refused_or_damaged_restore_changes_nothing(Database database)
    {
        await using var site = await new ReleasedInstallation("initial").Restored(database);

        // At today's migration, so that it goes straight to the database and not through a temporary one.
        var good = RunBackup(site, "before");
        TestFolder.Run(["restore", good, .. site.Arguments]).Failed(1, "holds data");
        var bytes = await File.ReadAllBytesAsync(good);
        var lines = Lines(good);
        List<string> Edited(string from, string to) => [.. lines.Select(line => line.Replace(from, to, StringComparison.Ordinal))];
        var last = lines.FindIndex(line => line.Contains("\"table\":\"Variants\"", StringComparison.Ordinal));
        (byte[] Bytes, string Cause)[] faults =
        [
            ([], "not a file that"),
            ("student_id,name\n"u8.ToArray(), "not a file that"),
            (bytes[..(bytes.Length / 2)], "damaged"),
            ([.. bytes[..3000], (byte)~bytes[3000], .. bytes[3001..]], "damaged"),
            (Zipped(lines[..^1]), "stops before its end"),
            (Zipped(Edited("Ada Byron", "Ada Byrom")), "checksum"),
            (Zipped([.. lines, "[]"]), "checksum"),
            (Sealed(Edited("\"format\":1", "\"format\":2")), "later release"),
            (Sealed(Edited("\"migration\":\"", "\"migration\":\"After")), "later release"),
            // These pass the checksum, and fail only after the old rows have been deleted.
            (Sealed(Edited("\"table\":\"Variants\"", "\"table\":\"Variants\\\"; --\"")), "does not hold what it should"),
            (Sealed([.. lines[..(last + 1)], "[1]", .. lines[(last + 1)..]]), "wrong number of values"),
            (Sealed([.. lines[..(last + 2)], .. lines[(last + 1)..]]), "was not restored"),
            (Sealed([.. lines.Where(line => !line.Contains("AspNetUserLogins", StringComparison.Ordinal))]), "lacks the table"),
        ];
        foreach (var (content, cause) in faults)
        {
            await File.WriteAllBytesAsync(folder.Path("bad"), content);
            TestFolder.Run(["restore", folder.Path("bad"), "--replace", .. site.Arguments]).Failed(1, cause);
        }

        Assert.Equal(Contents(good), Contents(RunBackup(site, "after")));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_running_service_and_its_worker_pause_for_a_restore_and_remember_nothing_from_before(Database database)
    {
        await using var site = await TestService.Empty(database);
        var installation = ReleasedInstallation.Corrections;
        using var web = ServiceProcess.Serve(database == Database.Postgres ? [.. site.Arguments, "--no-worker"] : site.Arguments);
        using var worker = database == Database.Postgres ? new ServiceProcess(["worker", .. site.Arguments]) : null;
        await web.Url();
        await (worker?.Says("is running") ?? Task.CompletedTask);

        // Being started does not count as holding data.
        TestFolder.Run(["restore", installation.Backup, .. site.Arguments]).Succeeded();
        var token = ReleasedInstallation.Token(site, "teacher@example.edu");
        var teacher = site.Visitor(token, await web.Url(starts: 2));
        var file = RunBackup(site, "backup");
        await (worker?.Says("is running", times: 2) ?? Task.CompletedTask);
        async Task Rename(string title)
        {
            var yaml = (await teacher.Get($"{installation.Assignment}/assignment.yaml")).Text;
            (await teacher.Put(installation.Assignment, yaml.Replace("Homework 3", title, StringComparison.Ordinal))).Is(204);
            Assert.Equal(title, (await teacher.Get(installation.Assignment))["title"]);
        }

        await Rename("Lost");
        TestFolder.Run(["restore", file, "--replace", .. site.Arguments]).Succeeded();
        teacher = site.Visitor(token, await web.Url(starts: 3));
        await installation.AssertSameReplies(teacher);

        // This edit has the revision number of the lost one, whose text the process had cached.
        await Rename("Kept");
        Assert.Equal(
            "done",
            (await teacher.Finish(await teacher.Put($"{installation.Course}/templates/more", RegradeTests.Ropes)))["state"]
        );
    }

    [SkippableFact]
    public async Task A_service_that_was_cut_off_during_a_restore_starts_afresh_too()
    {
        await using var site = await ReleasedInstallation.Corrections.Restored(Database.Postgres);
        var storage = ReleasedInstallation.StorageOf(site);
        await using var restoreLock = RestoreLock.Of(storage);
        Assert.True(
            await restoreLock.Occupy(
                async stop =>
                {
                    // All that is left of a restore that has come and gone.
                    await using var db = new CourseDb(storage);
                    await db.Database.ExecuteSqlRawAsync(PostgresRestoreLock.NewMark(), stop);
                    await Task.Delay(TimeSpan.FromMinutes(1), stop);
                },
                _ => { },
                CancellationToken.None
            )
        );
    }

    [Fact]
    public async Task A_backup_migrates_nothing_makes_no_database_and_replaces_only_a_backup()
    {
        var installation = new ReleasedInstallation("initial");
        await using var site = await installation.Copied();
        Assert.Equal(Contents(installation.Backup), Contents(RunBackup(site, "backup")));
        Assert.Contains("\"migration\":\"Initial\"", Lines(RunBackup(site, "backup"))[0], StringComparison.Ordinal);
        TestFolder.Run(["backup", folder.Write("notes", "Mine"), .. site.Arguments]).Failed(1, "is not a backup");
        TestFolder.Run(["backup", folder.Path("nowhere/backup"), .. site.Arguments]).Failed(1, "cannot be written");
        TestFolder.Run("backup", folder.Path("other"), "--data", folder.Path("misspelt")).Failed(1, "no installation here");
        TestFolder.Run("restore", folder.Path("notes"), "--data", folder.Path("new")).Failed(1, "not a file that");
        Assert.Equal(["backup", "notes"], folder.Files());
        Assert.Equal("Mine", folder.Read("notes"));
    }

    [Fact]
    public void Both_databases_have_the_same_migrations_by_name()
    {
        using CourseDb sqlite = new(new Storage(folder.Out, null)),
            postgres = new(new Storage(null, "Host=never-opened.invalid"));
        Assert.Equal(BackupSchema.Migrations(sqlite).Distinct(), BackupSchema.Migrations(postgres));
    }

    private static List<string> Lines(string file)
    {
        using var text = new StreamReader(new GZipStream(File.OpenRead(file), CompressionMode.Decompress));
        return [.. text.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)];
    }

    // In no order, and to the microsecond, which is as fine as PostgreSQL's instants are.
    private static List<string> Contents(string file) =>
        [
            .. Lines(file)[1..^1]
                .Select(line =>
                    JsonNode.Parse(line) is JsonArray row
                        ? string.Join(
                            '|',
                            row.Select(cell =>
                                cell is JsonValue value && value.TryGetValue<DateTime>(out var time)
                                    ? $"{time:s}.{time:ffffff}"
                                    : cell?.ToJsonString()
                            )
                        )
                        : line
                )
                .Order(StringComparer.Ordinal),
        ];

    private static byte[] Text(List<string> lines) => Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n")));

    private static byte[] Sealed(List<string> lines) =>
        Zipped([.. lines[..^1], $$"""{"sha256":"{{Convert.ToHexStringLower(SHA256.HashData(Text(lines[..^1])))}}"}"""]);

    private static byte[] Zipped(List<string> lines)
    {
        using var bytes = new MemoryStream();
        using (var zip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            zip.Write(Text(lines));
        }

        return bytes.ToArray();
    }

    private string RunBackup(TestService site, string name)
    {
        TestFolder.Run(["backup", folder.Path(name), .. site.Arguments]).Succeeded();
        return folder.Path(name);
    }
}
