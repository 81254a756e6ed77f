using Grader.Expressions.Language;
using Grader.Expressions.Units;
using Grader.Mechanics;
using Grader.Problems.Labels;
using Grader.Problems.Solving;
using Grader.Problems.Templates;

namespace Grader.Problems.Sketches;

/// <summary>The numbers that a figure may be drawn from: the variant's own, with a neutral stand-in for each secret value.</summary>
internal sealed class MaskedValues
{
    /// <summary>How many values <see cref="SampleAlong"/> gives.</summary>
    public const int SampleCount = 17;

    private static readonly double NeutralAngle = double.DegreesToRadians(40);

    private readonly TemplateInstance real;
    private readonly SecretValues secrets;

    public MaskedValues(TemplateInstance real, SecretValues secrets)
    {
        this.real = real;
        this.secrets = secrets;
        Neutral = WithSecretsReplaced(name => IsAngle(name) ? NeutralAngle : 1);
        WithNeutralAngles = WithSecretsReplaced(name => IsAngle(name) ? NeutralAngle : real.Values[name]);
    }

    /// <summary>
    /// Every secret angle is neutral, and every other secret is one SI unit. That keeps signs, and proportions such as 2A to A.
    /// </summary>
    public TemplateInstance Neutral { get; }

    /// <summary>Only the secret angles are neutral, so that the joints keep their order.</summary>
    public TemplateInstance WithNeutralAngles { get; }

    private Template Template => real.Template;

    public double Value(Formula formula) => InstanceFor(formula).Value(formula);

    public Vec Toward(Direction direction)
    {
        var instance = direction.Angle is { } angle ? InstanceFor(angle) : real;
        return instance.Builder.Toward(direction);
    }

    /// <summary>A quantity at even steps from a member's first joint to its last.</summary>
    public double[] SampleAlong(MemberQuantity span, int member)
    {
        var builder = InstanceFor(span.Formulas).Builder;
        var profile = builder.ProfileOf(span, member);
        var length = builder.LengthOf(member);
        return [.. Enumerable.Range(0, SampleCount).Select(i => profile.At(length * i / (SampleCount - 1)))];
    }

    /// <summary>Whether an expression's value in <see cref="WithNeutralAngles"/> would still give something away.</summary>
    public bool HasSecretLength(Expression expression) => ResultFunctions.NamesIn(expression).Any(IsSecretLength);

    /// <summary>The real instance, or <see cref="Neutral"/> if any of the formulas uses a secret.</summary>
    private TemplateInstance InstanceFor(params IEnumerable<Formula> formulas) =>
        formulas.Any(formula => secrets.AreUsedBy(formula.Tree)) ? Neutral : real;

    private bool IsSecretLength(string name)
    {
        if (!secrets.Names.Contains(name) || secrets.Symbolic.Contains(name))
        {
            return false;
        }

        return DefinitionFromSecret(name) is { } definition ? HasSecretLength(definition.Tree) : !IsAngle(name);
    }

    private bool IsAngle(string name) =>
        Template.Parameters.Any(parameter => parameter.Name == name && parameter.Kind == ValueKind.Angle)
        || Template.Unknowns.Any(unknown => unknown.Name == name && unknown.Unit.AnglePower == 1);

    /// <summary>The formula of a parameter that is computed from a secret; null for any other name.</summary>
    private Formula? DefinitionFromSecret(string name)
    {
        if (Template.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Definition is not { } definition)
        {
            return null;
        }

        return definition.Names.Any(secrets.Names.Contains) ? definition : null;
    }

    private TemplateInstance WithSecretsReplaced(Func<string, double> standIn)
    {
        if (secrets.Names.Count == 0)
        {
            return real;
        }

        // What is computed from a secret is left out, so that it is computed again from the stand-in.
        var values = new Dictionary<string, double>();
        foreach (var (name, value) in real.Values)
        {
            if (!secrets.Names.Contains(name))
            {
                values[name] = value;
            }
            else if (DefinitionFromSecret(name) is null)
            {
                values[name] = standIn(name);
            }
        }

        return new TemplateInstance(Template, values);
    }
}
