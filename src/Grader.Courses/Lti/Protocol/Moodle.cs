using System.Net;
using Grader.Courses.Lti.Data;

namespace Grader.Courses.Lti.Protocol;

/// <summary>Where Moodle differs from the specifications and from other LMSs.</summary>
internal static class Moodle
{
    public const string MayBeLocked =
        "The LMS would not store this score. The column, or this student's grade in it, may be locked in the LMS's gradebook. "
        + "Unlock it there, and then send the score again.";

    private const string NotGradable = "Incorrect score received";
    private const int LargestMaximum = 100;

    /// <summary>Every Moodle has its token URL at this path, however it was registered.</summary>
    public static bool Runs(Platform platform) => platform.TokenUrl.EndsWith("/mod/lti/token.php", StringComparison.Ordinal);

    /// <summary>
    /// The nearest maximum that Moodle takes for a column: a whole number from 1 to 100. With any other it refuses the link, or makes
    /// a column that shows no scores. It scales each score to the column's maximum, so no percentage changes.
    /// </summary>
    public static double ColumnMaximum(double points) => Math.Clamp(Math.Round(points, MidpointRounding.AwayFromZero), 1, LargestMaximum);

    /// <summary>Whether Moodle cannot use this number of points as a column's maximum, and so scales the scores.</summary>
    public static bool Rescales(double points) => points > 0 && ColumnMaximum(points) != Math.Round(points, 4);

    /// <summary>Says what Moodle means by its answer to a score, where that answer misleads.</summary>
    public static LmsException ExplainScore(LmsException trouble)
    {
        // A Moodle that is really down answers with a page, or not at all.
        if (trouble.Status == HttpStatusCode.InternalServerError && trouble.Body.Trim() == "[]")
        {
            return new LmsException(MayBeLocked, trouble.Status);
        }

        if (trouble.Status == HttpStatusCode.BadRequest && trouble.Message.Contains(NotGradable, StringComparison.Ordinal))
        {
            return new LmsException(
                $"Moodle answered “{NotGradable}”. It says this of anyone who is not a student in its course, "
                    + "such as a non-editing teacher or someone who has left.",
                trouble.Status
            );
        }

        return trouble;
    }
}
