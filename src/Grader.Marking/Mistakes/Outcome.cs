using Grader.Problems.Templates;

namespace Grader.Marking.Mistakes;

/// <summary>A way of getting a variant wrong: the value, in SI, that it gives for each part. NaN where it gives none.</summary>
internal delegate double Outcome(Part part);
