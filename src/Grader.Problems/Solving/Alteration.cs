namespace Grader.Problems.Solving;

/// <summary>How a model differs from what its author wrote, inside a call of <c>released</c> or <c>alone</c>.</summary>
/// <param name="Released">The gaps that are taken away, and the joints whose supports and walls are taken away.</param>
/// <param name="Kept">The loads, joints and members whose actions still apply. All others are removed. Null keeps them all.</param>
internal sealed record Alteration(IReadOnlyList<string> Released, IReadOnlyList<string>? Kept)
{
    public static Alteration None { get; } = new([], null);

    public Alteration Releasing(string[] names) => this with { Released = [.. Released, .. names] };

    /// <summary>Narrows what is kept to the given names. A name that was already removed stays removed.</summary>
    public Alteration Keeping(string[] names)
    {
        var stillKept = Kept is null ? names : Kept.Intersect(names);
        return this with { Kept = [.. stillKept] };
    }

    public bool Keeps(string? name) => Kept is null || Kept.Contains(name);
}
