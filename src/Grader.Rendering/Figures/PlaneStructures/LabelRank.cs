namespace Grader.Rendering.Figures.PlaneStructures;

/// <summary>The order in which a plane figure's labels are placed. Those with the least freedom go first.</summary>
internal enum LabelRank
{
    InclinedLoad,
    InclineOrGap,
    Joint,
    Load,
    Member,
}
