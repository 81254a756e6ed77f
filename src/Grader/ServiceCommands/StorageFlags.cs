using System.CommandLine;
using Grader.Commands;
using Grader.Courses.Data;

namespace Grader.ServiceCommands;

/// <summary>
/// The options that say where the service's data is: --data and --database. If neither is given, environment variables are used.
/// </summary>
internal sealed class StorageFlags
{
    private const string DefaultFolder = "grader-data";

    private readonly Option<string> dataOption = CommonOptions.Path(
        "--data",
        "DIR",
        $"The folder of the embedded database, or GRADER_DATA [default: {DefaultFolder}]"
    );

    private readonly Option<string> databaseOption = CommonOptions.Path(
        "--database",
        "CONNECTION",
        "A PostgreSQL connection string, or GRADER_DATABASE"
    );

    public void AddTo(Command command)
    {
        command.Add(dataOption);
        command.Add(databaseOption);
        command.Validators.Add(result =>
        {
            if (result.GetResult(dataOption) is not null && result.GetResult(databaseOption) is not null)
            {
                result.AddError("give --data or --database, not both.");
            }
        });
    }

    public bool IsEitherGiven(ParseResult call) => call.GetResult(dataOption) is not null || call.GetResult(databaseOption) is not null;

    public Storage Read(ParseResult call)
    {
        if (call.GetValue(dataOption) is { } givenFolder)
        {
            return new Storage(givenFolder, null);
        }

        var folder = EnvironmentVariable.Read("GRADER_DATA") ?? DefaultFolder;
        var connection = call.GetValue(databaseOption) ?? EnvironmentVariable.Read("GRADER_DATABASE");
        return new Storage(folder, connection);
    }
}
