using NodaTime;

namespace Grader.Courses.Data;

/// <summary>Says that a form has been received, so that a second copy of it, as a double click sends, does nothing more.</summary>
internal sealed class FormReceipt
{
    /// <summary>Of the sender, the page as it was served, and all that the form holds.</summary>
    public required string Hash { get; init; }

    public required Instant ReceivedAt { get; init; }

    /// <summary>The page that the form led to; null while it is being carried out.</summary>
    public string? Location { get; set; }

    /// <summary>What that page was to say.</summary>
    public string? Notice { get; set; }
}
