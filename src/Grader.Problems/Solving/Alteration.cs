namespace Grader.Problems;

/// <summary>How a model differs from what its author wrote, inside released and alone.</summary>
/// <param name="Released">The gaps taken away, and the joints whose supports and walls are.</param>
/// <param name="Kept">The loads, joints and members whose actions alone remain; null for all.</param>
internal sealed record Alteration(IReadOnlyList<string> Released, IReadOnlyList<string>? Kept)
{
    public static Alteration None { get; } = new([], null);

    public Alteration Releasing(string[] names) => this with { Released = [.. Released, .. names] };

    public Alteration Keeping(string[] names) => this with { Kept = [.. Kept?.Intersect(names) ?? names] };

    public bool Keeps(string? name) => Kept is null || Kept.Contains(name);
}
