namespace Grader.Web.Pages;

/// <summary>One option of a drop-down list.</summary>
internal sealed record SelectOption(string Value, string Label, bool IsSelected = false)
{
    /// <summary>Makes a list of options, and selects the one whose value is <paramref name="selected"/>, if any.</summary>
    public static List<SelectOption> ListOf(IEnumerable<(string Value, string Label)> options, string? selected) =>
        [.. options.Select(option => new SelectOption(option.Value, option.Label, IsSelected: option.Value == selected))];
}
