using Grader.Mechanics;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;
using MathNet.Numerics.LinearAlgebra;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>Finds how the joints move from the members' changes of length, starting at the supports.</summary>
internal sealed class Kinematics
{
    private readonly Notebook book;
    private readonly Board board;
    private readonly Model model;
    private readonly Heading heading;
    private readonly Term[][] moves;
    private readonly Fact[] turns;
    private readonly HashSet<int> drawn = [];
    private readonly List<Relation> relations = [];
    private LinearSystem? system;
    private bool hasHolds;

    public Kinematics(Notebook book, Board board)
    {
        (this.book, this.board, model, heading) = (book, board, board.Situation.Model, board.Heading(Board.Stage.Displacements));
        moves = [.. model.Joints.Select((_, j) => new Term[] { Unknown("u", j), Unknown("v", j) })];
        turns =
        [
            .. model.Bodies.Select(body =>
                book.Name(board.Symbol(@"\varphi", model.Bodies.Count > 1 ? Symbols.Word(body.Name) : ""), Units.Radian)
            ),
        ];
        foreach (var s in board.Situation.Supports.Where(s => model.Supports[s].Direction.Angle is null))
        {
            moves[model.Supports[s].Joint][model.Supports[s].Direction.Axis.X != 0 ? 0 : 1] = Movement(s);
        }
    }

    /// <summary>How far a support is made to move.</summary>
    public Term Movement(int support) =>
        board.Situation.Acts(model.Joints[model.Supports[support].Joint].Name) ? book.Of(model.Supports[support].Movement) : Term.Zero;

    /// <summary>Whether the supports alone settle how much a member stretches.</summary>
    public bool IsPrescribed(int member) => Unsolved(member).Facts().All(fact => fact.IsKnown);

    /// <summary>How far a member's joints move apart.</summary>
    public Term Stretch(int member) => Reached(Unsolved(member));

    /// <summary>How far a gap's two sides come together.</summary>
    public Term Closing(int gap) => Reached(Approach(gap));

    public Term Along(int joint, Bearing way) => Reached(Component(joint, way));

    public Term Rotation(int body) => Reached(turns[body]);

    /// <summary>Along x (0) or y (1).</summary>
    public Term Displacement(int joint, int axis)
    {
        var move = Reached(moves[joint][axis]);
        if (move is Fact { Definition: not null } found && drawn.Add(joint) && Diagram(joint) is { } diagram)
        {
            moves[joint].OfType<Fact>().Append(found).Distinct().ToList().ForEach(fact => fact.Notes.Add(diagram));
        }

        return move;
    }

    private Fact Unknown(string stem, int joint) => book.Name(board.Symbol(stem, book.Geometry.Joint(joint)), book.Units.Movement);

    private Term Component(int joint, Bearing way) => moves[joint][0] * way.X + moves[joint][1] * way.Y;

    private Term Unsolved(int member) =>
        Term.Add(book.Laws[member].Pulls().Select(pull => -Component(model.Members[member].Joints[pull.Position], pull.Way)));

    private Term Approach(int gap) =>
        book.Geometry.Of(model.Gaps[gap].Toward) is var way && model.Gaps[gap].Against is { } other
            ? Component(model.Gaps[gap].Joint, way) - Component(other, way)
            : Component(model.Gaps[gap].Joint, way);

    private Term Reached(Term term)
    {
        foreach (var fact in term.Facts().Where(fact => !fact.IsKnown).ToList())
        {
            system ??= Begin();
            while (!system.TryReach(fact))
            {
                Unstick(fact);
            }
        }

        return term;
    }

