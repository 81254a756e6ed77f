using Grader.Courses.Submissions;
using Grader.Problems;

namespace Grader.Web.Pages.Courses;

/// <summary>A template in the builder's gallery, with a sample variant to show it by.</summary>
internal sealed record TemplateCard(Template Template, ProblemView Sample)
{
    /// <summary>What the card shows if the sample has no figure.</summary>
    public string FirstQuestionHtml => Sample.Parts.Values.First().AskHtml;

    public string DifficultyAndTags
    {
        get
        {
            var labels = Template.Difficulty is null ? Template.Tags : Template.Tags.Prepend(Template.Difficulty);
            return string.Join(", ", labels);
        }
    }
}
