using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Graphics;
using Grader.Rendering.Text;

namespace Grader.Rendering.Pages;

/// <summary>
/// Sets the parts of one problem. From left to right, each has its code (such as "2.FA"), its question, a box for the answer and the unit.
/// A diagram has a grid under its question in place of a box.
/// </summary>
internal sealed class PartSetter
{
    private const double CodeSize = 9;
    private const double NoteSize = 8;
    private const double KeySize = 11;
    private const double AcceptedRangeSize = 7;
    private const double SegmentsSize = 9;

    private const double NarrowestCodeColumn = 46;
    private const double WidestCode = 110;
    private const double NarrowestUnitColumn = 42;
    private const double WidestUnit = 90;
    private const double ColumnGap = 10;
    private const double OptionIndent = 19;

    private const double BoxWidth = 104;
    private const double BoxHeight = 22;
    private const double FormulaBoxWidth = 1.6 * BoxWidth;
    private const double FormulaBoxHeight = 1.7 * BoxHeight;
    private const double GapAroundBox = 5;

    /// <summary>How far the accepted range may reach past each side of the box.</summary>
    private const double AcceptedRangeOverhang = 15;

    // How far the question's text and the part's code are lowered from the top of the answer box, to be level with its middle.
    private const double TextDrop = 5.8;
    private const double CodeDrop = 6.6;

    /// <summary>How many of a question's strips are kept on the same page as its answer box. The rest may go on to the next page.</summary>
    private const int StripsKeptWithBox = 8;

    private const string DiagramHelp =
        "For each segment, in the order of its letters, write the values at its ends, and its shape: straight, bulging (∩) or sagging (∪).";

    private const string SegmentBlanks = "\u00A0________\u00A0to\u00A0________\u00A0,\u00A0____________";

    private readonly Typesetter typesetter;
    private readonly Typography typography;
    private readonly BlockSetter blockSetter;
    private readonly double width;
    private readonly int problemNumber;
    private readonly double unitColumnWidth;
    private readonly double codeColumnWidth;

    /// <param name="questions">All the problem's parts, whose columns are to line up.</param>
    public PartSetter(Typesetter typesetter, Typography typography, double width, int problemNumber, IReadOnlyList<Question> questions)
    {
        this.typesetter = typesetter;
        this.typography = typography;
        this.width = width;
        this.problemNumber = problemNumber;
        blockSetter = new BlockSetter(typesetter);
        unitColumnWidth = questions.Max(question => Math.Max(NarrowestUnitColumn, SetUnit(question).Width + 8));
        codeColumnWidth = questions.Max(question => Math.Max(NarrowestCodeColumn, SetCode(question).Width + ColumnGap));
    }

    /// <summary>Sets one part twice: blank for the student's sheet, and with the right answer filled in for the key.</summary>
    /// <param name="points">What the part is worth; null if all the problem's parts are worth the same.</param>
    public (List<Strip> Sheet, List<Strip> Key) Set(Question question, double? points)
    {
        var tag = new StructureTag(TagRole.P);
        var box = AnswerBoxFor(question.Key.Kind);
        var lines = SetQuestion(question, points, tag, box.Left - codeColumnWidth - ColumnGap);
        var firstLines = Strip.Stack(lines.Take(StripsKeptWithBox)).Moved(codeColumnWidth, TextDrop);
        var laterLines = lines.Skip(StripsKeptWithBox).Select(line => line.Moved(codeColumnWidth, 0)).ToList();
        var code = Strip.Of(new StructureTag(TagRole.P), SetCode(question)).Moved(0, CodeDrop);
        var opening = Strip.Overlay(code, firstLines);
        if (question.Axes is not null)
        {
            var withBlankGrid = Strip.Stack([opening, .. laterLines, SetGrid(question, key: null)]);
            var withDiagram = Strip.Stack([opening, .. laterLines, SetGrid(question, question.Key.Diagram)]);
            return ([withBlankGrid], [withDiagram]);
        }

        var unit = Strip.Of(tag, SetUnit(question), box.Left + box.Width + GapAroundBox).Moved(0, TextDrop);
        var blank = Strip.Overlay(opening, SetOutline(box), unit);
        var answered = Strip.Overlay(blank, SetKey(question, tag, box), SetAcceptedRange(question.Key, box));
        return ([blank, .. laterLines], [answered, .. laterLines]);
    }

    private static Strip SetOutline(AnswerBox box)
    {
        var corners = new Area(box.Left, 0, box.Left + box.Width, box.Height).Corners;
        var outline = new Stroke([.. corners, new Vec(box.Left, 0)], Width: 0.6);
        return new Strip(box.Height + GapAroundBox, [new TaggedInk(Tag: null, outline)]);
    }

    // A diagram's box is never drawn. It stands past the right margin, so that the question may use the whole width.
    private AnswerBox AnswerBoxFor(PartKind kind) =>
        kind switch
        {
            PartKind.Formula => new AnswerBox(width - unitColumnWidth - FormulaBoxWidth, FormulaBoxWidth, FormulaBoxHeight),
            PartKind.Diagram => new AnswerBox(width, BoxWidth, BoxHeight),
            _ => new AnswerBox(width - unitColumnWidth - BoxWidth, BoxWidth, BoxHeight),
        };

    private Box SetCode(Question question) =>
        typesetter.Line($"{problemNumber}.{question.Key.Part}", CodeSize, TextStyles.Bold).ShrunkToFit(WidestCode);

