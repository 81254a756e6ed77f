using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems.Solving;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>Something whose force is unknown: a member, a support, a gap, or one direction of a pin that joins two bodies.</summary>
/// <param name="Sort">A support counts as its joint's, and a pin as its later body's.</param>
internal sealed record Carrier(Subject Sort, int Index, int Joint = 0, int Axis = 0);

/// <summary>A force on the structure.</summary>
/// <param name="Joint">Where it acts, or a joint of the body that it acts on.</param>
/// <param name="Place">Where it acts, if not at that joint.</param>
/// <param name="Body">Which body it acts on, if not the first that has that joint.</param>
internal sealed record Push(int Joint, Term Size, Bearing Way, (LinearForm X, LinearForm Y)? Place = null, int? Body = null);

/// <summary>Writes the equations of equilibrium of a structure's joints and rigid bodies, and of the whole of it.</summary>
internal sealed class Statics(Notebook book, Situation situation)
{
    private readonly Model model = situation.Model;
    private readonly Geometry geometry = book.Geometry;

    /// <summary>Whether every joint lies on one line along x or y.</summary>
    public bool IsAxial { get; } =
        situation.Instance.Builder.Joints is var joints
        && (joints.All(j => j.Position.Y == joints[0].Position.Y) || joints.All(j => j.Position.X == joints[0].Position.X));

    /// <summary>Every carrier. Of those that equilibrium cannot find, the last are taken as the redundants.</summary>
    public List<Carrier> Carriers()
    {
        var places = situation.Instance.Builder.Joints.Select(joint => joint.Position).ToList();
        var centre = places.Aggregate((a, b) => a + b) / places.Count;
        var supports = situation.Supports.Select(s => new Carrier(Subject.Joint, s)).ToList();
        var pins = model.Bodies.SelectMany(
            (body, b) =>
                body
                    .Joints.Where(j => Owner(j) != ~b)
                    .SelectMany(j => new Carrier[] { new(Subject.Body, b, j, 0), new(Subject.Body, b, j, 1) })
        );

        // A bar is freed from its last wall. Of a fan or a row of rods the middle one is cut, which keeps any symmetry.
        var members = Enumerable
            .Range(0, model.Members.Count)
            .Where(m => !situation.Slack.Contains(m))
            .OrderByDescending(m => IsAxial ? 0 : Math.Round(Math.Abs(model.Members[m].Joints.Average(j => places[j].X) - centre.X), 9))
            .Select(m => new Carrier(Subject.Member, m));
        return
        [
            .. pins,
            .. IsAxial ? members.Concat(supports) : supports.Concat(members),
            .. situation.Closed.Order().Select(g => new Carrier(Subject.Gap, g)),
        ];
    }

    /// <summary>What a carrier exerts on the joints when its force has some value.</summary>
    /// <param name="loaded">Whether line loads act, so that a member's force changes along it.</param>
    public IEnumerable<Push> Pushes(Carrier carrier, Term force, bool loaded)
    {
        switch (carrier.Sort)
        {
            case Subject.Member:
                var law = book.Laws[carrier.Index];
                var falls = loaded && situation.Acts(law.Member.Name);
                Term At(int position) =>
                    force
                    - (
                        falls && law.Member.LineLoad is not null
                            ? law.Load(position == law.Member.Joints.Count - 1 ? law.Length : law.Station(position))
                            : Term.Zero
                    );
                return law.Pulls().Select(pull => new Push(law.Member.Joints[pull.Position], At(pull.Position), pull.Way));
            case Subject.Joint:
                return [new(model.Supports[carrier.Index].Joint, force, geometry.Of(model.Supports[carrier.Index].Direction))];
            case Subject.Gap:
                var (gap, toward) = (model.Gaps[carrier.Index], geometry.Of(model.Gaps[carrier.Index].Toward));
                return gap.Against is { } other
                    ? [new(gap.Joint, force, -toward), new(other, force, toward)]
                    : [new(gap.Joint, force, -toward)];
            default:
                var axis = Bearing.Along(carrier.Axis == 0 ? Vec.UnitX : Vec.UnitY);
                return [new(carrier.Joint, force, axis, Body: carrier.Index), new(carrier.Joint, force, -axis)];
        }
    }

