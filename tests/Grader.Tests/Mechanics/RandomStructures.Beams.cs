using Grader.Mechanics;
using static Grader.Tests.Mechanics.StructureShorthand;

namespace Grader.Tests.Mechanics;

internal sealed partial class RandomStructures
{
    // Whether this case's loads and rods are all vertical, so that nothing need hold its beams sideways.
    private bool plumb;

    private Structure Beams()
    {
        plumb = Chance(40);
        var joints = new List<Joint>();
        var members = new List<Member>();
        var supports = new List<Support>();
        var gaps = new List<Gap>();
        int Place(Vec position)
        {
            joints.Add(new Joint($"J{joints.Count}", position));
            return joints.Count - 1;
        }

        int Beside(int joint, Vec offset) => Place(joints[joint].Position + offset);
        int Anchor(int joint, Vec offset)
        {
            supports.AddRange(Pins(Beside(joint, offset)));
            return joints.Count - 1;
        }

        // The last joint may stand off the line, as on a bell crank.
        int[] Beam(int first, int count) =>
            [
                first,
                .. Enumerable.Range(1, count - 1).Select(i => Beside(first, new Vec(i + Between(-0.3, 0.3), i > 1 ? Sometimes(1) : 0))),
            ];
        Vec Upward() => Between(1, 2) * (plumb || Chance(30) ? Vec.UnitY : Vec.AtAngle(Between(0.5, 2.6)));
        void Join(int from, int to, string name, int oneWay) => members.Add(Draw(from, to, [.. joints], oneWay) with { Name = name });

        var beam = Beam(Place(default), 3 + Below(2));
        List<RigidBody> bodies = [new("beam", beam)];
        if (Chance(20))
        {
            bodies.Add(new("hinged", Beam(beam[^1], 3)));
        }
        else if (Chance(25))
        {
            bodies.Add(new("lower", [Beside(beam[1], -Upward()), Beside(beam[2], -Upward()), Beside(beam[1], new Vec(0.5, -2.5))]));
            Join(beam[1], bodies[1].Joints[0], "link", oneWay: 0);
            Join(bodies[1].Joints[1], beam[2], "link", oneWay: 15);
        }

        int[] onBeams = [.. bodies.SelectMany(body => body.Joints).Distinct()];
        int Anywhere() => onBeams[Below(onBeams.Length)];
        foreach (var joint in onBeams.Where(_ => Chance(70)))
        {
            Join(joint, Anchor(joint, Upward()), "rod", oneWay: 25);
        }

        if (Chance(30))
        {
            int[] path = [beam[0], Anchor(beam[0], Upward()), Anchor(beam[^1], Upward()), beam[^1]];
            members.Add(new("cable", path) { Rigidity = Between(1, 5), Carries = Chance(50) ? Carries.Both : Carries.TensionOnly });
        }

        // A post's top is free to tilt, and the beam comes down on it.
        foreach (var joint in Several(2, Anywhere))
        {
            var top = Beside(joint, new Vec(0, -0.1));
            Join(Anchor(top, new Vec(0, -Between(0.5, 1.5))), top, "post", oneWay: 0);
            gaps.Add(new Gap("post", joint, -Vec.UnitY, Between(0, 0.5), top));
        }

        Vec Toward() => plumb && Chance(70) ? (Chance(50) ? Vec.UnitY : -Vec.UnitY) : Vec.AtAngle(Between(0, 2 * Math.PI));
        gaps.AddRange(Several(2, () => new Gap("wall", Anywhere(), Toward(), Chance(15) ? 0 : Between(0, 1))));
        if (!plumb && Chance(80))
        {
            supports.AddRange(Chance(50) ? Pins(beam[0]) : [new(beam[1], Vec.AtAngle(Between(0.3, 2.8)))]);
        }

        return Loaded(
            new Structure
            {
                Joints = joints,
                Members = members,
                Bodies = bodies,
                Supports = supports,
                Gaps = gaps,
            }
        );
    }
}
