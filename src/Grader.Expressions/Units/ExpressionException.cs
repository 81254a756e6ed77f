namespace Grader.Expressions;

/// <summary>An expression or unit cannot be read, checked or computed. The caller knows where it was written.</summary>
public sealed class ExpressionException(string cause) : Exception(cause);
