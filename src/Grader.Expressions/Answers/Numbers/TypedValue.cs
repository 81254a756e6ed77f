namespace Grader.Expressions.Answers.Numbers;

/// <summary>A computed value, and its unit if one was typed.</summary>
internal readonly record struct TypedValue(double Value, Unit? Unit)
{
    public Quantity WithDefaultUnit(Unit usual) => new(Value, Unit ?? usual);
}
