using Grader.Mechanics;
using static Grader.Tests.Mechanics.Accuracy;
using static Grader.Tests.Mechanics.StructureShorthand;

namespace Grader.Tests.Mechanics;

/// <summary>Gaps and wires that touch with no force. Each structure is drawn at many angles, to vary the sign of the round-off.</summary>
public class ForcelessContactTests
{
    private const double EA = 20e6,
        P = 9e3;
    private static readonly double[] Angles = [.. Enumerable.Range(0, 60).Select(i => 0.1 * i)];

    [Fact]
    public void A_hung_beam_slides_along_a_stop_that_it_meets_at_a_glancing_angle() => Assert.All(Angles, angle =>
        {
            var down = -Vec.AtAngle(angle + Math.PI / 2);
            var solution = new Structure
            {
                Joints = Turned(angle, (0, 0), (1, 0), (3, 0), (0, 1), (3, 1)),
                Bodies = [new("beam", [A, B, C])],
                Members = [Bar(A, D, EA), Bar(C, E, EA)],
                Supports = Pins(D, E),
                Gaps = [new("stop", A, -Vec.AtAngle(angle + Math.PI / 2 + 0.003), 0)],
                Loads = [new(B, P * down)],
            }.Solved();

            Near(2 * P / 3, solution.Members[0].Force(0));
            Near(P / 3, solution.Members[1].Force(0));
            Near(0, solution.Contact(0), P);
            Assert.True(solution.IsClosed(0));
        });

    [Fact]
    public void A_wire_that_is_just_taut_counts_toward_indeterminacy() => Assert.All(Angles, angle =>
        {
            // DE is too long and goes slack. That leaves nothing to load D, so the wire beside bar CD keeps its length.
            var solution = new Structure
            {
                Joints = Turned(angle, (0, 0), (2, 0), (1, 1), (3, 1), (4, 1)),
                Members = [Bar(A, C, EA), Bar(B, C, EA), Bar(C, D, EA), Bar(B, D, EA), Wire(C, D), Wire(D, E) with { Misfit = 1e-3 }],
                Supports = Pins(A, B, E),
                Loads = [new(C, -P * Vec.AtAngle(angle + Math.PI / 2))],
            }.Solved();

            Near(0, solution.Members[4].Force(0), P);
            Assert.Equal(1, solution.Indeterminacy);
        });

    private static Member Wire(int from, int to) => Bar(from, to, EA) with { Carries = Carries.TensionOnly };

    private static Joint[] Turned(double angle, params (double X, double Y)[] points)
    {
        var along = Vec.AtAngle(angle);
        var across = Vec.AtAngle(angle + Math.PI / 2);
        return Plane([.. points.Select(p => new Vec(17, 13) + p.X * along + p.Y * across).Select(p => (p.X, p.Y))]);
    }
}
