using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Mechanics;
using Grader.Problems.Solving;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>A unit vector in terms of the givens.</summary>
/// <param name="Angle">The acute angle that its components are the sine and cosine of, if there is one.</param>
internal sealed record Bearing(Term X, Term Y, (Term Size, bool FromVertical)? Angle = null)
{
    public Vec Value => new(X.Value, Y.Value);

    public Term this[int axis] => axis == 0 ? X : Y;

    public static Bearing operator -(Bearing way) => way with { X = -way.X, Y = -way.Y };

    public static Bearing Along(Vec axis) => new(axis.X, axis.Y);

    /// <param name="line">Gives the signs.</param>
    public static Bearing At(Term angle, bool fromVertical, Vec line) =>
        new(
            Math.Sign(line.X) * Term.Call(fromVertical ? "sin" : "cos", angle),
            Math.Sign(line.Y) * Term.Call(fromVertical ? "cos" : "sin", angle),
            (angle, fromVertical)
        );
}

/// <summary>A model's lengths, lever arms and directions, written with the givens that its figure shows.</summary>
internal sealed class Geometry(Notebook book)
{
    private readonly Dictionary<(int, int), (Term Length, Bearing Way)> pieces = [];
    private readonly List<(Term Definition, Fact Fact)> shared = [];

    private Model Model => book.Template.Model;

    public string Joint(int joint) => Symbols.Word(Model.Joints[joint].Name);

    /// <summary>A joint's coordinates.</summary>
    public (LinearForm X, LinearForm Y) Place(int joint) =>
        (book.Forms.Coordinate(Model.Joints[joint].X), book.Forms.Coordinate(Model.Joints[joint].Y));

    /// <summary>A distance, with its sign outside it and its bare numbers added up.</summary>
    public Term Of(LinearForm form)
    {
        var numbers = form.Terms.Where(term => term.Atom is Literal).Select(term => (((Literal)term.Atom).Quantity, term.Factor)).ToList();
        var constant =
            numbers.Count == 0
                ? Term.Zero
                : book.Of(Quantity.FromSi(Sum.Cleaned([.. numbers.Select(n => n.Factor * n.Quantity.Si)]), numbers[0].Quantity.Unit));
        return Term.Add(form.Terms.Where(term => term.Atom is not Literal).Select(term => term.Factor * book.Of(term.Atom))) + constant;
    }

    /// <summary>The length of the straight line between two joints, and its direction.</summary>
    public (Term Length, Bearing Way) Between(int from, int to) =>
        pieces.TryGetValue((from, to), out var known) ? known : pieces[(from, to)] = Measure(from, to);

    public Bearing Of(Direction direction)
    {
        var line = book.Instance.Builder.Toward(direction);
        if (direction.Angle is not { } angle || line.X == 0 || line.Y == 0)
        {
            return Bearing.Along(line);
        }

        return Slant.Of(book.Forms, book.Instance, angle, line) switch
        {
            { Angle: { } size } slant => Bearing.At(Positive(book.Of(size)), slant.FromVertical, line),
            _ when !angle.Names.Any() && Numerals.Fits(line.X, 3) => Bearing.Along(line),
            _ when !angle.Names.Any() => Bearing.At(book.Of(Quantity.FromSi(Slant.ToHorizontal(line), Units.Degree)), false, line),
            _ => new Bearing(Term.Call("cos", book.Of(angle)), Term.Call("sin", book.Of(angle))),
        };
    }

    /// <summary>A length that is made of several, as a fact of its own.</summary>
    public Term Named(string name, Term length) =>
        length is Fact or Product { Powers: [(Fact, 1)] } || length.IsZero ? length : Shared($"L_{{{name}}}", UnitOf(length), length);

    /// <summary>A fact about the shape. Members that are alike, or mirror each other, share it.</summary>
    public Fact Shared(string symbol, Unit unit, Term definition, string? meaning = null)
    {
        if (shared.Find(other => Term.Same(other.Definition, definition)).Fact is { } known)
        {
            return known;
        }

        var fact = book.Name(symbol, unit);
        fact.Notes.AddRange(meaning is null ? [] : [book.Remark(Notebook.Preliminaries, $"${fact.Symbol}$ is {meaning}.")]);
        shared.Add((definition, book.Define(fact, definition, Notebook.Preliminaries)));
        return fact;
    }

    private static Term Positive(Term term) => term.Value < 0 ? -term : term;

    private Unit UnitOf(Term length) =>
        length.Facts().Select(fact => fact.Unit).FirstOrDefault(unit => unit.Dimension == Dimension.Length) ?? book.Units.Movement;

    private (Term, Bearing) Measure(int from, int to)
    {
        var (x, y) = (Place(to).X - Place(from).X, Place(to).Y - Place(from).Y);
        var (dx, dy, name) = (Of(x), Of(y), Joint(from) + Joint(to));
        var (run, rise, line) = (Positive(dx), Positive(dy), new Vec(dx.Value, dy.Value));
        if (line.X == 0 || line.Y == 0)
        {
            return (Named(name, line.X == 0 ? rise : run), Bearing.Along(line.Length > 0 ? line / line.Length : Vec.UnitX));
        }

        var slant = Slant.Of(book.Instance, x, y, line, Model.Joints[to].X.Node);
        if (slant is { Angle: { } angle })
        {
            var way = Bearing.At(Positive(book.Of(angle)), slant.FromVertical, line);
            var length =
                slant.Length is { } given ? book.Of(given)
                : x.HasAngle && !y.HasAngle ? dy / way.Y
                : dx / way.X;
            return (Named(name, length), way);
        }

        if (slant is { IsRatio: true, Length: { } side })
        {
            return (book.Of(side), Bearing.Along(line / line.Length));
        }

        var inclination = Shared(
            $@"\theta_{{{name}}}",
            Units.Degree,
            Term.Call("atan", rise / run),
            $"the angle of ${name}$ to the horizontal"
        );
        return (Named(name, Term.Call("sqrt", run.Pow(2) + rise.Pow(2))), Bearing.At(inclination, false, line));
    }
}
