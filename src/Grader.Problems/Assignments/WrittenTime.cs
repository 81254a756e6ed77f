using System.Text.RegularExpressions;
using Grader.Input;
using NodaTime;
using NodaTime.Text;

namespace Grader.Problems.Assignments;

/// <summary>Reads a date and a time of day in their usual spellings, but never guesses which number is the month.</summary>
internal static partial class WrittenTime
{
    public const string StartOfDay = "0:00";
    public const string EndOfDay = "23:59";

    private const int LongestText = 100;
    private const int FirstYear = 1970;
    private const int LastYear = 2999;

    private static readonly string[] ClockFormats =
    [
        "H:mm",
        "H:mm:ss",
        "H:mm:ss.FFFFFFFFF",
        "H.mm",
        "H'h'mm",
        "h:mmtt",
        "h:mm:sstt",
        "h.mmtt",
        "htt",
    ];

    private static readonly string[] NamedMonthFormats =
    [
        "d MMM uuuu",
        "d MMMM uuuu",
        "MMM d uuuu",
        "MMMM d uuuu",
        "uuuu MMM d",
        "uuuu MMMM d",
    ];

    private static readonly LocalTimePattern[] ClockPatterns = [.. ClockFormats.Select(LocalTimePattern.CreateWithInvariantCulture)];
    private static readonly LocalDatePattern[] NamedMonthPatterns =
    [
        .. NamedMonthFormats.Select(LocalDatePattern.CreateWithInvariantCulture),
    ];

    private static readonly LocalDatePattern YearMonthDay = LocalDatePattern.CreateWithInvariantCulture("uuuu M d");

    /// <summary>The time that the text gives. If it gives none, the time is null and the cause is a sentence that says why.</summary>
    public static (LocalDateTime? Time, string Cause) Read(string text, string timeIfDateAlone)
    {
        var fields = WeekdayDateAndClock().Match(Tidied(text)).Groups;
        var timeOfDay = ReadClock(fields["clock"].Success ? fields["clock"].Value : timeIfDateAlone);
        var dates = PossibleDates(fields["date"].Value);
        var quoted = Fault.Quote(text);
        if (timeOfDay is null || dates.Count == 0)
        {
            const string Advice = "Write it as 2027-03-20 23:59, with no time zone.";
            return (null, $"{quoted} is not a date and time from {FirstYear} to {LastYear}. {Advice}");
        }

        // A weekday may settle which number is the month. Where none is written, every date fits.
        var weekday = fields["weekday"].Value;
        var fitting = dates.FindAll(date => $"{date.DayOfWeek}".StartsWith(weekday, StringComparison.OrdinalIgnoreCase));
        if (fitting.Count == 1)
        {
            return (fitting[0] + timeOfDay.Value, "");
        }

        if (dates is [var one, var other])
        {
            return (null, $"{quoted} could be {one:d MMMM} or {other:d MMMM}. Write it as {one:uuuu-MM-dd} or {other:uuuu-MM-dd}.");
        }

        return (null, $"{quoted} has the wrong weekday: {dates[0]:d MMMM uuuu} is a {dates[0].DayOfWeek}.");
    }

    /// <summary>The text with plain hyphens and single spaces; empty if it is too long to be a time.</summary>
    private static string Tidied(string text)
    {
        if (text.Length > LongestText)
        {
            return "";
        }

        var words = Dashes().Replace(text, "-").Split().Where(word => word.Length > 0);
        return string.Join(' ', words);
    }

    private static LocalTime? ReadClock(string text)
    {
        // The patterns need "5 p.m." as "5PM", and "17H30" as "17h30".
        var compact = text.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
        var clock = AmOrPm().Replace(compact, "$1M").Replace('H', 'h');
        var results = ClockPatterns.Select(pattern => pattern.Parse(clock));
        return results.FirstOrDefault(result => result.Success)?.Value;
    }

    /// <summary>Each date that the text could mean: 3/4/2027 gives two.</summary>
    private static List<LocalDate> PossibleDates(string text)
    {
        var dates = ParseEveryWay(WordsOfDate(text)).Where(result => result.Success).Select(result => result.Value);
        return [.. dates.Where(date => date.Year is >= FirstYear and <= LastYear).Distinct()];
    }

    /// <summary>The numbers and the month's name: "3rd of Sept. 2027" gives 3, sep and 2027.</summary>
    private static List<string> WordsOfDate(string text)
    {
        var words = NumberOrWord().Matches(text).Select(match => match.Groups[1].Value).Where(word => word != "of");
        return [.. words.Select(word => word.Equals("sept", StringComparison.OrdinalIgnoreCase) ? "sep" : word)];
    }

    private static IEnumerable<ParseResult<LocalDate>> ParseEveryWay(List<string> words)
    {
        var date = string.Join(' ', words);
        if (date.Any(char.IsLetter))
        {
            return NamedMonthPatterns.Select(pattern => pattern.Parse(date));
        }

        // The number with four digits is the year.
        if (words is [{ Length: 4 }, _, _])
        {
            return [YearMonthDay.Parse(date)];
        }

        if (words is [var first, var second, { Length: 4 } year])
        {
            var dayFirst = YearMonthDay.Parse($"{year} {second} {first}");
            var monthFirst = YearMonthDay.Parse($"{year} {first} {second}");
            return [dayFirst, monthFirst];
        }

        return [];
    }

    // The weekday and the time of day are optional: "Sat, 20 March 2027 at 5 p.m.", "2027-03-20T17:00" and "20.3.2027" all match.
    [GeneratedRegex(
        @"^(?:(?<weekday>mon|tue|wed|thu|fri|sat|sun)(?:s|r|rs|day|sday|nesday|rsday|urday)?\.?,? )?"
            + @"(?<date>[a-z0-9 ,./-]+?)"
            + @"(?:(?:T|,? (?:at )?)"
            + @"(?<clock>[0-9]{1,2}(?:(?:[:.h][0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?)(?: ?[ap]\.?m\.?)?| ?[ap]\.?m\.?)))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WeekdayDateAndClock();

    // Group 1 is a number without its st, nd, rd or th, or else a word.
    [GeneratedRegex(@"([0-9]+)(?:st|nd|rd|th)?|(?<1>[a-z]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumberOrWord();

    [GeneratedRegex(@"([AP])\.?M\.?$")]
    private static partial Regex AmOrPm();

    [GeneratedRegex("[\u2010-\u2013\u2212]")]
    private static partial Regex Dashes();
}