    /// <summary>The loads that act, with each spread one as its resultants.</summary>
    public List<Push> Loads() =>
        [.. model.Loads.Where(load => situation.Acts(load.Name) || situation.Acts(model.Joints[load.Joint].Name)).SelectMany(Resultants)];

    /// <summary>The carriers, in order, whose forces equilibrium can find once the others are given.</summary>
    public List<Carrier> Determinate(List<Carrier> carriers)
    {
        var places = situation.Instance.Builder.Joints;
        var size = places.Max(joint => joint.Position.Length) is var reach and > 0 ? reach : 1;
        double[] Column(Carrier carrier)
        {
            var column = new double[3 * (model.Joints.Count + model.Bodies.Count)];
            foreach (var push in Pushes(carrier, Term.One, loaded: false))
            {
                var (owner, way) = (Owner(push), push.Way.Value);
                var row = 3 * (owner + model.Bodies.Count);
                column[row] += way.X;
                column[row + 1] += way.Y;
                column[row + 2] += owner < 0 ? places[push.Joint].Position.Cross(way) / size : 0;
            }

            return column;
        }

        return LinearSystem.Independent(carriers.ConvertAll(Column)).ConvertAll(i => carriers[i]);
    }

    /// <summary>Finds the forces that are not yet known, under some loads.</summary>
    /// <param name="drawn">Whether each joint or body that is used gets a free-body diagram.</param>
    public void Solve(IReadOnlyDictionary<Carrier, Term> forces, List<Push> loads, bool loaded, Heading heading, bool drawn)
    {
        var inner = forces
            .SelectMany(force => Pushes(force.Key, force.Value, loaded).Select(push => (Carrier: force.Key, Push: push)))
            .Where(item => !item.Push.Size.IsZero)
            .ToList();
        var relations = inner
            .Select(item => item.Push)
            .Concat(loads)
            .GroupBy(Owner)
            .OrderBy(pushes => pushes.Key < 0)
            .SelectMany(pushes =>
            {
                var (joints, isBody) = (JointsOf(pushes.Key), pushes.Key < 0);
                var focus = drawn ? Introduce(Called(pushes.Key), n => FreeBodies.Part(n, joints, pushes.Except(loads))) : null;
                var label = drawn ? "" : $@"\text{{{(isBody ? "body" : "joint")} }}{string.Concat(joints.Select(geometry.Joint))},\ ";
                return Balance([.. pushes], isBody ? joints : [], pushes.Key)
                    .Select(r => r with { Label = label + r.Label, Focus = focus });
            })
            .ToList();

        // The whole structure helps only where no joint can be started on.
        var outer = inner
            .Where(item =>
                item.Carrier.Sort == Subject.Joint || item.Carrier.Sort == Subject.Gap && model.Gaps[item.Carrier.Index].Against is null
            )
            .Select(item => item.Push)
            .ToList();
        if (!IsAxial && model.Members.All(member => member.LineLoad is null))
        {
            var focus = drawn ? Introduce("The whole structure", n => FreeBodies.Whole(n, outer)) : null;
            relations.AddRange(
                Balance([.. outer, .. loads], [.. outer.Select(push => push.Joint).Distinct()], this)
                    .Select(r => r with { Label = (drawn ? "" : @"\text{whole},\ ") + r.Label, Focus = focus, Rank = 1 })
            );
        }

        var system = new LinearSystem(book, heading, relations);
        if (!forces.Values.OfType<Fact>().All(system.TryReach))
        {
            system.SolveTogether();
        }
    }

