using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Grader.Courses;
using Grader.Tests.Service;
using Microsoft.EntityFrameworkCore;

namespace Grader.Tests.Operating;

public sealed class BackupTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [SkippableTheory, OnBothDatabases]
    public async Task An_installation_moves_to_the_other_database_with_every_row_and_its_sign_ins(Database database)
    {
        await using var target = await Site.Empty(database == Database.Sqlite ? Database.Postgres : Database.Sqlite);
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

        var file = Backup(room.Site, "first");
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(file) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
        Desk.Run(["restore", file, .. target.Arguments]).Failed(0, "4 accounts, 1 course, 1 assignment and 1 submission.");
        Assert.Equal(Contents(file), Contents(Backup(target, "second")));

        // The model as the service has it, which a backup does not use.
        await using var model = new CourseDb(Installation.StorageOf(target));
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
        Assert.Equal(locked, (await target.Inside<AccountBook, Account?>(accounts => accounts.Find("bo@example.edu")))!.LockoutEnd);
        (await ada.Get($"{target.Url}/{room.Problem}")).Is(200);
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_backup_is_of_one_moment_though_writes_go_on(Database database)
    {
        await using var site = await Installation.Corrections.Restored(database);
        var storage = Installation.StorageOf(site);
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
                var counts = await Courses.Backup.Write(storage, desk.Path("backup"), CancellationToken.None);
                Assert.Equal(counts["Courses"], counts["Templates"]);
                sizes.Add(counts["Courses"]);
            }
        }
        finally
        {
            await stop.CancelAsync();
            await writing;
        }

        Assert.Equal(["backup"], desk.Files());
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_refused_or_damaged_restore_changes_nothing(Database database)
    {
        await using var site = await new Installation("initial").Restored(database);

        // At today's migration, so that it goes straight to the database and not through a temporary one.
        var good = Backup(site, "before");
        Desk.Run(["restore", good, .. site.Arguments]).Failed(1, "holds data");
        var (bytes, lines) = (await File.ReadAllBytesAsync(good), Lines(good));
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
            await File.WriteAllBytesAsync(desk.Path("bad"), content);
            Desk.Run(["restore", desk.Path("bad"), "--replace", .. site.Arguments]).Failed(1, cause);
        }

        Assert.Equal(Contents(good), Contents(Backup(site, "after")));
    }

    [SkippableTheory, OnBothDatabases]
    public async Task A_running_service_and_its_worker_pause_for_a_restore_and_remember_nothing_from_before(Database database)
    {
        await using var site = await Site.Empty(database);
        var installation = Installation.Corrections;
        using var web = Daemon.Serve(database == Database.Postgres ? [.. site.Arguments, "--no-worker"] : site.Arguments);
        using var worker = database == Database.Postgres ? new Daemon(["worker", .. site.Arguments]) : null;
        await web.Url();
        await (worker?.Says("is running") ?? Task.CompletedTask);

        // Being started does not count as holding data.
        Desk.Run(["restore", installation.Backup, .. site.Arguments]).Succeeded();
        var token = Installation.Token(site, "teacher@example.edu");
        var (teacher, file) = (site.Visitor(token, await web.Url(starts: 2)), Backup(site, "backup"));
        await (worker?.Says("is running", times: 2) ?? Task.CompletedTask);
        async Task Rename(string title)
        {
            var yaml = (await teacher.Get($"{installation.Assignment}/assignment.yaml")).Text;
            (await teacher.Put(installation.Assignment, yaml.Replace("Homework 3", title, StringComparison.Ordinal))).Is(204);
            Assert.Equal(title, (await teacher.Get(installation.Assignment))["title"]);
        }

        await Rename("Lost");
        Desk.Run(["restore", file, "--replace", .. site.Arguments]).Succeeded();
        teacher = site.Visitor(token, await web.Url(starts: 3));
        await installation.IsWhole(teacher);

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
        await using var site = await Installation.Corrections.Restored(Database.Postgres);
        var storage = Installation.StorageOf(site);
        await using var tenancy = Tenancy.Of(storage);
        Assert.True(
            await tenancy.Occupy(
                async stop =>
                {
                    // All that is left of a restore that has come and gone.
                    await using var db = new CourseDb(storage);
                    await db.Database.ExecuteSqlRawAsync(PostgresTenancy.NewMark(), stop);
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
        var installation = new Installation("initial");
        await using var site = await installation.Copied();
        Assert.Equal(Contents(installation.Backup), Contents(Backup(site, "backup")));
        Assert.Contains("\"migration\":\"Initial\"", Lines(Backup(site, "backup"))[0], StringComparison.Ordinal);
        Desk.Run(["backup", desk.Write("notes", "Mine"), .. site.Arguments]).Failed(1, "is not a backup");
        Desk.Run(["backup", desk.Path("nowhere/backup"), .. site.Arguments]).Failed(1, "cannot be written");
        Desk.Run("backup", desk.Path("other"), "--data", desk.Path("misspelt")).Failed(1, "no installation here");
        Desk.Run("restore", desk.Path("notes"), "--data", desk.Path("new")).Failed(1, "not a file that");
        Assert.Equal(["backup", "notes"], desk.Files());
        Assert.Equal("Mine", desk.Read("notes"));
    }

    [Fact]
    public void Both_databases_have_the_same_migrations_by_name()
    {
        using CourseDb sqlite = new(new Storage(desk.Out, null)),
            postgres = new(new Storage(null, "Host=never-opened.invalid"));
        Assert.Equal(Schema.Migrations(sqlite).Distinct(), Schema.Migrations(postgres));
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

    private string Backup(Site site, string name)
    {
        Desk.Run(["backup", desk.Path(name), .. site.Arguments]).Succeeded();
        return desk.Path(name);
    }
}