    private LinearSystem Begin()
    {
        var focus = new Focus((_, first) => first ? [Notebook.Words(Preface())] : []);
        var (situation, joint) = (board.Situation, (Func<int, string>)book.Geometry.Joint);
        relations.AddRange(
            situation
                .Supports.Where(s => model.Supports[s].Direction.Angle is not null)
                .Select(s => new Relation(
                    $@"\text{{roller }}{joint(model.Supports[s].Joint)}",
                    Component(model.Supports[s].Joint, book.Geometry.Of(model.Supports[s].Direction)),
                    Movement(s),
                    model.Supports[s].Joint
                ))
        );
        relations.AddRange(
            situation.Closed.Select(g => new Relation(@"\text{closed gap}", Approach(g), book.Of(model.Gaps[g].Size), model.Gaps[g].Joint))
        );
        relations.AddRange(
            Enumerable
                .Range(0, model.Members.Count)
                .Where(m => !situation.Slack.Contains(m) && !board.IsPrescribed(m))
                .Select(m => new Relation(
                    book.Laws[m].Name,
                    Unsolved(m),
                    board.Members[m].Elongation + board.Members[m].Misfit,
                    model.Members[m]
                ))
        );
        foreach (var (b, body) in model.Bodies.Index())
        {
            // A pivot comes first, as movements are simplest about it.
            var joints = body.Joints.OrderByDescending(j => model.Supports.Count(s => s.Joint == j)).ToList();
            relations.AddRange(
                from first in joints
                from second in joints.SkipWhile(j => j != first).Skip(1)
                let x = book.Geometry.Of(book.Geometry.Place(second).X - book.Geometry.Place(first).X)
                let y = book.Geometry.Of(book.Geometry.Place(second).Y - book.Geometry.Place(first).Y)
                from axis in Enumerable.Range(0, 2)
                select new Relation(@"\text{rigid body}", moves[second][axis], moves[first][axis] + turns[b] * (axis == 0 ? -y : x), body)
            );
        }

        List<Relation> introduced = [.. relations.Select(relation => relation with { Focus = focus })];
        relations.Clear();
        relations.AddRange(introduced);
        return new LinearSystem(book, heading, relations);
    }

    private string Preface()
    {
        var (upright, joints) = (
            board.Situation.Instance.Builder.Joints is var all && all.Any(j => j.Position.Y != all[0].Position.Y),
            model.Joints.Select((_, j) => j)
        );
        var still = joints
            .Where(j => board.Statics.IsAxial ? moves[j][upright ? 1 : 0].IsZero : moves[j].All(move => move.IsZero))
            .Select(j => $"${book.Geometry.Joint(j)}$")
            .ToList();
        return (
                !board.Statics.IsAxial ? "$u$ is along $x$ and $v$ along $y$. "
                : upright ? "$v$ is along $y$. "
                : ""
            )
            + (still.Count == 0 ? "" : $"{Notebook.Listed(still)} {(still.Count == 1 ? "does" : "do")} not move. ")
            + "A member grows by as much as its ends move apart along it."
            + (
                model.Bodies.Count > 0 && !board.Statics.IsAxial
                    ? @" A rigid body turns through a small angle $\varphi$, counter-clockwise."
                    : ""
            );
    }

    // Either something is free to move and must be held, or no joint is fixed by only two members, and a unit load finds this one.
    private void Unstick(Fact wanted)
    {
        var (_, columns, matrix) = system!.Remainder();
        var free = columns.Count == 0 ? [] : matrix.Kernel();
        var loose = moves
            .Select(
                (move, joint) =>
                    (
                        Joint: joint,
                        Way: free.Select(motion => new Vec(Part(motion, move[0]), Part(motion, move[1])))
                            .DefaultIfEmpty()
                            .MaxBy(way => way.Length)
                    )
            )
            .Where(item => item.Way.Length > 1e-8)
            .ToList();
        double Part(Vector<double> motion, Term move) =>
            move is Fact fact && columns.IndexOf(fact) is var c and >= 0 && Math.Abs(motion[c]) > 1e-10 ? motion[c] : 0;
        if (!columns.Contains(wanted) || turns.Contains(wanted) && loose.Count == 0 && free.Length > 0)
        {
            book.Define(wanted, Term.Zero, heading);
        }
        else if (loose is [var (joint, way), ..])
        {
            var remark = new Focus(
                (_, _) =>
                    [
                        Notebook.Words(
                            $"No support sets where the structure is as a whole, so movements are measured with ${book.Geometry.Joint(joint)}$ held."
                        ),
                    ]
            );
            var unit = Math.Sign(Math.Abs(way.X) > Math.Abs(way.Y) ? way.X : way.Y) * way / way.Length;
            relations.Add(new Relation("", Component(joint, Bearing.Along(unit)), Term.Zero, joint) { Focus = remark });
            hasHolds = true;
        }
        else if (!hasHolds && moves.Index().FirstOrDefault(move => move.Item.Contains(wanted)) is (var at, { } pair))
        {
            ByUnitLoad(wanted, at, Array.IndexOf(pair, wanted));
        }
        else
        {
            system.SolveTogether();
        }
    }

