using Grader.Expressions;
using Grader.Expressions.Answers;
using Grader.Expressions.Units;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems;

/// <summary>The right answer to a part, and the band of answers that earn its points.</summary>
/// <param name="Low">The least answer accepted, in the key's unit.</param>
/// <param name="High">The greatest answer accepted, in the key's unit.</param>
public sealed record Key(string Part, Quantity Value, double Low, double High, double Points, Sense Sense, Bound Bound)
{
    private const int UsualFigures = 4;
    private const int MostFigures = 16;

    /// <summary>
    /// Where a part asks for a least or greatest value, the band reaches at most this share of the key to the unsafe side.
    /// </summary>
    private const double UnsafeSide = 0.005;

    /// <summary>The next whole number on the safe side earns the points too, if it is within this share of the key.</summary>
    private const double FarthestWhole = 0.1;

    /// <summary>A key is round-off, and is made zero, if it is at most this share of the quantities that it is computed from.</summary>
    private const double RoundOff = 1e-12;

    /// <summary>
    /// The band is widened by this share of its larger end, so that round-off cannot reject an answer typed exactly on an edge.
    /// </summary>
    private const double EdgeSlack = 1e-9;

    /// <summary>
    /// The options, if the part is a choice. <see cref="Value"/> is then the position of the right option, counted from 1.
    /// </summary>
    public Choice? Choice { get; init; }

    /// <summary>
    /// The right formula, if the part asks for one. <see cref="Value"/> is then its value with the variant's own numbers.
    /// </summary>
    public FormulaKey? Formula { get; init; }

    /// <summary>The right diagram, if the part asks for one. <see cref="Value"/> is then the greatest magnitude in it.</summary>
    public DiagramKey? Diagram { get; init; }

    public PartKind Kind =>
        this switch
        {
            { Choice: not null } => PartKind.Choice,
            { Formula: not null } => PartKind.Formula,
            { Diagram: not null } => PartKind.Diagram,
            _ => PartKind.Number,
        };

    /// <summary>The unit, sign rule and other facts that are needed to read a student's answer to this part.</summary>
    public AnswerForm Form =>
        new(Value.Unit, Sense, Bound)
        {
            Options = Choice?.Order.Count ?? 0,
            Symbols = Symbols ?? [],
            Segments = [.. Diagram?.Segments.Select(segment => segment.Name) ?? []],
            Signs = Signs,
            Temperature = Temperature,
        };

    /// <summary>The symbols of a formula. They come from its template, and so are not stored.</summary>
    internal IReadOnlyList<FormulaSymbol>? Symbols { get; init; }

    /// <summary>
    /// How words such as "down" set an answer's sign. This, <see cref="Temperature"/> and <see cref="ActualDirections"/> are worked out
    /// from the stored template, and so are not stored with the key.
    /// </summary>
    internal SignRule? Signs { get; init; }

    internal TemperatureMeaning Temperature { get; init; }

    /// <summary>
    /// Which way the quantity really points. Null if the key's own sign shows that, or if the quantity has no known direction.
    /// </summary>
    internal ActualDirections? ActualDirections { get; init; }

    /// <summary>
    /// How many significant figures the key is shown with. It is four, or more if the rounded key would fall outside the band. It is five
    /// for a least or greatest value that needs exactly five, such as 1.3125 in.
    /// </summary>
    public int Figures
    {
        get
        {
            var isExactWithOneMore =
                Bound != Bound.None && !Numerals.Fits(Value.Value, UsualFigures) && Numerals.Fits(Value.Value, UsualFigures + 1);
            return isExactWithOneMore ? UsualFigures + 1 : FewestAcceptedFigures();
        }
    }

    /// <summary>The right answer as text.</summary>
    public string Shown =>
        this switch
        {
            { Choice: { } choice } => AnswerForm.Letter(choice.Index),
            { Diagram: { } diagram } => DrawnSegment.Text(diagram.Drawn, Numerals.Exact),
            _ => Formula?.ClosedForm ?? Value.ToString(Figures),
        };

