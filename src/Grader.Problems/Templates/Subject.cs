namespace Grader.Problems.Templates;

/// <summary>The sorts of thing in a model that have names. Each sort has its own names, so a joint and a member may share one.</summary>
internal enum Subject
{
    Joint,
    Member,
    Gap,
    Body,
    Load,
}
