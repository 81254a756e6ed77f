using System.Net;
using Grader.Rendering;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Grader.Web;

/// <summary>
/// Sets the direction (left to right, or right to left) of plain text in a <c>bdi</c>, a heading or a notice, on every page.
/// Put text that people wrote in one of those elements. The class is public because Razor finds only public tag helpers.
/// </summary>
[HtmlTargetElement("bdi")]
[HtmlTargetElement("h2")]
[HtmlTargetElement("h3")]
[HtmlTargetElement("h4")]
[HtmlTargetElement("p", Attributes = "[class^='notice']")]
public sealed class TextDirectionTagHelper : TagHelper
{
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var content = (await output.GetChildContentAsync()).GetContent();
        var isPlainText = !content.Contains('<');
        if (isPlainText && BidiHtml.Of(WebUtility.HtmlDecode(content)) is { } directed)
        {
            output.Attributes.SetAttribute("dir", directed.Direction);
            output.Content.SetHtmlContent(directed.Markup);
        }
    }
}
