using System.CommandLine;
using Grader.Generation;
using Grader.Input;
using Grader.Output;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tables;
using Grader.Tables.Spreadsheets;

namespace Grader.Commands;

/// <summary><c>grader generate</c>: draws a class's variants, and writes its sheets and keys to a folder.</summary>
internal sealed class GenerateCommand(Terminal terminal)
{
    private readonly Argument<string> assignmentArgument = new("ASSIGNMENT") { Description = "The assignment's YAML file" };

    private readonly Option<string> rosterOption = CommonOptions.Path(
        "--roster",
        "FILE",
        "The class list as CSV, TSV or xlsx, with the columns student_id and name, or as an LMS exports it",
        required: true
    );

    private readonly Option<string> outOption = CommonOptions.Path(
        "--out",
        "DIR",
        "The folder to write. Students who already have variants in it keep them",
        required: true
    );

    private readonly Option<string> paperOption = new("--paper") { Description = "The paper size, in place of the assignment's" };

    private readonly Option<bool> redrawOption = new("--redraw")
    {
        Description = "Discard the variants in the folder, and draw everyone's again",
    };

    private readonly Option<bool> solutionsOption = new("--solutions")
    {
        Description = "Write every student's worked solutions too, as solutions.pdf",
    };

    private readonly Option<string> fontsOption = CommonOptions.Fonts();
    private readonly TableFlags rosterFlags = new("roster", "id, name, first_name, last_name, email, login, section or status");

    public Command Create()
    {
        paperOption.AcceptOnlyFromAmong("a4", "letter");
        var command = new Command("generate", "Make each student's sheet, a file for printing the class, and the keys.")
        {
            assignmentArgument,
            rosterOption,
            outOption,
            paperOption,
            redrawOption,
            solutionsOption,
            fontsOption,
        };
        rosterFlags.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult call)
    {
        var (assignment, roster) = ReadAssignmentAndRoster(call);
        if (call.GetValue(paperOption) is { } paper)
        {
            assignment = assignment with { Paper = Enum.Parse<Paper>(paper, ignoreCase: true) };
        }

        var folder = call.GetRequiredValue(outOption);
        var redraw = call.GetValue(redrawOption);
        var withSolutions = call.GetValue(solutionsOption);
        var typesetter = new Typesetter(call.GetValue(fontsOption));
        var (classwork, kept) = ProgressDisplay.Run(terminal, watch =>
            Generator.Generate(assignment, roster, folder, redraw, withSolutions, typesetter, watch)
        );

        var files = withSolutions ? "sheets, keys and solutions" : "sheets and keys";
        var students = Plural.Count(roster.Count, "student");
        var problems = Plural.Count(assignment.Problems.Count, "problem");
        var keptNote = kept > 0 ? $" ({kept} kept their variants)" : "";
        terminal.PrintLine($"Wrote {files} for {students}, {problems} each, to {folder}{keptNote}.");

        var dropped = classwork.Homework.Count - roster.Count;
        if (dropped > 0)
        {
            terminal.Say($"The variants of {Plural.Count(dropped, "student")} no longer on the roster are kept, but not printed.");
        }
    }

    /// <summary>Reads both files before it throws, so that the faults of both are reported in one run.</summary>
    private (Assignment Assignment, IReadOnlyList<Student> Roster) ReadAssignmentAndRoster(ParseResult call)
    {
        var faults = new FaultList();
        var assignments = faults.Each([call.GetRequiredValue(assignmentArgument)], path => Assignment.Load(path, terminal.Warn));
        var rosters = faults.Each([call.GetRequiredValue(rosterOption)], path => ReadRoster(path, call));
        faults.ThrowIfAny();
        return (assignments[0], rosters[0]);
    }

    private IReadOnlyList<Student> ReadRoster(string path, ParseResult call)
    {
        var file = TableFile.Open(path, Roster.LargestFile, rosterFlags.Read(call), terminal.Warn);
        return Roster.Read(file, terminal.Warn);
    }
}
