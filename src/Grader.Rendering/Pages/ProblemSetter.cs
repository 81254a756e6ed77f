using Grader.Expressions;
using Grader.Mechanics;
using Grader.Problems;

namespace Grader.Rendering;

/// <summary>Sets one problem: its heading, statement and figure, and a box for each answer.</summary>
internal sealed class ProblemSetter(Typesetter typesetter, Typography typography, double width)
{
    private const double CodeWidth = 46;
    private const double BoxWidth = 104;
    private const double BoxHeight = 22;
    private const double TallestFigure = 380;
    private const double OptionIndent = 19;
    private const double SmallSize = 8;

    private readonly Flow flow = new(typesetter);

    public static string Points(double points, Typography typography) =>
        typography.Text(new Quantity(points, Unit.None)) + (points == 1 ? " point" : " points");

    /// <summary>The problem as its student gets it, and the same with the keys in the boxes.</summary>
    public (List<Strip> Sheet, List<Strip> Key) Set(int number, double points, Presentation problem)
    {
        var top = Top(number, points, problem);
        var unitWidth = problem.Questions.Max(question => Math.Max(42, UnitOf(question).Width + 8));
        var codeWidth = problem.Questions.Max(question => Math.Max(CodeWidth, Code(number, question).Width + 10));
        var rows = problem
            .Questions.Select(question =>
                Row(
                    number,
                    question,
                    problem.Questions.Any(other => other.Key.Points != question.Key.Points)
                        ? points * question.Key.Points / problem.Questions.Sum(other => other.Key.Points)
                        : null,
                    codeWidth,
                    unitWidth
                )
            )
            .ToList();
        return ([.. top, .. rows.SelectMany(row => row.Sheet)], [.. top, .. rows.SelectMany(row => row.Key)]);
    }

    /// <summary>The heading, statement and figure.</summary>
    public List<Strip> Top(int number, double points, Presentation problem)
    {
        var worth = typesetter.Line(Points(points, typography), 9);
        var name = $"{number}.  {problem.Title}";
        var title = Strip.Join(flow.Text(new Tag(Role.H2), [new Run(name, TextStyles.Bold)], 11.5, width - worth.Width - 12));
        var rightToLeft = TextDirection.IsRightToLeft(name);
        var heading = Strip.Overlay(
            rightToLeft ? title.Moved(worth.Width + 12, 0) : title,
            Strip.Of(new Tag(Role.P), worth, rightToLeft ? 0 : width - worth.Width).Moved(0, 2)
        );
        return [Strip.Join([Flow.Rule(width, 0.4), Strip.Space(8), heading, Strip.Space(3)]), .. Body(problem)];
    }

    private IEnumerable<Strip> Body(Presentation problem)
    {
        IEnumerable<Strip> Text(double room) => flow.Blocks(problem.StatementWithData, room);
        if (problem.Sketch is null)
        {
            return [.. Text(width), Strip.Space(6)];
        }

        var figure = Figure.Of(problem.Sketch, typesetter, width);
        var (picture, tag) = (figure.Picture.Within(width, TallestFigure), new Tag(Role.Figure) { Description = figure.Description });

        // A tall, narrow figure stands beside the text.
        return
            picture.Width < 0.56 * width
            && picture.Height > 130
            && Strip.Join(Text(width - picture.Width - 18)) is { Height: < TallestFigure } beside
            ? [Strip.Overlay(beside, Strip.Of(tag, picture, width - picture.Width)), Strip.Space(10)]
            : [.. Text(width), Flow.Centred(tag, picture, width).Moved(0, 9), Strip.Space(14)];
    }

    private Box UnitOf(Question question) =>
        question.Key.Kind == PartKind.Number
            ? typesetter.Line(question.Key.Value.Unit.Symbol, Flow.BodySize).Within(90)
            : typesetter.Line(question.Key.Kind == PartKind.Choice ? "letter" : "", SmallSize, TextStyles.Italic);

    private IEnumerable<Strip> Options(Question question, double room)
    {
        if (question.Options.Count == 0)
        {
            yield break;
        }

        var rightToLeft = TextDirection.IsRightToLeft(question.Ask.Concat(question.Options.SelectMany(option => option)));
        foreach (var (index, option) in question.Options.Index())
        {
            var letter = typesetter.Line($"({AnswerForm.Letter(index)})", Flow.BodySize);
            var text = Strip.Join(flow.Blocks(option, room - OptionIndent, rightToLeft));
            yield return Strip.Overlay(
                Strip.Of(new Tag(Role.P), letter, rightToLeft ? room - letter.Width : 0),
                text.Moved(rightToLeft ? 0 : OptionIndent, 0)
            );
        }

        yield return Strip.Space(4);
    }

