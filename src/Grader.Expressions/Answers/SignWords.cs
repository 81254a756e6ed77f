namespace Grader.Expressions.Answers;

/// <summary>What an answer's words and arrows say of its sign. The default is that they say nothing.</summary>
/// <param name="IsInLabel">Whether they all stand before an equals sign, where they may only name the quantity.</param>
internal readonly record struct SignWords(Directions Directions, bool IsInLabel)
{
    /// <summary>These words and one more, which must not contradict them.</summary>
    public SignWords With(Directions word, bool isInLabel)
    {
        if (word.Opposes(Directions))
        {
            var cause = word.Stretch != 0 ? "This says both tension and compression." : "This gives two opposite directions.";
            throw UnreadableException.Ambiguous(cause);
        }

        var areOthersInLabel = IsInLabel || Directions == Directions.None;
        return new SignWords(Directions.And(word), isInLabel && areOthersInLabel);
    }
}
