namespace Grader.Expressions.Answers;

/// <summary>Which way a quantity goes. Each is 1, −1, or 0 where nothing is said.</summary>
/// <param name="Stretch">Tension or elongation, against compression or shortening.</param>
/// <param name="Horizontal">Right, against left.</param>
/// <param name="Vertical">Up, against down.</param>
/// <param name="Turn">Counter-clockwise, against clockwise.</param>
internal readonly record struct Directions(int Stretch = 0, int Horizontal = 0, int Vertical = 0, int Turn = 0)
{
    public static Directions None => default;

    public static Directions Tension => new(Stretch: 1);

    public static Directions Right => new(Horizontal: 1);

    public static Directions Up => new(Vertical: 1);

    public static Directions CounterClockwise => new(Turn: 1);

    /// <summary>The usual convention.</summary>
    public static Directions AllPositive => new(1, 1, 1, 1);

    /// <summary>Whether it says right, left, up or down.</summary>
    public bool IsInPlane => Horizontal != 0 || Vertical != 0;

    /// <summary>In words, such as "left down".</summary>
    public override string ToString()
    {
        string[] words =
        [
            Word(Stretch, "tension", "compression"),
            Word(Horizontal, "right", "left"),
            Word(Vertical, "up", "down"),
            Word(Turn, "counter-clockwise", "clockwise"),
        ];
        return string.Join(' ', words.Where(word => word.Length > 0));
    }

    public Directions Times(int sign) => new(sign * Stretch, sign * Horizontal, sign * Vertical, sign * Turn);

    /// <summary>Combines the directions of both. Where the two are opposite, they cancel to 0.</summary>
    public Directions And(Directions other) =>
        new(
            Math.Sign(Stretch + other.Stretch),
            Math.Sign(Horizontal + other.Horizontal),
            Math.Sign(Vertical + other.Vertical),
            Math.Sign(Turn + other.Turn)
        );

    /// <summary>Whether the two say opposite things in any one respect.</summary>
    public bool Opposes(Directions other) =>
        Stretch * other.Stretch < 0 || Horizontal * other.Horizontal < 0 || Vertical * other.Vertical < 0 || Turn * other.Turn < 0;

    /// <summary>Whether the two say the same in any one respect.</summary>
    public bool Follows(Directions other) => Opposes(other.Times(-1));

    /// <summary>
    /// Whether this says left or right while the other is only vertical, or says up or down while the other is only horizontal.
    /// </summary>
    public bool Crosses(Directions other)
    {
        var addsHorizontal = Horizontal != 0 && other.Horizontal == 0;
        var addsVertical = Vertical != 0 && other.Vertical == 0;
        return other.IsInPlane && (addsHorizontal || addsVertical);
    }

    private static string Word(int sign, string positive, string negative) =>
        sign switch
        {
            > 0 => positive,
            < 0 => negative,
            _ => "",
        };
}
