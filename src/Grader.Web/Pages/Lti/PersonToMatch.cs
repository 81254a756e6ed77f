using Grader.Courses.Lti.Linking;

namespace Grader.Web.Pages.Lti;

/// <summary>An instructor's decision about someone in the LMS who is waiting to become a member of the course.</summary>
internal enum MatchDecision
{
    Later,

    /// <summary>They are a student on the uploaded roster.</summary>
    Listed,

    /// <summary>They are a student who is not on the uploaded roster.</summary>
    New,
    Teacher,
}

/// <summary>Someone in the LMS who is waiting to become a member of the course, and their likely match on the roster.</summary>
internal sealed class PersonToMatch(WaitingPerson person, LinkView link)
{
    public WaitingPerson Person => person;

    public string Name => person.Name.Length > 0 ? person.Name : person.User;

    /// <summary>Null if they resemble no student who is still unmatched.</summary>
    public RosterPlace? LikelyStudent => link.Students.Find(student => !student.InLms && student.StudentId == person.Likely);

    public string DoubtNote => IsOnlyCandidate() ? "" : "(someone else fits too)";

    public List<SelectOption> DecisionOptions()
    {
        var isOnlyCandidate = IsOnlyCandidate();
        List<SelectOption> options =
        [
            new(nameof(MatchDecision.Listed), "is the student with id", IsSelected: isOnlyCandidate),
            new(nameof(MatchDecision.New), "is not on the roster"),
        ];
        if (link.IsMoodle)
        {
            options.Add(new SelectOption(nameof(MatchDecision.Teacher), "is a non-editing teacher"));
        }

        options.Add(new SelectOption(nameof(MatchDecision.Later), "decide later", IsSelected: !isOnlyCandidate));
        return options;
    }

    /// <summary>Whether they resemble a student whom no one else resembles.</summary>
    private bool IsOnlyCandidate() => LikelyStudent is not null && link.Waiting.Count(other => other.Likely == person.Likely) == 1;
}
