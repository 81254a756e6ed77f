using Grader.Problems;
using Grader.Rendering.Graphics;
using NodaTime.Text;

namespace Grader.Rendering.Pages;

/// <summary>The booklet's title and its student, as printed at the top of each page.</summary>
internal sealed record BookletHeading(string Title, string StudentId, string StudentName)
{
    public static BookletHeading Blank { get; } = new("", "", "");
}

/// <summary>Sets the heading of a booklet's first page, and the running head above every page.</summary>
/// <param name="link">The assignment's page, to print as a QR code.</param>
internal sealed class HeadingSetter(Assignment assignment, Typesetter typesetter, Typography typography, double width, string? link)
{
    private const double TitleSize = 16;
    private const double StudentSize = 12;
    private const double DueAndPointsSize = 9;
    private const double SmallSize = 8;
    private const double QrCodeSize = 62;

    private const double Gap = 14;
    private const double GapAfterStudent = 16;
    private const double SpaceAboveInstructions = 8;

    /// <summary>How far the due date is lowered, to stand on the baseline of the student's name.</summary>
    private const double DueAndPointsDrop = 2.4;

    /// <summary>How far the running head is above the page's body.</summary>
    private const double RunningHeadRise = 28;

    // The shares of the running head's width that the student and the title may take.
    private const double StudentShare = 0.42;
    private const double TitleShare = 0.36;

    private static readonly LocalDateTimePattern DuePattern = LocalDateTimePattern.CreateWithInvariantCulture("dddd d MMMM uuuu, HH:mm");

    private readonly BlockSetter blockSetter = new(typesetter);
    private readonly Box? qrCode = link is null ? null : QrCode.Draw(link, QrCodeSize);

    public List<Strip> SetHeading(BookletHeading heading)
    {
        var textWidth = qrCode is null ? width : width - (QrCodeSize + Gap);
        var studentLine = SetStudentLine(heading, textWidth);
        var title = blockSetter.SetText(new StructureTag(TagRole.H1), [new Run(heading.Title, TextStyles.Bold)], TitleSize, textWidth);
        var instructions = blockSetter.SetText(new StructureTag(TagRole.P), StudentInstructions.For(assignment), SmallSize, textWidth);

        // The negative space takes back some of the gap that comes before every problem.
        return [SetQrCode(), .. title, studentLine, Strip.Space(SpaceAboveInstructions), .. instructions, Strip.Space(-8)];
    }

    /// <param name="pageLabel">What stands at the right end, such as the page's number.</param>
    public Strip SetRunningHead(BookletHeading heading, string pageLabel)
    {
        var label = typesetter.Line(pageLabel, SmallSize);
        var title = typesetter.Line(heading.Title, SmallSize).ShrunkToFit(TitleShare * width);
        var line = Strip.Overlay(
            SetNameAndId(tag: null, heading, SmallSize, StudentShare * width),
            Strip.Of(tag: null, title, width - label.Width - title.Width - Gap),
            Strip.Of(tag: null, label, width - label.Width)
        );
        return line.Moved(0, -RunningHeadRise);
    }

    /// <summary>The code in the top right corner. The strip has no height, so that the text stands beside it.</summary>
    private Strip SetQrCode()
    {
        if (qrCode is null)
        {
            return Strip.Space(0);
        }

        var tag = new StructureTag(TagRole.Figure) { Description = "A QR code that opens this assignment." };
        var corner = Strip.Of(tag, qrCode, width - QrCodeSize);
        return corner with { Height = 0 };
    }

    /// <summary>The student on the left, and the due date and the total of points on the right.</summary>
    private Strip SetStudentLine(BookletHeading heading, double lineWidth)
    {
        var total = PointsText.Of(assignment.Points, typography);
        var text = assignment.Due is { } due ? $"Due {DuePattern.Format(due)}  ·  {total}" : total;
        var dueAndPoints = typesetter.Line(text, DueAndPointsSize);

        var studentTag = new StructureTag(TagRole.P) { Text = $"{heading.StudentName} {heading.StudentId}".Trim() };
        var left = SetNameAndId(studentTag, heading, StudentSize, lineWidth - dueAndPoints.Width - GapAfterStudent);
        var right = Strip.Of(new StructureTag(TagRole.P), dueAndPoints, lineWidth - dueAndPoints.Width).Moved(0, DueAndPointsDrop);
        return Strip.Overlay(left, right);
    }

    // The name and the id are typeset separately, so that a name that runs right to left cannot reorder the id.
    private Strip SetNameAndId(StructureTag? tag, BookletHeading heading, double fontSize, double room)
    {
        var hasName = heading.StudentName.Length > 0;
        var id = typesetter.Line(heading.StudentId, fontSize).ShrunkToFit(hasName ? room / 2 : room);
        var name = typesetter.Line(heading.StudentName, fontSize).ShrunkToFit(room - id.Width - fontSize);
        var idLeft = hasName ? name.Width + fontSize : 0;
        var baseline = 0.8 * fontSize;
        var lineHeight = 1.2 * fontSize;
        return new Strip(lineHeight, [new TaggedInk(tag, name.At(0, baseline)), new TaggedInk(tag, id.At(idLeft, baseline))]);
    }
}
