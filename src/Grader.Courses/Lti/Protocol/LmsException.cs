using System.Net;

namespace Grader.Courses.Lti.Protocol;

/// <summary>Why a call to a platform failed, in words for staff.</summary>
/// <param name="status">Null if there was no usable reply.</param>
internal sealed class LmsException(string cause, HttpStatusCode? status = null) : Exception(cause)
{
    public HttpStatusCode? Status => status;

    /// <summary>Whether it is about the LMS as a whole, so that other requests would fail too.</summary>
    public bool IsGeneral { get; init; } = status is null;

    public TimeSpan? RetryAfter { get; init; }

    /// <summary>The reply as it came, which is not for staff to read.</summary>
    public string Body { get; init; } = "";
}
