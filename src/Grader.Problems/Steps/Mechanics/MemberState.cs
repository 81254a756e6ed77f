using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>A place along a member.</summary>
/// <param name="Label">LaTeX for the distance from the first joint; null where the author named none.</param>
internal sealed record Station(Term Distance, string? Label)
{
    public static Station Start { get; } = new(Term.Zero, null);
}

/// <summary>What follows for one member from its force: stress, strain, elongation, and how its points move.</summary>
internal sealed class MemberState(Notebook book, Board board, int index)
{
    private readonly MemberLaw law = book.Laws[index];
    private readonly Dictionary<string, Fact> known = [];
    private readonly Dictionary<string, Note> functions = [];

    public bool IsLoaded => board.Situation.Acts(law.Member.Name);

    public Term Misfit => IsLoaded ? book.Of(law.Member.Misfit) : Term.Zero;

    public Station End => new(law.Length, law.End);

    /// <summary>Its own change of length. It is set beforehand for a member whose ends are both held.</summary>
    public Term Elongation =>
        Once(@"\delta", null, book.Units.Movement, Board.Stage.Elongations, () => law.Elongation(FirstForce, law.Length, IsLoaded), Lead());

    private Term FirstForce => board.Force(new Carrier(Subject.Member, index));

    private bool HasLineLoad => IsLoaded && law.Member.LineLoad is not null;

    private bool IsUniform =>
        !HasLineLoad
        && law.Member.Formulas.All(f => !f.Names.Contains(MemberQuantity.Distance))
        && !law.Tapers
        && law.Member.Section?.Sizes.Any(size => size.Varies) != true
        && law.Member.Heating?.Varies != true
        && law.Member.Alpha?.Varies != true;

    /// <summary>Finds the force in a member whose ends are both held, from how far they move apart.</summary>
    public Term ForceFrom(Term stretch, Fact force, Heading heading)
    {
        var elongation = known[@"\delta"] = book.Define(Symbol(@"\delta", null), book.Units.Movement, stretch - Misfit, heading);
        return book.Define(force, (elongation - law.Elongation(Term.Zero, law.Length, IsLoaded)) / law.Compliance(law.Length), heading);
    }

    public Term Force(Station at) =>
        !HasLineLoad || at.Distance.IsZero
            ? FirstForce
            : Once("N", at.Label, book.Units.Force, Board.Stage.Along, () => ForceAt(at.Distance));

    public Term Stress(Station at) => Once(@"\sigma", Where(at), book.Units.Stress, Board.Stage.Stresses, () => Force(at) / Area(at));

    public Term Strain(Station at) =>
        Once(@"\varepsilon", Where(at), Unit.None, Board.Stage.Stresses, () =>
            known.TryGetValue(@"\delta", out var elongation) && IsUniform && board.IsPrescribed(index)
                ? elongation / law.Length
                : (
                    law.Member.Modulus is null
                        ? Force(at) / law.Rigidity(at.Distance)
                        : Stress(at) / law.At(law.Member.Modulus, at.Distance)
                ) + Heat(at.Distance)
        );

    /// <summary>Along the member.</summary>
    public Term Displacement(Station at) =>
        Once(
            "u",
            at.Label,
            book.Units.Movement,
            Board.Stage.Within,
            () => DisplacementAt(at.Distance),
            at.Distance.IsZero || IsUniform ? null : $@"u(0) + {law.Lead("N(s)", at.Label)}"
        );

    /// <summary>The stress where it is largest.</summary>
    public Term PeakStress()
    {
        if (IsUniform)
        {
            return Stress(Station.Start);
        }

        const int Intervals = 64;
        var (stress, length) = (Curve(StressAt), law.Length.Value);
        double Size(double s) => Math.Abs(stress(s));
        var best = Enumerable.Range(0, Intervals + 1).MaxBy(i => Size(length * i / Intervals));
        var peak = GoldenSection.Peak(Size, length * Math.Max(0, best - 1) / Intervals, length * Math.Min(Intervals, best + 1) / Intervals);
        var within = new Fact(null, book.Units.Movement, peak);
        return Size(peak) > (1 + 1e-10) * Math.Max(Size(0), Size(length))
            ? Stress(new Station(within, @"s_{\max}"))
            : Stress(Size(0) >= Size(length) ? Station.Start : End);
    }

