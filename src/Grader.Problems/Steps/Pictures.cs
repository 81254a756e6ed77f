using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems.Steps.Mechanics;

namespace Grader.Problems.Steps;

/// <summary>The pictures that sum up a solution: a bar's diagrams, or a plane structure's deformed shape.</summary>
internal sealed class Pictures(Notebook book, Sketch sketch)
{
    private const int Samples = 25;

    /// <param name="isSymbolic">Whether the problem has no numbers, so that only shapes mean anything.</param>
    public IEnumerable<Step> Steps(bool isSymbolic)
    {
        var bare = FreeBodies.Bare(sketch) with
        {
            AlongX = FreeBodies.Unlabelled(sketch.AlongX, sketch.IsBar),
            AlongY = FreeBodies.Unlabelled(sketch.AlongY, sketch.IsBar),
        };
        if (sketch.IsBar)
        {
            List<Plot> plots = isSymbolic ? [] : [.. Enum.GetValues<Plotted>().Select(Plot).OfType<Plot>()];
            return plots.Count > 0 ? [new Step("Diagrams", [new Drawing(bare with { Plots = plots })])] : [];
        }

        List<Vec> moves =
        [
            .. sketch.Joints.Select(
                (_, j) => new Vec(book.Main.Kinematics.Displacement(j, 0).Value, book.Main.Kinematics.Displacement(j, 1).Value)
            ),
        ];
        return moves.Exists(move => move.Length > 0)
            ?
            [
                new Step(
                    "Deformed shape",
                    [
                        Notebook.Words("The dashed lines show the displacements, greatly enlarged."),
                        new Drawing(bare with { Loads = [], Moves = moves }),
                    ]
                ),
            ]
            : [];
    }

    private Plot? Plot(Plotted quantity)
    {
        var members = book.Template.Model.Members;
        if (
            members.Count == 0
            || members.Any(member =>
                quantity == Plotted.Stress && member.Section is null || quantity == Plotted.Strain && member.SpringRate is not null
            )
        )
        {
            return null;
        }

        var unit = quantity switch
        {
            Plotted.Force => book.Units.Force,
            Plotted.Stress => book.Units.Stress,
            Plotted.Strain => Unit.None,
            _ => book.Units.Movement,
        };
        Curve Sampled(int m)
        {
            var (state, law) = (book.Main.Members[m], book.Laws[m]);
            var way = law.Pulls().First().Way.Value;
            var curve = MemberState.Curve(
                quantity switch
                {
                    Plotted.Force => state.ForceAt,
                    Plotted.Stress => state.StressAt,
                    Plotted.Strain => state.StrainAt,
                    _ => s => (way.X + way.Y) * state.DisplacementAt(s),
                }
            );
            var joints = law.Member.Joints;
            double At(int i) =>
                law.Length.IsZero && quantity == Plotted.Displacement
                    ? book.Main.Kinematics.Displacement(joints[i == 0 ? 0 : 1], 0).Value
                    : curve(law.Length.Value * i / (Samples - 1));
            return new Curve(joints[0], joints[1], [.. Enumerable.Range(0, Samples).Select(i => At(i) / unit.Factor)]) { Name = law.Name };
        }

        return new Plot(quantity, unit, [.. members.Select((_, m) => Sampled(m))], book.Symbols.Typography.Mark);
    }
}
