using Grader.Mechanics;
using static Grader.Tests.Mechanics.Accuracy;

namespace Grader.Tests.Mechanics;

public class SolverPropertyTests
{
    public static TheoryData<Family> Families => [.. Enum.GetValues<Family>()];

    [Theory]
    [MemberData(nameof(Families))]
    public void Every_joint_and_rigid_body_is_in_equilibrium(Family family) => ForEachSolved(family, (structure, solution) =>
        {
            var net = NetForces(solution);
            var size = ForceSize(solution);
            foreach (var body in structure.Bodies)
            {
                // A hinge passes an unknown force between its bodies: they balance together, and each in moment about the hinge.
                var hinged = structure.Bodies.Where(other => other.Joints.Intersect(body.Joints).Any()).ToList();
                var pivot = structure.Joints[body.Joints.First(j => hinged.All(other => other.Joints.Contains(j)))].Position;
                Near(default, hinged.SelectMany(other => other.Joints).Distinct().Aggregate(default(Vec), (sum, j) => sum + net[j]), size);
                Near(0, body.Joints.Sum(j => (structure.Joints[j].Position - pivot).Cross(net[j])), size);
            }

            foreach (var joint in Enumerable.Range(0, net.Length).Except(structure.Bodies.SelectMany(body => body.Joints)))
            {
                Near(default, net[joint], size);
            }
        });

    [Theory]
    [MemberData(nameof(Families))]
    public void Joints_move_as_members_supports_and_rigid_bodies_demand(Family family) => ForEachSolved(family, (structure, solution) =>
        {
            var size = DisplacementSize(solution);
            foreach (var (member, result) in structure.Members.Zip(solution.Members))
            {
                var elongation = Elongation(member, result);
                Near(elongation, result.Elongation, size);
                if (member.Carries == Carries.Both || result.Force(0) != 0)
                {
                    Near(elongation + member.Misfit, Stretch(solution, member), size);
                }
            }

            foreach (var support in structure.Supports)
            {
                Near(support.Movement, solution.Displacement(support.Joint).Dot(support.Direction), size);
            }

            foreach (var (b, body) in structure.Bodies.Index())
            {
                foreach (var joint in body.Joints)
                {
                    var arm = structure.Joints[joint].Position - structure.Joints[body.Joints[0]].Position;
                    Near(
                        solution.Displacement(body.Joints[0]) + solution.Rotation(b) * new Vec(-arm.Y, arm.X),
                        solution.Displacement(joint),
                        size
                    );
                }
            }
        });

    [Theory]
    [MemberData(nameof(Families))]
    public void Nothing_overlaps_nothing_pulls_and_only_what_touches_bears(Family family) => ForEachSolved(family, (structure, solution) =>
        {
            var allowed = Relative * DisplacementSize(solution);
            void AssertContact(double clearance, double force)
            {
                Assert.True(clearance >= -allowed, $"overlap of {-clearance}");
                Assert.True(force >= 0, $"pull of {-force}");
                Assert.True(force == 0 || clearance <= allowed, $"force of {force} across a clearance of {clearance}");
            }

            foreach (var (g, gap) in structure.Gaps.Index())
            {
                var closing = solution.Displacement(gap.Joint) - (gap.Against is { } other ? solution.Displacement(other) : default);
                var clearance = gap.Size - closing.Dot(gap.Toward);
                AssertContact(clearance, solution.Contact(g));
                Assert.True(solution.IsClosed(g) ? clearance <= allowed : clearance > 0 && solution.Contact(g) == 0);
            }

            foreach (var (member, result) in structure.Members.Zip(solution.Members).Where(pair => pair.First.Carries != Carries.Both))
            {
                var sign = member.Carries == Carries.TensionOnly ? 1 : -1;
                AssertContact(sign * (Elongation(member, result) + member.Misfit - Stretch(solution, member)), sign * result.Force(0));
            }
        });

