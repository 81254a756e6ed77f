using System.CommandLine;
using Grader.Courses.Backups;
using Grader.Output;

namespace Grader.ServiceCommands;

/// <summary><c>grader backup</c> and <c>grader restore</c>: write a whole installation to one file, and read it back.</summary>
internal sealed class BackupCommands(Terminal terminal)
{
    private readonly StorageFlags storageFlags = new();

    public Command CreateBackup()
    {
        var fileArgument = FileArgument("The file to write. An earlier backup there is replaced");
        var command = new Command("backup", "Write the whole installation to one file. The service may be running.") { fileArgument };
        storageFlags.AddTo(command);
        command.SetAction(
            async (call, stopping) =>
            {
                var path = call.GetRequiredValue(fileArgument);
                var rowCounts = await Backup.Write(storageFlags.Read(call), path, stopping);
                terminal.Say($"Wrote {path}: {Summarise(rowCounts)}.");
            }
        );
        return command;
    }

    public Command CreateRestore()
    {
        var fileArgument = FileArgument("A file that 'grader backup' wrote, on either database");
        var replaceOption = new Option<bool>("--replace") { Description = "Restore even if the database holds data, all of which is lost" };
        var command = new Command("restore", "Put a backup into a database. A running service pauses meanwhile.")
        {
            fileArgument,
            replaceOption,
        };
        storageFlags.AddTo(command);
        command.SetAction(
            async (call, stopping) =>
            {
                var path = call.GetRequiredValue(fileArgument);
                var replace = call.GetValue(replaceOption);
                var (madeAt, rowCounts) = await Restore.Run(storageFlags.Read(call), path, replace, terminal.Say, stopping);
                terminal.Say($"Restored the backup of {madeAt.UtcDateTime:yyyy-MM-dd HH:mm} UTC: {Summarise(rowCounts)}.");
            }
        );
        return command;
    }

    private static Argument<string> FileArgument(string description)
    {
        var argument = new Argument<string>("FILE") { Description = description };
        argument.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
            {
                result.AddError("FILE needs a path.");
            }
        });
        return argument;
    }

    /// <param name="rowCounts">How many rows each table has, by the table's name.</param>
    private static string Summarise(Dictionary<string, long> rowCounts)
    {
        string Count(string table, string noun) => Plural.Count((int)rowCounts.GetValueOrDefault(table), noun);

        var accounts = Count("AspNetUsers", "account");
        var courses = Count("Courses", "course");
        var assignments = Count("Assignments", "assignment");
        var submissions = Count("Submissions", "submission");
        return $"{accounts}, {courses}, {assignments} and {submissions}";
    }
}
