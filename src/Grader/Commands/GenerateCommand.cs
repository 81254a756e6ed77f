using System.CommandLine;
using Grader.Generation;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;
using Grader.Tables;

namespace Grader;

internal static class GenerateCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("ASSIGNMENT") { Description = "The assignment's YAML file" };
        var roster = Options.Path(
            "--roster",
            "FILE",
            "The class list as CSV, TSV or xlsx, with the columns student_id and name, or as an LMS exports it",
            required: true
        );
        var output = Options.Path(
            "--out",
            "DIR",
            "The folder to write. Students who already have variants in it keep them",
            required: true
        );
        var paper = new Option<string>("--paper") { Description = "The paper size, in place of the assignment's" }.AcceptOnlyFromAmong(
            "a4",
            "letter"
        );
        var redraw = new Option<bool>("--redraw") { Description = "Discard the variants in the folder, and draw everyone's again" };
        var solutions = new Option<bool>("--solutions") { Description = "Write every student's worked solutions too, as solutions.pdf" };
        var (fonts, table) = (
            Options.Fonts(),
            new TableFlags("roster", "id, name, first_name, last_name, email, login, section or status")
        );
        var command = new Command("generate", "Make each student's sheet, a file for printing the class, and the keys.")
        {
            file,
            roster,
            output,
            paper,
            redraw,
            solutions,
            fonts,
        };
        table.AddTo(command);
        command.SetAction(call =>
        {
            var (faults, list, folder) = (new FaultList(), call.GetRequiredValue(roster), call.GetRequiredValue(output));
            var assignments = faults.Each([call.GetRequiredValue(file)], path => Assignment.Load(path, terminal.Warn));
            var classes = faults.Each([list], path =>
                Roster.Read(TableFile.Open(path, Roster.LargestFile, table.Read(call), terminal.Warn), terminal.Warn)
            );
            faults.ThrowIfAny();
            var assignment = call.GetValue(paper) is { } size
                ? assignments[0] with
                {
                    Paper = Enum.Parse<Paper>(size, ignoreCase: true),
                }
                : assignments[0];
            var typesetter = new Typesetter(call.GetValue(fonts));
            var (classwork, kept) = terminal.Watching(watch =>
                Generator.Generate(assignment, classes[0], folder, call.GetValue(redraw), call.GetValue(solutions), typesetter, watch)
            );
            var left = classwork.Homework.Count - classes[0].Count;
            terminal.Line(
                $"Wrote {(call.GetValue(solutions) ? "sheets, keys and solutions" : "sheets and keys")} for {Terminal.Count(classes[0].Count, "student")}, {Terminal.Count(assignment.Problems.Count, "problem")} each, to {folder}"
                    + (kept > 0 ? $" ({kept} kept their variants)." : ".")
            );
            if (left > 0)
            {
                terminal.Say($"The variants of {Terminal.Count(left, "student")} no longer on the roster are kept, but not printed.");
            }
        });
        return command;
    }
}