    [Theory]
    [InlineData(Family.Axial)]
    [InlineData(Family.Tied)]
    [InlineData(Family.Stiff)]
    public void The_solver_agrees_with_trying_every_combination_of_open_and_closed(Family family)
    {
        var census = new OutcomeCounts();
        RandomStructures.ForEach(family, (structure, _) =>
        {
            var expected = BruteForce.MemberForces(structure);
            var solution = census.Solve(structure);
            Assert.Equal(expected is null, solution is null);
            if (expected is not null && solution is not null)
            {
                Assert.All(solution.Members, (member, m) => Near(expected[m], member.Force(0), ForceSize(solution)));
            }
        });

        census.AssertVariedContacts();
        Assert.True(census.Mechanisms >= 15);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Without_gaps_or_slack_the_effects_of_two_loadings_add_up(Family family)
    {
        var census = new OutcomeCounts();
        RandomStructures.ForEach(family, (drawn, source) =>
        {
            var linear = drawn.Linear();
            if (census.Solve(source.Loaded(linear)) is not { } first || census.Solve(source.Loaded(linear)) is not { } second)
            {
                return;
            }

            var both = Solver.Solve(Sum(first.Structure, second.Structure));
            var force = ForceSize(first) + ForceSize(second);
            var move = DisplacementSize(first) + DisplacementSize(second);
            Assert.All(both.Members, (member, m) => Near(Midway(first.Members[m]) + Midway(second.Members[m]), Midway(member), force));
            for (var j = 0; j < linear.Joints.Count; j++)
            {
                Near(first.Displacement(j) + second.Displacement(j), both.Displacement(j), move);
                Near(first.Reaction(j) + second.Reaction(j), both.Reaction(j), force);
            }
        });

        census.AssertVariedMembers();
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Results_do_not_depend_on_the_units_of_length_and_force(Family family)
    {
        var census = new OutcomeCounts();
        RandomStructures.ForEach(family, (structure, source) =>
        {
            var length = Math.Exp(source.Between(-25, 25));
            var force = Math.Exp(source.Between(-25, 25));
            var plain = census.Solve(structure);
            var scaled = new OutcomeCounts().Solve(Scaled(structure, length, force));
            Assert.Equal(plain is null, scaled is null);
            if (plain is not null && scaled is not null)
            {
                Assert.All(scaled.Members, (member, m) => Near(Midway(plain.Members[m]), Midway(member) / force, ForceSize(plain)));
                Assert.All(structure.Joints, (_, j) =>
                    Near(plain.Displacement(j), scaled.Displacement(j) / length, DisplacementSize(plain))
                );
                Assert.All(structure.Gaps, (_, g) => Assert.Equal(plain.IsClosed(g), scaled.IsClosed(g)));
            }
        });

        census.AssertVariedContacts();
    }

    [Theory]
    [InlineData(Family.Axial)]
    [InlineData(Family.Tied)]
    public void A_loose_part_moves_only_if_a_gap_pushes_it(Family family)
    {
        var resting = 0;
        var moved = 0;
        RandomStructures.ForEach(family, (drawn, _) =>
        {
            // One more joint, which nothing holds, stands on the far side of a gap from each of the others in turn.
            var loose = drawn.Joints.Count;
            foreach (var joint in Enumerable.Range(0, loose))
            {
                Gap gap = new("to the loose joint", joint, Vec.UnitX, 0.05, loose);
                if (
                    new OutcomeCounts().Solve(
                        drawn with
                        {
                            Joints = [.. drawn.Joints, new("loose", default)],
                            Gaps = [.. drawn.Gaps, gap],
                        }
                    ) is
                    { } solution
                )
                {
                    var pushed = Math.Max(0, solution.Displacement(joint).X - gap.Size);
                    Near(pushed, solution.Displacement(loose).X, DisplacementSize(solution));
                    (resting, moved) = pushed == 0 ? (resting + 1, moved) : (resting, moved + 1);
                }
            }
        });

        Assert.True(resting >= 100 && moved >= 100);
    }

    private static void ForEachSolved(Family family, Action<Structure, Solution> check)
    {
        var census = new OutcomeCounts();
        RandomStructures.ForEach(family, (structure, _) =>
        {
            if (census.Solve(structure) is { } solution)
            {
                check(structure, solution);
            }
        });

        census.AssertVariedContacts();
    }

    private static double Midway(MemberSolution member) => member.Force(member.Length / 2);

    private static IEnumerable<(int From, int To, Vec Span)> Pieces(Structure structure, Member member) =>
        member.Joints.Zip(member.Joints.Skip(1), (from, to) => (from, to, structure.Joints[to].Position - structure.Joints[from].Position));

    private static double Stretch(Solution solution, Member member) =>
        Pieces(solution.Structure, member)
            .Sum(piece => (solution.Displacement(piece.To) - solution.Displacement(piece.From)).Dot(piece.Span) / piece.Span.Length);

    private static double Elongation(Member member, MemberSolution result)
    {
        double Force(double s) => result.Force(0) - (member.LineLoad.IsZero ? 0 : Romberg.Integral(member.LineLoad.At, s));
        var elastic = result.Force(0) / member.SpringRate ?? Romberg.Integral(s => Force(s) / member.Rigidity.At(s), result.Length);
        return elastic + Romberg.Integral(member.ThermalStrain.At, result.Length);
    }

    private static Vec[] NetForces(Solution solution)
    {
        var structure = solution.Structure;
        Vec[] net = [.. structure.Joints.Select((_, j) => solution.Reaction(j))];
        foreach (var load in structure.Loads)
        {
            net[load.Joint] += load.Force;
        }

        foreach (var (member, result) in structure.Members.Zip(solution.Members))
        {
            var s = 0.0;
            foreach (var (from, to, span) in Pieces(structure, member))
            {
                net[from] += result.Force(s) / span.Length * span;
                s += span.Length;
                net[to] -= result.Force(s) / span.Length * span;
            }
        }

        foreach (var (g, gap) in structure.Gaps.Index())
        {
            if (gap.Against is { } other)
            {
                net[gap.Joint] -= solution.Contact(g) * gap.Toward;
                net[other] += solution.Contact(g) * gap.Toward;
            }
        }

        return net;
    }

    private static Structure Sum(Structure first, Structure second)
    {
        static Profile Plus(Profile a, Profile b) => a.IsConstant && b.IsConstant ? a.At(0) + b.At(0) : new Profile(s => a.At(s) + b.At(s));
        static Member Both(Member a, Member b) =>
            a with
            {
                LineLoad = Plus(a.LineLoad, b.LineLoad),
                ThermalStrain = Plus(a.ThermalStrain, b.ThermalStrain),
                Misfit = a.Misfit + b.Misfit,
            };
        return first with
        {
            Members = [.. first.Members.Zip(second.Members, Both)],
            Supports = [.. first.Supports.Zip(second.Supports, (a, b) => a with { Movement = a.Movement + b.Movement })],
            Loads = [.. first.Loads, .. second.Loads],
        };
    }

    private static Structure Scaled(Structure structure, double length, double force)
    {
        Profile Times(double factor, Profile profile) =>
            profile.IsConstant ? factor * profile.At(0) : new Profile(s => factor * profile.At(s / length));
        Member Converted(Member member) =>
            member with
            {
                Rigidity = Times(force, member.Rigidity),
                SpringRate = member.SpringRate * force / length,
                LineLoad = Times(force / length, member.LineLoad),
                ThermalStrain = Times(1, member.ThermalStrain),
                Misfit = length * member.Misfit,
            };
        return structure with
        {
            Joints = [.. structure.Joints.Select(joint => joint with { Position = length * joint.Position })],
            Members = [.. structure.Members.Select(Converted)],
            Supports = [.. structure.Supports.Select(support => support with { Movement = length * support.Movement })],
            Gaps = [.. structure.Gaps.Select(gap => gap with { Size = length * gap.Size })],
            Loads = [.. structure.Loads.Select(load => load with { Force = force * load.Force })],
        };
    }
}
