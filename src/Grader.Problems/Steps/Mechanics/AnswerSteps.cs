using Grader.Expressions.Language;
using Grader.Problems.Labels;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>The last step of a worked solution: each part's question, the line that answers it, and its author's reasons.</summary>
internal sealed class AnswerSteps(Variant variant, Presentation shown, Typography typography)
{
    /// <summary>The terms that a part's answer mentions.</summary>
    public static IEnumerable<Term> Needs(Notebook book, Part part, Variant variant) =>
        part.Kind switch
        {
            PartKind.Choice => Grounds(book, part, variant.Keys.First(key => key.Part == part.Name))
                .SelectMany(ground => new[] { ground.Left, ground.Right }),
            PartKind.Diagram => Ends(book, part),
            _ => [book.AnswerAsFact(part)],
        };

    /// <summary>A diagram's values at the two ends of each segment.</summary>
    public static IEnumerable<Term> Ends(Notebook book, Part part) =>
        part.Segments.SelectMany(m =>
        {
            var (state, joints) = (book.Main.Members[m], book.Template.Model.Members[m].Joints);
            return new[] { Station.Start, state.End }.Select(
                (at, end) =>
                    part.Plotted switch
                    {
                        Plotted.Force => state.Force(at),
                        Plotted.Stress => state.Stress(at),
                        Plotted.Strain => state.Strain(at),
                        _ => book.Main.Kinematics.Displacement(
                            joints[end],
                            book.Geometry.Between(joints[0], joints[1]).Way.Y.IsZero ? 0 : 1
                        ),
                    }
            );
        });

    /// <summary>An author's explanation. It may show any value, rounded if it must be.</summary>
    public IReadOnlyList<Block> Fill(Prose text) => text.Fill(new Captions(variant, typography).Reveal);

    /// <param name="book">Null if there are no steps, and so only the keys to give.</param>
    public Step Write(Notebook? book, Notation? notation) =>
        new("Answers", [.. variant.Template.Parts.Zip(shown.Questions).SelectMany(pair => Items(pair.First, pair.Second, book, notation))]);

    // The comparisons that make the right option right. One that an author wrote as plain true has none.
    private static IEnumerable<(Term Left, string Sign, Term Right)> Grounds(Notebook book, Part part, Key key)
    {
        var condition = part.Options.First(option => option.Name == key.Choice!.Right).When.Tree;
        var gaps = condition
            .All()
            .OfType<Call>()
            .Where(call => call.Function == "closed")
            .Select(call => book.Main.Contact(book.Template.Model.IndexOf(Subject.Gap, call.Operands[0].Text)));
        return DesignSteps
            .Comparisons(condition)
            .Where(comparison => ResultFunctions.UsesModel(comparison) || ResultFunctions.NamesIn(comparison).Any())
            .Select(comparison => (book.Of(comparison.Operands[0]), Symbols.Relation(comparison.Symbol), book.Of(comparison.Operands[1])))
            .Concat(gaps.Select(force => (force, force.Value > 0 ? ">" : "=", Term.Zero)));
    }

    private IEnumerable<StepItem> Items(Part part, Question question, Notebook? book, Notation? notation)
    {
        var (key, code) = (question.Key, new Run($"{part.Name}.  ", TextStyles.Bold));
        yield return new Remark(
            question.Ask is [Paragraph first, ..]
                ? [first with { Runs = [code, .. first.Runs] }, .. question.Ask.Skip(1)]
                : [new Paragraph([code]), .. question.Ask]
        );
        if (key.Choice is { } choice)
        {
            foreach (var (left, sign, right) in book is null ? [] : Grounds(book, part, key))
            {
                yield return notation!.Comparison(left, sign, right, book!.Units.Of(left, right));
            }

            var option = question.Options[choice.Index];
            yield return new Remark(
                option is [Paragraph text, ..]
                    ? [text with { Runs = [new Run($"({key.Shown}) ", TextStyles.Bold), .. text.Runs], Depth = 1 }, .. option.Skip(1)]
                    : option
            );
        }
        else if (key.Diagram is not null)
        {
            yield return new Remark([new Paragraph([question.Answer(typography)], Depth: 1)]);
        }
        else
        {
            yield return Line(part, question, book, notation);
        }

        if (part.Why is { } why)
        {
            yield return new Remark([
                .. Fill(why).Select(block => block is Paragraph paragraph ? paragraph with { Depth = paragraph.Depth + 1 } : block),
            ]);
        }
    }

    private Equation Line(Part part, Question question, Notebook? book, Notation? notation)
    {
        var key = question.Key;
        var answer = key.Formula is null ? typography.Latex(key.Value, key.Value.Value == 0 ? null : key.Figures) : question.ClosedForm;
        if (book?.AnswerAsFact(part) is not { } fact)
        {
            return new Equation([$@"\boxed{{{answer}}}"]);
        }

        // A fact that has no line of its own gets it here, and its name only if a later part uses that.
        var isUsed = variant.Template.Parts.Any(other => other.Formulas.Any(formula => formula.Names.Contains(part.Name)));
        var pieces =
            fact.Notes.Count > 0
            || fact.Definition is null
            || variant.Template.Sought.Contains(part.Value.Tree.Text)
            || part.Value.Tree is Call { Function: ResultFunctions.Required }
                && fact.Definition is not Fact and not Applied { Function: "max" or "min" }
                ? [fact.Symbol!]
                : notation!.Working(fact, named: isUsed);
        return new Equation([.. pieces, $@"{(pieces.Count > 0 ? "{}= " : "")}\boxed{{{answer}}}"]);
    }
}
