namespace Grader.Courses.Templates;

/// <summary>A fault or a warning, at its line of a template.</summary>
/// <param name="Line">Counted from 1; 0 stands for the template as a whole.</param>
internal sealed record FaultView(int Line, string Cause);

/// <summary>How one part's keys vary over the variants that were checked.</summary>
/// <param name="Keys">Their range, or how often each option is right.</param>
internal sealed record SpreadView(string Part, string Keys, double? Copying);

/// <summary>What <c>grader check</c> reports.</summary>
internal sealed record CheckView(
    bool Passed,
    List<FaultView> Faults,
    int Variants,
    double? Accepted,
    double Possible,
    int Examples,
    List<SpreadView> Parts
)
{
    /// <summary>Warnings of things that may mislead a student. They do not make the check fail.</summary>
    public List<FaultView> Warnings { get; init; } = [];

    /// <summary>For a template that came with a copied assignment, and so has been checked where it was written.</summary>
    public static CheckView Inherited { get; } = new(true, [], 0, null, 0, 0, []);
}
