using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Grader.Tests.Helpers.Hosting;

/// <summary>One test's windows in a Chromium that all tests share. Each window has its own cookies and storage, and closes with the test.</summary>
internal sealed class Browser(IBrowser chromium) : IAsyncDisposable
{
    /// <summary>It only keeps a test that has failed from hanging, so it is far more than a busy machine needs.</summary>
    private const int LongestWaitMilliseconds = 120_000;

    // Playwright's own list, which a second --disable-features replaces.
    private const string DisabledByPlaywright =
        "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,"
        + "LensOverlay,MediaRouter,PaintHolding,ThirdPartyStoragePartitioning,AvoidCorsURLLoaderRestartOnRedirect,"
        + "TcpPortRandomizationWin,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch";

    // Even headless, Chromium starts a process for each window to draw its address bar, which doubles the cost of a test.
    private const string AddressBar =
        "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI";

    // Playwright closes its browsers when this process ends.
    private static readonly Lazy<Task<IPlaywright>> Driver = new(Playwright.CreateAsync);
    private static readonly ConcurrentDictionary<string, Lazy<Task<IBrowser>>> RunningByFlags = new();

    private readonly List<IBrowserContext> windows = [];

    static Browser() => Assertions.SetDefaultExpectTimeout(LongestWaitMilliseconds);

    /// <summary>The tests in a browser take as long as all the others together, so they are left to the full run.</summary>
    public static Task<Browser> Open(params string[] flags)
    {
        Sweep.SkipUnlessFull("It drives Chromium.");
        return OpenInAnyRun(flags);
    }

    public static async Task<Browser> OpenInAnyRun(params string[] flags)
    {
        var path = FindChromium();
        Skip.If(string.IsNullOrEmpty(path), "Install Chromium, or set GRADER_TEST_CHROMIUM to its path.");
        var running = RunningByFlags.GetOrAdd(string.Join(' ', flags), _ => new(() => Launch(path, flags)));
        return new Browser(await running.Value);
    }

    public async Task<IPage> NewWindow(BrowserNewContextOptions options)
    {
        var window = await chromium.NewContextAsync(options);
        windows.Add(window);
        window.SetDefaultTimeout(LongestWaitMilliseconds);
        return await window.NewPageAsync();
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var window in windows)
        {
            await window.CloseAsync();
        }
    }

    private static string? FindChromium()
    {
        string[] names = ["chromium", "chromium-browser", "google-chrome"];
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var candidates = folders.SelectMany(folder => names.Select(name => Path.Combine(folder, name)));
        return Environment.GetEnvironmentVariable("GRADER_TEST_CHROMIUM") ?? candidates.FirstOrDefault(File.Exists);
    }

    private static async Task<IBrowser> Launch(string path, string[] flags)
    {
        var playwright = await Driver.Value;
        return await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = path,
                Args =
                [
                    "--disable-quic",
                    "--disable-background-networking",
                    "--disable-component-update",
                    $"--disable-features={DisabledByPlaywright},{AddressBar}",
                    .. flags,
                ],
            }
        );
    }
}
