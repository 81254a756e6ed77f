namespace Grader.Expressions;

public enum DecimalMark
{
    /// <summary>Not stated, so 27,540 is ambiguous.</summary>
    Unstated,
    Point,
    Comma,
}

/// <summary>What a part's sign means, and so which of a student's words can set it.</summary>
public enum Sense
{
    /// <summary>Positive for tension or elongation: "(T)", "(C)" and "shorter" set it.</summary>
    Tension,

    /// <summary>Positive along x or y: "left" and "↓" set it.</summary>
    AlongAxis,

    /// <summary>It has none, and words leave the number alone.</summary>
    Magnitude,

    /// <summary>Positive counter-clockwise: "clockwise" and "↺" set it.</summary>
    Turning,
}

/// <summary>Which way a limit faces: a smallest size is "at least", a largest load "at most".</summary>
public enum Bound
{
    None,
    AtLeast,
    AtMost,
}

/// <summary>All that may guide the reading of an answer. The key is not among it, so it can never choose a reading.</summary>
/// <param name="Unit">The part's unit.</param>
public sealed record AnswerForm(
    Unit Unit,
    Sense Sense = Sense.Tension,
    Bound Bound = Bound.None,
    DecimalMark DecimalMark = DecimalMark.Unstated
)
{
    public const int MostOptions = 26;

    /// <summary>How many options a choice has; zero for any other part.</summary>
    public int Options { get; init; }

    /// <summary>What a formula may use; empty for any other part.</summary>
    public IReadOnlyList<FormulaSymbol> Symbols { get; init; } = [];

    /// <summary>The names of a diagram's segments; empty for any other part.</summary>
    public IReadOnlyList<string> Segments { get; init; } = [];

    /// <summary>Null where <see cref="Sense"/> says all that is known.</summary>
    internal SignRule? Signs { get; init; }

    internal SignRule SignRule => Signs ?? SignRule.Of(Sense);

    internal TemperatureMeaning Temperature { get; init; }

    /// <summary>What an option is called by, from its place. Small letters are not mistaken for joints.</summary>
    public static string Letter(int index) => $"{(char)('a' + index)}";
}

/// <param name="Spellings">The ways in which it may be typed, such as alpha and α.</param>
public sealed record FormulaSymbol(string Name, Dimension Dimension, IReadOnlyList<string> Spellings);

/// <summary>What a student typed, once read.</summary>
public abstract record Reading
{
    private Reading() { }

    /// <summary>What the words beside a number or a formula say of its direction.</summary>
    internal Directions Stated { get; init; }

    /// <summary>Whether it is only a size, with <see cref="Stated"/> in place of its sign.</summary>
    internal bool IsSignOpen { get; init; }

    public sealed record Blank : Reading;

    /// <param name="Code">A stable name for the kind of cause.</param>
    /// <param name="Cause">In plain words, for the student.</param>
    public sealed record Unreadable(string Code, string Cause) : Reading;

    /// <param name="Quantity">In the part's unit.</param>
    public sealed record Number(Quantity Quantity) : Reading;

    /// <param name="Index">Its place among the options shown, from 0.</param>
    public sealed record Option(int Index) : Reading;

    /// <param name="Segments">Those that were given, in the order given.</param>
    public sealed record Diagram(IReadOnlyList<DrawnSegment> Segments) : Reading;

    public sealed record Formula : Reading
    {
        /// <summary>The second letter of a symbol such as EA takes this value, so that neither letter is right without the other.</summary>
        private const double Arbitrary = 1.37;

        private readonly AnswerForm form;

        internal Formula(Expression tree, AnswerForm form) => (Tree, this.form) = (tree, form);

        /// <summary>With every sign and bracket that it needs.</summary>
        public string Text => FormulaText.Of(Tree, name => name);

        internal Expression Tree { get; }

        /// <param name="symbols">In SI.</param>
        /// <returns>NaN where it has no value.</returns>
        public double Evaluate(IReadOnlyDictionary<string, double> symbols)
        {
            var halves = TypedFormula
                .Halves(form)
                .Select(half => KeyValuePair.Create(half.Key, half.Value.IsFirst ? symbols[half.Value.Whole.Name] / Arbitrary : Arbitrary));
            try
            {
                return new Values(new(symbols.Concat(halves))).Evaluate(Tree);
            }
            catch (ExpressionException)
            {
                return double.NaN;
            }
        }

        private sealed class Values(Dictionary<string, double> values) : Evaluator
        {
            protected override double ValueOfName(string name) => values.TryGetValue(name, out var value) ? value : base.ValueOfName(name);
        }
    }
}

/// <summary>Ends the reading of an answer from deep inside it. It never leaves <see cref="AnswerReader"/>.</summary>
internal sealed class UnreadableException(string code, string cause) : Exception(cause)
{
    public string Code { get; } = code;

    public static UnreadableException Ambiguous(string cause) => new("ambiguous", cause);

    public static UnreadableException NotANumber(string cause) => new("not-a-number", cause);
}
