using System.CommandLine;

namespace Grader;

internal static class BackupCommands
{
    public static Command Backup(Terminal terminal)
    {
        var (settings, file) = (new ServiceSettings(), File("The file to write. An earlier backup there is replaced"));
        var command = settings.AddTo(
            new Command("backup", "Write the whole installation to one file. The service may be running.") { file }
        );
        command.SetAction(
            async (call, stopping) =>
            {
                var counts = await Courses.Backup.Write(settings.StorageOf(call), call.GetRequiredValue(file), stopping);
                terminal.Say($"Wrote {call.GetRequiredValue(file)}: {Summary(counts)}.");
            }
        );
        return command;
    }

    public static Command Restore(Terminal terminal)
    {
        var (settings, file) = (new ServiceSettings(), File("A file that 'grader backup' wrote, on either database"));
        var replace = new Option<bool>("--replace") { Description = "Restore even if the database holds data, all of which is lost" };
        var command = settings.AddTo(
            new Command("restore", "Put a backup into a database. A running service pauses meanwhile.") { file, replace }
        );
        command.SetAction(
            async (call, stopping) =>
            {
                var (madeAt, counts) = await Courses.Restore.Run(
                    settings.StorageOf(call),
                    call.GetRequiredValue(file),
                    call.GetValue(replace),
                    terminal.Say,
                    stopping
                );
                terminal.Say($"Restored the backup of {madeAt.UtcDateTime:yyyy-MM-dd HH:mm} UTC: {Summary(counts)}.");
            }
        );
        return command;
    }

    private static Argument<string> File(string description)
    {
        var file = new Argument<string>("FILE") { Description = description };
        file.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
            {
                result.AddError("FILE needs a path.");
            }
        });
        return file;
    }

    private static string Summary(Dictionary<string, long> counts)
    {
        string Count(string table, string noun) => Terminal.Count((int)counts.GetValueOrDefault(table), noun);
        return $"{Count("AspNetUsers", "account")}, {Count("Courses", "course")}, {Count("Assignments", "assignment")} and {Count("Submissions", "submission")}";
    }
}
