using Grader.Courses.Data;
using Grader.Problems;
using Grader.Tables;

namespace Grader.Courses.Submissions;

/// <summary>One answer from paper, with the student and the part that it belongs to.</summary>
internal sealed record PaperAnswer(CourseMember Student, int Problem, Key Key, FiledAnswer Filed);
