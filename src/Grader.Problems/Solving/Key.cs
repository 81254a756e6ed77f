using Grader.Expressions;

namespace Grader.Problems;

/// <summary>The right answer to a part, and the band of answers that earn its points.</summary>
/// <param name="Low">The least answer accepted, in the key's unit.</param>
/// <param name="High">The greatest answer accepted, in the key's unit.</param>
public sealed record Key(string Part, Quantity Value, double Low, double High, double Points, Sense Sense, Bound Bound)
{
    private const int UsualFigures = 4;
    private const double UnsafeSide = 0.005;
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
        Choice is not null ? PartKind.Choice
        : Formula is not null ? PartKind.Formula
        : Diagram is not null ? PartKind.Diagram
        : PartKind.Number;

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

    /// <summary>A formula's. They are its template's, and so are not stored.</summary>
    internal IReadOnlyList<FormulaSymbol>? Symbols { get; init; }

    /// <summary>What words do to an answer's sign. This and the next two follow from the stored template, and so are not stored.</summary>
    internal SignRule? Signs { get; init; }

    internal TemperatureMeaning Temperature { get; init; }

    /// <summary>Null where the key's own sign tells the direction, or nothing does.</summary>
    internal ActualDirections? ActualDirections { get; init; }

    /// <summary>Four significant figures, or as many more as it takes to earn full marks, or to write a size such as 1.3125 in.</summary>
    public int Figures =>
        Bound != Bound.None && !Numerals.Fits(Value.Value, UsualFigures) && Numerals.Fits(Value.Value, UsualFigures + 1)
            ? UsualFigures + 1
            : Enumerable.Range(UsualFigures, 12).FirstOrDefault(figures => Accepts(Numerals.Round(Value.Value, figures)), 16);

    public string Shown =>
        Choice is not null ? AnswerForm.Letter(Choice.Index)
        : Diagram is not null ? DrawnSegment.Text(Diagram.Drawn, Numerals.Exact)
        : Formula?.ClosedForm ?? Value.ToString(Figures);

    /// <summary>The ends of the band, rounded inward to the key's figures, so that both earn full marks as printed.</summary>
    public (double Low, double High) ShownBand => (Inward(Low, 1), Inward(High, -1));

    /// <param name="answer">In the key's unit.</param>
    public bool Accepts(double answer)
    {
        var slack = EdgeSlack * Math.Max(Math.Abs(Low), Math.Abs(High));
        return answer >= Low - slack && answer <= High + slack;
    }

    /// <summary>The part's value in SI, with round-off made zero.</summary>
    internal static double ValueOf(Part part, Instance solved)
    {
        var value = solved.Value(part.Value);
        return Math.Abs(value) <= RoundOff * Magnitudes.Of(solved, part.Value.Tree, part.Value.Node) ? 0 : value;
    }

    /// <param name="alike">The variant's givens, for a key of zero that has nothing nearer to be measured by.</param>
    internal static Key Of(Part part, Instance solved, Tolerance usual, IEnumerable<Quantity> alike)
    {
        var (si, tolerance) = (ValueOf(part, solved), part.Tolerance ?? usual);
        var size =
            si != 0
                ? si
                : alike
                    .Where(q => q.Unit.Dimension == part.Unit.Dimension && q.Unit.AnglePower == part.Unit.AnglePower)
                    .Select(q => Math.Abs(q.Si))
                    .Order()
                    .Prepend(Magnitudes.Of(solved, part.Value.Tree, part.Value.Node))
                    .Append(part.Unit.Factor)
                    .First(s => s > 0 && double.IsFinite(s));
        var (value, width) = (si / part.Unit.Factor, tolerance.Around(size) / part.Unit.Factor);
        var key = new Key(part.Name, new Quantity(value, part.Unit), value - width, value + width, part.Points, part.Sense, part.Bound);
        if (part.Bound == Bound.None || value == 0)
        {
            return key;
        }

        var narrow = Math.Min(width, UnsafeSide * Math.Abs(value));
        var whole = part.Bound == Bound.AtLeast ? Math.Ceiling(Numerals.Round(value, 10)) : Math.Floor(Numerals.Round(value, 10));
        key = part.Bound == Bound.AtLeast ? key with { Low = value - narrow } : key with { High = value + narrow };
        return part.IsStockSize || Math.Abs(whole - value) > FarthestWhole * Math.Abs(value)
            ? key
            : key with
            {
                Low = Math.Min(key.Low, whole),
                High = Math.Max(key.High, whole),
            };
    }

    private double Inward(double end, int direction)
    {
        var rounded = Numerals.Round(end, Figures);
        return Accepts(rounded)
            ? rounded
            : Numerals.Round(rounded + direction * Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(end))) + 1 - Figures), Figures);
    }
}
