using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Mechanics;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>One situation worked through: its forces by equilibrium or the force method, and all that follows from them.</summary>
internal sealed class Board
{
    private readonly Notebook book;
    private readonly Dictionary<Carrier, Term> forces = [];
    private readonly List<Carrier> prescribed;
    private readonly Dictionary<(int, int), Term> reactions = [];
    private readonly List<Note> preface = [];
    private readonly Fact? probe;
    private Fact? stiffness;

    public Board(Notebook book, Situation situation)
    {
        (this.book, Situation, Statics) = (book, situation, new Statics(book, situation));
        Members = [.. Model.Members.Select((_, m) => new MemberState(book, this, m))];
        Kinematics = new Kinematics(book, this);
        var carriers = Statics.Carriers();
        carriers.ForEach(carrier => forces[carrier] = book.Name(Symbol(carrier), book.Units.Force));

        // A member whose ends are both held needs no equation of equilibrium.
        prescribed = carriers.FindAll(carrier => carrier.Sort == Subject.Member && Kinematics.IsPrescribed(carrier.Index));
        Primary = Statics.Determinate([.. carriers.Except(prescribed)]);
        List<Carrier> redundants = [.. carriers.Except(prescribed).Except(Primary)];
        Degree = Count(carriers, carriers.Count - Primary.Count);
        prescribed.ForEach(c => Members[c.Index].ForceFrom(Kinematics.Stretch(c.Index), (Fact)forces[c], Heading(Stage.Prescribed)));
        probe = situation.Probe is null ? null : new Fact("F", book.Units.Force, book.Units.Force.Factor);
        var loads = probe is null ? Statics.Loads() : [new Push(situation.Probe!.Value, probe, Bearing.Along(Vec.UnitX))];
        probe?.Notes.Add(
            book.Note(Heading(Stage.Premises, "The load"), n =>
                [
                    Notebook.Words(
                        $"Apply $F = {n.Result(probe)}$ along $x$ at ${book.Geometry.Joint(situation.Probe!.Value)}$, and nothing else."
                    ),
                ]
            )
        );
        Term? opening = null;
        if (redundants.Count == 0)
        {
            Statics.Solve(forces, loads, loaded: true, Heading(Stage.Primary, "Equilibrium"), IsDrawn);
        }
        else
        {
            opening = new ForceMethod(book, this, redundants, forces).Solve(loads, prescribed);
        }

        preface.AddRange(Degree.Value > prescribed.Count ? Degree.Notes : []);
        preface.AddRange(LineLoadNotes());
        preface.AddRange(
            situation.IsSupposed ? [] : new Contacts(book, this).Check(redundants is [{ Sort: Subject.Gap }] ? opening : null)
        );
        forces.Values.OfType<Fact>().ToList().ForEach(force => force.Notes.AddRange(preface));
    }

    /// <summary>The order of a board's headings. The unit loads take the numbers after <see cref="UnitLoads"/>.</summary>
    public enum Stage
    {
        Premises,
        Degree,
        Prescribed,
        Primary,
        UnitLoads,
        Compatibility = 200,
        Superposition,
        Along,
        Stresses,
        Elongations,
        Displacements,
        Within,
        Checks,
    }

    public Situation Situation { get; }

    public Statics Statics { get; }

    public Kinematics Kinematics { get; }

    public IReadOnlyList<MemberState> Members { get; }

    /// <summary>The carriers whose forces equilibrium finds.</summary>
    public List<Carrier> Primary { get; }

    /// <summary>Of static indeterminacy.</summary>
    public Fact Degree { get; }

    /// <summary>Whether it has the loads that the problem's figure shows, so that sketches can be cut from that.</summary>
    public bool IsDrawn => Situation.Probe is null && Situation.Instance.Alteration.Kept is null;

    private Model Model => Situation.Model;

