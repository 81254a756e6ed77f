using System.CommandLine;
using Grader.Input;

namespace Grader;

internal static class CommandLine
{
    public const int Success = 0;
    public const int FaultInInput = 1;
    public const int WrongCall = 2;
    private const int Interrupted = 130;

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Sets, solves, prints and marks homework for mechanics of materials.")
        {
            ListCommand.Create(terminal),
            GalleryCommand.Create(terminal),
            SchemaCommand.Create(terminal),
            CheckCommand.Create(terminal),
            SolveCommand.Create(terminal),
            TryCommand.Create(terminal),
            GenerateCommand.Create(terminal),
            GradeCommand.Create(terminal),
            ServeCommand.Create(terminal),
            OperatorCommands.Worker(terminal),
            OperatorCommands.Admin(terminal),
            OperatorCommands.Token(terminal),
            BackupCommands.Backup(terminal),
            BackupCommands.Restore(terminal),
        };

        // An argument that starts with @ is text, not a file of more arguments.
        var call = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var command = call.CommandResult.Command;

        // A list of templates would otherwise swallow a misspelt option.
        var strays = command
            .Arguments.SelectMany(argument => call.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .Where(value => value.StartsWith("--", StringComparison.Ordinal));
        var known = command.Subcommands.Select(sub => sub.Name).Concat(command.Options.Select(option => option.Name));
        var unknown = strays
            .Concat(call.UnmatchedTokens)
            .Take(1)
            .Select(word => $"{Fault.Quote(word)} is not expected here.{Spelling.Hint(word, known)}");
        if ((call.Errors.Count > 0 || strays.Any()) && unknown.Concat(call.Errors.Select(error => error.Message)).First() is var cause)
        {
            var name = command == root ? "grader" : $"grader {command.Name}";
            terminal.Say(
                $"{name}: {(arguments.Length == 0 ? $"name a command: {string.Join(", ", root.Subcommands.Select(sub => sub.Name))}." : cause)}"
            );
            terminal.Say($"'{name} --help' shows how to call it.");
            return WrongCall;
        }

        try
        {
            return call.InvokeAsync(
                    new InvocationConfiguration
                    {
                        Output = terminal.Output,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                        ProcessTerminationTimeout = null,
                    },
                    terminal.Cancellation
                )
                .GetAwaiter()
                .GetResult();
        }
        catch (InputException error)
        {
            terminal.Report(error.Faults);
            return FaultInInput;
        }
        catch (IOException error)
        {
            // Each file that a command names has its own message, but standard output can be a file on a full disk too.
            terminal.Say($"grader {command.Name}: stopped, as it could not write or read: {error.Message}");
            return FaultInInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Say("Stopped. Nothing was written.");
            return Interrupted;
        }
    }
}
