namespace Grader.Problems.Text;

/// <summary>The Greek letters that a name or a formula may spell out.</summary>
internal static class GreekLetters
{
    public static IReadOnlyDictionary<string, char> ByName { get; } =
        new Dictionary<string, char>
        {
            ["alpha"] = 'α',
            ["beta"] = 'β',
            ["gamma"] = 'γ',
            ["delta"] = 'δ',
            ["epsilon"] = 'ϵ',
            ["varepsilon"] = 'ε',
            ["zeta"] = 'ζ',
            ["eta"] = 'η',
            ["theta"] = 'θ',
            ["kappa"] = 'κ',
            ["lambda"] = 'λ',
            ["mu"] = 'μ',
            ["nu"] = 'ν',
            ["xi"] = 'ξ',
            ["pi"] = 'π',
            ["rho"] = 'ρ',
            ["sigma"] = 'σ',
            ["tau"] = 'τ',
            ["phi"] = 'ϕ',
            ["varphi"] = 'φ',
            ["chi"] = 'χ',
            ["psi"] = 'ψ',
            ["omega"] = 'ω',
            ["Gamma"] = 'Γ',
            ["Delta"] = 'Δ',
            ["Theta"] = 'Θ',
            ["Lambda"] = 'Λ',
            ["Sigma"] = 'Σ',
            ["Phi"] = 'Φ',
            ["Omega"] = 'Ω',
        };
}
