using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Mechanics;
using Grader.Rendering.Graphics;
using RaTeX;

namespace Grader.Rendering.Text;

/// <summary>Lays out LaTeX. Only this class and <see cref="FormulaInk"/> know RaTeX.</summary>
internal sealed partial class FormulaSetter(FontChooser fonts)
{
    private const int MostCachedLayouts = 20_000;
    private const int EffortPerCharacter = 20;
    private const double WidthLimitInEms = 500;
    private const double HeightLimitInEms = 40;
    private const string TooLarge = "it is too large for a page";

    private readonly ConcurrentDictionary<(string Latex, bool Display), Layout> cachedLayouts = new();

    /// <summary>Why a formula cannot be set, or null if it can.</summary>
    public string? FaultIn(string latex)
    {
        var cause = LayOut(latex, display: false).Fault;
        return cause is null ? null : $"the formula {Fault.Quote(latex)} cannot be set: {cause}.";
    }

    /// <summary>The formula at a size, or null if it has a fault.</summary>
    /// <param name="display">Whether it stands on a line of its own.</param>
    public Box? Set(string latex, double size, bool display)
    {
        var list = LayOut(latex, display).List;
        return list is null ? null : new FormulaInk(list, latex, size, fonts).ToBox();
    }

    private static Layout LayOutWithRatex(string latex, bool display)
    {
        try
        {
            var options = new RatexOptions { Mode = display ? RatexMode.Display : RatexMode.Inline };
            if (!Ratex.TryParseAndLayout(latex, options, out var list, out var error))
            {
                var message = error?.NativeMessage ?? "it is not LaTeX";
                return Layout.Failed(ParseErrorPrefix().Replace(message, "").TrimEnd('.'));
            }

            var fitsOnPage = list is { Width: >= 0 and < WidthLimitInEms, TotalHeight: < HeightLimitInEms };
            return fitsOnPage ? new Layout(list, Fault: null) : Layout.Failed(TooLarge);
        }
        catch (RatexProtocolException)
        {
            // A length has overflowed, and the library cannot pass infinity back.
            return Layout.Failed(TooLarge);
        }
    }

    private Layout LayOut(string latex, bool display)
    {
        Effort.Spend(EffortPerCharacter * latex.Length);
        if (cachedLayouts.TryGetValue((latex, display), out var cached))
        {
            return cached;
        }

        var refusal = FormulaLimits.ReasonToRefuse(latex);
        var layout = refusal is null ? LayOutWithRatex(latex, display) : Layout.Failed(refusal);
        if (cachedLayouts.Count > MostCachedLayouts)
        {
            cachedLayouts.Clear();
        }

        cachedLayouts[(latex, display)] = layout;
        return layout;
    }

    [GeneratedRegex(@"^(?:\s*parse ?error(?: at position \d+)?:\s*)+", RegexOptions.IgnoreCase)]
    private static partial Regex ParseErrorPrefix();

    /// <summary>Either what RaTeX made of a formula, or why it cannot be set.</summary>
    private readonly record struct Layout(DisplayList? List, string? Fault)
    {
        public static Layout Failed(string fault) => new(List: null, fault);
    }
}
