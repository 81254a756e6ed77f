using Grader.Expressions;
using Grader.Mechanics;

namespace Grader.Problems;

/// <summary>A variant's numbers as a figure may use them: the real ones, with neutral ones in place of the secret.</summary>
internal sealed class Masked
{
    private static readonly double NeutralAngle = double.DegreesToRadians(40);

    private readonly Captions captions;
    private readonly Template template;

    public Masked(Captions captions)
    {
        (this.captions, template) = (captions, captions.Instance.Template);
        Neutral = Replacing(name => IsAngle(name) ? NeutralAngle : 1);
        Shape = Replacing(name => IsAngle(name) ? NeutralAngle : captions.Instance.Values[name]);
    }

    /// <summary>Every secret number is one SI unit. That keeps signs, and proportions such as 2A to A.</summary>
    public Instance Neutral { get; }

    /// <summary>Only the secret angles are neutral, so that the joints keep their order.</summary>
    public Instance Shape { get; }

    public double Value(Formula formula) => (captions.IsSecret(formula) ? Neutral : captions.Instance).Value(formula);

    public Vec Toward(Direction direction) =>
        (direction.Angle is { } angle && captions.IsSecret(angle) ? Neutral : captions.Instance).Builder.Toward(direction);

    /// <summary>Whether an expression's value in <see cref="Shape"/> would still give something away.</summary>
    public bool HasSecretLength(Expression expression) =>
        Results
            .NamesIn(expression)
            .Any(name =>
                captions.Secret.Contains(name)
                && !captions.Symbolic.Contains(name)
                && (Definition(name) is { } from ? HasSecretLength(from.Tree) : !IsAngle(name))
            );

    private bool IsAngle(string name) =>
        template.Parameters.Any(p => p.Name == name && p.Kind == Kind.Angle)
        || template.Unknowns.Any(u => u.Name == name && u.Unit.AnglePower == 1);

    // What is computed from a secret is computed again from its stand-in.
    private Formula? Definition(string name) =>
        template.Parameters.FirstOrDefault(p => p.Name == name) is ListParameter { Options: [var only] }
        && only.Names.Any(captions.Secret.Contains)
            ? only
            : null;

    private Instance Replacing(Func<string, double> standIn) =>
        captions.Secret.Count == 0
            ? captions.Instance
            : new(
                template,
                captions
                    .Instance.Values.Where(v => !captions.Secret.Contains(v.Key) || Definition(v.Key) is null)
                    .Select(v => captions.Secret.Contains(v.Key) ? KeyValuePair.Create(v.Key, standIn(v.Key)) : v)
            );
}
