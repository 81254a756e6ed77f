namespace Grader.Rendering.Figures.Drafting;

/// <summary>The greys that the parts of a structure are filled with.</summary>
internal static class Shades
{
    /// <summary>A plate, a piston or a cross-piece that joins members.</summary>
    public const double Plate = 0.45;

    public const double RigidBody = 0.66;

    /// <summary>The grey of a member. Light enough for black arrows and cheap to print.</summary>
    public static double OfMaterial(int material) =>
        (material % 3) switch
        {
            0 => 0.87,
            1 => 0.72,
            _ => 0.96,
        };
}
