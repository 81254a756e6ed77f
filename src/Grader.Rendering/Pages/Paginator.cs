namespace Grader.Rendering.Pages;

/// <summary>Shares a booklet's strips out among pages.</summary>
internal sealed class Paginator
{
    private const double ProblemGap = 14;

    private readonly double pageHeight;
    private readonly List<Strip> finishedPages = [];
    private readonly List<Strip> currentPage = [];
    private double usedHeight;

    private Paginator(double pageHeight) => this.pageHeight = pageHeight;

    /// <summary>The body of each page, as one strip.</summary>
    /// <param name="pageHeight">The height between a page's margins.</param>
    public static List<Strip> Paginate(List<Strip> heading, IEnumerable<List<Strip>> problems, double pageHeight)
    {
        var paginator = new Paginator(pageHeight);
        paginator.Add(heading);
        foreach (var (index, problem) in problems.Index())
        {
            // The first problem always starts under the heading.
            if (index > 0 && paginator.NeedsNewPage(problem))
            {
                paginator.FinishPage();
            }

            paginator.Add(problem);
        }

        paginator.FinishPage();
        return paginator.finishedPages;
    }

    // A problem that would be split starts on a new page instead. A problem taller than a page must be split anyway, so it starts on the
    // current page if at least a third of that page is free.
    private bool NeedsNewPage(List<Strip> problem)
    {
        var height = problem.Sum(strip => strip.Height);
        var heightNeeded = height <= pageHeight ? height : pageHeight / 3;
        return usedHeight + heightNeeded > pageHeight;
    }

    private void Add(List<Strip> strips)
    {
        foreach (var strip in strips)
        {
            var overflows = usedHeight + strip.Height > pageHeight;
            var isOnlySpace = strip.Contents.Count == 0;
            if (overflows && !isOnlySpace && currentPage.Count > 0)
            {
                FinishPage();
            }

            AddToCurrentPage(strip);
        }

        AddToCurrentPage(Strip.Space(ProblemGap));
    }

    private void AddToCurrentPage(Strip strip)
    {
        currentPage.Add(strip);
        usedHeight += strip.Height;
    }

    private void FinishPage()
    {
        finishedPages.Add(Strip.Stack(currentPage));
        currentPage.Clear();
        usedHeight = 0;
    }
}
