using Grader.Expressions;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>
/// Finds the redundant forces: the primary system under the loads, then under a unit value of each redundant, compatibility by
/// virtual work, and superposition.
/// </summary>
/// <param name="forces">The facts to be found, and those already known.</param>
internal sealed class ForceMethod(Notebook book, Board board, List<Carrier> redundants, Dictionary<Carrier, Term> forces)
{
    private readonly Model model = board.Situation.Model;
    private readonly Dictionary<int, Fact> flexibilities = [];

    /// <summary>Runs equilibrium on the primary system under a unit load, with forces that are pure numbers.</summary>
    public static Dictionary<Carrier, Term> UnitCase(
        Notebook book,
        Board board,
        Carrier? redundant,
        List<Push> loads,
        string mark,
        Heading heading
    )
    {
        var unit = board.Primary.ToDictionary(
            carrier => carrier,
            Term (carrier) => book.Name(board.Symbol(carrier, mark, bar: true), Unit.None)
        );
        if (redundant is not null)
        {
            unit[redundant] = Term.One;
        }

        board.Statics.Solve(unit, loads, loaded: false, heading, drawn: false);
        return unit;
    }

    /// <summary>The work that a unit case's reactions do as the supports move and the gaps close.</summary>
    public static Term BoundaryWork(Notebook book, Board board, Dictionary<Carrier, Term> unit) =>
        Term.Add(
            unit.Where(force => force.Value.Value != 0)
                .Select(force =>
                    force.Key.Sort switch
                    {
                        Subject.Joint => force.Value * board.Kinematics.Movement(force.Key.Index),
                        Subject.Gap => -force.Value * book.Of(board.Situation.Model.Gaps[force.Key.Index].Size),
                        _ => Term.Zero,
                    }
                )
        );

    /// <summary>The members that carry a force in a case.</summary>
    public static IEnumerable<(int Member, Term Force)> Bearing(Dictionary<Carrier, Term> forces) =>
        forces
            .Where(force => force.Key.Sort == Subject.Member && force.Value.Value != 0)
            .Select(force => (force.Key.Index, force.Value))
            .OrderBy(item => item.Index);

    /// <returns>How far the primary system moves along the first redundant, beyond what its supports do.</returns>
    public Term Solve(List<Push> loads, List<Carrier> known)
    {
        var heading = board.Heading(Board.Stage.Primary, "The primary system");
        var introduction = book.Note(heading, Introduce);
        var loaded = board.Primary.ToDictionary(
            carrier => carrier,
            Term (carrier) => book.Name(board.Symbol(carrier, "0"), book.Units.Force)
        );
        known.ForEach(carrier => loaded[carrier] = forces[carrier]);
        redundants.ForEach(carrier => loaded[carrier] = Term.Zero);
        board.Statics.Solve(loaded, loads, loaded: true, heading, drawn: false);
        var units = redundants
            .Select(
                (redundant, i) =>
                    UnitCase(
                        book,
                        board,
                        redundant,
                        [],
                        redundants.Count > 1 ? $"{i + 1}" : "",
                        board.Heading(Board.Stage.UnitLoads + i, redundants.Count > 1 ? $"Unit load {i + 1}" : "The unit load")
                    )
            )
            .ToList();
        var stretches = new Dictionary<int, Term>();
        Term Stretch(int m) =>
            stretches[m] = stretches.GetValueOrDefault(m) ?? PrimaryStretch(m, loaded[new Carrier(Subject.Member, m)], heading);
        var compatibility = board.Heading(Board.Stage.Compatibility);
        var coefficients = new Dictionary<(int, int), Term>();
        Term F(int i, int j) =>
            coefficients[(i, j)] = coefficients.GetValueOrDefault((i, j))
                ?? coefficients.GetValueOrDefault((j, i))
                ?? Coefficient(units, i, j, compatibility);
        var lead = book.Remark(compatibility, Meaning());
        var openings = units
            .Select(
                (unit, i) =>
                    Named(
                        Index(@"\delta", i, null),
                        book.Units.Movement,
                        Term.Add(Bearing(unit).Select(item => item.Force * Stretch(item.Member))),
                        compatibility,
                        @"\sum \bar{N}\,\delta^{0}"
                    )
            )
            .ToList();
        var relations = units
            .Select(
                (unit, i) =>
                    new Relation(
                        "",
                        openings[i] + Term.Add(redundants.Select((other, j) => F(i, j) * forces[other])),
                        BoundaryWork(book, board, unit),
                        this
                    )
            )
            .ToList();

        // Rigid restraints that only duplicate each other strain nothing, and are taken to carry nothing.
        redundants.Where((_, i) => F(i, i).IsZero).ToList().ForEach(idle => book.Define((Fact)forces[idle], Term.Zero, compatibility));
        var system = new LinearSystem(book, compatibility, relations);
        if (!redundants.TrueForAll(redundant => system.TryReach((Fact)forces[redundant])))
        {
            system.SolveTogether();
        }

        foreach (var (i, redundant) in redundants.Index())
        {
            var intro = book.Remark(
                board.Heading(Board.Stage.UnitLoads + i, redundants.Count > 1 ? $"Unit load {i + 1}" : "The unit load"),
                $"Load the primary system with ${((Fact)forces[redundant]).Symbol} = 1$ alone. A bar over a symbol marks the forces that this causes."
            );
            ((Fact)forces[redundant]).Notes.AddRange([introduction, intro with { Number = -1 }, lead]);
        }

        foreach (var carrier in board.Primary)
        {
            var shares = redundants.Select(
                (redundant, i) => units[i][carrier].Value == 0 ? Term.Zero : units[i][carrier] * forces[redundant]
            );
            book.Define((Fact)forces[carrier], Present(loaded[carrier]) + Term.Add(shares), board.Heading(Board.Stage.Superposition))
                .Notes.Add(introduction);
        }

        return openings[0] - BoundaryWork(book, board, units[0].Where(force => force.Key != redundants[0]).ToDictionary());
    }

