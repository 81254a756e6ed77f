using Grader.Expressions.Answers;
using Grader.Problems.Templates;

namespace Grader.Problems.Solving;

/// <summary>
/// Which way a part's quantity really goes in one variant, where its key does not show that: abs(uy(B)) may be up or down.
/// The model is solved for it only when an answer names a direction.
/// </summary>
internal sealed record ActualDirections
{
    /// <summary>A component this small beside the other is round-off.</summary>
    private const double RoundOff = 1e-9;

    private readonly Lazy<Directions> directions;

    public ActualDirections(Part part, Variant variant) =>
        directions = new(() => Find(part, variant.ToInstance()), LazyThreadSafetyMode.PublicationOnly);

    /// <summary>Whether an answer's words name the opposite direction, or one at right angles to the real one.</summary>
    public bool Contradict(Directions stated) => stated.Opposes(directions.Value) || stated.Crosses(directions.Value);

    /// <summary>Whether an answer's words name a direction in which the quantity does go.</summary>
    public bool Confirm(Directions stated) => stated.Follows(directions.Value);

    public bool Equals(ActualDirections? other) => directions.Value == other?.directions.Value;

    public override int GetHashCode() => directions.Value.GetHashCode();

    private static Directions Find(Part part, TemplateInstance solved)
    {
        var found = new List<Directions>();
        foreach (var source in part.DirectionSources)
        {
            var value = solved.Value(source.Result, part.Value.Node);
            if (Math.Abs(value) > RoundOff * Magnitudes.Of(solved, source.Result, part.Value.Node))
            {
                var positive = source.Along is { } member ? DirectionOf(member, solved) : source.Positive;
                found.Add(positive.Times(Math.Sign(value)));
            }
        }

        var combined = Directions.None;
        foreach (var direction in found.Distinct())
        {
            combined = combined.And(direction);
        }

        return combined;
    }

    /// <summary>From a member's first joint to its last. A cable over pins has no one direction.</summary>
    private static Directions DirectionOf(string member, TemplateInstance solved)
    {
        var model = solved.Template.Model;
        if (model.Members[model.IndexOf(Subject.Member, member)].Joints is not [var first, var last])
        {
            return Directions.None;
        }

        var span = solved.Structure.Joints[last].Position - solved.Structure.Joints[first].Position;
        int SignOf(double component) => Math.Abs(component) > RoundOff * span.Length ? Math.Sign(component) : 0;
        return new Directions(Horizontal: SignOf(span.X), Vertical: SignOf(span.Y));
    }
}