    private Box Code(int number, Question question) => typesetter.Line($"{number}.{question.Key.Part}", 9, TextStyles.Bold).Within(110);

    /// <param name="points">What the part is worth, where parts differ.</param>
    private (List<Strip> Sheet, List<Strip> Key) Row(int number, Question question, double? points, double codeWidth, double unitWidth)
    {
        var (key, tag) = (question.Key, new Tag(Role.P));
        var (boxWidth, boxHeight) = key.Kind == PartKind.Formula ? (1.6 * BoxWidth, 1.7 * BoxHeight) : (BoxWidth, BoxHeight);
        var left = key.Kind == PartKind.Diagram ? width : width - unitWidth - boxWidth;
        var note = $"{(points is { } worth ? Points(Numerals.Round(worth, 3), typography) + "." : "")} {question.Note(typography)}".Trim();
        List<Strip> lines =
        [
            .. flow.Blocks(question.Ask, left - codeWidth - 10),
            .. flow.Text(tag, [new Run(note, TextStyles.Italic)], SmallSize, left - codeWidth - 10),
            .. Options(question, left - codeWidth - 10),
        ];
        var (beside, below) = (Strip.Join(lines.Take(8)), lines.Skip(8).Select(line => line.Moved(codeWidth, 0)).ToList());
        var ask = Strip.Overlay(Strip.Of(new Tag(Role.P), Code(number, question)).Moved(0, 6.6), beside.Moved(codeWidth, 5.8));
        if (question.Axes is not null)
        {
            return (
                [Strip.Join([ask, .. below, Grid(question, null, codeWidth)])],
                [Strip.Join([ask, .. below, Grid(question, key.Diagram, codeWidth)])]
            );
        }

        var frame = new Strip(
            boxHeight + 5,
            [new Content(null, new Stroke([.. new Area(left, 0, left + boxWidth, boxHeight).Corners, new Vec(left, 0)], 0.6))]
        );
        var blank = Strip.Overlay(ask, frame, Strip.Of(tag, UnitOf(question), left + boxWidth + 5).Moved(0, 5.8));
        var written = question.Answer(typography) is { IsMath: true } formula
            ? typesetter.Display(formula.Text, Flow.BodySize).Within(boxWidth - 6, boxHeight - 4)
            : typesetter.Line([question.Answer(typography) with { Style = TextStyles.Bold }], 11);
        var answer = Flow.Centred(tag, written, boxWidth).Moved(left, (boxHeight - written.Height) / 2);

        string Number(double value) => typography.Text(new Quantity(value, Unit.None), key.Figures);
        var range = key.Kind == PartKind.Number ? $"accept {Number(key.ShownBand.Low)} to {Number(key.ShownBand.High)}" : "";
        var band = Flow.Centred(new Tag(Role.P), typesetter.Line(range, 7), boxWidth + 30).Moved(left - 15, boxHeight + 2);
        return ([blank, .. below], [Strip.Overlay(blank, answer, band with { Height = band.Height + 4 }), .. below]);
    }

    // Under the axes goes what to write for each segment, as a sheet is marked from its text.
    private Strip Grid(Question question, DiagramKey? key, double left)
    {
        var axes = question.Axes!;
        var tag = new Tag(Role.Figure) { Description = $"Axes for the diagram{(key is null ? "" : ", with the right one drawn dashed")}." };
        var prompt = key is null
            ? string.Join(";   ", axes.Spans.Select(span => $"{span.Name}:\u00A0________\u00A0to\u00A0________\u00A0,\u00A0____________"))
            : question.Answer(typography).Text;
        const string Help =
            "For each segment, in the order of its letters, write the values at its ends, and its shape: straight, bulging (∩) or sagging (∪).";
        return Strip
            .Join([
                Strip.Of(tag, new DiagramGrid(axes).Draw(typesetter, typography, key).Within(width - left)),
                .. flow.Text(new Tag(Role.P), [new Run(key is null ? Help : "", TextStyles.Italic)], SmallSize, width - left),
                .. flow.Text(new Tag(Role.P), [new Run(prompt, key is null ? TextStyles.None : TextStyles.Bold)], 9, width - left)
                    .Select(line => line.Moved(0, key is null ? 8 : 2)),
                Strip.Space(6),
            ])
            .Moved(left, 0);
    }
}
