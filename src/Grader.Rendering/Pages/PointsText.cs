using Grader.Expressions;
using Grader.Problems;

namespace Grader.Rendering.Pages;

/// <summary>Writes what an assignment, a problem or a part is worth, such as "2.5 points".</summary>
internal static class PointsText
{
    public static string Of(double points, Typography typography)
    {
        var number = typography.Text(new Quantity(points, Unit.None));
        return points == 1 ? $"{number} point" : $"{number} points";
    }
}
