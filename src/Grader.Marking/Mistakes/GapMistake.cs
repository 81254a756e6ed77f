namespace Grader.Marking.Mistakes;

/// <summary>A mistake about a gap. They all have the same text, so that none tells whether the gap closes.</summary>
internal abstract class GapMistake : Mistake
{
    public override string Text =>
        "Look again at the gap. First find how far the structure would move without the contact, compare that with the gap, and only then write compatibility, with the gap in it.";

    public override IReadOnlyList<string> Reveals => ["closed", "contact"];
}
