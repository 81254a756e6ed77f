using Grader.Courses.Accounts;
using Grader.Courses.Submissions;
using Grader.Problems;

namespace Grader.Web.Pages.Assignments;

/// <summary>Every student's score on each problem of an assignment.</summary>
internal sealed class GradebookPage(Access access, Scores scores) : AssignmentPageBase(access)
{
    public List<GradebookLine> Lines { get; private set; } = [];

    public string WhatCounts =>
        Seat.Assignment.Feedback == Feedback.None ? "The last answer to each part counts." : "The best score of each part counts.";

    protected override async Task LoadContent()
    {
        var students = await scores.Class(Seat);
        Lines = students.ConvertAll(student => new GradebookLine(Seat.Id, student));
    }
}
