namespace Grader.Mechanics;

/// <summary>The golden-section search for a maximum.</summary>
public static class GoldenSection
{
    private const int Steps = 50;

    /// <summary>
    /// Where a function with one peak between two bounds is largest. MathNet's minimiser is not used because it
    /// evaluates outside the bounds, where a member does not exist.
    /// </summary>
    public static double Peak(Func<double, double> function, double from, double to)
    {
        var ratio = (Math.Sqrt(5) - 1) / 2;
        var left = to - ratio * (to - from);
        var right = from + ratio * (to - from);
        var atLeft = function(left);
        var atRight = function(right);
        for (var step = 0; step < Steps; step++)
        {
            if (atLeft < atRight)
            {
                from = left;
                left = right;
                atLeft = atRight;
                right = from + ratio * (to - from);
                atRight = function(right);
            }
            else
            {
                to = right;
                right = left;
                atRight = atLeft;
                left = to - ratio * (to - from);
                atLeft = function(left);
            }
        }

        return (left + right) / 2;
    }
}
