namespace Grader.Rendering.Figures.StraightBars;

/// <summary>The room that a label needs along a bar's axis, and across it.</summary>
internal readonly record struct LabelRoom(double Along, double Across);
