namespace Grader.Problems;

/// <summary>A rule by which work is still taken for some days after a student's due time, for a share of its points.</summary>
/// <param name="Credit">From 0 to 1.</param>
public sealed record LatePolicy(int Days, double Credit);
