using Grader.Mechanics;

namespace Grader.Rendering.Graphics;

/// <summary>The operations on vectors that only figures need.</summary>
internal static class VecExtensions
{
    /// <summary>The vector turned by a right angle, clockwise on the page.</summary>
    public static Vec Normal(this Vec direction) => new(-direction.Y, direction.X);

    /// <summary>The unit vector in the same direction. That of a zero vector is along x.</summary>
    public static Vec Unit(this Vec vector) => vector.Length > 0 ? vector / vector.Length : Vec.UnitX;

    /// <summary>A vector of the model, where y is up, as it is on the page, where y is down.</summary>
    public static Vec OnPage(this Vec vector) => vector with { Y = -vector.Y };
}
