using Grader.Marking;

namespace Grader.Courses.Statistics;

/// <summary>Gathers one student's attempts, from their submissions in order.</summary>
internal sealed class AttemptList
{
    private readonly List<Attempt> answers = [];
    private readonly Dictionary<(int Problem, string Part), int> paperIndexes = [];

    /// <summary>
    /// Adds one submission's marks. An answer from paper replaces an earlier paper answer to the same part, which is taken to be a typing
    /// error.
    /// </summary>
    public void Add(int problem, KeyValuePair<string, Mark>[] marks, bool fromPaper)
    {
        foreach (var (part, mark) in marks)
        {
            if (!mark.IsJudged)
            {
                continue;
            }

            var attempt = new Attempt(problem, part, mark);
            if (fromPaper && paperIndexes.TryGetValue((problem, part), out var earlier))
            {
                answers[earlier] = attempt;
                continue;
            }

            if (fromPaper)
            {
                paperIndexes[(problem, part)] = answers.Count;
            }

            answers.Add(attempt);
        }
    }

    /// <summary>Oldest first. A repeated answer is no new attempt, and is left out.</summary>
    public List<Attempt> ToList() => answers.FindAll(answer => answer.Mark.UsesAttempt);
}
