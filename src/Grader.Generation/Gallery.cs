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
    private const string PageFile = "gallery.md";
    private const string FigureFolder = "gallery";

    /// <summary>Writes gallery.md, and its figures in a folder beside it.</summary>
    /// <returns>The page's path.</returns>
    /// <exception cref="InputException">The folder cannot be written to.</exception>
    public static string Write(string folder, Typesetter typesetter)
    {
        try
        {
            Directory.CreateDirectory(Path.Combine(folder, FigureFolder));
            foreach (var (name, text) in Files(typesetter))
            {
                File.WriteAllText(Path.Combine(folder, name), text);
            }

            return Path.Combine(folder, PageFile);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(folder).Error($"the gallery cannot be written: {error.Message}");
        }
    }

    /// <summary>Each figure, and then the page.</summary>
    internal static IEnumerable<(string Name, string Text)> Files(Typesetter typesetter)
    {
        var page = new StringBuilder(Introduction());
        foreach (var topic in Library.Topics)
        {
            page.Append("\n## ").Append(topic.Title).Append('\n');
            foreach (var template in topic.Templates)
            {
                var variant = Drawer.Draw(template, seed: 1, Settings.None, Tolerance.Default).Variant;
                var presentation = Presentation.Of(variant, DecimalMark.Unstated);
                page.Append(Entry(template, presentation));
                if (presentation.Sketch is { } sketch)
                {
                    yield return (FigureFile(template), new Html(typesetter).FigureFile(sketch));
                }
            }
        }

        yield return (PageFile, page.ToString());
    }

    private static string FigureFile(Template template) => $"{FigureFolder}/{template.Name}.svg";

    private static string Introduction()
    {
        var contents = Library.Topics.Select(topic => $"- [{topic.Title}](#{Anchor(topic.Title)}) ({topic.Templates.Count})\n");
        return "# Gallery\n\n"
            + $"One variant of each of the {Library.Names.Count} built-in templates. An assignment names a template as in its heading.\n"
            + "`grader gallery --out docs/writing-problems` makes this page.\n\n"
            + string.Concat(contents);
    }

    private static string Entry(Template template, Presentation presentation)
    {
        var tags = string.Join(", ", template.Tags.Prepend(template.Difficulty));
        var cases = template.Cases.Count > 0 ? $" It has {template.Layouts.Count} cases." : "";
        var statement = Markdown(presentation.StatementWithData, separator: "\n\n");
        var figure = presentation.Sketch is null ? "" : $"![{template.Title}]({FigureFile(template)})\n\n";
        var questions = string.Concat(presentation.Questions.Select(QuestionItem));
        return $"\n### `{template.Name}`: {template.Title}\n\n*{tags}.{cases}*\n\n{statement}\n\n{figure}{questions}";
    }

    private static string QuestionItem(Question question, int index) =>
        $"{index + 1}. {Markdown(question.Ask, separator: " ")}\n" + string.Concat(question.Options.Select(OptionItem));

    private static string OptionItem(IReadOnlyList<Block> option, int index) =>
        $"   - ({AnswerForm.Letter(index)}) {Markdown(option, separator: " ")}\n";

    private static string Anchor(string heading) =>
        string.Concat(heading.ToLowerInvariant().Replace(' ', '-').Where(c => char.IsLetter(c) || c == '-'));

    private static string Markdown(IEnumerable<Block> blocks, string separator) => string.Join(separator, blocks.Select(BlockMarkdown));

    private static string BlockMarkdown(Block block) =>
        block switch
        {
            DisplayMath math => $"$${math.Latex}$$",
            Paragraph paragraph => string.Concat(paragraph.Runs.Select(RunMarkdown)),
            _ => Block.PlainText([block]),
        };

    private static string RunMarkdown(Run run) => run.IsMath ? $"$`{run.Text.Trim()}`$" : NeedsEscape().Replace(run.Text, @"\$0");

    [GeneratedRegex(@"[\\*_<$`\[]")]
    private static partial Regex NeedsEscape();
}
