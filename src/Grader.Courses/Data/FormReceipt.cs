using NodaTime;

namespace Grader.Courses.Data;

/// <summary>Says that a form has been received, so that a second copy of it, as a double click sends, does nothing more.</summary>
internal sealed class FormReceipt
{
    /// <summary>A hash of the sender, the page as it was served, and the form's contents.</summary>
    public required string Hash { get; init; }

    public required Instant ReceivedAt { get; init; }

    /// <summary>The page that the form led to; null while it is being carried out.</summary>
    public string? Location { get; set; }

    /// <summary>The notice to show on that page.</summary>
    public string? Notice { get; set; }
}
