using Grader.Courses.Statistics;

namespace Grader.Web.Pages.Assignments;

/// <summary>One named mistake on the statistics page.</summary>
/// <param name="started">How many students have started the assignment.</param>
internal sealed class MistakeLine(MistakeCount mistake, int started)
{
    private const int MostPartsNamed = 4;

    public string Title => mistake.Title;

    public string Students => PageText.Count(mistake.Students, "student");

    public MeterBar Meter => new((double)mistake.Students / started, IsLong: true);

    /// <summary>The parts in which it was made, each with its number of students.</summary>
    public string Places
    {
        get
        {
            var named = mistake.Parts.Take(MostPartsNamed).Select(place => $"{place.Problem}.{place.Part} ({place.Students})");
            var parts = string.Join(", ", named);
            return mistake.Parts.Count > MostPartsNamed ? $"Most often in {parts}" : $"In {parts}";
        }
    }
}
