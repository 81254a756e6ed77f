using Grader.Mechanics;
using Grader.Problems.Yaml;

namespace Grader.Problems.Templates;

/// <summary>A member of a model. Its stiffness is a spring rate, a rigidity, or a modulus with a section.</summary>
internal sealed record ModelMember(string Name, YamlNode Node, IReadOnlyList<int> Joints)
{
    /// <summary>k, a force per length.</summary>
    public Formula? SpringRate { get; init; }

    /// <summary>The axial rigidity EA.</summary>
    public MemberQuantity? Rigidity { get; init; }

    /// <summary>The modulus of elasticity E.</summary>
    public MemberQuantity? Modulus { get; init; }

    public Section? Section { get; init; }

    public MemberQuantity? LineLoad { get; init; }

    /// <summary>The coefficient of thermal expansion.</summary>
    public MemberQuantity? Alpha { get; init; }

    /// <summary>The change of temperature.</summary>
    public MemberQuantity? Heating { get; init; }

    public Formula? Misfit { get; init; }

    public Carries Carries { get; init; }

    /// <summary>The yield stress. It is used only to reject draws, so it is not a given, nor among <see cref="Formulas"/>.</summary>
    public Formula? Yield { get; init; }

    /// <summary>The name of the material parameter, if it has one.</summary>
    public string? Material { get; init; }

    /// <summary>Whether a member known only by its area is drawn hollow.</summary>
    public bool LooksHollow { get; init; }

    /// <summary>Whether it is drawn cast around the others, with no clearance.</summary>
    public bool IsCasing { get; init; }

    public IEnumerable<Formula> Formulas =>
        new[] { Rigidity, Modulus, LineLoad, Alpha, Heating }
            .Concat(Section?.Sizes ?? [])
            .SelectMany(quantity => quantity?.Formulas ?? [])
            .Append(SpringRate)
            .Append(Misfit)
            .OfType<Formula>();
}
