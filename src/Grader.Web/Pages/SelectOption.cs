namespace Grader.Web.Pages;

/// <summary>One option of a drop-down list.</summary>
internal sealed record SelectOption(string Value, string Label, bool IsSelected = false)
{
    /// <summary>Options of which the one with the given value, if there is one, is selected.</summary>
    public static List<SelectOption> ListOf(IEnumerable<(string Value, string Label)> options, string? selected) =>
        [.. options.Select(option => new SelectOption(option.Value, option.Label, IsSelected: option.Value == selected))];
}
