using System.Text.Json;
using Grader.Courses.Submissions;
using Grader.Generation.Variants;
using Grader.Marking;
using NodaTime;

namespace Grader.Courses.Data;

/// <summary>Why a submission no longer stands: its student was given other numbers, or its upload was taken back.</summary>
internal enum RetirementReason
{
    None,
    KeepsPoints,
    Void,

    /// <summary>It is kept, but it is neither counted nor shown.</summary>
    TakenBack,
}

/// <summary>Some answers to one problem. What was typed, when, and how it was first marked never change; scores are derived from these.</summary>
internal sealed class Submission
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid AssignmentId { get; init; }

    public required Guid MemberId { get; init; }

    public required int Problem { get; init; }

    /// <summary>
    /// Counts from 1 for each student and problem. It is unique, so if two requests read the same history, only one of them can store its
    /// submission.
    /// </summary>
    public required int Number { get; init; }

    public required Instant ReceivedAt { get; init; }

    public required string? IdempotencyKey { get; init; }

    /// <summary>The member of staff who uploaded it from paper, if one did.</summary>
    public required Guid? UploadedBy { get; init; }

    public required string AnswersJson { get; init; }

    public required string MarksJson { get; init; }

    /// <summary>Whether the marker failed on one of its answers.</summary>
    public required bool NeedsReview { get; init; }

    /// <summary>The marks that a regrade, or <see cref="BelatedCredit"/>, has put in place of the first.</summary>
    public string? RegradedJson
    {
        get;
        set
        {
            field = value;
            Digest = null;
        }
    }

    /// <summary>The <see cref="ProblemRegrades.Marking"/> that it was last marked under.</summary>
    public int Marking { get; set; }

    public RetirementReason Retirement
    {
        get;
        set
        {
            field = value;
            Digest = null;
        }
    }

    /// <summary>The text of its <see cref="SubmissionDigest"/>; null if that is yet to be written, or is out of date.</summary>
    public string? Digest { get; private set; }

    public string Digested() => Digest ??= SubmissionDigest.Write(this, ReadMarks());

    /// <summary>An answer from a file, as it is stored with the unit from the column beside it.</summary>
    public static string WithUnit(string answer, string unit) => unit.Length > 0 ? $"{answer} [{unit}]" : answer;

    /// <summary>Reverses <see cref="WithUnit"/>: gives the answers without the unit that was appended, and that unit or "".</summary>
    public (Dictionary<string, string> Answers, string Unit) ReadTyped()
    {
        // Only an answer from paper can have such a unit, and each is a submission of its own.
        var answers = ReadAnswers();
        if (UploadedBy is null || answers.Count != 1)
        {
            return (answers, "");
        }

        var (part, text) = answers.Single();
        var start = text.LastIndexOf(" [", StringComparison.Ordinal);
        if (start <= 0 || !text.EndsWith(']'))
        {
            return (answers, "");
        }

        var withoutUnit = new Dictionary<string, string> { [part] = text[..start] };
        return (withoutUnit, text[(start + 2)..^1]);
    }

    public Dictionary<string, string> ReadAnswers() =>
        JsonSerializer.Deserialize<Dictionary<string, string>>(AnswersJson, StoredVariant.Options)!;

    public Dictionary<string, Mark> ReadMarks() =>
        JsonSerializer.Deserialize<Dictionary<string, Mark>>(RegradedJson ?? MarksJson, StoredVariant.Options)!;
}
