using Grader.Input;
using YamlDotNet.Core;

namespace Grader.Problems.Yaml;

/// <summary>Turns YAML text into <see cref="YamlNode"/>s, within limits that keep a hostile file cheap to refuse.</summary>
internal static class YamlReader
{
    public const int LargestFile = 256 << 10;
    private const int MostOpenBrackets = 10 * YamlTreeBuilder.DeepestNesting;
    private const int Format = 1;

    /// <summary>Reads a file of this project: a map with <c>format: 1</c>.</summary>
    public static YamlMap Read(string text, string file)
    {
        var root = ReadDocument(text, file);
        if (root is not YamlMap map)
        {
            throw root.Error("the file must hold keys and values, starting with 'format: 1'.");
        }

        var format = map["format"] ?? throw map.Error($"'format' is missing. Start the file with 'format: {Format}'.");
        if (format.Text() != $"{Format}")
        {
            var written = Fault.Quote(format.Text());
            throw format.Error($"this program reads format {Format}, not {written}. A later format needs a later release.");
        }

        return map;
    }

    /// <summary>Reads any one YAML document.</summary>
    public static YamlNode ReadDocument(string text, string file)
    {
        if (text.Length > LargestFile)
        {
            throw new Place(file).Error($"the file is larger than the limit of {LargestFile >> 10} kB.");
        }

        RefuseDeepBrackets(text, file);
        return Parse(WithFixedIndentation(text), file);
    }

    /// <summary>
    /// Replaces tabs and no-break spaces with ordinary spaces, if the text cannot be parsed as it is but can be after that. Otherwise
    /// returns the text unchanged.
    /// </summary>
    public static string WithFixedIndentation(string text)
    {
        if (!text.AsSpan().ContainsAny('\t', '\u00A0') || CanParse(text))
        {
            return text;
        }

        return Indentation.Fix(text, candidate => Parse(candidate, file: "")) ?? text;
    }

    // YamlDotNet's scanner reads ahead through all open brackets before it yields anything, so the limit on nesting would be checked too
    // late. The brackets are therefore counted before parsing.
    private static void RefuseDeepBrackets(string text, string file)
    {
        var openBrackets = 0;
        var line = 1;
        foreach (var character in text)
        {
            switch (character)
            {
                case '\n':
                    line++;
                    break;
                case '[' or '{':
                    openBrackets++;
                    break;
                case ']' or '}':
                    openBrackets = Math.Max(0, openBrackets - 1);
                    break;
            }

            if (openBrackets > MostOpenBrackets)
            {
                throw YamlTreeBuilder.TooDeep(new Place(file, line));
            }
        }
    }

    private static bool CanParse(string text) => new FaultList().Try(() => Parse(text, file: ""));

    private static YamlNode Parse(string text, string file)
    {
        var parser = new Parser(new StringReader(text));
        try
        {
            return new YamlTreeBuilder(parser, file).ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            var lines = text.TrimEnd().Split('\n');
            var line = LineOf(error, parser, lines);
            var cause = error is YamlException ? error.Message.TrimEnd('.') : "a bracket or quote is not closed";
            throw new Place(file, line).Error($"this is not valid YAML ({cause}).{SyntaxHint(lines[line - 1])}");
        }
    }

    /// <summary>The line to blame for a syntax error, counted from 1.</summary>
    private static int LineOf(Exception error, Parser parser, string[] lines)
    {
        // The scanner reports some broken text with exceptions that carry no position.
        var reported = (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1;
        var line = (int)Math.Clamp(reported, 1, lines.Length);
        if (!error.Message.Contains("tab", StringComparison.Ordinal))
        {
            return line;
        }

        var nextWithTab = Array.FindIndex(lines, line - 1, StartsWithTab);
        return nextWithTab < 0 ? line : nextWithTab + 1;
    }

    private static bool StartsWithTab(string line) => line.TrimStart(' ').StartsWith('\t');

    private static string SyntaxHint(string line)
    {
        if (StartsWithTab(line))
        {
            return " Indent with spaces, not tabs.";
        }

        if (line.Contains("{{", StringComparison.Ordinal))
        {
            return " Put text that holds {{ }} in single quotes, or on lines of its own after |.";
        }

        if (line.Contains('"', StringComparison.Ordinal) && line.Contains('\\', StringComparison.Ordinal))
        {
            return " Put LaTeX in single quotes, not double ones.";
        }

        if (line.Contains('\u00A0', StringComparison.Ordinal))
        {
            return " This line holds a no-break space: type an ordinary one.";
        }

        return " Check the indentation and brackets, and put text that holds ': ' in quotes.";
    }
}
