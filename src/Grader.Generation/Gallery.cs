using System.Text;
using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Input;
using Grader.Problems;
using Grader.Rendering;

namespace Grader.Generation;

/// <summary>The built-in templates as a Markdown page, with one variant of each and its figure.</summary>
public static partial class Gallery
{
    private const string Page = "gallery.md";
    private const string Figures = "gallery";

    /// <summary>Writes gallery.md, and its figures in a folder beside it.</summary>
    /// <returns>The page's path.</returns>
    /// <exception cref="InputException">The folder cannot be written to.</exception>
    public static string Write(string folder, Typesetter typesetter)
    {
        try
        {
            Directory.CreateDirectory(Path.Combine(folder, Figures));
            foreach (var (name, text) in Files(typesetter))
            {
                File.WriteAllText(Path.Combine(folder, name), text);
            }

            return Path.Combine(folder, Page);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(folder).Error($"the gallery cannot be written: {error.Message}");
        }
    }

    internal static IEnumerable<(string Name, string Text)> Files(Typesetter typesetter)
    {
        var page = new StringBuilder("# Gallery\n\n")
            .Append(
                FormattableString.Invariant(
                    $"One variant of each of the {Library.Names.Count} built-in templates. An assignment names a template as in its heading.\n"
                )
            )
            .Append("`grader gallery --out docs` makes this page.\n\n")
            .AppendJoin("", Library.Topics.Select(topic => $"- [{topic.Title}](#{Anchor(topic.Title)}) ({topic.Templates.Count})\n"));
        foreach (var topic in Library.Topics)
        {
            page.Append("\n## ").Append(topic.Title).Append('\n');
            foreach (var template in topic.Templates)
            {
                var shown = Presentation.Of(Drawer.Draw(template, 1, Settings.None, Tolerance.Default).Variant, DecimalMark.Unstated);
                var picture = shown.Sketch is null ? null : $"{Figures}/{template.Name}.svg";
                page.Append(Entry(template, shown, picture));
                if (picture is not null)
                {
                    yield return (picture, new Html(typesetter).FigureFile(shown.Sketch!));
                }
            }
        }

        yield return (Page, page.ToString());
    }

    private static string Entry(Template template, Presentation shown, string? picture)
    {
        var varies = template.Cases.Count > 0 ? $" It has {template.Layouts.Count} cases." : "";
        var questions = shown.Questions.Select(
            (question, i) =>
                $"{i + 1}. {Markdown(question.Ask, " ")}\n"
                + string.Concat(question.Options.Select((option, place) => $"   - ({AnswerForm.Letter(place)}) {Markdown(option, " ")}\n"))
        );
        return $"\n### `{template.Name}`: {template.Title}\n\n*{string.Join(", ", template.Tags.Prepend(template.Difficulty))}.{varies}*\n\n"
            + $"{Markdown(shown.StatementWithData, "\n\n")}\n\n{(picture is null ? "" : $"![{template.Title}]({picture})\n\n")}{string.Concat(questions)}";
    }

    private static string Anchor(string heading) =>
        string.Concat(heading.ToLowerInvariant().Replace(' ', '-').Where(c => char.IsLetter(c) || c == '-'));

    private static string Markdown(IEnumerable<Block> blocks, string between) =>
        string.Join(
            between,
            blocks.Select(block =>
                block switch
                {
                    DisplayMath math => $"$${math.Latex}$$",
                    Paragraph paragraph => string.Concat(
                        paragraph.Runs.Select(run => run.IsMath ? $"$`{run.Text.Trim()}`$" : Special().Replace(run.Text, @"\$0"))
                    ),
                    _ => Block.PlainText([block]),
                }
            )
        );

    [GeneratedRegex(@"[\\*_<$`\[]")]
    private static partial Regex Special();
}