    public Heading Heading(Stage stage, string? title = null) =>
        Situation.Heading(
            (int)stage,
            title
                ?? stage switch
                {
                    Stage.Degree => "Unknowns and equations",
                    Stage.Prescribed => "Members whose ends are held",
                    Stage.Along => "Forces between the joints",
                    Stage.Stresses => "Stresses and strains",
                    Stage.Elongations => "Changes of length, by Hooke's law",
                    Stage.Within => "Displacements between the joints",
                    Stage.Checks => "Checking the contacts",
                    _ => stage.ToString(),
                }
        );

    public string Symbol(string stem, string name, string mark = "") =>
        $"{stem}{(name.Length == 0 ? "" : $"_{{{name}}}")}{(Situation.Mark + (Situation.Mark.Length * mark.Length > 0 ? "," : "") + mark is { Length: > 0 } marks ? $"^{{{marks}}}" : "")}";

    /// <param name="bar">Whether it is the force under a unit load.</param>
    public string Symbol(Carrier carrier, string mark = "", bool bar = false)
    {
        var joint = carrier.Sort switch
        {
            Subject.Joint => Model.Supports[carrier.Index].Joint,
            Subject.Gap => Model.Gaps[carrier.Index].Joint,
            _ => carrier.Joint,
        };
        var (stem, name) = carrier.Sort switch
        {
            Subject.Member => ("N", book.Laws[carrier.Index].Name),
            Subject.Joint => ("R", book.Geometry.Joint(joint) + Direction(carrier.Index)),
            Subject.Gap => (
                "F",
                Model.Gaps.Count(gap => gap.Joint == joint) > 1 ? Symbols.Word(Model.Gaps[carrier.Index].Name) : book.Geometry.Joint(joint)
            ),
            _ => ("H", book.Geometry.Joint(joint) + "xy"[carrier.Axis]),
        };
        return Symbol(bar ? $@"\bar{{{stem}}}" : stem, name, mark);
    }

    /// <summary>Nothing for a slack member, an open gap, or a support that has been taken away.</summary>
    public Term Force(Carrier carrier) => forces.GetValueOrDefault(carrier) ?? Term.Zero;

    public bool IsPrescribed(int member) => prescribed.Contains(new Carrier(Subject.Member, member));

    /// <summary>For an open gap, a zero that the check of the gap leads to.</summary>
    public Term Contact(int gap)
    {
        var carrier = new Carrier(Subject.Gap, gap);
        if (forces.TryGetValue(carrier, out var force))
        {
            return force;
        }

        var none = book.Define(Symbol(carrier), book.Units.Force, Term.Zero, Heading(Stage.Checks));
        none.Notes.AddRange(preface);
        return forces[carrier] = none;
    }

    public bool Touches(int gap) =>
        Situation.Closed.Contains(gap)
        || Situation.Gaps.Contains(gap) && Evaluator.Apply(">=", [Kinematics.Closing(gap).Value, book.Of(Model.Gaps[gap].Size).Value]) != 0;

    /// <summary>The force of supports and walls on a joint, along x (0) or y (1).</summary>
    public Term Reaction(int joint, int axis)
    {
        var total = Term.Add(
            forces
                .Where(force =>
                    force.Key.Sort == Subject.Joint || force.Key.Sort == Subject.Gap && Model.Gaps[force.Key.Index].Against is null
                )
                .SelectMany(force => Statics.Pushes(force.Key, force.Value, loaded: false))
                .Where(push => push.Joint == joint)
                .Select(push => push.Size * push.Way[axis])
        );
        return reactions[(joint, axis)] = reactions.GetValueOrDefault((joint, axis))
            ?? (
                total is Fact
                    ? total
                    : book.Define(
                        Symbol("R", book.Geometry.Joint(joint) + "xy"[axis]),
                        book.Units.Force,
                        total,
                        Heading(Stage.Superposition, "Reactions")
                    )
            );
    }