    /// <summary>A quantity at any distance from the first joint, with no line of working.</summary>
    public static Func<double, double> Curve(Func<Term, Term> quantity)
    {
        var s = new Fact(MemberQuantity.Distance, Unit.None) { IsLetter = true };
        var term = quantity(s);
        return distance => new Scope().At(s, distance, term);
    }

    public Term ForceAt(Term s) => FirstForce - (IsLoaded ? law.Load(s) : Term.Zero);

    public Term StressAt(Term s) => ForceAt(s) / law.Area(s);

    public Term StrainAt(Term s) => ForceAt(s) / law.Rigidity(s) + Heat(s);

    // Misfit and slack are spread evenly along it.
    public Term DisplacementAt(Term s)
    {
        var (joints, way) = (law.Member.Joints, law.Pulls().First().Way);
        var spread = board.Situation.Slack.Contains(index) ? board.Kinematics.Stretch(index) - Elongation : Misfit;
        return board.Kinematics.Along(joints[0], way)
            + law.Elongation(FirstForce, s, IsLoaded)
            + (spread.IsZero ? spread : spread * s / law.Length);
    }

    /// <summary>N(s) under a line load, and perhaps u(s), as formulas.</summary>
    public List<Note> Functions(bool withDisplacement)
    {
        Note Function(string stem, Board.Stage stage, Func<Term, Term> quantity)
        {
            if (!functions.TryGetValue(stem, out var note))
            {
                var term = quantity(new Fact(MemberQuantity.Distance, Unit.None) { IsLetter = true });
                note = functions[stem] = book.Note(board.Heading(stage), n =>
                    [new Equation([Symbol(stem, MemberQuantity.Distance), $"{{}}= {n.Symbols(term)}"]), .. stem == "u" ? Reversal() : []]
                );
                note.Needs.Add(term);
            }

            return note;
        }

        return !HasLineLoad ? []
            : withDisplacement ? [Function("N", Board.Stage.Along, ForceAt), Function("u", Board.Stage.Within, DisplacementAt)]
            : [Function("N", Board.Stage.Along, ForceAt)];
    }

    private IEnumerable<StepItem> Reversal() =>
        law.Pulls().First().Way.Value is var way && way.X + way.Y == -1
            ?
            [
                Notebook.Words(
                    $"This counts toward ${book.Geometry.Joint(law.Member.Joints[^1])}$. Along ${(way.X == 0 ? 'y' : 'x')}$, as in the diagram, the displacement is $-{Symbol("u", MemberQuantity.Distance)}$."
                ),
            ]
            : [];

    private Term Heat(Term s) => IsLoaded ? law.ThermalStrain(s) : Term.Zero;

    private string? Where(Station at) => IsUniform ? null : at.Label ?? "0";

    private string? Lead() => (HasLineLoad || law.Tapers) && law.Member.Heating is null ? law.Lead(HasLineLoad ? "N(s)" : "N") : null;

    private Term Area(Station at) =>
        law.Area(at.Distance) is var area && (area is Fact || law.Member.Section?.Sizes.Any(size => size.Varies) != true)
            ? area
            : book.Geometry.Shared($"A_{{{law.Name}}}({Where(at)})", book.Units.For(Dimension.Area), area);

    private string Symbol(string stem, string? at) => board.Symbol(stem, law.Name) + (at is null ? "" : $"({at})");

    private Fact Once(string stem, string? at, Unit unit, Board.Stage stage, Func<Term> definition, string? lead = null)
    {
        if (!known.TryGetValue(stem + at, out var fact))
        {
            var functions = HasLineLoad && stem != @"\sigma" && stem != @"\varepsilon" ? Functions(withDisplacement: stem == "u") : [];
            fact = known[stem + at] = book.Define(Symbol(stem, at), unit, definition(), board.Heading(stage), lead);
            fact.Notes.AddRange(functions);
        }

        return fact;
    }
}
