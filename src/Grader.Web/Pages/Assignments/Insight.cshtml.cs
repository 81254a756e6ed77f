using System.Globalization;

namespace Grader.Web;

internal sealed class InsightPage(Access access, Insights insights) : AssignmentPage(access)
{
    public InsightView Insight { get; private set; } = null!;

    public static string Percent(double? share) => share is null ? "–" : FormattableString.Invariant($"{100 * share:0} %");

    public static string Fixed(double? value, int places) =>
        value is null
            ? "–"
            : (Math.Round(value.Value, places) + 0.0).ToString($"F{places}", CultureInfo.InvariantCulture).Replace('-', '−');

    /// <summary>A share of a chart's width or height, as SVG takes it.</summary>
    public static string Along(double share) => FormattableString.Invariant($"{100 * Math.Clamp(share, 0, 1):0.##}%");

    protected override async Task Load() => Insight = await insights.Of(Seat, Request.Query["section"].FirstOrDefault());
}
