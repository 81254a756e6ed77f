using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems.Steps;

namespace Grader.Problems;

/// <summary>A variant solved step by step, as a teacher would on the board.</summary>
public sealed record WorkedSolution(IReadOnlyList<Step> Steps)
{
    /// <summary>If the steps do not arrive at the variant's keys, it holds only the author's explanation and the answers.</summary>
    public static WorkedSolution Of(Variant variant, DecimalMark mark) => new WorkedSolutionBuilder(variant).Write(new Typography(mark));
}

/// <summary>One section of a worked solution, under its title.</summary>
public sealed record Step(string Title, IReadOnlyList<StepItem> Items);

/// <summary>Something written or drawn in a step.</summary>
public abstract record StepItem;

/// <summary>Some sentences in a step.</summary>
public sealed record Remark(IReadOnlyList<Block> Blocks) : StepItem;

/// <summary>One line of working, as pieces of LaTeX between which it may break.</summary>
public sealed record Equation(IReadOnlyList<string> Pieces) : StepItem
{
    public string Plain => string.Join(' ', Pieces.Select(piece => Run.Math(piece).Plain).Where(piece => piece.Length > 0));
}

/// <summary>The structure drawn again: as a primary system, deformed, or with its diagrams under it.</summary>
public sealed record Drawing(Sketch Sketch) : StepItem;

/// <summary>A joint or a body cut free, with the forces on it.</summary>
public sealed record FreeBody(Sketch Sketch) : StepItem;

/// <summary>Williot's construction: where a joint ends up, from the elongations of two members that meet there. Lengths are in SI.</summary>
public sealed record DisplacementDiagram(Caption Joint, Vec Displacement, IReadOnlyList<DisplacementDiagram.Leg> Legs) : StepItem
{
    /// <summary>One of the two members that meet at the joint.</summary>
    /// <param name="Start">The displacement of the member's other joint.</param>
    /// <param name="Stretch">How far the member's change of length carries this joint from there, along it.</param>
    public sealed record Leg(Caption OtherJoint, Vec Start, Vec Stretch, Caption Caption);
}
