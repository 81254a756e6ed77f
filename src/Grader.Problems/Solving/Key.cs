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

    /// <summary>The most that the band of a least or greatest value reaches to its unsafe side, as a share of the key.</summary>
    private const double UnsafeSide = 0.005;

    /// <summary>The next whole number on the safe side earns the points too, if it is within this share of the key.</summary>
    private const double FarthestWhole = 0.1;

    /// <summary>A key this small beside the quantities that it is made of is round-off.</summary>
    private const double RoundOff = 1e-12;

    /// <summary>So that an answer typed exactly on an edge is inside it.</summary>
    private const double EdgeSlack = 1e-9;

    /// <summary>For a choice, its options. The value is then the place of the right one, from 1.</summary>
    public Choice? Choice { get; init; }

    /// <summary>For a formula. The value is then the formula's with the variant's own numbers.</summary>
    public FormulaKey? Formula { get; init; }

    /// <summary>For a diagram. The value is then its greatest magnitude.</summary>
    public DiagramKey? Diagram { get; init; }

    public PartKind Kind =>
        this switch
        {
            { Choice: not null } => PartKind.Choice,
            { Formula: not null } => PartKind.Formula,
            { Diagram: not null } => PartKind.Diagram,
            _ => PartKind.Number,
        };

    /// <summary>What guides the reading of its answers.</summary>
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

    /// <summary>What words do to an answer's sign. This and the next two follow from the stored template, and so are not stored.</summary>
    internal SignRule? Signs { get; init; }

    internal TemperatureMeaning Temperature { get; init; }

    /// <summary>Null where the key's own sign tells the direction, or nothing does.</summary>
    internal ActualDirections? ActualDirections { get; init; }

    /// <summary>Four significant figures, or as many more as it takes to earn full marks, or to write a size such as 1.3125 in.</summary>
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
    /// <param name="givens">The variant's givens, for a key of zero that has nothing nearer to be measured by.</param>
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
    /// What a relative tolerance is a share of, where the key is zero: the quantities that the key is made of, or else the smallest
    /// given of its kind, or else one of its unit. In SI.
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
