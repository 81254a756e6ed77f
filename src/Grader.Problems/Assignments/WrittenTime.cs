using System.Text.RegularExpressions;
using Grader.Input;
using NodaTime;
using NodaTime.Text;

namespace Grader.Problems;

/// <summary>Reads a date and a time of day in their usual spellings, but never guesses which number is the month.</summary>
internal static partial class WrittenTime
{
    private static readonly LocalTimePattern[] Clocks =
    [
        .. new[] { "H:mm", "H:mm:ss", "H:mm:ss.FFFFFFFFF", "H.mm", "H'h'mm", "h:mmtt", "h:mm:sstt", "h.mmtt", "htt" }.Select(
            LocalTimePattern.CreateWithInvariantCulture
        ),
    ];

    private static readonly LocalDatePattern[] InWords =
    [
        .. new[] { "d MMM uuuu", "d MMMM uuuu", "MMM d uuuu", "MMMM d uuuu", "uuuu MMM d", "uuuu MMMM d" }.Select(
            LocalDatePattern.CreateWithInvariantCulture
        ),
    ];

    private static readonly LocalDatePattern InDigits = LocalDatePattern.CreateWithInvariantCulture("uuuu M d");

    /// <summary>The time; or none, and a sentence that says why.</summary>
    public static (LocalDateTime? Time, string Cause) Read(string text, string timeIfDateAlone)
    {
        var tidy = text.Length > 100 ? "" : string.Join(' ', Dashes().Replace(text, "-").Split().Where(word => word.Length > 0));
        var parts = Parts().Match(tidy).Groups;
        var clock = parts["clock"].Success ? parts["clock"].Value : timeIfDateAlone;
        clock = Dotted().Replace(clock.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant(), "$1M").Replace('H', 'h');
        var time = Clocks.Select(pattern => pattern.Parse(clock)).FirstOrDefault(result => result.Success)?.Value;
        var dates = Dates(parts["date"].Value).Where(date => date.Year is >= 1970 and < 3000).Distinct().ToList();
        var fitting = dates.FindAll(date => $"{date.DayOfWeek}".StartsWith(parts["weekday"].Value, StringComparison.OrdinalIgnoreCase));
        return (time, dates, fitting) switch
        {
            (null, _, _) or (_, [], _) => (
                null,
                $"{Fault.Quote(text)} is not a date and time from 1970 to 2999. Write it as 2027-03-20 23:59, with no time zone."
            ),
            ({ } at, _, [var date]) => (date + at, ""),
            (_, [var one, var other], _) => (
                null,
                $"{Fault.Quote(text)} could be {one:d MMMM} or {other:d MMMM}. Write it as {one:uuuu-MM-dd} or {other:uuuu-MM-dd}."
            ),
            _ => (null, $"{Fault.Quote(text)} has the wrong weekday: {dates[0]:d MMMM uuuu} is a {dates[0].DayOfWeek}."),
        };
    }

    private static IEnumerable<LocalDate> Dates(string text)
    {
        var words = Words().Matches(text).Select(word => word.Groups[1].Value).Where(word => word != "of").ToList();
        var spaced = string.Join(' ', words.Select(word => word.Equals("sept", StringComparison.OrdinalIgnoreCase) ? "sep" : word));
        IEnumerable<ParseResult<LocalDate>> readings = words switch
        {
            _ when spaced.Any(char.IsLetter) => InWords.Select(pattern => pattern.Parse(spaced)),
            [{ Length: 4 }, _, _] => [InDigits.Parse(spaced)],
            [var first, var second, { Length: 4 } year] =>
            [
                InDigits.Parse($"{year} {second} {first}"),
                InDigits.Parse($"{year} {first} {second}"),
            ],
            _ => [],
        };
        return readings.Where(result => result.Success).Select(result => result.Value);
    }

    [GeneratedRegex(
        @"^(?:(?<weekday>mon|tue|wed|thu|fri|sat|sun)(?:s|r|rs|day|sday|nesday|rsday|urday)?\.?,? )?(?<date>[a-z0-9 ,./-]+?)"
            + @"(?:(?:T|,? (?:at )?)(?<clock>[0-9]{1,2}(?:(?:[:.h][0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?)(?: ?[ap]\.?m\.?)?| ?[ap]\.?m\.?)))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Parts();

    [GeneratedRegex(@"([0-9]+)(?:st|nd|rd|th)?|(?<1>[a-z]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Words();

    [GeneratedRegex(@"([AP])\.?M\.?$")]
    private static partial Regex Dotted();

    [GeneratedRegex("[\u2010-\u2013\u2212]")]
    private static partial Regex Dashes();
}
