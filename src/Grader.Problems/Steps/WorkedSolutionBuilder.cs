using Grader.Expressions;
using Grader.Input;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Steps.Mechanics;

namespace Grader.Problems.Steps;

/// <summary>Picks out of a variant's notebook the lines that its answers depend on, and puts them in order under their headings.</summary>
internal sealed class WorkedSolutionBuilder(Variant variant)
{
    /// <summary>The two methods must agree to this share of a key.</summary>
    private const double Agreement = 1e-6;

    private readonly Template template = variant.Template;

    /// <summary>Where the steps do not arrive at the solver's keys. A model too large for steps has none.</summary>
    public IEnumerable<Fault> Disagreements()
    {
        var (book, cause) = Notebook.Open(variant, new Typography(DecimalMark.Unstated));
        return book is not null ? Disagreements(book)
            : cause is not null ? [(template.Model.Node ?? template.Parts[0].Node).Fault($"no worked solution can be made, as {cause}.")]
            : [];
    }

    public WorkedSolution Write(Typography typography)
    {
        var (shown, book) = (Presentation.Of(variant, typography.Mark), Notebook.Open(variant, typography).Book);
        book = book is null || Disagreements(book).Any() ? null : book;
        var answers = new AnswerSteps(variant, shown, typography);
        List<Step> steps = template.Explanation is { } text ? [new Step("Explanation", [new Remark(answers.Fill(text))])] : [];
        if (book is null)
        {
            return new WorkedSolution([.. steps, answers.Write(null, null)]);
        }

        var notation = new Notation(typography, book.Units, new Expansion([]), shown.Sketch);
        var written = new HashSet<Note>();
        var designs = template.Unknowns.Select(unknown => book.Design(unknown.Name)).Where(design => design.IsRearranged).ToList();
        List<Fact> found = [.. designs.Select(design => design.Fact)];
        foreach (var design in designs)
        {
            var notes = Note.Behind(design.Sides, found, note => !note.IsCheck).Where(written.Add).Concat(design.Notes);
            steps.AddRange(Arrange(notes, notation with { Carried = design.Carried }));
        }

        // What was written with an unknown in it gets its value now, if anything later needs it.
        var pending = written.Select(note => note.Result).OfType<Fact>().Where(new Expansion(found).Involves).ToList();
        var asked = template.Parts.SelectMany(part => AnswerSteps.Needs(book, part, variant)).ToList();
        var checks = Note.Behind(designs.SelectMany(design => design.Sides), found, _ => true).Where(note => note.IsCheck).ToList();
        var rest = Note.Behind([.. asked, .. checks.SelectMany(check => check.Needs)], [.. found, .. pending], _ => true)
            .Union(checks)
            .Union(
                template.Parts.SelectMany(part =>
                    part.Segments.SelectMany(m => book.Main.Members[m].Functions(part.Plotted == Plotted.Displacement))
                )
            )
            .Where(written.Add)
            .ToList();
        var used = asked
            .Concat(rest.SelectMany(note => note.Needs.Append(note.Result?.Definition ?? Term.Zero)))
            .SelectMany(Mentioned)
            .ToHashSet();
        if (pending.FindAll(used.Contains) is { Count: > 0 } needed)
        {
            var carrying = notation with { Carried = new Expansion(found) };
            Fact Again(Fact fact) =>
                new Fact(fact.Symbol, fact.Unit).Define(
                    carrying.Carried.Of(fact) is null ? fact.Definition! : carrying.Multiplied(fact, fact.Unit)
                );
            steps.Add(new Step("Putting the value in", [.. needed.Select(fact => new Equation(notation.Line(Again(fact))))]));
        }

        var letters = new Expansion([.. template.Symbolic.Select(book.Parameter).OfType<Fact>()]);
        if (
            asked.Concat(rest.Select(note => note.Result).OfType<Fact>()).All(term => letters.Of(term) is not null)
            && !rest.Exists(note => note.IsCheck)
        )
        {
            notation = notation with { Carried = letters, IsExact = !letters.IsEmpty };
        }

        steps.AddRange(Arrange(rest, notation));
        steps.AddRange(shown.Sketch is null ? [] : new Pictures(book, shown.Sketch).Steps(isSymbolic: template.Symbolic.Count > 0));
        return new WorkedSolution([.. steps, answers.Write(book, notation)]);
    }

    // An answer that has no line of its own is written with its definition.
    private static IEnumerable<Fact> Mentioned(Term term) =>
        term.Facts().SelectMany(fact => fact is { Notes: [], Definition: { } from } ? from.Facts().Append(fact) : [fact]);

    private static IEnumerable<Step> Arrange(IEnumerable<Note> notes, Notation notation) =>
        notes
            .OrderBy(note => (note.Heading.Group, note.Heading.Stage, note.Number, note.IsCheck))
            .GroupBy(note => note.Heading)
            .Select(group => new Step(group.Key.Title, Items(group, notation)));

    private static List<StepItem> Items(IEnumerable<Note> notes, Notation notation)
    {
        var (items, visited) = (new List<StepItem>(), new List<Focus>());
        foreach (var note in notes)
        {
            if (note.Focus is { } focus && focus != visited.LastOrDefault())
            {
                items.AddRange(focus.Write(notation, !visited.Contains(focus)));
                visited.Add(focus);
            }

            items.AddRange(note.Write(notation));
        }

        return items;
    }

    private IEnumerable<Fault> Disagreements(Notebook book)
    {
        const string Lead = "the worked solution and the solver disagree";
        foreach (var (part, key) in template.Parts.Zip(variant.Keys))
        {
            if (
                key.Choice is { } choice
                && part.Options.FirstOrDefault(option => book.Holds(option.When.Tree) != (option.Name == choice.Right)) is { } option
            )
            {
                yield return part.Node.Fault($"{Lead} on whether {option.Name} is right.");
            }

            // The scope computes every line again, from the givens alone.
            var values = key switch
            {
                { Diagram: { } diagram } => AnswerSteps
                    .Ends(book, part)
                    .Zip(diagram.Segments.SelectMany(s => new[] { s.Start, s.End }), (term, value) => (term, value, Size: diagram.Axis)),
                { Choice: null } =>
                [
                    (book.Answer(part), key.Value.Value, key.Value.Value != 0 ? Math.Abs(key.Value.Value) : key.High * 100),
                ],
                _ => [],
            };
            foreach (var (term, value, size) in values)
            {
                if (
                    Quantity.FromSi(term.Compute(new Scope([])), key.Value.Unit) is var own
                    && !(Math.Abs(own.Value - value) <= Agreement * size + 1e-300)
                )
                {
                    yield return part.Node.Fault(
                        $"{Lead}: the steps give {own.ToString(7)}, and the solver {(own with { Value = value }).ToString(7)}."
                    );
                }
            }
        }

        foreach (var doubt in book.Doubts)
        {
            yield return (template.Model.Node ?? template.Parts[0].Node).Fault($"{Lead}: by the steps, {doubt}.");
        }
    }
}