    /// <summary>Free-body diagrams that show the unknown forces: of a bar's or a truss's one or two free parts, or else of the whole.</summary>
    public IEnumerable<StepItem> Draw(Notation notation, IReadOnlyDictionary<Carrier, Term> forces)
    {
        var pushes = forces
            .SelectMany(force => Pushes(force.Key, force.Value, loaded: true).Select(push => (force.Key.Sort, Push: push)))
            .ToList();
        var free = pushes
            .GroupBy(item => Owner(item.Push), item => item.Push)
            .Where(part => part.Key < 0 || model.Supports.Count(s => s.Joint == part.Key) < 2)
            .ToList();
        return
            free.Count is 1 or 2
            && (
                !IsAxial
                || free.Count == 1 && free[0].Count() > 2
                || model.Supports.DistinctBy(s => s.Joint).Count() + situation.Closed.Count < 2
            )
            && free.Exists(part => part.Count() > 1)
            ? free.Select(part => new FreeBody(FreeBodies.Part(notation, JointsOf(part.Key), part)))
            : [new Drawing(FreeBodies.Whole(notation, pushes.Where(item => item.Sort != Subject.Member).Select(item => item.Push)))];
    }

    private static Focus Introduce(string name, Func<Notation, Sketch> sketch) =>
        new(
            (notation, first) =>
                first && notation.Sketch is not null
                    ? [Notebook.Words(name + ":"), new FreeBody(sketch(notation))]
                    : [Notebook.Words(name + ":")]
        );

    private IReadOnlyList<int> JointsOf(int owner) => owner < 0 ? model.Bodies[~owner].Joints : [owner];

    private string Called(int owner) =>
        $"{(owner < 0 ? "The rigid body" : "Joint")} ${string.Concat(JointsOf(owner).Select(geometry.Joint))}$";

    // A joint's own number, or the complement of its body's.
    private int Owner(int joint) =>
        model.Bodies.Index().Where(body => body.Item.Joints.Contains(joint)).Select(body => ~body.Index).FirstOrDefault(joint);

    private int Owner(Push push) => ~push.Body ?? Owner(push.Joint);

    private IEnumerable<Relation> Balance(List<Push> pushes, IReadOnlyList<int> pivots, object source)
    {
        // Each force stands on its own in the sum, so that its unknown can be picked out.
        Term Total(Func<Push, Term> lever) => Term.Add(pushes.SelectMany(push => push.Size.Summands.Select(part => part * lever(push))));
        Term Moment(Push push, int pivot)
        {
            var (at, about) = (push.Place ?? geometry.Place(push.Joint), geometry.Place(pivot));
            var arm = geometry.Of(at.X - about.X) * push.Way.Y - geometry.Of(at.Y - about.Y) * push.Way.X;
            return arm.Value == 0 ? Term.Zero : arm;
        }

        return new[] { (Label: @"\sum F_x", Sum: Total(push => push.Way.X)), (Label: @"\sum F_y", Sum: Total(push => push.Way.Y)) }
            .Concat(pivots.Select(pivot => (Label: $@"\sum M_{{{geometry.Joint(pivot)}}}", Sum: Total(push => Moment(push, pivot)))))
            .Where(equation => !equation.Sum.IsZero)
            .Select(equation => new Relation($@"\textstyle{equation.Label} = 0", equation.Sum, Term.Zero, source));
    }

    private IEnumerable<Push> Resultants(ModelLoad load)
    {
        var (size, way) = (book.Of(load.Size), geometry.Of(load.Direction));
        if (load.Face is not null)
        {
            var area = Fact.Pi * (book.Of(load.Face.Start).Pow(2) - book.Of(load.Hole?.Start).Pow(2)) / 4;
            return
            [
                new(
                    load.Joint,
                    size * geometry.Shared("A_p", book.Units.For(Dimension.Area), area, "the area that the pressure acts on"),
                    way
                ),
            ];
        }

        if (load.To is not { } to)
        {
            return [new(load.Joint, size, way)];
        }

        // An even load acts at its middle, and each of the two triangles of an uneven one a third of the way from its base.
        var (first, last, length) = (geometry.Place(load.Joint), geometry.Place(to), geometry.Between(load.Joint, to).Length);
        (LinearForm, LinearForm) Part(double share) =>
            (first.X + (last.X - first.X).Times(share), first.Y + (last.Y - first.Y).Times(share));
        return load.EndSize is null
            ? [new(load.Joint, size * length, way, Part(0.5))]
            :
            [
                new(load.Joint, size * length / 2, way, Part(1.0 / 3)),
                new(load.Joint, book.Of(load.EndSize) * length / 2, way, Part(2.0 / 3)),
            ];
    }
}