    /// <summary>The ends of the band, rounded inward to the key's figures, so that both earn full marks as printed.</summary>
    public (double Low, double High) ShownBand => (RoundedInward(Low, inward: 1), RoundedInward(High, inward: -1));

    /// <param name="answer">In the key's unit.</param>
    public bool Accepts(double answer)
    {
        var slack = EdgeSlack * Math.Max(Math.Abs(Low), Math.Abs(High));
        return answer >= Low - slack && answer <= High + slack;
    }

    /// <summary>The part's value in SI, with round-off made zero.</summary>
    internal static double ValueOf(Part part, TemplateInstance solved)
    {
        var value = solved.Value(part.Value);
        return Math.Abs(value) <= RoundOff * Magnitudes.Of(solved, part.Value.Tree, part.Value.Node) ? 0 : value;
    }

    /// <summary>The key of a part that asks for a number.</summary>
    /// <param name="usual">The tolerance of a part that has none of its own.</param>
    /// <param name="givens">The variant's givens. They may set the width of the band if the key is zero.</param>
    internal static Key Of(Part part, TemplateInstance solved, Tolerance usual, IEnumerable<Quantity> givens)
    {
        var si = ValueOf(part, solved);
        var size = si != 0 ? si : SizeInPlaceOfZero(part, solved, givens);
        var tolerance = part.Tolerance ?? usual;
        var value = si / part.Unit.Factor;
        var width = tolerance.Around(size) / part.Unit.Factor;
        var key = new Key(part.Name, new Quantity(value, part.Unit), value - width, value + width, part.Points, part.Sense, part.Bound);
        if (part.Bound == Bound.None || value == 0)
        {
            return key;
        }

        var narrowed = key.NarrowedOnUnsafeSide(width);
        return part.IsStockSize ? narrowed : narrowed.WidenedToSafeWholeNumber();
    }

    /// <summary>
    /// The size, in SI, that a relative tolerance is applied to when the key is zero. It is the size of the quantities that the key is
    /// computed from, or else the smallest non-zero given of the same kind, or else 1 in the part's unit.
    /// </summary>
    private static double SizeInPlaceOfZero(Part part, TemplateInstance solved, IEnumerable<Quantity> givens)
    {
        var magnitude = Magnitudes.Of(solved, part.Value.Tree, part.Value.Node);
        var alike = givens.Where(given => given.Unit.Dimension == part.Unit.Dimension && given.Unit.AnglePower == part.Unit.AnglePower);
        double[] sizes = [magnitude, .. alike.Select(given => Math.Abs(given.Si)).Order(), part.Unit.Factor];
        return sizes.First(size => size > 0 && double.IsFinite(size));
    }

    private Key NarrowedOnUnsafeSide(double width)
    {
        var narrow = Math.Min(width, UnsafeSide * Math.Abs(Value.Value));
        return Bound == Bound.AtLeast ? this with { Low = Value.Value - narrow } : this with { High = Value.Value + narrow };
    }

    private Key WidenedToSafeWholeNumber()
    {
        var withoutRoundOff = Numerals.Round(Value.Value, 10);
        var whole = Bound == Bound.AtLeast ? Math.Ceiling(withoutRoundOff) : Math.Floor(withoutRoundOff);
        if (Math.Abs(whole - Value.Value) > FarthestWhole * Math.Abs(Value.Value))
        {
            return this;
        }

        return this with
        {
            Low = Math.Min(Low, whole),
            High = Math.Max(High, whole),
        };
    }

    private int FewestAcceptedFigures()
    {
        var figures = UsualFigures;
        while (figures < MostFigures && !Accepts(Numerals.Round(Value.Value, figures)))
        {
            figures++;
        }

        return figures;
    }

    /// <param name="inward">1 if the band lies above this end, and −1 if it lies below.</param>
    private double RoundedInward(double end, int inward)
    {
        var rounded = Numerals.Round(end, Figures);
        if (Accepts(rounded))
        {
            return rounded;
        }

        var lastPlace = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(end))) + 1 - Figures);
        return Numerals.Round(rounded + inward * lastPlace, Figures);
    }
}
