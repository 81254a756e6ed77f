using System.Diagnostics;
using Grader.Tests.Helpers;
using Grader.Tests.Helpers.Hosting;
using Npgsql;
using UglyToad.PdfPig;
using Xunit.Abstractions;
using static Grader.Tests.Faults.Installation;

namespace Grader.Tests.Faults;

public class KilledWorkerTests(ITestOutputHelper output)
{
    private const int Students = 45;

    // They hold a publish at its 31st variant, and a print as it stores its file, for as long as the test has the lock.
    private const string Gates = """
        CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
          IF TG_TABLE_NAME = 'JobData' THEN
            PERFORM pg_advisory_xact_lock_shared(1);
          ELSIF (SELECT count(*) FROM "Variants" WHERE "AssignmentId" = NEW."AssignmentId") >= 30 THEN
            PERFORM pg_advisory_xact_lock_shared(1);
          END IF;
          RETURN NEW;
        END $$;
        CREATE TRIGGER gate BEFORE INSERT ON "Variants" FOR EACH ROW EXECUTE FUNCTION gate();
        CREATE TRIGGER gate BEFORE UPDATE ON "JobData" FOR EACH ROW EXECUTE FUNCTION gate();
        SELECT pg_advisory_lock(1);
        """;

    private const string Held = "FROM pg_stat_activity WHERE wait_event = 'advisory'";

    [SkippableFact]
    public async Task Another_worker_finishes_a_publish_and_a_print_with_the_same_result()
    {
        await using var service = await Empty(Database.Postgres);
        var starting = service.Worker();
        var teacher = await service.Teacher((await service.Serve("--no-worker")).Url);
        var first = await starting;
        var cluster = service.Cluster;
        var course = await Course(teacher, Students);

        // The two have one seed. Each has one of its jobs cut short, and the other's is the measure of it.
        var printed = await Published(teacher, course);
        var published = await Draft(teacher, course);
        Reply[] jobs;
        await using (var gates = await cluster.Open())
        {
            await using var command = new NpgsqlCommand(Gates, gates);
            await command.ExecuteNonQueryAsync();
            jobs = [await teacher.Post($"{published}/publish"), await teacher.Get($"{printed}/keys.pdf")];
            await Wait.Until("both jobs are held", async () => await cluster.Sql($"SELECT count(*) {Held}") == 2);
            first.Kill();

            // The server would otherwise finish the dead worker's statements.
            await cluster.Sql($"SELECT count(pg_terminate_backend(pid, 60000)) {Held}");
        }

        var watch = Stopwatch.StartNew();
        Assert.InRange(await cluster.Sql("""SELECT count(*) FROM "Variants" """) - Students, 1, 30);
        Assert.Equal(0, await cluster.Sql("""SELECT count("Output") FROM "JobData" """));
        Assert.Equal(0, await cluster.Sql("""SELECT count(*) FROM "Jobs" WHERE "StrandedAt" > now() + interval '30 seconds'"""));

        await service.Worker();
        await Task.WhenAll(jobs.Select(job => Done(teacher, job)));
        output.WriteLine($"Both were done {watch.Elapsed.TotalSeconds:F0} s after the kill.");
        var keys = (await teacher.Get($"{published}/key.csv")).Is(200).Text;
        Assert.Equal((await teacher.Get($"{printed}/key.csv")).Is(200, $"s{Students},1,FB").Text, keys);

        await Done(teacher, await teacher.Get($"{published}/keys.pdf"));
        var text = TextOf(await teacher.Get($"{printed}/keys.pdf"));
        Assert.Contains($"Student {Students}", text, StringComparison.Ordinal);
        Assert.Equal(TextOf(await teacher.Get($"{published}/keys.pdf")), text);
    }

    private static string TextOf(Reply pdf)
    {
        using var document = PdfDocument.Open(pdf.Is(200).Bytes);
        return string.Join('\n', document.GetPages().Select(page => page.Text));
    }
}
