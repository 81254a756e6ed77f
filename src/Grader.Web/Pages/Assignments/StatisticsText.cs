using System.Globalization;

namespace Grader.Web.Pages.Assignments;

/// <summary>How the statistics page writes its numbers.</summary>
internal static class StatisticsText
{
    public static string WholePercent(double? share) =>
        share is null ? PageText.NoNumber : FormattableString.Invariant($"{100 * share:0} %");

    public static string Rounded(double? value, int places = 1)
    {
        if (value is null)
        {
            return PageText.NoNumber;
        }

        // Adding zero turns a negative zero into a plain one.
        var rounded = Math.Round(value.Value, places) + 0.0;
        return rounded.ToString($"F{places}", CultureInfo.InvariantCulture).Replace('-', '−');
    }

    /// <summary>A share of a chart's width or height, as SVG takes it.</summary>
    public static string SvgLength(double share) => FormattableString.Invariant($"{100 * Math.Clamp(share, 0, 1):0.##}%");
}
