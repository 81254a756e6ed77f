namespace Grader.Problems;

/// <summary>What sort of answer a part asks for.</summary>
public enum PartKind
{
    Number,
    Choice,
    Formula,
    Diagram,
}
