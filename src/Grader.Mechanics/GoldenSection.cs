namespace Grader.Mechanics;

public static class GoldenSection
{
    /// <summary>
    /// Where a function with one peak between two bounds is largest. MathNet's minimiser is not used because it
    /// evaluates outside the bounds, where a member does not exist.
    /// </summary>
    public static double Peak(Func<double, double> function, double from, double to)
    {
        var ratio = (Math.Sqrt(5) - 1) / 2;
        var (left, right) = (to - ratio * (to - from), from + ratio * (to - from));
        var (atLeft, atRight) = (function(left), function(right));
        for (var step = 0; step < 50; step++)
        {
            if (atLeft < atRight)
            {
                (from, left, atLeft) = (left, right, atRight);
                right = from + ratio * (to - from);
                atRight = function(right);
            }
            else
            {
                (to, right, atRight) = (right, left, atLeft);
                left = to - ratio * (to - from);
                atLeft = function(left);
            }
        }

        return (left + right) / 2;
    }
}
