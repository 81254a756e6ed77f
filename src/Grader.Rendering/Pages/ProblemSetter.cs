using Grader.Problems;
using Grader.Rendering.Figures;
using Grader.Rendering.Text;

namespace Grader.Rendering.Pages;

/// <summary>Sets one problem: its heading, statement and figure, and then its parts.</summary>
internal sealed class ProblemSetter(Typesetter typesetter, Typography typography, double width)
{
    private const double TitleSize = 11.5;
    private const double PointsSize = 9;
    private const double GapBesideTitle = 12;
    private const double GapBesideFigure = 18;
    private const double TallestFigure = 380;

    // A figure stands beside the text if it is narrower than this share of the width, and taller than this height.
    private const double NarrowFigureShare = 0.56;
    private const double TallFigureHeight = 130;

    private readonly BlockSetter blockSetter = new(typesetter);

    /// <summary>The problem as its student gets it, and the same with the keys in the boxes.</summary>
    public (List<Strip> Sheet, List<Strip> Key) Set(int number, double points, Presentation problem)
    {
        var statement = SetWithoutParts(number, points, problem);
        List<Strip> sheet = [.. statement];
        List<Strip> key = [.. statement];
        var partSetter = new PartSetter(typesetter, typography, width, number, problem.Questions);
        foreach (var question in problem.Questions)
        {
            var part = partSetter.Set(question, PointsToShow(question, problem.Questions, points));
            sheet.AddRange(part.Sheet);
            key.AddRange(part.Key);
        }

        return (sheet, key);
    }

    /// <summary>The heading, statement and figure.</summary>
    public List<Strip> SetWithoutParts(int number, double points, Presentation problem) =>
        [SetHeading($"{number}.  {problem.Title}", points), .. SetStatementAndFigure(problem)];

    /// <summary>A part's share of its problem's points, or null if all the parts are worth the same.</summary>
    private static double? PointsToShow(Question question, IReadOnlyList<Question> questions, double problemPoints)
    {
        var partsDiffer = questions.Any(other => other.Key.Points != question.Key.Points);
        return partsDiffer ? problemPoints * question.Key.Points / questions.Sum(other => other.Key.Points) : null;
    }

    /// <summary>A rule, and under it the title at one end and the points at the other.</summary>
    private Strip SetHeading(string title, double points)
    {
        var pointsBox = typesetter.Line(PointsText.Of(points, typography), PointsSize);
        var titleWidth = width - pointsBox.Width - GapBesideTitle;
        var titleStrip = Strip.Stack(
            blockSetter.SetText(new StructureTag(TagRole.H2), [new Run(title, TextStyles.Bold)], TitleSize, titleWidth)
        );
        var pointsLeft = width - pointsBox.Width;
        if (TextDirection.IsRightToLeft(title))
        {
            titleStrip = titleStrip.Moved(pointsBox.Width + GapBesideTitle, 0);
            pointsLeft = 0;
        }

        var pointsStrip = Strip.Of(new StructureTag(TagRole.P), pointsBox, pointsLeft).Moved(0, 2);
        return Strip.Stack(Strip.Rule(width, thickness: 0.4), Strip.Space(8), Strip.Overlay(titleStrip, pointsStrip), Strip.Space(3));
    }

    private List<Strip> SetStatementAndFigure(Presentation problem)
    {
        if (problem.Sketch is null)
        {
            return [.. SetStatement(problem, width), Strip.Space(6)];
        }

        var figure = Figure.Of(problem.Sketch, typesetter, width);
        var picture = figure.Picture.ShrunkToFit(width, TallestFigure);
        var tag = new StructureTag(TagRole.Figure) { Description = figure.Description };
        var isTallAndNarrow = picture.Width < NarrowFigureShare * width && picture.Height > TallFigureHeight;
        if (isTallAndNarrow)
        {
            var textBeside = Strip.Stack(SetStatement(problem, width - picture.Width - GapBesideFigure));
            if (textBeside.Height < TallestFigure)
            {
                return [Strip.Overlay(textBeside, Strip.Of(tag, picture, width - picture.Width)), Strip.Space(10)];
            }
        }

        var figureBelow = Strip.Centred(tag, picture, width).Moved(0, 9);
        return [.. SetStatement(problem, width), figureBelow, Strip.Space(14)];
    }

    private List<Strip> SetStatement(Presentation problem, double textWidth) => blockSetter.SetBlocks(problem.StatementWithData, textWidth);
}
