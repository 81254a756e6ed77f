using System.CommandLine;
using Grader.Commands;
using Grader.Input;
using Grader.Output;
using Grader.ServiceCommands;

namespace Grader;

/// <summary>Reads the program's arguments, runs the command that they name, and turns a failure into a message and an exit code.</summary>
internal static class CommandLine
{
    /// <returns>An <see cref="ExitCode"/>.</returns>
    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = CreateRootCommand(terminal);

        // An argument that starts with @ is text, not a file of more arguments.
        var call = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var usageError = FindUsageError(call);
        if (usageError is null)
        {
            return Invoke(call, terminal);
        }

        if (arguments.Length == 0)
        {
            var commandNames = root.Subcommands.Select(subcommand => subcommand.Name);
            usageError = $"name a command: {string.Join(", ", commandNames)}.";
        }

        var command = call.CommandResult.Command;
        var name = command == root ? "grader" : $"grader {command.Name}";
        terminal.Say($"{name}: {usageError}");
        terminal.Say($"'{name} --help' shows how to call it.");
        return ExitCode.WrongCall;
    }

    private static RootCommand CreateRootCommand(Terminal terminal) =>
        new("Sets, solves, prints and marks homework for mechanics of materials.")
        {
            new ListCommand(terminal).Create(),
            new GalleryCommand(terminal).Create(),
            new SchemaCommand(terminal).Create(),
            new CheckCommand(terminal).Create(),
            new SolveCommand(terminal).Create(),
            new TryCommand(terminal).Create(),
            new GenerateCommand(terminal).Create(),
            new GradeCommand(terminal).Create(),
            new ServeCommand(terminal).Create(),
            new WorkerCommand(terminal).Create(),
            new AccountCommands(terminal).CreateAdmin(),
            new AccountCommands(terminal).CreateToken(),
            new BackupCommands(terminal).CreateBackup(),
            new BackupCommands(terminal).CreateRestore(),
        };

    /// <summary>The first thing that is wrong with the call; null if nothing is.</summary>
    private static string? FindUsageError(ParseResult call)
    {
        var command = call.CommandResult.Command;

        // The parser would take a misspelt option as one more template name, so look for arguments that start with "--".
        var swallowedOption = command
            .Arguments.SelectMany(argument => call.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));
        if (swallowedOption is not null)
        {
            return DescribeUnexpected(swallowedOption, command);
        }

        if (call.Errors.Count == 0)
        {
            return null;
        }

        return call.UnmatchedTokens.Count > 0 ? DescribeUnexpected(call.UnmatchedTokens[0], command) : call.Errors[0].Message;
    }

    private static string DescribeUnexpected(string word, Command command)
    {
        var subcommandNames = command.Subcommands.Select(subcommand => subcommand.Name);
        var optionNames = command.Options.Select(option => option.Name);
        return $"{Fault.Quote(word)} is not expected here.{Spelling.Hint(word, subcommandNames.Concat(optionNames))}";
    }

    private static int Invoke(ParseResult call, Terminal terminal)
    {
        var configuration = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        try
        {
            return call.InvokeAsync(configuration, terminal.Cancellation).GetAwaiter().GetResult();
        }
        catch (InputException error)
        {
            terminal.Report(error.Faults);
            return ExitCode.FaultInInput;
        }
        catch (IOException error)
        {
            // Errors in files that a command names are reported elsewhere. This catches the rest, such as output sent to a full disk.
            terminal.Say($"grader {call.CommandResult.Command.Name}: stopped, as it could not write or read: {error.Message}");
            return ExitCode.FaultInInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Say("Stopped. Nothing was written.");
            return ExitCode.Interrupted;
        }
    }
}
