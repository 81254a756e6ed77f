using System.Text;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace Grader.Tests.Helpers.Hosting;

/// <summary>One person's window in Chromium. Set GRADER_SCREENSHOTS to a folder to keep a picture of each page that is inspected.</summary>
internal sealed class BrowserTab(IPage page)
{
    private static readonly string? Screenshots = Environment.GetEnvironmentVariable("GRADER_SCREENSHOTS");
    private static readonly string AxeScript = new BundledAxeScriptProvider().GetScript();

    private readonly List<string> errors = [];

    public IPage Page => page;

    /// <param name="phone">Whether it has a phone's touch screen and width.</param>
    public static async Task<BrowserTab> Open(Browser browser, string url, bool phone = false)
    {
        var options = new BrowserNewContextOptions
        {
            TimezoneId = "Europe/Berlin",
            HasTouch = phone,
            IsMobile = phone,
        };
        if (phone)
        {
            options.ViewportSize = new() { Width = 375, Height = 700 };
        }

        var tab = new BrowserTab(await browser.NewWindow(options));
        tab.Page.PageError += (_, error) => tab.errors.Add(error);
        tab.Page.Console += (_, message) =>
            tab.errors.AddRange(message.Text.Contains("Content Security Policy", StringComparison.Ordinal) ? [message.Text] : []);
        await tab.Page.GotoAsync(url);
        return tab;
    }

    /// <summary>Signs a member of the class in, and opens a page under the site's root.</summary>
    public static async Task<BrowserTab> As(Browser browser, TestService site, string email, string path, bool phone = false)
    {
        await site.SignedIn(email);
        var tab = await Open(browser, $"{site.Url}/{path}", phone);
        await tab.Fill("E-mail address", email);
        await tab.Fill("Password", TestService.Password);
        await tab.Press("Sign in");
        return tab;
    }

    public async Task Picture(string name)
    {
        if (Screenshots is not null)
        {
            await page.ScreenshotAsync(new() { Path = Path.Combine(Screenshots, $"{name}.png"), FullPage = true });
        }
    }

    public ILocator Control(string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true })
            .Or(page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }))
            .First;

    public async Task Press(params string[] names)
    {
        foreach (var name in names)
        {
            await Control(name).ClickAsync();
            await Loaded();
        }
    }

    public Task Fill(string label, string text) => page.GetByLabel(label).First.FillAsync(text);

    public Task Choose(string label, string text) => Choose(label, "file.csv", Encoding.UTF8.GetBytes(text));

    public Task Choose(string label, string name, byte[] bytes) =>
        page.GetByLabel(label)
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = name,
                    MimeType = "text/csv",
                    Buffer = bytes,
                }
            );

    public Task Sees(string text) => Assertions.Expect(page.Locator("main")).ToContainTextAsync(text);

    public async Task<byte[]> Download(string name) =>
        await File.ReadAllBytesAsync(await (await page.RunAndWaitForDownloadAsync(() => Control(name).ClickAsync())).PathAsync());

    /// <summary>Holds the page, at desktop and phone width, to WCAG 2.1 AA, to fitting the screen, and to running no one's markup.</summary>
    public async Task Inspect(string name)
    {
        await Loaded();
        foreach (var (width, device) in new[] { (375, "phone"), (1200, "desktop") })
        {
            await page.SetViewportSizeAsync(width, 800);
            await page.EvaluateAsync("document.fonts.ready");
            var violations = await AccessibilityViolations();
            errors.AddRange(violations.Select(violation => $"{name} on a {device}: {violation}"));
            errors.AddRange(
                await page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth")
                    ? [$"{name} is wider than a {device}"]
                    : []
            );
            await Picture($"{name}-{device}");
        }

        Assert.Equal(0, await page.Locator("body script, body i").CountAsync());
        Assert.True(errors.Count == 0, string.Join('\n', errors));
    }

    // Deque's RunAxe would open another window each time, to gather the results of frames. The service's pages have no frames.
    private async Task<string[]> AccessibilityViolations()
    {
        Assert.Single(page.Frames);
        if (!await page.EvaluateAsync<bool>("window.axe !== undefined"))
        {
            await page.EvaluateAsync(AxeScript);
        }

        return await page.EvaluateAsync<string[]>(
            """
            async () => {
              const results = await axe.run({ runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'], resultTypes: ['violations'] });
              return results.violations.map(violation => `${violation.help}: ${violation.nodes[0].html}`);
            }
            """
        );
    }

    // Playwright's own wait can miss the load event of a page that loads very quickly, so the page is asked.
    private async Task Loaded()
    {
        for (var tries = 0; tries < 600; tries++)
        {
            try
            {
                if (await page.EvaluateAsync<bool>("document.readyState === 'complete'"))
                {
                    return;
                }
            }
            catch (PlaywrightException)
            {
                // The page was replaced as it was asked.
            }

            await Task.Delay(50);
        }

        throw new TimeoutException($"{page.Url} did not load.");
    }
}
