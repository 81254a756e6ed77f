using Grader.Courses.Submissions;

namespace Grader.Web.Pages.Assignments;

/// <summary>The box for the value at one end of a segment.</summary>
/// <param name="End">Which end it is, as the script knows it: start or end.</param>
/// <param name="Place">The text for the box's label: the joint's name, and the unit if there is one.</param>
internal sealed record SegmentEndBox(string End, string FieldName, string Place, string? Text, string? SubmittedText);

/// <summary>One segment's row in the table of a diagram.</summary>
internal sealed class DiagramRow(AnswerField answer, int index, SegmentView segment)
{
    private static readonly (string Value, string Label)[] Shapes = [("", "Straight"), ("bulging", "Bulging ∩"), ("sagging", "Sagging ∪")];

    private readonly SegmentFields shown = DiagramFields.FieldsOf(answer.Text, segment.Name);
    private readonly SegmentFields submitted = DiagramFields.FieldsOf(answer.SubmittedText, segment.Name);

    public SegmentView Segment => segment;

    public string ShapeFieldName => FieldName(DiagramFields.Shape);

    public string? SubmittedShape => submitted.Shape;

    public List<SelectOption> ShapeOptions => SelectOption.ListOf(Shapes, shown.Shape);

    /// <summary>The segment's two boxes, in the order in which its ends lie on the grid.</summary>
    public SegmentEndBox[] EndBoxes()
    {
        var start = BoxAt(DiagramFields.Start, segment.FirstJoint, shown.Start, submitted.Start);
        var end = BoxAt(DiagramFields.End, segment.LastJoint, shown.End, submitted.End);
        return segment.From < segment.To ? [start, end] : [end, start];
    }

    private SegmentEndBox BoxAt(string end, string joint, string? text, string? submittedText)
    {
        var unit = answer.Part.Unit;
        var place = unit.Length > 0 ? $"{joint}, {unit}" : joint;
        return new SegmentEndBox(end, FieldName(end), place, text, submittedText);
    }

    private string FieldName(string field) => DiagramFields.Name(answer.Name, index, field);
}