    /// <summary>Whether nothing acts but loads along x at one joint, and nothing can close or go slack, so that they show its stiffness.</summary>
    public bool Probes(int joint) =>
        IsDrawn
        && Model.Gaps.Count == 0
        && Model.Supports.All(support => support.Movement is null)
        && Model.Members.All(member => member is { Heating: null, LineLoad: null, Misfit: null, Carries: Carries.Both })
        && Statics.Loads() is [var only]
        && only.Joint == joint
        && only.Way.Y.IsZero
        && only.Size.Value != 0;

    /// <summary>The load over the displacement that it causes.</summary>
    public Term Stiffness(int joint) =>
        stiffness ??= book.Define(
            "k",
            book.Units.For(Dimension.Force / Dimension.Length),
            (probe ?? Term.Add(Statics.Loads().Select(load => load.Size * load.Way.X))) / Kinematics.Displacement(joint, 0),
            Heading(Stage.Checks, "Stiffness")
        );

    // A bar's reaction acts only along it, and a roller's only one way, so neither needs a letter for its direction.
    private string Direction(int support)
    {
        var (held, upright) = (
            Model.Supports[support],
            Situation.Instance.Builder.Joints.Any(j => j.Position.Y != Situation.Instance.Builder.Joints[0].Position.Y)
        );
        return held.Direction.Angle is not null || Statics.IsAxial && held.Direction.Axis.Y != 0 == upright ? ""
            : held.Direction.Axis.X != 0 ? "x"
            : "y";
    }

    // A pin that only anchors members adds as many equations as unknowns, as does a wall's hold across a bar, so neither is counted.
    private Fact Count(List<Carrier> carriers, int degree)
    {
        bool IsIdle(Carrier c) =>
            c.Sort == Subject.Joint
            && Primary.Contains(c)
            && Model.Supports[c.Index].Joint is var joint
            && (
                Statics.IsAxial ? Direction(c.Index).Length > 0
                : Model.Bodies.Count + prescribed.Count == 0 ? IsAnchor(joint)
                : IsAnchor(joint) && Model.Supports.All(s => s.Joint != joint || s.Movement is null || book.Of(s.Movement).IsZero)
            );
        bool IsAnchor(int joint) =>
            Model.Supports.Count(s => s.Joint == joint) == 2
            && !Model.Bodies.Any(body => body.Joints.Contains(joint))
            && Model.Members.Count(m => m.Joints.Contains(joint)) == 1;
        var counted = carriers.FindAll(carrier => !IsIdle(carrier));
        var (fact, equations) = (book.Name(Symbol("n", ""), Unit.None).Define(degree), counted.Count - degree);
        fact.Notes.Add(
            book.Note(Heading(Stage.Degree), n =>
                [
                    .. IsDrawn && n.Sketch is not null && prescribed.Count == 0 && degree > 0
                        ? Statics.Draw(n, carriers.ToDictionary(c => c, c => forces[c]))
                        : [],
                    Notebook.Words(
                        $"The unknown forces are {Notebook.Listed([.. counted.Select(c => $"${((Fact)forces[c]).Symbol}$")])}. "
                            + $"Equilibrium gives {equations} independent equation{(equations == 1 ? "" : "s")} for them, so the degree of static indeterminacy is ${counted.Count} - {equations} = {degree}$."
                    ),
                ]
            )
        );
        return fact;
    }

    private IEnumerable<Note> LineLoadNotes() =>
        book
            .Laws.Where((law, m) => law.Member.LineLoad is not null && Members[m].IsLoaded)
            .Select(law =>
                book.Remark(
                    Heading(Stage.Premises, "The line load"),
                    $"${Symbol("N", law.Name)}$ is the force in ${law.Name}$ at ${book.Geometry.Joint(law.Member.Joints[0])}$. At a distance $s$ from there it is less by the line load so far: "
                        + $@"$N(s) = {Symbol("N", law.Name)} - \int_0^s n\,ds$, with $n$ counted toward ${book.Geometry.Joint(law.Member.Joints[^1])}$."
                )
            );
}
