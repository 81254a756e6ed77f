namespace Grader.Benchmarks;

/// <summary>The assignment and the class that every run uses.</summary>
internal static class SampleClass
{
    public const int Problems = 5;

    public const string Assignment = """
        format: 1
        title: Axial loading
        seed: 1
        due: 2999-01-01
        problems: [balanced-bar, rod-with-gap, design-for-area, three-bar-truss, beam-on-two-rods]
        """;

    public static string Roster(int students) =>
        "student_id,name,email\n" + string.Concat(Enumerable.Range(1, students).Select(i => $"s{i},Student {i},s{i}@example.edu\n"));
}
