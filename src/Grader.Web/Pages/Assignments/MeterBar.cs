namespace Grader.Web.Pages.Assignments;

/// <summary>A small bar that is filled to a share of its length, from 0 to 1.</summary>
internal sealed record MeterBar(double? Share, bool IsLong = false)
{
    public string CssClass => IsLong ? "meter long" : "meter";

    public string FilledWidth => StatisticsText.SvgLength(Share ?? 0);
}