    private Box SetUnit(Question question)
    {
        if (question.Key.Kind == PartKind.Number)
        {
            return typesetter.Line(question.Key.Value.Unit.Symbol, BlockSetter.BodySize).ShrunkToFit(WidestUnit);
        }

        var hint = question.Key.Kind == PartKind.Choice ? "letter" : "";
        return typesetter.Line(hint, NoteSize, TextStyles.Italic);
    }

    /// <summary>What is asked, then a note on how it is marked, and then any options.</summary>
    private List<Strip> SetQuestion(Question question, double? points, StructureTag noteTag, double textWidth)
    {
        var worth = points is null ? "" : PointsText.Of(Numerals.Round(points.Value, 3), typography) + ".";
        var note = $"{worth} {question.Note(typography)}".Trim();
        var lines = blockSetter.SetBlocks(question.Ask, textWidth);
        lines.AddRange(blockSetter.SetText(noteTag, [new Run(note, TextStyles.Italic)], NoteSize, textWidth));
        if (question.Options.Count > 0)
        {
            lines.AddRange(SetOptions(question, textWidth));
            lines.Add(Strip.Space(4));
        }

        return lines;
    }

    private IEnumerable<Strip> SetOptions(Question question, double textWidth)
    {
        var allBlocks = question.Ask.Concat(question.Options.SelectMany(option => option));
        var rightToLeft = TextDirection.IsRightToLeft(allBlocks);
        foreach (var (index, option) in question.Options.Index())
        {
            var letter = typesetter.Line($"({AnswerForm.Letter(index)})", BlockSetter.BodySize);
            var text = Strip.Stack(blockSetter.SetBlocks(option, textWidth - OptionIndent, rightToLeft));
            var letterLeft = rightToLeft ? textWidth - letter.Width : 0;
            var textLeft = rightToLeft ? 0 : OptionIndent;
            yield return Strip.Overlay(Strip.Of(new StructureTag(TagRole.P), letter, letterLeft), text.Moved(textLeft, 0));
        }
    }

    /// <summary>The right answer, in the middle of its box.</summary>
    private Strip SetKey(Question question, StructureTag tag, AnswerBox box)
    {
        var answer = question.Answer(typography);
        var written = answer.IsMath
            ? typesetter.Display(answer.Text, BlockSetter.BodySize).ShrunkToFit(box.Width - 6, box.Height - 4)
            : typesetter.Line([answer with { Style = TextStyles.Bold }], KeySize);
        return Strip.Centred(tag, written, box.Width).Moved(box.Left, (box.Height - written.Height) / 2);
    }

    /// <summary>The line under the box that says which numbers to accept. For other kinds of answer it is blank.</summary>
    private Strip SetAcceptedRange(Key key, AnswerBox box)
    {
        var text = "";
        if (key.Kind == PartKind.Number)
        {
            var low = typography.Text(new Quantity(key.ShownBand.Low, Unit.None), key.Figures);
            var high = typography.Text(new Quantity(key.ShownBand.High, Unit.None), key.Figures);
            text = $"accept {low} to {high}";
        }

        var centred = Strip.Centred(
            new StructureTag(TagRole.P),
            typesetter.Line(text, AcceptedRangeSize),
            box.Width + 2 * AcceptedRangeOverhang
        );
        var underBox = centred.Moved(box.Left - AcceptedRangeOverhang, box.Height + 2);
        return underBox with { Height = underBox.Height + 4 };
    }

    // Under the grid are blanks for each segment's values and shape, because a sheet is marked from what is written, not what is drawn.
    // On the key, the right answer takes the place of the blanks.
    private Strip SetGrid(Question question, DiagramKey? key)
    {
        var room = width - codeColumnWidth;
        var description = key is null ? "Axes for the diagram." : "Axes for the diagram, with the right one drawn dashed.";
        var picture = new DiagramGrid(question.Axes!).Draw(typesetter, typography, key).ShrunkToFit(room);
        var grid = Strip.Of(new StructureTag(TagRole.Figure) { Description = description }, picture);
        var segments = key is null ? SetBlankSegments(question.Axes!, room) : SetAnsweredSegments(question, room);
        return Strip.Stack([grid, .. segments, Strip.Space(6)]).Moved(codeColumnWidth, 0);
    }

    private IEnumerable<Strip> SetBlankSegments(DiagramAxes axes, double room)
    {
        var help = blockSetter.SetText(new StructureTag(TagRole.P), [new Run(DiagramHelp, TextStyles.Italic)], NoteSize, room);
        var blanks = string.Join(";   ", axes.Spans.Select(span => $"{span.Name}:{SegmentBlanks}"));
        var lines = blockSetter.SetText(new StructureTag(TagRole.P), [new Run(blanks)], SegmentsSize, room);
        return help.Concat(lines.Select(line => line.Moved(0, 8)));
    }

    private IEnumerable<Strip> SetAnsweredSegments(Question question, double room)
    {
        var answer = new Run(question.Answer(typography).Text, TextStyles.Bold);
        return blockSetter.SetText(new StructureTag(TagRole.P), [answer], SegmentsSize, room).Select(line => line.Moved(0, 2));
    }

    /// <summary>The box that an answer is written in. Its top is level with the top of its part.</summary>
    private readonly record struct AnswerBox(double Left, double Width, double Height);
}
