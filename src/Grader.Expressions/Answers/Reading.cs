using Grader.Expressions.Answers;
using Grader.Expressions.Language;

namespace Grader.Expressions;

/// <summary>What a student typed, once read.</summary>
public abstract record Reading
{
    private Reading() { }

    /// <summary>What the words beside a number or a formula say of its direction.</summary>
    internal Directions Stated { get; init; }

    /// <summary>Whether the answer has no sign of its own, so the marker must work one out from <see cref="Stated"/>.</summary>
    internal bool IsSignOpen { get; init; }

    /// <summary>Nothing was typed.</summary>
    public sealed record Blank : Reading;

    /// <summary>What was typed has no meaning for this part, or more than one.</summary>
    /// <param name="Code">A stable name for the kind of cause.</param>
    /// <param name="Cause">In plain words, for the student.</param>
    public sealed record Unreadable(string Code, string Cause) : Reading;

    /// <summary>A number, with the sign that any words beside it give.</summary>
    /// <param name="Quantity">In the part's unit.</param>
    public sealed record Number(Quantity Quantity) : Reading;

    /// <summary>One of the options of a choice.</summary>
    /// <param name="Index">Its index among the options shown, from 0.</param>
    public sealed record Option(int Index) : Reading;

    /// <summary>A diagram, segment by segment.</summary>
    /// <param name="Segments">Those that were given, in the order given.</param>
    public sealed record Diagram(IReadOnlyList<DrawnSegment> Segments) : Reading;

    /// <summary>A formula in the part's symbols.</summary>
    public sealed record Formula : Reading
    {
        /// <summary>
        /// An arbitrary factor that splits a symbol such as EA in two: E = EA / 1.37 and A = 1.37. A formula then has the right value only
        /// if it uses E and A as a product.
        /// </summary>
        private const double SecondHalfValue = 1.37;

        private readonly AnswerForm form;

        internal Formula(Expression tree, AnswerForm form)
        {
            Tree = tree;
            this.form = form;
        }

        /// <summary>With every sign and bracket that it needs.</summary>
        public string Text => FormulaText.Of(Tree, name => name);

        internal Expression Tree { get; }

        /// <param name="symbols">In SI.</param>
        /// <returns>NaN where it has no value.</returns>
        public double Evaluate(IReadOnlyDictionary<string, double> symbols)
        {
            var halves = SymbolHalf.ByLetter(form);
            var values = new Dictionary<string, double>(symbols);
            foreach (var (letter, half) in halves)
            {
                values.Add(letter, half.IsFirst ? symbols[half.Whole.Name] / SecondHalfValue : SecondHalfValue);
            }

            try
            {
                return new SymbolEvaluator(values).Evaluate(Tree);
            }
            catch (ExpressionException)
            {
                return double.NaN;
            }
        }

        private sealed class SymbolEvaluator(Dictionary<string, double> values) : Evaluator
        {
            protected override double ValueOfName(string name) => values.TryGetValue(name, out var value) ? value : base.ValueOfName(name);
        }
    }
}
