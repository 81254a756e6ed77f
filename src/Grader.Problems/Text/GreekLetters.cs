namespace Grader.Problems;

/// <summary>The Greek letters that a name or a formula may spell out.</summary>
internal static class GreekLetters
{
    public static IReadOnlyDictionary<string, char> ByName { get; } =
        (
            "alpha beta gamma delta epsilon varepsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi varphi chi psi omega"
            + " Gamma Delta Theta Lambda Sigma Phi Omega"
        )
            .Split(' ')
            .Zip("αβγδϵεζηθκλμνξπρστϕφχψωΓΔΘΛΣΦΩ")
            .ToDictionary();
}
