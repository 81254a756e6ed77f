namespace Grader.Problems;

/// <summary>Work is still taken for some days after a student's due time, for a share of its points.</summary>
/// <param name="Credit">From 0 to 1.</param>
public sealed record LatePolicy(int Days, double Credit)
{
    internal static LatePolicy Read(Node node)
    {
        var map = node.With("days", "credit");
        var (days, credit) = (map.Required("days"), map.Required("credit"));
        return new LatePolicy(
            days.Number(1, 365) is var count && double.IsInteger(count) ? (int)count : throw days.Error("a whole number is needed."),
            Assignment.ReadShare(credit)
        );
    }
}
