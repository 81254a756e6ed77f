using Grader.Courses.Seats;
using Grader.Web.Http;

namespace Grader.Web.Pages.Assignments;

/// <summary>The form that uploads a file of answers from paper.</summary>
internal sealed class AnswersFileForm(AssignmentSeat seat)
{
    public string UploadsPath => $"{PageLinks.Assignment(seat.Id)}/answers";

    /// <summary>The heading of the first part's column, such as 1.FA.</summary>
    public string ExampleHeading => $"1.{seat.Assignment.Problems[0].Template.PartNames.First()}";

    public TableFields TableFields => TableFields.AnswersTo(seat.Assignment);
}