    private static Term Present(Term force) => force is Fact { Definition.IsZero: true } ? Term.Zero : force;

    private string Index(string stem, int i, int? j) => board.Symbol(stem, $"{i + 1}{j + 1 ?? 0}");

    private Term Named(string symbol, Unit unit, Term sum, Heading heading, string lead) =>
        sum.IsZero ? sum : book.Define(symbol, unit, sum, heading, lead);

    private Term Coefficient(List<Dictionary<Carrier, Term>> units, int i, int j, Heading heading) =>
        Named(
            Index("f", i, j),
            book.Units.For(Dimension.Length / Dimension.Force),
            Term.Add(
                Bearing(units[i])
                    .Join(Bearing(units[j]), a => a.Member, b => b.Member, (a, b) => a.Force * b.Force * Flexibility(a.Member, heading))
            ),
            heading,
            i == j ? @"\sum \bar{N}^2 f" : $@"\sum \bar{{N}}^{{{i + 1}}} \bar{{N}}^{{{j + 1}}} f"
        );

    // A member's elongation for a unit force.
    private Fact Flexibility(int member, Heading heading)
    {
        var (law, unit) = (book.Laws[member], book.Units.For(Dimension.Length / Dimension.Force));
        return flexibilities[member] = flexibilities.GetValueOrDefault(member)
            ?? book.Define($"f_{{{law.Name}}}", unit, law.Compliance(law.Length), heading, law.Tapers ? law.Lead("1") : null);
    }

    // How much longer than its place in the structure a member of the primary system is.
    private Term PrimaryStretch(int member, Term force, Heading heading)
    {
        var (law, state) = (book.Laws[member], board.Members[member]);
        var stretch = law.Elongation(Present(force), law.Length, state.IsLoaded) + state.Misfit;
        return stretch.IsZero ? stretch : book.Define(board.Symbol(@"\delta", law.Name, "0"), book.Units.Movement, stretch, heading);
    }

    private IEnumerable<StepItem> Introduce(Notation notation)
    {
        var names = Notebook.Listed([.. redundants.Select(redundant => $"${((Fact)forces[redundant]).Symbol}$")]);
        var actions = Notebook.Listed([.. redundants.Select(Release).Distinct()]);
        var text = Notebook.Words(
            $"Take {names} as the redundant{(redundants.Count > 1 ? "s" : "")}, and {actions}. What is left is statically determinate. "
                + "A superscript 0 marks its forces and changes of length under the given actions alone; any that is not listed is zero."
        );
        var pushes = redundants.SelectMany(redundant => board.Statics.Pushes(redundant, forces[redundant], loaded: false));
        return board.IsDrawn && notation.Sketch is not null
            ? [text, new Drawing(FreeBodies.Primary(notation, board.Situation, redundants, pushes))]
            : [text];
    }

    private string Release(Carrier redundant) =>
        redundant.Sort switch
        {
            Subject.Member => $"cut {book.Laws[redundant.Index].Spoken}",
            Subject.Joint => $"release the support at ${book.Geometry.Joint(model.Supports[redundant.Index].Joint)}$",
            Subject.Gap => $"take away the contact at ${book.Geometry.Joint(model.Gaps[redundant.Index].Joint)}$",
            _ => $"loosen the pin at ${book.Geometry.Joint(redundant.Joint)}$",
        };

    private string Meaning() =>
        redundants is not [var only]
            ? @"By virtual work, $\delta_{i0}$ is the movement along redundant $i$ in the primary system, and $f_{ij}$ that for a unit value of redundant $j$. Together they must make what the supports and gaps allow."
            : $"By virtual work, ${Index(@"\delta", 0, null)}$ is "
                + (
                    only.Sort == Subject.Member
                        ? "the overlap at the cut in the primary system"
                        : $"how far the primary system moves in the direction of ${((Fact)forces[only]).Symbol}$"
                )
                + $", and ${Index("f", 0, 0)}$ is the same for the unit load, from each member's flexibility $f$. "
                + only.Sort switch
                {
                    Subject.Member => "The two faces of the cut must fit together again.",
                    Subject.Gap => "The contact pushes back until the movement is just the gap.",
                    _ => "In the real structure the support sets that movement.",
                };
}