    private void ByUnitLoad(Fact wanted, int joint, int axis)
    {
        var remark = book.Remark(
            heading,
            $"For ${wanted.Symbol}$, put a unit load along ${"xy"[axis]}$ at ${book.Geometry.Joint(joint)}$ on the determinate structure, and use virtual work."
        );
        var unit = ForceMethod.UnitCase(
            book,
            board,
            null,
            [new Push(joint, Term.One, Bearing.Along(axis == 0 ? Vec.UnitX : Vec.UnitY))],
            wanted.Symbol!,
            heading
        );
        var work = Term.Add(
            ForceMethod
                .Bearing(unit)
                .Select(item => item.Force * (board.Members[item.Member].Elongation + board.Members[item.Member].Misfit))
        );
        book.Define(wanted, work - ForceMethod.BoundaryWork(book, board, unit), heading, @"\sum \bar{N}\,\delta").Notes.Add(remark);
    }

    // Only for a joint that two straight members fix, not both along the axes.
    private Note? Diagram(int joint)
    {
        Array.ForEach(moves[joint], move => _ = move is Fact fact && system?.TryReach(fact) == true);
        var members = moves[joint]
            .OfType<Fact>()
            .Select(fact => system?.Origins.GetValueOrDefault(fact)?.Source)
            .OfType<ModelMember>()
            .Where(m => m.Joints.Count == 2)
            .Distinct()
            .ToList();
        var legs = members.ConvertAll(member =>
        {
            var (m, other) = (model.IndexOf(Subject.Member, member.Name), member.Joints.First(j => j != joint));
            return (
                Other: other,
                Stretch: board.Members[m].Elongation + board.Members[m].Misfit,
                Way: book.Geometry.Between(member.Joints[0], member.Joints[1]).Way.Value is var way && member.Joints[0] == joint
                    ? -way
                    : way
            );
        });
        if (
            legs.Count != 2
            || legs.TrueForAll(leg => leg.Way.X * leg.Way.Y == 0)
            || !legs.TrueForAll(leg => moves[leg.Other].All(move => move.Facts().All(fact => fact.IsKnown)))
        )
        {
            return null;
        }

        Caption Name(int j) => new(Run.Math(book.Geometry.Joint(j)));
        Vec Moved(int j) => new(moves[j][0].Value, moves[j][1].Value);
        var note = book.Note(heading, n =>
            [
                Notebook.Words(
                    $"In the displacement diagram, each change of length is laid off along its member, and the perpendiculars meet at the new place of ${book.Geometry.Joint(joint)}$."
                ),
                new DisplacementDiagram(
                    Name(joint),
                    Moved(joint),
                    legs.ConvertAll(leg => new DisplacementDiagram.Leg(
                        Name(leg.Other),
                        Moved(leg.Other),
                        leg.Stretch.Value * leg.Way,
                        new Caption(Run.Math(n.Symbols(leg.Stretch)))
                    ))
                ),
            ]
        );
        note.Needs.AddRange(moves[joint]);
        return Moved(joint).Length > 0 ? note : null;
    }
}
